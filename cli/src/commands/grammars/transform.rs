//! What `nerode convert` makes of a grammar or a machine.

use nerode_engine::grammar::{Grammar, Production};
use nerode_engine::pda::{Acceptance, Pda};
use nerode_engine::turing::TuringMachine;
use serde_json::{Value, json};

use super::Model;
use crate::commands::languages::{Notation, Target};
use crate::failure::Failure;

/// A form that is not a regular language's.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Change {
    Grammar,
    Textbook,
    Cnf,
    Gnf,
    NoEpsilon,
    NoUnits,
    NoUseless,
    Simplified,
    NoLeftRecursion,
    Pda(Option<Acceptance>),
    Turing,
}

/// The text of `model` after `change`.
pub fn convert(model: &Model, change: Change, target: &Target) -> Result<String, Failure> {
    let grammar = match (change, model) {
        (Change::Turing, Model::Turing(machine)) => return turing(machine, target),
        (Change::Turing, _) => return Err(Failure::new("--to turing needs a Turing machine")),
        (Change::Pda(by), Model::Pda(given)) => return pda(given, by, target),
        (Change::Pda(by), _) => return pda(&model.grammar()?.to_pda(), by, target),
        (Change::Grammar | Change::Textbook, Model::Unrestricted(grammar)) => {
            return match target.notation() {
                Notation::Text => Ok(grammar.to_string()),
                Notation::Jff => Ok(grammar.to_jflap()?),
                _ => Err(Failure::new("an unrestricted grammar is written as text or jff")),
            };
        }
        (Change::Textbook, _) if target.notation() == Notation::Text => {
            return Ok(model.grammar()?.to_textbook()?);
        }
        (Change::Grammar | Change::Textbook, _) => model.grammar()?,
        (Change::Cnf, _) => model.grammar()?.to_cnf()?,
        (Change::Gnf, _) => model.grammar()?.to_gnf()?,
        (Change::NoEpsilon, _) => model.grammar()?.remove_epsilon()?,
        (Change::NoUnits, _) => model.grammar()?.remove_units()?,
        (Change::NoUseless, _) => model.grammar()?.remove_useless(),
        (Change::Simplified, _) => model.grammar()?.simplify()?,
        (Change::NoLeftRecursion, _) => model.grammar()?.remove_left_recursion()?,
    };
    match target.notation() {
        Notation::Text => Ok(grammar.to_string()),
        Notation::Json => Ok(grammar_as_json(&grammar)),
        Notation::Jff => Ok(grammar.to_jflap()?),
        _ => Err(Failure::new(
            "a grammar cannot be drawn\nhelp: use --to pda, or draw a tree with `nerode parse`",
        )),
    }
}

/// `fields` with the list `items` after them, which is written one item at a time.
fn object(fields: Value, key: &str, items: impl Iterator<Item = Value>) -> String {
    let (fields, items) =
        (fields.to_string(), items.map(|item| item.to_string()).collect::<Vec<_>>());
    format!("{},\"{key}\":[{}]}}\n", &fields[..fields.len() - 1], items.join(","))
}

fn grammar_as_json(grammar: &Grammar) -> String {
    let production = |rule: &Production| {
        let body = rule.body().iter().map(|&symbol| {
            let kind = if symbol.variable().is_some() { "variable" } else { "terminal" };
            json!({ kind: grammar.name(symbol) })
        });
        json!({ "head": grammar.name(rule.head()), "body": body.collect::<Value>() })
    };
    let start = json!({ "start": grammar.name(grammar.start()) });
    object(start, "productions", grammar.productions().iter().map(production))
}

fn states<'a>(all: impl Iterator<Item = (&'a str, bool)> + Clone, start: &str) -> Value {
    let accepting: Value =
        all.clone().filter_map(|(name, accepts)| accepts.then_some(name)).collect();
    json!({ "states": all.map(|(name, _)| name).collect::<Value>(), "start": start, "accepting": accepting })
}

fn pda(given: &Pda, acceptance: Option<Acceptance>, target: &Target) -> Result<String, Failure> {
    let pda = given.converted(acceptance.unwrap_or(given.acceptance()));
    match target.notation() {
        Notation::Text => Ok(pda.to_string()),
        Notation::Jff => Ok(pda.to_jflap()?),
        Notation::Json => {
            let mut fields = states(
                pda.states().map(|it| (pda.name(it), pda.is_accepting(it))),
                pda.name(pda.start()),
            );
            fields["stack"] = json!(pda.stack_start());
            fields["empty_stack"] = json!(pda.acceptance() == Acceptance::EmptyStack);
            let transitions = pda.transitions().map(|it| {
                let (from, to) = (pda.name(it.from()), pda.name(it.to()));
                json!({ "from": from, "read": it.read(), "pop": it.pop(), "push": it.push(), "to": to })
            });
            Ok(object(fields, "transitions", transitions))
        }
        _ => target.drawing(&pda.diagram()),
    }
}

fn turing(machine: &TuringMachine, target: &Target) -> Result<String, Failure> {
    match target.notation() {
        Notation::Text => Ok(machine.to_string()),
        Notation::Jff => Ok(machine.to_jflap()?),
        Notation::Json => {
            let all = machine.states().map(|it| (machine.name(it), machine.is_accepting(it)));
            let transitions = machine.transitions().iter().map(|it| {
                let actions = it.actions.iter().map(|(read, write, direction)| {
                    json!({ "read": read, "write": write, "move": direction.to_string() })
                });
                let (from, to) = (machine.name(it.from), machine.name(it.to));
                json!({ "from": from, "tapes": actions.collect::<Value>(), "to": to })
            });
            Ok(object(states(all, machine.name(machine.start())), "transitions", transitions))
        }
        _ => target.drawing(&machine.diagram()),
    }
}
