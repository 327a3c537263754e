//! Streams and token lists. The property tests of `tests/random` compare both with a plain lexer.

use std::io::{self, Read};

use nerode::{Lex, TokenList, TokenStream, TokenStreamError};

#[derive(Lex, Debug, PartialEq)]
#[nerode(skip "[ \n]+", skip r"(?s)/\*.*?\*/", extras = i32)]
enum Token {
    #[regex("[a-zé]+")]
    Word,
    #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
    Number(u32),
    #[token("(", |lex| { lex.extras += 1; lex.extras })]
    #[token(")", |lex| { lex.extras -= 1; lex.extras + 1 })]
    Bracket(i32),
    #[regex("[/*;]")]
    Mark,
    #[nerode(eof)]
    End,
}

#[test]
fn a_stream_gives_each_token_as_soon_as_it_is_sure() {
    let mut stream = TokenStream::<Token>::new();
    let mut push = |chunk: &[u8]| {
        stream.push(chunk);
        std::iter::from_fn(|| stream.next_token().unwrap()).collect::<Vec<_>>()
    };
    assert_eq!(push(b"caf\xC3"), []);
    assert_eq!(push(b"\xA9\n1"), [(Ok(Token::Word), 0..5)]);
    assert_eq!(push(b"2;"), [(Ok(Token::Number(12)), 6..8), (Ok(Token::Mark), 8..9)]);
    stream.finish();
    assert_eq!(stream.next_token(), Ok(Some((Ok(Token::End), 9..9))));
    assert_eq!((stream.location().to_string(), stream.next_token()), ("2:4".to_owned(), Ok(None)));
}

#[test]
fn a_reader_holds_only_the_undecided_token() {
    let text = "word (1)\n".repeat(100_000);
    let mut reader = TokenStream::<Token>::new().with_buffer_limit(8).read_from(text.as_bytes());
    let last_number = reader.nth(399_998).unwrap().unwrap();
    assert_eq!(last_number, (Ok(Token::Number(1)), 899_997..899_998));
    let stream = reader.stream();
    assert_eq!(
        (stream.location().to_string(), stream.bytes(), *stream.extras()),
        ("100000:7".to_owned(), &b"1"[..], 1)
    );

    let endless = b"a\n ".chain(io::repeat(b'x'));
    let results: Vec<_> =
        TokenStream::<Token>::new().with_buffer_limit(100_000).read_from(endless).collect();
    let message = "the token at 2:2 is longer than the buffer limit of 100000 bytes";
    assert_eq!(
        (results.len(), results[1].as_ref().unwrap_err().to_string()),
        (2, message.to_owned())
    );
}

#[test]
fn invalid_utf8_is_reported_after_the_tokens_before_it() {
    for bytes in [&b"a\nb c\xFF d"[..], b"a\nb c\xC3"] {
        let mut stream = TokenStream::<Token>::new();
        stream.push(bytes);
        stream.finish();
        assert_eq!(std::iter::from_fn(|| stream.next_token().ok()?).count(), 2);
        let Err(error @ TokenStreamError::InvalidUtf8(_)) = stream.next_token() else {
            panic!("no error")
        };
        assert_eq!(error.to_string(), "invalid UTF-8 at 2:4, byte offset 5");
    }
}

fn assert_is_a_full_relex(list: &TokenList<Token>) {
    let mut expected = Token::lexer(list.text()).spanned();
    assert!(list.iter().all(|(token, span)| {
        expected.next().is_some_and(|next| (&next.0, next.1) == (token, span))
    }));
    assert_eq!(expected.next(), None);
}

#[test]
fn a_small_edit_in_a_large_text_relexes_a_handful_of_tokens() {
    let mut list = TokenList::<Token>::new("total (12) /* note */ x / y;\n ".repeat(100_000));
    assert_eq!(list.text().len(), 3_000_000);
    for (at, len, replacement) in
        [(1_500_002, 0, "x"), (1_500_008, 1, ""), (14, 1, "é"), (2_999_999, 1, "z")]
    {
        let relexed = list.edit(at..at + len, replacement).unwrap();
        assert!(relexed.inserted.len() <= 6, "{relexed:?}");
    }
    assert_is_a_full_relex(&list);
}

#[test]
fn an_edit_reaches_as_far_as_its_effects() {
    let mut list = TokenList::<Token>::new("a /* b c d e f g h (i) j");
    // The scan of `/` went to the end, so closing the comment starts there.
    assert_eq!(list.edit(18..18, "*/").unwrap().inserted.start, 1);
    assert_eq!(list.len(), 6);
    // The extras differ from here on.
    list.edit(0..1, "(");
    assert_eq!(list.get(1), Some((&Ok(Token::Bracket(2)), 21..22)));
    assert_is_a_full_relex(&list);
    list.edit(0..list.text().len(), "é");
    assert_is_a_full_relex(&list);
    assert_eq!((list.edit(1..2, ""), list.edit(0..3, ""), list.text()), (None, None, "é"));
}

#[derive(Lex, Debug, PartialEq)]
#[nerode(skip " ", error(nerode::LexError<'static>, |lex| lex.error()))]
enum Placed {
    #[regex("[a-z]([a-z]+)", |lex| (lex.span(), lex.group_span(1), lex.slice().len()))]
    Word((nerode::Span, Option<nerode::Span>, usize)),
}

#[test]
fn positions_in_callbacks_and_errors_count_from_the_start_of_a_stream() {
    let (text, mut stream) = ("hello world ? ".repeat(20), TokenStream::<Placed>::new());
    let mut streamed = Vec::new();
    for chunk in text.as_bytes().chunks(5) {
        stream.push(chunk);
        streamed.extend(std::iter::from_fn(|| stream.next_token().unwrap()));
    }
    assert_eq!(streamed, Placed::lexer(&text).spanned().collect::<Vec<_>>());
}

#[test]
fn the_span_in_a_lex_error_moves_with_an_edit() {
    let mut list = TokenList::<Placed>::new("aa bb cc dd ee ?");
    list.edit(0..0, "xxxx");
    assert_eq!(list.get(5).unwrap().0.as_ref().unwrap_err().span(), 19..20);
}
