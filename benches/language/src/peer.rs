//! regex-automata's minimal DFA, and the proof that it has the same language as ours.

use std::collections::HashSet;
use std::io::{self, Write};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use nerode::Language;
use regex_automata::dfa::{Automaton, StartKind, dense};
use regex_automata::util::primitives::StateID;
use regex_automata::util::start;
use regex_automata::{Anchored, MatchKind};

pub type Peer = dense::DFA<Vec<u32>>;

/// Only the anchored start, every match, and no acceleration: the least work for the same language.
pub fn build(pattern: &str, minimize: bool) -> Peer {
    let config = dense::Config::new().minimize(minimize).accelerate(false);
    let config = config.start_kind(StartKind::Anchored).match_kind(MatchKind::All);
    dense::Builder::new().configure(config).build(pattern).expect("the peer has no limit")
}

/// The argument that makes this program time the peer on the pattern of its standard input.
const SERVE: &str = "--time-peer";

/// The seconds that the peer takes to its minimal DFA, or `None` if that is more than `patience`.
/// It works in a process of its own, so that it can be stopped.
pub fn time(pattern: &str, patience: Duration) -> Option<f64> {
    let run = || -> io::Result<Option<f64>> {
        let mut command = Command::new(std::env::current_exe()?);
        let mut child = command.arg(SERVE).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
        child.stdin.take().expect("it is piped").write_all(pattern.as_bytes())?;
        let started = Instant::now();
        while child.try_wait()?.is_none() {
            if started.elapsed() > patience {
                return child.kill().and_then(|()| child.wait()).map(|_| None);
            }
            std::thread::sleep(Duration::from_millis(20));
        }
        let seconds = io::read_to_string(child.stdout.take().expect("it is piped"))?;
        Ok(Some(seconds.parse().expect("the peer's time")))
    };
    run().expect("the benchmark can run itself")
}

/// Does the work of [`time`], if this process was started for that.
pub fn serve() -> bool {
    let is_wanted = std::env::args().any(|word| word == SERVE);
    if is_wanted {
        let pattern = io::read_to_string(io::stdin()).expect("a pattern");
        let started = Instant::now();
        std::hint::black_box(build(&pattern, true));
        print!("{}", started.elapsed().as_secs_f64());
    }
    is_wanted
}

/// Walks the product of the two DFAs, and panics at a pair of states that disagree. It tries each
/// character at which one of our labels begins or ends, and those beside it.
pub fn assert_same(language: &Language, peer: &Peer) {
    let dfa = language.to_dfa().expect("it was built before");
    let labels: HashSet<_> = dfa.transitions().filter_map(|edge| edge.label).collect();
    let ends =
        labels.iter().flat_map(|label| label.ranges()).flat_map(|run| [*run.start(), *run.end()]);
    let beside = ends.map(u32::from).flat_map(|end| end.saturating_sub(1)..=end + 1);
    let probes: HashSet<char> = beside.filter_map(char::from_u32).collect();

    let anchored = start::Config::new().anchored(Anchored::Yes);
    let first = (Some(dfa.start()), peer.start_state(&anchored).expect("it has this start"));
    let mut seen: HashSet<(Option<usize>, StateID)> = HashSet::from([first]);
    let mut pending = vec![first];
    while let Some((ours, theirs)) = pending.pop() {
        let accepts = ours.is_some_and(|state| dfa.is_accepting(state));
        assert_eq!(accepts, peer.is_match_state(peer.next_eoi_state(theirs)), "the DFAs differ");
        for &c in &probes {
            let step = |state, byte| peer.next_state(state, byte);
            let theirs = c.encode_utf8(&mut [0; 4]).bytes().fold(theirs, step);
            let next = (ours.and_then(|state| dfa.next(state, c)), theirs);
            pending.extend(seen.insert(next).then_some(next));
        }
    }
}
