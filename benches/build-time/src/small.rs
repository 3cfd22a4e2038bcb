//! Writes crates of plain templates, which show the cost of many templates and how the cost of one grows.

use std::fmt::Write;
use std::io;
use std::path::Path;

use crate::engine::Engine;
use crate::package::Package;

/// The fields of a page's struct, and of the item in its list.
const FIELDS: usize = 8;
/// The accesses in one section of a page.
const SECTION: usize = 20;

/// Writes a crate of `pages` templates that each read this many members.
pub fn write_pages(engine: Engine, root: &Path, pages: usize, accesses: usize) -> io::Result<Package> {
    write(
        engine,
        root,
        &format!("plain-{engine}-{pages}x{accesses}"),
        pages,
        &section(engine).repeat(accesses / SECTION),
    )
}

/// Writes the README's first program, which shows what an engine costs before any template.
pub fn write_one_line(engine: Engine, root: &Path) -> io::Result<Package> {
    let (derive, render, line) = match engine {
        Engine::Precast => {
            ("#[derive(precast::Data)]", r#"precast::render!(&stock, "line.txt")"#, "{{.Count}} of {{.Material}}")
        }
        Engine::Askama => (
            r#"#[derive(askama::Template)] #[template(path = "line.txt")]"#,
            "askama::Template::render(&stock)",
            "{{count}} of {{material}}",
        ),
    };
    let main_rs = format!(
        "{derive} struct Stock {{ material: String, count: u32 }}
        fn main() {{
            let stock = std::hint::black_box(Stock {{ material: \"wool\".into(), count: 17 }});
            println!(\"{{}}\", {render}.unwrap());
        }}"
    );
    let package = Package::create(root, &format!("line-{engine}"), &engine.dependencies(false), &main_rs)?;
    package.write_template("line.txt", line)?;
    Ok(package.apart())
}

/// Writes a crate whose `levels` partials each call the next four times.
pub fn write_partials(root: &Path, levels: usize) -> io::Result<Package> {
    let mut page = r#"{{template "0" .}}"#.to_owned();
    for level in 0..levels {
        let calls = format!(r#"{{{{template "{}" .}}}}"#, level + 1).repeat(4);
        _ = write!(page, r#"{{{{define "{level}"}}}}<p>{{{{.Field0}}}}</p>{calls}{{{{end}}}}"#);
    }
    _ = write!(page, r#"{{{{define "{levels}"}}}}{{{{.Field1}}}}{{{{end}}}}"#);
    write(Engine::Precast, root, &format!("partials-{levels}"), 1, &page)
}

fn write(engine: Engine, root: &Path, name: &str, pages: usize, page: &str) -> io::Result<Package> {
    let package = Package::create(root, name, &engine.dependencies(false), &main_rs(engine, pages))?;
    (0..pages).try_for_each(|n| package.write_template(&format!("{n}.html"), page))?;
    Ok(package)
}

/// Twenty accesses: plain fields, a nested struct, a condition and a loop.
fn section(engine: Engine) -> String {
    let pick = |precast: &str, askama: &str| if engine == Engine::Precast { precast } else { askama }.to_owned();
    let print = |precast: &str, askama: &str, tag: &str, count: usize| -> String {
        (0..count).map(|n| format!("<{tag}>{{{{ {}{n} }}}}</{tag}>\n", pick(precast, askama))).collect()
    };
    [
        print(".Field", "field", "p", FIELDS),
        print(".Owner.Field", "owner.field", "b", 2),
        pick("{{if .Shown}}", "{% if shown %}"),
        pick("{{range .Items}}\n", "{% for item in items %}\n"),
        print(".Field", "item.field", "li", 6),
        pick("{{end}}{{end}}\n", "{% endfor %}{% endif %}\n"),
    ]
    .concat()
}

/// Each page has a struct of its own, as askama needs.
fn main_rs(engine: Engine, pages: usize) -> String {
    let fields: String =
        (0..FIELDS).map(|n| format!("pub field{n}: {}, ", if n % 2 == 0 { "String" } else { "u32" })).collect();
    let derive = if engine == Engine::Precast { "#[derive(precast::Data)] " } else { "" };
    let mut source = format!("{derive}pub struct Item {{ {fields} }}\n");
    for n in 0..pages {
        let page = format!("pub struct Page{n} {{ {fields} pub owner: Item, pub shown: bool, pub items: Vec<Item> }}");
        _ = match engine {
            Engine::Precast => writeln!(
                source,
                "{derive}{page}\npub static PAGE{n}: precast::Compiled<Page{n}> = precast::template!(\"{n}.html\");"
            ),
            Engine::Askama => writeln!(source, "#[derive(askama::Template)] #[template(path = \"{n}.html\")] {page}"),
        };
    }
    source + "fn main() {}\n"
}
