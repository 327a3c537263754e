//! Derived code beside unusual names, and attributes in unusual forms.

/// Variants in scope, and callbacks, that have the names of a lexer's own variables.
#[allow(non_camel_case_types)]
mod lowercase_variants {
    use nerode::Lex;

    use self::Token::*;

    #[derive(Lex, Debug, PartialEq)]
    #[nerode(skip " ")]
    enum Token {
        #[token("@")]
        at,
        #[regex(r#""[^"]*""#)]
        text,
        #[regex("[a-z]+", state)]
        item,
        #[token("|")]
        cursor,
    }

    fn state(lexer: &mut nerode::Lexer<'_, Token>) -> bool {
        lexer.slice() != "no"
    }

    #[test]
    fn they_are_not_taken_for_variables() {
        let tokens: Vec<_> = Token::lexer(r#"@ "a" b | no"#).collect();
        assert_eq!(tokens, [Ok(at), Ok(text), Ok(item), Ok(cursor), Err(())]);
    }
}

#[test]
fn arguments_may_be_any_closure_or_come_from_a_macro() {
    struct Size<const N: usize>;
    trait Small {}
    impl Small for Size<1> {}

    macro_rules! define {
        ($option:meta, $flag:meta, $extras:meta) => {
            #[derive(nerode::Lex, Debug, PartialEq)]
            #[nerode($extras)]
            enum Token<const N: usize>
            where
                Size<N>: Small,
            {
                #[token("a", move |lexer: &mut nerode::Lexer<'s, Token<N>>| lexer.extras, $option)]
                A(u8),
                #[token("b", |_| <Result<u8, ()>>::Ok(2), $flag)]
                B(u8),
            }
        };
    }
    define!(priority = 3, ignore(case), extras = u8);
    let lexer = <Token<1> as nerode::Lex>::lexer_with_extras("aB", 1);
    assert!(lexer.eq([Ok(Token::A(1)), Ok(Token::B(2))]));
}

#[test]
fn a_source_has_the_unchecked_slice_of_logos_and_checks_it() {
    use nerode::Source;

    assert_eq!(Source::slice_unchecked("zoë", 1..4), "oë");
    assert!(std::panic::catch_unwind(|| Source::slice_unchecked("zoë", 1..3)).is_err());
}
