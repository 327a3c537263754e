//! Keeps a Rust file from overflowing the stack of syn, which parses and prints by recursion.

use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};

/// The most tokens that may be open at once. Each level of syn's recursion reads at least one.
pub(super) const OPEN_LIMIT: usize = 2000;
/// Enough for that many levels in an unoptimized build. Only the part that is used takes memory.
const STACK_BYTES: usize = 256 << 20;

/// Runs `work` on a stack that is large enough for any file that [`too_deep`] lets through.
pub(super) fn on_large_stack<T: Send>(work: impl Fn() -> T + Sync) -> T {
    std::thread::scope(|scope| {
        match std::thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, &work) {
            Ok(thread) => thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
            Err(_) => work(),
        }
    })
}

/// The first token with more than [`OPEN_LIMIT`] tokens before it in the items, statements and list
/// entries that enclose it.
pub(super) fn too_deep(file: TokenStream) -> Option<Span> {
    let mut pending = vec![(file, 0)];
    while let Some((group, outside)) = pending.pop() {
        // A comma ends an entry, unless it may be in generic arguments or a closure's parameters.
        let (mut open, mut angles, mut has_bar) = (outside, 0usize, false);
        let (mut previous, mut after_block) = (' ', false);
        for token in group {
            let mark = if let TokenTree::Punct(punct) = &token { punct.as_char() } else { ' ' };
            let goes_on =
                |word: &proc_macro2::Ident| ["else", "as", "in"].iter().any(|known| word == known);
            let starts_item = after_block
                && (mark == '#' || matches!(&token, TokenTree::Ident(word) if !goes_on(word)));
            if starts_item
                || mark == ';'
                || (previous, mark) == ('=', '>')
                || (mark == ',' && angles == 0 && !has_bar)
            {
                (open, angles, has_bar) = (outside, 0, false);
            }
            open += usize::from(mark != '#' && previous != '#');
            angles = (angles + usize::from(mark == '<'))
                .saturating_sub(usize::from(mark == '>' && previous != '-'));
            has_bar |= mark == '|';
            if open > OPEN_LIMIT {
                return Some(token.span());
            }
            (previous, after_block) = (mark, false);
            if let TokenTree::Group(group) = token {
                after_block = group.delimiter() == Delimiter::Brace;
                pending.push((group.stream(), open + 1));
            }
        }
    }
    None
}
