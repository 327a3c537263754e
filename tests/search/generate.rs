//! Random patterns and haystacks over a few symbols, so that they often match.

use fastrand::Rng;

/// A generator for each of `count` cases, times `NERODE_ROUNDS`.
pub fn cases(count: u64) -> impl Iterator<Item = Rng> {
    let rounds = std::env::var("NERODE_ROUNDS").map_or(1, |rounds| rounds.parse().unwrap());
    (0..count * rounds).map(move |case| Rng::with_seed(case * 7919 + count))
}

pub fn pick<'a>(rng: &mut Rng, words: &'a str) -> &'a str {
    rng.choice(words.split(' ').collect::<Vec<_>>()).unwrap()
}

const LITERALS: &str = r"a a a b b c ab abc ba aab 0 1 _ \x20 \n = - é ж 中 😀 K";
const CLASSES: &str = r"[ab] [ab] [a-c] [^a] [^\n] . . (?s:.) \s \d [0-9] [a-zé] [а-я] [^ж=] (?i:k) (?i:ж) (?i:ab) (?-u:\w) \S";
const WORD_CLASSES: &str = r"\w \w \W \pL";
const LOOKS: &str = r"^ $ (?m:^) (?m:$) (?mR:^) (?mR:$) \b \b \B (?-u:\b) (?-u:\B) \< \> \b{start-half} \b{end-half} (?-u:\<)";
const RAW_BYTES: &str = r"(?-u:.) (?-u:\xFF) (?-u:[^a]) (?-u:[\x80-\xBF]) (?-u:\xD0)";
const REPEATS: &str = "* + + ? *? +? ?? {2} {1,3} {0,2} {2,} {2,4}? {5}";

/// A pattern, which may name bytes beyond ASCII if `raw`.
pub fn pattern(rng: &mut Rng, raw: bool) -> String {
    let (depth, raw) = (rng.usize(1..4), raw && rng.u8(..3) == 0);
    expression(rng, depth, raw)
}

fn expression(rng: &mut Rng, depth: usize, raw: bool) -> String {
    let parts = |most: usize, rng: &mut Rng| -> Vec<String> {
        (0..rng.usize(2..=most)).map(|_| expression(rng, depth - 1, raw)).collect()
    };
    let body = match rng.u8(..12) {
        _ if depth == 0 => return atom(rng, raw),
        0..6 => return parts(4, rng).concat(),
        6..9 => parts(3, rng).join("|"),
        9 => format!("{}|", expression(rng, depth - 1, raw)),
        _ => expression(rng, depth - 1, raw),
    };
    let repeat = if rng.bool() { pick(rng, REPEATS) } else { "" };
    format!("({}{body}){repeat}", if rng.bool() { "?:" } else { "" })
}

fn atom(rng: &mut Rng, raw: bool) -> String {
    let atom = match rng.u8(..40) {
        0..5 => return pick(rng, LOOKS).to_owned(),
        5 => pick(rng, WORD_CLASSES),
        6..12 if raw => pick(rng, RAW_BYTES),
        6..22 => pick(rng, CLASSES),
        _ => pick(rng, LITERALS),
    };
    format!("(?:{atom}){}", if rng.u8(..3) == 0 { pick(rng, REPEATS) } else { "" })
}

const PIECES: [&str; 24] = [
    "a", "a", "a", "b", "b", "c", "ab", "abc", "0", "1", "_", " ", " ", "\n", "\r\n", "=", "-",
    "é", "ж", "Ж", "中", "😀", "\u{212A}", "٣",
];
const BROKEN: [&[u8]; 7] =
    [b"\xFF", b"\x80", b"\xD0", b"\xE4\xB8", b"\xF0\x9F\x98", b"\xED\xA0\x80", b"\xC0\xAF"];

/// About `len` pieces, with runs and quiet stretches. It may be invalid UTF-8 if `broken`.
pub fn haystack(rng: &mut Rng, len: usize, broken: bool) -> Vec<u8> {
    let mut pieces: Vec<&[u8]> = PIECES.iter().map(|piece| piece.as_bytes()).collect();
    pieces.extend(BROKEN.iter().filter(|_| broken));
    if rng.bool() {
        rng.shuffle(&mut pieces);
        pieces.truncate(rng.usize(2..8));
    }
    let mut text = Vec::new();
    for _ in 0..rng.usize(..=len) {
        let piece = pieces[rng.usize(..pieces.len())];
        match rng.u8(..40) {
            0 if len > 20 => text.extend(piece.repeat(rng.usize(..90))),
            1 if len > 20 => text.extend(b"#".repeat(rng.usize(..150))),
            _ => text.extend(piece),
        }
    }
    text
}

pub fn string(rng: &mut Rng, len: usize) -> String {
    String::from_utf8(haystack(rng, len, false)).unwrap()
}
