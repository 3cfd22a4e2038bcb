{
    use ::precast::__private as rt;
    static PROGRAM: rt::Program = rt::Program::new(
        &[
            rt::Source {
                name: "members.tmpl",
                label: "members.tmpl",
                text: "{{.Count}} items are made of {{.Material.Name}}\n",
            },
        ],
        52,
        &[],
        rt::None,
    );
    rt::members! {
        ::precast;
        GetCountAt2("Count", 12818901015042040436, 8189173550315140308, 1) at (2, 8) else "`{Subject}` has no field or method `Count`", "--> members.tmpl:1:3\n1 | {{{{.Count}}}} items are made of {{{{.Material.Name}}}}\n  |   ^^^^^^", "its members: {Members}";
        GetMaterialAt31("Material", 175488002581160416, 12798265388312005056, 1) at (31, 40) else "`{Subject}` has no field or method `Material`", "--> members.tmpl:1:32\n1 | {{{{.Count}}}} items are made of {{{{.Material.Name}}}}\n  |                                ^^^^^^^^^", "its members: {Members}";
        GetNameAt40("Name", 14176396743819860870, 17242504816204307558, 0) at (40, 45) else "`{Subject}` has no field or method `Name`", "--> members.tmpl:1:41\n1 | {{{{.Count}}}} items are made of {{{{.Material.Name}}}}\n  |                                         ^^^^^", "its members: {Members}";
    }
    PROGRAM
        .compiled(|data, sink| {
            let data = rt::Readable::readable(data);
            sink.write(|out| {
                out.member(
                    "",
                    GetCountAt2::get(&data),
                    rt::VERBATIM,
                    " items are made of ",
                    (2, 8),
                )?;
                {
                    let material_1 = GetMaterialAt31::get(&data)?;
                    out.member(
                        "",
                        GetNameAt40::get(&material_1),
                        rt::VERBATIM,
                        "\n",
                        (40, 45),
                    )?;
                }
                rt::Ok(())
            })
        })
}
