{
    use ::precast::__private as rt;
    static PROGRAM: rt::Program = rt::Program::new(
        &[
            rt::Source {
                name: "logic.tmpl",
                label: "logic.tmpl",
                text: "{{or . \"untitled\"}}\n",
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
                        rt::unit5::Unit,
                    >(
                    #[cfg_attr(debug_assertions, inline(always))]
                    |out| {
                        if out
                            .escaped(
                                "",
                                &('decided_1: {
                                    let operand = rt::Left(
                                        rt::erased_unless(&is_concrete, rt::Clone::clone(&data)),
                                    );
                                    if rt::truth(&operand) {
                                        break 'decided_1 operand;
                                    }
                                    rt::Right(&"untitled")
                                }),
                                rt::VERBATIM,
                                "\n",
                                (2, 17),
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
                        reason = "this also writes a field that is marked `#[serde(skip)]`\n--> logic.tmpl:1:3\n1 | {{or . \"untitled\"}}\n  |   ^^^^^^^^^^^^^^^\nhelp: mark its type `#[data(serde)]`, or the field `#[data(skip)]`"
                    )] ask(data, 0, Is::<check::Exposes<check::Data>>);
                }
            }
            result
        })
}
