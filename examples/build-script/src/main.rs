//! Reads settings with a lexer that `build.rs` has generated.

mod lexer {
    include!(concat!(env!("OUT_DIR"), "/settings.rs"));
}

use lexer::Token;

fn settings(text: &str) -> Vec<(Result<Token, ()>, &str)> {
    Token::lexer(text).spanned().map(|(token, span)| (token, &text[span])).collect()
}

fn main() {
    println!("{:?}", settings("; the window\ncolour = dark red\nwidth = 80\n"));
}

#[test]
fn a_value_is_the_rest_of_its_line() {
    let expected =
        [(Ok(Token::Key), "a"), (Ok(Token::Value), "b = c"), (Ok(Token::Key), "d"), (Err(()), "!")];
    assert_eq!(settings("a = b = c\n; e\nd!"), expected);
}
