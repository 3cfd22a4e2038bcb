//! What a manifest says of itself, and where its lines come from.

use precast_helm::{Manifest, Release};

use crate::chart;

fn head(manifest: &Manifest) -> [&str; 4] {
    [manifest.api_version(), manifest.kind(), manifest.namespace(), manifest.name()]
}

#[test]
fn a_manifest_gives_its_version_and_namespace() {
    let source =
        "{apiVersion: apps/v1, kind: Deployment, metadata: {name: a, namespace: b}}\n---\nmetadata: {namespace: []}";
    let rendered = chart(&[("templates/a.yaml", source)]).unwrap().render(&Release::new("shop")).unwrap();
    assert_eq!(Vec::from_iter(rendered.manifests().iter().map(head)), [["apps/v1", "Deployment", "b", "a"], [""; 4]]);
    assert_eq!(rendered.manifests()[0].documents().unwrap(), rendered.manifests()[..1]);
}

#[test]
fn a_file_of_crds_gives_its_documents() {
    let crd = |name| format!("---\napiVersion: x/v1\nkind: CustomResourceDefinition\nmetadata: {{name: {name}}}\n");
    let good = format!("# A licence.\n{}{}", crd("a"), crd("b"));
    let chart = chart(&[("crds/good.yaml", &good), ("crds/wrong.yaml", "a: 1\n---\nb: c: d")]).unwrap();
    let rendered = chart.render(&Release::new("shop").include_crds(true)).unwrap();
    let documents = rendered.manifests()[0].documents().unwrap();
    let expected = ["a", "b"].map(|name| ["x/v1", "CustomResourceDefinition", "", name]);
    assert_eq!(Vec::from_iter(documents.iter().map(head)), expected);
    let error = rendered.manifests()[1].documents().unwrap_err();
    assert_eq!((error.file(), error.line()), (Some("web/crds/wrong.yaml"), Some(3)));
}

#[test]
fn each_line_is_traced_to_what_wrote_it() {
    let helpers = "\
{{ define `inner` -}}
z: {{ .Values.absent }}1
{{- end }}
{{ define `outer` -}}
{{ include `inner` . }}
x: 2
{{- end }}";
    let source = r#"first: 0
---
{{- $kept := include "inner" . }}
nested: {{- include "outer" . | nindent 2 }}
sorted: {{- include (print "out" "er") . | replace "<no value>" "" | fromYaml | toYaml | nindent 2 }}
values: {{- toYaml .Values.map | nindent 2 }}
text: {{- tpl .Values.text . | nindent 2 }}
kept: {{- $kept | nindent 2 }}
{{ template "inner" . }}
{{ if .Values.map }}sum: {{ else }}none: {{ end }}{{ include "outer" . | sha256sum | len }}"#;
    let values = "map: {z: 1}\ntext: \"w: 1\\n{{ include `inner` . }}\"";
    let chart = chart(&[("templates/_h", helpers), ("templates/a", source), ("values.yaml", values)]).unwrap();
    let (plain, traced) = (Release::new("shop"), Release::new("shop").trace(true));
    let (plain, traced) = (chart.render(&plain).unwrap(), chart.render(&traced).unwrap());
    assert_eq!((plain.to_string(), plain.manifests()[1].origin(1)), (traced.to_string(), None));

    let manifest = &traced.manifests()[1];
    let line = |(number, line): (usize, &str)| format!("{line:.7} {}", manifest.origin(number).unwrap());
    let lines = Vec::from_iter((1..).zip(manifest.text().lines()).map(line)).join("\n").replace("web/templates/", "");
    let expected = "\
nested: a:4
  z: 1 a:4 > _h:5 > _h:2
  x: 2 a:4 > _h:6
sorted: a:5
  x: 2 a:5 > _h:6
  z: 1 a:5 > _h:5 > _h:2
values: a:6
  z: 1 a:6
text: a:7
  w: 1 a:7 > <source 1>:1
  z: 1 a:7 > <source 1>:2 > _h:2
kept: a:8
  z: 1 a:8 > _h:2
z: 1 _h:2
sum: 64 a:10";
    assert_eq!(lines, expected);
}
