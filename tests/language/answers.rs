//! Answers that are known from textbooks, or that Unicode makes easy to get wrong.

use nerode::{CharSet, Dfa, Language, LanguageBuilder, LanguageError, Relation};

use crate::{assert_same, language};

#[test]
fn minimal_dfas_have_their_known_sizes() {
    let dfa = language("(ab|aba)*").to_dfa().unwrap();
    assert_eq!((dfa.states().len(), dfa.complete().states().len()), (4, 5));
    assert_eq!(language("(a|b)*a(a|b){10}").min_dfa_states(), Ok(2048));
    assert_eq!(language(r"\w{30}").min_dfa_states(), Ok(31));
    assert_eq!(Language::empty("ab").min_dfa_states(), Ok(0));
}

#[test]
fn inverse_images_and_extremes() {
    let inverse = language("(00|1)*").inverse_homomorphism(&[('a', "01"), ('b', "10")]).unwrap();
    assert_same(&inverse, "(ba)*");
    assert_eq!(inverse.alphabet(), &CharSet::from("ab"));
    assert_eq!(language("10+").min().unwrap().words().unwrap().collect::<Vec<_>>(), ["10"]);
    assert!(language("10+").max().unwrap().is_empty().unwrap().holds());
    assert_same(&language("[a-c]+").homomorphism(&[('a', "xy"), ('b', "")]).unwrap(), "(xy|c)*");
}

#[test]
fn as_many_01_as_10_is_regular() -> Result<(), LanguageError> {
    let mut dfa = Dfa::new("start");
    dfa.add_transition("start", '0', "00")?.add_transition("start", '1', "11")?;
    for state in ["00", "01", "10", "11"] {
        for c in ['0', '1'] {
            dfa.add_transition(state, c, &format!("{}{c}", &state[..1]))?;
        }
    }
    dfa.accept("start").accept("00").accept("11");
    assert_same(&dfa.to_language()?, "|0|1|0[01]*0|1[01]*1");
    let error = dfa.add_transition("00", "1x", "new").unwrap_err();
    assert_eq!(error.to_string(), "the state \"00\" has two transitions on '1'");
    assert_eq!(dfa.state("new"), None);
    Ok(())
}

#[test]
fn operators_chain_through_results() {
    let [a, b, c] = ["[a-c]", "[b-d]", "[cx]"].map(language);
    assert_same(&((&a | &b) - &c).unwrap(), "[abd]");
    assert_same(&(&a & !&b).unwrap(), "a");
    assert_same(&(a ^ b ^ c).unwrap(), "[acdx]");
}

#[test]
fn complement_refers_to_the_alphabet() {
    let over = LanguageBuilder::new().alphabet("ab");
    assert_same(&(!over.pattern("[^b]*").unwrap()).unwrap(), "[ab]*b[ab]*");
    assert_same(&(!language("a*")).unwrap(), "(?s).*[^a].*");
    assert_same(&(!Language::from_textbook("a*").unwrap()).unwrap(), r"[^\s\S]");
    assert_same(&over.words(["ab", "abc"]).unwrap(), "ab");
    assert_same(&over.pattern(r"\b.\b").unwrap(), "a|b");
}

#[test]
fn surrogates_are_not_characters() {
    let halves = language(r"[\x00-\u{D7FF}]|[\u{E000}-\u{10FFFF}]x?");
    let gap = (language("(?s).") - halves).unwrap();
    assert_eq!(gap.min_dfa_states(), Ok(0));
    let three = language(r"(?s).y|[\x00-\u{D7FF}]x|[\u{E000}-\u{10FFFF}]x");
    assert_eq!(three.min_dfa_states(), Ok(3));
    assert_eq!(language("(?s).").word_count_of_length(1), Ok(1_112_064.into()));
    let around = language(r"[\u{D7FF}-\u{E000}]");
    assert_eq!(around.words().unwrap().collect::<Vec<_>>(), ["\u{D7FF}", "\u{E000}"]);
}

#[test]
fn witnesses_are_readable() {
    let witness = |a, b| language(a).is_subset(&language(b)).unwrap().witness().unwrap().to_owned();
    assert_eq!(witness("(?s)..", "x"), "aa");
    assert_eq!(witness(r"\w+", "[a-zA-Z0-9]+"), "_");
    assert_eq!(witness(r"\pL", "[a-zA-Z]"), "À");
    assert_eq!(witness("(?s).", "."), "\n");
}

#[test]
fn each_relation_is_told_apart() {
    for (a, b, relation) in [
        ("a+", "aa*", Relation::Equal),
        ("a+", "a*", Relation::Subset),
        (r"\d", "[0-9]", Relation::Superset),
        ("a+", "b+", Relation::Disjoint),
        ("a.", ".b", Relation::Overlapping),
        (r"[^\s\S]", "a", Relation::Subset),
    ] {
        assert_eq!(language(a).compare(&language(b)).unwrap().relation, relation, "{a} {b}");
    }
}

#[test]
fn textbook_expressions() {
    for (expression, pattern) in [
        ("(a + b)*a ∪ λ", "([ab]*a)?"),
        ("a·b⁺ + ε", "(ab+)?"),
        ("∅* + a∅", ""),
        ("Σ*0Σ + 1", "[01]*0[01]|1"),
        (r"a.\+?\ ", r"a\.\+\? "),
        ("a**()", "a*"),
    ] {
        assert_same(&Language::from_textbook(expression).unwrap(), pattern);
    }
    for (expression, place) in
        [("λa+", 3), ("+a", 0), ("a(b", 1), ("a)", 1), ("(*)", 1), ("a\\", 1)]
    {
        let Err(LanguageError::Syntax { span, .. }) = Language::from_textbook(expression) else {
            panic!("{expression} was read");
        };
        assert_eq!(span.start, place, "{expression}");
    }
}

#[test]
fn a_bad_pattern_is_refused_with_its_place() {
    let message = Language::new("a(b").unwrap_err().to_string();
    assert!(message.starts_with("unclosed group, at column 2"), "{message}");
    assert!(Language::new(r"(?-u:\xFF)").is_err());
    assert!(CharSet::parse("ab").is_err());
}

#[test]
fn languages_can_be_shared_between_threads() {
    let shared = language("(ab)*");
    let states = std::thread::scope(|scope| scope.spawn(|| shared.min_dfa_states()).join());
    assert_eq!(states.unwrap(), Ok(2));
}
