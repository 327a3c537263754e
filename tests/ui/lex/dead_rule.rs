#![deny(warnings)]

#[derive(nerode::Lex)]
pub enum Token {
    #[token("if")]
    If,
    #[regex("[a-z]+", priority = 10)]
    Name,
}

fn main() {}
