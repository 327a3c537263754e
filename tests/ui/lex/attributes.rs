use nerode::Lex;

#[derive(Lex)]
struct NotAnEnum;

#[derive(Lex)]
#[nerode(extras = u8, extras = u16, backend = fast, skipp " ", error(), utf8 = 1, type U = u8, skip)]
enum Token<'a, 'b, T> {
    #[token]
    Bare,
    #[token()]
    Nothing,
    #[token(5)]
    Number,
    #[token("a", priority = -1, ignore(space), colour = red)]
    Options,
    #[token("b", priority = 1, callback, "c")]
    Late,
    #[token("c", push = a, switch = b, modes(a, b), followed_by = 1)]
    Modes,
    #[token("d")]
    Two(&'a T, &'b T),
    #[nerode(eof)]
    End(u8),
}

fn main() {}
