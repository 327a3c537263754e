//! A lexer with neither `std` nor an allocator. It would not link if anything brought in either.

#![no_std]
#![forbid(unsafe_code)]

use nerode::Lex;

#[derive(Lex)]
#[nerode(skip r"\s+", skip r"(?s)/\*.*?\*/")]
enum Token {
    #[regex(r"\w+")]
    Word,
    #[token("(", push = initial)]
    #[token(")", pop)]
    #[token("/")]
    Mark,
}

pub fn count(text: &str) -> usize {
    Token::lexer(text).flatten().count()
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    loop {}
}
