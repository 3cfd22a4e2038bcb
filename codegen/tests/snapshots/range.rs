{
    #[allow(clippy::needless_continue)]
    {
        use ::precast::__private as rt;
        static PROGRAM: rt::Program = rt::Program::new(
            &[
                rt::Source {
                    name: "range.tmpl",
                    label: "range.tmpl",
                    text: "{{range $i, $row := .}}{{if $row}}{{continue}}{{end}}{{$i}}{{break}}{{else}}none{{end}}\n",
                },
            ],
            21,
            &[],
            rt::None,
        );
        PROGRAM
            .compiled(|data, sink| {
                let data = rt::Readable::readable(data);
                sink.write(|out| {
                    let mut empty_4 = true;
                    'range_3: for (key_1, item_2) in rt::entries(&data, (20, 21))? {
                        empty_4 = false;
                        if rt::truth(&item_2) {
                            continue 'range_3;
                        }
                        out.print("", &key_1, "", (55, 57))?;
                        break 'range_3;
                    }
                    if empty_4 {
                        out.text("none")?;
                    }
                    out.text("\n")?;
                    rt::Ok(())
                })
            })
    }
}
