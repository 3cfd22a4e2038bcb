//! What is found without rendering.

use precast::Diagnostic;
use precast_helm::Values;

use super::chart;

const VALUES: &str = "
core: {replicas: 1, ports: [{name: http}]}
image: {repository: nginx, tag: stable}
port: 80
# replica is read by older versions.
global: {registry: docker}
spare: true
";

fn summary(found: &[Diagnostic]) -> String {
    let each = found.iter().map(|it| format!("{}:{} {}", it.file().unwrap_or_default(), it.line(), it.code()));
    Vec::from_iter(each).join(", ")
}

fn codes(template: &str) -> Vec<&'static str> {
    let chart = chart(&[("values.yaml", VALUES), ("templates/a.yaml", template)]).unwrap();
    chart.check(&Values::new()).unwrap().iter().map(Diagnostic::code).collect()
}

#[test]
fn a_misspelt_value_is_followed_wherever_it_goes() {
    for template in [
        "{{if false}}{{.Values.core.replcas}}{{end}}",
        "{{with .Values.core}}{{.replcas}}{{end}}",
        "{{range .Values.core.ports}}{{.nmae}}{{end}}",
        "{{$core := .Values.core | default dict}}{{$core.replcas}}",
        r#"{{index .Values "core" "replcas"}}"#,
        r#"{{define "h"}}{{.it.replcas}}{{end}}{{include "h" (dict "it" .Values.core)}}"#,
        "{{.Values.imgae.tag}}",
    ] {
        assert_eq!(codes(template), ["misspelt-value"], "{template}");
    }
}

#[test]
fn other_mistakes_have_their_own_codes() {
    for (template, code) in [
        ("{{.Values.tls.secret}}", "missing-parent"),
        ("{{.Release.Nmae}}", "unknown-member"),
        ("{{.Chart.Verison}}", "unknown-member"),
        ("{{range .Values.image.tag}}{{end}}", "wrong-type"),
        (r#"{{include "absent" .}}"#, "unknown-template"),
        ("{{if .Values.port}}", "syntax"),
    ] {
        assert_eq!(codes(template), [code], "{template}");
    }
}

#[test]
fn a_name_that_may_be_meant_is_no_mistake() {
    for template in [
        "{{.Values.ports}}{{.Values.nameOverride}}",
        "{{.Values.core.replica}}",
        "{{add1 .Values.port}}",
        r#"{{define "h"}}{{ternary "" (printf "%s." .sub) (empty .sub)}}{{end}}{{include "h" dict}}"#,
        "{{with .Values.tls}}{{.secret}}{{end}}{{(.Values.tls).secret}}",
        "{{if .Values.tls}}{{.Values.tls.secret}}{{end}}",
        r#"{{$_ := set .Values "imgae" 1}}{{.Values.imgae}}"#,
        "{{/* precast: allow */}}{{.Values.core.replcas}}",
    ] {
        assert_eq!(codes(template), [""; 0], "{template}");
    }
}

#[test]
fn a_subchart_that_is_switched_off_is_checked_with_the_globals() {
    let description =
        "{apiVersion: v2, name: web, version: 1.0.0, dependencies: [{name: db, version: 1.0.0, condition: db.on}]}";
    let chart = chart(&[
        ("Chart.yaml", description),
        ("values.yaml", "{global: {registry: docker}, db: {on: false}}"),
        ("charts/db/Chart.yaml", "{apiVersion: v2, name: db, version: 1.0.0}"),
        ("charts/db/values.yaml", "storage: 1Gi"),
        ("charts/db/templates/a.yaml", "{{.Values.storage}}\n{{.Values.global.regsitry}}"),
    ]);
    let found = chart.unwrap().check(&Values::new()).unwrap();
    assert_eq!(summary(&found), "charts/db/templates/a.yaml:2 misspelt-value");
}

#[test]
fn a_slip_of_a_key_that_only_a_template_names_is_found_among_any_number_of_keys() {
    let chart = chart(&[("values.yaml", ""), ("templates/a.yaml", "a: {{.Values.password}}{{.Values.user}}")]).unwrap();
    for others in [0, 40] {
        let padding = String::from_iter((0..others).map(|number| format!(",other{number}=1")));
        let count = |key| {
            let values = Values::new().set(&format!("user=a,{key}=b{padding}")).unwrap();
            chart.check_values(&values).unwrap().len()
        };
        assert_eq!((count("password"), count("pasword")), (0, 1), "{others} other keys");
    }
}

#[test]
fn a_users_values_are_held_against_what_is_read() {
    let template = "{{.Values.core.replicas}} {{.Values.image.tag}} {{toYaml .Values.global}} {{.Values.port}}";
    let chart = chart(&[("values.yaml", VALUES), ("templates/a.yaml", template)]).unwrap();
    let messages = |flag: &str| {
        let found = chart.check_values(&Values::new().set(flag).unwrap()).unwrap();
        Vec::from_iter(found.iter().map(|it| it.message().to_owned())).join("; ")
    };
    assert_eq!(messages("core.replcas=3"), "no template reads `core.replcas`, but one reads `replicas` there");
    assert!(
        messages("image=nginx").starts_with("`image` should be a map, but is set to"),
        "{}",
        messages("image=nginx")
    );
    assert_eq!(messages("core.replicas=3,mine=1,global.regsitry=a"), "");

    let unused = chart.unused_values(&Values::new()).unwrap();
    assert_eq!(summary(&unused), "values.yaml:2 unused-value, values.yaml:3 unused-value, values.yaml:7 unused-value");
}
