//! The `.nrd` reader, and what is built from a file that it accepts.

#![no_main]

use nerode::NrdFile;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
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
        }
        Err(error) => error
            .diagnostics()
            .iter()
            .for_each(|found| assert!(file.text().get(file.locate(found).span()).is_some())),
    }
});
