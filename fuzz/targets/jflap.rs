//! The JFLAP readers, and what is made from a file that one of them accepts.

#![no_main]

mod models;

use nerode::grammar::UnrestrictedGrammar;
use nerode::{Grammar, Nfa, Pda, TuringMachine};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let _ = Nfa::from_jflap(bytes).map(|(nfa, _)| models::automaton(nfa));
    let _ = Pda::from_jflap(bytes).map(|(pda, _)| models::pda(pda));
    let _ = TuringMachine::from_jflap(bytes).map(|(machine, _)| models::turing(machine));
    let _ = Grammar::from_jflap(bytes).map(|(grammar, _)| models::grammar(&grammar));
    let _ = UnrestrictedGrammar::from_jflap(bytes).map(|(it, _)| models::unrestricted(it));
});
