//! Files and drawings.

#[cfg(feature = "toolkit")]
pub mod automata;
#[cfg(feature = "nrd")]
mod decode;
mod diagram;
mod draw_lexer;
#[cfg(feature = "toolkit")]
mod export_error;
#[cfg(feature = "toolkit")]
pub mod grammars;
#[cfg(feature = "nrd")]
mod message;
#[cfg(feature = "nrd")]
pub mod nrd;
mod save;
#[cfg(feature = "toolkit")]
mod svg;
#[cfg(feature = "nrd")]
mod tally;

pub use diagram::{Diagram, is_hidden, visible};
#[cfg(feature = "toolkit")]
pub use export_error::ExportError;
pub use save::{check_distinct, save};
#[cfg(feature = "nrd")]
pub use {
    decode::{FILE_LIMIT, decode_text, read_limited},
    message::{FileError, FileMessage},
    nrd::NrdFile,
};
