//! Data from `serde_json` and `serde`.

use std::collections::BTreeMap;

use precast::{Any, Data, ErrorKind, MissingKey, Value};
use precast_tests::{assert_fails, assert_renders};
use serde::de::value::{Error as PlainError, SeqAccessDeserializer};
use serde::de::{DeserializeSeed, SeqAccess};
use serde::{Deserialize, Serialize, Serializer};
use serde_json::json;

fn chart() -> serde_json::Value {
    json!({
        "name": "web", "replicas": 3_000_000, "ratio": 3e6, "huge": u64::MAX, "debug": false, "owner": null,
        "ports": [80, 443], "image": { "tag": "1.2", "registry": "local" },
    })
}

#[test]
fn json_is_read_where_it_lies() {
    let chart = chart();
    assert_renders!("{{.name}} {{.image.tag}} {{index .ports 1}} {{len .image}}", &chart, "web 1.2 443 2");
    assert_renders!("{{range $k, $v := .image}}{{$k}}={{$v}};{{end}}", &chart, "registry=local;tag=1.2;");
    assert_renders!("{{range slice .ports 1}}{{.}}{{end}} {{if .debug}}on{{else}}off{{end}}", &chart, "443 off");
    assert_renders!(
        "{{$x := .name}}{{with .image}}{{$x = .tag}}{{end}}{{$x}} {{or .owner .image.tag}}",
        &chart,
        "1.2 1.2"
    );
    assert_renders!("{{.image}} {{.ports}}", chart.as_object().unwrap(), "map[registry:local tag:1.2] [80 443]");
}

#[test]
fn json_integers_stay_integers() {
    let chart = chart();
    assert_renders!(
        "{{.replicas}} {{.ratio}} {{.huge}} {{gt .replicas 2}}",
        &chart,
        "3000000 3e+06 18446744073709551615 true"
    );
    assert_renders!(
        r#"{{printf "%T, %T, %T, %T, %T" .replicas .ratio .huge .ports .image}}"#,
        &chart,
        "int, float64, uint64, []interface {}, map[string]interface {}"
    );
}

#[test]
fn json_lacks_members_as_a_go_map_does() {
    let chart = chart();
    assert_renders!("{{.owner}} {{.absent}} {{.absent.deeper}}", &chart, "<no value> <no value> <no value>");
    assert_renders!("{{.absent}}", &chart, "<no value>", missing_key = zero => .missing_key(MissingKey::Zero));
    assert_fails!(
        "{{.absent}}", &chart, "source:1:3: at `.absent`: the map has no key `absent`",
        missing_key = error => .missing_key(MissingKey::Error)
    );
    assert_fails!("{{.owner.name}}", &chart, "source:1:9: at `.name`: cannot take `name` of nil");
    assert_fails!("{{.name.first}}", &chart, "source:1:8: at `.first`: `string` has no field or method `first`");
}

#[test]
fn json_can_be_a_field_or_a_result() {
    #[derive(Data)]
    struct Release {
        values: serde_json::Value,
    }

    #[precast::methods]
    impl Release {
        fn defaults(&self) -> serde_json::Value {
            json!({ "limits": { "cpu": [1, 2] } })
        }
    }

    let release = Release { values: chart() };
    assert_renders!("{{.Values.name}} {{range .Defaults.limits.cpu}}{{.}}{{end}}", &release, "web 12");
    assert_renders!("{{$x := 0}}{{with .Defaults}}{{$x = .limits}}{{end}}{{$x}}", &release, "map[cpu:[1 2]]");
}

#[derive(Serialize)]
enum Probe {
    Off,
    Port(u16),
    Range(u16, u16),
    Http { path: &'static str },
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Service {
    display_name: String,
    grade: char,
    weight: f32,
    owner: Option<String>,
    retries: Option<u8>,
    probes: Vec<Probe>,
    pages: BTreeMap<u16, &'static str>,
    wide: u128,
}

#[test]
fn any_serialize_type_becomes_a_value() {
    let service = Value::from_serialize(&Service {
        display_name: "web".into(),
        grade: 'A',
        weight: 0.1,
        owner: None,
        retries: Some(0),
        probes: vec![Probe::Off, Probe::Port(80), Probe::Range(1, 2), Probe::Http { path: "/" }],
        pages: [(1000, "custom"), (404, "lost")].into(),
        wide: u128::MAX,
    });
    let service = service.unwrap();
    assert_renders!("{{.displayName}} {{.grade}} {{.weight}} {{.owner}}", &service, "web A 0.1 <no value>");
    assert_renders!(r#"{{printf "%T %[1]v" .retries}} {{.wide}}"#, &service, format!("int 0 {}", u128::MAX));
    assert_renders!("{{.probes}}", &service, "[Off map[Port:80] map[Range:[1 2]] map[Http:map[path:/]]]");
    assert_renders!("{{.pages}} {{index .pages 404}}", &service, "map[404:lost 1000:custom] lost");
}

#[test]
fn what_cannot_become_a_value_says_why() {
    struct Secret;

    impl Serialize for Secret {
        fn serialize<S: Serializer>(&self, _: S) -> Result<S::Ok, S::Error> {
            Err(serde::ser::Error::custom("it is secret"))
        }
    }

    assert_eq!(Value::from_serialize(&[Secret]).unwrap_err().to_string(), "it is secret");
    let by_pair = Value::from_serialize(&BTreeMap::from([((1, 2), 3)]));
    assert_eq!(by_pair.unwrap_err().to_string(), "a map's key must be a scalar, not `[]interface {}`");
}

#[test]
fn a_value_survives_json() {
    let copied = Value::from_serialize(&chart()).unwrap();
    let text = serde_json::to_string(&copied).unwrap();
    assert_eq!(serde_json::from_str::<serde_json::Value>(&text).unwrap(), chart());
    let read: Value = serde_json::from_str(&text).unwrap();
    assert_renders!(r#"{{printf "%T %T %v" .replicas .ratio .ports}}"#, &read, "int float64 [80 443]");
}

#[test]
fn a_held_struct_serializes_under_its_go_names() {
    #[derive(Data)]
    struct Limit {
        max_bytes: Option<u32>,
        unit: Option<String>,
    }

    let limit = Value::new(Limit { max_bytes: Some(5), unit: None });
    assert_eq!(serde_json::to_string(&limit).unwrap(), r#"{"MaxBytes":5,"Unit":null}"#);
}

/// A list whose only item is another, for ever.
#[derive(Clone, Copy)]
struct Bottomless;

impl Serialize for Bottomless {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq([self])
    }
}

impl<'de> SeqAccess<'de> for Bottomless {
    type Error = PlainError;

    fn next_element_seed<T: DeserializeSeed<'de>>(&mut self, seed: T) -> Result<Option<T::Value>, PlainError> {
        seed.deserialize(SeqAccessDeserializer::new(*self)).map(Some)
    }
}

#[test]
fn endless_nesting_is_an_error_in_each_direction() {
    assert_eq!(Value::from_serialize(&Bottomless).unwrap_err().kind(), ErrorKind::Limit);
    let read = Value::deserialize(SeqAccessDeserializer::new(Bottomless));
    assert!(read.unwrap_err().to_string().contains("limit on stack"));

    let cycle = Value::map([("name", "loop")]);
    Any::from(cycle.clone()).insert("again", cycle.clone()).unwrap();
    assert!(serde_json::to_string(&cycle).unwrap_err().to_string().contains("limit on stack"));
}

#[test]
fn integer_keys_come_from_any_format() {
    let text = "{1000: custom, 404: lost}";
    let tree: serde_norway::Value = serde_norway::from_str(text).unwrap();
    let strict = Value::deserialize(tree).unwrap();
    assert_renders!(
        "{{.}} {{index . 404}} {{index . `404`}} {{index . 1}}",
        &strict,
        "map[404:lost 1000:custom] lost lost <no value>"
    );
    let parsed: Value = serde_norway::from_str(text).unwrap();
    assert_renders!("{{index . 404}} {{index . `404`}}", &parsed, "lost lost");
    let as_written: Value = serde_norway::from_str("{1.10: a, 0x10: b, true: c}").unwrap();
    assert_eq!(as_written.to_string(), "map[0x10:b 1.10:a true:c]");
}

#[test]
fn integer_keys_survive_serdes_buffering() {
    #[derive(Deserialize)]
    struct Config {
        #[serde(flatten)]
        rest: Value,
    }
    #[derive(Deserialize)]
    #[serde(untagged)]
    enum Untagged {
        Other(Value),
    }
    let text = "{pages: {404: gone}, mixed: {404: lost, true: sure, other: found}}";
    let (Config { rest }, Untagged::Other(other)) =
        (serde_norway::from_str(text).unwrap(), serde_norway::from_str(text).unwrap());
    for value in [rest, other] {
        assert_renders!(
            "{{index .pages 404}} {{index .pages `404`}} {{index .mixed 404}} {{.mixed}}",
            &value,
            "gone gone lost map[404:lost other:found true:sure]"
        );
    }
}

#[test]
fn an_empty_map_takes_the_keys_that_it_would_have_had() {
    let empty = Value::from_serialize(&BTreeMap::<u16, &str>::new()).unwrap();
    assert_renders!("{{index . 404}} {{.name}} {{len .}}", &empty, "<no value> <no value> 0");
    Any::from(empty.clone()).insert("name", "web".into()).unwrap();
    assert_eq!(empty.to_string(), "map[name:web]");
}

#[test]
fn a_yaml_tag_is_a_variant() {
    let probes: Value = serde_norway::from_str("- !Off\n- !Port 80\n- !Range [1, 2]\n- !Http {path: /}").unwrap();
    assert_renders!("{{.}}", &probes, "[Off map[Port:80] map[Range:[1 2]] map[Http:map[path:/]]]");
}

#[test]
fn a_toml_date_is_a_time() {
    let text = "at = 1979-05-27 07:32:00.5-07:00\nday = 1979-05-27\nalarm = 07:32:00";
    let table: toml::Table = text.parse().unwrap();
    for dates in [toml::from_str(text).unwrap(), Value::from_serialize(&table).unwrap()] {
        assert_renders!(
            "{{.at}} {{.day.Weekday}} {{.alarm.Hour}}",
            &dates,
            "1979-05-27 07:32:00.5 -0700 -0700 Sunday 7"
        );
    }
}

#[test]
fn raw_json_is_read() {
    let raw = serde_json::value::RawValue::from_string(r#"{"ports": [80]}"#.to_owned()).unwrap();
    assert_renders!("{{index . 0 `ports` 0}}", &Value::from_serialize(&[&raw]).unwrap(), "80");
}

#[test]
fn a_wide_integer_stays_a_number() {
    let wide = Value::from_serialize(&(u128::MAX, i128::MIN)).unwrap();
    let text = format!("[{},{}]", u128::MAX, i128::MIN);
    assert_eq!(serde_json::to_string(&wide).unwrap(), text);
    assert_eq!(serde_json::to_string(&serde_norway::from_str::<Value>(&text).unwrap()).unwrap(), text);
}
