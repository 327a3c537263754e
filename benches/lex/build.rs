//! Makes Nerode's token sets from those of logos, by the two renames that a user would do.

use std::path::PathBuf;
use std::{env, fs, io};

use nerode_codegen::{Generator, SpecKind};

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=../lex-peer/tokens");
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    for entry in fs::read_dir("../lex-peer/tokens")? {
        let path = entry?.path();
        let name = path.file_stem().expect("a file name").to_string_lossy();
        let direct = fs::read_to_string(&path)?.replace("logos", "nerode").replace("Logos", "Lex");
        let table = direct.replace("pub enum", "#[nerode(backend = table)]\npub enum");
        let file = Generator::new().generate(SpecKind::Rust, &direct).map_err(io::Error::other)?;
        fs::write(out.join(format!("{name}_file.rs")), file.source)?;
        fs::write(out.join(format!("{name}_direct.rs")), direct)?;
        fs::write(out.join(format!("{name}_table.rs")), table)?;
    }
    Ok(())
}
