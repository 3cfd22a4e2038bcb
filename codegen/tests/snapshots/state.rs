{
    use ::precast::__private as rt;
    static PROGRAM: rt::Program = rt::Program::new(
        &[
            rt::Source {
                name: "state.tmpl",
                label: "state.tmpl",
                text: "{{t \"greeting\"}}\n",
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
            helpers::__needed_by_translate(lent.state);
            let state_of_translate_1 = helpers::__state_of_translate(context);
            sink.run::<
                    rt::unit4::Unit,
                >(
                #[cfg_attr(debug_assertions, inline(always))]
                |out| {
                    if out
                        .formatted(
                            "",
                            helpers::__call_translate(state_of_translate_1, "greeting"),
                            rt::VERBATIM,
                            "\n",
                            (2, 14),
                        )
                    {
                        return rt::STOP;
                    }
                    rt::Ok(())
                },
            )
        })
}
