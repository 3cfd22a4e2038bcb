{
    use ::precast::__private as rt;
    static PROGRAM: rt::Program = rt::Program::new(
        &[
            rt::Source {
                name: "partial.tmpl",
                label: "partial.tmpl",
                text: "{{define \"item\"}}- {{.}}{{end}}{{range .}}{{template \"item\" .}}{{end}}\n",
            },
        ],
        19,
        &[],
        rt::None,
    );
    PROGRAM
        .compiled(|data, sink| {
            let data = rt::Readable::readable(data);
            sink.write(|out| {
                for (_, item_1) in rt::items(&data, (39, 40))? {
                    {
                        let data_3 = &item_1;
                        {
                            out.print("- ", &data_3, "", (21, 22))?;
                        }
                    }
                }
                out.text("\n")?;
                rt::Ok(())
            })
        })
}
