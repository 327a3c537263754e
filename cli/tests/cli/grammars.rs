//! The commands about grammars and machines.
