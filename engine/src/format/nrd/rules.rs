//! The lines of a `.nrd` file that are rules of a grammar, as they are written.

use std::ops::Range;

use super::reader::{Mistake, Read, Reader};

/// How deep parentheses may nest. It bounds every recursion over a [`Production`].
const NESTING_LIMIT: usize = 100;

/// A name, or a quoted literal.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Symbol {
    /// The name, or the literal's text.
    pub text: String,
    /// Whether it was quoted.
    pub is_literal: bool,
    /// Its place in the file.
    pub span: Range<usize>,
}

/// One of `?`, `*` and `+`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Repeat {
    /// `?`
    Optional,
    /// `*`
    Any,
    /// `+`
    Some,
}

/// A symbol, or alternatives in parentheses.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Term {
    /// A symbol.
    Symbol(Symbol),
    /// Alternatives in parentheses.
    Group(Vec<Alternative>),
}

/// A term, and how often it comes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Item {
    /// What is repeated.
    pub term: Term,
    /// `None` for once.
    pub repeat: Option<Repeat>,
}

/// What stands between two bars.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Alternative {
    /// Empty for ε.
    pub items: Vec<Item>,
    /// The symbol after `%prec`.
    pub precedence: Option<Symbol>,
    /// Its place in the file.
    pub span: Range<usize>,
}

/// `name -> alternatives`, with the lines that go on from it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Production {
    /// The name before the arrow.
    pub name: Symbol,
    /// What it derives.
    pub alternatives: Vec<Alternative>,
}

/// How operators of one precedence group.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Associativity {
    /// `%left`
    Left,
    /// `%right`
    Right,
    /// `%nonassoc`
    None,
}

/// A line of operators with one precedence.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Precedence {
    /// How they group.
    pub associativity: Associativity,
    /// The operators.
    pub symbols: Vec<Symbol>,
}

/// Reads a rule, or a line that starts with a bar and adds to the last one.
pub(super) fn read(reader: &mut Reader<'_>, productions: &mut Vec<Production>) -> Read<()> {
    let start = reader.position();
    if !reader.eat("|") {
        let name = reader.name()?.ok_or_else(|| {
            reader.expected("a rule such as `name -> symbols`, or a `%` directive")
        })?;
        let name = Symbol { text: name.to_owned(), is_literal: false, span: reader.since(start) };
        productions.push(Production { name, alternatives: Vec::new() });
        if !["->", "→", "::="].into_iter().any(|arrow| reader.eat(arrow)) {
            return Err(reader.expected("`->`"));
        }
    }
    let orphan =
        || Mistake { span: start..start + 1, text: "no rule comes before this `|`".to_owned() };
    productions.last_mut().ok_or_else(orphan)?.alternatives.extend(alternatives(reader, 0)?);
    Ok(())
}

pub(super) fn precedence(
    reader: &mut Reader<'_>,
    associativity: Associativity,
) -> Read<Precedence> {
    let mut symbols = Vec::new();
    while symbols.is_empty() || reader.peek().is_some() {
        symbols.push(symbol(reader)?.ok_or_else(|| reader.expected("a token"))?);
    }
    Ok(Precedence { associativity, symbols })
}

fn symbol(reader: &mut Reader<'_>) -> Read<Option<Symbol>> {
    let start = reader.position();
    let is_literal = matches!(reader.peek(), Some('"' | '\''));
    let text =
        if is_literal { Some(reader.quoted()?.text()) } else { reader.name()?.map(str::to_owned) };
    Ok(text.map(|text| Symbol { text, is_literal, span: reader.since(start) }))
}

fn alternatives(reader: &mut Reader<'_>, depth: usize) -> Read<Vec<Alternative>> {
    let mut alternatives = Vec::new();
    while alternatives.is_empty() || reader.eat("|") {
        let start = reader.position();
        let mut items = Vec::new();
        while let Some(term) = term(reader, depth)? {
            let repeats = [("?", Repeat::Optional), ("*", Repeat::Any), ("+", Repeat::Some)];
            let repeat =
                repeats.into_iter().find(|(mark, _)| reader.eat(mark)).map(|(_, repeat)| repeat);
            let is_epsilon = matches!(&term, Term::Symbol(symbol) if symbol.text.is_empty()
                || (!symbol.is_literal && symbol.span.len() == 2 && matches!(&symbol.text[..], "ε" | "λ" | "ϵ")));
            items.extend((!is_epsilon).then_some(Item { term, repeat }));
        }
        let precedence = match reader.eat("%prec") {
            true => Some(symbol(reader)?.ok_or_else(|| reader.expected("a token after `%prec`"))?),
            false => None,
        };
        alternatives.push(Alternative { items, precedence, span: reader.since(start) });
    }
    match reader.peek() {
        Some(c) if c != ')' || depth == 0 => Err(reader.expected("a name, a \"literal\" or `|`")),
        _ => Ok(alternatives),
    }
}

fn term(reader: &mut Reader<'_>, depth: usize) -> Read<Option<Term>> {
    let start = reader.position();
    if !reader.eat("(") {
        return Ok(symbol(reader)?.map(Term::Symbol));
    }
    if depth == NESTING_LIMIT {
        let text = format!("parentheses nest deeper than the limit of {NESTING_LIMIT}");
        return Err(Mistake { span: start..start + 1, text });
    }
    let group = alternatives(reader, depth + 1)?;
    reader.expect(")").map(|()| Some(Term::Group(group)))
}
