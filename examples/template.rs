//! A template language: text, `{# comments #}` that nest, and `{{ expressions }}` whose strings can
//! hold expressions again. Modes do all of it, with no callback.

use nerode::Lex;

#[derive(Lex, Debug, PartialEq)]
#[nerode(skip(r"\s+", modes(code)))]
#[nerode(skip(r"\{#", modes(initial, comment), push = comment), skip(r"#\}", modes(comment), pop))]
#[nerode(skip("[^{#]+|[{#]", modes(comment)))]
enum Token<'text> {
    #[regex(r"[^{]+|\{")]
    #[regex(r#"[^{"]+|\{"#, modes(string))]
    Text(&'text str),
    #[token("{{", modes(initial, string), push = code)]
    Open,
    #[token("}}", modes(code), pop)]
    Close,
    #[regex(r"\w+", modes(code))]
    Name(&'text str),
    #[token("\"", modes(code), push = string)]
    #[token("\"", modes(string), pop)]
    Quote,
}

/// `template` with each name replaced by its value.
fn render(template: &str, values: &[(&str, &str)]) -> Result<String, String> {
    let (mut lexer, mut page) = (Token::lexer(template), String::new());
    while let Some(token) = lexer.next() {
        page += match token.map_err(|()| format!("{}: {}", lexer.location(), lexer.error()))? {
            Token::Text(text) => text,
            Token::Name(name) => {
                let value = values.iter().find(|(known, _)| *known == name);
                value.ok_or_else(|| format!("{}: `{name}` has no value", lexer.location()))?.1
            }
            Token::Open | Token::Close | Token::Quote => "",
        };
    }
    if lexer.mode_depth() > 0 {
        Err(format!("the template ends inside {}", lexer.mode()))
    } else {
        Ok(page)
    }
}

fn main() {
    println!(
        "{:?}",
        render(r#"Hello, {{ title " {{ name }}" }}!"#, &[("title", "Dr"), ("name", "Who")])
    );
}

#[test]
fn nesting_and_errors() {
    main();
    let render = |template| render(template, &[("x", "1")]);
    assert_eq!(render(r#"{a} {# b {# c #} #}{{ x "({{ "{{x}}" }})" }}"#).unwrap(), "{a} 1(1)");
    assert_eq!(render("\n{{ x + }}").unwrap_err(), "2:6: unexpected '+'");
    assert_eq!(render("{{ \"a").unwrap_err(), "the template ends inside string");
}
