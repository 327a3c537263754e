//! The size of a pattern, as what it will cost to parse.
//!
//! regex-syntax has no limit of its own, and some short patterns are dear: `\w` becomes 6 KB of
//! ranges, and `(?i)[\s\S]` folds the case of a million characters. A unit is about a microsecond.

/// The most that a pattern may weigh: a few seconds, and less than a gigabyte.
pub const WEIGHT_LIMIT: usize = 3_000_000;

/// A class such as `\w` or `\d`.
const PERL_CLASS: usize = 40;
/// A class such as `\pL`, or `\w` in brackets, whose case may have to be folded.
const UNICODE_CLASS: usize = 200;
/// A class in brackets that may hold most characters, and whose case is folded.
const FOLDED_WIDE_CLASS: usize = 4000;

/// Whether `pattern` is long enough for its weight to matter.
pub fn may_be_too_heavy(pattern: &str) -> bool {
    pattern.len() > WEIGHT_LIMIT / (FOLDED_WIDE_CLASS + 1)
}

/// The weight of `pattern`: its length, and more for each large class. It errs on the high side.
pub fn weight(pattern: &str, ignore_case: bool) -> usize {
    let sets_flag =
        |group: &str| group.bytes().take_while(u8::is_ascii_alphabetic).any(|flag| flag == b'i');
    let folds = ignore_case || pattern.split("(?").skip(1).any(sets_flag);
    let (mut weight, mut depth, mut rest) = (pattern.len(), 0usize, pattern.as_bytes());
    while let [byte, after @ ..] = rest {
        let folds_here = folds && depth > 0;
        weight = weight.saturating_add(match (byte, after) {
            (b'\\', [b'W' | b'D' | b'S' | b'p' | b'P', ..]) if folds_here => FOLDED_WIDE_CLASS,
            (b'\\', [b'p' | b'P', b'{', b'A' | b'a', ..]) if folds => FOLDED_WIDE_CLASS,
            (b'\\', [b'p' | b'P', ..]) => UNICODE_CLASS,
            (b'\\', [b'w', ..]) if folds_here => UNICODE_CLASS,
            (b'\\', [b'w' | b'W' | b'd' | b'D', ..]) => PERL_CLASS,
            (b'-', [0xE0..=0xFF, ..] | [b'\\', b'u' | b'U', ..] | [b'\\', b'x', b'{', ..])
                if folds_here =>
            {
                FOLDED_WIDE_CLASS
            }
            (b'[', [b'^', ..] | [b':', b'^', ..]) if folds_here => FOLDED_WIDE_CLASS,
            _ => 0,
        });
        depth = (depth + usize::from(*byte == b'[')).saturating_sub(usize::from(*byte == b']'));
        rest = if *byte == b'\\' { after.get(1..).unwrap_or_default() } else { after };
    }
    weight
}

/// The message for `subject` being past the limit.
pub fn too_heavy(subject: &str) -> String {
    format!(
        "{subject} past the size limit of {WEIGHT_LIMIT}, in which a byte counts 1 and a Unicode class up to {FOLDED_WIDE_CLASS}"
    )
}
