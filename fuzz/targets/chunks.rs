//! Streams of tokens and of matches against the same text in one piece. The input is a byte that
//! chooses a rule set, four lengths of chunks, and a text whose first line is also the pattern.

#![no_main]
#![allow(dead_code)]

#[path = "../../tests/random/src/rules.rs"]
mod rules;
#[path = "../../tests/random/src/runtime.rs"]
mod runtime;

use std::sync::OnceLock;

use nerode::RuntimeLexer;
use nerode::bytes::RegexBuilder;

static LEXERS: [OnceLock<RuntimeLexer>; 256] = [const { OnceLock::new() }; 256];

fn cut(mut text: &[u8], lengths: [u8; 4]) -> Vec<&[u8]> {
    let lengths = lengths.into_iter().cycle().map(|len| 1 + usize::from(len % 40));
    lengths.map_while(|len| text.split_off(..len.min(text.len().max(1)))).collect()
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let &[seed, a, b, c, d, ref bytes @ ..] = bytes else { return };
    let text = String::from_utf8_lossy(bytes);
    let lexer =
        LEXERS[usize::from(seed)].get_or_init(|| runtime::build(&rules::RuleSet::new(seed.into())));
    let streamed =
        runtime::stream!(
            lexer.stream(),
            cut(text.as_bytes(), [a, b, c, d]),
            |kind| runtime::index(lexer, kind)
        );
    assert_eq!(streamed, runtime::lex(lexer, &text));

    let Ok(regex) =
        RegexBuilder::new(text.lines().next().unwrap_or_default()).size_limit(10_000).build()
    else {
        return;
    };
    let (mut stream, mut found) = (regex.stream(), Vec::new());
    for chunk in cut(bytes, [a, b, c, d]) {
        found.extend(stream.push(chunk).unwrap().map(|found| found.range()));
    }
    found.extend(stream.finish().unwrap().map(|found| found.range()));
    assert!(regex.find_iter(bytes).map(|found| found.start() as u64..found.end() as u64).eq(found));
});
