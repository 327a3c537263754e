//! JFLAP files and listings.

use std::path::{Path, PathBuf};

use nerode::{ExportError, Nfa};

use crate::{assert_same, language};

/// Names that break a format which does not escape them.
pub const NAMES: [&str; 9] =
    ["a\"b", "<b>&amp;", "two\nlines", " ", "->", "start", "#\\", "]]>\t", "\u{FFFD}\u{2028}"];

pub fn awkward() -> Nfa {
    let mut nfa = Nfa::new(NAMES[0]);
    for (pair, c) in NAMES.windows(2).zip("<& \n\"ε#\\".chars()) {
        nfa.add_transition(pair[0], c, pair[1]).accept(pair[1]);
    }
    nfa.add_epsilon("start", " ").add_transition("->", '0'..='9', "->");
    nfa
}

fn fa(body: &str) -> String {
    let states = r#"<state id="0"><initial/></state><state id="1"><final/></state>"#;
    format!("<structure><type>fa</type>{states}\n{body}</structure>")
}

fn reading(label: &str) -> String {
    fa(&format!("<transition><from>0</from><to>1</to><read>{label}</read></transition>"))
}

fn corpus() -> Option<PathBuf> {
    let beside = || Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared/corpus");
    Some(std::env::var_os("NERODE_CORPUS").map_or_else(beside, PathBuf::from).join("jflap"))
        .filter(|path| path.is_dir())
}

#[test]
fn every_verdict_on_a_finite_automaton_of_the_corpus_holds() {
    let Some(folder) = corpus() else { return eprintln!("skipped: there is no corpus") };
    let mut checked = 0;
    for line in std::fs::read_to_string(folder.join("expected.tsv")).unwrap().lines().skip(1) {
        let [file, input, verdict] = line.split('\t').collect::<Vec<_>>()[..] else {
            panic!("{line}")
        };
        let bytes = std::fs::read(folder.join(file)).unwrap();
        if String::from_utf8_lossy(&bytes).contains("<type>fa</type>") {
            let (nfa, _) = Nfa::from_jflap(&bytes).unwrap();
            let pattern = language(&nfa.to_language().unwrap().to_pattern().unwrap());
            assert_eq!(
                [nfa.accepts(input), pattern.contains(input)],
                [verdict == "accept"; 2],
                "{line}"
            );
            checked += 1;
        }
    }
    assert!(checked > 100, "{checked}");
}

#[test]
fn text_stays_text_in_both_formats() {
    let original = awkward();
    let (from_xml, warnings) = Nfa::from_jflap(original.to_jflap().unwrap().as_bytes()).unwrap();
    assert_eq!(warnings.len(), 1, "the letter ε is likely a slip");
    for copy in [from_xml, original.to_string().parse().unwrap()] {
        assert_eq!(copy.states().map(|state| copy.name(state)).collect::<Vec<_>>(), NAMES);
        assert_eq!(copy.to_string(), original.to_string());
    }
    assert_eq!(language(".").to_dfa().unwrap().to_jflap(), Err(ExportError::Character('\0')));
    let (word, _) =
        Nfa::from_jflap(language(r"\w").to_dfa().unwrap().to_jflap().unwrap().as_bytes()).unwrap();
    assert_same(&word.to_language().unwrap(), r"\w");
}

#[test]
fn labels_are_read_as_jflap_reads_them() {
    for (label, pattern, warning) in [
        ("", "", None),
        (" ", " ", None),
        ("\n  a\n", "a", None),
        ("[0-9]", "[0-9]", None),
        ("&lt;<![CDATA[&]]><!-- -->b", "<&b", None),
        ("a,b", "a,b", Some("2:43: \"a,b\" is read as 3 symbols in a row, not as a choice")),
        ("λ", "λ", Some("not as the empty word")),
        ("a ", "a ", Some("remove the blanks")),
        ("a*", r"a\*", Some("not as an expression")),
    ] {
        let (nfa, warnings) = Nfa::from_jflap(reading(label).as_bytes()).unwrap();
        assert_same(&nfa.to_language().unwrap(), pattern);
        assert_eq!(warnings.len(), usize::from(warning.is_some()), "{label}");
        assert!(warning.is_none_or(|text| warnings[0].to_string().contains(text)), "{warnings:?}");
    }
    let (_, warnings) = Nfa::from_jflap(fa("").replace("<final/>", "").as_bytes()).unwrap();
    assert!(warnings[0].text().starts_with("no state is final"));
}

#[test]
fn files_are_decoded_by_their_mark_or_their_declaration() {
    let declared = |name: &str| format!("<?xml version='1.0' encoding='{name}'?>{}", reading("é"));
    let latin = |text: String| text.chars().map(|c| c as u8).collect::<Vec<u8>>();
    let marked = format!("\u{FEFF}{}", declared("ISO-8859-1"));
    for bytes in [
        latin(declared("ISO-8859-1")),
        marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        marked.into_bytes(),
        format!("\r\n{}", declared("UTF-16")).into_bytes(),
    ] {
        assert!(Nfa::from_jflap(&bytes).unwrap().0.accepts("é"));
    }
    let error = Nfa::from_jflap(&latin(reading("é"))).unwrap_err().to_string();
    assert!(error.starts_with("2:43: these bytes are not valid"), "{error}");
}

#[test]
fn a_bad_file_gets_its_place_and_cause() {
    let re = "<structure><type>re</type><expression>a(b</expression></structure>";
    for (file, message) in [
        (
            fa("<transition><from>0</from><to>7</to></transition>"),
            "2:31: no state has the id \"7\"",
        ),
        (fa("<transition><to>1</to></transition>"), "2:1: this transition has no <from>"),
        (fa("<state id='1'/>"), "2:8: a second state has the id"),
        (fa("<state id='2'><initial/></state>"), "2:15: a second initial state"),
        (fa("").replace("<initial/>", ""), "1:1: no state is initial"),
        (fa("").replace(">fa<", ">mealy<"), "1:18: the type is \"mealy\""),
        (fa("<a></b>"), "2:4: invalid XML"),
        (fa(&"<a x='/>'>".repeat(100_000)), "2:631: elements nest deeper than the limit of 64"),
        (
            format!("<!DOCTYPE a [<!ENTITY b 'c'>]>{}", fa("")),
            "1:1: invalid XML: a JFLAP file has no",
        ),
        (fa(&format!("<a{}/>", " b=''".repeat(65))), "2:1: this element has more than the limit"),
        (reading("[9-0]"), "2:43: this range ends before it starts"),
        (re.to_owned(), "1:40: unclosed group"),
        ("<html/>".to_owned(), "1:1: this is not a file of JFLAP"),
    ] {
        let error = Nfa::from_jflap(file.as_bytes()).unwrap_err().to_string();
        assert!(error.starts_with(message), "{error}");
    }
    for (listing, message) in [
        ("nfa\nstart p\np -> q  [a", "3:9: unclosed character class"),
        ("nfa\nstart p\np -> q", "3:7: expected a character"),
        ("nfa\nstart \"p", "2:7: unclosed quotes"),
        ("nfa\np q", "2:3: expected `->`"),
        ("nfa\naccept p", "1:1: no line says `start STATE`"),
        ("dfa\nstart p\np -> q ε", "1:1: the state \"p\" has an ε move"),
    ] {
        let error = listing.parse::<Nfa>().unwrap_err().to_string();
        assert!(error.starts_with(message), "{error}");
    }
}

#[test]
fn a_file_that_is_cut_short_anywhere_is_an_error() {
    let xml = awkward().to_jflap().unwrap();
    for end in (0..xml.trim_end().len()).step_by(3) {
        assert!(Nfa::from_jflap(&xml.as_bytes()[..end]).is_err(), "{end}");
    }
}
