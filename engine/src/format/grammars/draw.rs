//! Drawings of machines and trees.

use std::collections::BTreeMap;
use std::fmt::Write;
use std::io;
use std::time::Duration;

use crate::format::Diagram;
use crate::format::automata::svg;
use crate::format::diagram::{dot_string, mermaid_string};
use crate::parse::{Node, Tree};
use crate::pda::{Acceptance, Pda};
use crate::turing::TuringMachine;

/// Transitions between the same two states share an arrow, with a line for each.
fn diagram<'a>(
    states: impl Iterator<Item = (&'a str, bool)>,
    start: usize,
    transitions: impl Iterator<Item = (usize, usize, String)>,
) -> Diagram {
    let (mut diagram, mut arrows) = (Diagram::default(), BTreeMap::<_, Vec<String>>::new());
    states.for_each(|(name, accepts)| _ = diagram.add_state(name.to_owned(), accepts));
    diagram.add_start(start, String::new());
    transitions.for_each(|(from, to, label)| arrows.entry((from, to)).or_default().push(label));
    arrows.iter().for_each(|(&(from, to), labels)| diagram.add_edge(from, to, &labels.join("\n")));
    diagram
}

impl Pda {
    /// A drawing, with `read, pop → push` on the arrows.
    pub fn diagram(&self) -> Diagram {
        let has_finals = self.acceptance() == Acceptance::FinalState;
        let states =
            self.states().map(|state| (self.name(state), has_finals && self.is_accepting(state)));
        diagram(states, self.start(), self.transitions().map(|it| (it.from(), it.to(), it.label())))
    }
}

impl TuringMachine {
    /// A drawing, with `read → write, direction` for each tape on the arrows.
    pub fn diagram(&self) -> Diagram {
        let states = self.states().map(|state| (self.name(state), self.is_accepting(state)));
        diagram(
            states,
            self.start(),
            self.transitions().iter().map(|it| (it.from, it.to, it.label())),
        )
    }
}

impl Tree<'_> {
    /// Gives `draw` each node's number, its parent's, its label and whether it is a token. A variable
    /// with no children gets a leaf for ε.
    fn draw(&self, mut draw: impl FnMut(usize, Option<usize>, &str, bool)) {
        const SHOWN: usize = 40;
        let label = |node: Node<'_>| {
            let text = node.text();
            let text = text
                .char_indices()
                .nth(SHOWN)
                .map_or(text.to_owned(), |(cut, _)| format!("{}…", &text[..cut]));
            let text = text.replace('\n', r"\n");
            if node.is_literal() { text } else { format!("{}\n{text}", node.name()) }
        };
        let (mut path, mut next) = (Vec::new(), 0);
        for (depth, node) in self.root().walk() {
            path.truncate(depth);
            let label = if node.is_token() { label(node) } else { node.name().to_owned() };
            draw(next, path.last().copied(), &label, node.is_token());
            path.push(next);
            next += 1;
            if !node.is_token() && node.children().len() == 0 {
                draw(next, Some(next - 1), "ε", false);
                next += 1;
            }
        }
    }

    /// The tree in Graphviz's language, with the tokens in boxes.
    pub fn to_dot(&self) -> String {
        let mut dot = "digraph {\n    ordering=out;\n    ranksep=0.3;\n    \
                       node [fontname=\"Helvetica\", shape=plaintext, width=0.3, height=0.3];\n    \
                       edge [dir=none];\n"
            .to_owned();
        self.draw(|id, parent, label, is_token| {
            let style = if is_token { ", shape=box, fontname=\"Courier\"" } else { "" };
            let _ = writeln!(dot, "    n{id} [label={}{style}];", dot_string(label));
            let _ = parent.map(|parent| writeln!(dot, "    n{parent} -> n{id};"));
        });
        dot + "}\n"
    }

    /// The tree as SVG, on the terms of [`Diagram::to_svg`].
    pub fn to_svg(&self) -> io::Result<String> {
        self.to_svg_within(Diagram::SVG_SIZE_LIMIT)
    }

    /// [`to_svg`](Self::to_svg) for up to `nodes` nodes.
    pub fn to_svg_within(&self, nodes: usize) -> io::Result<String> {
        if self.node_count() > nodes {
            let cause = format!(
                "the tree has {} nodes, more than the limit of {nodes} for SVG",
                self.node_count()
            );
            return Err(io::Error::new(io::ErrorKind::QuotaExceeded, cause));
        }
        svg::render(self.to_dot(), Duration::from_secs((nodes as u64 / 100).clamp(10, 1 << 30)))
    }

    /// The tree as a Mermaid flowchart.
    pub fn to_mermaid(&self) -> String {
        let mut chart = "flowchart TD\n".to_owned();
        self.draw(|id, parent, label, is_token| {
            let (open, close) = if is_token { ('[', ']') } else { ('(', ')') };
            let _ = writeln!(chart, "    n{id}{open}{}{close}", mermaid_string(label));
            let _ = parent.map(|parent| writeln!(chart, "    n{parent} --- n{id}"));
        });
        chart
    }
}
