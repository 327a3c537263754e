//! The procedural macros of [`nerode`](https://docs.rs/nerode), which re-exports and documents them.

use proc_macro::TokenStream;

/// Implements `Lex` for an enum whose variants have `#[token("text")]` and `#[regex("pattern")]`
/// attributes. The longest match wins, and at equal length the higher priority.
///
/// | after a rule's text | meaning |
/// |---|---|
/// | a function or a closure, or `callback = ...` | makes the variant's field, skips the match or refuses it |
/// | `priority = 3` | replaces the default, which is two for each character that has to match |
/// | `ignore(case)` | matches without regard to case |
/// | `modes(a, b)`, `push = a`, `pop`, `switch = a` | the rule's modes, and what a match does to the mode |
/// | `followed_by = "..."`, `not_followed_by = "..."` | tests what comes next, without consuming it |
/// | `and = "..."`, `except = "..."` | keeps or drops the texts that a pattern matches whole |
///
/// | `#[nerode(...)]` on the enum | meaning |
/// |---|---|
/// | `skip "pattern"`, `skip("pattern", ...)` | a rule that makes no token |
/// | `subpattern name = "pattern"` | lets rules write `(?&name)` |
/// | `extras = Type` | state for callbacks |
/// | `error = Type`, `error(Type, callback)` | the error type, and what makes an error |
/// | `utf8 = false` | lexes `[u8]` |
/// | `type T = Type`, `lifetime = 'a` | settle the enum's parameters |
/// | `backend = table` | smaller and slower code |
/// | `mode_depth = 1000`, `state_limit = 100000` | raise the limits |
/// | `crate = path`, `export_dir = "folder"` | where the crate is; where to draw the DFA |
///
/// `#[nerode(eof)]` on a variant makes it the last token. The manual's page on lexers has the rest.
#[proc_macro_derive(Lex, attributes(nerode, token, regex))]
pub fn derive_lex(input: TokenStream) -> TokenStream {
    nerode_codegen::derive(input.into()).into()
}

/// Checks the pattern of a `regex!` and builds its tables.
#[cfg(feature = "regex")]
#[doc(hidden)]
#[proc_macro]
pub fn embed_regex(input: TokenStream) -> TokenStream {
    nerode_codegen::static_regex::expand(input.into()).into()
}
