//! Pins the code for each construct. Beside each `snapshots/*.tmpl` is the Rust that it becomes.
//!
//! After changing the generator, rewrite them with `SNAPSHOTS=overwrite` and read the difference.

use std::fs;
use std::path::Path;

use precast_codegen::Builder;

#[test]
fn each_construct_becomes_the_rust_beside_it() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/snapshots");
    let files = fs::read_dir(&folder).unwrap().map(|entry| entry.unwrap().file_name().into_string().unwrap());
    let templates: Vec<String> = files.filter(|name| name.ends_with(".tmpl")).collect();
    assert!(templates.len() > 10);
    for name in templates {
        // What `FUNCS.signatures()` gives for `upper(&str) -> String`, an `include`, a `dict`, and a
        // `translate(#[state] &Locale, &str) -> impl Display`, without the types that only the checks read.
        let helpers =
            "upper upper t   *,*\ninclude include ta c include *,*,*\ndict dict a vb dict *,*\nt translate t sd  *,*\n";
        let code = Builder::new().root(&folder).file(&name).funcs("helpers", helpers).generate().unwrap();
        let snapshot = folder.join(name).with_extension("rs");
        if std::env::var("SNAPSHOTS").is_ok_and(|mode| mode == "overwrite") {
            fs::write(&snapshot, &code).unwrap();
        }
        assert_eq!(code, fs::read_to_string(&snapshot).unwrap(), "{}", snapshot.display());
    }
}

#[test]
fn an_error_shows_every_mistake() {
    let error =
        Builder::new().source("a", "{{len}}").source("b", "{{$x}}").source("c", "{{end}}").generate().unwrap_err();
    let error = error.to_string();
    let places: Vec<&str> = error.lines().filter(|line| line.starts_with("-->")).collect();
    assert_eq!(places, ["--> b:1:3", "--> c:1:3"]);
    assert_eq!(Builder::new().generate().unwrap_err().to_string(), "no file or source is named");
}

#[test]
fn partials_that_call_each_other_many_times_do_not_blow_up() {
    let lines = |levels: usize| {
        let mut source = r#"{{template "0" .}}"#.to_owned();
        for level in 0..levels {
            let calls = format!(r#"{{{{template "{}" .}}}}"#, level + 1).repeat(4);
            source += &format!(r#"{{{{define "{level}"}}}}{{{{.Name}}}}{calls}{{{{end}}}}"#);
        }
        source += &format!(r#"{{{{define "{levels}"}}}}.{{{{end}}}}"#);
        Builder::new().source("page", source).generate().unwrap().lines().count()
    };
    // Written in place, twenty more levels would be 4^20 times the code.
    assert!(lines(40) < 3 * lines(20), "{} lines against {}", lines(40), lines(20));
}
