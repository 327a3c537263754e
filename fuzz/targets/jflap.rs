//! The JFLAP readers. What is read and written again has to read back.

#![no_main]

use nerode::Nfa;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Some(written) = Nfa::from_jflap(bytes).ok().and_then(|(nfa, _)| nfa.to_jflap().ok()) {
        Nfa::from_jflap(written.as_bytes()).unwrap();
    }
});
