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
            let result = {
                sink.write(|out| {
                    for (_, item_1) in rt::items(&data, (39, 40))? {
                        {
                            let data_3 = &item_1;
                            {
                                out.escaped("- ", &data_3, rt::VERBATIM, "", (21, 22))?;
                            }
                        }
                    }
                    out.text("\n")?;
                    rt::Ok(())
                })
            };
            if false {
                {
                    use rt::check;
                    check::stop(0);
                    #[warn(
                        unused_results,
                        reason = "what `range` walks must be a list, a map, an integer or an iterator\n--> partial.tmpl:1:40\n1 | {{define \"item\"}}- {{.}}{{end}}{{range .}}{{template \"item\" .}}{{end}}\n  |                                        ^"
                    )]
                    check::ask(
                        &data,
                        0,
                        check::Is::<
                            check::With<
                                check::Refuses<
                                    check::need::Range,
                                    check::Followed<check::Data>,
                                >,
                                check::WrongType<check::Data>,
                            >,
                        >,
                    );
                }
            }
            result
        })
}
