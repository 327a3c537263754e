//! Generates the lexer of `settings.nrd`.

fn main() -> Result<(), nerode_codegen::Error> {
    nerode_codegen::Generator::new().build("settings.nrd", "settings.rs")
}
