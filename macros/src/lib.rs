//! The procedural macros of [`nerode`](https://docs.rs/nerode), which re-exports and documents them.

use proc_macro::TokenStream;

/// Implements `Lex` for an enum whose variants have `#[token]` and `#[regex]` attributes.
#[proc_macro_derive(Lex, attributes(nerode, token, regex))]
pub fn derive_lex(input: TokenStream) -> TokenStream {
    nerode_codegen::derive(input.into()).into()
}
