//! The names of the search API.
