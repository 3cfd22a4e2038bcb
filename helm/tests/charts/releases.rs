use std::thread;

use precast_helm::{ErrorKind, Limits, Lookup, Release, Values};
use serde_json::json;

use crate::{chart, render, texts};

#[test]
fn manifests_come_one_by_one_in_helms_order() {
    let chart = chart(&[
        ("templates/a.yaml", "kind: Job\nmetadata: {name: j, annotations: {helm.sh/hook: 'pre-install,test-success'}}"),
        ("templates/b.yaml", "kind: Service\nmetadata: {name: s}\n---\nkind: Secret"),
        ("templates/NOTES.txt", "Visit {{ .Release.Name }}, revision {{ .Release.Revision }}."),
        ("crds/c.yaml", "{{ not: rendered }}"),
    ]);
    let rendered = chart.unwrap().render(&Release::new("shop").revision(4).include_crds(true)).unwrap();
    let heads = rendered.manifests().iter().map(|it| (it.source(), it.kind(), it.name(), it.hook_events()));
    let expected: [(_, _, _, &[&str]); 4] = [
        ("web/crds/c.yaml", "CustomResourceDefinition", "", &[]),
        ("web/templates/b.yaml", "Secret", "", &[]),
        ("web/templates/b.yaml", "Service", "s", &[]),
        ("web/templates/a.yaml", "Job", "j", &["pre-install", "test"]),
    ];
    assert_eq!(Vec::from_iter(heads), expected);
    assert_eq!(rendered.notes(), Some("Visit shop, revision 4."));
}

#[test]
fn serialized_values_act_as_a_values_file() {
    #[derive(serde::Serialize)]
    struct Spec {
        size: u32,
        debug: Option<bool>,
    }
    let chart = chart(&[("values.yaml", "{debug: true, kept: 1}"), ("templates/a.yaml", "a: {{ .Values }}")]).unwrap();
    let values = Values::new().merge(&Spec { size: 1_000_000, debug: None }).unwrap();
    assert_eq!(texts(&chart, &Release::new("shop").values(values)).unwrap(), "a: map[kept:1 size:1e+06]");
    assert_eq!(Values::new().merge(&[1]).unwrap_err().message(), "values must be a map, but this is a list");
}

#[test]
fn a_clone_of_values_is_independent() {
    let first = Values::new().set("a.b=1").unwrap();
    let second = first.clone().set("a.c=2").unwrap();
    assert_eq!([first.to_string(), second.to_string()], ["map[a:map[b:1]]", "map[a:map[b:1 c:2]]"]);
}

#[test]
fn renders_on_many_threads_do_not_see_one_another() {
    let chart = chart(&[
        ("Chart.yaml", "{name: web, version: 1.0.0, dependencies: [{name: db, version: '*', condition: odd}]}"),
        ("values.yaml", "{seen: {count: 0}}"),
        ("values.schema.json", r#"{"required": ["odd"]}"#),
        ("charts/db/Chart.yaml", "{name: db, version: 1.0.0}"),
        ("charts/db/templates/db.yaml", "db: true"),
        (
            "templates/a.yaml",
            r#"a: {{ (set .Values.seen "count" (add1 .Values.seen.count)).count }} {{ (lookup "" "" "" "").n }}"#,
        ),
    ]);
    let chart = &chart.unwrap();
    thread::scope(|scope| {
        for number in 0..8 {
            scope.spawn(move || {
                let (values, db) = if number % 2 == 1 { ("odd=true", "db: true\n") } else { ("odd=false", "") };
                let release = Release::new("shop").values(Values::new().set(values).unwrap());
                let release = release.lookup(move |_| Ok(Some(json!({"n": number}))));
                for _ in 0..3 {
                    assert_eq!(texts(chart, &release).unwrap(), format!("{db}a: 1 {number}"));
                }
            });
        }
    });
}

#[test]
fn the_host_answers_lookup() {
    let source = r#"a: {{ tpl "{{ lookup `v1` `Pod` `prod` .Values.name }}" . }}"#;
    let chart = chart(&[("templates/a.yaml", source)]).unwrap();
    let find = |lookup: &Lookup<'_>| match (lookup.api_version, lookup.kind, lookup.namespace, lookup.name) {
        ("v1", "Pod", "prod", "found") => Ok(Some(json!({"size": 1_000_000}))),
        (.., "absent") => Ok(None),
        _ => Err("forbidden".into()),
    };
    let with_name = |name: &str| {
        texts(&chart, &Release::new("shop").values(Values::new().set(&format!("name={name}"))?).lookup(find))
    };
    assert_eq!(with_name("found").unwrap(), "a: map[size:1000000]");
    assert_eq!(with_name("absent").unwrap(), "a: map[]");
    assert_eq!(with_name("secret").unwrap_err().message(), "forbidden");
}

fn limited(steps: Option<u64>, bytes: Option<u64>) -> Release {
    let mut limits = Limits::default();
    (limits.steps, limits.bytes) = (steps, bytes);
    Release::new("shop").limits(limits)
}

#[test]
fn all_templates_share_one_budget() {
    let turns = "{{ range 600 }}{{ end }}a: 1";
    let release = limited(Some(1000), None);
    assert_eq!(texts(&chart(&[("templates/a.yaml", turns)]).unwrap(), &release).unwrap(), "a: 1");
    let twice = chart(&[("templates/a.yaml", turns), ("templates/b.yaml", turns)]).unwrap();
    assert_eq!(twice.render(&release).unwrap_err().kind(), ErrorKind::Limit);
}

#[test]
fn the_methods_of_files_pay_for_their_work() {
    let lines = "\n".repeat(2 << 20);
    for call in [r#".Files.Lines "big""#, r#".Files.Glob (repeat 2000000 "*")"#] {
        let chart = chart(&[("big", &lines), ("templates/a.yaml", &format!("{{{{ $_ := {call} }}}}"))]).unwrap();
        assert_eq!(chart.render(&limited(Some(100), None)).unwrap_err().kind(), ErrorKind::Limit, "{call}");
    }
}

#[test]
fn deep_includes_need_nothing_of_the_callers_stack() {
    let source =
        r#"{{ define "down" }}{{ if . }}{{ include "down" (sub . 1) }}{{ end }}{{ end }}a: 1{{ include "down" 900 }}"#;
    let chart = chart(&[("templates/a.yaml", source)]).unwrap();
    let small = thread::Builder::new().stack_size(64 << 10);
    assert_eq!(small.spawn(move || texts(&chart, &Release::new("shop"))).unwrap().join().unwrap().unwrap(), "a: 1");
}

#[test]
fn a_pattern_that_would_backtrack_is_quick() {
    let source = format!(r#"a: {{{{ .Files.Glob "{}c*" | len }}}}"#, "{a,a}*".repeat(40));
    assert_eq!(render(&[(&"a".repeat(200), ""), ("templates/a.yaml", &source)]).unwrap(), "a: 0");
}

#[test]
fn aliases_cannot_multiply_without_bound() {
    let aliases = Vec::from_iter((0..10).map(|number| format!("{{name: x, version: '*', alias: a{number}}}")));
    let description = format!("{{name: x, version: 1.0.0, dependencies: [{}]}}", aliases.join(", "));
    let paths = Vec::from_iter((0..9).map(|depth| "charts/x/".repeat(depth) + "Chart.yaml"));
    let error = render(&Vec::from_iter(paths.iter().map(|path| (path.as_str(), description.as_str())))).unwrap_err();
    assert_eq!(error.message(), "the chart is past the limit on copies made by aliases, 2000 charts");
}

#[test]
fn a_schemas_size_and_references_are_bounded() {
    let with_levels = |levels: usize| {
        let level = |number: usize| json!({"allOf": vec![json!({"$ref": format!("#/$defs/{}", number + 1)}); 2]});
        let mut all = serde_json::Map::from_iter((0..levels).map(|number| (number.to_string(), level(number))));
        all.insert(levels.to_string(), json!(true));
        render(&[("values.schema.json", &json!({"$ref": "#/$defs/0", "$defs": all}).to_string())])
    };
    assert_eq!(with_levels(8).unwrap(), "");
    assert_eq!(with_levels(60).unwrap_err().kind(), ErrorKind::Limit);
    let wide = json!({"allOf": vec![true; 100_000]}).to_string();
    assert_eq!(render(&[("values.schema.json", &wide)]).unwrap_err().kind(), ErrorKind::Limit);
}

#[test]
fn an_import_that_makes_a_map_hold_itself_is_an_error() {
    let imports = "[{child: m, parent: p}, {child: m, parent: p.q}]";
    let description = format!("{{name: web, version: 1.0.0, dependencies: [{{name: db, import-values: {imports}}}]}}");
    let subchart = [("charts/db/Chart.yaml", "{name: db, version: 1.0.0}"), ("charts/db/values.yaml", "m: {a: 1}")];
    let error = render(&[("Chart.yaml", &description), subchart[0], subchart[1]]).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Limit);
}
