//! `check` of a crate. This also pins what cargo does not document: that it passes on the JSON which a macro prints.

use super::{Folder, findings, summary};

const MAIN: &str = r#"use precast::{Compiled, Data, Render, template};

macro_rules! pages {
    ($($name:ident: $data:ident = $file:literal;)*) => {$(
        #[derive(Data)]
        struct $data { user: User }
        static $name: Compiled<$data> = template!("layout.html", $file);
    )*};
}
pages! { HOME: Home = "home.html"; HELP: Help = "help.html"; }

type Name = String;

#[derive(Data)]
struct User { name: Name }

#[derive(Data, Render)]
#[template("card.html")]
struct Card<T: Data> { title: String, inner: T }

fn main() {
    let _ = template!(source = "{{.Name}} {{len .Nmae}}").render(&User { name: Name::new() });
}
"#;

#[test]
fn each_mistake_of_a_crate_is_reported_once_in_its_own_file() {
    let folder = Folder::of_crate(
        "checked",
        &[
            ("src/main.rs", MAIN),
            ("templates/layout.html", "{{block \"body\" .}}{{end}}\n{{.User.Nmae}}"),
            ("templates/home.html", "{{define \"body\"}}{{range .User.Name}}{{end}}{{end}}"),
            ("templates/help.html", "{{define \"body\"}}{{nope}}{{end}}"),
            ("templates/card.html", "{{.Inner.Anything}}\n{{.Titel}}"),
        ],
    );
    let all = "src/main.rs:22 unknown-member, templates/card.html:2 unknown-member, \
               templates/help.html:1 unknown-function, templates/home.html:1 wrong-type, \
               templates/layout.html:2 unknown-member";
    assert_eq!(summary(&folder, "."), (1, all.to_owned()));
    assert_eq!(findings(&folder, ".").1[4]["help"], "did you mean `Name`?");

    folder.write("src/main.rs", MAIN.replace("= String", "= Strnig"));
    let untyped = "src/main.rs:12 broken-crate, templates/help.html:1 unknown-function";
    assert_eq!(summary(&folder, "."), (1, untyped.to_owned()));
}
