//! Turns annotated enums into Rust lexers.

#[cfg(feature = "regex")]
#[doc(hidden)]
pub mod static_regex;
