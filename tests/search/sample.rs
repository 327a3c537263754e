//! Texts that are made from a pattern. Random text never matches a large one.

use fastrand::Rng;
use regex_syntax::hir::{Class, Hir, HirKind};

/// About `len` bytes of matches of `patterns`, some of them spoiled. Assertions are left to chance.
pub fn near_matches(rng: &mut Rng, patterns: &[String], len: usize) -> Vec<u8> {
    let parser = || regex_syntax::ParserBuilder::new().utf8(false).build();
    let hirs: Vec<Hir> = patterns.iter().map(|pattern| parser().parse(pattern).unwrap()).collect();
    let (mut text, spoiled) = (Vec::new(), rng.choice([0, 5, 9]).unwrap());
    while text.len() < len {
        let (start, hir) = (text.len(), &hirs[rng.usize(..hirs.len())]);
        sample(rng, hir, &mut text);
        if rng.u8(..10) < spoiled {
            text.truncate(rng.usize(start..=text.len()));
        }
        text.push(rng.choice(*b"  \n~a").unwrap());
    }
    text
}

fn sample(rng: &mut Rng, hir: &Hir, text: &mut Vec<u8>) {
    match hir.kind() {
        HirKind::Literal(literal) => text.extend(&literal.0),
        HirKind::Class(Class::Bytes(class)) => {
            text.extend(rng.choice(class.ranges()).map(|range| range.end()));
        }
        HirKind::Class(Class::Unicode(class)) => {
            let holds =
                |c: &char| class.iter().any(|range| (range.start()..=range.end()).contains(c));
            let members: Vec<char> = "abcaab01 =\nkéж中😀".chars().filter(holds).collect();
            let member = rng.choice(members).or(class.iter().next().map(|range| range.start()));
            text.extend(String::from_iter(member).bytes());
        }
        HirKind::Alternation(choices) => {
            let choice = &choices[rng.usize(..choices.len())];
            sample(rng, choice, text);
        }
        HirKind::Repetition(of) => {
            let most = of.max.unwrap_or(of.min + 3);
            for _ in 0..rng.choice([of.min, most, (of.min + most) / 2]).unwrap() {
                sample(rng, &of.sub, text);
            }
        }
        kind => kind.subs().iter().for_each(|sub| sample(rng, sub, text)),
    }
}
