{
    use ::precast::__private as rt;
    static PROGRAM: rt::Program = rt::Program::new(
        &[
            rt::Source {
                name: "builtins.tmpl",
                label: "builtins.tmpl",
                text: "{{len .}} {{index . 0}} {{slice . 1}} {{html .}}\n",
            },
        ],
        68,
        &[],
        rt::None,
    );
    PROGRAM
        .compiled(|data, sink| {
            let data = rt::Readable::readable(data);
            sink.write(|out| {
                out.print("", &rt::len(&data, (2, 7))?, " ", (2, 7))?;
                out.print(
                    "",
                    &rt::index(&data, &rt::any(&0isize), (12, 21))?,
                    " ",
                    (12, 21),
                )?;
                out.print(
                    "",
                    &rt::slice(
                        &[rt::Any::new(rt::Clone::clone(&data)), rt::Any::new(1isize)],
                        (26, 35),
                    )?,
                    " ",
                    (26, 35),
                )?;
                out.format(
                    rt::html,
                    &[rt::Any::new(rt::Clone::clone(&data))],
                    rt::VERBATIM,
                    (40, 46),
                )?;
                out.text("\n")?;
                rt::Ok(())
            })
        })
}
