//! Why a stream stopped.

use std::{fmt, io};

/// A stream holds more undecided text than its limit allows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct StreamError {
    pub(super) offset: u64,
    pub(super) limit: usize,
}

impl StreamError {
    /// Where the undecided text begins.
    pub fn offset(&self) -> u64 {
        self.offset
    }

    /// The limit, in bytes.
    pub fn limit(&self) -> usize {
        self.limit
    }
}

impl fmt::Display for StreamError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let StreamError { offset, limit } = self;
        write!(
            f,
            "a match that may start at offset {offset} is still undecided after the limit of {limit} \
             bytes\nhelp: bound the pattern's repeats, or raise the stream's limit"
        )
    }
}

impl std::error::Error for StreamError {}

impl From<StreamError> for io::Error {
    fn from(error: StreamError) -> io::Error {
        io::Error::new(io::ErrorKind::InvalidData, error)
    }
}
