//! Parsers and their trees.
