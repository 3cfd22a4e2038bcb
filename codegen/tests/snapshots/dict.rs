{
    use ::precast::__private as rt;
    static PROGRAM: rt::Program = rt::Program::new(
        &[
            rt::Source {
                name: "dict.tmpl",
                label: "dict.tmpl",
                text: "{{define \"row\"}}{{.item.Title}}{{end}}{{template \"row\" dict \"item\" .}}\n",
            },
        ],
        17,
        &[],
        rt::None,
    );
    type Member0NamedTitle = rt::Hashed<
        15722393318163439657,
        11092665853436539529,
        rt::X5<rt::X4<rt::X9<rt::X4<rt::XA<rt::X2<rt::X6<rt::XD>>>>>>>,
        rt::XB<rt::X5<rt::X2<rt::XA>>>,
        rt::X0,
    >;
    PROGRAM
        .compiled(|data, lent, sink| {
            let (data, context) = (rt::Readable::readable(data), lent.context);
            let result = {
                sink.write(|out| {
                    {
                        let item_1 = rt::Stored(&data);
                        {
                            out.result(
                                "",
                                Member0NamedTitle::find(
                                    &item_1,
                                    (),
                                    "Title",
                                    0u8,
                                    (23, 29),
                                ),
                                rt::VERBATIM,
                                "",
                                (23, 29),
                            )?;
                        }
                    }
                    out.text("\n")?;
                    rt::Ok(())
                })
            };
            if false {
                {
                    use rt::check;
                    type Member2 = check::Member<
                        check::Data,
                        rt::Hashed<
                            15722393318163439657,
                            11092665853436539529,
                            rt::X5<
                                rt::X4<rt::X9<rt::X4<rt::XA<rt::X2<rt::X6<rt::XD>>>>>>,
                            >,
                            rt::XB<rt::X5<rt::X2<rt::XA>>>,
                            rt::X0,
                        >,
                    >;
                    check::stop(0);
                    #[warn(
                        unused_results,
                        reason = "this type has no field or method `Title`\n--> dict.tmpl:1:24\n1 | {{define \"row\"}}{{.item.Title}}{{end}}{{template \"row\" dict \"item\" .}}\n  |                        ^^^^^^\ncalled from\n--> dict.tmpl:1:50\n1 | {{define \"row\"}}{{.item.Title}}{{end}}{{template \"row\" dict \"item\" .}}\n  |                                                  ^^^^^"
                    )] check::ask(&data, 0, check::Is::<Member2>);
                }
            }
            result
        })
}
