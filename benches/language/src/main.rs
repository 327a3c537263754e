//! From a pattern or a word list to its minimal DFA: beside regex-automata, and as the size grows.
//!
//! Words on the command line select the cases whose names hold them. The exit status is 1 if a target
//! is missed.

mod peer;

use std::hint::black_box;
use std::process::ExitCode;
use std::time::Duration;

use nerode::Language;
use nerode_bench_harness::{corpus, race, selected};

/// How long the peer is waited for, unless `--wait` is given.
const PATIENCE: Duration = Duration::from_secs(3);
/// How many times as fast as the peer a case has to be.
const SPEED_TARGET: f64 = 5.0;
/// How many times the time ten times the states may take.
const GROWTH_TARGET: f64 = 15.0;

fn minimal(pattern: &str) -> Language {
    let language = Language::new(pattern).expect("a valid pattern");
    language.min_dfa_states().expect("within the limit");
    language
}

/// The peer can take minutes, so it runs once. If it is stopped, the ratio is a lower bound.
fn beside_peer(name: &str, pattern: &str, ours: impl Fn() -> Language) -> bool {
    peer::assert_same(&ours(), &peer::build(pattern, false));
    let states = ours().min_dfa_states().expect("it was built");
    let ours = race(&mut [&mut || drop(black_box(ours()))], Duration::from_millis(500))[0];
    let waits = std::env::args().any(|word| word == "--wait");
    let finished = peer::time(pattern, if waits { Duration::MAX } else { PATIENCE });
    let (sign, theirs) = finished.map_or((">", PATIENCE.as_secs_f64()), |time| ("", time));
    let ratio = theirs / ours;
    println!(
        "{name:<28} {states:>7} states {:>8.2} ms, peer {sign}{theirs:.2} s: {sign}{ratio:.0}x",
        ours * 1e3
    );
    ratio >= SPEED_TARGET
}

/// The time for ten times the states, by the power law through two sizes about that far apart. The
/// states are those of the larger automaton, the NFA or the minimal DFA.
fn growth(name: &str, patterns: &[String; 2]) -> bool {
    let states = patterns.each_ref().map(|pattern| {
        let language = minimal(pattern);
        let nfa = language.to_nfa().expect("it has no assertion").states().len();
        language.min_dfa_states().expect("it was built").max(nfa)
    });
    let [mut small, mut large] =
        patterns.each_ref().map(|pattern| || drop(black_box(minimal(pattern))));
    let times = race(&mut [&mut small, &mut large], Duration::from_secs(1));
    let ratio = (times[1] / times[0]).powf(1.0 / (states[1] as f64 / states[0] as f64).log10());
    println!(
        "{name:<28} {:>7} -> {:>7} states {:>8.2} -> {:>8.2} ms {ratio:>6.1}x for 10x",
        states[0],
        states[1],
        times[0] * 1e3,
        times[1] * 1e3,
    );
    ratio <= GROWTH_TARGET
}

/// The words as an alternation. The corpus has no word with a sign of the pattern syntax.
fn alternation(words: &[&str]) -> String {
    words.join("|")
}

fn main() -> ExitCode {
    if peer::serve() {
        return ExitCode::SUCCESS;
    }
    let list = corpus()
        .and_then(|path| std::fs::read_to_string(path.join("patterns/dictionary.txt")).ok());
    let words: Option<Vec<&str>> = list.as_deref().map(|list| list.lines().collect());
    let mut met = true;
    for pattern in ["(a|b)*a(a|b){15}", r"\w{30}"] {
        let name = format!("peer {pattern}");
        met &= !selected(&name) || beside_peer(&name, pattern, || minimal(pattern));
    }
    let window = |n: usize| format!("(a|b)*a(a|b){{{n}}}");
    let mut families = vec![
        ("growth window, small", [window(9), window(12)]),
        ("growth window", [window(12), window(15)]),
        ("growth window, large", [window(15), window(18)]),
        (r"growth \w{n}", [r"\w{3000}".to_owned(), r"\w{30000}".to_owned()]),
        ("growth cycles", ["(a{101})*|(a{97})*".to_owned(), "(a{311})*|(a{313})*".to_owned()]),
    ];
    if let Some(words) = &words {
        let pattern = alternation(words);
        let from_words = || Language::from_words(words).expect("within the limit");
        let cases: [(&str, &dyn Fn() -> Language); 2] = [
            ("peer dictionary, as pattern", &|| minimal(&pattern)),
            ("peer dictionary, as list", &from_words),
        ];
        for (name, ours) in cases {
            met &= !selected(name) || beside_peer(name, &pattern, ours);
        }
        let some: Vec<&str> = words.iter().copied().step_by(16).collect();
        families.push(("growth dictionary", [alternation(&some), pattern]));
    } else {
        println!("skipped the dictionary: there is no corpus");
    }
    for (name, patterns) in &families {
        met &= !selected(name) || growth(name, patterns);
    }
    ExitCode::from(u8::from(!met))
}
