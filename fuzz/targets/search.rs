//! Every way to search against NFA simulation. The input is a byte of options, a pattern, a line feed
//! and a text.

#![no_main]

use nerode::__regex::{Force, Level};
use nerode::bytes::{Regex, RegexBuilder};

fn groups(regex: &Regex, text: &[u8]) -> Vec<Vec<Option<std::ops::Range<usize>>>> {
    regex
        .captures_iter(text)
        .map(|all| all.iter().map(|group| Some(group?.range())).collect())
        .collect()
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let [options, rest @ ..] = bytes else { return };
    let mut parts = rest.splitn(2, |&byte| byte == b'\n');
    let (Some(Ok(pattern)), Some(text)) = (parts.next().map(str::from_utf8), parts.next()) else {
        return;
    };
    let bit = |index: u8| (options >> index) & 1 == 1;
    let mut builder = RegexBuilder::new(pattern);
    builder.size_limit(10_000).unicode(bit(0)).leftmost_longest(bit(1));
    let Ok(simulation) = builder.clone().force(Force::Nfa).build() else { return };
    // A box of the exact size lets the sanitizer see a read past the end.
    let text: Box<[u8]> = text.repeat(if bit(2) { 5 } else { 1 }).into();
    let expected = groups(&simulation, &text);
    let levels: Vec<Level> = Level::available().collect();
    builder.level(levels[usize::from(options >> 4) % levels.len()]);
    if bit(3) {
        builder.dfa_size_limit(0);
    }
    for &force in Force::ALL.iter().filter(|&&force| force != Force::Nfa) {
        let regex = builder.force(force).build().unwrap();
        assert_eq!(groups(&regex, &text), expected, "{force:?}");
        let spans = regex.find_iter(&text).map(|found| Some(found.range()));
        assert!(spans.eq(expected.iter().map(|groups| groups[0].clone())), "{force:?}");
        assert_eq!(regex.is_match(&text), !expected.is_empty(), "{force:?}");
    }
});
