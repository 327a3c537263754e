//! Code that is written for the regex crate compiles and passes with either crate.

macro_rules! written_for_the_regex_crate {
    ($module:ident, $krate:ident) => {
        mod $module {
            use std::borrow::Cow;
            use std::panic::{RefUnwindSafe, UnwindSafe};

            use ::$krate::*;

            #[test]
            fn types_have_their_traits() {
                fn shared<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + std::fmt::Debug>() {
                }
                fn value<T: Clone + Send + Sync + std::fmt::Debug>() {}
                shared::<(Regex, bytes::Regex, RegexSet, bytes::RegexSet, Error, SetMatches)>();
                shared::<(Match<'_>, Captures<'_>, RegexBuilder, bytes::RegexSetBuilder)>();
                shared::<(Matches<'_, '_>, CaptureMatches<'_, '_>, Split<'_, '_>, SplitN<'_, '_>)>(
                );
                value::<(Regex, RegexSet, Error, CaptureLocations, CaptureNames<'_>, NoExpand<'_>)>(
                );
                value::<(SubCaptureMatches<'_, '_>, bytes::SetMatchesIter<'_>, RegexSetBuilder)>();

                let regex: Regex = "a".parse().unwrap();
                assert_eq!(Regex::try_from("a").unwrap().as_str(), regex.to_string());
                assert!(matches!(Regex::try_from("(".to_owned()), Err(Error::Syntax(_))));
                let found = regex.find("ba").unwrap();
                assert_eq!((<&str>::from(found), found.into(), found.len()), ("a", 1..2, 1));
                assert!(RegexSet::default().is_empty() && !RegexSet::empty().is_match(""));
                assert!(Regex::new(&escape("a.[b]")).unwrap().is_match("a.[b]"));
            }

            #[test]
            fn groups_have_names_and_numbers() {
                let regex = Regex::new(r"(?<z>a)(b)?(?P<y>c)|(d){0}e").unwrap();
                let names: Vec<_> = regex.capture_names().collect();
                assert_eq!(names, [None, Some("z"), None, Some("y")]);
                let groups = regex.captures_at("ac ac", 1).unwrap();
                assert_eq!((&groups[0], &groups["y"], groups.len()), ("ac", "c", 4));
                assert_eq!(groups.get_match().range(), 3..5);
                assert!(groups.get(2).is_none() && groups.get(usize::MAX).is_none());
                assert!(groups.name("x").is_none());

                let mut locations = regex.capture_locations();
                assert_eq!((locations.get(0), locations.len()), (None, 4));
                regex.captures_read(&mut locations, "abc").unwrap();
                assert_eq!(locations.get(2), Some((1, 2)));
                regex.captures_read_at(&mut locations, "abc ac", 1).unwrap();
                assert_eq!((locations.get(2), locations.get(3)), (None, Some((5, 6))));
                assert!(regex.captures_read(&mut locations, "").is_none());
                assert_eq!(locations.get(0), None);

                let either = Regex::new("(a)|(b)").unwrap();
                assert_eq!(either.captures("b").unwrap().extract(), ("b", ["b"]));
            }

            #[test]
            #[should_panic(expected = "no group named 'x'")]
            fn indexing_by_an_unknown_name_panics() {
                let _ = &Regex::new("a").unwrap().captures("a").unwrap()["x"];
            }

            #[test]
            #[should_panic(expected = "haystack of")]
            fn a_start_beyond_the_haystack_panics() {
                let regex = Regex::new("").unwrap();
                assert!(regex.find_at("a", 2).is_none());
                regex.find_at("a", 3);
            }

            #[test]
            #[allow(clippy::invalid_regex, reason = "the lint does not see `octal`")]
            fn options_change_the_meaning() {
                let first = |builder: &mut RegexBuilder, text| {
                    builder.build().unwrap().find(text).map(|m| m.range())
                };
                assert_eq!(first(RegexBuilder::new("é").case_insensitive(true), "É"), Some(0..2));
                assert_eq!(first(RegexBuilder::new(r"\w").unicode(false), "éa"), Some(2..3));
                assert_eq!(first(RegexBuilder::new("^b").multi_line(true), "a\nb"), Some(2..3));
                assert_eq!(
                    first(RegexBuilder::new(".").dot_matches_new_line(true), "\n"),
                    Some(0..1)
                );
                assert_eq!(first(RegexBuilder::new("(?m)a$").crlf(true), "a\r\n"), Some(0..1));
                assert_eq!(
                    first(RegexBuilder::new("(?m)^.").line_terminator(0), "\0\n"),
                    Some(1..2)
                );
                assert_eq!(first(RegexBuilder::new("a+").swap_greed(true), "aa"), Some(0..1));
                assert_eq!(
                    first(RegexBuilder::new("a b #").ignore_whitespace(true), "ab"),
                    Some(0..2)
                );
                assert_eq!(first(RegexBuilder::new(r"\141").octal(true), "a"), Some(0..1));
                assert!(RegexBuilder::new("ab").nest_limit(0).build().is_err());
                assert!(
                    RegexSetBuilder::new(["a"])
                        .case_insensitive(true)
                        .build()
                        .unwrap()
                        .is_match("A")
                );
            }

            #[test]
            fn anything_like_text_replaces() {
                struct Counter(usize);

                impl Replacer for Counter {
                    fn replace_append(&mut self, _: &Captures<'_>, to: &mut String) {
                        self.0 += 1;
                        to.push_str(&self.0.to_string());
                    }
                }

                let (regex, mut counter) = (Regex::new("(a)").unwrap(), Counter(0));
                assert_eq!(regex.replace_all("aba", counter.by_ref()), "1b2");
                assert_eq!(regex.replace("aba", counter), "3ba");
                assert_eq!(regex.replace("a", Cow::from("$1$$")), "a$");
                assert_eq!(regex.replace_all("aa", String::from("<$1>")), "<a><a>");
                assert_eq!(regex.replace("a", NoExpand("$1")), "$1");
                assert!(matches!(regex.replace_all("b", "$1"), Cow::Borrowed("b")));
                let regex = bytes::Regex::new("(a)").unwrap();
                assert_eq!(&*regex.replace(b"a", b"\xFF$1${\xFF}"), b"\xFFa${\xFF}");
                assert_eq!(&*regex.replace(b"a", vec![0]), [0]);
                assert_eq!(
                    &*regex.replace(b"a", |groups: &bytes::Captures<'_>| groups[1].repeat(2)),
                    b"aa"
                );
            }

            #[test]
            fn a_set_tells_which_patterns_matched() {
                let set = RegexSet::new(["a", "b", r"\bc"]).unwrap();
                let matches = set.matches("c a");
                assert!(matches.matched_any() && !matches.matched_all() && !matches.matched(1));
                assert_eq!((matches.len(), set.len(), &set.patterns()[1][..]), (3, 3, "b"));
                assert_eq!(matches.iter().rev().collect::<Vec<_>>(), [2, 0]);
                assert!(!set.is_match_at("ac", 1) && !set.matches_at("ac", 1).matched_any());
            }
        }
    };
}

written_for_the_regex_crate!(with_nerode, nerode);
written_for_the_regex_crate!(with_regex, regex);

#[test]
fn a_regex_can_be_shared_and_kept_across_a_panic() {
    fn shared<T: Send + Sync + std::panic::UnwindSafe + std::panic::RefUnwindSafe>(value: T) -> T {
        value
    }
    assert!(shared(nerode::Regex::new("a").unwrap()).is_match("a"));
    assert!(shared(nerode::bytes::RegexSet::new(["a"]).unwrap()).is_match(b"a"));
}
