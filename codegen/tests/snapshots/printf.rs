{
    use ::precast::__private as rt;
    static PROGRAM: rt::Program = rt::Program::new(
        &[
            rt::Source {
                name: "printf.tmpl",
                label: "printf.tmpl",
                text: "{{printf \"%-8s %5.1f\" \"mean\" .}} {{printf . 1}}\n",
            },
        ],
        34,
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
                        if out
                            .directive(
                                "",
                                &"mean",
                                const { &rt::Spec::plain("-8s") },
                                rt::VERBATIM,
                                "",
                                (2, 30),
                            )
                        {
                            return rt::STOP;
                        }
                        if out
                            .directive(
                                " ",
                                &data,
                                const { &rt::Spec::plain("5.1f") },
                                rt::VERBATIM,
                                " ",
                                (2, 30),
                            )
                        {
                            return rt::STOP;
                        }
                        if out
                            .format(
                                rt::printf,
                                &[
                                    rt::Any::new(rt::Clone::clone(&data)),
                                    rt::Any::new(1isize),
                                ],
                                rt::VERBATIM,
                                (35, 45),
                            )
                        {
                            return rt::STOP;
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
                        reason = "the value for `%5.1f` must be a float\n--> printf.tmpl:1:30\n1 | {{printf \"%-8s %5.1f\" \"mean\" .}} {{printf . 1}}\n  |                              ^"
                    )]
                    ask(
                        data,
                        0,
                        Is::<
                            check::With<
                                check::Misprints<
                                    check::need::FloatVerb,
                                    check::need::FloatVerb,
                                    check::Data,
                                >,
                                check::WrongType<check::Data>,
                            >,
                        >,
                    );
                    #[warn(
                        unused_results,
                        reason = "argument 1 of `printf` must be a plain string\n--> printf.tmpl:1:43\n1 | {{printf \"%-8s %5.1f\" \"mean\" .}} {{printf . 1}}\n  |                                           ^"
                    )] ask(data, 0, Is::<check::Unfit<check::need::Text, check::Data>>);
                }
            }
            result
        })
}
