//! The interpreter inlines small templates and leaves their dicts unmade, which must change no result.

use precast::{Data, Escape, Limits, MissingKey, Template, Value};

#[derive(Data)]
struct Item {
    id: u32,
    note: Option<String>,
    extra: Value,
}

#[test]
fn an_inlined_partial_gives_what_a_called_one_does() {
    let item = |id| Item { id, note: (id > 1).then(|| "<b>".into()), extra: Value::map([("a", Value::NIL)]) };
    let items = [item(1), item(2)];
    // A limit on steps turns inlining off.
    let mut counted = Limits::default();
    counted.steps = Some(u64::MAX);
    let arguments = [
        r#"dict "item" . "all" $ "n" 1.5"#,
        r#"dict "item" .Extra.gone "n" nil"#,
        r#"dict "item" 1 "n" .Extra.a "item" (dict "Id" .Id)"#,
        r#". | dict "n" 1 "item""#,
        r#"dict "item" . "n" 18446744073709551615"#,
        r#"dict "item" . "n""#,
        "dict",
    ];
    let long = "{{.item.Id}}{{if .n}}{{.n}}{{end}}".repeat(30);
    let partials = [
        "{{.item.Id}} {{.item.Note}} {{.n}} {{printf `%T` .n}} {{len $.all}}",
        "{{.item}}|{{.gone}}|{{.gone.more}}",
        "{{.n.more}}",
        "{{.item 1}}",
        "{{$d := .}}{{with .item}}{{.Id}}{{$d.n}}{{end}}{{range .all}}{{$.n}}{{end}}",
        "{{$d := .}}{{$d.n}}{{$d = .item}}{{$d.Id}}",
        r#"{{template "leaf" .}}{{template "leaf" dict "n" .item "m" .n}}{{template "heavy" .}}{{.n}}"#,
        r#"{{$_ := set . "n" 7}}{{.n}}"#,
        r#"{{template "changer" .}}{{.n}}"#,
        r#"{{include "changer" $}}{{.n}}{{len .}}"#,
        &long,
    ];
    for (argument, partial) in arguments.into_iter().flat_map(|argument| partials.map(|partial| (argument, partial))) {
        let source = [
            ["{{range .}}{{template `row` ", argument, "}};{{end}}"].concat(),
            ["{{define `row`}}", partial, "{{end}}{{define `heavy`}}", &long, "{{end}}"].concat(),
            "{{define `leaf`}}({{.n}} {{.m}}){{end}}{{define `changer`}}{{$_ := set . `n` 8}}{{end}}".to_owned(),
        ];
        let set = Template::new("t").funcs(precast_sprig::helm::FUNCS).parse(source.concat()).unwrap();
        for missing_key in [MissingKey::Default, MissingKey::Zero, MissingKey::Error] {
            for escape in [Escape::None, Escape::Html] {
                let set = set.clone().missing_key(missing_key).escape(escape);
                let [inlined, called] =
                    [set.clone(), set.limits(counted)].map(|set| format!("{:?}", set.render(&items)));
                assert_eq!(inlined, called, "{argument}, {partial}, {missing_key:?}, {escape:?}");
            }
        }
    }
}
