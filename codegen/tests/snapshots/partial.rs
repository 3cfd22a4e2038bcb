{
    use ::precast::__private as rt;
    static PROGRAM: rt::Program = rt::Program::new(
        &[
            rt::Source {
                name: "partial.tmpl",
                label: "partial.tmpl",
                text: "{{define \"item\"}}- {{.}}{{end}}{{range .}}{{template \"item\" .}}{{end}}\n",
            },
        ],
        19,
        &[],
        rt::None,
    );
    PROGRAM
        .compiled(|data, lent, sink| {
            let (data, context) = (rt::Readable::readable(data), lent.context);
            let is_concrete = rt::Truth::proof(rt::is_concrete(&data));
            let result = {
                sink.run::<
                        rt::unit0::Unit,
                    >(
                    #[cfg_attr(debug_assertions, inline(always))]
                    |out| {
                        for (_, item_1) in rt::items(&data, (39, 40))? {
                            {
                                let data_3 = &item_1;
                                {
                                    if out.escaped("- ", &data_3, rt::VERBATIM, "", (21, 22)) {
                                        return rt::STOP;
                                    }
                                }
                            }
                        }
                        if out.text("\n") {
                            return rt::STOP;
                        }
                        rt::Ok(())
                    },
                )
            };
            if false {
                {
                    use rt::check::{self, Is, Member, Unless, ask};
                    check::stop(0);
                    let data = check::subject(&data);
                    #[warn(
                        unused_results,
                        reason = "what `range` walks must be a list, a map, an integer or an iterator\n--> partial.tmpl:1:40\n1 | {{define \"item\"}}- {{.}}{{end}}{{range .}}{{template \"item\" .}}{{end}}\n  |                                        ^"
                    )] ask(data, 0, Is::<check::Unfit<check::need::Range, check::Data>>);
                    #[warn(
                        unused_results,
                        reason = "this also writes a field that is marked `#[serde(skip)]`\n--> partial.tmpl:1:22\n1 | {{define \"item\"}}- {{.}}{{end}}{{range .}}{{template \"item\" .}}{{end}}\n  |                      ^\ncalled from\n--> partial.tmpl:1:54\n1 | {{define \"item\"}}- {{.}}{{end}}{{range .}}{{template \"item\" .}}{{end}}\n  |                                                      ^^^^^^\nhelp: mark its type `#[data(serde)]`, or the field `#[data(skip)]`"
                    )] ask(data, 0, Is::<check::Exposes<check::Item<check::Data>>>);
                }
            }
            result
        })
}
