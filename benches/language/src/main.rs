//! From a pattern or a word list to its minimal DFA: beside regex-automata, and as the size grows.
//!
//! Words on the command line select the cases whose names hold them. The exit status is 1 if a target
//! is missed.

mod peer;

use std::hint::black_box;
use std::process::ExitCode;
use std::time::{Duration, Instant};

use nerode::Language;
use nerode_bench_harness::{corpus, median, race, selected};

/// How many times as fast as the peer a case has to be.
const SPEED_TARGET: f64 = 5.0;
/// How many times the time ten times the states may take.
const GROWTH_TARGET: f64 = 15.0;

fn minimal(pattern: &str) -> Language {
    let language = Language::new(pattern).expect("a valid pattern");
    language.min_dfa_states().expect("within the limit");
    language
}

fn timed<T>(work: impl FnOnce() -> T) -> (f64, T) {
    let started = Instant::now();
    let result = black_box(work());
    (started.elapsed().as_secs_f64(), result)
}

/// The peer can take seconds, so the two take turns for a fixed time, and once at least.
fn beside_peer(name: &str, pattern: &str, ours: impl Fn() -> Language) -> bool {
    let (started, mut times) = (Instant::now(), [Vec::new(), Vec::new()]);
    let (language, peer) = loop {
        times[0].extend((0..3).map(|_| timed(&ours).0));
        let (time, peer) = timed(|| peer::build(pattern));
        times[1].push(time);
        if started.elapsed() > Duration::from_secs(2) {
            break (ours(), peer);
        }
    };
    peer::assert_same(&language, &peer);
    let [ours, theirs] = times.map(|times| median(&times) * 1e3);
    let states = language.min_dfa_states().expect("it was built");
    println!(
        "{name:<28} {states:>7} states {ours:>9.2} ms, peer {theirs:>9.1} ms {:>8.1}x",
        theirs / ours
    );
    theirs / ours >= SPEED_TARGET
}

/// The time for ten times the states, by the power law through two sizes about that far apart.
fn growth(name: &str, patterns: &[String; 2]) -> bool {
    let states =
        patterns.each_ref().map(|pattern| minimal(pattern).min_dfa_states().expect("it was built"));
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
