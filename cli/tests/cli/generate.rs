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

#[test]
fn a_specification_is_neither_overwritten_nor_empty() {
    let folder = Folder::with(&[("a.nrd", b"%token A 'a'"), ("empty.nrd", b"\n")]);
    assert_eq!(folder.run(&["generate", "-", "-o", "a.nrd"], "%token B 'b'").status, 2);
    assert_eq!(folder.run(&["lex", "@a.nrd"], "a").out, "1:1\tA\ta\n");
    for command in ["generate", "check", "lex"] {
        assert_eq!(
            folder.run(&[command, "empty.nrd"], "").err,
            "error: empty.nrd: the file is empty\n"
        );
    }
}

#[cfg(target_os = "linux")]
#[test]
fn output_goes_through_links_and_to_the_end_of_open_streams() {
    let folder = Folder::with(&[("log", b"before\n")]);
    let path = |name: &str| folder.0.path().join(name);
    for stream in ["/dev/stdout", "/dev/fd/1"] {
        let log = fs::File::options().append(true).open(path("log")).unwrap();
        let mut command = folder.command(&["convert", "a", "--to", "regex", "-o", stream]);
        assert!(command.stdout(log).status().unwrap().success());
    }
    assert_eq!(fs::read_to_string(path("log")).unwrap(), "before\na\na\n");

    std::os::unix::fs::symlink("target.txt", path("link")).unwrap();
    folder.run(&["convert", "a", "--to", "regex", "-o", "link"], "");
    assert_eq!(fs::read_to_string(path("target.txt")).unwrap(), "a\n");
    assert_eq!(
        folder.run(&["generate", "-", "-o", "/dev/zero", "--check"], "%token A 'a'").status,
        1
    );
}
