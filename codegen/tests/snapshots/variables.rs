{
    #[allow(clippy::useless_let_if_seq)]
    {
        use ::precast::__private as rt;
        static PROGRAM: rt::Program = rt::Program::new(
            &[
                rt::Source {
                    name: "variables.tmpl",
                    label: "variables.tmpl",
                    text: "{{$first := .}}{{$last := \"\"}}{{range $first}}{{$last = .}}{{end}}{{$last}}\n",
                },
            ],
            17,
            &[],
            rt::None,
        );
        PROGRAM
            .compiled(|data, lent, sink| {
                let (data, context) = (rt::Readable::readable(data), lent.context);
                let is_concrete = rt::Truth::proof(rt::is_concrete(&data));
                let result = {
                    sink.run::<
                            rt::unit3::Unit,
                        >(
                        #[cfg_attr(debug_assertions, inline(always))]
                        |out| {
                            let mut last_1 = rt::Right(rt::Any::new(""));
                            for (_, item_2) in rt::items(&data, (38, 44))? {
                                let item_2 = rt::IntoHandle::into_handle(item_2);
                                last_1 = rt::Left(
                                    rt::erased_unless(&is_concrete, rt::Clone::clone(&item_2)),
                                );
                            }
                            if out
                                .escaped(
                                    "",
                                    &rt::Clone::clone(&last_1),
                                    rt::VERBATIM,
                                    "\n",
                                    (68, 73),
                                )
                            {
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
                            reason = "what `range` walks must be a list, a map, an integer or an iterator\n--> variables.tmpl:1:39\n1 | {{$first := .}}{{$last := \"\"}}{{range $first}}{{$last = .}}{{end}}{{$last}}\n  |                                       ^^^^^^"
                        )]
                        ask(
                            data,
                            0,
                            Is::<check::Unfit<check::need::Range, check::Data>>,
                        );
                        #[warn(
                            unused_results,
                            reason = "this also writes a field that is marked `#[serde(skip)]`\n--> variables.tmpl:1:69\n1 | {{$first := .}}{{$last := \"\"}}{{range $first}}{{$last = .}}{{end}}{{$last}}\n  |                                                                     ^^^^^\nhelp: mark its type `#[data(serde)]`, or the field `#[data(skip)]`"
                        )] ask(data, 0, Is::<check::Exposes<check::Item<check::Data>>>);
                    }
                }
                result
            })
    }
}
