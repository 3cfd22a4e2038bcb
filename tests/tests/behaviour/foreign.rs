//! The standard library's and other crates' types that are strings, numbers or collections to a template.

use std::collections::{BTreeMap, HashMap};
use std::ffi::OsString;
use std::net::{IpAddr, SocketAddr};
use std::num::NonZero;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, AtomicU64};

use indexmap::{IndexMap, IndexSet};
use precast::{Any, Data, Escape, Func, Value, data};
use precast_sprig::sprig;
use precast_tests::{assert_fails, assert_renders};
use rust_decimal::Decimal;
use url::Url;
use uuid::Uuid;

const ID: Uuid = Uuid::from_u128(0xab);
const ID_TEXT: &str = "00000000-0000-0000-0000-0000000000ab";

#[test]
fn identifiers_paths_urls_and_addresses_are_strings() {
    #[derive(Data)]
    struct UserId(Uuid);

    macro_rules! check {
        ($($value:expr => $text:expr,)*) => {$(
            let all = data! { one = $value, maybe = Some($value), list = [None, Some($value)], map = BTreeMap::from([("k", $value)]), text = $text };
            let expected = format!("{0} {0} [<nil> {0}] {0} true true {1} {2} \"{0}\"", $text, $text.len(), $text.to_uppercase());
            assert_renders!(
                "{{.One}} {{.Maybe}} {{.List}} {{.Map.k}} {{eq .One .Text}} {{le .Text .Map.k}} {{len .One}} \
                 {{range .List}}{{with .}}{{upper .}}{{end}}{{end}} {{toJson .Maybe}}",
                &all, expected, funcs = sprig => .funcs(sprig::FUNCS)
            );
        )*};
    }
    check! {
        ID => ID_TEXT,
        UserId(ID) => ID_TEXT,
        PathBuf::from("/srv/a.txt") => "/srv/a.txt",
    }
    let address: SocketAddr = "[::1]:80".parse().unwrap();
    let others: [&dyn Data; 5] =
        [&address, &address.ip(), &Path::new("a/b"), &OsString::from("x"), &Url::parse("https://example.com").unwrap()];
    assert_renders!(
        r#"{{range .}}{{printf "%T %q" . .}} {{eq . "::1"}}, {{end}}"#,
        &others,
        r#"string "[::1]:80" false, string "::1" true, string "a/b" false, string "x" false, string "https://example.com/" false, "#
    );
    assert_renders!("{{.}} {{eq . .}} {{slice . 34}} {{if .}}set{{end}}", &ID, format!("{ID_TEXT} true ab set"));
    assert_renders!("{{len .}}", &Value::new(Some(ID)), "36");
}

#[test]
fn an_identifier_is_a_string_wherever_it_is_carried() {
    let all =
        data! { id = ID, ids = vec![ID], names = HashMap::from([(ID.to_string(), "n")]), made = Func::new(|| ID) };
    assert_renders!(
        r#"{{define "p"}}{{trunc -2 .id}}{{end}}{{template "p" dict "id" .ID}} {{first .IDs | trunc -2}} {{default "" .ID | trunc -2}}
{{- $x := ""}}{{$x = .ID}} {{trunc -2 $x}} {{or .ID .ID | trunc -2}} {{index .Names .ID}} {{has .ID .IDs}} {{call .Made | trunc -2}}
{{- $d := dict}}{{$_ := set $d "k" .IDs}} {{join "," $d.k | trunc -2}} {{printf "%.2s" .ID}} {{print .ID .ID | len}} {{kindOf .ID}}"#,
        &all, "ab ab ab ab ab n true ab ab 00 72 string", funcs = sprig => .funcs(sprig::FUNCS)
    );
}

#[test]
fn they_are_escaped_as_any_string_is() {
    let all = data! { url = Url::parse("javascript:alert(1)").unwrap(), id = ID, path = Path::new("<a>") };
    assert_renders!(
        r#"<a href="{{.URL}}" onclick="f({{.ID}})">{{.Path}}</a>"#,
        &all,
        format!(r##"<a href="#ZgotmplZ" onclick="f(&#34;{ID_TEXT}&#34;)">&lt;a&gt;</a>"##),
        escape = html => .escape(Escape::Html)
    );
}

#[cfg(unix)]
#[test]
fn a_path_that_is_not_unicode_prints_lossily_and_passes_whole() {
    use std::os::unix::ffi::OsStringExt;
    let path = PathBuf::from(OsString::from_vec(b"a\xff".to_vec()));
    let all = data! { paths = [Path::new("b"), &path], owned = &path, size = Func::new(|path: &Path| path.as_os_str().len()) };
    assert_renders!("{{range .Paths}}{{.}} {{call $.Size .}} {{end}}{{call .Size .Owned}}", &all, "b 1 a\u{fffd} 2 2");
}

#[precast::funcs]
mod helpers {
    use std::net::IpAddr;
    use std::num::NonZero;
    use std::ops::Range;

    pub fn low(id: uuid::Uuid, again: &uuid::Uuid) -> u8 {
        id.as_bytes()[15] & again.as_bytes()[15]
    }

    pub fn extension(path: &std::path::Path) -> Option<&std::ffi::OsStr> {
        path.extension()
    }

    pub fn loopback(address: IpAddr) -> bool {
        address.is_loopback()
    }

    pub fn host(url: &url::Url) -> Option<&str> {
        url.host_str()
    }

    pub fn times(price: rust_decimal::Decimal, count: NonZero<u8>) -> rust_decimal::Decimal {
        price * rust_decimal::Decimal::from(count.get())
    }

    pub fn total(range: Range<u8>) -> u8 {
        range.sum()
    }
}

#[test]
fn a_function_takes_each_as_itself() {
    let all = data! { id = Some(ID), path = PathBuf::from("a.txt"), url = Url::parse("http://example.com/a").unwrap(), price = Decimal::new(110, 2), range = 1..4_u8 };
    assert_renders!(
        "{{low .ID .ID}} {{extension .Path}} {{loopback `::1`}} {{host .URL}} {{times .Price 3}} {{times 0.1 3}} {{total .Range}}",
        &all, "171 txt true example.com 3.30 0.3 6", funcs = helpers => .funcs(helpers::FUNCS)
    );
    assert_fails!(
        "{{times 1 0}}", &all,
        "source:1:3: at `times 1 0`: argument 2: `0` does not suit a parameter of type `core::num::nonzero::NonZero<u8>`",
        funcs = helpers => .funcs(helpers::FUNCS)
    );
}

#[test]
fn numbers() {
    let all = data! { page = NonZero::new(3_u32), size = NonZero::<i8>::MIN, hits = AtomicU64::new(7), on = AtomicBool::new(false), price = Decimal::new(1990, 2) };
    assert_renders!(
        "{{.Page}} {{lt .Size 0}} {{eq .Hits 7}} {{not .On}} {{printf `%T %03d` .Hits .Hits}}",
        &all,
        "3 true true true uint64 007"
    );
    assert_renders!(
        "{{.Price}} {{gt .Price 19.5}} {{eq .Price 19.9}} {{printf `%.1f %s` .Price .Price}}",
        &all,
        "19.90 true true 19.9 19.90"
    );
}

#[test]
fn ranges() {
    let all = data! { pages = 1..=3, empty = 2..2_u8, vast = 0..u64::MAX, span = 0.5..1.5 };
    assert_renders!(
        "{{range .Pages}}{{.}}{{end}} {{.Pages}} {{len .Pages}} {{.Pages.End}} {{not .Empty}} {{index .Vast 9}} {{.Span}} {{.Span.Start}}",
        &all,
        "123 [1 2 3] 3 3 true 9 {0.5 1.5} 0.5"
    );
}

#[test]
fn an_index_map_keeps_its_order() {
    let all = data! { map = IndexMap::from([("z", Value::from(1)), ("a", 2.into()), ("m", 3.into())]), set = IndexSet::from([2, 1]) };
    for data in [Any::new(&all), Any::new(&all).to_value().unwrap().into()] {
        assert_renders!(
            "{{range $k, $v := .Map}}{{$k}}{{$v}}{{end}} {{.Map}} {{.Map.z}} {{index .Map `a`}} {{toJson .Map}} {{.Set}}",
            &data, r#"z1a2m3 map[z:1 a:2 m:3] 1 2 {"z":1,"a":2,"m":3} [2 1]"#, funcs = sprig => .funcs(sprig::FUNCS)
        );
    }
    assert_renders!("{{range $k, $v := .Map}}{{$k}}{{$v}}{{end}} {{.Map.m}}", &all, "z1a2m3 3");
}

#[test]
fn both_maps_walk_any_keys_in_one_order() {
    #[derive(Data, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
    enum Level {
        Low,
        High,
        Exactly(u8),
        AtLeast(u8),
        Between(u8, u8),
    }
    let levels =
        [Level::Low, Level::High, Level::Exactly(1), Level::AtLeast(1), Level::Between(2, 3), Level::Between(1, 9)];
    let levels = levels.map(|level| (level, Any::new(level).variant_name()));
    let all = data! { hashed = HashMap::from(levels), sorted = BTreeMap::from(levels) };
    let expected = "1:AtLeast 1:Exactly High:High Low:Low [1 9]:Between [2 3]:Between";
    assert_renders!("{{.Hashed}}{{.Sorted}}", &all, format!("map[{expected}]map[{expected}]"));
    assert_renders!("{{range $k, $v := .Sorted}}{{$k}}:{{$v}} {{end}}", &all, format!("{expected} "));

    let addresses = [2, 10].map(|last| (IpAddr::from([10, 0, 0, last]), last));
    let all = data! { hashed = HashMap::from(addresses), sorted = BTreeMap::from(addresses), key = addresses[0].0 };
    assert_renders!(
        "{{range .Hashed}}{{.}} {{end}}{{range $k, $_ := .Sorted}}{{$k}} {{end}}{{index .Hashed .Key}} {{index .Sorted `10.0.0.10`}}",
        &all,
        "10 2 10.0.0.10 10.0.0.2 2 10"
    );
}
