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
        .compiled(|data, lent, sink| {
            let (data, context) = (rt::Readable::readable(data), lent.context);
            let is_concrete = rt::Truth::proof(rt::is_concrete(&data));
            sink.run::<
                    rt::unit6::Unit,
                >(
                #[cfg_attr(debug_assertions, inline(always))]
                |out| {
                    if out
                        .result(
                            "",
                            helpers::__call_upper(&rt::with_text(&data)),
                            rt::VERBATIM,
                            "\n",
                            (6, 11),
                        )
                    {
                        return rt::STOP;
                    }
                    rt::Ok(())
                },
            )
        })
}
