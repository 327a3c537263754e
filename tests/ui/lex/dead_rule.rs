#![deny(warnings)]

#[derive(nerode::Lex)]
pub enum Token {
    #[token("if")]
    If,
    #[regex("[a-z]+", priority = 10)]
    Name,
}

#[derive(nerode::Lex)]
#[allow(deprecated)]
pub enum Silenced {
    #[token("a")]
    #[token("a", priority = 9)]
    A,
}

fn main() {}
