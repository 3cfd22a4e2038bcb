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
