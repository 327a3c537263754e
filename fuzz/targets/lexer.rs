//! Lexers against their oracle. The first byte chooses a rule set, and the rest is the text.

#![no_main]
#![allow(dead_code, unused)]

#[path = "../../tests/random/src/oracle.rs"]
mod oracle;
#[path = "../../tests/random/src/rules.rs"]
mod rules;
#[path = "../../tests/random/src/runtime.rs"]
mod runtime;

use std::sync::OnceLock;

use nerode::RuntimeLexer;

use oracle::Oracle;
use rules::RuleSet;

static SETS: [OnceLock<(RuntimeLexer, Oracle)>; 256] = [const { OnceLock::new() }; 256];

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let [seed, text @ ..] = bytes else { return };
    let (lexer, oracle) = SETS[usize::from(*seed)].get_or_init(|| {
        let set = RuleSet::new((*seed).into());
        (runtime::build(&set), Oracle::new(&set))
    });
    // A box of the exact size lets the sanitizer see a read past the end.
    let text: Box<str> = String::from_utf8_lossy(text).into();
    let found = runtime::lex(lexer, &text);
    assert_eq!(found, oracle.lex(&text, &found));
});
