//! What is probably a mistake in a grammar, at its place in the file.

use crate::format::message::MESSAGE_LIMIT;
use crate::format::{FileMessage, NrdFile, nrd};
use crate::grammar::{Grammar, Production};

impl NrdFile {
    pub(super) fn undefined_names(
        &self,
        grammar: &Grammar,
        names: &[nrd::Symbol],
    ) -> Vec<FileMessage> {
        let heads = self.contents().productions.iter().map(|rule| &rule.name.text[..]);
        let tokens = self.spec().rules().iter().map(|rule| rule.name());
        let mut defined: Vec<&str> =
            heads.chain(tokens.filter(|name| grammar.parts().lexicon.declares(name))).collect();
        defined.dedup();
        let mut steps = 20_000_000;
        let warn = |name: &nrd::Symbol| {
            let help = match nearest(&name.text, &defined, &mut steps) {
                Some(nearest) => format!("\nhelp: the nearest defined name is `{nearest}`"),
                None => String::new(),
            };
            let text = format!("`{}` is never defined, so it derives nothing{help}", name.text);
            FileMessage::warning(self.text(), name.span.clone(), text)
        };
        names.iter().take(MESSAGE_LIMIT).map(warn).collect()
    }
}

/// The one of `names` with the least edit distance from `name`, unless `steps` run out.
fn nearest<'a>(name: &str, names: &[&'a str], steps: &mut usize) -> Option<&'a str> {
    let lower: Vec<char> = name.to_lowercase().chars().collect();
    let mut names = names.to_vec();
    names.sort_by_key(|other| other.len().abs_diff(name.len()));
    let mut best = (usize::MAX, None);
    for other in names {
        // The lengths alone rule out the rest, in all but names that are not ASCII.
        if other.len().abs_diff(name.len()) > best.0 {
            break;
        }
        let distance = distance(&lower, &other.to_lowercase(), best.0, steps)?;
        if distance < best.0 {
            best = (distance, Some(other));
        }
    }
    best.1
}

/// The Levenshtein distance, or anything from `enough` on if it is no less.
fn distance(a: &[char], b: &str, enough: usize, steps: &mut usize) -> Option<usize> {
    let mut row: Vec<usize> = (0..=a.len()).collect();
    for c in b.chars() {
        *steps = steps.checked_sub(row.len())?;
        let mut diagonal = row[0];
        row[0] += 1;
        for (at, &other) in a.iter().enumerate() {
            let best = (diagonal + usize::from(c != other)).min(row[at].min(row[at + 1]) + 1);
            diagonal = std::mem::replace(&mut row[at + 1], best);
        }
        if row.iter().all(|&distance| distance >= enough) {
            break;
        }
    }
    row.last().copied()
}

impl Grammar {
    /// Warnings about the variables that are of no use, and about the LR(1) conflicts. `text` is
    /// that of the file which the grammar was read from.
    #[doc(hidden)]
    pub fn check(&self, text: &str) -> Vec<FileMessage> {
        let warn = |rule: Option<&Production>, message: String| {
            let (start, end) = rule.map_or((0, 0), |rule| rule.place);
            FileMessage::warning(text, start as usize..end as usize, message)
        };
        let shortest = crate::grammar::shortest::Shortest::new(self);
        let useless = self.useless_variables().into_iter().filter_map(|variable| {
            let rule = self.productions_of(variable).next()?;
            let reason = match shortest.len(&[variable.into()]) {
                _ if self.parts().variables[variable.index()].is_inline => return None,
                crate::grammar::shortest::NO_WORD => {
                    "derives no word: each of its alternatives needs a variable that derives none"
                }
                _ => "is never used in deriving a word from the start symbol",
            };
            Some(warn(Some(rule), format!("`{}` {reason}", self.name(variable))))
        });
        let mut warnings: Vec<_> = useless.take(MESSAGE_LIMIT).collect();
        match self.conflicts() {
            Ok(conflicts) => warnings
                .extend(conflicts.iter().map(|it| warn(it.productions().next(), it.to_string()))),
            Err(error) => {
                warnings.push(warn(None, format!("conflicts were not looked for: {error}")))
            }
        }
        warnings
    }
}
