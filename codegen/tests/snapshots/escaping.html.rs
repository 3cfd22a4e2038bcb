{
    use ::precast::__private as rt;
    static PROGRAM: rt::Program = rt::Program::new(
        &[
            rt::Source {
                name: "escaping.html.tmpl",
                label: "escaping.html.tmpl",
                text: "<a href=\"/find?q={{.}}\" onclick=\"show({{.}})\">{{.}}</a>\n",
            },
        ],
        89,
        &[],
        rt::None,
    );
    PROGRAM
        .compiled(|data, lent, sink| {
            let (data, context) = (rt::Readable::readable(data), lent.context);
            sink.run(|out| {
                if out
                    .escaped(
                        "<a href=\"/find?q=",
                        &data,
                        rt::URL_QUERY,
                        "\" onclick=\"show(",
                        (19, 20),
                    )
                {
                    return rt::STOP;
                }
                if out
                    .escaped(
                        "",
                        &data,
                        const {
                            &rt::Chain::new(
                                &[rt::Escaper::JsValue, rt::Escaper::Attribute],
                            )
                        },
                        ")\">",
                        (40, 41),
                    )
                {
                    return rt::STOP;
                }
                if out.escaped("", &data, rt::HTML, "</a>\n", (48, 49)) {
                    return rt::STOP;
                }
                rt::Ok(())
            })
        })
}
