//! Each token set, as a lexer of each rival.

use nerode_bench_lex_peer::{self as peer, Rival, rivals};

mod direct {
    super::rivals!(nerode::Lex, env!("OUT_DIR"), "_direct.rs");
}

mod table {
    super::rivals!(nerode::Lex, env!("OUT_DIR"), "_table.rs");
}

/// The lexers of one token set: logos, then Nerode's direct and table back ends.
pub type Rivals = [&'static Rival; 3];

macro_rules! lexers {
    ($name:ident) => {
        [&peer::$name::RIVAL, &direct::$name::RIVAL, &table::$name::RIVAL]
    };
}

pub static RUST: Rivals = lexers!(rust);
pub static C: Rivals = lexers!(c);
pub static PYTHON: Rivals = lexers!(python);
pub static JSON: Rivals = lexers!(json);
pub static SQL: Rivals = lexers!(sql);
