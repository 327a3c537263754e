//! What a generated lexer needs at run time. Nothing here uses `std` or allocates.

mod trie;

pub use trie::Trie;
