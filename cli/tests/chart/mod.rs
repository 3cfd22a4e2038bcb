//! `precast chart`.

#[cfg(feature = "crypto")]
mod crypto;

use serde_json::Value as Json;

use crate::{Folder, standard_output};

const DESCRIPTION: (&str, &str) = ("c/Chart.yaml", "apiVersion: v2\nname: c\nversion: 1.0.0\n");

/// Each line of `answers.jsonl` has a chart's `files` and some `runs`. A run is the flags that follow the chart, and
/// what Helm 4.3.1 printed, or `null` if it failed. The charts are model-written.
#[test]
fn output_is_helms() {
    for line in include_str!("answers.jsonl").lines() {
        let case: Json = serde_json::from_str(line).unwrap();
        let folder = Folder::with(&[DESCRIPTION]);
        for (path, text) in case["files"].as_object().unwrap() {
            folder.write(&format!("c/{path}"), text.as_str().unwrap());
        }
        for run in case["runs"].as_array().unwrap() {
            let flags = run[0].as_array().unwrap().iter().map(|flag| flag.as_str().unwrap());
            let output = folder.command("chart c").env_remove("HELM_NAMESPACE").args(flags).output().unwrap();
            let (printed, complaint) = (String::from_utf8(output.stdout).unwrap(), String::from_utf8(output.stderr));
            assert!(matches!(output.status.code(), Some(0..=2)), "{complaint:?}");
            assert_eq!(
                output.status.success().then_some(&*printed),
                run[1].as_str(),
                "{}\n{}\n{complaint:?}",
                case["files"],
                run[0]
            );
        }
    }
}

fn small_chart() -> Folder {
    Folder::with(&[
        DESCRIPTION,
        ("c/templates/a.yaml", "a: {{ .Release.Name }} {{ .Release.Namespace }} {{ .Values.a }}"),
    ])
}

#[test]
fn the_name_namespace_and_values_come_from_where_helms_do() {
    let folder = small_chart();
    let output = folder.command("chart shop c").env("HELM_NAMESPACE", "prod").output().unwrap();
    assert_eq!(standard_output(output), "---\n# Source: c/templates/a.yaml\na: shop prod\n");
    let piped = standard_output(folder.pipes("chart c -n test -f -", "a: piped"));
    assert!(piped.ends_with("a: release-name test piped\n"), "{piped}");
}

#[test]
fn what_needs_a_cluster_or_a_repository_says_so() {
    let folder = small_chart();
    for (arguments, complaint) in [
        ("c --validate", "`--validate` needs a cluster, which precast never reaches"),
        ("c --dry-run=server", "`--dry-run=server` needs a cluster"),
        ("c --repo https://example.invalid", "`--repo` needs a repository, which precast never reaches"),
        ("oci://example.invalid/c", "precast never reaches a repository or registry"),
        ("c -f https://example.invalid/values.yaml", "precast never uses the network"),
    ] {
        let error = folder.fails(&format!("chart {arguments}"));
        assert!(error.contains(complaint), "{error}");
    }
    let output = folder.command("chart c --kube-context prod --validate=false").output().unwrap();
    let warning = "warning: `--kube-context` has no effect: it is for a cluster, which precast never reaches\n";
    assert_eq!((output.status.code(), &*String::from_utf8(output.stderr).unwrap()), (Some(0), warning));
}

#[test]
fn an_output_folder_gets_a_file_for_each_template() {
    let folder = Folder::with(&[DESCRIPTION, ("c/templates/a.yaml", "a: 1\n---\nb: 2")]);
    let report = folder.succeeds("chart shop c --output-dir out --release-name");
    assert_eq!(report, "wrote out/shop/c/templates/a.yaml\n".repeat(2) + "\n");
    let header = "---\n# Source: c/templates/a.yaml\n";
    assert_eq!(folder.read("out/shop/c/templates/a.yaml"), format!("{header}a: 1\n\n{header}b: 2\n"));
}

#[test]
fn debug_prints_the_output_that_is_not_yaml() {
    let folder = Folder::with(&[DESCRIPTION, ("c/templates/a.yaml", "a: {{ `b: c` }}")]);
    for (arguments, printed) in [("chart c", ""), ("chart c --debug", "---\n# Source: c/templates/a.yaml\na: b: c\n")] {
        let output = folder.command(arguments).output().unwrap();
        assert_eq!((output.status.code(), &*String::from_utf8(output.stdout).unwrap()), (Some(1), printed));
    }
}

#[test]
fn a_trace_stands_beside_each_line() {
    let folder = Folder::with(&[DESCRIPTION, ("c/templates/a.yaml", "{{ if true }}\na: 1\n{{- end }}")]);
    let expected = format!("---\n# Source: c/templates/a.yaml\n{:72} | c/templates/a.yaml:2\n", "a: 1");
    assert_eq!(folder.succeeds("chart c --trace"), expected);
}
