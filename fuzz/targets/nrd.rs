//! The readers of `.nrd` files, textbook grammars and listings, and what is made from a file that one
//! of them accepts.

#![no_main]

mod models;

use nerode::grammar::UnrestrictedGrammar;
use nerode::{Grammar, NrdFile};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Ok(text) = str::from_utf8(bytes) {
        let _ = text.parse().map(models::automaton);
        let _ = text.parse().map(models::pda);
        let _ = text.parse().map(models::turing);
        let _ = Grammar::from_textbook(text).map(|grammar| models::grammar(&grammar));
        let _ = UnrestrictedGrammar::from_textbook(text).map(models::unrestricted);
    }
    let Ok(file) =
        NrdFile::from_bytes(bytes).inspect_err(|error| assert!(!error.to_string().is_empty()))
    else {
        return;
    };
    // A low limit keeps each run short.
    match file.spec().clone().state_limit(300).build() {
        Ok(lexer) => {
            let mut tokens = lexer.tokens(file.text());
            let mut end = 0;
            while tokens.next().is_some() {
                assert!(tokens.span().start >= end && tokens.span().end <= file.text().len());
                end = tokens.span().end;
                tokens.group_span(1);
            }
            let _ = file.grammar(models::limits()).map(|(grammar, _)| models::grammar(&grammar));
        }
        Err(error) => error
            .diagnostics()
            .iter()
            .for_each(|found| assert!(file.text().get(file.locate(found).span()).is_some())),
    }
});
