//! A JSON lexer whose tokens carry their values, and whose errors say where and why.

use nerode::{Lex, LexError, Lexer};

#[derive(Lex, Debug, PartialEq)]
#[nerode(skip r"[ \t\r\n]+", error(LexError<'static>, |lexer| lexer.error()))]
enum Token<'text> {
    #[regex(r"[{}\[\]:,]", |lexer| lexer.slice().chars().next())]
    Mark(char),
    #[token("null")]
    Null,
    #[token("true", |_| true)]
    #[token("false", |_| false)]
    Bool(bool),
    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?", |lexer| lexer.slice().parse().ok())]
    Number(f64),
    /// The text between the quotes, with its escapes as they are.
    #[regex(r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[[:xdigit:]]{4})*""#, unquoted)]
    String(&'text str),
}

fn unquoted<'text>(lexer: &mut Lexer<'text, Token<'text>>) -> &'text str {
    let text = lexer.slice();
    &text[1..text.len() - 1]
}

fn tokens(text: &str) -> Result<Vec<Token<'_>>, String> {
    let mut lexer = Token::lexer(text);
    let tokens: Result<_, _> = lexer.by_ref().collect();
    tokens.map_err(|error| format!("{}: {error}", lexer.location()))
}

fn main() {
    println!("{:?}", tokens(r#"{"pi": 3.14, "tags": [null, true]}"#));
    println!("{:?}", tokens("[1,\n \"no end]"));
}

#[test]
fn values_and_errors() {
    use Token::*;
    main();
    let expected =
        vec![Mark('['), Number(-150.0), Mark(','), String(r"a\n"), Bool(false), Null, Mark(']')];
    assert_eq!(tokens(r#"[-1.5e2, "a\n" false null]"#), Ok(expected));
    assert_eq!(tokens("[1,\n \"no end]"), Err("2:2: unterminated String".to_owned()));
}
