use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::process::{Child, Command, Stdio};

use crate::project::Project;
use crate::setup;

/// Renders once for each line that it reads.
const PROGRAM: &str = r#"
    #[derive(precast::Data)]
    struct User { name: &'static str }
    #[precast::methods]
    impl User { fn initial(&self) -> &str { &self.name[..1] } }
    #[precast::funcs]
    mod helpers { pub fn twice(text: &str) -> String { text.repeat(2) } }

    static PAGE: precast::Compiled<User> =
        precast::template!("page.html", "parts/*", source = "!" as "end", delims = ["[[", "]]"], funcs = helpers);
    static OTHER: precast::Compiled<User> = precast::template!("outer.txt", dialect = mtemplate);

    fn main() {
        for line in std::io::stdin().lines() {
            let template = if line.unwrap() == "page" { PAGE } else { OTHER };
            println!("{}", template.render(&User { name: "A&B" }).unwrap_or_else(|error| error.to_string()));
        }
    }"#;

struct Running(Child);

impl Running {
    fn start(project: &Project) -> Self {
        Self(project.program().stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap())
    }

    fn render(&mut self, template: &str) -> String {
        writeln!(self.0.stdin.as_ref().unwrap(), "{template}").unwrap();
        BufReader::new(self.0.stdout.as_mut().unwrap()).lines().next().unwrap().unwrap()
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        self.0.stdin.take();
        _ = self.0.wait();
    }
}

fn project(name: &'static str) -> Project {
    let project = Project::new(name, setup::RELOADING);
    project.write("src/main.rs", PROGRAM);
    project.write("templates/page.html", r#"[[.Name]] [[template "one"]]"#);
    project.write("templates/parts/one", "1");
    project.write("templates/outer.txt", "{.include inner.txt}");
    project.write("templates/inner.txt", "inner");
    project
}

#[test]
fn a_debug_build_follows_edits_and_recovers_from_broken_ones() {
    let project = project("reloads");
    project.build();
    let mut program = Running::start(&project);
    assert_eq!(program.render("page"), "A&amp;B 1");

    project.write("templates/parts/one", "\u{feff}2");
    assert_eq!(program.render("page"), "A&amp;B 2");
    project.write("templates/page.html", r#"<a href="?q=[[.Name]]">[[twice .Initial]][[template "end"]]"#);
    assert_eq!(program.render("page"), r#"<a href="?q=A%26B">AA!"#);

    project.write("templates/page.html", "\n [[if .Name]]");
    assert_eq!(program.render("page"), "templates/page.html:2:4: this `if` is never closed with `end`");
    project.write("templates/page.html", "[[.Nmae]]");
    assert!(program.render("page").starts_with("templates/page.html:1:3: at `.Nmae`"));
    project.write("templates/page.html", "[[if not .Name]][[.Initail]][[end]]");
    assert!(program.render("page").ends_with("(did you mean `Initial`?)"), "a branch that is not taken is checked");
    project.write("templates/page.html", "[[if not .Name]][[twice 2]][[end]]warned");
    assert_eq!(program.render("page"), "warned");
    project.write("templates/page.html", r#"[[template "new"]]"#);
    assert!(program.render("page").starts_with("templates/page.html:1:12: no template is named `new`"));
    project.write("templates/parts/new", "found");
    assert_eq!(program.render("page"), "found");

    fs::remove_file(project.path("templates/page.html")).unwrap();
    assert!(program.render("page").starts_with("there is no file `page.html`"));

    assert_eq!(program.render("other"), "inner");
    project.write("templates/inner.txt", "{! Name}");
    assert_eq!(program.render("other"), "A&B");

    fs::remove_dir_all(project.path("")).unwrap();
    assert_eq!(program.render("page"), "A&amp;B 1");
}

#[test]
fn a_build_without_debug_assertions_reads_no_files() {
    let project = project("ignores_edits");
    // As the release profile does, but without building every dependency again.
    project.cargo(&["build", "--config=profile.dev.package.ignores_edits.debug-assertions=false"]);
    project.write("templates/page.html", "edited");
    assert_eq!(Running::start(&project).render("page"), "A&amp;B 1");
    let binary = fs::read(project.program().get_program()).unwrap();
    assert!(!binary.windows(7).any(|bytes| bytes == b"parts/*"));
}

#[test]
fn reload_only_spares_the_rebuild() {
    let mut project = project("reloads_only");
    project.variables.push(("PRECAST_RELOAD_ONLY", "1"));
    assert!(project.build());
    project.write("templates/parts/one", "2");
    assert!(!project.build());
    assert_eq!(Running::start(&project).render("page"), "A&amp;B 2");

    project.variables.clear();
    assert!(project.build());
    project.write("templates/parts/one", "3");
    assert!(project.build());
}

#[test]
fn a_copy_of_the_workspace_reads_its_own_templates() {
    let (original, copy) = (project("copied"), project("copied"));
    original.build();
    copy.write("templates/parts/one", "2");
    let start = |mut program: Command| Running(program.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap());

    let mut from_cargo = original.program();
    from_cargo.env("CARGO_MANIFEST_DIR", copy.path(""));
    assert_eq!(start(from_cargo).render("page"), "A&amp;B 2");

    let beside = copy.path("../target/debug/copied");
    fs::create_dir_all(beside.parent().unwrap()).unwrap();
    // A copy that this process wrote could still be open in another test's child, and then it could not be run.
    assert!(Command::new("cp").arg(original.program().get_program()).arg(&beside).status().unwrap().success());
    assert_eq!(start(Command::new(beside)).render("page"), "A&amp;B 2");
}
