//! All matches together take a number of steps that is linear in the haystack.

use nerode::bytes::RegexBuilder;

use crate::engines::{Setup, build};

/// Patterns and texts on which a search reads far past a match, or many attempts fail late.
const TRAPS: [(&str, &str); 9] = [
    (".*[^A-Z]|[A-Z]", "A"),
    ("(.*)[^A-Z]|([A-Z])", "A"),
    (".*x|", "é"),
    ("(?:aa)*b|(?:aaa)*c|a?", "a"),
    (r"/\*.*?\*/|\S", "/* "),
    (r"a.*b\d", "ab"),
    (r"[a-z]+=[a-z=]*\d", "ab="),
    (r"\b(?-u:.)*\xFF|a", "a "),
    (r"\bé(?-u:.)*x", "é "),
];

/// Asserts that four times the text takes little more than four times the steps.
fn assert_linear(case: &str, steps: impl Fn(usize) -> usize) {
    let (short, long) = (steps(250), steps(1000));
    assert!(long <= short * 6 + 20_000, "{case}: {short} steps, then {long}");
}

#[test]
fn iterators_take_linear_time() {
    for (pattern, unit) in TRAPS {
        for (setup, longest) in
            Setup::all().into_iter().zip([false, true, false].into_iter().cycle())
        {
            let regex =
                build!(RegexBuilder::new(pattern).leftmost_longest(longest), setup).unwrap();
            assert_linear(&format!("{pattern}, {setup:?}"), |count| {
                let text = unit.repeat(count);
                let mut matches = regex.captures_iter(text.as_bytes());
                matches.by_ref().for_each(drop);
                matches.steps()
            });
        }
    }
}

#[test]
fn streams_take_linear_time() {
    for (pattern, unit) in TRAPS {
        let regex = RegexBuilder::new(pattern).build().unwrap();
        for size in [1, 20, usize::MAX] {
            assert_linear(&format!("{pattern} in chunks of {size}"), |count| {
                let (text, mut stream) = (unit.repeat(count) + "\n", regex.stream());
                text.as_bytes().chunks(size).for_each(|chunk| _ = stream.push(chunk).unwrap());
                stream.finish().unwrap();
                stream.usage().0
            });
        }
    }
}

#[test]
fn the_quadratic_pattern_splits_and_replaces_a_long_text() {
    let (regex, text) = (nerode::Regex::new(".*[^A-Z]|([A-Z])").unwrap(), "A".repeat(30_000));
    let mut matches = regex.find_iter(&text);
    assert!(matches.by_ref().map(|m| m.range()).eq((0..text.len()).map(|at| at..at + 1)));
    assert!(matches.steps() < text.len() * 40, "{} steps", matches.steps());
    assert_eq!(regex.split(&text).count(), text.len() + 1);
    assert_eq!(regex.replace_all(&text, "$1$1"), text.repeat(2));
}
