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
        .compiled(|data, sink| {
            let data = rt::Readable::readable(data);
            sink.write(|out| {
                out.print(
                    "",
                    &('decided_1: {
                        let operand = rt::Any::new(rt::Clone::clone(&data));
                        if rt::truth(&operand) {
                            break 'decided_1 operand;
                        }
                        rt::Any::new("untitled")
                    }),
                    "\n",
                    (2, 17),
                )?;
                rt::Ok(())
            })
        })
}
