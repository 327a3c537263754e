//! The names of grammars, parsers and machines.
