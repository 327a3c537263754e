//! The names of regular languages.
