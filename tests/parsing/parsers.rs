//! Trees, errors, conflicts and inputs.

use nerode::grammar::{AlgorithmError, ConflictKind, Input, ParseErrorKind};
use nerode::{Algorithm, ColumnUnit, Count, GrammarLimits, Lex, LexerSpec, Parser, Rule};

use crate::{json, nrd, parsers, textbook};

/// Checks what every parser makes of `text`: a tree, or an error.
#[track_caller]
fn check(grammar: &nerode::Grammar, text: &str, expected: &str) {
    for parser in parsers(grammar) {
        let shown = parser.parse(text).map_or_else(|it| it.to_string(), |it| it.to_string());
        assert_eq!(shown.replace('"', "'"), expected, "{parser:?}");
    }
}

#[test]
fn trees_hide_ebnf_and_have_spans() {
    check(
        &json(),
        "[1, [], 2]",
        "(value (array '[' (value '1') ',' (value (array '[' ']')) ',' (value '2') ']'))",
    );
    let tree = Parser::new(&json()).parse(" {\"é\": true} ").unwrap().into_owned();
    let spans: Vec<_> = tree
        .root()
        .walk()
        .map(|(depth, it)| (depth, it.name(), it.span(), it.alternative()))
        .collect();
    let expected = [
        (0, "value", 1..13, Some(0)),
        (1, "object", 1..13, Some(0)),
        (2, "{", 1..2, None),
        (2, "member", 2..12, Some(0)),
        (3, "String", 2..6, None),
        (3, ":", 6..7, None),
        (3, "value", 8..12, Some(4)),
        (4, "true", 8..12, None),
        (2, "}", 12..13, None),
    ];
    assert_eq!(spans, expected);
    let outline = format!("{:#}", Parser::new(&json()).parse("[1]").unwrap());
    assert_eq!(outline, "value\n  array\n    \"[\"\n    value\n      Number \"1\"\n    \"]\"\n");
}

#[test]
fn errors_tell_the_place_and_what_was_expected() {
    check(&json(), "{\"a\": 1\n  2}", "2:3: expected ',' or '}', found Number '2'");
    check(
        &json(),
        "[1,\n",
        "1:4: expected String, Number, 'true', 'false', 'null', '{' or '[', found the end of the text",
    );
    check(&json(), "1 1 ?", "1:3: expected the end of the text, found Number '1'");
    check(&json(), "[1 ?", "1:4: expected ',' or ']', found '?'");
    check(&json(), "{\"a", "1:2: unterminated String; expected String or '}'");
    check(&textbook("S -> aS"), "a", "1:1: the grammar derives no word at all");
    let error = Parser::new(&json()).parse("[\"é\" null]").unwrap_err();
    let column = error.location().column(ColumnUnit::Chars);
    assert_eq!(
        (error.kind(), column, error.span(), error.found()),
        (ParseErrorKind::UnexpectedToken, 6, 6..10, Some("null"))
    );
}

#[test]
fn forty_letters_have_the_39th_catalan_number_of_parses() {
    for parser in parsers(&nrd("S -> S S | \"a\"")) {
        assert_eq!(parser.count(&"a".repeat(40)).unwrap().to_string(), "680425371729975800390");
        let forest = parser.forest("aaaaaa").unwrap();
        assert_eq!(
            forest
                .trees()
                .map(|it| it.unwrap().to_string())
                .collect::<std::collections::HashSet<_>>()
                .len(),
            42
        );
        let long = "a".repeat(140);
        assert_eq!(parser.parse(&long).unwrap().root().walk().map(|it| it.0).max(), Some(140));
    }
}

#[test]
fn cyk_rows_cross_word_boundaries() {
    let parsers = parsers(&textbook("S -> aSbS | T; T -> cT | λ"));
    let mut random = fastrand::Rng::with_seed(1);
    for len in [63, 64, 65, 127, 128, 129, 200] {
        let text = parsers[0].grammar().samples(len, random.u64(..)).unwrap().next().unwrap();
        assert!(parsers[1].parse(&text).unwrap() == parsers[0].parse(&text).unwrap());
        assert_eq!(parsers[1].parse(&(text.clone() + "b")).unwrap_err().span(), len..len + 1);
    }
}

#[test]
fn every_tree_of_an_infinite_forest_comes_in_its_time() {
    let forest = Parser::new(&textbook("S -> AA; A -> A | a")).forest("aa").unwrap();
    assert_eq!(forest.count(), Ok(Count::INFINITE));
    let depths = |tree: nerode::Tree| {
        tree.root().children().map(|it| it.walk().count() - 1).collect::<Vec<_>>()
    };
    let first: Vec<_> = forest.trees().take(6).map(|it| depths(it.unwrap())).collect();
    assert_eq!(first, [[1, 1], [1, 2], [2, 1], [1, 3], [2, 2], [3, 1]]);
}

#[test]
fn earley_takes_linear_steps_on_both_recursions() {
    // With next to no steps of its own, a parse lives on what each token earns.
    let text = "a".repeat(20_000);
    for rules in [
        "S -> Sa | a",
        "S -> aS | a",
        "S -> aS | λ",
        "S -> Aa; A -> aA | λ",
        "S -> Aaa; A -> aB | λ; B -> A",
        "S -> aSN | a; N -> λ",
    ] {
        let grammar = textbook(rules).with_limits(GrammarLimits::new().steps(1000));
        let parser = Parser::with_algorithm(&grammar, Algorithm::Earley).unwrap();
        assert_eq!(parser.parse(&text).map(|tree| tree.root().span()), Ok(0..20_000), "{rules}");
        assert_eq!(parser.count(&text), Ok(1.into()), "{rules}");
    }
    let palindromes = textbook("S -> aSa | a").with_limits(GrammarLimits::new().steps(1000));
    assert!(!Parser::new(&palindromes).parse(&text).unwrap_err().is_syntax_error());
}

#[test]
fn deep_nesting_needs_no_stack() {
    const DEPTH: usize = 100_000;
    let text = "[".repeat(DEPTH) + &"]".repeat(DEPTH);
    let [lr, earley] =
        [Algorithm::Lr, Algorithm::Earley].map(|it| Parser::with_algorithm(&json(), it).unwrap());
    let tree = lr.parse(&text).unwrap();
    assert!(tree == earley.parse(&text).unwrap());
    assert_eq!(
        tree.fold(|_, children| children.max().map_or(0, |depth: usize| depth + 1)),
        2 * DEPTH
    );
    assert_eq!(tree.to_string().matches("(array").count(), DEPTH);
    assert_eq!(format!("{tree:#}").lines().count(), 4 * DEPTH);
    assert_eq!(
        lr.parse(&text[..text.len() - 1]).unwrap_err().kind(),
        ParseErrorKind::UnexpectedEnd
    );
}

#[test]
fn precedence_holds_in_every_parser() {
    let operators = "%nonassoc '<'\n%left '-'\n%right Sign\n%right '^'\n\
                     e -> e ('<' | '-' | '^') e | '-' e %prec Sign | 'n'";
    // The second has a conflict that precedence leaves, so it goes to Earley's algorithm.
    for grammar in [nrd(operators), nrd(&format!("{operators} | a | b\na -> 'x'\nb -> 'x'"))] {
        check(&grammar, "n-n-n", "(e (e (e 'n') '-' (e 'n')) '-' (e 'n'))");
        check(&grammar, "n^n^n", "(e (e 'n') '^' (e (e 'n') '^' (e 'n')))");
        check(&grammar, "-n^n-n", "(e (e '-' (e (e 'n') '^' (e 'n'))) '-' (e 'n'))");
        check(&grammar, "n<n<n", "1:4: expected '-', '^' or the end of the text, found '<'");
        check(&nrd(&grammar.to_string()), "-n-n", "(e (e '-' (e 'n')) '-' (e 'n'))");
    }
    let dangling = nrd("%nonassoc 'i'\n%nonassoc 'e'\ns -> 'i' s | 'i' s 'e' s | 'x'");
    check(&dangling, "iixex", "(s 'i' (s 'i' (s 'x') 'e' (s 'x')))");
}

#[test]
fn states_are_split_where_merging_would_change_the_language() {
    let not_lalr = textbook("S -> aAc | aBd | bAd | bBc; A -> x; B -> x");
    assert!(not_lalr.is_lr1().unwrap());
    assert_eq!(Parser::new(&not_lalr).lr_state_count(), Some(14));
    // LALR(1) would reduce after `ba` because it has to after `aa`, and reject this.
    check(
        &nrd("%left 'a'\nS -> 'a' A 'a' | 'b' A 'b'\nA -> 'a' | 'a' 'a'"),
        "baab",
        "(S 'b' (A 'a' 'a') 'b')",
    );
    let expressions = textbook("E -> E+T | T; T -> T*F | F; F -> (E) | i");
    assert_eq!(Parser::new(&expressions).lr_state_count(), Some(12));
}

#[test]
fn conflicts_come_with_a_whole_input() {
    let grammar = nrd("s -> 'if' 'c' s | 'if' 'c' s 'else' s | 'go'");
    assert_eq!(Parser::new(&grammar).algorithm(), Algorithm::Earley);
    let Err(AlgorithmError::Conflicts(conflicts)) = Parser::with_algorithm(&grammar, Algorithm::Lr)
    else {
        panic!()
    };
    assert_eq!((conflicts.len(), conflicts[0].example()), (1, "if c if c go else go".to_owned()));
    let expected = "shift/reduce conflict before 'else'\n\
                    example: 'if' 'c' 'if' 'c' 'go' • 'else' 'go'\n \
                    reduce: s -> 'if' 'c' s •\n  \
                    shift: s -> 'if' 'c' s • 'else' s";
    assert_eq!(conflicts[0].to_string().replace('"', "'"), expected);
    let twins = &textbook("S -> A | B; A -> x; B -> x").conflicts().unwrap()[0];
    assert_eq!(
        (twins.kind(), twins.lookahead(), twins.productions().count()),
        (ConflictKind::ReduceReduce, None, 2)
    );
}

#[test]
fn derivations_expand_one_variable_at_a_time() {
    let grammar = textbook("S -> AB; A -> a; B -> b | λ");
    let tree = Parser::new(&grammar).parse("a").unwrap();
    let spell = |form: Vec<_>| grammar.display_symbols(&form).replace(['"', ' '], "");
    assert_eq!(tree.leftmost_derivation().map(spell).collect::<Vec<_>>(), ["S", "AB", "aB", "a"]);
    assert_eq!(tree.rightmost_derivation().map(spell).collect::<Vec<_>>(), ["S", "AB", "A", "a"]);
}

#[test]
fn the_cyk_table_is_the_textbook_triangle() {
    let grammar = textbook("S -> AB | BC; A -> BA | a; B -> CC | b; C -> AB | a");
    let table = Parser::new(&grammar).cyk_table("baaba").unwrap();
    let cell =
        |start, end| table.cell(start, end).iter().map(|&it| grammar.name(it)).collect::<String>();
    assert_eq!(
        [cell(0, 5), cell(0, 3), cell(1, 3), cell(3, 5), cell(4, 9)],
        ["SAC", "", "B", "SA", ""]
    );
    assert!(table.accepts());
    assert_eq!(table.to_string().lines().nth(3), Some("{S,A}    {B}      {S,C}  {S,A}"));
}

#[test]
fn tokens_come_from_any_lexer() {
    #[derive(Lex, Debug)]
    #[nerode(skip " +")]
    enum Token {
        #[regex("[0-9]+", |lexer| lexer.slice().parse().ok())]
        Number(#[allow(dead_code)] u8),
        #[token("sum", ignore(case))]
        Sum,
        #[token(",")]
        Comma,
    }
    let grammar = nrd("%skip / +/\n%token number /[0-9]+/\nlist -> 'sum' number (',' number)*");
    let (parser, text) = (Parser::new(&grammar), "sum 1 , 22");
    let rules = [Rule::skip(" +"), Rule::regex("number", "[0-9]+"), Rule::regex("other", "sum|,")];
    let lexer = rules.into_iter().fold(LexerSpec::new(), LexerSpec::rule).build().unwrap();
    let terminals = [("sum", 0..3), ("number", 4..5), (",", 6..7), ("number", 8..10)];
    let inputs = [
        Input::from(Token::lexer(text)),
        Input::spanned(text, Token::lexer(text).spanned()),
        Input::with_lexer(text, &lexer),
        Input::terminals(
            text,
            terminals.map(|(name, span)| (grammar.terminal(name).unwrap(), span)),
        ),
        Input::words(text),
    ];
    inputs
        .into_iter()
        .for_each(|input| assert_eq!(parser.parse(input).unwrap(), parser.parse(text).unwrap()));
    assert!(
        parser.accepts(Token::lexer("SUM 1")).unwrap()
            && parser.accepts(Input::words("sum number")).unwrap()
    );
    assert_eq!(
        parser.parse(Token::lexer("sum 999")).unwrap_err().to_string(),
        "1:5: invalid Number; expected number"
    );
    assert_eq!(parser.count(Input::words("sum 1x")), Ok(0.into()));

    let overlapping = Parser::new(&nrd("S -> 'a' 'b' | 'ab' 'c'"));
    assert!(
        !overlapping.accepts("ab").unwrap() && overlapping.accepts(Input::chars("ab")).unwrap()
    );
    assert!(Parser::new(&nrd("%eof End\nS -> 'a'")).accepts("a").unwrap());
    assert!(Parser::new(&nrd("%eof End\nS -> 'a' End")).accepts("a").unwrap());
}

#[test]
fn a_token_is_known_by_its_name_whatever_type_holds_it() {
    use std::fmt::{self, Debug};

    #[derive(Clone, Debug)]
    enum Kind {
        Num(#[allow(dead_code)] u8),
        Plus,
    }
    struct Token(Kind);
    impl Debug for Token {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            self.0.fmt(f)
        }
    }
    fn verdicts<T: Debug>(tokens: impl Fn() -> [T; 3]) -> [bool; 2] {
        ["s -> Num Plus Num", "s -> Num+"].map(|rules| {
            let grammar = nerode::Grammar::from_nrd_with_tokens(rules, &["Num", "Plus"]).unwrap();
            let tokens = tokens().into_iter().map(Ok::<T, ()>).zip([0..1, 1..2, 2..3]);
            Parser::new(&grammar).accepts(Input::spanned("1+2", tokens)).unwrap()
        })
    }
    let kinds = [Kind::Num(1), Kind::Plus, Kind::Num(2)];
    let all = [
        verdicts(|| kinds.clone()),
        verdicts(|| kinds.each_ref()),
        verdicts(|| kinds.clone().map(Box::new)),
        verdicts(|| kinds.clone().map(std::rc::Rc::new)),
        verdicts(|| kinds.clone().map(Token)),
    ];
    assert_eq!(all, [[true, false]; 5]);
}
