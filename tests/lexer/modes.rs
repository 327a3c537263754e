//! Modes and their stack.

use nerode::{Lex, LexErrorKind};

use crate::lex;

#[derive(Lex, Debug, PartialEq)]
#[nerode(mode_depth = 4, skip " ")]
#[nerode(skip(r"/\*", modes(initial, comment), push = comment), skip(r"\*/", modes(comment), pop))]
#[nerode(skip("[^*/]+|[*/]", modes(comment)))]
enum Token {
    #[regex("[a-z]+")]
    Name,
    #[token("\"", push = string)]
    #[token("\"", modes(string), pop)]
    Quote,
    #[regex("[a-z ]+", modes(string))]
    Text,
    #[token("${", modes(string), push = initial)]
    Open,
    #[token("}", pop)]
    Close,
    #[token("!", modes(*), switch = initial, priority = 3)]
    Reset,
}

use Token::*;

#[test]
fn comments_nest_and_strings_interpolate() {
    let tokens: Vec<_> = Token::lexer(r#"a /* b /* * */ c */ "d ${e "f"} g""#).flatten().collect();
    assert_eq!(tokens, [Name, Quote, Text, Open, Name, Quote, Text, Quote, Close, Text, Quote]);
}

#[test]
fn after_a_bad_character_lexing_goes_on_in_the_same_mode() {
    let expected =
        [(Ok(Quote), "\""), (Ok(Text), "a "), (Err(()), "€"), (Ok(Text), " b"), (Ok(Quote), "\"")];
    assert_eq!(lex::<Token>("\"a € b\""), expected);
}

#[test]
fn the_mode_and_its_depth_can_be_asked_for() {
    let mut lexer = Token::lexer("\"!/* a");
    let states: Vec<_> = (0..3).map(|_| (lexer.next(), lexer.mode(), lexer.mode_depth())).collect();
    assert_eq!(
        states,
        [(Some(Ok(Quote)), "string", 1), (Some(Ok(Reset)), "initial", 1), (None, "comment", 2)]
    );
}

#[test]
fn the_stack_has_two_ends() {
    let mut lexer = Token::lexer("} /*/*/*/*/*");
    assert_eq!((lexer.next(), lexer.error().kind()), (Some(Err(())), LexErrorKind::Unbalanced));
    assert_eq!(lexer.error().to_string(), "Close closes nothing that is open");
    assert_eq!((lexer.next(), lexer.span(), lexer.mode_depth()), (Some(Err(())), 10..12, 4));
    assert_eq!(lexer.error().to_string(), "skip nests deeper than the `mode_depth` limit of 4");
}
