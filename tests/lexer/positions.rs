//! Lines and columns, peeking, checkpoints and the end of the text.

use nerode::{ColumnUnit, Lex, Lexer, Location};

use crate::{named, rule, spec};

#[derive(Lex, Debug, PartialEq)]
#[nerode(skip "[ \r\n]+", extras = u32)]
enum Token {
    #[regex("[^ \r\n]+", |lex| lex.extras += 1)]
    Word,
    #[nerode(eof)]
    End,
}

fn columns(place: Location) -> [usize; 4] {
    let column = |unit| place.column(unit);
    [place.line(), column(ColumnUnit::Bytes), column(ColumnUnit::Chars), column(ColumnUnit::Utf16)]
}

#[test]
fn columns_count_in_three_units_after_lf_and_crlf() {
    let mut lexer = Token::lexer("a\r\né😀 b\n\n c");
    let places: Vec<_> =
        std::iter::from_fn(|| lexer.next().map(|_| columns(lexer.location()))).collect();
    assert_eq!(places, [[1, 1, 1, 1], [2, 1, 1, 1], [2, 8, 4, 5], [4, 2, 2, 2], [4, 3, 3, 3]]);
    let mut lexer = Token::lexer("\n😀");
    lexer.next();
    assert_eq!((columns(lexer.end_location()), lexer.location().offset()), ([2, 5, 2, 3], 1));
}

#[test]
fn peeking_and_rewinding_leave_no_trace() {
    let mut lexer = Token::lexer("a\nb\nc");
    lexer.next();
    assert_eq!((lexer.peek(), lexer.slice(), lexer.extras), (Some(Ok(Token::Word)), "a", 1));
    let checkpoint = lexer.checkpoint();
    assert_eq!((lexer.by_ref().count(), lexer.location().line()), (3, 3));
    lexer.rewind(checkpoint);
    assert_eq!((lexer.slice(), lexer.extras, lexer.location().line()), ("a", 1, 1));
    assert_eq!((lexer.next(), lexer.slice()), (Some(Ok(Token::Word)), "b"));
}

#[test]
fn the_end_token_comes_once_and_not_in_a_partial_text() {
    let tokens: Vec<_> = Token::lexer("a ").spanned().collect();
    assert_eq!(tokens, [(Ok(Token::Word), 0..1), (Ok(Token::End), 2..2)]);
    assert_eq!(Token::lexer("").collect::<Vec<_>>(), [Ok(Token::End)]);
    assert_eq!(Lexer::<Token>::new_partial("a ").collect::<Vec<_>>(), [Ok(Token::Word)]);
}

#[test]
fn a_run_time_lexer_has_them_too() {
    let lexer = spec([rule("(?<first>[a-z])[a-z]*"), rule("\n").skipped()])
        .end_token("End")
        .build()
        .unwrap();
    assert_eq!(named(&lexer, "\n"), [("End", 1..1)]);
    let mut tokens = lexer.tokens("a\nbc");
    let (checkpoint, first) = (tokens.checkpoint(), tokens.peek());
    tokens.nth(1);
    assert_eq!(
        (tokens.end_location().to_string(), tokens.named_group_span("first")),
        ("2:3".to_owned(), Some(2..3))
    );
    tokens.rewind(checkpoint);
    assert_eq!(tokens.next(), first);
    assert_eq!(lexer.tokens_of_bytes(b"a\xFF").unwrap_err().valid_up_to(), 1);
    assert_eq!(lexer.kinds().map(|kind| lexer.name(kind)).next_back(), Some("End"));
}
