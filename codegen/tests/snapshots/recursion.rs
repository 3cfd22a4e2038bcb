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
            if false {
                type Probe0 = rt::check::Data;
                type Probe1 = rt::check::Followed<Probe0>;
                type Probe2 = rt::check::Item<Probe0>;
                type Probe3 = rt::check::Followed<Probe2>;
                #[warn(
                    unused_results,
                    reason = "what `range` walks must be a list, a map, an integer or an iterator\n--> recursion.tmpl:1:27\n1 | {{define \"tree\"}}({{range .}}{{template \"tree\" .}}{{end}}){{end}}{{template \"tree\" .}}\n  |                           ^\ncalled from\n--> recursion.tmpl:1:77\n1 | ...fine \"tree\"}}({{range .}}{{template \"tree\" .}}{{end}}){{end}}{{template \"tree\" .}}\n  |                                                                            ^^^^^^"
                )]
                rt::check::ask::<
                    rt::check::Refuses<rt::check::need::Range, Probe1>,
                    rt::check::WrongType<Probe0>,
                    _,
                    _,
                >(&data, 0);
                #[warn(
                    unused_results,
                    reason = "what `range` walks must be a list, a map, an integer or an iterator\n--> recursion.tmpl:1:27\n1 | {{define \"tree\"}}({{range .}}{{template \"tree\" .}}{{end}}){{end}}{{template \"tree\" .}}\n  |                           ^\ncalled from\n--> recursion.tmpl:1:41\n1 | {{define \"tree\"}}({{range .}}{{template \"tree\" .}}{{end}}){{end}}{{template \"tree\" .}}\n  |                                         ^^^^^^\ncalled from\n--> recursion.tmpl:1:77\n1 | ...fine \"tree\"}}({{range .}}{{template \"tree\" .}}{{end}}){{end}}{{template \"tree\" .}}\n  |                                                                            ^^^^^^"
                )]
                rt::check::ask::<
                    rt::check::And<
                        rt::check::Refuses<rt::check::need::Range, Probe3>,
                        rt::check::Passes<
                            rt::check::Refuses<rt::check::need::Range, Probe1>,
                        >,
                    >,
                    rt::check::WrongType<Probe2>,
                    _,
                    _,
                >(&data, 0);
            }
            let expected_3 = rt::expected();
            let shared = rt::Shared(
                &[
                    &rt::instance(|shared, arguments, sink| {
                        let data_4 = expected_3.guess(&arguments[0usize]);
                        sink.write(|out| {
                            out.text("(")?;
                            for (_, item_5) in rt::items(&data_4, (26, 27))? {
                                shared.invoke(out, 0usize, &[rt::any(&item_5)], (40, 46))?;
                            }
                            out.text(")")?;
                            rt::Ok(())
                        })
                    }),
                ],
            );
            sink.write(|out| {
                {
                    out.text("(")?;
                    for (_, item_1) in rt::items(&data, (26, 27))? {
                        {
                            expected_3.like(&item_1);
                            shared.invoke(out, 0usize, &[rt::any(&item_1)], (40, 46))?;
                        }
                    }
                    out.text(")")?;
                }
                out.text("\n")?;
                rt::Ok(())
            })
        })
}
