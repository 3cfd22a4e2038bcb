//! The templates of a crate. Cargo runs once, so this is one long session.

use serde_json::{Value, json};

use super::{Editor, Folder};

const MAIN: &str = r#"use precast::{Compiled, Data, template};

#[derive(Data)]
struct Shop {
    /// What the sign says.
    title: String,
    items: Vec<Item>,
}

#[derive(Data)]
struct Item {
    price: u32,
    stock: Stock,
}

#[derive(Data)]
enum Stock {
    Plenty,
    Gone,
}

#[precast::funcs]
mod helpers {
    /// Makes it loud.
    pub fn shout(text: &str) -> String {
        text.to_uppercase()
    }
}

static SHOP: Compiled<Shop> = template!("shop.html", "row.html", funcs = [helpers, precast::web]);
static MAIL: Compiled<Shop> = template!("mail.txt", delims = ["<%", "%>"]);
static NOTE: Compiled<Shop> = template!("note.txt", dialect = upon);

static IDLE: [Compiled<Shop>; 3] = [
    template!("idle.html", "part.html"),
    template!("idle.html", "part.html", check = warn),
    template!("idle.html", "part.html", check = strict),
];
static BUSY: Compiled<Item> = template!("busy.html", "part.html");

#[precast::methods]
impl Item {
    fn into_price(self) -> u32 {
        self.price
    }
}

fn main() {}
"#;
const SHOP: &str = r#"{{range .Items}}{{template "row" dict "item" .}}{{end}}"#;

fn folder() -> Folder {
    Folder::of_crate(
        "edited",
        &[
            ("src/main.rs", MAIN),
            ("templates/shop.html", SHOP),
            ("templates/row.html", r#"{{define "row"}}{{.item.Price}}{{end}}"#),
            ("templates/mail.txt", "<%.Title%>"),
            ("templates/idle.html", "idle"),
            ("templates/busy.html", r#"{{template "part" .}}"#),
            ("templates/part.html", ""),
            ("templates/note.txt", "{{ title }}"),
        ],
    )
}

#[test]
fn a_template_knows_its_crates_types() {
    let mut editor = Editor::start(folder(), "templates/shop.html", Value::Null);
    assert!(editor.completions("{{‸}}").contains("range"), "it answers while cargo runs");
    assert!(editor.client.wait_for_types());

    assert_eq!(editor.findings("{{.Titel}} {{whisper .Title}}"), ["unknown-member .Titel", "unknown-function whisper"]);
    assert_eq!(editor.completions("<a href=\"{{.‸"), "Title Items");
    assert_eq!(editor.completions("{{range $item := .Items}}{{$item.‸}}"), "Price Stock", "it cannot be cloned");
    assert_eq!(editor.completions("{{range .Items}}{{if eq .Stock \"‸\"}}"), "Plenty Gone");
    assert_eq!(editor.hover("<p>{{.Ti‸tle}}"), "`.Title` is a string\n\nWhat the sign says.\n\nEscaped as HTML text.");
    assert_eq!(
        editor.hover("{{if sh‸out .Title}}{{end}}"),
        "`shout` takes a plain string; gives a string\n\nMakes it loud."
    );
    assert_eq!(editor.places("definition", "{{.Ti‸tle}}"), ["src/main.rs:6:5"]);
    assert_eq!(editor.places("definition", "{{sh‸out .Title}}"), ["src/main.rs:25:12"]);
    assert_eq!(editor.places("definition", "{{template \"r‸ow\"}}"), ["templates/row.html:1:11"]);
    assert_eq!(editor.findings(SHOP), [""; 0]);

    editor.open("templates/row.html");
    assert_eq!(editor.completions("{{define \"row\"}}{{.item.‸}}{{end}}"), "Price Stock");
    editor.open("templates/part.html");
    assert_eq!(editor.findings("{{define `part`}}{{.Title}}{{end}}"), [""; 0], "at first only three pages are checked");
    let part = editor.client.uri("templates/part.html");
    let later = editor.client.wait_for(|it| it["params"]["uri"] == part && it["params"]["diagnostics"][0].is_object());
    let message = &later["params"]["diagnostics"][0]["message"];
    assert_eq!(message, "`Item` has no field or method `Title`\nhelp: it has `Price`, `Stock`");
    assert_eq!(editor.completions("{{define `part`}}{{.‸}}{{end}}"), "Price Stock");
    editor.open("templates/note.txt");
    assert_eq!(editor.findings("{% if title %}"), ["syntax if"]);
    editor.open("templates/mail.txt");
    assert_eq!(editor.findings("{{ <%.Titel%>"), ["unknown-member .Titel"]);

    editor.save("src/main.rs", MAIN.replacen("title:", "heading:", 1));
    assert!(editor.client.wait_for_types());
    assert_eq!(editor.completions("<%.‸%>"), "Heading Items");
    editor.save("src/main.rs", MAIN.replace("String,", "Strnig,"));
    assert!(!editor.client.wait_for_types());
    assert_eq!(editor.completions("<%.‸%>"), "Heading Items");
}

#[test]
fn cargo_can_be_turned_off() {
    let folder = folder();
    folder.write(".cargo/config.toml", "");
    let mut editor = Editor::start(folder, "templates/shop.html", json!({ "cargo": false }));
    assert_eq!(editor.findings("{{.Titel}}{{end}}"), ["syntax end"]);
    editor.client.finish();
    assert!(!editor.folder.0.path().join("target").exists());
}
