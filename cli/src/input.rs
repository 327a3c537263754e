//! Files and standard input, read whole or in chunks.

use std::fs::File;
use std::io::{self, BufRead, BufReader, IsTerminal, Read};
use std::path::Path;
use std::time::{Duration, Instant};

use encoding_rs_io::DecodeReaderBytesBuilder;
use indicatif::{ProgressBar, ProgressStyle};
use nerode_engine::format::automata::jflap;
use nerode_engine::format::{FILE_LIMIT, FileError, FileMessage, read_limited};

use crate::failure::Failure;
use crate::report;

/// An open file or standard input.
struct Opened {
    name: String,
    reader: Box<dyn Read>,
    len: Option<u64>,
}

/// Opens `path`, where `-` is standard input.
fn open(path: &Path) -> Result<Opened, Failure> {
    if path == Path::new("-") {
        return Ok(Opened { name: "<stdin>".to_owned(), reader: Box::new(io::stdin()), len: None });
    }
    let name = path.display().to_string();
    let file = File::open(path).map_err(|error| Failure::of_file(&name, error))?;
    let len =
        file.metadata().ok().filter(|metadata| metadata.is_file()).map(|metadata| metadata.len());
    Ok(Opened { name, reader: Box::new(file), len })
}

/// A specification, a grammar or a machine, read whole.
pub struct Document {
    pub name: String,
    /// The bytes decoded, to which the places of messages refer.
    pub text: String,
    pub bytes: Vec<u8>,
}

impl Document {
    pub fn read(path: &Path) -> Result<Document, Failure> {
        let Opened { name, reader, .. } = open(path)?;
        let limit = match std::env::var("NERODE_FILE_LIMIT") {
            Ok(bytes) => bytes
                .parse()
                .map_err(|_| Failure::new("NERODE_FILE_LIMIT has to be a number of bytes"))?,
            Err(_) => FILE_LIMIT,
        };
        let bytes = read_limited(reader, limit).map_err(|error| match error.kind() {
            io::ErrorKind::FileTooLarge => {
                Failure::of_file(&name, format!("{error}\nhelp: set NERODE_FILE_LIMIT to raise it"))
            }
            _ => Failure::of_file(&name, error),
        })?;
        Ok(Document { name, text: jflap::decode(&bytes), bytes })
    }

    /// The name and the text of a file that is to be parsed: UTF-8, or UTF-16 after a byte-order mark.
    pub fn read_text(path: &Path) -> Result<(String, String), Failure> {
        let Document { name, text, bytes } = Document::read(path)?;
        let invalid = |encoding: &str, offset: usize| {
            let cause = format!(
                "the text is not valid {encoding} at offset {offset}\nhelp: save it as UTF-8"
            );
            Failure::of_file(&name, cause)
        };
        let unit = match bytes[..] {
            [0xFF, 0xFE, ..] => u16::from_le_bytes,
            [0xFE, 0xFF, ..] => u16::from_be_bytes,
            _ => {
                let mut text = String::from_utf8(bytes)
                    .map_err(|error| invalid("UTF-8", error.utf8_error().valid_up_to()))?;
                text.drain(..text.len() - text.trim_start_matches('\u{FEFF}').len());
                return Ok((name, text));
            }
        };
        let chars = char::decode_utf16(bytes.as_chunks().0.iter().copied().map(unit));
        let valid: usize = chars.map_while(Result::ok).map(|c| 2 * c.len_utf16()).sum();
        if valid < bytes.len() { Err(invalid("UTF-16", valid)) } else { Ok((name, text)) }
    }

    /// Prints `error`, and returns the failure that it is.
    pub fn fail(&self, error: &FileError) -> Failure {
        report::file_error(&self.name, &self.text, error)
    }

    pub fn report<'a>(&self, messages: impl IntoIterator<Item = &'a FileMessage>) {
        report::messages(&self.name, &self.text, messages);
    }
}

/// A text that is read in chunks, of which the latest stay at hand.
pub struct Chunks {
    pub name: String,
    reader: Box<dyn Read>,
    /// The text from the offset `base` on.
    kept: Vec<u8>,
    base: usize,
    progress: Progress,
}

impl Chunks {
    /// Opens `path`. If `is_text`, a byte-order mark is dropped, and UTF-16 after one becomes UTF-8.
    pub fn open(path: &Path, is_text: bool) -> Result<Chunks, Failure> {
        let Opened { name, reader, len } = open(path)?;
        // The decoder gives the first three bytes alone, so only what may be a mark goes through it.
        let mut buffered = BufReader::new(reader);
        let may_be_marked =
            is_text && matches!(buffered.fill_buf(), Ok([0xEF..=0xFF, ..]) | Err(_));
        let mut reader: Box<dyn Read> = Box::new(buffered);
        if may_be_marked {
            reader = Box::new(
                DecodeReaderBytesBuilder::new().utf8_passthru(true).strip_bom(true).build(reader),
            );
        }
        Ok(Chunks { name, reader, kept: Vec::new(), base: 0, progress: Progress::new(len) })
    }

    /// Reads the next chunk, which is empty at the end. The text before `needed` may be forgotten.
    pub fn next(&mut self, needed: usize) -> Result<&[u8], Failure> {
        const CHUNK: usize = 64 << 10;
        let unneeded = needed.saturating_sub(self.base).min(self.kept.len());
        if unneeded > self.kept.len() / 2 {
            self.kept.drain(..unneeded);
            self.base += unneeded;
        }
        let (old, mut chunk) = (self.kept.len(), [0; CHUNK]);
        let len = loop {
            match self.reader.read(&mut chunk) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                read => break read.map_err(|error| Failure::of_file(&self.name, error))?,
            }
        };
        self.kept.extend_from_slice(&chunk[..len]);
        self.progress.show((self.base + self.kept.len()) as u64);
        Ok(&self.kept[old..])
    }

    /// The offset of the first byte at hand, and the bytes.
    pub fn kept(&self) -> (usize, &[u8]) {
        (self.base, &self.kept)
    }
}

/// A bar that appears once a file has taken a second, if it would be alone on a terminal.
struct Progress {
    started: Instant,
    len: Option<u64>,
    bar: Option<ProgressBar>,
}

impl Progress {
    fn new(len: Option<u64>) -> Progress {
        let len = len.filter(|_| io::stderr().is_terminal() && !io::stdout().is_terminal());
        Progress { started: Instant::now(), len, bar: None }
    }

    fn show(&mut self, position: u64) {
        let Some(len) = self.len.filter(|_| self.started.elapsed() > Duration::from_secs(1)) else {
            return;
        };
        let style = || {
            ProgressStyle::with_template("{wide_bar} {bytes}/{total_bytes}")
                .expect("a valid template")
        };
        self.bar
            .get_or_insert_with(|| ProgressBar::new(len).with_style(style()))
            .set_position(position);
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        self.bar.iter().for_each(ProgressBar::finish_and_clear);
    }
}
