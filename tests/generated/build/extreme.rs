//! The longest and deepest templates that must compile.

/// One less than the default limit on nesting, which leaves a level for what is inside.
const DEPTH: usize = 149;

fn nest(open: &str, inside: &str, close: &str) -> String {
    [&open.repeat(DEPTH), inside, &close.repeat(DEPTH)].concat()
}

/// Each template with its name.
pub fn templates() -> Vec<(&'static str, String)> {
    let arms: String = (1..=5000).map(|number| format!("{{{{else if eq $id {number}}}}}{number}")).collect();
    let chain = ["{{$id := .Id}}{{if eq $id 0}}0", &arms, "{{end}}"].concat();
    vec![
        ("else if", chain),
        ("blocks", nest("{{if $}}", "{{.Id}}", "{{end}}")),
        ("loops", nest("{{range 1}}", "{{$.Id}}", "{{end}}")),
        ("calls", ["{{", &nest("(print ", ".Id", ")"), "}}"].concat()),
        ("logic", ["{{", &nest("(and 1 ", ".Id", ")"), "}}"].concat()),
        ("pipeline", ["{{", &nest("", ".Id", " | print"), "}}"].concat()),
        ("members", ["{{", &nest("", ".Buyer", ".Twin"), ".Age}}"].concat()),
        ("loops, endless", nest("{{range 1}}", r#"{{template "source" $}}"#, "{{end}}")),
    ]
}
