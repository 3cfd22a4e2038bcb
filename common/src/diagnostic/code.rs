//! The kinds of mistake. The manual's list of them, `docs/findings.md`, is made from this table by a test.

use super::{ErrorKind, Severity};

/// What a kind of mistake does to a build.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Level {
    /// It always stops it.
    Error,
    /// It is a warning, which `strict` makes an error. No kind may join these, since that would break builds.
    Checked,
    /// It is a warning, under `strict` too.
    Warning,
}

impl Level {
    /// The severity of such a mistake.
    pub fn severity(self, strict: bool) -> Severity {
        if self == Self::Error || (self == Self::Checked && strict) { Severity::Error } else { Severity::Warning }
    }
}

/// How the manual shows a kind of mistake.
#[derive(Clone, Copy, Debug)]
pub enum Example {
    /// A template that has it, under `strict` and with the data that the manual names. A test holds it to that.
    Text(&'static str),
    /// The same for an HTML template.
    Html(&'static str),
    /// A description, where one template cannot show it.
    Told(&'static str),
}

macro_rules! codes {
    ($($code:ident $name:literal, $level:ident, $kind:ident, $form:ident $example:literal, $cure:literal;)*) => {
        /// A kind of mistake.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Code {
            $(#[doc = $name] $code,)*
        }

        impl Code {
            /// Every code.
            pub const ALL: &[Self] = &[$(Self::$code),*];

            /// What users call it. A released name never changes.
            pub fn name(self) -> &'static str {
                match self { $(Self::$code => $name,)* }
            }

            /// What it does to a build.
            pub fn level(self) -> Level {
                match self { $(Self::$code => Level::$level,)* }
            }

            pub(super) fn kind(self) -> ErrorKind {
                match self { $(Self::$code => ErrorKind::$kind,)* }
            }

            /// A case of it, and what to do about that.
            pub fn example_and_cure(self) -> (Example, &'static str) {
                match self { $(Self::$code => (Example::$form($example), $cure),)* }
            }
        }
    };
}

codes! {
    Unreadable "unreadable", Error, Read,
        Told "a file that is not there, or is not text",
        "Correct the path, or save the file as UTF-8.";
    Syntax "syntax", Error, Parse,
        Text "{{if .Paid}}paid",
        "Write what the message asks for, here `{{end}}`.";
    Limit "limit", Error, Limit,
        Told "blocks that nest more than 150 deep",
        "Simplify the template, or raise the [limit](limits.md).";
    UnknownFunction "unknown-function", Error, Parse,
        Text r#"{{pirntf "%d" .Visits}}"#,
        "Correct the name, or add the library that has it.";
    UnknownVariable "unknown-variable", Error, Parse,
        Text "{{$name := .Name}}{{$nmae}}",
        "Correct the name, or declare the variable in a block around its use.";
    UnknownTemplate "unknown-template", Error, Execute,
        Text r#"{{template "footer" .}}"#,
        "Correct the name, or add the file that defines it.";
    ArgumentCount "argument-count", Error, Execute,
        Text "{{len .Name .Tags}}",
        "Pass as many arguments as it takes. A call inside a call needs parentheses.";
    UnsafeHtml "unsafe-html", Error, Escape,
        Html r#"{{if .Paid}}<a href="{{end}}"#,
        "Close in each branch whatever it opens. [HTML](html.md#errors) has the other cases.";
    InvalidChart "invalid-chart", Error, Parse,
        Told "a chart whose `values.yaml` is not YAML, or whose `Chart.yaml` has no `version`",
        "Correct what the message names.";
    BrokenCrate "broken-crate", Error, Read,
        Told "`precast check` of a crate that does not compile",
        "Mend the Rust code. Until then its templates are checked without types.";
    Failed "failed", Error, Execute,
        Told "a render that reaches `index .Tags 9` with fewer tags",
        "Guard the action, or correct the data.";

    UnknownMember "unknown-member", Checked, Execute,
        Text "{{.Nmae}}",
        "Correct the name. Inside `range` or `with`, the outer data is `$`.";
    WrongType "wrong-type", Checked, Execute,
        Text "{{range .Name}}{{end}}",
        "Pass a value of the type that the message names.";
    Incomparable "incomparable", Checked, Execute,
        Text "{{gt .Rating 4}}",
        "Compare like with like, here with `4.0`.";
    UnknownVariant "unknown-variant", Checked, Execute,
        Text r#"{{eq .Status "Actve"}}"#,
        "Spell the variant as the enum does.";
    BadBound "bad-bound", Checked, Execute,
        Text "{{index .Tags -1}}",
        "Keep indexes from being negative, and bounds in rising order.";
    BadFormat "bad-format", Checked, Execute,
        Text r#"{{printf "%s of %s" .Name}}"#,
        "Give each verb one value that suits it, and write `%%` for a percent sign.";
    MissingData "missing-data", Checked, Execute,
        Text r#"{{define "row"}}{{.Name}}{{end}}{{template "row"}}"#,
        "Pass the dot or the key, or test for it with `if` where it is optional.";
    UnguardedOption "unguarded-option", Checked, Execute,
        Text "{{.Mentor.Name}}",
        "Guard it with `if`, `with` or `and`. Only `strict` reports it.";
    ReplacedDefine "replaced-define", Checked, Execute,
        Told "two files of one glob that both define `content`",
        "Give each page a set of its own.";

    UnlistedKey "unlisted-key", Warning, Execute,
        Told "`{{.port}}` where a sample or a JSON Schema lists other keys, but not that one",
        "Add the key there, or test for it with `if`, `with` or `default`.";
    ReplacedFile "replaced-file", Warning, Execute,
        Told "`a/index.html` and `b/index.html` in one set",
        "Give one of them another name.";
    UnescapedAttribute "unescaped-attribute", Warning, Escape,
        Html r#"<a @click="greet('{{.Name}}')">"#,
        "Name the library in [`attributes`](html.md#htmx-and-alpine).";
    UnescapedXml "unescaped-xml", Warning, Escape,
        Told "`<title>{{.Name}}</title>` in `feed.xml`",
        "Pass [`escape = xml`](html.md#xml), or `escape = none` if the values are escaped already.";
    OtherVariant "other-variant", Warning, Execute,
        Told "`.Href` in a branch where `.Variant` is `Text`, if only `Link` has it",
        "Move it into the branch for its own variant.";
    PrintedOption "printed-option", Warning, Execute,
        Text "{{.Mentor}}",
        "Guard it, or mark the field `#[data(none_is_absent)]`. Only `strict` reports it.";
    OptionalFlag "optional-flag", Warning, Execute,
        Told "`{{if .Admin}}` on an `Option<bool>`, which is true for `Some(false)`",
        "Mark the field `#[data(none_is_absent)]`, or write `ne .Admin nil`. Only `strict` reports it.";
    MisspeltKey "misspelt-key", Warning, Execute,
        Told "`dict \"requierd\" true` for a partial that tests `.required`",
        "Spell the key as the partial does.";
    SkippedField "skipped-field", Warning, Execute,
        Told "`<script>const me = {{.User}}</script>`, where `User` has a `#[serde(skip)]` password hash",
        "Mark the type [`#[data(serde)]`](data.md#serdes-attributes), or the field `#[data(skip)]`.";
    LossyNumber "lossy-number", Warning, Execute,
        Told "Sprig's `mul .Price 2` on a float, or `add .Title 1` on a string",
        "Use `mulf` and its like, or the arithmetic of `precast::web`. Write `int .Price` if the conversion is meant.";
    EmptyEntry "empty-entry", Warning, Execute,
        Text r#"{{define "page"}}text{{end}}"#,
        "Name the entry, or list the layout first.";
    MisspeltDefine "misspelt-define", Warning, Execute,
        Told "a page that defines `contnet` for a layout with the block `content`",
        "Spell the name as the layout does.";
    BlankDefine "blank-define", Warning, Execute,
        Told r#"`{{define "footer"}}{{end}}` in a page, which leaves the layout's footer in place"#,
        r#"Give it the body `{{""}}`."#;
    StrayText "stray-text", Warning, Execute,
        Told "text outside any `define` in a page that fills a layout",
        "Move it into a `define`, or make it a comment.";
    DroppedComment "dropped-comment", Warning, Execute,
        Html "<!--[if mso]><table><![endif]-->",
        "Print the comment's opening and its end with [`safeHTML`](web.md#the-functions).";

    MisspeltValue "misspelt-value", Warning, Execute,
        Told "`.Values.replcas` or `--set replcas=3`, in a [chart](charts.md#checking-a-chart) that has `replicas`",
        "Correct the name. If it is meant, name it in a comment in `values.yaml`.";
    MissingParent "missing-parent", Warning, Execute,
        Told "`.Values.tls.secret` in a chart whose values have no `tls`",
        "Add `tls: {}` to `values.yaml`, test for it with `if` or `with`, or write `(.Values.tls).secret`.";
    ConflictingValue "conflicting-value", Warning, Execute,
        Told "`--set image=nginx` for a chart whose `image` is a map",
        "Give a value of the kind that the chart has there, or set one of the map's keys.";
    UnusedValue "unused-value", Warning, Execute,
        Told "a key of `values.yaml` that no template reads, which only `--unused` reports",
        "Delete the key, or use it.";
    MissingDependency "missing-dependency", Warning, Execute,
        Told "a chart that `Chart.yaml` lists and `charts/` lacks",
        "Run `helm dependency build`.";
}
