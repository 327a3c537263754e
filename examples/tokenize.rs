//! Prints the tokens of a Rust source file: `cargo run --example tokenize -- src/lib.rs`.

use std::io::{self, BufWriter, Write};
use std::process::ExitCode;
use std::{env, fs};

use nerode::{Lex, Lexer};

#[derive(Lex, Debug)]
#[nerode(subpattern name = r"[\p{XID_Start}_]\p{XID_Continue}*")]
#[nerode(skip r"\s+", skip "//.*")]
#[nerode(skip(r"/\*", modes(initial, comment), push = comment), skip(r"\*/", modes(comment), pop))]
#[nerode(skip("[^*/]+|[*/]", modes(comment)))]
enum Token {
    #[regex("as|async|await|break|const|continue|crate|dyn|else|enum|extern|false|fn|for|if|impl")]
    #[regex("in|let|loop|match|mod|move|mut|pub|ref|return|self|Self|static|struct|super|trait")]
    #[regex("true|type|unsafe|use|where|while")]
    Keyword,
    #[regex("(r#)?(?&name)")]
    Name,
    #[regex("'(?&name)")]
    Lifetime,
    #[regex(r"[0-9][0-9_]*(\.[0-9][0-9_]*)?([eE][+-][0-9]+)?[0-9A-Za-z_]*")]
    #[regex(r"[0-9][0-9_]*\.", not_followed_by = r"[.\p{XID_Start}_]")]
    Number,
    #[regex(r"b?'([^'\\]|\\.[^']*)'")]
    Character,
    #[regex(r#"[bc]?"([^"\\]|\\(?s:.))*""#)]
    #[regex(r#"[bc]?r(#*)""#, raw_string)]
    String,
    #[regex(r"[-+*/%^!&|=<>]=?|&&|\|\||(<<|>>)=?|::|->|=>|\.\.[.=]?|[@.,;:#$?~]")]
    Operator,
    #[regex(r"[()\[\]{}]")]
    Bracket,
}

/// No automaton can count the hashes of a raw string, so a callback finds its end.
fn raw_string(lexer: &mut Lexer<'_, Token>) -> Option<()> {
    let closing = format!("\"{}", lexer.group(1)?);
    lexer.bump(lexer.remainder().find(&closing)? + closing.len());
    Some(())
}

fn print_tokens(path: &str) -> io::Result<bool> {
    let text = fs::read_to_string(path)?;
    let mut out = BufWriter::new(io::stdout().lock());
    let mut lexer = Token::lexer(text.trim_start_matches('\u{FEFF}'));
    let mut is_valid = true;
    while let Some(token) = lexer.next() {
        let place = lexer.location();
        is_valid &= token.is_ok();
        match token {
            Ok(token) => writeln!(out, "{place}\t{token:?}\t{}", lexer.slice().escape_debug())?,
            Err(()) => eprintln!("{path}:{place}: {}", lexer.error()),
        }
    }
    if lexer.mode_depth() > 0 {
        eprintln!("{path}: unterminated comment");
    }
    out.flush().map(|()| is_valid && lexer.mode_depth() == 0)
}

fn main() -> ExitCode {
    let Some(path) = env::args().nth(1) else {
        eprintln!("usage: tokenize FILE.rs");
        return ExitCode::from(2);
    };
    match print_tokens(&path) {
        Ok(is_valid) => ExitCode::from(u8::from(!is_valid)),
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("{path}: {error}");
            ExitCode::from(2)
        }
    }
}

#[test]
fn its_own_source_is_all_tokens() {
    assert!(Token::lexer(include_str!("tokenize.rs")).all(|token| token.is_ok()));
    let tokens: Vec<_> =
        Token::lexer(r###"fn r##"a"#"## /* /* */ */ 1..'a' 'a"###).flatten().collect();
    assert_eq!(format!("{tokens:?}"), "[Keyword, String, Number, Operator, Character, Lifetime]");
}
