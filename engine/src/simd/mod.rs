//! Byte classes tested many bytes at a time, each operation with a portable twin.

mod classes;
mod portable;
mod run;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(feature = "forbid_unsafe")))]
mod x86;

#[cfg(not(all(
    target_arch = "x86_64",
    target_feature = "sse2",
    not(feature = "forbid_unsafe")
)))]
use self::portable as native;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(feature = "forbid_unsafe")))]
use self::x86 as native;

pub use self::classes::{Block, Classes};
pub use self::run::Run;

/// Tells the compiler that the caller's branch is seldom taken.
#[cold]
#[inline]
pub fn rarely() {}

#[cfg(test)]
mod tests;

#[cfg(feature = "regex")]
pub mod search;
