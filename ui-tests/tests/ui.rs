//! Every build error, checked whole. After changing one, rewrite the `.stderr` files with `TRYBUILD=overwrite`.

use std::path::Path;
use std::{fs, io};

#[test]
fn each_mistake_gives_its_message() {
    // trybuild builds the cases in a package of its own, where their paths must then start.
    let package = Path::new(env!("CARGO_TARGET_TMPDIR")).with_file_name("tests/trybuild").join(env!("CARGO_PKG_NAME"));
    _ = fs::remove_dir_all(package.join("templates"));
    copy(Path::new("templates"), &package.join("templates")).unwrap();
    trybuild::TestCases::new().compile_fail("tests/cases/*.rs");
}

fn copy(from: &Path, to: &Path) -> io::Result<()> {
    if from.is_file() {
        return fs::copy(from, to).map(drop);
    }
    fs::create_dir_all(to)?;
    for entry in fs::read_dir(from)? {
        let name = entry?.file_name();
        copy(&from.join(&name), &to.join(&name))?;
    }
    Ok(())
}
