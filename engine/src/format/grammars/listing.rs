//! Pushdown automata and Turing machines as plain text, with a line for each transition.
//!
//! ```text
//! pda                         turing
//! start p                     start scan
//! accept q                    accept done
//! p -> p: a, Z -> AZ          scan -> done: □ -> 1, S
//! ```

use std::collections::BTreeSet;
use std::fmt;
use std::str::FromStr;
use std::sync::Arc;

use super::words::{self, Line, Word, lines};
use crate::format::{FileError, NrdFile};
use crate::grammar::GrammarLimits;
use crate::grammar::draft::Draft;
use crate::names::Names;
use crate::pda::{Acceptance, Move, Pda};
use crate::turing::{Direction, TAPE_LIMIT, TuringMachine, TuringTransition};

fn begins_with(text: &str, kind: &str) -> bool {
    lines(text).next().is_some_and(|mut line| line.keyword(kind) && line.is_at_end())
}

/// Whether `text` starts as the listing of a pushdown automaton does.
pub fn is_pda_listing(text: &str) -> bool {
    begins_with(text, "pda")
}

/// Whether `text` starts as the listing of a Turing machine does.
pub fn is_turing_listing(text: &str) -> bool {
    begins_with(text, "turing")
}

fn write_states(
    f: &mut fmt::Formatter<'_>,
    names: &Names,
    start: u32,
    accepting: &BTreeSet<u32>,
) -> fmt::Result {
    f.write_str("states")?;
    names.all().try_for_each(|name| write!(f, " {}", words::state(name)))?;
    write!(f, "\nstart {}\naccept", words::state(names.name(start)))?;
    accepting.iter().try_for_each(|&state| write!(f, " {}", words::state(names.name(state))))?;
    writeln!(f)
}

/// What the listings of both kinds say about states.
#[derive(Default)]
struct States {
    names: Names,
    start: Option<u32>,
    accepting: BTreeSet<u32>,
}

impl States {
    /// Reads the lines of `text`. Each that is not about states alone goes to `option`, which tells
    /// whether it knows it, and failing that to `transition`, after its two states.
    fn read<T>(
        (text, kind): (&str, &str),
        machine: &mut T,
        option: impl Fn(&mut T, &mut Line<'_>) -> Result<bool, FileError>,
        transition: impl Fn(&mut T, [u32; 2], &mut Line<'_>) -> Result<(), FileError>,
    ) -> Result<(Names, u32, BTreeSet<u32>), FileError> {
        let (mut states, mut lines) = (States::default(), lines(text));
        let fail =
            |cause: String| FileError::new([crate::format::FileMessage::error(text, 0..0, cause)]);
        lines
            .next()
            .filter(|_| begins_with(text, kind))
            .ok_or_else(|| fail(format!("expected `{kind}` first")))?;
        for mut line in lines {
            let is_accept = line.keyword("accept");
            if is_accept || line.keyword("states") {
                while !line.is_at_end() {
                    let state = states.names.intern(&line.state()?);
                    states.accepting.extend(is_accept.then_some(state));
                }
            } else if line.keyword("start") {
                if states.start.is_some() {
                    return Err(line.error("a second start state"));
                }
                states.start = Some(states.names.intern(&line.state()?));
            } else if !option(machine, &mut line)? {
                let from = states.names.intern(&line.state()?);
                line.expect("->")?;
                let to = states.names.intern(&line.state()?);
                line.expect(":")?;
                transition(machine, [from, to], &mut line)?;
            }
            line.end()?;
        }
        let start = states.start.ok_or_else(|| fail("no line says `start STATE`".to_owned()))?;
        Ok((states.names, start, states.accepting))
    }
}

/// The listing that [`FromStr`] reads back.
impl fmt::Display for Pda {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let or_epsilon = |words: Vec<String>| {
            let gap = if words.iter().all(|word| word.chars().count() == 1) { "" } else { " " };
            if words.is_empty() { "ε".to_owned() } else { words.join(gap) }
        };
        let stack = |symbols: &[u32]| {
            or_epsilon(symbols.iter().map(|&it| words::symbol(self.symbols.name(it))).collect())
        };
        write!(f, "pda\n{}", self.alphabet.lexicon.source)?;
        write_states(f, &self.states, self.start, &self.accepting)?;
        writeln!(f, "stack {}", stack(&[0]))?;
        if self.acceptance() == Acceptance::EmptyStack {
            writeln!(f, "empty-stack")?;
        }
        self.moves.iter().try_for_each(|step| {
            let terminals = step.read.iter().map(|it| &self.alphabet.terminals[it.index()]);
            let read = terminals.map(|it| {
                if it.is_literal { words::symbol(&it.name) } else { format!("<{}>", it.name) }
            });
            let [from, to] =
                [step.from, step.to].map(|state| words::state(self.states.name(state)));
            writeln!(
                f,
                "{from} -> {to}: {}, {} -> {}",
                or_epsilon(read.collect()),
                stack(&step.pop),
                stack(&step.push)
            )
        })
    }
}

/// Reads the listing that [`Display`](fmt::Display) writes.
impl FromStr for Pda {
    type Err = FileError;

    fn from_str(text: &str) -> Result<Pda, FileError> {
        // The lines about tokens and all the others are read apart, each in its own place.
        let (mut tokens, mut others, mut goes_on) = (String::new(), String::new(), false);
        for line in text.split_inclusive('\n') {
            let is_directive = goes_on || line.trim_start().starts_with('%');
            goes_on = is_directive && line.trim_end().ends_with('\\');
            let blank = " ".repeat(line.len() - 1) + if line.ends_with('\n') { "\n" } else { " " };
            tokens += if is_directive { line } else { &blank };
            others += if is_directive { &blank } else { line };
        }
        let file = NrdFile::parse(&tokens)?;
        if !file.spec().rules().is_empty() {
            file.lexer()?;
        }
        let limits = GrammarLimits::new();
        let mut pda = Pda::blank(Draft::new(Arc::new(file.lexicon()), limits), limits);
        let option = |pda: &mut Pda, line: &mut Line<'_>| {
            if line.keyword("empty-stack") {
                pda.set_acceptance(Acceptance::EmptyStack);
            } else if line.keyword("stack") {
                let start = *line;
                match &line.symbols()?[..] {
                    [first] if pda.symbols.len() == 0 => pda.symbols.intern(&first.text),
                    _ => {
                        return Err(
                            start.error("`stack` takes one symbol, once, before the transitions")
                        );
                    }
                };
            } else {
                return Ok(false);
            }
            Ok(true)
        };
        let states = States::read((&others, "pda"), &mut pda, option, read_move)?;
        (pda.states, pda.start, pda.accepting) = states;
        start_stack(&mut pda);
        Ok(pda)
    }
}

/// Makes the stack start as `Z`, unless a line has said otherwise.
fn start_stack(pda: &mut Pda) {
    if pda.symbols.len() == 0 {
        pda.symbols.intern("Z");
    }
}

fn read_move(pda: &mut Pda, [from, to]: [u32; 2], line: &mut Line<'_>) -> Result<(), FileError> {
    start_stack(pda);
    let (start, read) = (*line, line.symbols()?);
    if let Some(unknown) =
        read.iter().find(|it| it.is_name && !pda.alphabet.lexicon.declares(&it.text))
    {
        return Err(start.error(format!("no `%token` is called `{}`", unknown.text)));
    }
    let read = read.iter().map(|it| pda.alphabet.terminal(&it.text, !it.is_name)).collect();
    let mut after = |mark: &str| -> Result<Vec<u32>, FileError> {
        line.expect(mark)?;
        Ok(line.symbols()?.iter().map(|it| pda.symbols.intern(&it.text)).collect())
    };
    let (pop, push) = (after(",")?, after("->")?);
    pda.moves.push(Move { from, read, pop, push, to });
    Ok(())
}

/// The listing that [`FromStr`] reads back.
impl fmt::Display for TuringMachine {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(
            f,
            "turing\ntapes {}{}",
            self.tape_count(),
            if self.is_bounded { "\nbounded" } else { "" }
        )?;
        write_states(f, &self.states, self.start as u32, &self.accepting)?;
        self.transitions.iter().try_for_each(|step| {
            let action = |&(read, write, direction): &(char, char, Direction)| {
                let [read, write] = [read, write].map(|c| words::symbol(&c.to_string()));
                format!("{read} -> {write}, {direction}")
            };
            let [from, to] = [step.from, step.to].map(|state| words::state(self.name(state)));
            writeln!(
                f,
                "{from} -> {to}: {}",
                step.actions.iter().map(action).collect::<Vec<_>>().join(" | ")
            )
        })
    }
}

/// Reads the listing that [`Display`](fmt::Display) writes.
impl FromStr for TuringMachine {
    type Err = FileError;

    fn from_str(text: &str) -> Result<TuringMachine, FileError> {
        let option = |machine: &mut TuringMachine, line: &mut Line<'_>| {
            if line.keyword("bounded") {
                machine.set_bounded(true);
            } else if line.keyword("tapes") {
                let (start, count) = (*line, line.state()?.parse().ok());
                let count = count.filter(|count| {
                    (1..=TAPE_LIMIT).contains(count) && machine.transitions.is_empty()
                });
                let cause = format!(
                    "`tapes` takes a number from 1 to {TAPE_LIMIT}, before the transitions"
                );
                machine.tapes = count.ok_or_else(|| start.error(cause))?;
            } else {
                return Ok(false);
            }
            Ok(true)
        };
        let mut machine = TuringMachine::new("", 1);
        let (states, start, accepting) =
            States::read((text, "turing"), &mut machine, option, read_actions)?;
        (machine.states, machine.start, machine.accepting) = (states, start as usize, accepting);
        Ok(machine)
    }
}

fn read_actions(
    machine: &mut TuringMachine,
    [from, to]: [u32; 2],
    line: &mut Line<'_>,
) -> Result<(), FileError> {
    let mut actions = Vec::new();
    while actions.len() < machine.tapes {
        if !actions.is_empty() {
            line.expect("|")?;
        }
        let mut cell = |mark: &str| {
            let start = *line;
            let symbol = match &line.symbols()?[..] {
                [] => Some(TuringMachine::BLANK),
                [Word { text, .. }] => text.parse().ok(),
                _ => None,
            };
            line.expect(mark)?;
            symbol.ok_or_else(|| start.error("expected one character, or nothing for the blank"))
        };
        let (read, write) = (cell("->")?, cell(",")?);
        let directions = [Direction::Left, Direction::Right, Direction::Stay];
        let direction = directions.into_iter().find(|it| line.eat(&it.to_string()));
        actions.push((
            read,
            write,
            direction.ok_or_else(|| line.error("expected `L`, `R` or `S`"))?,
        ));
    }
    machine.transitions.push(TuringTransition { from: from as usize, actions, to: to as usize });
    Ok(())
}
