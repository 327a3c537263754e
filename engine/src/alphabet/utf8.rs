//! Characters in bytes that may not be UTF-8. A byte that is not part of a character stands alone.

use super::Symbol;

/// Whether `byte` can only continue a character.
#[inline(always)]
pub fn is_continuation(byte: u8) -> bool {
    byte & 0xC0 == 0x80
}

/// The code point and the length of the character that `text` begins with.
#[inline(always)]
pub fn decode(text: &[u8]) -> Option<(Symbol, usize)> {
    let tail = |byte: u8| Symbol::from(byte & 0x3F);
    match *text {
        [a @ ..0x80, ..] => Some((a.into(), 1)),
        [a @ 0xC2..0xE0, b @ 0x80..0xC0, ..] => Some(((Symbol::from(a & 0x1F) << 6) | tail(b), 2)),
        [a @ 0xE0..0xF0, b @ 0x80..0xC0, c @ 0x80..0xC0, ..] => {
            let code = (Symbol::from(a & 0x0F) << 12) | (tail(b) << 6) | tail(c);
            (code >= 0x800 && !(0xD800..0xE000).contains(&code)).then_some((code, 3))
        }
        [a @ 0xF0..0xF5, b @ 0x80..0xC0, c @ 0x80..0xC0, d @ 0x80..0xC0, ..] => {
            let code = (Symbol::from(a & 0x07) << 18) | (tail(b) << 12) | (tail(c) << 6) | tail(d);
            (0x1_0000..0x11_0000).contains(&code).then_some((code, 4))
        }
        _ => None,
    }
}

/// The code point and the length of the character that `text` ends with.
#[inline(always)]
pub fn decode_last(text: &[u8]) -> Option<(Symbol, usize)> {
    let lead = last_lead(text)?;
    decode(&text[lead..]).filter(|&(_, len)| lead + len == text.len())
}

/// The first position from `at` that is not inside a character.
pub fn char_boundary(text: &[u8], at: usize) -> usize {
    let end = |lead: usize| Some(lead + decode(&text[lead..])?.1);
    match text.get(at) {
        Some(&byte) if is_continuation(byte) => {
            last_lead(&text[..at]).and_then(end).map_or(at, |end| end.max(at))
        }
        _ => at,
    }
}

/// The length of `text` without a character at its end that more bytes could complete.
pub fn complete_len(text: &[u8]) -> usize {
    let cut_short = |&lead: &usize| {
        str::from_utf8(&text[lead..])
            .is_err_and(|e| e.valid_up_to() == 0 && e.error_len().is_none())
    };
    last_lead(text).filter(cut_short).unwrap_or(text.len())
}

/// The last of the final four bytes that could begin a character.
#[inline(always)]
fn last_lead(text: &[u8]) -> Option<usize> {
    (text.len().saturating_sub(4)..text.len()).rev().find(|&at| !is_continuation(text[at]))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn decoding_agrees_with_the_standard_library() {
        let edges =
            [0x41, 0x80, 0x8F, 0x90, 0x9F, 0xA0, 0xBF, 0xC1, 0xC2, 0xE0, 0xED, 0xF0, 0xF4, 0xF5];
        for n in 0..edges.len().pow(4) {
            let text = [0, 1, 2, 3].map(|i| edges[n / edges.len().pow(i) % edges.len()]);
            let chunks: Vec<_> = text.utf8_chunks().collect();
            let described = |c: char| (Symbol::from(c), c.len_utf8());
            assert_eq!(decode(&text), chunks[0].valid().chars().next().map(described));
            let last = chunks.last().filter(|chunk| chunk.invalid().is_empty());
            let last = last.and_then(|chunk| chunk.valid().chars().next_back());
            assert_eq!(decode_last(&text), last.map(described));
        }
    }
}
