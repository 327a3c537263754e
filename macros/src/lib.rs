//! The procedural macros of [`nerode`](https://docs.rs/nerode), which re-exports and documents them.
