//! Runs the `precast` binary in a folder of its own.

mod chart;
mod check;
mod fmt;
mod lsp;
#[cfg(unix)]
mod output;
mod render;

use std::fs;
use std::io::{Read, Write};
use std::process::{Command, Output, Stdio};

use tempfile::TempDir;

struct Folder(TempDir);

impl Folder {
    fn with(files: &[(&str, &str)]) -> Self {
        let folder = Self(TempDir::new().unwrap());
        files.iter().for_each(|(name, text)| folder.write(name, text));
        folder
    }

    /// A crate that depends on precast. All share one target folder, so that precast is built once. Cargo
    /// tells them apart there only by their names.
    fn of_crate(name: &str, files: &[(&str, &str)]) -> Self {
        let (folder, workspace) = (Self::with(files), concat!(env!("CARGO_MANIFEST_DIR"), "/.."));
        let precast =
            format!("precast = {{ path = '{workspace}/runtime', default-features = false, features = ['upon'] }}");
        folder.write(
            "Cargo.toml",
            format!("[workspace]\n[package]\nname = '{name}'\nedition = '2024'\n[dependencies]\n{precast}"),
        );
        folder.write("Cargo.lock", fs::read(format!("{workspace}/Cargo.lock")).unwrap());
        let target = env!("CARGO_TARGET_TMPDIR");
        folder.write(".cargo/config.toml", format!("build.target-dir = '{target}'\nprofile.dev.debug = false"));
        folder
    }

    fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        let path = self.0.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, contents).unwrap();
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.0.path().join(name)).unwrap()
    }

    /// `arguments` are separated by spaces.
    fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_precast"));
        command
            .args(arguments.split(' '))
            .current_dir(self.0.path())
            .env_remove("CLICOLOR_FORCE")
            .env_remove("NO_COLOR");
        command.stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    #[track_caller]
    fn succeeds(&self, arguments: &str) -> String {
        standard_output(self.command(arguments).output().unwrap())
    }

    #[track_caller]
    fn fails(&self, arguments: &str) -> String {
        let Output { status, stdout, stderr } = self.command(arguments).output().unwrap();
        assert_eq!((status.code(), stdout.as_slice()), (Some(1), &b""[..]));
        String::from_utf8(stderr).unwrap()
    }

    fn pipes(&self, arguments: &str, input: &str) -> Output {
        let mut child = self.command(arguments).stdin(Stdio::piped()).spawn().unwrap();
        child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
        child.wait_with_output().unwrap()
    }
}

#[track_caller]
fn standard_output(Output { status, stdout, stderr }: Output) -> String {
    assert_eq!((status.code(), String::from_utf8_lossy(&stderr).as_ref()), (Some(0), ""));
    String::from_utf8(stdout).unwrap()
}

const PAGE: &str = r#"{{.name | upper}} {{.count}} {{.ratio}} {{printf "%q %T" .note .count}} {{.ports}}"#;
const RENDERED: &str = r#"CAFÉ 3000000 3e+06 "a\nb\n" int [80 443]"#;
const DATA: [(&str, &str); 3] = [
    (
        "json",
        "{\n\"name\": \"café\", \"count\": 3000000, \"ratio\": 3e6,\n\"note\": \"a\\nb\\n\", \"ports\": [80, 443]}\n",
    ),
    ("yaml", "# web\nname: café\ncount: 3000000\nratio: 3.0e+6\nnote: |\n  a\n  b\nports: [80, 443]\n"),
    ("toml", "# web\nname = \"café\"\ncount = 3000000\nratio = 3e6\nnote = \"\"\"\na\nb\n\"\"\"\nports = [80, 443]\n"),
];

#[test]
fn each_format_reads_the_same_however_it_was_saved() {
    let folder = Folder::with(&[("page.tmpl", PAGE)]);
    for (extension, text) in DATA {
        let windows = format!("\u{feff}{}", text.replace('\n', "\r\n"));
        let utf16 = |order: fn(u16) -> [u8; 2]| windows.encode_utf16().flat_map(order).collect::<Vec<u8>>();
        for bytes in [text.into(), windows.clone().into(), utf16(u16::to_le_bytes), utf16(u16::to_be_bytes)] {
            folder.write(&format!("data.{extension}"), bytes);
            assert_eq!(folder.succeeds(&format!("render page.tmpl --data data.{extension}")), RENDERED);
        }
    }
}

#[test]
fn standard_input_shows_its_format() {
    let folder = Folder::with(&[("page.tmpl", PAGE), ("dot.tmpl", "{{.}}")]);
    for (_, text) in DATA {
        assert_eq!(standard_output(folder.pipes("render page.tmpl --data -", text)), RENDERED);
    }
    for (text, expected) in [
        ("[1]", "[1]"),
        ("[a]\nb = 1", "map[a:map[b:1]]"),
        ("- a=b", "[a=b]"),
        ("url: x?a=b", "map[url:x?a=b]"),
        ("\"a=b\"", "a=b"),
        ("", "<no value>"),
    ] {
        assert_eq!(standard_output(folder.pipes("render dot.tmpl -d -", text)), expected);
    }
    assert_eq!(folder.pipes("render dot.tmpl -d -", "{a: 1}").status.code(), Some(1));
    assert_eq!(standard_output(folder.pipes("render dot.tmpl -d - --format yaml", "{a: 1}")), "map[a:1]");
}

#[test]
fn yaml_data_is_read_as_from_yaml_reads_it() {
    let folder = Folder::with(&[("json.tmpl", "{{toJson .}}"), ("a.yaml", "a: [08, oN, 1234e567, C:]\nb: |\n  x")]);
    assert_eq!(folder.succeeds("render json.tmpl -d a.yaml"), r#"{"a":[8,"oN","1234e567","C:"],"b":"x"}"#);
}

#[test]
fn yaml_scalars_are_helms_and_toml_dates_are_text() {
    let yaml = "base: &base {mode: 0644, on: no, y: '1'}\nmore:\n  <<: *base\n  404: ~\n  mode: 1.10\n---\n";
    let folder = Folder::with(&[("dot.tmpl", "{{.}}"), ("a.YML", yaml), ("b.toml", "day = 2024-02-29")]);
    assert_eq!(
        folder.succeeds("render dot.tmpl -d a.YML"),
        "map[base:map[mode:420 on:false y:1] more:map[404:<nil> mode:1.1 on:false y:1]]"
    );
    assert_eq!(folder.succeeds("render dot.tmpl -d b.toml"), "map[day:2024-02-29]");
}

#[test]
fn malformed_data_gets_its_name_line_and_cause() {
    let folder = Folder::with(&[
        ("dot.tmpl", "{{.}}"),
        ("a.json", "{\n  \"é\": 1,\n  \"é\" 2\n}"),
        ("b.yaml", "a: 1\né: b: c\n"),
        ("c.toml", "a = 1\na = 2\n"),
    ]);
    folder.write("d.json", b"{\n\"caf\xe9\": 1}");
    assert_eq!(
        folder.fails("render dot.tmpl -d a.json"),
        "error: the data is not valid JSON: expected `:`\n--> a.json:3:7\n3 |   \"é\" 2\n  |       ^\n"
    );
    for (file, cause, position) in
        [("b.yaml", "YAML: mapping values", "2:5"), ("c.toml", "duplicate key", "2:1"), ("d.json", "not UTF-8", "2:5")]
    {
        let error = folder.fails(&format!("render dot.tmpl -d {file}"));
        assert!(error.contains(cause) && error.contains(&format!("\n--> {file}:{position}\n")), "{error}");
    }
    assert!(folder.fails("render dot.tmpl -d absent.json").starts_with("error: cannot read absent.json: "));
}

#[test]
fn data_that_would_exhaust_the_stack_or_be_misread_is_refused() {
    let folder = Folder::with(&[("dot.tmpl", "{{.}}"), ("two.yaml", "a: 1\n---\nb: 2\n")]);
    assert!(folder.fails("render dot.tmpl -d two.yaml").contains("--> two.yaml:"));
    folder.write("infinite.yaml", "most: .inf");
    assert!(folder.fails("render dot.tmpl -d infinite.yaml").contains("--> infinite.yaml:1:7"));
    let deep = "[".repeat(100_000);
    for (file, text) in [("deep.json", deep.clone()), ("deep.yaml", deep.clone()), ("deep.toml", format!("a = {deep}"))]
    {
        folder.write(file, text);
        assert!(folder.fails(&format!("render dot.tmpl -d {file}")).contains(&format!("--> {file}:1:")));
    }
}

#[test]
fn a_chart_renders_with_helms_functions() {
    let folder = Folder::with(&[
        ("chart/_helpers.tpl", r#"{{define "name"}}{{.Release.Name}}-{{tpl .Values.suffix .}}{{end}}"#),
        ("chart/config.yaml", "name: {{include \"name\" .}}\nlimits:{{toYaml .Values.limits | nindent 2}}\n"),
        ("values.yaml", "Release: {Name: web}\nValues:\n  suffix: '{{add 1 2}}'\n  limits: {memory: 2000000}\n"),
    ]);
    let expected = "name: web-3\nlimits:\n  memory: 2000000\n";
    assert_eq!(folder.succeeds("render chart/config.yaml chart/*.tpl -d values.yaml"), expected);
    assert_eq!(folder.succeeds("render chart/* --entry config.yaml -d values.yaml"), expected);
    assert_eq!(folder.succeeds("check chart/*"), "");
}

#[test]
fn flags_mirror_the_macros_options() {
    let folder = Folder::with(&[
        ("page.html", "<p>{{.a}}</p>"),
        ("angled.tmpl", "<% .a %>{{"),
        ("absent.tmpl", "{{.b}}"),
        ("outer.tmpl", r#"({{template "part" .}})"#),
        ("upon.txt", "{% if a %}{{ a }}{% endif %}"),
        ("a.json", r#"{"a": "<"}"#),
    ]);
    let render = |arguments: &str| folder.succeeds(&format!("render -d a.json {arguments}"));
    assert_eq!(render("page.html"), "<p>&lt;</p>");
    assert_eq!(render("--escape none page.html"), "<p><</p>");
    assert_eq!(render("--delims <%,%> angled.tmpl"), "<{{");
    assert_eq!(render("outer.tmpl part=absent.tmpl"), "(<no value>)");
    assert_eq!(render("--dialect upon upon.txt"), "<");
    assert!(folder.fails("render -d a.json --missing-key error absent.tmpl").contains("the map has no key `b`"));
    assert_eq!(folder.fails("render *.none"), "error: no file matches `*.none`\n");
    assert_eq!(folder.command("render --delims <% page.html").output().unwrap().status.code(), Some(2));
}

#[test]
fn the_environment_is_hidden_unless_asked_for() {
    let folder = Folder::with(&[("env.tmpl", r#"{{env "REGION" | upper}}"#)]);
    assert!(folder.fails("render env.tmpl").contains("`env`"));
    let output = folder.command("render --funcs sprig,env env.tmpl").env("REGION", "eu").output().unwrap();
    assert_eq!(standard_output(output), "EU");
}

#[test]
fn a_failed_render_leaves_the_output_untouched() {
    let folder = Folder::with(&[("bad.tmpl", "start\n{{fail \"stop\"}}"), ("good.tmpl", "new"), ("out.txt", "old")]);
    let error = "error: stop\n--> bad.tmpl:2:3\n2 | {{fail \"stop\"}}\n  |   ^^^^^^^^^^^\n";
    assert_eq!(folder.fails("render bad.tmpl"), error);
    assert_eq!(folder.fails("render bad.tmpl --output out.txt"), error);
    assert_eq!(folder.read("out.txt"), "old");
    assert_eq!(folder.succeeds("render good.tmpl --output out.txt"), "");
    assert_eq!(folder.read("out.txt"), "new");
    assert!(folder.fails("render good.tmpl -o absent/out.txt").starts_with("error: cannot write absent/out.txt: "));
    assert_eq!(fs::read_dir(folder.0.path()).unwrap().count(), 3, "a draft was left behind");
}

#[cfg(unix)]
#[test]
fn the_output_keeps_its_links_and_permissions() {
    use std::os::unix::fs::{PermissionsExt, symlink};

    let folder = Folder::with(&[("good.tmpl", "new"), ("secret.txt", "old")]);
    let secret = folder.0.path().join("secret.txt");
    fs::set_permissions(&secret, fs::Permissions::from_mode(0o600)).unwrap();
    symlink(&secret, folder.0.path().join("link.txt")).unwrap();
    folder.succeeds("render good.tmpl -o link.txt");
    assert_eq!(folder.read("secret.txt"), "new");
    assert_eq!(secret.metadata().unwrap().permissions().mode() & 0o777, 0o600);
}

#[test]
fn a_closed_pipe_ends_it_quietly() {
    let folder = Folder::with(&[("endless.tmpl", "{{range 1000000000000}}line {{.}}\n{{end}}")]);
    let mut child = folder.command("render endless.tmpl").spawn().unwrap();
    let mut start = [0; 7];
    child.stdout.take().unwrap().read_exact(&mut start).unwrap();
    assert_eq!(&start, b"line 0\n");
    standard_output(child.wait_with_output().unwrap());
}

#[test]
fn check_warns_once_of_what_needs_no_types_and_still_succeeds() {
    let folder = Folder::with(&[
        ("a.tmpl", "{{define \"row\"}}{{printf \"%d\"}}{{end}}{{define \"title\"}}A{{end}}"),
        ("b.tmpl", "{{template \"row\"}}\n{{upper 3}}\n{{define \"title\"}}B{{end}}"),
    ]);
    let output = folder.command("check *.tmpl").output().unwrap();
    let printed = String::from_utf8(output.stderr).unwrap();
    let mut warnings = Vec::from_iter(printed.lines().filter_map(|line| line.strip_prefix("warning: ")));
    warnings.sort_unstable();
    let expected = [
        "the argument of `upper` must be a plain string, but is 3",
        "the format takes 1 value, but is given 0",
        "this replaces the `title` of a.tmpl:1:48, as one glob names both files",
    ];
    assert_eq!((output.status.success(), warnings.as_slice()), (true, expected.as_slice()), "{printed}");
}

#[test]
fn check_reports_every_error() {
    let folder = Folder::with(&[
        ("a.tmpl", "{{if .}}"),
        ("b.tmpl", "{{uper .}}"),
        ("c.tmpl", "{{template \"absent\"}}\n{{len 1 2}}"),
        ("d.tmpl", "{{template \"c.tmpl\"}}{{upper}}"),
        ("e.html", "{{if .}}<a href=\"{{end}}"),
        ("fine.tmpl", "{{.Anything}}"),
    ]);
    let positions = |arguments: &str| {
        let errors = folder.fails(arguments);
        errors
            .lines()
            .filter_map(|line| line.strip_prefix("--> ")?.rsplit_once(':'))
            .map(|at| at.0)
            .collect::<Vec<_>>()
            .join(" ")
    };
    assert_eq!(positions("check a.tmpl fine.tmpl b.tmpl"), "a.tmpl:1 b.tmpl:1");
    assert_eq!(positions("check fine.tmpl c.tmpl d.tmpl"), "c.tmpl:1 c.tmpl:2 d.tmpl:1");
    assert_eq!(positions("check e.html"), "e.html:1");
    assert_eq!(folder.succeeds("check fine.tmpl c.tmpl --entry fine.tmpl"), "");
}

#[test]
fn errors_are_coloured_only_where_wanted() {
    let folder = Folder::with(&[("a.tmpl", "{{uper .}}")]);
    assert!(!folder.fails("check a.tmpl").contains('\x1b'));
    let coloured = folder.command("check a.tmpl").env("CLICOLOR_FORCE", "1").output().unwrap().stderr;
    assert!(coloured.starts_with(b"\x1b[1m\x1b[31merror:\x1b[0m "));
}

#[test]
fn expand_prints_a_rust_expression() {
    let folder = Folder::with(&[("a.tmpl", "Hi {{range .Names}}{{upper .}}{{end}}"), ("b.tmpl", "{{end}}")]);
    let code = folder.succeeds("expand a.tmpl");
    syn::parse_str::<syn::Expr>(&code).unwrap();
    assert!(code.contains("precast_sprig::helm") && code.contains("\"Hi \"") && code.lines().count() > 10, "{code}");
    assert!(folder.fails("expand b.tmpl").contains("--> b.tmpl:1:3\n"));
}
