{
    use ::precast::__private as rt;
    static PROGRAM: rt::Program = rt::Program::new(
        &[
            rt::Source {
                name: "with.tmpl",
                label: "with.tmpl",
                text: "{{with .Owner}}{{.Name}}{{else}}nobody{{end}}\n",
            },
        ],
        23,
        &[],
        rt::None,
    );
    rt::members! {
        ::precast;
        GetOwnerAt7("Owner", 12002927925776846068, 13362706469355457364, 1) at (7, 13) else "`{Subject}` has no field or method `Owner`", "--> with.tmpl:1:8\n1 | {{{{with .Owner}}}}{{{{.Name}}}}{{{{else}}}}nobody{{{{end}}}}\n  |        ^^^^^^", "its members: {Members}";
        GetNameAt17("Name", 14176396743819860870, 17242504816204307558, 3) at (17, 22) else "`{Subject}` has no field or method `Name`", "--> with.tmpl:1:18\n1 | {{{{with .Owner}}}}{{{{.Name}}}}{{{{else}}}}nobody{{{{end}}}}\n  |                  ^^^^^", "its members: {Members}", "`range` and `with` move the dot; for the template's own data, write `$.Name`";
    }
    PROGRAM
        .compiled(|data, sink| {
            let data = rt::Readable::readable(data);
            sink.write(|out| {
                {
                    let dot_1 = GetOwnerAt7::get(&data)?;
                    if rt::truth(&dot_1) {
                        out.member(
                            "",
                            GetNameAt17::get(&dot_1),
                            rt::VERBATIM,
                            "",
                            (17, 22),
                        )?;
                    } else {
                        out.text("nobody")?;
                    }
                }
                out.text("\n")?;
                rt::Ok(())
            })
        })
}
