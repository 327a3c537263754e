//! Trailing context, and assertions at the start of a rule.

use nerode::Lex;

use crate::{check, lex, rule};

#[test]
fn context_is_not_counted_in_the_length() {
    let rules = [rule("xyy").followed_by("z"), rule("x").followed_by("y"), rule("[yw]")];
    check(rules, "xyyw", &[("x", 0..1), ("[yw]", 1..2), ("[yw]", 2..3), ("[yw]", 3..4)]);
    check(
        [rule("[01]+").followed_by("1"), rule("1").priority(3)],
        "0101",
        &[("[01]+", 0..3), ("1", 3..4)],
    );
    check(
        [rule("a").followed_by("bbb"), rule("ab")],
        "abbb",
        &[("ab", 0..2), ("!", 2..3), ("!", 3..4)],
    );
}

#[test]
fn a_rule_with_context_is_inside_the_same_rule_without() {
    let rules = [rule("[a-z]+"), rule("[a-z]{1,}").followed_by(r" *\("), rule("[ (]")];
    check(rules, "f (x", &[("[a-z]{1,}", 0..1), ("[ (]", 1..2), ("[ (]", 2..3), ("[a-z]+", 3..4)]);
    // Contexts that exclude each other are no tie.
    let rules = [rule("a").followed_by("a"), rule("[a]").not_followed_by("[ab]")];
    check(rules, "aa", &[("a", 0..1), ("[a]", 1..2)]);
}

#[derive(Lex, Debug, PartialEq)]
#[nerode(skip "[ \n]")]
enum Token {
    #[regex("[0-9]+")]
    Int,
    #[regex(r"[0-9]+\.", not_followed_by = "[.a-z]")]
    Float,
    #[token("..")]
    Range,
    #[regex("(?m)^#[a-z]+")]
    Directive,
    #[token("#")]
    Hash,
    #[regex(r"\b\p{Ll}+")]
    Word,
    #[token(":", followed_by = "\n")]
    Opener,
}

#[test]
fn a_range_is_not_a_float() {
    let expected = [
        (Ok(Token::Int), "1"),
        (Ok(Token::Range), ".."),
        (Ok(Token::Int), "2"),
        (Ok(Token::Float), "3."),
    ];
    assert_eq!(lex::<Token>("1..2 3."), expected);
}

#[test]
fn a_rule_can_look_at_the_character_before_it() {
    let expected = [
        (Ok(Token::Directive), "#a"),
        (Ok(Token::Hash), "#"),
        (Ok(Token::Word), "b"),
        (Ok(Token::Directive), "#c"),
        (Ok(Token::Int), "1"),
        (Err(()), "é"),
    ];
    assert_eq!(lex::<Token>("#a #b\n#c 1é"), expected);
}

#[test]
fn a_newline_in_trailing_context_is_counted_once() {
    let mut lexer = Token::lexer(":\n:\na");
    let places: Vec<_> =
        std::iter::from_fn(|| lexer.next().map(|_| lexer.location().to_string())).collect();
    assert_eq!(places, ["1:1", "2:1", "3:1"]);
}
