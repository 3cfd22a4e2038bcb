//! Mistakes that get exactly one message, and near misses that get none and render.

use super::model::shop;
use super::{messages, parsed};

/// Each needs no types to be seen, so `Template::warnings` reports it too.
const UNTYPED: &[&str] = &[
    r#"{{shout 3}}"#,
    r#"{{plus 1.5 "1"}}"#,
    r#"{{2 | half}}"#,
    r#"{{shout nil}}"#,
    r#"{{print 9223372036854775808}}"#,
    r#"{{plus 1 2 | shout}}"#,
    r#"{{if false}}{{len 3}}{{end}}"#,
    r#"{{range "abc"}}{{end}}"#,
    r#"{{range $i, $n := len .Name}}{{end}}"#,
    r#"{{lt true false}}"#,
    r#"{{eq (len .Name) "3"}}"#,
    r#"{{(not .Open).Value}}"#,
    r#"{{index "abc" "a"}}"#,
    r#"{{slice .Name 2 1}}"#,
    r#"{{slice .Tags -1}}"#,
    r#"{{slice .Tags 0 0 0 0}}"#,
    r#"{{printf "%d %d" 1}}"#,
    r#"{{printf "%d" 1 2}}"#,
    r#"{{printf "%[3]d" 1 2}}"#,
    r#"{{printf "%z" 1}}"#,
    r#"{{printf "50% off"}}"#,
    r#"{{printf "%d" "1"}}"#,
    r#"{{printf "%*d" "9" 1}}"#,
    r#"{{printf 1}}"#,
    r#"{{$format := "%s"}}{{printf $format}}"#,
    r#"{{dict "a" 1 "b"}}"#,
    r#"{{(dict "a" 1).b}}"#,
    r#"{{define "p"}}{{.title}}{{.text}}{{end}}{{template "p" dict "titel" 1}}"#,
    r#"{{define "p"}}{{shout .title}}{{end}}{{template "p" dict "title" "a"}}{{template "p" dict}}"#,
    r#"{{define "p"}}{{range .rows}}{{end}}{{end}}{{template "p" dict "row" .Tags}}"#,
    r#"{{define "p"}}{{if .Open}}{{.Name}}{{end}}{{end}}{{template "p"}}"#,
    r#"{{define "q"}}{{.}}{{end}}{{define "p"}}{{template "q" .}}{{end}}{{template "p"}}"#,
    r#"{{define "p"}}{{if .loud}}{{printf "%d"}}{{end}}{{end}}{{template "p" dict}}"#,
];

const TYPED: &[&str] = &[
    // Members.
    r#"{{.Payment.Iban}}"#,
    r#"{{.Record.Mentor.Nmae}}"#,
    r#"{{.ByID.first}}"#,
    r#"{{.Opened.Fromat "2006"}}"#,
    r#"{{(or .Boxed .Boxed).Inner.Titel}}"#,
    r#"{{(or .Owner .Record).Rating}}"#,
    r#"{{(ternary .Owner .Manager .Open).Nmae}}"#,
    r#"{{(first .Basket).Titel}}"#,
    r#"{{range list .Owner .Manager}}{{.Title}}{{end}}"#,
    r#"{{range slice .Basket 1}}{{.Titel}}{{end}}"#,
    r#"{{$last := ""}}{{range .Items}}{{if $last}}{{$last.Titel}}{{end}}{{$last = .}}{{end}}"#,
    r#"{{define "p"}}{{.it.Name}}{{.it.Age}}{{.it.Mentor}}{{end}}{{template "p" dict "it" sample}}"#,
    r#"{{define "p"}}{{.it.Nmae}}{{end}}{{template "p" dict "it" .Owner}}{{template "p" dict "it" .Record}}"#,
    r#"{{define "q"}}{{.in.it.Nmae}}{{end}}{{define "p"}}{{template "q" dict "in" .}}{{end}}{{template "p" dict "it" .Owner}}"#,
    r#"{{define "p"}}{{.it.Price}}{{end}}{{template "p" dict "it" sample}}"#,
    r#"{{(or sample sample).Between 1}}"#,
    r#"{{if can . "edit"}}{{end}}{{len .Visits}}"#,
    r#"{{if can .Owner "edit"}}{{shout .Owner.Age}}{{end}}"#,
    r#"{{if eq .Payment.Variant "Card"}}{{.Payment.Bank}}{{end}}"#,
    r#"{{if eq .Payment.Variant "Card"}}{{half .Payment.Limit}}{{end}}"#,
    r#"{{if eq .Order.Variant "Ok"}}{{.Order.Titel}}{{end}}"#,
    r#"{{(index .Best 0).Titel}}"#,
    r#"{{index .Best 2}}"#,
    r#"{{with .Deputy}}{{shout .Age}}{{end}}"#,
    r#"{{shout .FloorArea}}"#,
    // Arguments.
    r#"{{seconds .Visits}}"#,
    r#"{{isOpen "Actve"}}"#,
    r#"{{caption .OnSale}}"#,
    r#"{{shout .Banner}}"#,
    r#"{{shout .Address}}"#,
    r#"{{shout .Floors}}"#,
    r#"{{shout .Payment.Digits | half}}"#,
    r#"{{plus .Payment.Digits 1}}"#,
    r#"{{half .Visits}}"#,
    r#"{{frame .Name}}"#,
    r#"{{frame .Banner | shout}}"#,
    r#"{{caption .Record}}"#,
    r#"{{caption "tea"}}"#,
    r#"{{greeting sample}}"#,
    r#"{{isOpen .Payment}}"#,
    r#"{{isOpen 1}}"#,
    r#"{{commas .Scores}}"#,
    r#"{{commas .Name}}"#,
    r#"{{sum .ByID}}"#,
    r#"{{sample.Discounted 256}}"#,
    r#"{{sample.CheaperThan .Owner}}"#,
    r#"{{sample.Between 1 2 3 .Name}}"#,
    r#"{{.Name | sample.Discounted}}"#,
    r#"{{.Record.Price 1}}"#,
    r#"{{.Opened.Format 2006}}"#,
    r#"{{range sample.Words}}{{plus . 1}}{{end}}"#,
    r#"{{range $id, $item := .ByID}}{{shout $id}}{{end}}"#,
    r#"{{range $i, $tag := .Tags}}{{shout $i}}{{end}}"#,
    r#"{{shout .Stock.tea}}"#,
    r#"{{shout (index .Name 0)}}"#,
    r#"{{first .Name}}"#,
    // Builtins.
    r#"{{range .Payment}}{{end}}"#,
    r#"{{range .Motto}}{{end}}"#,
    r#"{{range $i, $word := sample.Words}}{{end}}"#,
    r#"{{len .Code}}"#,
    r#"{{len sample.Words}}"#,
    r#"{{index .Tags 0 0 0}}"#,
    r#"{{index .Tags -1}}"#,
    r#"{{index .Tags .Floors}}"#,
    r#"{{index .ByStatus "Closed"}}"#,
    r#"{{slice .Name 0 1 1}}"#,
    r#"{{slice .Tags .Name}}"#,
    r#"{{call .Owner}}"#,
    // Comparisons.
    r#"{{eq .Visits .Rating}}"#,
    r#"{{eq .Motto "Fresh"}}"#,
    r#"{{with .Floors}}{{gt . 1}}{{end}}"#,
    r#"{{eq .Tags .Tags}}"#,
    r#"{{lt .Opened .Opened}}"#,
    r#"{{lt .Extra .Owner}}"#,
    r#"{{eq "Closed" .Status}}"#,
    r#"{{ne .Payment "Card"}}"#,
    r#"{{eq .Status "Active" "shut" "Paused"}}"#,
    r#"{{eq .Payment.Variant "Crad"}}"#,
    // Formats.
    r#"{{printf "%d" .Tags}}"#,
    r#"{{printf "%s" .Scores}}"#,
    r#"{{printf "%s" .Owner}}"#,
    r#"{{printf "%d" .Motto}}"#,
    r#"{{printf "%t" .Visits}}"#,
    r#"{{printf "%f" .Code}}"#,
    r#"{{printf "%[2]s %[1]s" .Name .Visits}}"#,
    r#"{{printf "%.*f" .Rating .Rating}}"#,
    r#"{{printf .Visits}}"#,
];

/// Each gets a message only under `check = strict`.
const RISKY: &[&str] = &[
    r#"{{.Manager.Name}}{{.Manager.Age}}"#,
    r#"{{if .Manager}}{{.Manager.Mentor.Name}}{{end}}"#,
    r#"{{if .Owner.Mentor}}{{.Record.Mentor.Name}}{{end}}"#,
    r#"{{if or .Manager .Open}}{{.Manager.Name}}{{end}}"#,
    r#"{{if .Manager}}{{end}}{{.Manager.Name}}"#,
    r#"{{.Manager.Name | and .Manager}}"#,
    r#"{{$p := .Owner}}{{if .Open}}{{$p = .Manager}}{{end}}{{$p.Name}}"#,
    r#"{{$p := .Manager}}{{if $p}}{{$p = $p.Mentor}}{{$p.Name}}{{end}}"#,
    r#"{{$last := ""}}{{range .Items}}{{$last = .}}{{end}}{{$last.Title}}"#,
    r#"{{define "p"}}{{.Manager.Name}}{{end}}{{if .Manager}}{{template "p" .}}{{end}}{{template "p" .}}"#,
    r#"{{if offer true}}{{(offer .Open).Title}}{{end}}"#,
    r#"{{shout .Motto}}"#,
    r#"{{.Founder.Name}}"#,
    r#"{{shout .Deputy.Name}}"#,
    r#"{{.Motto}}"#,
    r#"{{if .IsAdmin}}{{end}}"#,
    r#"{{commas .Awards}}"#,
    r#"{{len .Awards}}"#,
    r#"{{range .Awards}}{{end}}"#,
    r#"{{shout (or .Name .Visits)}}"#,
];

/// Each gets no message even under `check = strict`.
const RIGHT: &[&str] = &[
    r#"{{.Payment.Digits | shout}}{{.Payment.Limit}}{{.Payment.Variant}}{{.Tree.Title}}{{.Record.Price "EUR"}}"#,
    r#"{{.Extra.anything | plus 1}}{{range .Extra}}{{end}}{{len .Extra}}{{index .Extra "a"}}{{eq .Extra.anything 1}}"#,
    r#"{{half 2}}{{plus 2.0 'a'}}{{sample.Discounted 255}}{{plus .Code 1}}{{shout .Status}}{{total}}"#,
    r#"{{greeting .Manager}}{{greeting .Owner}}{{greeting nil}}{{commas nil}}{{sum .Stock}}{{frame .Banner}}"#,
    r#"{{frame "<b>"}}"#,
    r#"{{caption .Boxed.Inner}}{{sample.CheaperThan (index .Basket 0)}}{{sample.Between 1 2}}{{call .Greet}}"#,
    r#"{{if offer .Open}}{{(offer .Open).Title}}{{end}}"#,
    r#"{{if or .Manager .Owner.Mentor}}{{(or .Manager .Owner.Mentor).Name}}{{end}}"#,
    r#"{{define "p"}}{{if .Tip}}{{.Tip}}{{end}}{{end}}{{template "p"}}"#,
    r#"{{if eq .Payment.Variant "Card"}}{{plus .Payment.Limit 1}}{{else if ne .Payment.Variant "Cash"}}{{.Payment.Bank}}{{end}}"#,
    r#"{{(index .Best 0).Title}}{{plus (index .Best 1) .FloorArea}}{{with .Deputy}}{{shout .Name}}{{end}}"#,
    r#"{{seconds .Wait}}{{with .Founder}}{{.Name}}{{end}}{{shout .OnSale.Title}}{{if ne .IsAdmin nil}}{{end}}"#,
    r#"{{isOpen .Status}}{{isOpen "shut"}}"#,
    r#"{{.Opened.Format "2006" | shout}}{{plus .Opened.Year 1}}{{eq .Opened .Opened}}{{.Opened.Before .Opened}}"#,
    r#"{{eq .Status "shut"}}{{eq .Payment.Variant "Card"}}{{eq .Manager nil}}{{eq .Tags nil}}{{eq .Banner "a"}}"#,
    r#"{{eq .Code 7}}{{lt .Visits -1}}{{eq .Manager .Owner.Mentor}}{{eq (slice .Status 0 1) "A"}}{{lt .Status "B"}}"#,
    r#"{{index .ByStatus "Active"}}{{index .ByStatus .Status}}{{index .ByID -1}}{{.ByStatus.Active}}{{len .Basket}}"#,
    r#"{{printf "%s %d %s %d %x %q %s" .Code .Code .Logo .Scores .Name .Visits .Address}}"#,
    r#"{{printf "%s %s %v %T %c %5.1f%%" .Tags .Motto .Owner .Owner 65 .Rating}}{{printf "%[2]d %[2]x" 1 2}}"#,
    r#"{{printf "%-*.*f %s" 9 .Visits .Rating .Opened}}{{printf .Name}}"#,
    r#"{{if and .Manager .Manager.Mentor}}{{.Manager.Mentor.Name}}{{end}}{{or (not .Manager) .Manager.Name}}"#,
    r#"{{if ne .Manager nil}}{{.Manager.Name}}{{end}}{{if eq nil .Manager}}{{else}}{{$.Manager.Name}}{{end}}"#,
    r#"{{with $m := .Manager}}{{$m.Name}}{{.Name}}{{$.Manager.Name}}{{end}}{{with .Motto}}{{shout .}}{{end}}"#,
    r#"{{$has := and .Open .Manager}}{{if $has}}{{.Manager.Name}}{{end}}{{(or .Manager .Owner).Name}}"#,
    r#"{{range .Items}}{{if not $.Manager}}{{continue}}{{end}}{{$.Manager.Name}}{{end}}"#,
    r#"{{$p := .Manager}}{{if not $p}}{{$p = .Owner}}{{end}}{{$p.Name}}{{(default .Owner .Manager).Name}}"#,
    r#"{{$x := 1}}{{plus $x 1}}{{$x = "a"}}{{shout $x}}{{with and .Open .Owner}}{{.Name}}{{end}}"#,
    r#"{{$last := ""}}{{range .Items}}{{with $last}}{{.Title}}{{end}}{{$last = .}}{{end}}"#,
    r#"{{$p := .Manager}}{{range 3}}{{if $p}}{{$p.Name}}{{$p = $p.Mentor}}{{end}}{{end}}"#,
    r#"{{define "p"}}{{.Manager.Name}}{{end}}{{if .Manager}}{{template "p" .}}{{end}}"#,
    r#"{{define "p"}}{{.Name}}{{with .Mentor}}{{template "p" .}}{{end}}{{end}}{{template "p" .Owner}}"#,
    r#"{{define "p"}}{{if .n}}{{plus .n 1}}{{end}}{{or .a "a"}}{{default 1 .b}}{{eq .c "c"}}{{end}}{{template "p" dict}}"#,
    r#"{{define "p"}}{{if eq .as "item"}}{{.it.Title}}{{else}}{{.it.Age}}{{end}}{{end}}
       {{template "p" dict "as" "item" "it" sample}}{{template "p" dict "as" "person" "it" .Owner}}"#,
    r#"{{define "p"}}{{if isText .}}{{shout .}}{{else}}{{plus . 1}}{{end}}{{end}}{{template "p" .Name}}{{template "p" 1}}"#,
    r#"{{define "p"}}{{if eq (printf "%T" .) "int"}}{{plus . 1}}{{end}}{{end}}{{template "p" .Name}}"#,
    r#"{{define "p"}}{{range .rows}}{{.}}{{end}}{{end}}{{template "p" dict}}{{template "p" dict "rows" .Tags}}"#,
    r#"{{define "p"}}{{with .}}{{.Name}}{{end}}{{end}}{{template "p"}}"#,
    r#"{{define "p"}}{{set . "late" "a"}}{{end}}{{$d := dict}}{{template "p" $d}}{{shout $d.late}}"#,
    r#"{{$d := dict "n" 1}}{{range 2}}{{if isText (print $d.n) | and .}}{{shout $d.n}}{{end}}{{set $d "n" "a"}}{{end}}"#,
];

#[test]
fn each_mistake_gets_one_message_and_nothing_else_gets_any() {
    let expectations = [
        (UNTYPED, "", 1),
        (TYPED, "", 1),
        (&TYPED[..4], "check = off", 0),
        (RISKY, "", 0),
        (RISKY, "check = strict", 1),
        (RIGHT, "", 0),
        (RIGHT, "check = strict", 0),
    ];
    let (templates, counts): (Vec<_>, Vec<usize>) = expectations
        .iter()
        .flat_map(|&(sources, options, count)| sources.iter().map(move |&source| ((source, options), count)))
        .unzip();
    let mut surprises = String::new();
    for ((template, count), messages) in templates.iter().zip(counts).zip(messages("check_cases", &templates)) {
        if messages.len() != count || !messages.iter().all(|message| message.contains("--> source:")) {
            surprises += &format!("{template:?} should get {count} messages:\n{}\n", messages.concat());
        }
    }
    assert!(surprises.is_empty(), "{surprises}");
}

#[test]
fn what_gets_no_message_renders() {
    for source in RIGHT {
        let page = parsed(source).render(&shop(u32::MAX)).unwrap_or_else(|error| panic!("{error:#}"));
        assert!(!page.contains("%!"), "{source} gives {page}");
    }
}

#[test]
fn a_parsed_template_warns_of_what_needs_no_types() {
    for source in UNTYPED {
        assert_eq!(parsed(source).warnings().len(), 1, "{source}");
        assert!(parsed(source).check().is_empty(), "{source}");
    }
    for source in RIGHT.iter().chain(RISKY) {
        assert_eq!(parsed(source).warnings(), [""; 0], "{source}");
    }
}

#[test]
fn templates_that_would_take_for_ever_to_follow_are_still_checked() {
    let call = |level| format!(r#"{{{{template "p{level}" dict "a" .}}}}"#);
    let level = |level| format!(r#"{{{{define "p{level}"}}}}{}{{{{end}}}}"#, call(level + 1).repeat(3));
    let calls = String::from_iter((0..200).map(level)) + r#"{{define "p200"}}{{end}}"# + &call(0);
    let turn = "{{$x = $x.Next}}{{range .}}{{$x = dict `a` $x}}{{$y := 1}}{{$y = $x}}";
    let loops = format!("{{{{$x := .}}}}{}{}", turn.repeat(100), "{{end}}".repeat(100));
    let arms = String::from_iter((0..5000).map(|arm| format!("{{{{else if not .A{arm}}}}}")));
    for source in [calls, loops, format!("{{{{if .}}}}{arms}{{{{end}}}}")] {
        let warnings = parsed(&format!("{source}{{{{len 3}}}}")).warnings();
        assert_eq!(warnings.len(), 1, "{warnings:?}");
    }
}
