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
        .compiled(|data, sink| {
            let data = rt::Readable::readable(data);
            sink.write(|out| {
                {
                    let value_1 = rt::capture(|out| {
                        {
                            out.print("", &data, "", (19, 20))?;
                        }
                        rt::Ok(())
                    })?;
                    out.print(
                        "",
                        &rt::at(
                            helpers::__call_upper(
                                &rt::nil_as_missing([rt::any(&value_1)], &[0usize]),
                                &PROGRAM,
                            ),
                            (50, 55),
                        )?,
                        "\n",
                        (50, 55),
                    )?;
                }
                rt::Ok(())
            })
        })
}
