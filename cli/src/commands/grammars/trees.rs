//! Trees and derivations, in each notation.

use std::io::{ErrorKind, Write};

use nerode_engine::format::Diagram;
use nerode_engine::parse::Tree;
use nerode_engine::scan::Location;
use serde_json::json;

use crate::failure::Failure;
use crate::output::{Output, json_string};

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum Notation {
    /// An outline, or parentheses where each tree has one line
    Text,
    /// For programs: one JSON object on each line
    Json,
    /// Graphviz's language
    Dot,
    /// A Mermaid flowchart
    Mermaid,
    /// A picture; it needs Graphviz
    Svg,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Order {
    Leftmost,
    Rightmost,
}

/// How a tree is printed.
#[derive(clap::Args)]
pub struct Printing {
    /// Print the steps of a derivation in place of the tree
    #[arg(long, value_enum, value_name = "ORDER")]
    derivation: Option<Order>,
    #[arg(long, value_enum, default_value = "text")]
    pub format: Notation,
    /// The most nodes of an SVG picture
    #[arg(long, value_name = "N", default_value_t = Diagram::SVG_SIZE_LIMIT)]
    svg_limit: usize,
}

impl Printing {
    /// Prints `tree`, whose text starts `at` a place in its file.
    pub fn print(
        &self,
        out: &mut Output,
        tree: &Tree<'_>,
        at: Location,
        on_one_line: bool,
    ) -> Result<(), Failure> {
        if let Some(order) = self.derivation {
            return self.derive(out, tree, order);
        }
        match self.format {
            Notation::Text if on_one_line => writeln!(out, "{tree}")?,
            Notation::Text => write!(out, "{tree:#}")?,
            Notation::Json => write_json(out, tree, at.offset())?,
            Notation::Dot => out.write_all(tree.to_dot().as_bytes())?,
            Notation::Mermaid => out.write_all(tree.to_mermaid().as_bytes())?,
            Notation::Svg => {
                let svg = tree.to_svg_within(self.svg_limit).map_err(|error| match error.kind() {
                    ErrorKind::QuotaExceeded | ErrorKind::TimedOut => Failure::new(format!(
                        "{error}\nhelp: raise --svg-limit, or use --format dot"
                    )),
                    _ => Failure::new(error),
                });
                out.write_all(svg?.as_bytes())?;
            }
        }
        Ok(())
    }

    fn derive(&self, out: &mut Output, tree: &Tree<'_>, order: Order) -> Result<(), Failure> {
        let forms = match order {
            Order::Leftmost => tree.leftmost_derivation(),
            Order::Rightmost => tree.rightmost_derivation(),
        };
        for (step, form) in forms.enumerate() {
            let names =
                || form.iter().map(|&symbol| tree.grammar().name(symbol)).collect::<Vec<_>>();
            let sign = if step == 0 { ' ' } else { '⇒' };
            match self.format {
                Notation::Text => {
                    writeln!(out, "{sign} {}", tree.grammar().display_symbols(&form))?
                }
                Notation::Json => writeln!(out, "{}", json!({ "step": step, "form": names() }))?,
                _ => {
                    return Err(Failure::new(
                        "a derivation cannot be drawn\nhelp: use --format text or json",
                    ));
                }
            }
        }
        Ok(())
    }
}

/// Written piece by piece: a JSON library would recurse on the depth of the tree.
fn write_json(out: &mut Output, tree: &Tree<'_>, offset: usize) -> std::io::Result<()> {
    let (mut open, mut is_first) = (0, true);
    for (depth, node) in tree.root().walk() {
        (depth..open).try_for_each(|_| out.write_all(b"]}"))?;
        out.write_all(if is_first && depth == open { b"{\"name\":" } else { b",{\"name\":" })?;
        json_string(out, node.name())?;
        write!(
            out,
            ",\"start\":{},\"end\":{}",
            offset + node.span().start,
            offset + node.span().end
        )?;
        if node.is_token() {
            out.write_all(b",\"text\":")?;
            json_string(out, node.text())?;
        }
        out.write_all(if node.is_token() { b"}" } else { b",\"children\":[" })?;
        (open, is_first) = (depth + usize::from(!node.is_token()), !node.is_token());
    }
    (0..open).try_for_each(|_| out.write_all(b"]}"))?;
    writeln!(out)
}
