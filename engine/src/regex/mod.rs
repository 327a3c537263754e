//! The search API and its strategies.
