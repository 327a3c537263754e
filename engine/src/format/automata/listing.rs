//! An automaton as plain text, with a line for each transition.
//!
//! ```text
//! dfa
//! alphabet [ab]
//! states even odd
//! start even
//! accept even
//! even -> odd  a
//! ```

use std::collections::HashMap;
use std::fmt;
use std::ops::Range;
use std::str::FromStr;

use super::draw::LabelTexts;
use crate::format::{FileError, FileMessage};
use crate::language::{CharSet, Dfa, LanguageError, Nfa};

/// Whether `text` starts as the listing of an automaton does.
pub fn is_listing(text: &str) -> bool {
    lines(text).next().is_some_and(|line| matches!(line.rest, "nfa" | "dfa"))
}

/// The listing that [`FromStr`] reads back.
impl fmt::Display for Nfa {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut labels = LabelTexts::default();
        let names: Vec<String> = self.states().map(|state| written(self.name(state))).collect();
        writeln!(f, "{}", if self.is_deterministic() { "dfa" } else { "nfa" })?;
        writeln!(f, "alphabet {}", LabelTexts::default().of(Some(&self.alphabet())))?;
        write!(f, "states {}\nstart {}\naccept", names.join(" "), names[self.start()])?;
        let mut accepting = self.states().filter(|&state| self.is_accepting(state));
        accepting.try_for_each(|state| write!(f, " {}", names[state]))?;
        self.transitions().try_for_each(|edge| {
            write!(f, "\n{} -> {}  {}", names[edge.from], names[edge.to], labels.of(edge.label))
        })
    }
}

impl fmt::Display for Dfa {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Nfa::fmt(self, f)
    }
}

/// A name as it is, or between quotes if it could be misread.
fn written(name: &str) -> String {
    let is_odd = |c: char| c.is_whitespace() || c.is_control() || "\"#\u{FFFD}".contains(c);
    if !(name.is_empty() || name == "->" || name.contains(is_odd)) {
        return name.to_owned();
    }
    let escape = |c: char| match c {
        '"' | '\\' => format!("\\{c}"),
        _ if c != ' ' && c != '#' && is_odd(c) => c.escape_unicode().to_string(),
        _ => c.to_string(),
    };
    format!("\"{}\"", name.chars().map(escape).collect::<String>())
}

/// What is left of a line, which ends at the offset `end`.
#[derive(Clone, Copy)]
struct Line<'t> {
    rest: &'t str,
    end: usize,
}

/// A place and a cause.
type Fault = (Range<usize>, String);

/// The lines that are neither blank nor comments, trimmed.
fn lines(text: &str) -> impl Iterator<Item = Line<'_>> {
    let all = text.split_inclusive(['\n', '\r']).scan(0, |offset, line| {
        let end = *offset + line.trim_end().len();
        *offset += line.len();
        Some(Line { rest: line.trim_start_matches('\u{FEFF}').trim(), end })
    });
    all.filter(|line| !line.rest.is_empty() && !line.rest.starts_with('#'))
}

impl Line<'_> {
    fn fault(&self, cause: &str) -> Fault {
        (self.end - self.rest.len()..self.end, cause.to_owned())
    }

    /// Takes `word` off the front, if it stands there.
    fn eat(&mut self, word: &str) -> bool {
        let found = self.rest.split_whitespace().next() == Some(word);
        self.rest = if found { self.rest[word.len()..].trim_start() } else { self.rest };
        found
    }

    fn name(&mut self) -> Result<String, Fault> {
        let Some(mut rest) = self.rest.strip_prefix('"') else {
            let name = self.rest.split_whitespace().next();
            let name = name.ok_or_else(|| self.fault("expected the name of a state"))?;
            self.eat(name);
            return Ok(name.to_owned());
        };
        let mut name = String::new();
        loop {
            let at = rest.find(['"', '\\']).ok_or_else(|| self.fault("unclosed quotes"))?;
            name += &rest[..at];
            let after = &rest[at + 1..];
            if rest[at..].starts_with('"') {
                self.rest = after.trim_start();
                return Ok(name);
            }
            let escaped = match after.strip_prefix("u{").and_then(|hex| hex.split_once('}')) {
                Some((hex, after)) => {
                    u32::from_str_radix(hex, 16).ok().and_then(char::from_u32).zip(Some(after))
                }
                None => after.chars().next().filter(|c| "\"\\".contains(*c)).zip(after.get(1..)),
            };
            let (c, after) =
                escaped.ok_or_else(|| self.fault(r#"expected `\"`, `\\` or `\u{...}`"#))?;
            name.push(c);
            rest = after;
        }
    }

    fn characters(&self) -> Result<CharSet, Fault> {
        match self.rest {
            "" => Err(self.fault("expected a character, a class such as `[a-z]`, or `ε`")),
            pattern => CharSet::parse(pattern).map_err(|error| match error {
                LanguageError::Syntax { message, .. } => {
                    self.fault(message.split(", at column").next().unwrap_or_default())
                }
                other => self.fault(&other.to_string()),
            }),
        }
    }
}

/// Reads the listing that [`Display`](fmt::Display) writes.
///
/// ```
/// # use nerode_engine::language as nerode;
/// let nfa: nerode::Nfa = "nfa\n start p\n accept q\n p -> q  [a-z]\n q -> p  ε".parse()?;
/// assert!(nfa.accepts("word"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
impl FromStr for Nfa {
    type Err = FileError;

    fn from_str(text: &str) -> Result<Nfa, FileError> {
        read(text).map_err(|(span, cause)| FileError::new([FileMessage::error(text, span, cause)]))
    }
}

fn read(text: &str) -> Result<Nfa, Fault> {
    let header = lines(text).next().unwrap_or(Line { rest: "", end: 0 });
    if !is_listing(text) {
        return Err(header.fault("expected a line that says `nfa` or `dfa`"));
    }
    let (mut nfa, mut start, mut labels) = (Nfa::without_states(), None, HashMap::new());
    for mut line in lines(text).skip(1) {
        let (whole, mut ahead) = (line, line);
        if line.rest.contains(char::REPLACEMENT_CHARACTER) {
            return Err(line.fault("this line is not valid UTF-8\nhelp: save the file as UTF-8"));
        }
        let first = ahead.name()?;
        if ahead.eat("->") {
            let (from, to) = (nfa.add_state(&first), nfa.add_state(&ahead.name()?));
            if !matches!(ahead.rest, "ε" | "λ") && !labels.contains_key(ahead.rest) {
                labels.insert(ahead.rest, ahead.characters()?);
            }
            nfa.graph.add_edge(from, labels.get(ahead.rest).cloned(), to);
        } else if line.eat("alphabet") {
            nfa.extend_alphabet(line.characters()?);
        } else if line.eat("start") {
            if start.replace(nfa.add_state(&line.name()?)).is_some() || !line.rest.is_empty() {
                return Err(whole.fault("an automaton has one start state"));
            }
        } else if line.eat("states") || line.eat("accept") {
            while !line.rest.is_empty() {
                let state = nfa.add_state(&line.name()?);
                nfa.graph.accepting[state] |= first == "accept";
            }
        } else {
            return Err(line
                .fault("expected `FROM -> TO LABEL`, `alphabet`, `states`, `start` or `accept`"));
        }
    }
    nfa.graph.start = start.ok_or_else(|| header.fault("the automaton has no `start` line"))?;
    if header.rest == "dfa" {
        let fault = |error| header.fault(&format!("{error}\nhelp: write `nfa` in this line"));
        nfa.check_deterministic().map_err(fault)?;
    }
    Ok(nfa)
}
