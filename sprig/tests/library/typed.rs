//! Rust's own types, through both back ends.

use std::collections::HashMap;
use std::time::{Duration, UNIX_EPOCH};

use precast::{Data, Result, Template, Value, template};
use precast_sprig::{Time, helm};

#[derive(Data)]
struct Service {
    name: String,
    port: u16,
    tags: Vec<String>,
    limit: Option<f32>,
    key: Vec<u8>,
    created: Time,
    fixed: HashMap<String, Value>,
    values: Value,
}

#[precast::methods]
impl Service {
    fn address(&self) -> String {
        format!("{}:{}", self.name, self.port)
    }
}

#[precast::funcs]
mod own {
    pub fn upper(text: &str) -> String {
        format!("{text}!")
    }
}

fn service() -> Service {
    Service {
        name: "web".into(),
        port: 80,
        tags: vec!["b".into(), "a".into()],
        limit: Some(0.1),
        key: b"hi".into(),
        created: Time::from(UNIX_EPOCH + Duration::from_secs(86_400)),
        fixed: HashMap::from([("k".into(), Value::from(1))]),
        values: Value::map([("replicas", 2)]),
    }
}

fn agreed(compiled: Result<String>, source: &str) -> Result<String, String> {
    let dynamic = Template::new("source").funcs(helm::FUNCS).parse(source).and_then(|set| set.render(&service()));
    let [compiled, dynamic] = [compiled, dynamic].map(|result| result.map_err(|error| error.message().to_owned()));
    assert_eq!(compiled, dynamic);
    compiled
}

macro_rules! both {
    ($source:literal) => {
        agreed(template!(source = $source, funcs = helm).render(&service()), $source)
    };
}

#[test]
fn fields_are_arguments() {
    let text =
        both!(r#"{{add .Port 1}} {{sortAlpha .Tags | join ","}} {{toString .Key}} {{htmlDateInZone .Created ""}}"#);
    assert_eq!(text.unwrap(), "81 a,b hi 1970-01-02");
}

#[test]
fn a_struct_is_written_under_its_go_names() {
    let text = both!(r#"{{omit (toJson . | fromJson) "Created" | toYaml}}"#);
    let expected =
        "Fixed:\n  k: 1\nKey: aGk=\nLimit: 0.1\nName: web\nPort: 80\nTags:\n- b\n- a\nValues:\n  replicas: 2";
    assert_eq!(text.unwrap(), expected);
}

#[test]
fn a_struct_keeps_its_methods_in_a_dict_and_a_list() {
    let text = both!(r#"{{define "a"}}{{.s.Address}}{{end}}{{include "a" (dict "s" .)}} {{(list . | first).Address}}"#);
    assert_eq!(text.unwrap(), "web:80 web:80");
}

#[test]
fn a_value_changes_and_its_deep_copy_does_not() {
    let text =
        both!(r#"{{$c := deepCopy .}}{{$_ := set .Values "replicas" 3}}{{.Values.replicas}} {{$c.Values.replicas}}"#);
    assert_eq!(text.unwrap(), "3 2");
}

#[test]
fn a_rust_map_changes_only_as_a_copy() {
    assert_eq!(
        both!(r#"{{set .Fixed "a" 2}}"#).unwrap_err(),
        "this map is borrowed from the data, so it cannot be changed"
    );
    assert_eq!(both!(r#"{{set (deepCopy .Fixed) "a" 2}} {{.Fixed}}"#).unwrap(), "map[a:2 k:1] map[k:1]");
    assert_eq!(both!(r#"{{merge (dict "m" .Fixed) (dict "m" .Values)}}"#).unwrap(), "map[m:map[k:1 replicas:2]]");
}

#[test]
fn a_key_that_holds_nil_is_no_dict() {
    assert_eq!(both!(r#"{{$n := (dict "n" nil).n}}{{hasKey $n "a"}}"#).unwrap(), "false");
    let message = both!(r#"{{hasKey (dict "n" nil).n "a"}}"#).unwrap_err();
    assert_eq!(message, "argument 1: expected `map[string]interface {}`, found `<nil>`");
}

#[test]
fn a_count_must_be_an_int() {
    let compiled = template!(source = r#"{{repeat .Port "x"}}"#, funcs = helm, check = off);
    let message = agreed(compiled.render(&service()), r#"{{repeat .Port "x"}}"#).unwrap_err();
    assert_eq!(message, "argument 1: expected `int`, found `uint16`; convert it with `int`");
}

#[test]
fn tpl_reaches_compiled_templates() {
    assert_eq!(both!(r#"{{define "a"}}<{{.}}>{{end}}{{tpl `{{include "a" .Name}}` .}}"#).unwrap(), "<web>");
}

#[test]
fn a_later_library_replaces_a_function() {
    let compiled = template!(source = "{{upper . | quote}}", funcs = [precast_sprig::sprig, own]);
    assert_eq!(compiled.render("a").unwrap(), r#""a!""#);
    let set = Template::new("a").funcs(precast_sprig::sprig::FUNCS).funcs(own::FUNCS);
    assert_eq!(set.parse("{{upper . | quote}}").unwrap().render("a").unwrap(), r#""a!""#);
}
