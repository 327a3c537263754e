//! Pushdown automata and Turing machines.

use nerode::machine::Direction::{Left, Right, Stay};
use nerode::{GrammarLimits, Pda, TuringMachine, Verdict};

use crate::{json, strings, textbook};

const BLANK: char = TuringMachine::BLANK;

/// Each transition is `from read pop push to`, with `-` for ε. The state `f` accepts.
fn pda(transitions: &[&str]) -> Pda {
    let mut pda = Pda::new("p");
    for transition in transitions {
        let parts: Vec<&str> = transition.split(' ').map(|part| part.trim_matches('-')).collect();
        pda.add_transition(parts[0], parts[1], parts[2], parts[3], parts[4]);
    }
    pda.accept("f");
    pda
}

#[test]
fn a_run_is_a_trace_and_a_clash_is_named() {
    let palindromes =
        pda(&["p a - a p", "p b - b p", "p - - - q", "q a a - q", "q b b - q", "q - Z - f"]);
    let run = palindromes.run("abba").unwrap().unwrap();
    let trace: Vec<String> = run.configurations().map(|it| it.to_string()).collect();
    assert_eq!(
        trace.join(" "),
        "(p, abba, Z) (p, bba, aZ) (p, ba, baZ) (q, ba, baZ) (q, a, aZ) (q, ε, Z) (f, ε, ε)"
    );
    assert_eq!(
        palindromes.clash().unwrap().map(|it| it.to_string()),
        ["p -> p: a, ε → a", "p -> q: ε, ε → ε"]
    );
    assert!(palindromes.run("abab").unwrap().is_none() && !palindromes.accepts("ax").unwrap());
}

#[test]
fn a_deterministic_run_needs_no_chart() {
    let mut counter = pda(&["p a - A p", "p b A - q", "q b A - q", "q - Z - f"]);
    assert!(counter.set_limits(GrammarLimits::new().size(0).steps(0)).is_deterministic());
    let text = "a".repeat(50_000) + &"b".repeat(50_000);
    assert_eq!(counter.run(&text).unwrap().unwrap().transitions().len(), 100_001);
    assert!(!counter.accepts(&text[1..]).unwrap());
}

#[test]
fn epsilon_loops_that_grow_the_stack_end() {
    let endless = pda(&["p - - X p"]);
    assert!(endless.is_deterministic() && !endless.accepts("").unwrap());
    let guessing = pda(&["p - - X p", "p - - - q", "q a XX - q", "q - Z - f"]);
    assert_eq!(guessing.run("aaa").unwrap().unwrap().transitions().len(), 11);
    assert!(!guessing.accepts("ab").unwrap());
    assert!(textbook("S -> SS | Sa | λ").to_pda().accepts("aaa").unwrap());
}

#[test]
fn the_automaton_of_a_grammar_reads_its_tokens() {
    let pda = json().to_pda();
    assert!(pda.accepts(r#"{"a": [1, 22]}"#).unwrap() && !pda.accepts("[1 2]").unwrap());
    assert_eq!(
        pda.run("[ 12 ]").unwrap().unwrap().configurations().next().unwrap().unread,
        ["[", "Number", "]"]
    );
}

#[test]
fn two_tapes_compare_counts() {
    let mut machine = TuringMachine::new("copy", 2);
    machine
        .add_transition("copy", &[('a', 'a', Right), (BLANK, 'x', Right)], "copy")
        .add_transition("copy", &[('b', 'b', Stay), (BLANK, BLANK, Left)], "match")
        .add_transition("match", &[('b', 'B', Right), ('x', BLANK, Left)], "match")
        .add_transition("match", &[(BLANK, BLANK, Stay), (BLANK, BLANK, Stay)], "yes")
        .accept("yes");
    let saved = TuringMachine::from_jflap(machine.to_jflap().unwrap().as_bytes()).unwrap().0;
    assert!(machine.is_deterministic() && saved.to_string() == machine.to_string());
    let accepted: Vec<_> = strings("ab", 6)
        .into_iter()
        .filter(|it| saved.run(it).verdict() == Verdict::Accepted)
        .collect();
    assert_eq!(accepted, ["ab", "aabb", "aaabbb"]);
    let run = machine.run("ab");
    let trace: Vec<String> = run.configurations().map(|it| it.to_string()).collect();
    assert_eq!(
        trace,
        [
            "copy: [a]b [□]",
            "copy: a[b] x[□]",
            "match: a[b] [x]",
            "match: aB[□] [□]",
            "yes: aB[□] [□]"
        ]
    );
    assert_eq!((run.last().tapes[0].contents(), run.last().tapes[1].head()), ("aB".to_owned(), -1));
}

#[test]
fn choices_are_explored_fairly() {
    let mut machine = TuringMachine::new("scan", 1);
    machine
        .add_transition("scan", &[('a', 'a', Left)], "flee")
        .add_transition("flee", &[(BLANK, 'x', Left)], "flee")
        .add_transition("scan", &[('a', 'a', Right)], "scan")
        .add_transition("scan", &[('b', 'c', Stay)], "yes")
        .accept("yes")
        .set_step_limit(10_000);
    let run = machine.run("aaab");
    assert_eq!(
        (run.verdict(), run.move_count(), run.last().to_string()),
        (Verdict::Accepted, 4, "yes: aaa[c]".into())
    );
    assert_eq!(run.configurations().last().as_ref(), Some(run.last()));
    assert_eq!(
        [machine.run("aa").verdict(), machine.run("c").verdict()],
        [Verdict::Undecided, Verdict::Rejected]
    );
    assert_eq!(machine.set_bounded(true).run("aa").verdict(), Verdict::Rejected);
}

#[test]
fn the_step_limit_leaves_it_undecided_and_a_bound_decides() {
    let mut machine = TuringMachine::new("right", 1);
    machine
        .add_transition("right", &[('a', 'a', Right)], "right")
        .add_transition("right", &[(BLANK, BLANK, Left)], "left")
        .add_transition("left", &[('a', 'a', Left)], "left")
        .add_transition("left", &[(BLANK, BLANK, Right)], "right")
        .add_transition("right", &[('b', 'b', Stay)], "yes")
        .accept("yes");
    assert_eq!(machine.set_step_limit(3).run("aab").verdict(), Verdict::Accepted);
    assert_eq!(machine.set_step_limit(2).run("aab").verdict(), Verdict::Undecided);
    assert_eq!(machine.set_step_limit(1000).run("aaa").verdict(), Verdict::Undecided);
    assert_eq!(machine.set_bounded(true).run("aaa").verdict(), Verdict::Rejected);
    assert_eq!(machine.run("aab").verdict(), Verdict::Accepted);
}

#[test]
fn a_deterministic_run_may_do_much_for_each_terminal() {
    let mut pushing = pda(&[&format!("p a - {} p", "A".repeat(300))]);
    let mut circling = pda(&["p a - - 1", "70 - - - p"]);
    for state in 1..70 {
        circling.add_transition(&state.to_string(), "", "", "", &(state + 1).to_string());
    }
    for pda in [&mut pushing, &mut circling] {
        pda.accept("p").set_limits(GrammarLimits::new().size(0).steps(0));
        assert!(pda.accepts(&"a".repeat(1000)).unwrap());
    }
}

#[test]
fn a_clash_is_found_exactly_where_some_pair_of_moves_has_one() {
    let (mut random, texts) = (fastrand::Rng::with_seed(1), strings("ab", 3));
    let overlap = |a: &str, b: &str| a.starts_with(b) || b.starts_with(a);
    for _ in 0..3000 {
        let mut pick = || &texts[random.usize(..texts.len())][..];
        let (moves, mut pda) = ([(); 5].map(|()| (pick(), pick())), Pda::new("p"));
        for (read, pop) in moves {
            pda.add_transition("p", read, pop, "", "p");
        }
        let clash =
            |a: &(&str, &str), b: &(&str, &str)| a != b && overlap(a.0, b.0) && overlap(a.1, b.1);
        let has_clash = moves.iter().any(|a| moves.iter().any(|b| clash(a, b)));
        assert_eq!(pda.is_deterministic(), !has_clash, "{moves:?}");
        if let Some(pair) = pda.clash() {
            let [a, b] = pair.map(|it| (it.read().concat(), it.pop().concat()));
            assert!(clash(&(&a.0, &a.1), &(&b.0, &b.1)), "{moves:?}");
        }
    }
}

#[test]
fn a_trace_has_the_moves_before_the_first_choice_and_after_it() {
    let moves = "p -> p: 1 -> 0, R\np -> lost: -> a, S\np -> q: -> b, R\nq -> done: -> c, S";
    let machine: TuringMachine = format!("turing\nstart p\naccept done\n{moves}").parse().unwrap();
    let run = machine.run("11");
    let trace: Vec<_> = run.configurations().map(|at| at.to_string()).collect();
    assert_eq!(trace, ["p: [1]1", "p: 0[1]", "p: 00[□]", "q: 00b[□]", "done: 00b[c]"]);
    assert_eq!(run.move_count(), 4);
}
