//! `precast fmt`.

use super::Folder;

const UNEVEN: &str = "{{ .A|upper  }}\n";
const EVEN: &str = "{{ .A | upper }}\n";

#[test]
fn check_lists_what_would_change_and_changes_nothing() {
    let folder = Folder::with(&[("a.txt", UNEVEN), ("b.txt", EVEN)]);
    let output = folder.pipes("fmt --check a.txt b.txt", "");
    assert_eq!((output.status.code(), &*output.stdout), (Some(1), &b"a.txt\n"[..]));
    assert_eq!(folder.read("a.txt"), UNEVEN);
    assert_eq!(folder.succeeds("fmt a.txt b.txt"), "");
    assert_eq!(folder.read("a.txt"), EVEN);
    assert_eq!(folder.succeeds("fmt --check a.txt b.txt"), "");
}

#[test]
fn a_folder_gives_only_its_templates() {
    let templates = ["a.tmpl", "templates/mail/b.txt", "web/templates/c.yaml", "web/charts/db/templates/NOTES.txt"];
    let others =
        ["README.md", ".hidden/d.tmpl", "templates/mod.rs", "web/Chart.yaml", "web/values.yaml", "web/files/e.tpl"];
    let folder = Folder::with(&Vec::from_iter(templates.iter().chain(&others).map(|&name| (name, UNEVEN))));
    folder.write("templates/logo.png", b"\x89PNG{{");
    folder.succeeds("fmt .");
    templates.iter().for_each(|name| assert_eq!(folder.read(name), EVEN, "{name}"));
    others.iter().for_each(|name| assert_eq!(folder.read(name), UNEVEN, "{name}"));
}

#[test]
fn a_file_with_a_mistake_stays_as_it_is_and_the_others_are_formatted() {
    let broken = "{{ if  .A == 1 }}{{ .B ,}}{{end}}";
    let folder = Folder::with(&[("a.tmpl", broken), ("b.tmpl", UNEVEN)]);
    let errors = folder.fails("fmt a.tmpl gone.tmpl b.tmpl");
    assert!(["a.tmpl:1:11", "a.tmpl:1:24", "cannot read gone.tmpl"].iter().all(|it| errors.contains(it)), "{errors}");
    assert_eq!((&*folder.read("a.tmpl"), &*folder.read("b.tmpl")), (broken, EVEN));
}

#[test]
fn standard_input_keeps_its_mark_and_its_line_ends() {
    let output = Folder::with(&[]).pipes("fmt - --delims <%,%>", "\u{feff}<%if  .A -%> \r\n<%.B%>\r\n<%end%>");
    assert_eq!(output.stdout, "\u{feff}<%if .A -%>\r\n  <%.B%>\r\n<%end%>".as_bytes());
}

#[test]
fn check_reports_every_mistake_of_a_file() {
    let errors = Folder::with(&[("a.tmpl", "{{nope}}\n{{if .A == 1}}{{len}}{{end}}")]).fails("check a.tmpl");
    assert!(["a.tmpl:1:3", "a.tmpl:2:9", "a.tmpl:2:17"].iter().all(|it| errors.contains(it)), "{errors}");
}
