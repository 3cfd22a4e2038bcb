//! `--output` changes a file's contents, and nothing else about it.

use std::fs::{self, File, Permissions};
use std::os::unix::fs::{MetadataExt, PermissionsExt, chown, symlink};
use std::os::unix::process::CommandExt;
use std::path::PathBuf;
use std::process::Command;

use crate::{Folder, standard_output};

const NOBODY: u32 = 65534;

fn folder() -> (Folder, PathBuf) {
    let folder = Folder::with(&[("new.tmpl", "new"), ("long.tmpl", "much longer"), ("bad.tmpl", "{{fail `no`}}")]);
    folder.write("out", "older");
    let out = folder.0.path().join("out");
    (folder, out)
}

#[test]
fn a_file_is_replaced_in_one_step_and_keeps_its_owner() {
    let (folder, out) = folder();
    // Only root can give a file away. For anyone else it stays their own.
    _ = chown(&out, Some(NOBODY), Some(NOBODY));
    fs::set_permissions(&out, Permissions::from_mode(0o640)).unwrap();
    let before = out.metadata().unwrap();
    folder.succeeds("render new.tmpl -o out");
    let after = out.metadata().unwrap();
    assert_eq!((after.uid(), after.gid(), after.mode()), (before.uid(), before.gid(), before.mode()));
    assert!(after.ino() != before.ino() && folder.read("out") == "new");
}

#[test]
fn a_new_file_has_the_usual_permissions() {
    let (folder, out) = folder();
    folder.succeeds("render new.tmpl -o fresh");
    assert_eq!(out.with_file_name("fresh").metadata().unwrap().mode(), out.metadata().unwrap().mode());
}

#[test]
fn every_hard_link_sees_the_output_once_the_render_has_succeeded() {
    let (folder, out) = folder();
    fs::hard_link(&out, out.with_file_name("twin")).unwrap();
    folder.fails("render bad.tmpl -o out");
    assert_eq!(folder.read("twin"), "older");
    for (template, expected) in [("long.tmpl", "much longer"), ("new.tmpl", "new")] {
        folder.succeeds(&format!("render {template} -o out"));
        assert_eq!(folder.read("twin"), expected);
    }
    assert_eq!(fs::read_dir(folder.0.path()).unwrap().count(), 5, "a draft was left behind");
}

#[test]
fn extended_attributes_stay() {
    let (folder, out) = folder();
    // Not every file system has them.
    let label = xattr::set(&out, "user.label", b"kept").ok().map(|()| b"kept".to_vec());
    folder.succeeds("render new.tmpl -o out");
    assert_eq!((xattr::get(&out, "user.label").unwrap_or(None), folder.read("out")), (label, "new".to_owned()));
}

#[test]
fn a_file_in_a_folder_that_cannot_be_written_is_written_in_place() {
    let (folder, out) = folder();
    // Root may write anywhere, so it runs as another user a copy of the command that this user can reach.
    let (binary, is_root) = (out.with_file_name("precast"), out.metadata().unwrap().uid() == 0);
    assert!(Command::new("cp").arg(env!("CARGO_BIN_EXE_precast")).arg(&binary).status().unwrap().success());
    let mut command = Command::new(binary);
    if is_root {
        command.uid(NOBODY).gid(NOBODY);
    }
    fs::set_permissions(&out, Permissions::from_mode(0o666)).unwrap();
    fs::set_permissions(folder.0.path(), Permissions::from_mode(0o555)).unwrap();
    let output = command.args(["render", "new.tmpl", "-o", "out"]).current_dir(folder.0.path()).output().unwrap();
    fs::set_permissions(folder.0.path(), Permissions::from_mode(0o700)).unwrap();
    assert_eq!((standard_output(output), folder.read("out")), (String::new(), "new".to_owned()));
}

#[test]
fn a_log_behind_a_descriptor_is_added_to() {
    let (folder, out) = folder();
    symlink("/dev/stdout", out.with_file_name("link")).unwrap();
    let mut expected = folder.read("out");
    for path in ["/dev/stdout", "/dev/fd/1", "link", "/dev/stderr", "/dev/fd/0"] {
        let log = || File::options().append(true).open(&out).unwrap();
        let mut command = folder.command(&format!("render new.tmpl -o {path}"));
        assert!(command.stdin(log()).stdout(log()).stderr(log()).status().unwrap().success());
        expected += "new";
        assert_eq!(folder.read("out"), expected, "{path}");
    }
}
