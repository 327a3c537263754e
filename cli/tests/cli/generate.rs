//! `nerode generate`. The tests of `nerode-codegen` compile what it writes.

use std::fs;

use crate::Folder;

#[test]
fn check_tells_whether_the_file_is_up_to_date() {
    let folder = Folder::with(&[("a.nrd", b"%token A 'a'"), ("bad.nrd", b"%token A /(/")]);
    let status = |arguments: &[&str]| {
        folder.run(&[&["generate", "-o", "out.rs"], arguments].concat(), "").status
    };
    let output = || fs::read_to_string(folder.0.path().join("out.rs")).ok();
    assert_eq!((status(&["a.nrd", "--check"]), output()), (1, None));
    assert_eq!((status(&["a.nrd"]), status(&["a.nrd", "--check"])), (0, 0));
    let written = output();
    assert_eq!(written, Some(folder.run(&["generate", "-"], "%token A 'a'").out));
    assert_eq!(status(&["a.nrd", "--check", "--backend", "table"]), 1);
    assert_eq!((status(&["bad.nrd"]), status(&["missing.nrd"]), output()), (2, 2, written));
    assert_eq!(folder.run(&["generate", "a.nrd", "-o", "a.nrd"], "").status, 2);
}

#[test]
fn a_file_past_the_limit_is_refused() {
    let folder = Folder::with(&[("a.nrd", b"%token A 'a'")]);
    let output =
        folder.command(&["generate", "a.nrd"]).env("NERODE_FILE_LIMIT", "5").output().unwrap();
    assert!(String::from_utf8_lossy(&output.stderr).contains("larger than the limit of 5 bytes"));
}
