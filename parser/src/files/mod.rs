//! Finds template files, reads them and decodes their text.
//!
//! `glob` walks the folders that a pattern names, and `wildcards` matches one name. `read` makes a source of a file,
//! `encoding` decodes its bytes, and `name` names it.

mod encoding;
mod glob;
mod name;
mod read;
mod wildcards;

pub use self::encoding::{Undecodable, decode};
pub use self::glob::{glob, is_glob};
pub(crate) use self::name::TEMPLATES;
pub use self::name::name;
pub(crate) use self::read::too_large;
pub use self::read::{read, read_within};

/// Whether a Go template in a file of this name is escaped as HTML unless the user says otherwise.
pub fn is_html(name: &str) -> bool {
    has_extension(name, &[".html", ".htm", ".gohtml"])
}

/// Whether a file of this name surely holds XML.
pub(crate) fn is_xml(name: &str) -> bool {
    has_extension(name, &[".xml", ".svg", ".rss", ".atom"])
}

/// Whether `name` ends in one of `extensions`, with or without a further `.tmpl`.
fn has_extension(name: &str, extensions: &[&str]) -> bool {
    fn without<'n>(name: &'n [u8], extension: &str) -> Option<&'n [u8]> {
        let (stem, end) = name.split_at(name.len().checked_sub(extension.len())?);
        end.eq_ignore_ascii_case(extension.as_bytes()).then_some(stem)
    }
    let name = without(name.as_bytes(), ".tmpl").unwrap_or(name.as_bytes());
    extensions.iter().any(|extension| without(name, extension).is_some())
}
