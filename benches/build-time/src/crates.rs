//! Writes the crates whose builds are timed.

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::{fs, io};

/// The fields of a page's struct, and of the item in its list.
const FIELDS: usize = 8;
/// The accesses in one section of a page.
pub const SECTION: usize = 20;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Engine {
    Precast,
    Askama,
}

impl Engine {
    fn dependency(self) -> String {
        let runtime = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../runtime");
        match self {
            Self::Precast => format!("precast = {{ path = {runtime:?}, default-features = false }}"),
            Self::Askama => "askama = \"0.16\"".to_owned(),
        }
    }

    /// Twenty accesses: plain fields, a nested struct, a condition and a loop.
    fn section(self) -> String {
        let pick = |precast: &str, askama: &str| if self == Self::Precast { precast } else { askama }.to_owned();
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
    fn module(self, pages: usize) -> String {
        let fields: String =
            (0..FIELDS).map(|n| format!("pub field{n}: {}, ", if n % 2 == 0 { "String" } else { "u32" })).collect();
        let derive = if self == Self::Precast { "#[derive(precast::Data)] " } else { "" };
        let mut source = format!("{derive}pub struct Item {{ {fields} }}\n");
        for n in 0..pages {
            let page =
                format!("pub struct Page{n} {{ {fields} pub owner: Item, pub shown: bool, pub items: Vec<Item> }}");
            _ = match self {
                Self::Precast => writeln!(
                    source,
                    "{derive}{page}\npub static PAGE{n}: precast::Compiled<Page{n}> = precast::template!(\"{n}.html\");"
                ),
                Self::Askama => writeln!(source, "#[derive(askama::Template)] #[template(path = \"{n}.html\")] {page}"),
            };
        }
        source
    }

    /// Writes a crate of `pages` templates under `root`, and returns its folder.
    pub fn write_pages(self, root: &Path, pages: usize, accesses: usize) -> io::Result<PathBuf> {
        let engine = if self == Self::Precast { "precast" } else { "askama" };
        let page = self.section().repeat(accesses / SECTION);
        self.write(&root.join(format!("{engine}-{pages}x{accesses}")), pages, &page)
    }

    fn write(self, folder: &Path, pages: usize, page: &str) -> io::Result<PathBuf> {
        fs::create_dir_all(folder.join("templates"))?;
        let name = folder.file_name().unwrap_or_default().display();
        let manifest = format!(
            "[workspace]\n[package]\nname = \"{name}\"\nedition = \"2024\"\n[lib]\npath = \"lib.rs\"\n[dependencies]\n{}\n",
            self.dependency()
        );
        fs::write(folder.join("Cargo.toml"), manifest)?;
        fs::write(folder.join("lib.rs"), self.module(pages))?;
        (0..pages).try_for_each(|n| fs::write(folder.join(format!("templates/{n}.html")), page))?;
        Ok(folder.to_owned())
    }
}

/// Writes a crate whose `levels` partials each call the next four times.
pub fn write_partials(root: &Path, levels: usize) -> io::Result<PathBuf> {
    let mut page = r#"{{template "0" .}}"#.to_owned();
    for level in 0..levels {
        let calls = format!(r#"{{{{template "{}" .}}}}"#, level + 1).repeat(4);
        _ = write!(page, r#"{{{{define "{level}"}}}}<p>{{{{.Field0}}}}</p>{calls}{{{{end}}}}"#);
    }
    _ = write!(page, r#"{{{{define "{levels}"}}}}{{{{.Field1}}}}{{{{end}}}}"#);
    Engine::Precast.write(&root.join(format!("partials-{levels}")), 1, &page)
}
