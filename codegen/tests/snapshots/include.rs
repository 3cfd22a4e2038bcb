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
            sink.write(|out| {
                {
                    let value_1 = rt::capture(|out| {
                        {
                            out.escaped("", &data, rt::VERBATIM, "", (19, 20))?;
                        }
                        rt::Ok(())
                    })?;
                    out.result(
                        "",
                        helpers::__call_upper(&value_1),
                        rt::VERBATIM,
                        "\n",
                        (50, 55),
                    )?;
                }
                rt::Ok(())
            })
        })
}
