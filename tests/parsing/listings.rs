//! What the three kinds of listing have in common.

use nerode::machine::Direction;
use nerode::{FileError, Grammar, Language, Nfa, Pda, TuringMachine};

use crate::words;

/// What each kind of listing makes of `lines`: the accepting states, or the error.
#[track_caller]
fn accepting(lines: &str) -> String {
    macro_rules! read {
        ($kind:literal, $type:ty) => {{
            let names = |it: $type| {
                let states = it.states().filter(|&state| it.is_accepting(state));
                states.map(|state| it.name(state)).collect::<Vec<_>>().join("/")
            };
            let text = format!("{} # mine\n{lines}", $kind);
            text.parse().map_or_else(|error: FileError| error.to_string(), names)
        }};
    }
    let all = [read!("nfa", Nfa), read!("pda", Pda), read!("turing", TuringMachine)];
    let [first, second, third] = all.map(|it| it.split(", or else").next().unwrap().to_owned());
    assert_eq!([&second, &third], [&first; 2]);
    first
}

#[test]
fn names_quotes_and_comments_mean_the_same_in_each() {
    for (lines, expected) in [
        ("start p # first\naccept q# not p", "q"),
        ("start p\raccept {p,q} (a,{b,c}) q' ε <r>\r\n\x1A", "{p,q}/(a,{b,c})/q'/ε/<r>"),
        ("\u{FEFF}start p\naccept \u{FEFF}q\u{200B}", "q"),
        ("start p\naccept \"a\\n\\t\\\"\\\\\\u{41} #\"", "a\n\t\"\\A #"),
    ] {
        assert_eq!(accepting(lines), expected);
    }
    for (lines, start) in [
        ("accept q, r", "2:9: a comma after a name"),
        ("accept q,r", "2:9: a comma after a name"),
        ("accept {q, r}", "2:10: a comma after a name"),
        ("start “p”", "2:7: `“` is a curly quote"),
        ("start q’", "2:8: `’` is a curly quote"),
        ("start 'p'", "2:7: expected a name\nhelp: put this one in double quotes"),
        ("start \"p”", "2:7: unclosed quotes; a curly quote"),
        ("start \"\\d\"", "2:8: expected `\\\"`"),
        ("start p\u{FFFD}", "2:8: these bytes are not UTF-8"),
        ("start p q", "2:1: a second start state"),
        ("p –> q", "2:3: `–` is a typographic dash"),
        ("p—>q", "2:2: `—` is a typographic dash"),
        ("p q", "2:3: expected `->`"),
        ("accept p", "1:1: no line says `start STATE`"),
    ] {
        assert!(accepting(lines).starts_with(start), "{}", accepting(lines));
    }
}

#[test]
fn a_comment_ends_a_label_unless_it_is_part_of_it() {
    let read = |label: &str| format!("nfa\nstart p\naccept q\np→q {label}").parse::<Nfa>();
    for label in [r"\#", "\"#\"", "[#]", "[ #] # [", "[]#]#", "[^]a]# ]", "[[:digit:]#] #"] {
        assert!(read(label).unwrap().accepts("#"), "{label}");
    }
    assert!(read("a#b").unwrap().accepts("a") && read("ε # free").unwrap().accepts(""));
    assert!(read("# a").unwrap_err().to_string().contains("`#` starts a comment"));
    assert!("nfa\nstart p\np -> q:".parse::<Nfa>().is_err());
}

#[test]
fn every_odd_character_reads_back_as_a_name_and_as_a_symbol() {
    let odd = "\u{85}\u{A0}\u{200B}\u{2028}\u{FEFF}\u{FFFD}→–“’εΛ𝜀□";
    for c in ('\0'..='\x7F').chain(odd.chars()) {
        let (from, to, text) = (&format!("{c}>"), &format!("a{c}"), &c.to_string());
        let mut nfa = Nfa::new(from);
        nfa.add_transition(from, c, to).accept(to);
        let again: Nfa = nfa.to_string().parse().unwrap();
        assert!(again.accepts(text) && [again.name(0), again.name(1)] == [from, to], "{c:?}");
        nfa.add_transition(from, &format!("{c}z")[..], to);
        assert_eq!(nfa.to_string().parse::<Nfa>().unwrap().to_string(), nfa.to_string());
        let mut pda = Pda::new(from);
        pda.add_transition(from, text, "Z", text, to).accept(to);
        assert_eq!(pda.to_string().parse::<Pda>().unwrap().to_string(), pda.to_string());
        let mut machine = TuringMachine::new(from, 1);
        machine.add_transition(from, &[(c, c, Direction::Left)], to);
        let again: TuringMachine = machine.to_string().parse().unwrap();
        assert_eq!(again.to_string(), machine.to_string());
    }
}

#[test]
fn every_notation_has_the_same_spellings_of_the_empty_word() {
    for c in "ελϵΛɛ𝜀𝜖𝜆".chars() {
        let nfa: Nfa = format!("nfa\nstart p\naccept q\np -> q {c}").parse().unwrap();
        let pda: Pda = format!("pda\nstart p\naccept q\np -> q: {c}, -> {c}").parse().unwrap();
        assert!(nfa.accepts("") && pda.accepts("").unwrap());
        assert!(Language::from_textbook(&c.to_string()).unwrap().contains(""));
        for read in [Grammar::from_nrd, Grammar::from_textbook] {
            assert_eq!(words(&read(&format!("S -> {c}")).unwrap(), 1), [""]);
            let error = read(&format!("{c} -> S")).unwrap_err().to_string();
            assert!(error.contains("is the empty word"), "{error}");
        }
    }
}

#[test]
fn the_tokens_of_an_automaton_are_read_with_any_line_ending() {
    let text = "pda\n\u{FEFF}%token N \\\n /[0-9]+/\nstart p\naccept q\np -> q: <N>, ->";
    for ending in ["\n", "\r\n", "\r"] {
        assert!(text.replace('\n', ending).parse::<Pda>().unwrap().accepts("12").unwrap());
    }
}
