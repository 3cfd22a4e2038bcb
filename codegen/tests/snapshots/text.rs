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
        .compiled(|data, sink| {
            let data = rt::Readable::readable(data);
            sink.write(|out| {
                out.text("Hello, world!\n")?;
                rt::Ok(())
            })
        })
}
