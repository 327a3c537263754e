//! Finite automata in files and drawings, and the XML layer that all JFLAP files share.

mod draw;
mod finite;
pub mod jflap;
mod listing;
mod search;

pub use listing::is_listing;
