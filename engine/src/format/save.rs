//! Writing a file so that no reader ever sees half of it.

use std::fs;
use std::io::{self, Write};
use std::path::Path;
use std::sync::atomic::{AtomicUsize, Ordering};

/// Replaces the file at `path` with `contents` in one step, creating its folders. Returns `false`,
/// and leaves the file and its time alone, if it already has these contents.
pub fn save(path: &Path, contents: &[u8]) -> io::Result<bool> {
    static SAVES: AtomicUsize = AtomicUsize::new(0);
    // A link stays a link, and the file that it points to is replaced.
    let path = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    let old = fs::metadata(&path).ok();
    if old.as_ref().is_some_and(|old| !old.is_file()) {
        // A device or a pipe cannot be replaced, and a folder gives its own error.
        return fs::write(&path, contents).map(|()| true);
    }
    if fs::read(&path).is_ok_and(|old| old == contents) {
        return Ok(false);
    }
    fs::create_dir_all(path.parent().unwrap_or(Path::new("")))?;
    let unique =
        format!(".nerode-{}-{}", std::process::id(), SAVES.fetch_add(1, Ordering::Relaxed));
    let draft = path.with_file_name(unique);
    let mut file = fs::File::create_new(&draft)?;
    let written = (file.write_all(contents))
        .and_then(|()| old.map_or(Ok(()), |old| file.set_permissions(old.permissions())))
        .and_then(|()| file.sync_all());
    drop(file);
    let saved = written.and_then(|()| fs::rename(&draft, &path));
    if saved.is_err() {
        let _ = fs::remove_file(&draft);
    }
    saved.map(|()| true)
}

/// Fails if saving to `output` would replace `input`.
pub fn check_distinct(input: &Path, output: &Path) -> io::Result<()> {
    match (fs::canonicalize(input), fs::canonicalize(output)) {
        (Ok(input), Ok(output)) if input == output => {
            Err(io::Error::other("the output would replace its own input"))
        }
        _ => Ok(()),
    }
}
