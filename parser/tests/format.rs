//! What the formatter makes of each kind of source.

use precast_common::Dialect;
use precast_parser::{Diagnostic, Settings, Source, format};

fn formatted(text: &str, settings: &Settings) -> Result<String, Vec<Diagnostic>> {
    format(&Source::new("t", text), settings)
}

#[track_caller]
fn assert_formats(text: &str, expected: &str) {
    assert_eq!(formatted(text, &Settings::default()).unwrap(), expected);
    assert_eq!(formatted(expected, &Settings::default()).unwrap(), expected);
}

#[test]
fn spacing_inside_actions_is_regular() {
    assert_formats(
        "{{range  $i ,$e:=( slice .A\t1 ).B|first}}{{$e  =  \"a  b\"}}{{else }}{{template `t`.}}{{end}}",
        "{{range $i, $e := (slice .A 1).B | first}}{{$e = \"a  b\"}}{{else}}{{template `t` .}}{{end}}",
    );
    assert_formats("{{print .A  .B (  -3  )}} {{-\t.C   -}}", "{{print .A .B (-3)}} {{- .C -}}");
}

#[test]
fn the_files_own_padding_is_followed() {
    assert_formats("{{.A}}{{ .B }}{{ .C }}{{- .D}}", "{{ .A }}{{ .B }}{{ .C }}{{- .D }}");
    assert_formats("{{ .A }}{{.B}}{{.C}}{{- .D -}}", "{{.A}}{{.B}}{{.C}}{{- .D -}}");
    assert_formats("{{ .A }}{{.B}}", "{{ .A }}{{ .B }}");
}

#[test]
fn trimmed_lines_are_indented_and_comments_and_blank_lines_stay() {
    assert_formats(
        "{{- define `a` -}}  \n{{- if .A }}\n\n\n{{- /*  why  */}}\n        {{- .B }}\n {{- else -}}\n{{ .C }}\n{{- end }}\n  {{- end }}\n",
        "{{- define `a` -}}\n  {{- if .A }}\n\n\n    {{- /*  why  */}}\n    {{- .B }}\n  {{- else -}}\n    {{ .C }}\n  {{- end }}\n{{- end }}\n",
    );
    assert_formats("\t{{if .A}}\n{{- .B}}\n{{- end}}", "\t{{if .A}}\n\t\t{{- .B}}\n\t{{- end}}");
}

#[test]
fn text_stays_and_so_do_actions_that_are_aligned_with_it() {
    let text = "{{- if .A }}\nspec:\n  labels:\n    {{- toYaml .B | nindent 4 }}\n{{ .C }}\n   {{ end }}\n";
    assert_formats(text, text);
}

#[test]
fn the_lines_of_a_long_action_move_with_it() {
    assert_formats(
        "{{- if .A }}\n{{- print  1  \n   `a\n b`\n}}\n{{- end }}",
        "{{- if .A }}\n  {{- print 1\n     `a\n b`\n  }}\n{{- end }}",
    );
}

#[test]
fn a_legacy_backslash_stays() {
    let settings = Settings { dialect: Dialect::GoLegacy, ..Settings::default() };
    assert_eq!(formatted("{{if  .A}}\\\n\na{{end}}", &settings).unwrap(), "{{if .A}}\\\n\na{{end}}");
}

#[test]
fn a_source_whose_meaning_would_change_is_refused() {
    let settings = Settings { delimiters: vec!["((".to_owned(), "))".to_owned()], ..Settings::default() };
    assert_eq!(formatted("((len  (.A) ))", &settings).unwrap(), "(( len (.A) ))");
    let errors = formatted("(( len (len (.A) ) ))", &settings).unwrap_err();
    assert!(errors[0].message().ends_with("would change its meaning"), "{}", errors[0]);
}
