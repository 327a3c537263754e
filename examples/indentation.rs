//! Python-style blocks: the lexer measures each line's indentation, and a few lines of code turn the
//! changes into `Indent` and `Dedent` tokens.

use nerode::{Filter, Lex, Lexer};

/// The extras count the open brackets, inside which a line break means nothing.
#[derive(Lex, Clone, Copy, Debug, PartialEq)]
#[nerode(extras = usize, skip " +", skip "#.*")]
// A line with nothing but blanks or a comment has no indentation.
#[nerode(skip(r"\r?\n *", followed_by = r"[#\r\n]|$", priority = 3))]
enum Token {
    #[regex(r"\r?\n( *)", line_break)]
    Newline(usize),
    #[regex(r"\w+")]
    Word,
    #[regex("[:=,]")]
    Mark,
    #[token("(", |lexer| lexer.extras += 1)]
    #[token(")", |lexer| lexer.extras = lexer.extras.saturating_sub(1))]
    Bracket,
    #[nerode(eof)]
    End,
    Indent,
    Dedent,
}

fn line_break(lexer: &mut Lexer<'_, Token>) -> Filter<usize> {
    if lexer.extras > 0 { Filter::Skip } else { Filter::Emit(lexer.group(1).map_or(0, str::len)) }
}

fn tokens(text: &str) -> Result<Vec<Token>, String> {
    let (mut lexer, mut tokens, mut levels) = (Token::lexer(text), Vec::new(), vec![0]);
    while let Some(token) = lexer.next() {
        let token = token.map_err(|()| format!("{}: {}", lexer.location(), lexer.error()))?;
        match token {
            Token::Newline(width) if Some(&width) > levels.last() => {
                levels.push(width);
                tokens.extend([token, Token::Indent]);
            }
            Token::Newline(width) => {
                let Some(level) = levels.iter().position(|&level| level == width) else {
                    return Err(format!("{}: no block has this indentation", lexer.end_location()));
                };
                tokens.push(token);
                tokens.extend(levels.drain(level + 1..).map(|_| Token::Dedent));
            }
            Token::End => tokens.extend(levels.drain(1..).map(|_| Token::Dedent).chain([token])),
            _ => tokens.push(token),
        }
    }
    Ok(tokens)
}

fn main() {
    println!("{:?}", tokens("if ready:\n    go(1,\n  2)\nstop\n"));
}

#[test]
fn blocks() {
    use Token::*;
    main();
    let expected = vec![
        Word,
        Mark,
        Newline(2),
        Indent,
        Bracket,
        Word,
        Bracket,
        Newline(4),
        Indent,
        Word,
        Newline(0),
        Dedent,
        Dedent,
        Word,
        Newline(1),
        Indent,
        Word,
        Dedent,
        End,
    ];
    assert_eq!(tokens("a:\r\n\n # note\n  (\nb)\n    c\nd\n e\n"), Ok(expected));
    assert_eq!(tokens("a\n    b\n  c"), Err("3:3: no block has this indentation".to_owned()));
}
