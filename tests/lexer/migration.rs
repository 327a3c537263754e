//! Programs written for logos, compiled with each crate: only the two names differ.

macro_rules! programs {
    ($krate:ident, $derive:ident) => {
        mod $krate {
            use $krate::{$derive, Lexer, Source};

            #[derive($derive, Debug, PartialEq, Clone)]
            #[$krate(subpattern digit = "[0-9]", subpattern number = r"(?&digit)+(\.(?&digit)+)?")]
            #[$krate(skip r"[ \t]+", extras = Vec<usize>, skip("#.*", allow_greedy = true, priority = 9))]
            enum Word<'text> {
                #[token("select", ignore(case))]
                #[token(b"get")]
                Select,
                #[regex("(?&number)")]
                Number(&'text str),
                #[regex("x[a-f]+", priority = 20, callback = length, ignore(case))]
                Hex(usize),
                #[regex(r"\p{L}+")]
                Name,
                #[regex(r"!+$")]
                Last,
                #[token("\n", |lex| { let end = lex.span().end; lex.extras.push(end); $krate::Skip })]
                #[token(";", $krate::skip)]
                Ignored,
                #[token("<", quoted)]
                Quoted(&'text str),
            }

            fn length<'s>(lex: &Lexer<'s, Word<'s>>) -> usize {
                lex.slice().len()
            }

            fn quoted<'s>(lex: &mut Lexer<'s, Word<'s>>) -> Option<&'s str> {
                let len = lex.remainder().find('>')?;
                lex.bump(len + 1);
                Some(&lex.slice()[1..=len])
            }

            #[test]
            fn patterns_options_and_accessors() {
                let text = "SeLeCt get 1.5 1. XaB\nzoë; # note\n<a b> < ! !!";
                let mut lexer = Word::lexer_with_extras(text, vec![0]);
                assert_eq!((lexer.span(), lexer.slice(), lexer.remainder()), (0..0, "", text));
                let tokens: Vec<_> = lexer.by_ref().collect();
                let expected = [
                    Ok(Word::Select), Ok(Word::Select), Ok(Word::Number("1.5")), Ok(Word::Number("1")), Err(()),
                    Ok(Word::Hex(3)), Ok(Word::Name), Ok(Word::Quoted("a b")), Err(()), Err(()), Ok(Word::Last),
                ];
                assert_eq!(tokens, expected);
                assert_eq!(lexer.extras, [0, 22, 35]);
                assert_eq!((lexer.span(), lexer.source(), lexer.next()), (47..47, text, None));
                assert_eq!(format!("{:?}", Word::lexer("a")), r#"Lexer { source: "a", extras: [], .. }"#);
            }

            #[test]
            fn clones_and_spanned_iterators_keep_their_place() {
                let mut spanned = Word::lexer("a 1 b").spanned();
                assert_eq!(spanned.next(), Some((Ok(Word::Name), 0..1)));
                let copy = spanned.clone();
                spanned.bump(2);
                assert_eq!(spanned.slice(), "a 1");
                assert_eq!(spanned.map(|(_, span)| span.start).collect::<Vec<_>>(), [4]);
                assert_eq!(copy.map(|(_, span)| span.start).collect::<Vec<_>>(), [2, 4]);
            }

            #[test]
            #[should_panic]
            fn a_bump_into_a_character_panics() {
                Word::lexer("é").bump(1);
            }

            #[derive($derive, Debug, PartialEq)]
            #[$krate(utf8 = false, subpattern high = b"[\x80-\xFF]")]
            enum Binary<'a> {
                #[token(b"\xCA\xFE")]
                Magic,
                #[regex(b"\x00(?&high)+")]
                High(&'a [u8]),
                #[regex("[α-ω]+")]
                Greek,
                #[token(b"k.", ignore(case))]
                Key,
            }

            #[test]
            fn byte_sources() {
                let tokens: Vec<_> = Binary::lexer(b"\xCA\xFE\xCE\xB1K.\xCE\x00\xFF\x80").spanned().collect();
                let high = Binary::High(b"\x00\xFF\x80");
                let expected = [(Ok(Binary::Magic), 0..2), (Ok(Binary::Greek), 2..4), (Ok(Binary::Key), 4..6), (Err(()), 6..7), (Ok(high), 7..10)];
                assert_eq!(tokens, expected);
                assert_eq!(Source::read::<&[u8; 2]>("abc", 1), Some(b"bc"));
                assert_eq!(Source::find_boundary(&String::from("é"), 1), 2);
            }

            #[derive($derive, Debug, PartialEq)]
            #[$krate(type S = &str, type N = u8)]
            enum Generic<S, N> {
                #[regex("[a-z]+")]
                Text(S),
                #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
                Number(N),
            }

            #[derive($derive, Debug, PartialEq)]
            #[$krate(lifetime = 'src, extras = &'names [&'names str])]
            enum Interned<'names, 'src> {
                #[regex("[0-9]", |lex| lex.extras.get(lex.slice().parse::<usize>().unwrap()).copied())]
                Known(&'names str),
                #[regex("[a-z]+")]
                Other(&'src str),
            }

            #[derive($derive, Debug, PartialEq)]
            #[$krate(lifetime = none)]
            enum Detached<'s> {
                #[token("a", |_| "constant")]
                A(&'s str),
            }

            #[test]
            fn generic_enums() {
                let tokens: Vec<_> = Generic::lexer("ab7x300").collect();
                assert_eq!(tokens, [Ok(Generic::Text("ab")), Ok(Generic::Number(7)), Ok(Generic::Text("x")), Err(())]);
                let tokens: Vec<_> = Interned::lexer_with_extras("1z", &["zero", "one"]).flatten().collect();
                assert_eq!(tokens, [Interned::Known("one"), Interned::Other("z")]);
                let outlives: Option<Result<Detached<'static>, ()>> = Detached::lexer(&String::from("a")).next();
                assert_eq!(outlives, Some(Ok(Detached::A("constant"))));
            }

            mod reexport {
                pub use ::$krate as inner;
            }

            #[derive($derive, Debug, PartialEq)]
            #[$krate(crate = reexport::inner, extras = u8)]
            enum Outer {
                #[token("\"")]
                Quote,
            }

            #[derive($derive, Debug, PartialEq)]
            #[$krate(extras = u32)]
            enum Inner {
                #[regex("[^\"]+")]
                Text,
            }

            #[test]
            fn morphing_keeps_the_span_and_converts_the_extras() {
                let mut outer = Outer::lexer_with_extras("\"ab\"", 7);
                assert_eq!(outer.next(), Some(Ok(Outer::Quote)));
                let mut inner = outer.morph::<Inner>();
                assert_eq!((inner.span(), inner.extras, inner.next()), (0..1, 7, Some(Ok(Inner::Text))));
                let mut outer = inner.morph_map_extras::<Outer, _>(|extras| extras as u8 + 1);
                assert_eq!((outer.extras, outer.next(), outer.span()), (8, Some(Ok(Outer::Quote)), 3..4));
                let inner = outer.morph_with_extras::<Inner>(9);
                assert_eq!(inner.extras, 9);
                assert_eq!(inner.morph_default_extras::<Outer>().extras, 0);
            }

            #[test]
            fn partial_input_waits_for_what_could_go_on() {
                let lex = |text| {
                    let mut lexer = Lexer::<Word<'_>>::new_partial(text);
                    (lexer.by_ref().count(), lexer.span())
                };
                assert_eq!(lex("a sel"), (1, 2..2));
                assert_eq!(lex("a 1."), (1, 2..2));
                assert_eq!(lex("a !"), (1, 2..2));
                assert_eq!(Lexer::<Outer>::partial_with_extras("\"\"", 0).count(), 2);
            }
        }
    };
}

programs!(logos, Logos);
programs!(nerode, Lex);
