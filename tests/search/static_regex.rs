//! `regex!` gives what `Regex::new` does.

use nerode::{Engine, Regex, bytes, regex};

use crate::engines::groups;
use crate::generate::{cases, haystack, string};

#[test]
fn static_tables_find_the_same_matches() {
    let all: [&'static Regex; 7] = [
        regex!(r"\b(\w+)=(?<value>\d*)"),
        regex!("(?mi)^[^\n]*ж$"),
        regex!("abc"),
        regex!(""),
        regex!(r#"^a|"\\"#,),
        regex!(r"[^\s\S]"),
        regex!("[ab]*a[ab]{12}"),
    ];
    for (ours, mut rng) in all.into_iter().zip(cases(7)) {
        let expected = ::regex::Regex::new(ours.as_str()).unwrap();
        for _ in 0..30 {
            let text = string(&mut rng, 100);
            assert_eq!(groups!(ours, &text), groups!(expected, &text), "{ours} on {text:?}");
        }
    }
}

#[test]
fn static_tables_read_bytes() {
    for (ours, mut rng) in
        [bytes::regex!(r"(?-u)\xFF.+"), bytes::regex!(r"\b(?-u:.)")].into_iter().zip(cases(2))
    {
        let (expected, text) =
            (bytes::Regex::new(ours.as_str()).unwrap(), haystack(&mut rng, 500, true));
        assert_eq!(groups!(ours, &text), groups!(expected, &text), "{ours}");
    }
}

#[test]
fn only_a_small_dfa_is_built_at_compile_time() {
    assert!(regex!(r"\d+-\w+").explain().to_string().contains("at compile time"));
    assert_eq!(regex!("[ab]*a[ab]{12}").explain().engine(), Engine::LazyDfa);
}

#[test]
fn each_use_is_one_regex() {
    let get = || regex!("a+");
    assert!(std::ptr::eq(get(), get()));
}
