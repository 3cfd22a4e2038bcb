{
    use ::precast::__private as rt;
    static PROGRAM: rt::Program = rt::Program::new(
        &[
            rt::Source {
                name: "function.tmpl",
                label: "function.tmpl",
                text: "{{. | upper}}\n",
            },
        ],
        17,
        &[],
        rt::None,
    );
    PROGRAM
        .compiled(|data, sink| {
            let data = rt::Readable::readable(data);
            sink.write(|out| {
                out.print(
                    "",
                    &rt::at(
                        helpers::__call_upper(
                            &rt::nil_as_missing(
                                [rt::Any::new(rt::Clone::clone(&data))],
                                &[0usize],
                            ),
                            &PROGRAM,
                        ),
                        (6, 11),
                    )?,
                    "\n",
                    (6, 11),
                )?;
                rt::Ok(())
            })
        })
}
