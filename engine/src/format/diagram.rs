//! A state diagram, and its DOT and Mermaid text.

use std::fmt::Write;

/// The most characters of an edge's label: a Unicode class can have thousands.
const LABEL_LIMIT: usize = 48;

/// A drawing of an automaton: labelled states, labelled edges, and arrows into the starts.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Diagram {
    /// Each state's label, and whether it accepts.
    states: Vec<(String, bool)>,
    edges: Vec<(usize, usize, String)>,
    starts: Vec<(usize, String)>,
}

impl Diagram {
    /// Adds a state and returns its index. A line feed in `label` starts a new line.
    pub(crate) fn add_state(&mut self, label: String, accepts: bool) -> usize {
        self.states.push((label, accepts));
        self.states.len() - 1
    }

    /// Adds an edge, cutting each long line of `label` short.
    pub(crate) fn add_edge(&mut self, from: usize, to: usize, label: &str) {
        let shorten = |line: &str| match line.char_indices().nth(LABEL_LIMIT) {
            Some((cut, _)) => format!("{}…", &line[..cut]),
            None => line.to_owned(),
        };
        self.edges.push((from, to, label.split('\n').map(shorten).collect::<Vec<_>>().join("\n")));
    }

    /// Adds an arrow into `state`, whose label may be empty.
    pub(crate) fn add_start(&mut self, state: usize, label: String) {
        self.starts.push((state, label));
    }

    /// How many states and arrows there are.
    #[cfg(feature = "toolkit")]
    pub(crate) fn size(&self) -> usize {
        self.states.len() + self.edges.len()
    }

    /// The drawing in Graphviz's language.
    pub fn to_dot(&self) -> String {
        let mut dot = "digraph {\n    rankdir=LR;\n    node [fontname=\"Helvetica\"];\n    \
                       edge [fontname=\"Courier\"];\n"
            .to_owned();
        for (id, (label, accepts)) in self.states.iter().enumerate() {
            let shape = if label.chars().count() <= 3 { "circle" } else { "ellipse" };
            let rings = 1 + u8::from(*accepts);
            let label = dot_string(label);
            let _ = writeln!(dot, "    s{id} [label={label}, shape={shape}, peripheries={rings}];");
        }
        for (id, (state, label)) in self.starts.iter().enumerate() {
            let _ = writeln!(dot, "    start{id} [shape=point, style=invis];");
            let _ = writeln!(dot, "    start{id} -> s{state} [label={}];", dot_string(label));
        }
        for (from, to, label) in &self.edges {
            let _ = writeln!(dot, "    s{from} -> s{to} [label={}];", dot_string(label));
        }
        dot + "}\n"
    }

    /// The drawing as a Mermaid flowchart.
    pub fn to_mermaid(&self) -> String {
        let arrow = |label: &str| match label {
            "" => "-->".to_owned(),
            _ => format!("-->|{}|", mermaid_string(label)),
        };
        let mut chart = "flowchart LR\n".to_owned();
        for (id, (label, accepts)) in self.states.iter().enumerate() {
            let (open, close) = if *accepts { ("(((", ")))") } else { ("((", "))") };
            let _ = writeln!(chart, "    s{id}{open}{}{close}", mermaid_string(label));
        }
        for (id, (state, label)) in self.starts.iter().enumerate() {
            let _ = writeln!(chart, "    start{id}[\" \"] {} s{state}", arrow(label));
            let _ = writeln!(chart, "    style start{id} fill:none,stroke:none");
        }
        for (from, to, label) in &self.edges {
            let _ = writeln!(chart, "    s{from} {} s{to}", arrow(label));
        }
        chart
    }
}

/// `text` with each control character but the line feed written as an escape.
fn visible(text: &str) -> String {
    let show = |c: char| match c {
        '\u{FFFE}' | '\u{FFFF}' => c.escape_default().to_string(),
        _ if c.is_control() && c != '\n' => c.escape_default().to_string(),
        _ => c.to_string(),
    };
    text.chars().map(show).collect()
}

/// A DOT string that shows `text`. Graphviz reads entities in labels, so `&` is escaped too.
pub(super) fn dot_string(text: &str) -> String {
    let escaped = visible(text).replace('\\', r"\\").replace('"', "\\\"").replace('&', "&amp;");
    format!("\"{}\"", escaped.replace('\n', r"\n"))
}

/// A Mermaid string that shows `text`. It reads HTML and Markdown, so punctuation goes by number.
pub(super) fn mermaid_string(text: &str) -> String {
    let mut quoted = "\"".to_owned();
    for c in visible(text).chars() {
        match c {
            '\n' => quoted += "<br>",
            _ if c.is_ascii_punctuation() && !",-=/?".contains(c) => {
                let _ = write!(quoted, "#{};", u32::from(c));
            }
            _ => quoted.push(c),
        }
    }
    quoted + if text.is_empty() { " \"" } else { "\"" }
}
