{
    use ::precast::__private as rt;
    static PROGRAM: rt::Program = rt::Program::new(
        &[
            rt::Source {
                name: "recursion.tmpl",
                label: "recursion.tmpl",
                text: "{{define \"tree\"}}({{range .}}{{template \"tree\" .}}{{end}}){{end}}{{template \"tree\" .}}\n",
            },
        ],
        3,
        &[],
        rt::None,
    );
    PROGRAM
        .compiled(|data, lent, sink| {
            let (data, context) = (rt::Readable::readable(data), lent.context);
            let is_concrete = rt::Truth::proof(rt::is_concrete(&data));
            let result = {
                let expected_3 = rt::expected();
                let shared = rt::Shared(
                    &[
                        &rt::instance(|shared, arguments, sink| {
                            let data_4 = expected_3.guess(&arguments[0usize]);
                            sink.run::<
                                    rt::unit5::Unit,
                                >(
                                #[cfg_attr(debug_assertions, inline(always))]
                                |out| {
                                    if out.text("(") {
                                        return rt::STOP;
                                    }
                                    for (_, item_5) in rt::items(&data_4, (26, 27))? {
                                        shared.invoke(out, 0usize, &[rt::any(&item_5)], (40, 46))?;
                                    }
                                    if out.text(")") {
                                        return rt::STOP;
                                    }
                                    rt::Ok(())
                                },
                            )
                        }),
                    ],
                );
                sink.run::<
                        rt::unit5::Unit,
                    >(
                    #[cfg_attr(debug_assertions, inline(always))]
                    |out| {
                        {
                            if out.text("(") {
                                return rt::STOP;
                            }
                            for (_, item_1) in rt::items(&data, (26, 27))? {
                                {
                                    expected_3.like(&rt::erased_unless(&is_concrete, &item_1));
                                    shared.invoke(out, 0usize, &[rt::any(&item_1)], (40, 46))?;
                                }
                            }
                            if out.text(")") {
                                return rt::STOP;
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
                        reason = "what `range` walks must be a list, a map, an integer or an iterator\n--> recursion.tmpl:1:27\n1 | {{define \"tree\"}}({{range .}}{{template \"tree\" .}}{{end}}){{end}}{{template \"tree\" .}}\n  |                           ^\ncalled from\n--> recursion.tmpl:1:77\n1 | ...fine \"tree\"}}({{range .}}{{template \"tree\" .}}{{end}}){{end}}{{template \"tree\" .}}\n  |                                                                            ^^^^^^"
                    )] ask(data, 0, Is::<check::Unfit<check::need::Range, check::Data>>);
                    #[warn(
                        unused_results,
                        reason = "what `range` walks must be a list, a map, an integer or an iterator\n--> recursion.tmpl:1:27\n1 | {{define \"tree\"}}({{range .}}{{template \"tree\" .}}{{end}}){{end}}{{template \"tree\" .}}\n  |                           ^\ncalled from\n--> recursion.tmpl:1:41\n1 | {{define \"tree\"}}({{range .}}{{template \"tree\" .}}{{end}}){{end}}{{template \"tree\" .}}\n  |                                         ^^^^^^\ncalled from\n--> recursion.tmpl:1:77\n1 | ...fine \"tree\"}}({{range .}}{{template \"tree\" .}}{{end}}){{end}}{{template \"tree\" .}}\n  |                                                                            ^^^^^^"
                    )]
                    ask(
                        data,
                        0,
                        Is::<
                            Unless<
                                check::Unfit<check::need::Range, check::Item<check::Data>>,
                                check::Refuses<
                                    check::need::Range,
                                    check::Followed<check::Data>,
                                >,
                            >,
                        >,
                    );
                }
            }
            result
        })
}
