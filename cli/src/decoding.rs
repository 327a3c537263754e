//! Text with a byte-order mark, read as UTF-8 without one.

use std::io::{self, BufRead, BufReader, Read};

use encoding_rs::{Decoder, DecoderResult, Encoding, UTF_8};

/// What a malformed part of UTF-16 becomes, so that it is reported where invalid UTF-8 would be.
const MALFORMED: u8 = 0xFF;

/// The text of `reader` as UTF-8, and the name of the encoding that it had.
pub fn decoded(reader: Box<dyn Read>) -> io::Result<(Box<dyn Read>, &'static str)> {
    const UTF_32: [&[u8]; 2] = [b"\xFF\xFE\0\0", b"\0\0\xFE\xFF"];
    // No more is waited for than can be a mark, since the input may be typed.
    let (mut head, mut reader) = (Vec::new(), BufReader::new(reader));
    let marks = [UTF_32[0], UTF_32[1], b"\xFE\xFF", b"\xEF\xBB\xBF"];
    while marks.iter().any(|mark| mark.len() > head.len() && mark.starts_with(&head)) {
        let arrived = match reader.fill_buf() {
            Ok([]) => break,
            Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
            arrived => arrived?.len(),
        };
        head.extend_from_slice(reader.buffer());
        reader.consume(arrived);
    }
    if UTF_32.iter().any(|mark| head.starts_with(mark)) {
        return Err(io::Error::other("the text is in UTF-32\nhelp: save it as UTF-8"));
    }
    let (encoding, mark) = Encoding::for_bom(&head).unwrap_or((UTF_8, 0));
    let text = io::Cursor::new(head.split_off(mark)).chain(reader);
    if encoding == UTF_8 {
        return Ok((Box::new(text), "UTF-8"));
    }
    let decoder = Some(encoding.new_decoder_without_bom_handling());
    let wide = Wide { source: text, decoder, ready: io::Cursor::default() };
    Ok((Box::new(wide), "UTF-16"))
}

struct Wide<R> {
    source: R,
    /// `None` once the text has ended.
    decoder: Option<Decoder>,
    ready: io::Cursor<Vec<u8>>,
}

impl<R: BufRead> Read for Wide<R> {
    fn read(&mut self, to: &mut [u8]) -> io::Result<usize> {
        while self.ready.fill_buf()?.is_empty()
            && let Some(decoder) = &mut self.decoder
        {
            let (mut text, wide) = ([0; 4096], self.source.fill_buf()?);
            let is_last = wide.is_empty();
            let (result, read, written) =
                decoder.decode_to_utf8_without_replacement(wide, &mut text, is_last);
            self.source.consume(read);
            self.ready = io::Cursor::new(text[..written].to_vec());
            match result {
                DecoderResult::Malformed(..) => self.ready.get_mut().push(MALFORMED),
                DecoderResult::InputEmpty if is_last => self.decoder = None,
                _ => {}
            }
        }
        self.ready.read(to)
    }
}
