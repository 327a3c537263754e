//! What a newcomer's first program does: derive a lexer, search and parse.

use nerode::{Grammar, Lex, Parser, Regex};

#[derive(Lex, Debug, PartialEq)]
#[nerode(skip " ")]
enum Token {
    #[regex("[0-9]+")]
    Number,
    #[token("+")]
    Plus,
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    assert!(Token::lexer("1 + 20").flatten().eq([Token::Number, Token::Plus, Token::Number]));

    assert_eq!(Regex::new(r"\d{2}")?.find("1 + 20").map(|found| found.range()), Some(4..6));
    assert!(nerode::regex!(r"^\d").is_match("1 + 20"));

    let grammar = Grammar::from_nrd_with_tokens("sum -> Number ('+' Number)*", &["Number"])?;
    let tree = Parser::new(&grammar).parse(Token::lexer("1 + 20"))?.to_string();
    assert_eq!(tree, r#"(sum "1" "+" "20")"#);
    Ok(())
}
