{
    use ::precast::__private as rt;
    static PROGRAM: rt::Program = rt::Program::new(
        &[
            rt::Source {
                name: "builtins.tmpl",
                label: "builtins.tmpl",
                text: "{{len .}} {{index . 0}} {{slice . 1}} {{html .}}\n",
            },
        ],
        68,
        &[],
        rt::None,
    );
    PROGRAM
        .compiled(|data, lent, sink| {
            let (data, context) = (rt::Readable::readable(data), lent.context);
            let is_concrete = rt::Truth::proof(rt::is_concrete(&data));
            let result = {
                sink.run::<
                        rt::unit7::Unit,
                    >(
                    #[cfg_attr(debug_assertions, inline(always))]
                    |out| {
                        if out
                            .escaped(
                                "",
                                &rt::len(&data, (2, 7))?,
                                rt::VERBATIM,
                                " ",
                                (2, 7),
                            )
                        {
                            return rt::STOP;
                        }
                        if out
                            .escaped(
                                "",
                                &rt::index(&data, &rt::any(&0isize), (12, 21))?,
                                rt::VERBATIM,
                                " ",
                                (12, 21),
                            )
                        {
                            return rt::STOP;
                        }
                        if out
                            .escaped(
                                "",
                                &rt::typed_slice(
                                    rt::erased_unless(&is_concrete, rt::Clone::clone(&data)),
                                    &[rt::Any::new(1isize)],
                                    (26, 35),
                                )?,
                                rt::VERBATIM,
                                " ",
                                (26, 35),
                            )
                        {
                            return rt::STOP;
                        }
                        if out
                            .format(
                                rt::html,
                                &[rt::Any::new(rt::Clone::clone(&data))],
                                rt::VERBATIM,
                                (40, 46),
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
                        reason = "the argument of `len` must be a string, a list or a map\n--> builtins.tmpl:1:7\n1 | {{len .}} {{index . 0}} {{slice . 1}} {{html .}}\n  |       ^"
                    )]
                    ask(
                        data,
                        0,
                        Is::<check::Unfit<check::need::Collection, check::Data>>,
                    );
                    #[warn(
                        unused_results,
                        reason = "what `index` looks in must be a string, a list or a map\n--> builtins.tmpl:1:19\n1 | {{len .}} {{index . 0}} {{slice . 1}} {{html .}}\n  |                   ^"
                    )]
                    ask(
                        data,
                        0,
                        Is::<check::Unfit<check::need::Collection, check::Data>>,
                    );
                    #[warn(
                        unused_results,
                        reason = "argument 2 of `index` is of the wrong type for this collection\n--> builtins.tmpl:1:21\n1 | {{len .}} {{index . 0}} {{slice . 1}} {{html .}}\n  |                     ^"
                    )]
                    ask(
                        data,
                        0,
                        Is::<
                            Unless<
                                check::With<
                                    check::Refuses<
                                        check::need::EqualToInteger,
                                        check::Key<check::Data>,
                                    >,
                                    check::WrongKey<
                                        check::Exactly<::core::primitive::isize>,
                                        check::Data,
                                    >,
                                >,
                                check::Refuses<
                                    check::need::Collection,
                                    check::Followed<check::Data>,
                                >,
                            >,
                        >,
                    );
                    #[warn(
                        unused_results,
                        reason = "this also writes a field that is marked `#[serde(skip)]`\n--> builtins.tmpl:1:13\n1 | {{len .}} {{index . 0}} {{slice . 1}} {{html .}}\n  |             ^^^^^^^^^\nhelp: mark its type `#[data(serde)]`, or the field `#[data(skip)]`"
                    )]
                    ask(
                        data,
                        0,
                        Is::<
                            Unless<
                                check::Exposes<check::At<check::Data, ()>>,
                                check::Or<
                                    check::Refuses<
                                        check::need::Collection,
                                        check::Followed<check::Data>,
                                    >,
                                    check::Refuses<
                                        check::need::EqualToInteger,
                                        check::Key<check::Data>,
                                    >,
                                >,
                            >,
                        >,
                    );
                    #[warn(
                        unused_results,
                        reason = "argument 1 of `slice` must be a string or a list\n--> builtins.tmpl:1:33\n1 | {{len .}} {{index . 0}} {{slice . 1}} {{html .}}\n  |                                 ^"
                    )]
                    ask(data, 0, Is::<check::Unfit<check::need::Sequence, check::Data>>);
                    #[warn(
                        unused_results,
                        reason = "this also writes a field that is marked `#[serde(skip)]`\n--> builtins.tmpl:1:27\n1 | {{len .}} {{index . 0}} {{slice . 1}} {{html .}}\n  |                           ^^^^^^^^^\nhelp: mark its type `#[data(serde)]`, or the field `#[data(skip)]`"
                    )]
                    ask(
                        data,
                        0,
                        Is::<
                            Unless<
                                check::Exposes<check::Slice<check::Data>>,
                                check::Refuses<
                                    check::need::Sequence,
                                    check::Followed<check::Data>,
                                >,
                            >,
                        >,
                    );
                    #[warn(
                        unused_results,
                        reason = "this also writes a field that is marked `#[serde(skip)]`\n--> builtins.tmpl:1:46\n1 | {{len .}} {{index . 0}} {{slice . 1}} {{html .}}\n  |                                              ^\nhelp: mark its type `#[data(serde)]`, or the field `#[data(skip)]`"
                    )] ask(data, 0, Is::<check::Exposes<check::Data>>);
                }
            }
            result
        })
}
