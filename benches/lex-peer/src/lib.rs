//! The benchmark's token sets as logos lexers, and the code that drives any rival's lexer.
//!
//! It is a crate of its own so that a change to Nerode does not build these again.

use std::hint::black_box;

/// The variant's index, or 999 for an error, and the span.
pub type Tokens = Vec<(u16, usize, usize)>;

/// What a benchmark can ask of a lexer.
#[derive(Clone, Copy)]
pub struct Rival {
    /// Appends the kind and the span of each token.
    pub collect: fn(&str, &mut Tokens),
    /// Runs a `match` on each token, as a parser would, and returns a checksum.
    pub consume: fn(&str) -> u64,
}

/// Stands for a parser's work on a token. The optimizer cannot turn calls to it into a table.
#[inline(never)]
pub fn visit<const KIND: u64>(sum: &mut u64, len: usize) {
    *sum = sum.rotate_left(KIND as u32) ^ black_box(len as u64);
}

/// Defines a module for each token set, with its `RIVAL`. The source of the set `name` is the file
/// `$folder/name$suffix`, and its enum implements `$lex`.
#[macro_export]
macro_rules! rivals {
    ($lex:path, $folder:expr, $suffix:literal) => {
        // With its state machine, logos takes many minutes to compile the Rust and SQL sets.
        #[cfg(not(feature = "state-machine"))]
        $crate::rivals!(@one rust, $lex, $folder, $suffix,
            Ident => 1, Int | Float | Str | Char => 2, OpenParen | OpenBrace | OpenBracket => 3,
            CloseParen | CloseBrace | CloseBracket => 4, Comma | Semi => 5, Dot | ColonColon => 6,
            KwFn | KwLet | KwIf | KwMatch | KwImpl | KwPub => 7);
        $crate::rivals!(@one c, $lex, $folder, $suffix,
            Ident => 1, Int | Float | Str | Char => 2, OpenParen | OpenBrace | OpenBracket => 3,
            CloseParen | CloseBrace | CloseBracket => 4, Comma | Semi => 5, Dot | MinusGt => 6,
            KwIf | KwElse | KwFor | KwWhile | KwReturn => 7);
        $crate::rivals!(@one python, $lex, $folder, $suffix,
            Name => 1, Int | Float | Str | LongStr => 2, OpenParen | OpenBrace | OpenBracket => 3,
            CloseParen | CloseBrace | CloseBracket => 4, Comma | Colon => 5, Newline => 6,
            KwIf | KwDef | KwFor | KwClass | KwReturn => 7);
        $crate::rivals!(@one json, $lex, $folder, $suffix,
            String => 1, Number => 2, OpenBrace | OpenBracket => 3, CloseBrace | CloseBracket => 4,
            Comma => 5, Colon => 6);
        #[cfg(not(feature = "state-machine"))]
        $crate::rivals!(@one sql, $lex, $folder, $suffix,
            Ident => 1, Number | Str => 2, OpenParen => 3, CloseParen => 4, Comma | Semi => 5,
            KwSelect | KwFrom | KwWhere => 6);
    };
    (@one $name:ident, $lex:path, $folder:expr, $suffix:literal, $($($variant:ident)|+ => $kind:literal),*) => {
        #[allow(missing_docs)]
        pub mod $name {
            use $crate::{Rival, Tokens, visit};

            include!(concat!($folder, "/", stringify!($name), $suffix));

            fn collect(text: &str, tokens: &mut Tokens) {
                for (token, span) in <Token as $lex>::lexer(text).spanned() {
                    tokens.push((token.map_or(999, |token| token as u16), span.start, span.end));
                }
            }

            fn consume(text: &str) -> u64 {
                let mut sum = 0;
                for (token, span) in <Token as $lex>::lexer(text).spanned() {
                    match token {
                        $(Ok($(Token::$variant)|+) => visit::<$kind>(&mut sum, span.len()),)*
                        Ok(_) => visit::<20>(&mut sum, span.len()),
                        Err(()) => visit::<21>(&mut sum, span.len()),
                    }
                }
                sum
            }

            pub static RIVAL: Rival = Rival { collect, consume };
        }
    };
}

rivals!(logos::Logos, "../tokens", ".rs");
