{
    use ::precast::__private as rt;
    static PROGRAM: rt::Program = rt::Program::new(
        &[
            rt::Source {
                name: "text.tmpl",
                label: "text.tmpl",
                text: "Hello, {{/* the texts are joined */}}world {{- \"!\"}}\n",
            },
        ],
        14,
        &[],
        rt::None,
    );
    PROGRAM
        .compiled(|data, lent, sink| {
            let (data, context) = (rt::Readable::readable(data), lent.context);
            sink.run::<
                    rt::unit7::Unit,
                >(
                #[cfg_attr(debug_assertions, inline(always))]
                |out| {
                    if out.text("Hello, world!\n") {
                        return rt::STOP;
                    }
                    rt::Ok(())
                },
            )
        })
}
