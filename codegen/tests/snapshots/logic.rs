{
    use ::precast::__private as rt;
    static PROGRAM: rt::Program = rt::Program::new(
        &[
            rt::Source {
                name: "logic.tmpl",
                label: "logic.tmpl",
                text: "{{or . \"untitled\"}}\n",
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
                out.escaped(
                    "",
                    &('decided_1: {
                        let operand = rt::Left(rt::Clone::clone(&data));
                        if rt::truth(&operand) {
                            break 'decided_1 operand;
                        }
                        rt::Right(&"untitled")
                    }),
                    rt::VERBATIM,
                    "\n",
                    (2, 17),
                )?;
                rt::Ok(())
            })
        })
}
