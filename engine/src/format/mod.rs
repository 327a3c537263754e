//! Files and drawings.

mod diagram;
mod draw_lexer;
mod save;

pub use diagram::Diagram;
pub use save::save;
