{
    use ::precast::__private as rt;
    static PROGRAM: rt::Program = rt::Program::new(
        &[
            rt::Source {
                name: "include.tmpl",
                label: "include.tmpl",
                text: "{{define \"name\"}}{{.}}{{end}}{{include \"name\" . | upper}}\n",
            },
        ],
        33,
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
                        {
                            let value_1 = rt::capture(|out| {
                                {
                                    if out.escaped("", &data, rt::VERBATIM, "", (19, 20)) {
                                        return rt::STOP;
                                    }
                                }
                                rt::Ok(())
                            })?;
                            if out
                                .result(
                                    "",
                                    helpers::__call_upper(&value_1),
                                    rt::VERBATIM,
                                    "\n",
                                    (50, 55),
                                )
                            {
                                return rt::STOP;
                            }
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
                        reason = "this also writes a field that is marked `#[serde(skip)]`\n--> include.tmpl:1:20\n1 | {{define \"name\"}}{{.}}{{end}}{{include \"name\" . | upper}}\n  |                    ^\ncalled from\n--> include.tmpl:1:40\n1 | {{define \"name\"}}{{.}}{{end}}{{include \"name\" . | upper}}\n  |                                        ^^^^^^\nhelp: mark its type `#[data(serde)]`, or the field `#[data(skip)]`"
                    )] ask(data, 0, Is::<check::Exposes<check::Data>>);
                }
            }
            result
        })
}
