//! All matches together take a number of steps that is linear in the haystack.

use nerode::__regex::Force;
use nerode::bytes::RegexBuilder;

use crate::engines::{Setup, build};
use crate::generate::{cases, haystack, pattern, pick};

/// Patterns and texts on which a search reads far past a match, or many attempts fail late.
const TRAPS: [(&str, &str); 13] = [
    (r"(?-u:\xD0)?\w.*%|\b", "é1é1 -"),
    ("a.*x|b", "ab"),
    (r"/\*(?s:.)*?\*/|\w+", "/* a "),
    (r"<[^>]*>|\w+", "<a "),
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

/// A branch that reads to the end of the text in vain, beside one that may match.
#[test]
fn random_traps_take_linear_time() {
    for mut rng in cases(60) {
        let [lead, other] = [(); 2].map(|()| pattern(&mut rng, true));
        let form =
            pick(&mut rng, "(?:@)(?s:.)*%|& &|(?:@)[^%]*?% (?:@)(?:[^%]*%)?|& (?:@)[^%]*[%~]x");
        let pattern = form.replace('@', &lead).replace('&', &other);
        let (unit, setup) = (haystack(&mut rng, 6, false), Setup::random(&mut rng));
        let regex =
            build!(RegexBuilder::new(&pattern).leftmost_longest(rng.bool()), setup).unwrap();
        let steps = |len: usize| {
            let text = unit.repeat(len / unit.len().max(1));
            let mut matches = regex.find_iter(&text);
            matches.by_ref().for_each(drop);
            matches.steps()
        };
        let (short, long) = (steps(1000), steps(4000));
        let case = format!("{pattern} on \"{}\", {setup:?}", unit.escape_ascii());
        assert!(long <= short * 6 + 100_000, "{case}: {short} steps, then {long}");
    }
}

#[test]
fn rare_attempts_that_fail_at_the_end_take_linear_time() {
    let regex = RegexBuilder::new("a[^!]*[b-z]y").build().unwrap();
    let text = format!("a{}", "-".repeat(300_000)).repeat(24) + "!by";
    let mut matches = regex.find_iter(text.as_bytes());
    assert_eq!(matches.next(), None);
    assert!(matches.steps() < text.len() * 12, "{} steps", matches.steps());
}

#[test]
fn attempts_without_a_dfa_do_not_each_read_the_text_again() {
    let (regex, text) = (RegexBuilder::new(r"(?-u:.){100}\b").build().unwrap(), [b' '; 2000]);
    let mut matches = regex.find_iter(&text);
    assert_eq!(matches.next(), None);
    assert!(matches.steps() < text.len() * 10, "{} steps", matches.steps());
}

#[test]
fn a_dfa_that_gives_up_is_not_walked_again_for_each_match() {
    let mut rng = fastrand::Rng::with_seed(1);
    let letters: String = (0..400).map(|_| rng.choice(['a', 'b']).unwrap()).collect();
    for pattern in ["(?:..)*a[ab]{20}x|c", "(..)*a[ab]{20}x|(c)"] {
        for setup in [Setup::default(), Setup::forced(Force::Scan)] {
            let regex = build!(RegexBuilder::new(pattern).dfa_size_limit(2000), setup).unwrap();
            assert_linear(&format!("{pattern}, {setup:?}"), |count| {
                let text = "c".repeat(count * 3) + &letters;
                let mut matches = regex.captures_iter(text.as_bytes());
                assert_eq!(matches.by_ref().count(), count * 3);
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
