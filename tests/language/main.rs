//! Regular languages, used as a user would.

mod answers;
mod drawings;
mod files;
mod limits;
mod operations;
mod oracle;
mod patterns;
mod searching;
mod stages;
mod words;

use nerode::Language;

fn language(pattern: &str) -> Language {
    Language::new(pattern).unwrap()
}

#[track_caller]
fn assert_same(found: &Language, pattern: &str) {
    assert_eq!(found.is_equivalent(&language(pattern)).unwrap().witness(), None, "{pattern}");
}
