{
    use ::precast::__private as rt;
    static PROGRAM: rt::Program = rt::Program::new(
        &[
            rt::Source {
                name: "method.tmpl",
                label: "method.tmpl",
                text: "{{.Price 3 \"EUR\"}}\n",
            },
        ],
        17,
        &[],
        rt::None,
    );
    rt::members! {
        ::precast;
        GetPriceAt2("Price", 3393610910270210282, 17210346044276039754, 1) at (2, 8) else "`{Subject}` has no method `Price` that takes 2 arguments", "--> method.tmpl:1:3\n1 | {{{{.Price 3 \"EUR\"}}}}\n  |   ^^^^^^", "its members: {Members}";
    }
    PROGRAM
        .compiled(|data, sink| {
            let data = rt::Readable::readable(data);
            sink.write(|out| {
                {
                    let arguments_1 = [rt::untyped_int(3), rt::Any::new("EUR")];
                    out.member(
                        "",
                        GetPriceAt2::get((&data, &arguments_1)),
                        rt::VERBATIM,
                        "\n",
                        (2, 8),
                    )?;
                }
                rt::Ok(())
            })
        })
}
