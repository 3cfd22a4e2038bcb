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
            sink.write(|out| {
                out.result(
                    "",
                    helpers::__call_upper(&rt::with_text(&data)),
                    rt::VERBATIM,
                    "\n",
                    (6, 11),
                )?;
                rt::Ok(())
            })
        })
}
