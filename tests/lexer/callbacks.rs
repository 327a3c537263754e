//! What callbacks can return and ask for.

use std::collections::BTreeMap;
use std::num::ParseIntError;

use nerode::{Filter, FilterResult, Lex, LexError, LexErrorKind, Lexer, Skip};

use crate::{lex, rule, spec};

#[derive(Clone, Debug, Default, PartialEq)]
enum Error {
    #[default]
    Default,
    Made(String),
    Number,
}

impl From<ParseIntError> for Error {
    fn from(_: ParseIntError) -> Error {
        Error::Number
    }
}

fn is_long(lex: &mut Lexer<'_, Token>) -> bool {
    lex.slice().len() > 1
}

fn digits(lex: &mut Lexer<'_, Token>) -> Result<u8, ParseIntError> {
    lex.slice()[1..].parse()
}

#[derive(Lex, Debug, PartialEq)]
#[nerode(error(Error, |lex| Error::Made(lex.slice().to_owned())))]
#[nerode(skip(" ", |_| ()), skip("_", |_| Skip), skip("s[0-9]*", callback = |lex| digits(lex).map(drop)))]
#[nerode(skip("t[0-9]*", |lex| digits(lex).map(|_| Skip)))]
enum Token {
    #[regex("a+", is_long)]
    #[regex("b+", |lex| is_long(lex).then_some(()))]
    #[regex("c[0-9]*", |lex| digits(lex).map(drop))]
    #[regex("d+", |lex| if is_long(lex) { Filter::Emit(()) } else { Filter::Skip })]
    #[regex("e[0-9]*", |lex| digits(lex).map(|_| Skip))]
    #[regex("f", |_| None)]
    #[regex("g", |_| ())]
    Unit,
    #[regex("h", |_| 1)]
    #[regex("i[0-9]*", digits)]
    #[regex("j[0-9]*", |lex: &mut Lexer<'s, Token>| digits(lex).ok())]
    #[regex("k[0-9]*", |lex| digits(lex).map_or(Filter::Skip, Filter::Emit))]
    #[regex("l[0-9]*", |lex| match digits(lex) {
        Ok(0) => FilterResult::Skip,
        Ok(n) => FilterResult::Emit(n),
        Err(error) => FilterResult::Error(error),
    })]
    #[regex("m[0-9]*", |lex| -> Result<u8, Error> { Ok(digits(lex)? + 1) }, priority = 3)]
    #[regex("n", |_| BTreeMap::<u8, u8>::new().len() as u8, priority = 3)]
    Field(u8),
    #[regex("w", |_| Token::Field(9))]
    #[regex("x[0-9]*", |lex| digits(lex).map(Self::Field))]
    #[regex("y", |_| Filter::Emit(Token::Unit))]
    #[regex("z", |_| FilterResult::<Token, Error>::Error(Error::Default))]
    Whole,
}

#[test]
fn every_kind_of_result() {
    let made = |text: &str| Err(Error::Made(text.to_owned()));
    let cases = [
        ("aa a", vec![Ok(Token::Unit), made("a")]),
        ("bb b", vec![Ok(Token::Unit), made("b")]),
        ("c1 c", vec![Ok(Token::Unit), Err(Error::Number)]),
        ("dd d", vec![Ok(Token::Unit)]),
        ("e1 e", vec![Err(Error::Number)]),
        ("f_g?", vec![made("f"), Ok(Token::Unit), made("?")]),
        ("h i2 i", vec![Ok(Token::Field(1)), Ok(Token::Field(2)), Err(Error::Number)]),
        ("j3 j", vec![Ok(Token::Field(3)), made("j")]),
        ("k4 k", vec![Ok(Token::Field(4))]),
        ("l0 l5 l", vec![Ok(Token::Field(5)), Err(Error::Number)]),
        ("m5 m n", vec![Ok(Token::Field(6)), Err(Error::Number), Ok(Token::Field(0))]),
        ("s1 s t1 t", vec![Err(Error::Number), Err(Error::Number)]),
        (
            "w x7 y z",
            vec![Ok(Token::Field(9)), Ok(Token::Field(7)), Ok(Token::Unit), Err(Error::Default)],
        ),
    ];
    for (text, expected) in cases {
        assert_eq!(Token::lexer(text).collect::<Vec<_>>(), expected, "{text}");
    }
}

#[test]
fn user_names_do_not_clash_with_generated_ones() {
    #![allow(dead_code, non_camel_case_types)]
    use Names::*;
    struct Option;
    struct Result;
    struct usize;
    fn text(_: &mut Lexer<'_, Names>) {}
    fn pop(_: &mut Lexer<'_, Names>) -> bool {
        false
    }

    #[derive(Lex, Debug, PartialEq)]
    #[nerode(extras = BTreeMap<u8, fn(u8) -> u8>, skip " ")]
    enum Names {
        #[regex("[a-z]+", text)]
        Some,
        #[regex("[0-9]+")]
        None,
        #[token("(", pop)]
        Ok,
        #[token(")")]
        Error,
        #[token("*/\"#")]
        r#type,
        Err {
            unused: u8,
        },
    }
    let tokens: Vec<_> = Names::lexer("a 1 ( ) */\"#").flatten().collect();
    assert_eq!(tokens, [Some, None, Error, r#type]);
}

#[test]
fn groups_of_the_matched_rule() {
    #[derive(Lex, Debug, PartialEq)]
    #[nerode(skip " ")]
    enum Token<'s> {
        #[regex(r"([0-9]+)(?:\.([0-9]+))?(?<unit>\p{Ll}*)", |lex| [lex.group(1), lex.group(2), lex.named_group("unit")])]
        Quantity([Option<&'s str>; 3]),
        #[regex(r"<(a|ab)(c|bcd)?(d*)>", |lex| { lex.bump(1); [lex.group(0), lex.group(1), lex.group(4)] })]
        Preferred([Option<&'s str>; 3]),
        #[regex("#(?<tag>[a-z]+)")]
        Tag,
    }
    let tokens: Vec<_> = Token::lexer("12.5µm 7 <abcd>!").flatten().collect();
    let expected = [
        Token::Quantity([Some("12"), Some("5"), Some("µm")]),
        Token::Quantity([Some("7"), None, Some("")]),
        Token::Preferred([Some("<abcd>"), Some("a"), None]),
    ];
    assert_eq!(tokens, expected);
    let mut lexer = Token::lexer("#ab ?");
    assert_eq!(
        (lexer.next(), lexer.named_group("tag"), lexer.group_span(1)),
        (Some(Ok(Token::Tag)), Some("ab"), Some(1..3))
    );
    assert_eq!(
        (lexer.next(), lexer.named_group("tag"), lexer.group(1)),
        (Some(Err(())), None, None)
    );
}

#[test]
fn groups_are_those_of_a_search_for_the_whole_token() {
    let rng = &mut fastrand::Rng::with_seed(5);
    let parts = [
        "(a)",
        "(a*)",
        "(a|ab|é)",
        "(b|(c))*",
        "([ab]+)?",
        r"(\b)",
        "(?:(a)|b){1,3}",
        "(|c)",
        "(é+|$)",
    ];
    let mut compared = 0;
    for _ in 0..150 {
        let pattern: String =
            ["[abc]"].into_iter().chain((0..3).map(|_| parts[rng.usize(..9)])).collect();
        let lexer = spec([rule(&pattern)]).build().unwrap();
        let peer = regex::Regex::new(&format!("^(?:{pattern})$")).unwrap();
        for _ in 0..30 {
            let text: String =
                (0..rng.usize(1..6)).map(|_| ['a', 'a', 'b', 'c', 'é'][rng.usize(..5)]).collect();
            let Some(groups) = peer.captures(&text) else { continue };
            let mut tokens = lexer.tokens(&text);
            assert_eq!(tokens.next().unwrap().unwrap().span, 0..text.len());
            for (index, group) in groups.iter().enumerate() {
                assert_eq!(
                    tokens.group_span(index),
                    group.map(|group| group.range()),
                    "{pattern} on {text}"
                );
            }
            compared += 1;
        }
    }
    assert!(compared > 300);
}

#[test]
fn errors_name_the_character_and_the_rule() {
    #[derive(Lex, Debug, PartialEq)]
    #[nerode(skip "[ \n]", error(LexError<'static>, |lex| lex.error()))]
    enum Token {
        #[regex(r#""([^"\\\n]|\\[n"])*""#)]
        String,
        #[regex("[0-9]+", |lex| lex.slice().parse::<u8>().ok())]
        Byte(u8),
    }
    let errors: Vec<_> = lex::<Token>("€ \"a\\x 300 \"b\n\"c")
        .into_iter()
        .filter_map(|(token, _)| token.err())
        .collect();
    let messages: Vec<_> = errors.iter().map(ToString::to_string).collect();
    let expected = [
        "unexpected '€'",
        "unexpected 'x' in String",
        "unexpected 'x'",
        "invalid Byte",
        "unexpected '\\n' in String",
        "unterminated String",
    ];
    assert_eq!(messages, expected);
    assert_eq!(
        (errors[1].span(), errors[1].unexpected(), errors[1].rule()),
        (4..7, Some('x'), Some("String"))
    );
    assert_eq!(
        (errors[0].kind(), errors[3].kind()),
        (LexErrorKind::NoMatch, LexErrorKind::Rejected)
    );
}
