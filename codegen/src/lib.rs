//! Turns annotated enums into Rust lexers.

mod attribute;
mod definition;
mod derive;
mod emit;
#[cfg(feature = "regex")]
#[doc(hidden)]
pub mod static_regex;

pub use definition::Backend;
#[doc(hidden)]
pub use derive::derive;
