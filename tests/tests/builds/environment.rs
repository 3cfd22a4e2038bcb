//! Builds in which the macros see other features or paths than the program does.

use crate::project::Project;
use crate::setup;

const PROGRAM: &str = r#"fn main() { print!("{}", precast::template!("page.txt").render("you").unwrap()); }"#;

#[test]
fn a_build_scripts_features_do_not_reach_the_program() {
    let project = Project::new("build_features", setup::WITH_BUILD_SCRIPT);
    project.write("build.rs", "fn main() {}");
    project.write("src/main.rs", PROGRAM);
    project.write("templates/page.txt", "hello {{.}}");
    project.build();
    project.write("templates/page.txt", "edited");
    assert_eq!(project.output(), "hello you");

    project.write("src/main.rs", &PROGRAM.replace(r#""page.txt""#, r#"source = "{@}", dialect = mtemplate"#));
    let printed = project.try_cargo(&["build"]).unwrap_err();
    assert!(printed.contains("this dialect needs precast's feature `mtemplate` under `[dependencies]`"), "{printed}");
    assert!(printed.contains("due to 1 previous error"), "{printed}");
}

#[test]
fn the_packages_folder_may_be_given_by_a_relative_path() {
    let project = Project::new("relative_folder", setup::RELOADING);
    // rustc runs in the workspace's folder.
    project.write("build.rs", r#"fn main() { println!("cargo::rustc-env=CARGO_MANIFEST_DIR=member"); }"#);
    project.write("src/main.rs", PROGRAM);
    project.write("templates/page.txt", "hello {{.}}");
    project.build();
    assert_eq!(project.output(), "hello you");
    project.write("templates/page.txt", "edited");
    assert_eq!(project.output(), "edited");
}
