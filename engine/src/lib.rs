//! The automata, search engines and lexer run time behind [`nerode`](https://docs.rs/nerode).
//!
//! Depend on `nerode`, which re-exports what is stable. This crate's own interface follows the needs
//! of the workspace and may change in any release.
//!
//! The modules are declared from the ground up: each imports only from those before it.

#![cfg_attr(not(any(feature = "std", test)), no_std)]
#![cfg_attr(feature = "forbid_unsafe", forbid(unsafe_code))]

pub mod simd;

pub mod scan;

#[cfg(feature = "nrd")]
pub mod runtime_source;

#[cfg(feature = "toolkit")]
pub mod count;
#[cfg(feature = "automata")]
pub mod interner;
#[cfg(feature = "automata")]
pub mod limit;
#[cfg(feature = "toolkit")]
mod names;
#[cfg(feature = "nrd")]
pub mod spelling;
#[cfg(feature = "automata")]
mod weight;

#[cfg(feature = "automata")]
pub mod syntax;

#[cfg(feature = "automata")]
pub mod alphabet;

#[cfg(feature = "automata")]
pub mod nfa;

#[cfg(feature = "automata")]
pub mod dfa;

#[cfg(feature = "toolkit")]
pub mod language;

#[cfg(feature = "automata")]
pub mod lexer;
#[cfg(feature = "regex")]
pub mod regex;

#[cfg(feature = "toolkit")]
pub mod grammar;

#[cfg(feature = "toolkit")]
pub mod parse;
#[cfg(feature = "toolkit")]
pub mod pda;
#[cfg(feature = "toolkit")]
pub mod turing;

#[cfg(feature = "automata")]
pub mod format;
