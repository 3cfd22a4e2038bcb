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
            if false {
                type Probe0 = rt::check::Data;
                type Probe2 = rt::check::Member<
                    Probe0,
                    rt::Hashed<
                        15722393318163439657,
                        11092665853436539529,
                        rt::X5<rt::X4<rt::X9<rt::X4<rt::XA<rt::X2<rt::X6<rt::XD>>>>>>>,
                        rt::XB<rt::X5<rt::X2<rt::XA>>>,
                        rt::X0,
                    >,
                >;
                type Probe3 = rt::check::Followed<Probe0>;
                #[warn(
                    unused_results,
                    reason = "this type has no field or method `Title`\n--> dict.tmpl:1:24\n1 | {{define \"row\"}}{{.item.Title}}{{end}}{{template \"row\" dict \"item\" .}}\n  |                        ^^^^^^\ncalled from\n--> dict.tmpl:1:50\n1 | {{define \"row\"}}{{.item.Title}}{{end}}{{template \"row\" dict \"item\" .}}\n  |                                                  ^^^^^"
                )]
                rt::check::ask::<
                    Probe2,
                    rt::check::NoSuchMember<Probe3>,
                    _,
                    _,
                >(&data, 0);
            }
            sink.write(|out| {
                {
                    let item_1 = rt::Stored(&data);
                    {
                        out.result(
                            "",
                            Member0NamedTitle::find(&item_1, (), "Title", 0u8, (23, 29)),
                            rt::VERBATIM,
                            "",
                            (23, 29),
                        )?;
                    }
                }
                out.text("\n")?;
                rt::Ok(())
            })
        })
}
