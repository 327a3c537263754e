//! A calculator: a derived lexer finds the tokens, a grammar the tree, and a fold the value.
//!
//! ```text
//! cargo run --example calculator -- "2 * (3 + 4) ^ 2" "max(1, -2 ^ 2, 0.5)"
//! ```

use std::error::Error;
use std::process::ExitCode;

use nerode::{Grammar, Lex, Parser};

#[derive(Lex, Debug)]
#[nerode(skip r"\s+")]
enum Token {
    #[regex(r"[0-9]+(\.[0-9]+)?")]
    Number,
    #[regex("[a-z]+")]
    Name,
    /// The grammar has no token of this name, so each of these is the literal that its text is.
    #[regex(r"[-+*/^(),]")]
    Mark,
}

const GRAMMAR: &str = r#"
    %left "+" "-"
    %left "*" "/"
    %right Sign
    %right "^"

    expr -> expr ("+" | "-" | "*" | "/" | "^") expr
          | "-" expr %prec Sign
          | "(" expr ")"
          | Name "(" expr ("," expr)* ")"
          | Number
"#;

/// What a node of the tree comes to.
#[derive(Clone, Copy)]
enum Value<'a> {
    Number(f64),
    Text(&'a str),
}

fn parser() -> Parser {
    let grammar = Grammar::from_nrd_with_tokens(GRAMMAR, &["Number", "Name"]);
    Parser::new(&grammar.expect("the grammar is well formed"))
}

fn evaluate(parser: &Parser, text: &str) -> Result<f64, Box<dyn Error>> {
    use Value::{Number, Text};
    let tree = parser.parse(Token::lexer(text))?;
    let value = tree.try_fold(|node, children| -> Result<Value, Box<dyn Error>> {
        Ok(Number(match *children.as_slice() {
            [] if node.name() == "Number" => node.text().parse()?,
            [] => return Ok(Text(node.text())),
            [Number(a)] | [Text("("), Number(a), _] => a,
            [Text("-"), Number(a)] => -a,
            [Number(a), Text("+"), Number(b)] => a + b,
            [Number(a), Text("-"), Number(b)] => a - b,
            [Number(a), Text("*"), Number(b)] => a * b,
            [Number(a), Text("/"), Number(b)] => a / b,
            [Number(a), Text("^"), Number(b)] => a.powf(b),
            [Text("sqrt"), _, Number(a), _] => a.sqrt(),
            [Text("max"), ..] => children.filter_map(Value::number).fold(f64::MIN, f64::max),
            _ => return Err(format!("no function fits `{}`", node.text()).into()),
        }))
    })?;
    Ok(value.number().expect("an expression is a number"))
}

impl Value<'_> {
    fn number(self) -> Option<f64> {
        if let Value::Number(number) = self { Some(number) } else { None }
    }
}

fn main() -> ExitCode {
    let (parser, mut status) = (parser(), ExitCode::SUCCESS);
    let given: Vec<String> = std::env::args().skip(1).collect();
    for text in if given.is_empty() { vec!["2 * (3 + 4) ^ 2".to_owned()] } else { given } {
        match evaluate(&parser, &text) {
            Ok(value) => println!("{text} = {value}"),
            Err(error) => {
                eprintln!("{text}: {error}");
                status = ExitCode::FAILURE;
            }
        }
    }
    status
}

#[test]
fn evaluates_by_precedence() {
    let parser = parser();
    assert_eq!(parser.algorithm(), nerode::Algorithm::Lr);
    let cases = [
        ("2 * (3 + 4) ^ 2", 98.0),
        ("10 - 4 - 3", 3.0),
        ("2 ^ 3 ^ 2", 512.0),
        ("-2 ^ 2 + 1", -3.0),
        ("max(1, sqrt(16), 2.5) / 8", 0.5),
    ];
    for (text, value) in cases {
        assert_eq!(evaluate(&parser, text).unwrap(), value, "{text}");
    }
}

#[test]
fn explains_mistakes() {
    let error = |text| evaluate(&parser(), text).unwrap_err().to_string();
    assert_eq!(error("1 +\n* 2"), r#"2:1: expected "-", "(", Name or Number, found "*""#);
    assert_eq!(error("sqrt ?"), r#"1:6: unexpected '?'; expected "(""#);
    assert_eq!(error("sqrt(1, 2)"), "no function fits `sqrt(1, 2)`");
}
