//! A regex engine and lexer generator built on minimal DFAs.

#![no_std]

#[cfg(feature = "regex")]
mod search;
#[cfg(feature = "regex")]
#[allow(unused_imports)]
pub use search::*;
