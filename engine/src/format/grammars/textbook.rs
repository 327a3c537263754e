//! Grammars as textbooks write them: `S -> aSb | λ`.

use std::ops::Range;
use std::sync::Arc;

use crate::format::{FileError, FileMessage};
use crate::grammar::draft::Draft;
use crate::grammar::{Grammar, GrammarLimits, Production, UnrestrictedGrammar};

/// A production whose symbols are characters, and its place in the file.
#[derive(Debug)]
pub(super) struct Line {
    pub(super) left: String,
    pub(super) right: String,
    pub(super) span: Range<usize>,
}

/// Productions of one-letter symbols, from textbook text or a JFLAP file.
#[derive(Debug)]
pub struct LetterGrammar {
    pub(super) text: String,
    pub(super) start: char,
    pub(super) lines: Vec<Line>,
    pub(super) warnings: Vec<FileMessage>,
}

pub(super) fn is_epsilon(text: &str) -> bool {
    matches!(text, "ε" | "λ" | "ϵ" | "Λ")
}

impl LetterGrammar {
    /// Reads textbook text.
    pub fn from_textbook(text: &str) -> Result<LetterGrammar, FileError> {
        let fail = |part: &str, cause: &str| {
            FileError::new([FileMessage::error(text, span_of(text, part), cause)])
        };
        let is_blank = |c: char| c.is_whitespace() || matches!(c, '\u{FEFF}' | '\u{200B}' | '\x1A');
        let mut lines: Vec<Line> = Vec::new();
        for line in text.split(['\n', '\r']).map(|line| line.trim_matches(is_blank)) {
            if line.is_empty() || line.starts_with('#') {
                continue;
            }
            if let Some(at) = line.find(char::REPLACEMENT_CHARACTER) {
                return Err(fail(
                    &line[at..],
                    "these bytes are not UTF-8\nhelp: save the file as UTF-8",
                ));
            }
            let arrows = ["->", "→", "::="].into_iter().filter_map(|arrow| line.split_once(arrow));
            let (left, rights) =
                match (line.strip_prefix('|'), arrows.min_by_key(|sides| sides.0.len())) {
                    (Some(rights), _) => {
                        let last = lines
                            .last()
                            .ok_or_else(|| fail(&line[..1], "no rule comes before this `|`"))?;
                        (last.left.clone(), rights)
                    }
                    (None, Some((left, _))) if !left.contains(char::is_uppercase) => {
                        return Err(fail(
                            left,
                            "the left side has no variable\nhelp: variables are capital letters",
                        ));
                    }
                    (None, Some((left, rights))) => (left.replace(is_blank, ""), rights),
                    (None, None) => {
                        return Err(fail(line, "expected a rule such as `S -> aSb | λ`"));
                    }
                };
            if let Some(at) = rights.find("->").or(rights.find('→')) {
                return Err(fail(
                    &rights[at..],
                    "a second arrow\nhelp: write each rule on a line of its own",
                ));
            }
            for part in rights.split('|').map(str::trim) {
                let right = part
                    .chars()
                    .filter(|&c| !is_blank(c) && !is_epsilon(c.encode_utf8(&mut [0; 4])))
                    .collect();
                lines.push(Line { left: left.clone(), right, span: span_of(text, part) });
            }
        }
        let first = lines
            .first()
            .ok_or_else(|| fail(&text[..0], "expected a rule such as `S -> aSb | λ`"))?;
        let start = Some(&first.left).filter(|left| left.chars().count() == 1);
        let start = start.and_then(|left| left.chars().next()).unwrap_or('S');
        Ok(LetterGrammar { text: text.to_owned(), start, lines, warnings: Vec::new() })
    }

    /// Whether each left side is one variable.
    pub fn is_context_free(&self) -> bool {
        self.lines.iter().all(|line| line.left.chars().count() == 1)
    }

    /// The grammar, which has to be context-free, and the warnings.
    pub fn context_free(
        &self,
        limits: GrammarLimits,
    ) -> Result<(Grammar, Vec<FileMessage>), FileError> {
        let fail = |span: &Range<usize>, cause: String| {
            FileError::new([FileMessage::error(&self.text, span.clone(), cause)])
        };
        let mut draft = Draft::new(Arc::default(), limits);
        draft.variable(&self.start.to_string());
        for Line { left, right, span } in &self.lines {
            let production =
                draft.spelled(left, right).map_err(|error| fail(span, error.to_string()))?;
            let place = (span.start as u32, span.end as u32);
            draft
                .push(Production { place, ..production })
                .map_err(|error| fail(span, error.to_string()))?;
        }
        let grammar = draft.finish().map_err(|error| fail(&(0..0), error.to_string()))?;
        let (mut warnings, uses) = (self.warnings.clone(), grammar.uses());
        for variable in
            grammar.variables().filter(|&it| grammar.indices_of(it).is_empty()).take(100)
        {
            let (start, end) = uses[variable.index()]
                .first()
                .map_or((0, 0), |&at| grammar.productions()[at].place);
            let text =
                format!("`{}` is never defined, so it derives nothing", grammar.name(variable));
            warnings.push(FileMessage::warning(&self.text, start as usize..end as usize, text));
        }
        Ok((grammar, warnings))
    }

    /// The grammar, and the warnings.
    pub fn unrestricted(&self) -> (UnrestrictedGrammar, Vec<FileMessage>) {
        let add = |grammar: UnrestrictedGrammar, line: &Line| grammar.rule(&line.left, &line.right);
        (self.lines.iter().fold(UnrestrictedGrammar::new(self.start), add), self.warnings.clone())
    }
}

/// Where `part`, which is a slice of `text`, is in it.
fn span_of(text: &str, part: &str) -> Range<usize> {
    let start = part.as_ptr().addr() - text.as_ptr().addr();
    start..start + part.len()
}

impl Grammar {
    /// Reads rules such as `S -> aSb | λ`, one on each line. Each character but a blank is a symbol,
    /// capitals are variables, and the first rule's is the start symbol.
    pub fn from_textbook(text: &str) -> Result<Grammar, FileError> {
        Ok(LetterGrammar::from_textbook(text)?.context_free(GrammarLimits::new())?.0)
    }
}

impl UnrestrictedGrammar {
    /// As [`Grammar::from_textbook`], with any left side that has a variable.
    pub fn from_textbook(text: &str) -> Result<UnrestrictedGrammar, FileError> {
        Ok(LetterGrammar::from_textbook(text)?.unrestricted().0)
    }
}
