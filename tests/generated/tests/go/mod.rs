//! Puts random templates through real Go, for which `main.go` has the same data and functions.

use std::io::{self, Write};
use std::process::{Command, Stdio};

use precast::{Escape, Template};
use precast_generated_tests::{Order, helpers};
use serde_json::{Value, json};

use crate::random;

/// For each template, what Go makes of the two orders. `None` if Go is not installed.
fn ask_go(templates: &[(String, bool)]) -> Option<Vec<[Value; 2]>> {
    let mut go = Command::new("go");
    go.args(["run", "main.go"]).current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/go"));
    let mut go = match go.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn() {
        Err(error) if error.kind() == io::ErrorKind::NotFound => return None,
        spawned => spawned.unwrap(),
    };
    let questions = Vec::from_iter(templates.iter().map(|(source, html)| json!({ "Source": source, "HTML": html })));
    serde_json::to_writer(io::BufWriter::new(go.stdin.take().unwrap()), &questions).unwrap();
    let output = go.wait_with_output().unwrap();
    assert!(output.status.success(), "go ended with {}", output.status);
    Some(serde_json::from_slice(&output.stdout).unwrap())
}

#[test]
fn go_gives_the_same_text_and_fails_on_the_same_templates() {
    let templates = Vec::from_iter((0..1000).map(|seed| (random::template(seed, seed % 3 == 2), seed % 3 == 2)));
    let Some(answers) = ask_go(&templates) else {
        // The test harness would hide what `eprintln!` writes.
        return writeln!(io::stderr(), "SKIPPED: `go` is not on the path, so nothing was compared with Go").unwrap();
    };
    let (mut differences, mut compared) = (Vec::new(), 0);
    for (seed, ((source, html), answers)) in templates.iter().zip(&answers).enumerate() {
        let set = Template::new("source").funcs(helpers::FUNCS).escape(if *html { Escape::Html } else { Escape::None });
        let set = set.parse(source).unwrap();
        for (order, answer) in [Order::full(36), Order::nearly_empty()].iter().zip(answers) {
            // The zero value of a slice is nil in Go, which a `Vec` never is.
            let expected = answer["Text"].as_str().map(|text| text.replace(r#""Friends":null"#, r#""Friends":[]"#));
            let result = set.render(order);
            compared += usize::from(answer["Comparable"] == true);
            if answer["Comparable"] == true && result.as_ref().ok() != expected.as_ref() {
                differences.push(format!("seed {seed}: {source}\n  Go:      {expected:?}\n  precast: {result:?}"));
            }
        }
    }
    assert!(compared > 1900, "only {compared} renders can be compared");
    assert!(differences.is_empty(), "{} renders differ:\n{}", differences.len(), differences.join("\n"));
}
