{
    use ::precast::__private as rt;
    static PROGRAM: rt::Program = rt::Program::new(
        &[
            rt::Source {
                name: "if.tmpl",
                label: "if.tmpl",
                text: "{{if and .Sold (not .Hidden)}}sold{{else if gt .Count 3}}many{{else}}few{{end}}\n",
            },
        ],
        12,
        &[],
        rt::None,
    );
    rt::members! {
        ::precast;
        GetSoldAt9("Sold", 6933512735292254815, 9999902282653523519, 1) at (9, 14) else "`{Subject}` has no field or method `Sold`", "--> if.tmpl:1:10\n1 | {{{{if and .Sold (not .Hidden)}}}}sold{{{{else if gt .Count 3}}}}many{{{{else}}}}few{{{{end}}}}\n  |          ^^^^^", "its members: {Members}";
        GetHiddenAt20("Hidden", 11529431508713810105, 9829273256623791001, 1) at (20, 27) else "`{Subject}` has no field or method `Hidden`", "--> if.tmpl:1:21\n1 | {{{{if and .Sold (not .Hidden)}}}}sold{{{{else if gt .Count 3}}}}many{{{{else}}}}few{{{{end}}}}\n  |                     ^^^^^^^", "its members: {Members}";
        GetCountAt47("Count", 12818901015042040436, 8189173550315140308, 1) at (47, 53) else "`{Subject}` has no field or method `Count`", "--> if.tmpl:1:48\n1 | {{{{if and .Sold (not .Hidden)}}}}sold{{{{else if gt .Count 3}}}}many{{{{else}}}}few{{{{end}}}}\n  |                                                ^^^^^^", "its members: {Members}";
    }
    PROGRAM
        .compiled(|data, sink| {
            let data = rt::Readable::readable(data);
            sink.write(|out| {
                if rt::truth(&GetSoldAt9::get(&data)?)
                    && !(rt::truth(&GetHiddenAt20::get(&data)?))
                {
                    out.text("sold")?;
                } else if {
                    let count_1 = GetCountAt47::get(&data)?;
                    rt::gt(&count_1, &3isize, (44, 55))?
                } {
                    out.text("many")?;
                } else {
                    out.text("few")?;
                }
                out.text("\n")?;
                rt::Ok(())
            })
        })
}
