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
        )
        .of_html();
    PROGRAM
        .compiled(|data, lent, sink| {
            let (data, context) = (rt::Readable::readable(data), lent.context);
            let result = {
                sink.run::<
                        rt::unit0::Unit,
                    >(
                    #[cfg_attr(debug_assertions, inline(always))]
                    |out| {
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
                    },
                )
            };
            if false {
                {
                    use rt::check::{self, Is, Member, Unless, ask};
                    check::stop(0);
                    let data = check::subject(&data);
                    #[warn(
                        unused_results,
                        reason = "this also writes a field that is marked `#[serde(skip)]`\n--> escaping.html.tmpl:1:20\n1 | <a href=\"/find?q={{.}}\" onclick=\"show({{.}})\">{{.}}</a>\n  |                    ^\nhelp: mark its type `#[data(serde)]`, or the field `#[data(skip)]`"
                    )] ask(data, 0, Is::<check::Exposes<check::Data>>);
                }
            }
            result
        })
}
