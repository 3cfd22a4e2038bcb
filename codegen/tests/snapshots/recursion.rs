{
    use ::precast::__private as rt;
    static PROGRAM: rt::Program = rt::Program::new(
        &[
            rt::Source {
                name: "recursion.tmpl",
                label: "recursion.tmpl",
                text: "{{define \"tree\"}}({{range .}}{{template \"tree\" .}}{{end}}){{end}}{{template \"tree\" .}}\n",
            },
        ],
        3,
        &[],
        rt::None,
    );
    fn template_tree_3(data_4: rt::Any<'_>, sink: &mut rt::Sink<'_>) -> rt::Result<()> {
        sink.write(|out| {
            out.text("(")?;
            for (_, item_5) in rt::items(&data_4, (26, 27))? {
                rt::invoke(
                    out,
                    (40, 46),
                    |sink| template_tree_3(rt::Clone::clone(&item_5), sink),
                )?;
            }
            out.text(")")?;
            rt::Ok(())
        })
    }
    PROGRAM
        .compiled(|data, sink| {
            let data = rt::Readable::readable(data);
            sink.write(|out| {
                {
                    out.text("(")?;
                    for (_, item_1) in rt::items(&data, (26, 27))? {
                        rt::invoke(
                            out,
                            (40, 46),
                            |sink| template_tree_3(rt::any(&item_1), sink),
                        )?;
                    }
                    out.text(")")?;
                }
                out.text("\n")?;
                rt::Ok(())
            })
        })
}
