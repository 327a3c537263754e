//! DOT, Mermaid and SVG.

use std::io::ErrorKind;

use nerode::Nfa;

use crate::files::awkward;
use crate::language;

#[test]
fn parallel_transitions_share_an_arrow_with_a_class_as_its_label() {
    let mut nfa = Nfa::new("p");
    nfa.add_transition("p", '0'..='4', "q")
        .add_transition("p", '5'..='9', "q")
        .add_epsilon("p", "q");
    assert!(nfa.diagram().to_dot().contains("s0 -> s1 [label=\"ε, [0-9]\"]"));
    let word = language(r"\w+").to_dfa().unwrap().diagram();
    assert!(word.to_dot().contains(r#"s1 -> s1 [label="\\w"]"#));
    assert!(word.to_mermaid().contains(r##"s1 -->|"#92;w"| s1"##));
}

#[test]
fn names_stay_text_in_mermaid() {
    let chart = awkward().diagram().to_mermaid();
    assert!(chart.contains(r##"s0(("a#34;b"))"##) && chart.contains("two<br>lines"));
    assert!(!chart.contains("<b>") && !chart.contains("&amp;"));
}

#[test]
fn names_stay_text_in_svg() {
    let svg = match awkward().diagram().to_svg() {
        Err(error) if error.kind() == ErrorKind::NotFound => return eprintln!("skipped: {error}"),
        other => other.unwrap(),
    };
    for text in
        [">a&quot;b<", ">&lt;b&gt;&amp;amp;<", ">two<", ">lines<", ">#\\<", ">[ε]<", ">[ ]<"]
    {
        assert!(svg.contains(text), "{text} in {svg}");
    }
}

#[test]
fn a_drawing_that_would_take_minutes_is_refused() {
    let error = language("(a|b)*a(a|b){9}").to_dfa().unwrap().diagram().to_svg().unwrap_err();
    assert_eq!(error.kind(), ErrorKind::QuotaExceeded);
}
