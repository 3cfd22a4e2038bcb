use std::fs;
use std::io::{self, Read};

use flate2::Compression;
use flate2::write::GzEncoder;
use precast_helm::{Chart, ErrorKind, Loader, Release};
use tar::{EntryType, Header};
use tempfile::TempDir;

use crate::{DESCRIPTION, texts};

const LISTING: &str = "files: {{ range $path, $_ := .Files }}{{ $path }}={{ $.Files.Get $path }} {{ end }}";

/// An archive of entries, each a path, a type and content. It checks no path, as a well-behaved packer would.
fn packed(entries: &[(&str, EntryType, &[u8])]) -> Vec<u8> {
    let mut archive = tar::Builder::new(GzEncoder::new(Vec::new(), Compression::fast()));
    for &(path, kind, content) in entries {
        let mut header = Header::new_gnu();
        header.as_old_mut().name[..path.len()].copy_from_slice(path.as_bytes());
        header.set_entry_type(kind);
        header.set_size(content.len() as u64);
        if kind.is_symlink() || kind.is_hard_link() {
            header.set_link_name("Chart.yaml").unwrap();
        }
        header.set_cksum();
        archive.append(&header, content).unwrap();
    }
    archive.into_inner().unwrap().finish().unwrap()
}

/// The chart `web` as an archive, with one more entry.
fn packed_with(path: &str, kind: EntryType, content: &[u8]) -> Vec<u8> {
    let own = [("web/Chart.yaml", DESCRIPTION), ("web/templates/a.yaml", LISTING)];
    let [description, template] = own.map(|(path, text)| (path, EntryType::Regular, text.as_bytes()));
    packed(&[description, template, (path, kind, content)])
}

/// A folder that holds the chart `web`, with these files.
fn folder(files: &[(&str, &str)]) -> TempDir {
    let folder = TempDir::new().unwrap();
    for (path, text) in [("Chart.yaml", DESCRIPTION), ("templates/a.yaml", LISTING)].iter().chain(files) {
        let path = folder.path().join("web").join(path);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }
    folder
}

fn listing(chart: precast_helm::Result<Chart>) -> String {
    texts(&chart.unwrap(), &Release::new("shop")).unwrap()
}

#[test]
fn a_folder_and_its_files_in_memory_are_the_same_chart() {
    let files = [(".helmignore", "tmp/\n.helm*"), ("a/tmp/x", "1"), ("a/y", "\u{feff}2"), ("templates/.swap", "{{")];
    assert_eq!(listing(Chart::load(folder(&files).path().join("web"))), "files: a/y=2");
    assert_eq!(listing(crate::chart(&[&files[..], &[("templates/a.yaml", LISTING)]].concat())), "files: a/y=2");
}

#[test]
fn an_archive_loads_from_a_file_or_a_reader() {
    let (archive, folder) = (packed_with("web/x/../y", EntryType::Regular, b"1"), TempDir::new().unwrap());
    assert_eq!(listing(Chart::from_archive(archive.as_slice())), "files: y=1");
    fs::write(folder.path().join("web.tgz"), archive).unwrap();
    let chart = Chart::load(folder.path().join("web.tgz")).unwrap();
    assert_eq!((chart.name(), chart.version()), ("web", "1.0.0"));
}

#[test]
fn no_path_leaves_an_archive() {
    for path in ["web/../x", "web/a/../../x", "../x", "/web/x", "web//x", r"web\..\..\x", "web/c:/x", "x"] {
        let error = Chart::from_archive(packed_with(path, EntryType::Regular, b"").as_slice()).unwrap_err();
        assert_eq!(error.message(), format!("the path `{path}` is outside the chart's folder"));
    }
    assert_eq!(crate::chart(&[("../x", "")]).unwrap_err().kind(), ErrorKind::Read);
}

#[test]
fn a_link_in_an_archive_is_an_empty_file() {
    for kind in [EntryType::Symlink, EntryType::Link] {
        assert_eq!(listing(Chart::from_archive(packed_with("web/link", kind, b"").as_slice())), "files: link=");
    }
}

#[test]
fn a_damaged_archive_is_an_error() {
    let whole = packed_with("web/x", EntryType::Regular, b"content");
    for archive in [&whole[..whole.len() / 2], DESCRIPTION.as_bytes(), &[]] {
        assert_eq!(Chart::from_archive(archive).unwrap_err().kind(), ErrorKind::Read);
    }
}

#[test]
fn a_huge_entry_is_refused_by_its_header() {
    let mut header = Header::new_gnu();
    header.set_path("web/huge").unwrap();
    header.set_size(1 << 40);
    header.set_cksum();
    let endless = header.as_bytes().chain(io::repeat(0));
    let error = Chart::from_archive(flate2::read::GzEncoder::new(endless, Compression::fast())).unwrap_err();
    assert_eq!(error.message(), "the chart is past the limit on unpacked size, 104857600 bytes, at `web/huge`");
}

#[test]
fn all_that_unpacks_counts() {
    let (loader, zeros) = (Loader::new().max_bytes(100_000), vec![0; 60_000]);
    let inner = packed_with("web/x", EntryType::Regular, &zeros);
    assert!(loader.from_archive(inner.as_slice()).is_ok());
    let files = [("Chart.yaml", DESCRIPTION.as_bytes()), ("charts/a.tgz", &inner), ("charts/b.tgz", &inner)];
    assert_eq!(loader.from_files(files).unwrap_err().kind(), ErrorKind::Limit);
    for kind in [EntryType::GNULongName, EntryType::XHeader, EntryType::Directory] {
        let archive = packed_with("web/x", kind, &zeros.repeat(2));
        assert_eq!(loader.from_archive(archive.as_slice()).unwrap_err().kind(), ErrorKind::Limit, "{kind:?}");
    }
}

#[test]
fn files_and_nesting_are_bounded() {
    let error = Loader::new().max_files(3).load(folder(&[("z", "")]).path().join("web")).unwrap_err();
    assert_eq!(error.message(), "the chart is past the limit on files, 3, at `z`");

    let innermost = packed_with("web/x", EntryType::Regular, b"");
    let nested =
        |depth| (0..depth).fold(innermost.clone(), |it, _| packed_with("web/charts/a.tgz", EntryType::Regular, &it));
    assert!(Chart::from_archive(nested(16).as_slice()).is_ok());
    let error = Chart::from_archive(nested(17).as_slice()).unwrap_err();
    assert!(error.message().starts_with("the chart is past the limit on nested subcharts, 16"), "{error}");

    let error = crate::chart(&[(&("a/".repeat(65) + "x"), "")]).unwrap_err();
    assert!(error.message().starts_with("the chart is past the limit on nested folders, 64"), "{error}");
}

#[cfg(unix)]
#[test]
fn a_link_in_a_folder_is_followed_only_within_it() {
    use std::os::unix::fs::symlink;

    let folder = folder(&[("real/x", "inside"), ("../neighbour", "outside")]);
    let chart = folder.path().join("web");
    symlink("real", chart.join("link")).unwrap();
    assert_eq!(listing(Chart::load(&chart)), "files: link/x=inside real/x=inside");

    symlink("../neighbour", chart.join("out")).unwrap();
    let error = Chart::load(&chart).unwrap_err();
    assert!(error.message().starts_with("the link `out` leads outside the chart"), "{error}");
    let trusting = Loader::new().follow_outside_links(true);
    assert_eq!(listing(trusting.load(&chart)), "files: link/x=inside out=outside real/x=inside");

    symlink("..", chart.join("real/up")).unwrap();
    assert_eq!(trusting.load(&chart).unwrap_err().message(), "the link `link/up` leads to a folder that holds it");
}

#[test]
fn a_description_is_in_an_encoding_that_yaml_allows() {
    let load = |bytes: Vec<u8>| Chart::from_files([("Chart.yaml", bytes)]);
    for unit in [u16::to_le_bytes, u16::to_be_bytes] {
        load(format!("\u{feff}{DESCRIPTION}").encode_utf16().flat_map(unit).collect()).unwrap();
    }
    let latin_1 = load([DESCRIPTION.as_bytes(), b" # caf\xe9"].concat()).unwrap_err();
    assert_eq!(latin_1.message(), "Chart.yaml is not UTF-8, nor UTF-16 with a byte order mark");
}

#[test]
fn the_lines_of_a_file_keep_their_bytes() {
    let template = br#"lines: {{ range .Files.Lines "f" }}{{ b64enc . }},{{ end }}"#;
    let files = [("Chart.yaml", DESCRIPTION.as_bytes()), ("f", b"caf\xe9\n\nb\n"), ("templates/a.yaml", template)];
    assert_eq!(texts(&Chart::from_files(files).unwrap(), &Release::new("shop")).unwrap(), "lines: Y2Fm6Q==,,Yg==,");
}
