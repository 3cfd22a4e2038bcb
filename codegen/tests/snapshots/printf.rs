{
    use ::precast::__private as rt;
    static PROGRAM: rt::Program = rt::Program::new(
        &[
            rt::Source {
                name: "printf.tmpl",
                label: "printf.tmpl",
                text: "{{printf \"%-8s %5.1f\" \"mean\" .}} {{printf . 1}}\n",
            },
        ],
        34,
        &[],
        rt::None,
    );
    PROGRAM
        .compiled(|data, sink| {
            let data = rt::Readable::readable(data);
            sink.write(|out| {
                out.directive(
                    "",
                    &"mean",
                    const { &rt::Spec::plain("-8s") },
                    rt::VERBATIM,
                    "",
                    (2, 30),
                )?;
                out.directive(
                    " ",
                    &data,
                    const { &rt::Spec::plain("5.1f") },
                    rt::VERBATIM,
                    " ",
                    (2, 30),
                )?;
                out.format(
                    rt::printf,
                    &[rt::Any::new(rt::Clone::clone(&data)), rt::Any::new(1isize)],
                    rt::VERBATIM,
                    (35, 45),
                )?;
                out.text("\n")?;
                rt::Ok(())
            })
        })
}
