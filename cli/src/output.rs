//! Standard output, and its formats.

use std::io::{self, BufWriter, StdoutLock, Write};

use nerode_engine::scan::{ColumnUnit, Location};

pub type Output = BufWriter<StdoutLock<'static>>;

pub fn stdout() -> Output {
    BufWriter::with_capacity(64 << 10, io::stdout().lock())
}

#[derive(Clone, Copy, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    /// For people
    #[default]
    Text,
    /// For programs: one JSON object on each line
    Json,
}

/// Writes `text` as a JSON string. Bytes that are not UTF-8 become U+FFFD.
pub fn json_string(out: &mut impl Write, text: impl AsRef<[u8]>) -> io::Result<()> {
    Ok(serde_json::to_writer(out, &String::from_utf8_lossy(text.as_ref()))?)
}

/// Writes the last fields of the JSON object about `text`, which starts at `at`, and ends its line.
pub fn json_place(out: &mut impl Write, at: Location, text: &[u8]) -> io::Result<()> {
    let (line, column, start) = (at.line(), at.column(ColumnUnit::Chars), at.offset());
    write!(
        out,
        "\"line\":{line},\"column\":{column},\"start\":{start},\"end\":{},\"text\":",
        start + text.len()
    )?;
    json_string(out, text)?;
    out.write_all(b"}\n")
}

/// Writes `text` on one line: control characters and bytes that are not UTF-8 become escapes.
pub fn one_line(out: &mut impl Write, text: &[u8]) -> io::Result<()> {
    for chunk in text.utf8_chunks() {
        for part in chunk.valid().split_inclusive(char::is_control) {
            match part.chars().next_back().filter(|last| last.is_control()) {
                Some(last) => {
                    write!(out, "{}{}", &part[..part.len() - last.len_utf8()], last.escape_debug())?
                }
                None => out.write_all(part.as_bytes())?,
            }
        }
        chunk.invalid().iter().try_for_each(|byte| write!(out, "\\x{byte:02X}"))?;
    }
    Ok(())
}
