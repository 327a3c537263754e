//! The expansion of `regex!`.
