//! Writes the states of a mode as code.
//!
//! The code only handles scans that stop in a state that matches. For anything else (a fall back, an
//! error, a character that has to be decoded, a state that was left out) it returns `UNSURE`, and the
//! tables read the token again. So it can be cut off anywhere, and its size has a bound.
//!
//! Rust has no `goto`. A cycle becomes nested labelled loops, and a state with several ways in becomes
//! a function. Calls only go forward between cycles, so the stack's depth does not depend on the text.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Write;

use nerode_engine::dfa::{DEAD, StateId};
use nerode_engine::lexer::{ByteSet, Ending, View};
use nerode_engine::simd::Run;

use super::data;

/// The most states of a mode that get code.
const STATE_LIMIT: usize = 250;
/// The most states written into one function, copies included, and how deep they may nest.
const FUNCTION_LIMIT: usize = 40;
const NESTING_LIMIT: usize = 12;
/// The nesting from which a state outside a cycle gets a function of its own.
const INLINE_LIMIT: usize = 3;
const UNSURE: &str = "(UNSURE, at)";

/// A state's bytes by target, where `None` is a target that the byte alone does not settle.
type Edges = BTreeMap<Option<StateId>, ByteSet>;

/// `fn nerode_direct_{mode}`. It leaves out the keywords that start with one of `hashed`.
pub(super) fn function(view: &View<'_>, mode: usize, hashed: ByteSet) -> String {
    let first = |byte| {
        let is_keyword = |&state: &StateId| hashed.contains(byte) && view.run(state).is_none();
        view.first(mode, byte).filter(|state| !is_keyword(state))
    };
    let firsts = edges(&std::array::from_fn(|byte| first(byte as u8)));
    let mut writer = Writer::new(view, &firsts);
    let mut items = String::new();
    let mut arms = String::new();

    let is_single = |state: &StateId| writer.edges.get(state).is_some_and(Edges::is_empty);
    let single = |byte| match first(byte).filter(is_single).map(|state| view.ending(state)) {
        Some(Ending::Rule(rule)) => Some(rule),
        _ => None,
    };
    let singles = ByteSet::from_fn(|byte| single(byte).is_some());
    if let Some(&(_, last)) = singles.ranges().last() {
        let rules: Vec<usize> = (0..=last).map(|byte| single(byte).unwrap_or(0)).collect();
        let _ = write!(items, "static ONE_BYTE: [u16; {}] = {rules:?};", rules.len());
        let _ = write!(
            arms,
            "Some(&byte @ ({})) => (ONE_BYTE[byte as usize], at + 1),",
            pattern(&singles)
        );
    }
    for (state, bytes) in firsts.iter().filter_map(|(state, bytes)| Some(((*state)?, bytes))) {
        if writer.edges.get(&state).is_some_and(|edges| !edges.is_empty()) {
            let _ = write!(arms, "Some({}) => {},", pattern(bytes), writer.call(state));
        }
    }
    let mut done = 0;
    while let Some(&state) = writer.functions.get(done) {
        writer.budget = FUNCTION_LIMIT;
        let body = writer.state(state, &mut Vec::new());
        let mutable = if body.contains("at =") || body.contains("at +=") { "mut " } else { "" };
        let _ = write!(
            items,
            "#[inline] fn state_{state}(text: &[u8], {mutable}at: usize) -> (u16, usize) {{ {body} }}"
        );
        done += 1;
    }
    for (index, run) in writer.runs.iter().enumerate() {
        let run = data::run(run);
        let _ = write!(
            items,
            "#[inline] fn skip_{index}(text: &[u8], at: usize) -> usize {{ {run}.skip(text, at) }}"
        );
    }
    format!(
        "#[inline(always)]
        #[allow(unused_imports, unreachable_patterns, clippy::all)]
        fn nerode_direct_{mode}(text: &[u8], at: usize) -> (u16, usize) {{
            use ::core::option::Option::Some;
            use nerode_rt::UNSURE;
            {items}
            match text.get(at) {{ {arms} _ => {UNSURE}, }}
        }}\n"
    )
}

fn edges(targets: &[Option<StateId>; 256]) -> Edges {
    let mut edges = Edges::new();
    for (byte, &target) in (0..=255).zip(targets) {
        if target != Some(DEAD) {
            edges.entry(target).or_default().insert(byte);
        }
    }
    edges
}

fn pattern(bytes: &ByteSet) -> String {
    let byte = |byte: u8| match byte {
        b'"' => "b'\"'".to_owned(),
        b' '..=b'~' | b'\t' | b'\n' | b'\r' => format!("b'{}'", byte.escape_ascii()),
        _ => format!("{byte:#04X}"),
    };
    let range = |&(first, last): &(u8, u8)| match last - first {
        0 => byte(first),
        _ => format!("{}..={}", byte(first), byte(last)),
    };
    bytes.ranges().iter().map(range).collect::<Vec<_>>().join(" | ")
}

struct Writer<'a> {
    view: &'a View<'a>,
    /// The states that get code.
    edges: BTreeMap<StateId, Edges>,
    /// For each of them, those that it reaches, itself included.
    reach: BTreeMap<StateId, BTreeSet<StateId>>,
    functions: Vec<StateId>,
    runs: Vec<Run>,
    /// How many more states the current function may hold.
    budget: usize,
}

impl<'a> Writer<'a> {
    /// Chooses the states: all that a first byte leads to or none, the smallest such sets first.
    fn new(view: &'a View<'a>, firsts: &Edges) -> Writer<'a> {
        let mut known: BTreeMap<StateId, Edges> = BTreeMap::new();
        let mut reach = |from: StateId| {
            let (mut reached, mut pending) = (BTreeSet::from([from]), vec![from]);
            while let Some(state) = pending.pop().filter(|_| reached.len() <= STATE_LIMIT) {
                let edges = known.entry(state).or_insert_with(|| edges(&view.steps(state)));
                pending.extend(edges.keys().flatten().filter(|&&next| reached.insert(next)));
            }
            reached
        };
        let mut groups: Vec<_> = firsts.keys().flatten().map(|&first| reach(first)).collect();
        groups.sort_by_key(BTreeSet::len);
        let mut chosen = BTreeSet::new();
        for group in groups {
            if chosen.union(&group).count() <= STATE_LIMIT {
                chosen.extend(group);
            }
        }
        let reach = chosen.iter().map(|&state| (state, reach(state))).collect();
        known.retain(|state, _| chosen.contains(state));
        Writer { view, edges: known, reach, functions: Vec::new(), runs: Vec::new(), budget: 0 }
    }

    /// The result of a scan that stops in `state`, at the position `end`.
    fn stop(&self, state: StateId, end: &str) -> String {
        match self.view.ending(state) {
            Ending::Rule(rule) => format!("({rule}, {end})"),
            _ => UNSURE.to_owned(),
        }
    }

    /// The result of a scan that goes to `state` with the byte at `at`, from a function of its own.
    fn call(&mut self, state: StateId) -> String {
        if !self.functions.contains(&state) {
            self.functions.push(state);
        }
        format!("state_{state}(text, at + 1)")
    }

    /// Statements that go on from `state` and return. `path` holds the states that enclose them.
    fn state(&mut self, state: StateId, path: &mut Vec<StateId>) -> String {
        self.budget -= 1;
        path.push(state);
        let mut code = String::new();
        let run = self.view.run(state);
        if let Some(run) = run {
            self.runs.extend((!self.runs.contains(&run)).then_some(run));
            let index = self.runs.iter().take_while(|&&other| other != run).count();
            let _ = write!(code, "at = skip_{index}(text, at);");
        }
        let mut arms = String::new();
        for (target, bytes) in self.edges[&state].clone() {
            let bytes = ByteSet::from_fn(|byte| {
                bytes.contains(byte) && !run.is_some_and(|run| run.contains(byte))
            });
            if bytes != ByteSet::default() {
                let step =
                    target.map_or(format!("return {UNSURE}"), |next| self.go(state, next, path));
                let _ = write!(arms, "Some({}) => {step},", pattern(&bytes));
            }
        }
        path.pop();
        let stop = self.stop(state, "at");
        code += &match &arms[..] {
            "" => format!("return {stop};"),
            _ => format!("match text.get(at) {{ {arms} _ => return {stop}, }}"),
        };
        let label = format!("'state_{state}");
        if code.contains(&format!("continue {label};")) {
            format!("{label}: loop {{ {code} }}")
        } else {
            code
        }
    }

    /// An expression that takes the edge from `from` to `to`, and does not come back.
    fn go(&mut self, from: StateId, to: StateId, path: &mut Vec<StateId>) -> String {
        let in_cycle = self.reach[&to].contains(&from);
        let ways_in = self.edges.values().filter(|edges| edges.contains_key(&Some(to))).count();
        let loops = usize::from(self.edges[&to].contains_key(&Some(to)));
        let is_private =
            ways_in == 1 + loops && path.len() < INLINE_LIMIT && !self.functions.contains(&to);
        if self.edges[&to].is_empty() {
            format!("return {}", self.stop(to, "at + 1"))
        } else if path.contains(&to) {
            format!("{{ at += 1; continue 'state_{to}; }}")
        } else if (in_cycle || is_private) && self.budget > 0 && path.len() < NESTING_LIMIT {
            format!("{{ at += 1; {} }}", self.state(to, path))
        } else if in_cycle {
            format!("return {UNSURE}")
        } else {
            format!("return {}", self.call(to))
        }
    }
}
