//! What a parsed template is told of a Rust type.

use precast::{Check, Schema, Severity};

use crate::model::Shop;
use crate::{parsed, said};

pub const MISTAKES: &[(&str, &str)] = &[
    ("{{.Nmae}}", "error `Shop` has no field or method `Nmae` (did you mean `Name`?)"),
    ("{{.Mentor.Mentor.Vists}}", "error `Shop` has no field or method `Vists` (did you mean `Visits`?)"),
    ("{{(index .ById 1).Size}}", "error `Item` has no field or method `Size` (it has `Title`, `Price`)"),
    (
        "{{range .Items}}{{.Rating}}{{end}}",
        "error `Item` has no field or method `Rating` (the template's own data has one, which is `$.Rating`)",
    ),
    (
        "{{.Items.Title}}",
        "error a list of `Item` has no field or method `Title` (its items have one; take them with `range` or `index`)",
    ),
    ("{{range .Items}}{{.Price}}{{end}}", "error `Price` takes 1 argument, but is given 0"),
    ("{{.Opened.Yaer}}", "error `Time` has no field or method `Yaer` (did you mean `Year`?)"),
    (r#"{{(dict "a" .).a.Nmae}}"#, "warning `Shop` has no field or method `Nmae` (did you mean `Name`?)"),
    ("{{.Payment.Digts}}", "warning `Payment` has no field or method `Digts` (did you mean `Digits`?)"),
    ("{{.Offer.Titel}}", "warning `Offer` has no field or method `Titel` (did you mean `Title`?)"),
    ("{{range sample}}{{.Titel}}{{end}}", "warning `Item` has no field or method `Titel` (did you mean `Title`?)"),
    ("{{len .Visits}}", "warning the argument of `len` must be a string, a list or a map, but is an integer"),
    ("{{gt .Rating 4}}", "warning `gt` cannot compare a float with an integer"),
    (r#"{{eq .Status "Actve"}}"#, r#"warning no variant of this enum is the string "Actve" (did you mean `Active`?)"#),
    ("{{caption .}}", "warning the argument of `caption` has the wrong type: it is `Shop`, and must be `Item`"),
    (
        r#"{{index .ById "1"}}"#,
        "warning argument 2 of `index` is of the wrong type for this collection: it is a string, and must be an integer",
    ),
];

pub const RIGHT: &str = r#"{{.name}}{{.BY_ID}}{{.Extra.Any.Thing}}{{.Payment.Title}}{{.Payment.Variant}}{{.Motto}}
    {{.Offer.Price "EUR"}}{{.Offer.Percent}}{{.Opened.Format "2006"}}{{caption (index .Items 0)}}{{eq .Status "Closed"}}"#;

#[test]
fn each_mistake_is_told_in_plain_words() {
    for (source, expected) in MISTAKES {
        assert_eq!(said(&Schema::of::<Shop>(), source), *expected, "{source}");
    }
    assert_eq!(said(&Schema::of::<Shop>(), RIGHT), "");
    assert!(said(&Schema::of::<Shop>(), "{{.Secret}}").starts_with("error `Shop` has no field or method `Secret`"));
}

#[test]
fn findings_are_in_the_order_of_the_source_and_once_for_each_place() {
    let source = "{{define \"p\"}}{{.Nmae}}{{.Vists}}{{end}}\n{{.Nmae}}{{template \"p\" .}}{{template \"p\" .Mentor}}";
    let found = parsed(source).diagnose(&Schema::of::<Shop>(), Check::Warn);
    assert_eq!(Vec::from_iter(found.iter().map(|it| (it.line(), it.column()))), [(1, 17), (1, 26), (2, 3)]);
    assert_eq!((found[2].range(), found[2].replacement()), (Some(43..48), Some((44..48, "Name"))));
    assert!(format!("{:#}", found[0]).contains("called from\n--> t:2:21"), "{:#}", found[0]);
}

#[test]
fn a_partial_that_is_given_the_wrong_value_gets_one_message() {
    let source = r#"{{define "p"}}{{.Rating}}{{.Visits}}{{.Status}}{{end}}{{template "p" index .Items 0}}"#;
    assert_eq!(said(&Schema::of::<Shop>(), source).lines().count(), 1);
}

#[test]
fn the_level_decides_what_is_reported_and_how() {
    let template = parsed("{{.Nmae}}{{len .Visits}}{{.Mentor.Name}}");
    let severities =
        |check| Vec::from_iter(template.diagnose(&Schema::of::<Shop>(), check).iter().map(|it| it.severity()));
    assert_eq!(severities(Check::Off), [Severity::Error]);
    assert_eq!(severities(Check::Warn), [Severity::Error, Severity::Warning]);
    assert_eq!(severities(Check::Strict), [Severity::Error; 3]);
}

#[test]
fn a_comment_silences_the_next_action() {
    let count = |source: &str| said(&Schema::of::<Shop>(), source).lines().count();
    assert_eq!(count("{{/* precast: allow */}} {{/* why */}} {{len .Visits}}{{len .Paid}}"), 1);
    assert_eq!(count("{{- /* precast: allow bad-format, wrong-type: as in Go */ -}} {{len .Visits}}"), 0);
    assert_eq!(count("{{/* precast: allow bad-format */}}{{len .Visits}}"), 1);
    assert_eq!(count("{{/* precast: allowed */}}{{len .Visits}}"), 1);
    assert_eq!(count("{{`{{/* precast: allow */}}`}}{{len .Visits}}"), 1);
    assert_eq!(count("{{/* precast: allow */}}{{if true}}{{len .Visits}}{{end}}"), 1);
    assert_eq!(count(r#"{{define "p"}}{{len .Visits}}{{end}}{{/* precast: allow */}}{{template "p" .}}"#), 0);
    assert_eq!(count("{{/* precast: allow */}}{{.Nmae}}"), 1, "what a build refuses cannot be allowed");
}

#[test]
fn the_work_on_a_strangers_template_is_bounded() {
    let call = |level: usize| format!(r#"{{{{template "p{level}" dict "a" . "b" .a.Mentor}}}}"#);
    let level =
        |level: usize| format!(r#"{{{{define "p{level}"}}}}{{{{.b.Nmae}}}}{}{{{{end}}}}"#, call(level + 1).repeat(3));
    let calls = String::from_iter((0..200).map(level)) + r#"{{define "p200"}}{{end}}{{template "p0" dict "a" .}}"#;
    let chain = format!("{{{{{}.Nmae}}}}", ".Mentor".repeat(100));
    for source in [calls, chain, "{{.Nmae}}\n".repeat(5000)] {
        let found = parsed(&format!("{{{{len 3}}}}{source}")).diagnose(&Schema::of::<Shop>(), Check::Strict);
        assert!((1..=200).contains(&found.len()), "{}", found.len());
    }
}

#[test]
fn a_field_that_serde_skips_is_found_inside_what_is_written_whole() {
    #[derive(precast::Data, serde::Serialize)]
    struct Account {
        name: String,
        #[serde(skip)]
        hash: String,
    }
    #[derive(precast::Data, serde::Serialize)]
    #[data(serde)]
    struct Guarded {
        #[serde(skip)]
        _hash: String,
    }
    #[derive(precast::Data)]
    struct Page {
        user: Account,
        team: Vec<Option<Account>>,
        guarded: Guarded,
        children: Vec<Page>,
    }
    let codes = |source: &str| {
        let template = precast::Template::new("t").funcs(precast_sprig::helm::FUNCS).parse(source).unwrap();
        Vec::from_iter(template.diagnose(&Schema::of::<Page>(), Check::Warn).iter().map(|it| it.code()))
    };
    for source in ["{{.User}}", "{{.Team}}", "{{.Children}}", "{{toJson .}}", r#"{{print (dict "me" .User)}}"#] {
        assert_eq!(codes(source), ["skipped-field"], "{source}");
    }
    assert_eq!(codes("{{.User.Name}}{{.Guarded}}{{len .Team}}{{if .User}}{{end}}"), [""; 0]);
}

#[test]
fn a_method_that_takes_self_is_listed_only_if_a_template_can_call_it() {
    #[derive(precast::Data, Clone)]
    struct Draft {
        text: String,
    }
    #[precast::methods]
    #[allow(dead_code)]
    impl Draft {
        fn shouted(self) -> String {
            self.text.to_uppercase()
        }

        fn into_file(self) -> std::fs::File {
            std::fs::File::open(self.text).unwrap()
        }
    }
    assert_eq!(
        said(&Schema::of::<Draft>(), "{{.Shouted}}{{.IntoFile}}"),
        "error `Draft` has no field or method `IntoFile` (it has `Text`, `Shouted`)"
    );
}
