//! A file that belongs to nothing, and the protocol itself.

use serde_json::{Value, json};

use super::Editor;
use super::client::position;

fn editor() -> Editor {
    Editor::new(&[], "page.html")
}

#[test]
fn findings_need_no_types_and_take_unknown_functions_and_templates_to_exist() {
    let text = "{{upper .A}}{{template `gone`}}\r\n日本🎉 {{$nmae}}\r\n{{if .A == 1}}{{printf `%d`}}{{end}}";
    assert_eq!(editor().findings(text), ["unknown-variable $nmae", "syntax =", "bad-format `%d`"]);
}

#[test]
fn an_edit_of_a_range_counts_utf16() {
    let mut editor = editor();
    assert_eq!(editor.findings("a\r\n🎉é{{$x}}").len(), 1);
    let range = json!({ "start": position("a\r\n🎉é{{$"), "end": position("a\r\n🎉é{{$x") });
    assert_eq!(editor.client.findings_after(editor.file, json!({ "range": range, "text": "" })), [Value::Null; 0]);
}

#[test]
fn a_quick_fix_writes_the_nearest_name() {
    let mut editor = editor();
    let actions = editor.answer("codeAction", "{{$name := 1}}é{{$nm‸ae}}");
    assert_eq!(editor.changed(&actions[0]["edit"]), "{{$name := 1}}é{{$name}}");
}

#[test]
fn completion_knows_the_scope_and_works_in_a_broken_file() {
    let mut editor = editor();
    assert_eq!(editor.completions("{{$a := 1}}{{if $b := 2}}{{$c := 3}}{{else}}{{print ($‸"), "$b $a $");
    assert_eq!(editor.completions("{{$a := 1}}{{block `b` .}}{{$‸}}{{end}}"), "$");
    assert_eq!(editor.completions("{{define `row`}}r{{end}}{{template \"‸"), "row");
    assert!(editor.completions("{{ra‸}}").contains("range"));
    assert!(editor.completions("{{.A | ‸}}").starts_with("and or"));
    assert_eq!(editor.completions("{{.A}} text.‸ {{/* . */}}"), "");
}

#[test]
fn hover_tells_of_builtins_templates_and_escaping() {
    let mut editor = editor();
    assert!(editor.hover("{{if l‸en .}}{{end}}").starts_with("`len A`"));
    assert!(editor.hover("{{/* One row. */}}\n{{define `row`}}r{{end}}{{template `r‸ow`}}").ends_with("One row."));
    let escaping = editor.hover("<a href=\"/find?q={{.Na‸me}}\">");
    assert_eq!(escaping, "Escaped as a URL's query, then as a quoted attribute's value.");
}

#[test]
fn a_variable_is_followed_through_its_scopes() {
    let (mut editor, text) = (editor(), "{{$x := 1}}\n{{with $x := $x}}{{$x}}{{end}}\n{{$x = 2}}{{$‸x}}{{$y := 3}}");
    assert_eq!(editor.places("definition", text), ["page.html:1:3"]);
    assert_eq!(
        editor.places("references", text),
        ["page.html:1:3", "page.html:2:14", "page.html:3:3", "page.html:3:13"]
    );
    let edit = editor.ask("rename", text, json!({ "newName": "y" })).unwrap();
    assert_eq!(editor.changed(&edit), "{{$y := 1}}\n{{with $x := $y}}{{$x}}{{end}}\n{{$y = 2}}{{$y}}{{$y := 3}}");
    for (text, name) in [("{{$‸a := 1}}{{$b := 2}}{{$a}}", "$b"), ("{{$b := 1}}{{$‸a := 2}}{{$b}}", "b"), (text, "a-b")]
    {
        assert!(editor.ask("rename", text, json!({ "newName": name })).is_err(), "{text}");
    }
    assert!(editor.ask("prepareRename", "{{.Na‸me}}", json!({})).is_err());
}

#[test]
fn the_outline_has_symbols_folds_and_only_the_tokens_of_actions() {
    let (mut editor, text) = (editor(), "{{define `a`}}\n{{if .A}}\n1\n{{else}}\n2\n{{end}}\n{{end}}");
    assert_eq!(editor.answer("documentSymbol", text)[0]["name"], "a");
    let folds = editor.answer("foldingRange", text);
    let lines = folds.as_array().unwrap().iter().map(|fold| json!([fold["startLine"], fold["endLine"]]));
    assert_eq!(Value::from_iter(lines), json!([[0, 5], [1, 2], [3, 4]]));
    let tokens = editor.answer("semanticTokens/full", "🎉<b>{{.É `a\r\nb`}}");
    assert_eq!(tokens["data"], json!([0, 5, 2, 0, 0, 0, 2, 2, 3, 0, 0, 3, 2, 5, 0, 1, 0, 2, 5, 0, 0, 2, 2, 0, 0]));
}

#[test]
fn formatting_changes_only_the_lines_that_it_must() {
    let mut editor = editor();
    let edits = editor.answer("formatting", "é\r\n{{if  .A -}} \r\n{{.B}}{{end}}\r\n");
    assert_eq!(
        (edits.as_array().unwrap().len(), &*editor.edited(&edits)),
        (2, "é\r\n{{if .A -}}\r\n  {{.B}}{{end}}\r\n")
    );
    assert_eq!(editor.answer("formatting", "{{if  .A}}"), Value::Null);
}

#[test]
fn every_request_is_answered_at_every_place_of_a_text_that_is_being_typed() {
    let text = "é{{define \"a\" -}}\r\n{{- range $i, $e := (index .L 'é').M | f \"\\\"\"}}{{/* c */}}{{else with `🎉`}}{{end}}";
    let mut editor = editor();
    for (at, _) in text.char_indices() {
        for marked in [format!("{}‸", &text[..at]), format!("{}‸{}", &text[..at], &text[at..])] {
            for method in ["completion", "hover", "definition", "references", "foldingRange", "semanticTokens/full"] {
                assert!(editor.ask(method, &marked, json!({})).is_ok(), "{method}: {marked}");
            }
        }
    }
}

#[test]
fn a_bad_message_costs_only_its_own_answer() {
    let Editor { mut client, file, folder: _folder, .. } = editor();
    client.send("{not json");
    assert_eq!(client.request("textDocument/unheardOf", json!({})).unwrap_err()["code"], -32601);
    assert_eq!(client.ask("hover", file, json!({ "position": "here" })).unwrap_err()["code"], -32602);
    let far = json!({ "position": { "line": 99, "character": 99 } });
    assert_eq!(client.ask("hover", file, far.clone()), Ok(Value::Null));
    assert_eq!(client.ask("hover", "never-opened.html", far), Ok(Value::Null));
    client.finish();
}
