//! The `.nrd` file's tokens.

use nerode::{LexerSpec, NrdFile, Rule};

use crate::named;

/// Users have stored files like this one, so its text stays as it is: new syntax gets a new file.
const FILE: &str = r##"
# Every option, in a file with a café in a comment.
%utf8 false
%mode_depth 1_000
%state_limit 9000
%backend table
%eof End
%subpattern digit /[0-9]/
%subpattern high = b/[\x80-\xFF]/
%skip /\/\/.*|\\/  # a slash is escaped, and so is a backslash
%skip " " modes(*)
%token Hash "#"
%token Number /(?&digit)+/ priority=3, followed_by = /\./ not_followed_by = "\.\." \
    and = /1.*/ except = /11/
%token Key 'if' ignore(case) modes(initial, inner) push = inner
%token Magic b"\xCA\t\u{E9}\d" modes(inner) pop
%token Raw b/(?&high)/ switch = inner
"##;

#[test]
fn every_option_of_the_builder_has_a_spelling() {
    let expected =
        (LexerSpec::new().utf8(false).mode_depth(1000).state_limit(9000).end_token("End"))
            .subpattern("digit", "[0-9]")
            .byte_subpattern("high", br"[\x80-\xFF]")
            .rule(Rule::skip(r"//.*|\\"))
            .rule(Rule::token("skip", " ").skipped().modes(["*"]))
            .rule(Rule::token("Hash", "#"))
            .rule(
                Rule::regex("Number", "(?&digit)+")
                    .priority(3)
                    .followed_by(r"\.")
                    .not_followed_by(r"\.\.")
                    .and("1.*")
                    .except("11"),
            )
            .rule(Rule::token("Key", "if").ignore_case().modes(["initial", "inner"]).push("inner"))
            .rule(Rule::byte_token("Magic", b"\xCA\t\xC3\xA9\\d").modes(["inner"]).pop())
            .rule(Rule::byte_regex("Raw", b"(?&high)").switch("inner"));
    assert_eq!(NrdFile::parse(FILE).unwrap().spec(), &expected);
}

#[test]
fn a_file_reads_the_same_however_it_was_saved() {
    let text = FILE;
    let wide = |text: &str, bytes: fn(u16) -> [u8; 2]| {
        text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>()
    };
    let marked = format!("\u{FEFF}{text}");
    let forms = [
        marked.clone().into_bytes(),
        wide(&marked, u16::to_le_bytes),
        wide(&marked, u16::to_be_bytes),
        wide(text, u16::to_le_bytes),
        marked.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect(),
        text.replace('\n', " \t\r\n").into_bytes(),
        text.replace('\n', "\r").trim_end().into(),
        text.replace("%token ", "%token\u{A0}\t").into_bytes(),
        text.chars().map(|c| c as u8).collect(),
    ];
    for bytes in forms {
        assert_eq!(
            NrdFile::from_bytes(&bytes).unwrap().spec(),
            NrdFile::parse(text).unwrap().spec()
        );
    }
}

#[test]
fn literals_of_the_grammar_become_tokens() {
    let file = NrdFile::parse(
        "%token Add '+'\n%token If /i+/\ns -> '+' (\"if\" | 'IF')*\n | 'end_if' '<=' '7'",
    )
    .unwrap();
    let expected = [
        ("Add", 0..1),
        ("If2", 1..3),
        ("IF", 3..5),
        ("EndIf", 5..11),
        ("LessEquals", 11..13),
        ("Literal7", 13..14),
    ];
    assert_eq!(named(&file.lexer().unwrap(), "+ifIFend_if<=7"), expected);
}

#[test]
fn every_bad_line_is_reported_with_its_place_and_cause() {
    let deep = format!("s -> {}", "(".repeat(100_000));
    let lines: [(&[u8], &str); 16] = [
        (b"| a", "1:1: no rule comes before this `|`"),
        (b"%tokn A 'a'", "2:1: there is no directive `%tokn`"),
        (b"%token A", "3:9: expected a \"literal\" or a /pattern/, but the line ends"),
        (b"%token A /a/b/", "4:13: a rule has no option `b`"),
        (b"%token A 'a", "5:10: the closing `'` is missing"),
        ("%token A “a”".as_bytes(), "6:10: `“` is a curly quote"),
        (b"%token A 'caf\xE9'", "7:14: these bytes are not UTF-8"),
        (br"%token A '\u{D800}'", "8:11: this escape is no character"),
        (b"%token A 'a' pop push = b", "9:18: this rule already has a change of mode"),
        (b"%token A 'a' priority = high", "10:25: expected a whole number"),
        (b"%eof A B", "11:8: expected the end of the line, and found 'B'"),
        (b"%eof A", "12:1: `%eof` is given twice"),
        ("s –> a".as_bytes(), "13:3: `–` is a typographic dash"),
        (b"s -> (a | b", "14:12: expected `)`, but the line ends"),
        (deep.as_bytes(), "15:106: parentheses nest deeper than the limit of 100"),
        (br"%token A '\u00E9'", "16:11: this escape is no character"),
    ];
    let error = NrdFile::from_bytes(&lines.map(|(line, _)| line).join(&b'\n')).unwrap_err();
    assert_eq!(error.messages().len(), lines.len());
    for (message, (_, expected)) in error.messages().iter().zip(lines) {
        assert!(message.to_string().starts_with(expected), "{message}");
    }
    assert_eq!(NrdFile::parse(&"?\n".repeat(1000)).unwrap_err().messages().len(), 100);
}
