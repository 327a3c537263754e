//! A stream finds the matches of the whole text, however it is cut.

use std::io::{self, ErrorKind, Read};
use std::ops::Range;

use nerode::bytes::{Regex, RegexBuilder};

use crate::engines::{Setup, build, spans};
use crate::generate::{cases, haystack, pattern, string};

/// The matches of `text` cut at `cuts`, each checked for its bytes and against `settled`.
macro_rules! streamed {
    ($regex:expr, $text:expr, $cuts:expr, $bytes:expr) => {{
        let (text, mut stream, mut from): (&[u8], _, _) = ($text, $regex.stream(), 0);
        let mut found: Vec<Range<usize>> = Vec::new();
        for cut in $cuts.into_iter().chain([text.len()]).map(Some).chain([None]) {
            let settled = stream.settled();
            let matches = match cut {
                Some(cut) => stream.push(&text[std::mem::replace(&mut from, cut)..cut]),
                None => stream.finish(),
            };
            for m in matches.unwrap() {
                let span = m.start() as usize..m.end() as usize;
                assert!(m.start() >= settled && $bytes(&m) == &text[span.clone()]);
                found.push(span);
            }
        }
        found
    }};
}

fn raw<'a>(found: &'a nerode::bytes::StreamMatch<'_>) -> &'a [u8] {
    found.as_bytes()
}

fn text<'a>(found: &'a nerode::StreamMatch<'_>) -> &'a [u8] {
    found.as_str().as_bytes()
}

#[test]
fn every_chunking_of_a_short_text_gives_its_matches() {
    for mut rng in cases(60) {
        let pattern = pattern(&mut rng, true);
        let regex = RegexBuilder::new(&pattern).leftmost_longest(rng.u8(..4) == 0).build().unwrap();
        let mut text = haystack(&mut rng, 8, true);
        text.truncate(8);
        let expected = spans!(regex, &text);
        for mask in 0..1 << text.len().saturating_sub(1) {
            let cuts = (1..text.len()).filter(|cut| mask >> (cut - 1) & 1 == 1);
            let found = streamed!(regex, &text, cuts, raw);
            assert_eq!(found, expected, "{pattern} on {} cut by {mask:b}", text.escape_ascii());
        }
    }
}

#[test]
fn random_chunkings_of_a_long_text_give_its_matches() {
    for mut rng in cases(200) {
        let (utf8, longest, setup) = (rng.bool(), rng.u8(..4) == 0, Setup::random(&mut rng));
        let pattern = pattern(&mut rng, !utf8);
        let whole = if utf8 { string(&mut rng, 300).into() } else { haystack(&mut rng, 300, true) };
        let mut cuts: Vec<_> = (0..rng.usize(..30)).map(|_| rng.usize(..=whole.len())).collect();
        cuts.sort_unstable();
        let case =
            format!("{pattern} on {} cut at {cuts:?}, {setup:?}, {longest}", whole.escape_ascii());
        if utf8 {
            let regex =
                build!(nerode::RegexBuilder::new(&pattern).leftmost_longest(longest), setup)
                    .unwrap();
            let expected = spans!(regex, str::from_utf8(&whole).unwrap());
            assert_eq!(streamed!(regex, &whole, cuts, text), expected, "{case}");
        } else {
            let regex =
                build!(RegexBuilder::new(&pattern).leftmost_longest(longest), setup).unwrap();
            assert_eq!(streamed!(regex, &whole, cuts, raw), spans!(regex, &whole), "{case}");
        }
    }
}

#[test]
fn a_match_is_reported_as_soon_as_it_is_certain() {
    for (pattern, chunk, count) in [
        ("abc", "xabc", 1),
        ("abc?", "ab", 0),
        ("ab|abc", "ab", 1),
        (r"a\b", "a", 0),
        ("a+", "aa ", 1),
    ] {
        let regex = Regex::new(pattern).unwrap();
        assert_eq!(regex.stream().push(chunk).unwrap().len(), count, "{pattern} on {chunk}");
    }
}

#[test]
fn a_stream_holds_only_what_is_undecided() {
    for pattern in ["a{5}b", r"\w+", "(?s)<.*?>", "^a", "x$", "(?m)^.*$"] {
        let regex = Regex::new(pattern).unwrap();
        let mut stream = regex.stream().with_buffer_limit(200);
        let chunk = format!("{0}\n<{0}> {0}", "a".repeat(40)).repeat(8);
        (0..100).for_each(|_| _ = stream.push(&chunk).unwrap());
        assert!(stream.usage().1 <= chunk.len() * 4, "{pattern} holds {}", stream.usage().1);
        assert!(stream.settled() + 200 >= chunk.len() as u64 * 100, "{pattern}");
    }
}

#[test]
fn too_much_undecided_text_is_an_error_that_loses_no_match() {
    let regex = Regex::new(r#""[^"]*""#).unwrap();
    let mut stream = regex.stream().with_buffer_limit(10);
    assert_eq!(stream.push(r#""a" "never closed"#).unwrap().len(), 1);
    let error = stream.push("").unwrap_err();
    assert_eq!((error.offset(), error.limit()), (4, 10));
    assert_eq!(stream.finish().unwrap_err(), error);
    assert_eq!(stream.push("\"").unwrap_err(), error);

    let mut matches =
        regex.find_in_reader(b"\"".chain(io::repeat(b'a').take(1 << 20))).with_buffer_limit(10);
    assert_eq!(matches.next().unwrap().unwrap_err().kind(), ErrorKind::InvalidData);
    assert!(matches.next().is_none());
}

#[test]
fn a_finished_stream_begins_a_new_text() {
    let regex = Regex::new("^a+").unwrap();
    let mut stream = regex.stream();
    for _ in 0..2 {
        assert_eq!(stream.push("aa").unwrap().len(), 0);
        assert_eq!(stream.finish().unwrap().next().unwrap().range(), 0..2);
    }
}

#[test]
fn a_reader_may_stall_and_fail() {
    struct Script(Vec<io::Result<&'static [u8]>>);

    impl Read for Script {
        fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
            self.0.pop().unwrap_or(Ok(b"")).and_then(|mut bytes| bytes.read(buffer))
        }
    }

    let (stall, failure) = (ErrorKind::Interrupted.into(), ErrorKind::TimedOut.into());
    let script = Script(vec![Ok(b"\xA9 \xFFb"), Err(failure), Err(stall), Ok(b"a \xC3")]);
    let regex = nerode::Regex::new(r"\w+").unwrap();
    let found = regex.find_in_reader(script).map(|m| m.map(|m| (m.start(), m.as_str().to_owned())));
    let found: Vec<_> = found.map(|m| m.map_err(|error| error.kind())).collect();
    let word = |start, text: &str| Ok((start, text.to_owned()));
    assert_eq!(found, [word(0, "a"), Err(ErrorKind::TimedOut), word(2, "é"), word(6, "b")]);
}
