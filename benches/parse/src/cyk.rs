//! CYK on a thousand tokens, beside the textbook's three loops.

use std::hint::black_box;
use std::time::Duration;

use nerode::grammar::Symbol;
use nerode::{Algorithm, Grammar, Parser};
use nerode_bench_harness::race;

const TOKENS: usize = 1000;

/// The table of a grammar in Chomsky normal form: by start and end, a bit for each variable.
fn triple_loop(grammar: &Grammar, text: &str) -> Vec<Vec<u32>> {
    let (len, mut pairs) = (text.len(), Vec::new());
    // The table is kept both ways round, so that the inner loop reads memory in order.
    let (mut by_start, mut by_end) =
        (vec![vec![0_u32; len + 1]; len + 1], vec![vec![0_u32; len + 1]; len + 1]);
    for rule in grammar.productions() {
        let head = 1 << rule.head().index();
        if let [Symbol::Variable(left), Symbol::Variable(right)] = *rule.body() {
            pairs.push((head, 1 << left.index(), 1 << right.index()));
            continue;
        }
        for (at, _) in text.match_indices(grammar.name(rule.body()[0])) {
            by_start[at][at + 1] |= head;
            by_end[at + 1][at] |= head;
        }
    }
    for width in 2..=len {
        for (start, end) in (0..=len - width).map(|start| (start, start + width)) {
            let mut cell = 0;
            for (lefts, rights) in
                by_start[start][start + 1..end].iter().zip(&by_end[end][start + 1..end])
            {
                for &(head, left, right) in &pairs {
                    if lefts & left != 0 && rights & right != 0 {
                        cell |= head;
                    }
                }
            }
            (by_start[start][end], by_end[end][start]) = (cell, cell);
        }
    }
    by_start
}

pub fn run() {
    println!("\n| grammar | three loops, ms | CYK with its tree, ms | ratio |\n|---|--:|--:|--:|");
    for rules in ["S -> SS | a", "E -> E+E | E*E | (E) | -E | n", "S -> SS | aSb | bSa | ab | ba"] {
        let grammar = Grammar::from_textbook(rules).unwrap();
        let (normal, text) =
            (grammar.to_cnf().unwrap(), grammar.samples(TOKENS, 1).unwrap().next().unwrap());
        let parser = Parser::with_algorithm(&grammar, Algorithm::Cyk).unwrap();
        let (theirs, ours) = (triple_loop(&normal, &text), parser.cyk_table(&text).unwrap());
        for (start, row) in theirs.iter().enumerate() {
            for (end, cell) in row.iter().enumerate() {
                assert_eq!(
                    cell >> normal.start().index() & 1 == 1,
                    !ours.cell(start, end).is_empty()
                );
            }
        }
        let times = race(
            &mut [&mut || _ = black_box(triple_loop(&normal, &text)), &mut || {
                _ = black_box(parser.parse(&text).unwrap())
            }],
            Duration::from_secs(1),
        );
        let rules = rules.replace('|', "\\|");
        println!(
            "| `{rules}` | {:.0} | {:.1} | {:.0} |",
            times[0] * 1e3,
            times[1] * 1e3,
            times[0] / times[1]
        );
    }
}
