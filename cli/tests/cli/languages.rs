//! The commands about regular languages.
