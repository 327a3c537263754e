// The tokens of Python 3.11, with Unicode identifiers. Indentation is left to the parser.

#[derive(logos::Logos, Clone, Copy, Debug, PartialEq)]
#[logos(subpattern digits = r"[0-9][0-9_]*")]
#[logos(subpattern float = r"((?&digits)\.(?&digits)?|\.(?&digits))([eE][+-]?(?&digits))?|(?&digits)[eE][+-]?(?&digits)")]
#[logos(subpattern prefix = r"([rRuUfFbB]|[fFbB][rR]|[rR][fFbB])?")]
#[logos(skip r"[ \t\f]+")]
#[logos(skip r"\\\r?\n")]
#[logos(skip(r"#[^\n]*", allow_greedy = true))]
pub enum Token {
    #[regex(r"\r?\n")]
    Newline,
    #[regex(r"[\p{XID_Start}_]\p{XID_Continue}*")]
    Name,
    #[regex(r"(?&digits)|0[xX][0-9a-fA-F_]+|0[oO][0-7_]+|0[bB][01_]+")]
    Int,
    #[regex(r"(?&float)")]
    Float,
    #[regex(r"((?&float)|(?&digits))[jJ]")]
    Imaginary,
    #[regex(r#"(?&prefix)"([^"\\\n]|\\(.|\n))*""#)]
    #[regex(r"(?&prefix)'([^'\\\n]|\\(.|\n))*'")]
    Str,
    #[regex(r#"(?&prefix)"""("{0,2}([^"\\]|\\(.|\n)))*""""#)]
    #[regex(r"(?&prefix)'''('{0,2}([^'\\]|\\(.|\n)))*'''")]
    LongStr,

    #[token("False")] KwFalse,
    #[token("None")] KwNone,
    #[token("True")] KwTrue,
    #[token("and")] KwAnd,
    #[token("as")] KwAs,
    #[token("assert")] KwAssert,
    #[token("async")] KwAsync,
    #[token("await")] KwAwait,
    #[token("break")] KwBreak,
    #[token("class")] KwClass,
    #[token("continue")] KwContinue,
    #[token("def")] KwDef,
    #[token("del")] KwDel,
    #[token("elif")] KwElif,
    #[token("else")] KwElse,
    #[token("except")] KwExcept,
    #[token("finally")] KwFinally,
    #[token("for")] KwFor,
    #[token("from")] KwFrom,
    #[token("global")] KwGlobal,
    #[token("if")] KwIf,
    #[token("import")] KwImport,
    #[token("in")] KwIn,
    #[token("is")] KwIs,
    #[token("lambda")] KwLambda,
    #[token("nonlocal")] KwNonlocal,
    #[token("not")] KwNot,
    #[token("or")] KwOr,
    #[token("pass")] KwPass,
    #[token("raise")] KwRaise,
    #[token("return")] KwReturn,
    #[token("try")] KwTry,
    #[token("while")] KwWhile,
    #[token("with")] KwWith,
    #[token("yield")] KwYield,

    #[token("+")] Plus,
    #[token("-")] Minus,
    #[token("*")] Star,
    #[token("**")] StarStar,
    #[token("/")] Slash,
    #[token("//")] SlashSlash,
    #[token("%")] Percent,
    #[token("@")] At,
    #[token("<<")] LtLt,
    #[token(">>")] GtGt,
    #[token("&")] Amp,
    #[token("|")] Pipe,
    #[token("^")] Caret,
    #[token("~")] Tilde,
    #[token(":=")] ColonEq,
    #[token("<")] Lt,
    #[token(">")] Gt,
    #[token("<=")] LtEq,
    #[token(">=")] GtEq,
    #[token("==")] EqEq,
    #[token("!=")] BangEq,
    #[token("(")] OpenParen,
    #[token(")")] CloseParen,
    #[token("[")] OpenBracket,
    #[token("]")] CloseBracket,
    #[token("{")] OpenBrace,
    #[token("}")] CloseBrace,
    #[token(",")] Comma,
    #[token(":")] Colon,
    #[token(".")] Dot,
    #[token(";")] Semi,
    #[token("=")] Eq,
    #[token("->")] MinusGt,
    #[token("+=")] PlusEq,
    #[token("-=")] MinusEq,
    #[token("*=")] StarEq,
    #[token("/=")] SlashEq,
    #[token("//=")] SlashSlashEq,
    #[token("%=")] PercentEq,
    #[token("@=")] AtEq,
    #[token("&=")] AmpEq,
    #[token("|=")] PipeEq,
    #[token("^=")] CaretEq,
    #[token(">>=")] GtGtEq,
    #[token("<<=")] LtLtEq,
    #[token("**=")] StarStarEq,
    #[token("...")] DotDotDot,
}
