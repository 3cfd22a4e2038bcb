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
            sink.run(|out| {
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
            })
        })
}
