//! Files as people save them, through the macro and through `parse_files`.

use std::fs;
use std::path::PathBuf;

use precast::{ErrorKind, Limits, Result, Template, template};
use precast_tests::agreed;
use tempfile::TempDir;

const GREETING: &str = "Grüße, Ada 🎉\n";

/// Renders a file of this package with both back ends, which must agree.
macro_rules! render {
    ($path:literal) => {
        agreed(template!($path).render("Ada"), Template::parse_files([$path]).and_then(|set| set.render("Ada")))
    };
}

/// A folder with one file, `page.tmpl`.
fn saved(bytes: &[u8]) -> (TempDir, PathBuf) {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("page.tmpl");
    fs::write(&path, bytes).unwrap();
    (folder, path)
}

fn render_saved(bytes: &[u8]) -> Result<String> {
    let (_folder, path) = saved(bytes);
    Template::parse_files([path])?.render("Ada")
}

fn utf16(text: &str) -> Vec<u8> {
    text.encode_utf16().flat_map(u16::to_le_bytes).collect()
}

/// Checks that `parse_files` and the macro both refuse these bytes, with the same words.
#[track_caller]
fn assert_refused(bytes: &[u8], position: &str, message: &str) {
    let (_folder, path) = saved(bytes);
    let error = Template::parse_files([&path]).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Read);
    assert_eq!(error.to_string(), format!("{}:{position}: {message} (save the file as UTF-8)", path.display()));
    let expansion = precast_codegen::macros::template(format!("{path:?}").parse().unwrap()).to_string();
    for part in ["compile_error", message, &format!("page.tmpl:{position}")] {
        assert!(expansion.contains(part), "{expansion}");
    }
}

#[test]
fn a_byte_order_mark_is_dropped_and_utf16_is_decoded() {
    assert_eq!(render!("templates/saved/utf8-bom.tmpl").unwrap(), GREETING);
    assert_eq!(render!("templates/saved/utf16-le.tmpl").unwrap(), GREETING);
    assert_eq!(render!("templates/saved/utf16-be.tmpl").unwrap(), GREETING);
}

#[test]
fn an_empty_file_renders_as_nothing() {
    for bytes in [&b""[..], b"\xef\xbb\xbf", b"\xff\xfe", b"\xfe\xff"] {
        assert_eq!(render_saved(bytes).unwrap(), "");
    }
}

#[test]
fn a_string_is_untouched() {
    precast_tests::assert_renders!("\u{feff}{{.}}\r\n", &1, "\u{feff}1\r\n");
}

#[test]
fn line_ends_are_kept() {
    assert_eq!(render!("templates/saved/crlf.tmpl").unwrap(), GREETING.replace('\n', "\r\n"));
    assert_eq!(render!("templates/saved/no-final-newline.tmpl").unwrap(), GREETING.trim_end());
}

#[test]
fn characters_that_rust_source_may_not_hold_are_kept() {
    assert_eq!(render!("templates/saved/direction.tmpl").unwrap(), "\u{202b}Ada\u{202c}\0");
}

#[test]
fn other_encodings_are_refused_with_the_line() {
    assert_refused(b"one\r\ntwo\r\nGr\xfc\xdfe {{.}}", "3:3", "the file is not UTF-8");
    assert_refused(b"\xef\xbb\xbfcut short \xe6\x97", "1:11", "the file is not UTF-8");
    assert_refused(b"\xff\xfe\0\0{\0\0\0", "1:1", "the file is UTF-32, not UTF-8");
}

#[test]
fn broken_utf16_is_refused_with_the_line() {
    let message = "the file is not UTF-8, and not valid UTF-16 although it is marked so";
    assert_refused(&[utf16("\u{feff}a\nb"), vec![0x00, 0xd8], utf16("c")].concat(), "2:2", message);
    assert_refused(&[utf16("\u{feff}a\nb"), vec![b'c']].concat(), "2:2", message);
}

#[test]
fn wide_text_without_a_mark_is_refused_although_it_is_valid_utf8() {
    let message = "the file is not UTF-8: it looks like UTF-16 or UTF-32 without a byte order mark";
    assert_refused(&utf16("Привет, {{.}}"), "1:1", message);
    assert_refused(&"{{.}}".encode_utf16().flat_map(u16::to_be_bytes).collect::<Vec<_>>(), "1:1", message);
    assert_refused(&"{{.}}".chars().flat_map(|c| u32::from(c).to_le_bytes()).collect::<Vec<_>>(), "1:1", message);
    assert_eq!(render_saved(b"a\0{{.}}\0b\0").unwrap(), "a\0Ada\0b\0");
}

#[test]
fn positions_allow_for_utf16_crlf_tabs_and_wide_characters() {
    let error = render!("templates/saved/fails.tmpl").unwrap_err();
    let expected = "\
index 9 is out of range for length 3
--> templates/saved/fails.tmpl:3:7
3 |     日本 {{index . 9}}
  |            ^^^^^^^^^";
    assert_eq!(format!("{error:#}"), expected);
}

#[test]
fn a_mark_is_no_column() {
    assert_eq!(render_saved(b"\xef\xbb\xbf{{nope}}").unwrap_err().column(), Some(3));
}

#[test]
fn a_long_line_is_quoted_only_around_the_mistake() {
    let source = ["a".repeat(1_000_000), "{{nope}}".to_owned(), "z".repeat(1_000_000)].concat();
    let error = format!("{:#}", Template::new("t").parse(source).unwrap_err());
    let line = format!("1 | ...{}{{{{nope}}}}{}...", "a".repeat(70), "z".repeat(70));
    let caret = format!("  | {}^^^^", " ".repeat(75));
    assert_eq!(Vec::from_iter(error.lines().skip(1).take(3)), ["--> t:1:1000003", &line, &caret]);
}

#[test]
fn paths_may_hold_spaces_and_any_letters() {
    assert_eq!(render!("templates/saved/größe 日本/my page é.tmpl").unwrap(), GREETING);
    let dynamic = Template::parse_glob("templates/saved/größe */* é.tmpl").unwrap();
    assert_eq!(dynamic.name(), "my page é.tmpl");
    assert_eq!(agreed(template!("saved/größe */* é.tmpl").render("Ada"), dynamic.render("Ada")).unwrap(), GREETING);
}

#[test]
fn a_glob_is_sorted_and_skips_folders() {
    let dynamic = Template::parse_glob("templates/saved/parts/*.part").unwrap();
    assert_eq!(Vec::from_iter(dynamic.names()), ["Z.part", "a.part", "b.part", "last"]);
    assert_eq!(agreed(template!("saved/parts/*.part", check = off).render(&()), dynamic.render(&())).unwrap(), "b");
}

#[test]
fn a_glob_negates_a_class_as_go_does() {
    let dynamic = Template::parse_glob("templates/saved/parts/[^b].part").unwrap();
    assert_eq!(agreed(template!("saved/parts/[^b].part", check = off).render(&()), dynamic.render(&())).unwrap(), "a");
}

#[test]
fn a_glob_that_finds_only_folders_is_an_error() {
    let error = Template::parse_glob("templates/saved/parts/m*").unwrap_err();
    assert_eq!(error.to_string(), "no file matches `templates/saved/parts/m*`");
}

#[cfg(unix)]
#[test]
fn a_glob_skips_an_editors_lock() {
    let (folder, _) = saved(b"{{.}}");
    std::os::unix::fs::symlink("nowhere", folder.path().join(".#page.tmpl")).unwrap();
    let set = Template::parse_glob(format!("{}/*.tmpl", folder.path().display())).unwrap();
    assert_eq!(Vec::from_iter(set.names()), ["page.tmpl"]);
}

#[test]
fn the_limit_on_size_applies_to_the_decoded_text() {
    let mut limits = Limits::default();
    limits.source_bytes = 4;
    let read = |bytes: &[u8]| {
        let (_folder, path) = saved(bytes);
        Template::new("").limits(limits).add_files([path]).map(drop).map_err(|error| error.kind())
    };
    assert_eq!(read(&utf16("\u{feff}1234")), Ok(()));
    assert_eq!(read(b"12345"), Err(ErrorKind::Limit));
    assert_eq!(read(&[0xff; 100]), Err(ErrorKind::Limit), "so large a file is not even decoded");
}

/// A folder of empty files with these paths.
fn folder_of(paths: &[&str]) -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    for path in paths.iter().map(|path| folder.path().join(path)) {
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, "").unwrap();
    }
    folder
}

/// The names of the files that match, or `error`.
fn globbed(folder: &tempfile::TempDir, pattern: &str) -> String {
    match Template::parse_glob(format!("{}/{pattern}", folder.path().display())) {
        Ok(set) => Vec::from_iter(set.names()).join(" "),
        Err(error) if error.kind() == ErrorKind::Read => "error".to_owned(),
        Err(error) => panic!("{error}"),
    }
}

#[cfg(unix)]
#[test]
fn wildcards_and_escapes_are_gos() {
    let folder = folder_of(&["!.t", "*.t", "-.t", "].t", "^.t", "a.t", "abab.t", "é.u", "in/b.t", r"x\y"]);
    for (pattern, expected) in [
        (r"\*.t", "*.t"),
        (r"\a.\t", "a.t"),
        (r"[\]\-].t", "-.t ].t"),
        (r"[\^\!].t", "!.t ^.t"),
        ("[a[^].t", "^.t a.t"),
        ("[!].t", "!.t"),
        ("[^!-a].*", "é.u"),
        ("**.u", "é.u"),
        ("a***b.t", "abab.t"),
        ("*ab.?", "abab.t"),
        ("i**/**", "b.t"),
        ("./*/../?.u", "é.u"),
        (r"x\\?", r"x\y"),
        ("[a.t", "error"),
        ("*.t/", "error"),
    ] {
        assert_eq!(globbed(&folder, pattern), expected, "{pattern}");
    }
}

#[cfg(unix)]
#[test]
fn a_glob_also_takes_what_shells_do() {
    let folder = folder_of(&["-.t", "].t", "a.t", "in/b.t", "in/side/c.t", r"x\y"]);
    for (pattern, expected) in [
        ("[!a].t", "-.t ].t"),
        ("[]-].t", "-.t ].t"),
        ("**/[a-z].t", "a.t b.t c.t"),
        ("in/**/**/c.t", "c.t"),
        (r"x\?", r"x\y"),
    ] {
        assert_eq!(globbed(&folder, pattern), expected, "{pattern}");
    }
}

#[cfg(unix)]
#[test]
fn a_glob_follows_links_but_not_in_circles() {
    let folder = folder_of(&["outside.t", "shared/s.t", "site/a/a.t", "site/b/b.t"]);
    let links =
        [("site/up", ".."), ("site/a/up", ".."), ("site/a/here", "."), ("site/a/b", "../b"), ("site/b/a", "../a")];
    for (link, target) in links.into_iter().chain([("site/shared", "../shared"), ("site/self", "self")]) {
        std::os::unix::fs::symlink(target, folder.path().join(link)).unwrap();
    }
    assert_eq!(globbed(&folder, "site/**/*.t"), "a.t b.t s.t");
    assert_eq!(globbed(&folder, "site/**/**/**/*.t"), "a.t b.t s.t");
    assert_eq!(globbed(&folder, "site/up/*.t"), "outside.t");
}
