//! Names a template after its file.

use std::path::{Component, Path};

use precast_common::NameBy;

/// The folder that the names by path start below.
pub(crate) const TEMPLATES: &str = "templates";

/// The name of the template in the file at `path`. `base` is the package's folder or the working directory.
pub fn name(path: &Path, base: &Path, name_by: NameBy) -> String {
    let path = path.strip_prefix(base).unwrap_or(path);
    let path = match name_by {
        NameBy::Path => path.to_owned(),
        NameBy::PathWithoutExtension => path.with_extension(""),
        _ => return path.file_name().unwrap_or(path.as_os_str()).to_string_lossy().into_owned(),
    };
    let is_named = |part: &Component<'_>| matches!(part, Component::Normal(_) | Component::ParentDir);
    let parts = Vec::from_iter(path.components().filter(is_named).map(|part| part.as_os_str().to_string_lossy()));
    // A folder of that name inside the package's own `templates` is a part of the name.
    let start = match parts.split_last().map_or(&[][..], |(_, folders)| folders) {
        [first, ..] if first == TEMPLATES && path.is_relative() => 1,
        folders => folders.iter().rposition(|folder| folder == TEMPLATES).map_or(0, |last| last + 1),
    };
    parts[start..].join("/")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_path_starts_below_the_folder_of_templates() {
        for (path, expected) in [
            ("/shop/templates/posts/row.html", "posts/row.html"),
            ("./templates/row.html", "row.html"),
            ("templates/mail/templates/row.html", "mail/templates/row.html"),
            ("/srv/templates/blog/templates/posts/row.html", "posts/row.html"),
            ("../common/templates/posts/row.html", "posts/row.html"),
            ("/shop/views/row.html", "views/row.html"),
            ("views/templates", "views/templates"),
        ] {
            assert_eq!(name(Path::new(path), Path::new("/shop"), NameBy::Path), expected);
        }
        assert_eq!(
            name(Path::new("templates/v1.2/head.tmpl"), Path::new(""), NameBy::PathWithoutExtension),
            "v1.2/head"
        );
    }
}
