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
    type Key0OfTitle = rt::Hashed<
        (rt::x5::X4, rt::x9::X4, rt::xa::X2, rt::x6::XD),
        (rt::xb::X5, rt::x2::XA, rt::x1::XC),
    >;
    PROGRAM
        .compiled(|data, lent, sink| {
            let (data, context) = (rt::Readable::readable(data), lent.context);
            let is_concrete = rt::Truth::proof(rt::is_concrete(&data));
            let result = {
                sink.run::<
                        rt::unit5::Unit,
                    >(
                    #[cfg_attr(debug_assertions, inline(always))]
                    |out| {
                        {
                            let item_1 = rt::erased_unless(
                                &is_concrete,
                                rt::Stored(&data),
                            );
                            {
                                if out
                                    .result(
                                        "",
                                        Key0OfTitle::find(
                                            &item_1,
                                            (),
                                            ("Title", 15722393318163439657, 11092665853436539529, 0),
                                            (23, 29),
                                        ),
                                        rt::VERBATIM,
                                        "",
                                        (23, 29),
                                    )
                                {
                                    return rt::STOP;
                                }
                            }
                        }
                        if out.text("\n") {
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
                        reason = "this type has no field or method `Title`\n--> dict.tmpl:1:24\n1 | {{define \"row\"}}{{.item.Title}}{{end}}{{template \"row\" dict \"item\" .}}\n  |                        ^^^^^^\ncalled from\n--> dict.tmpl:1:50\n1 | {{define \"row\"}}{{.item.Title}}{{end}}{{template \"row\" dict \"item\" .}}\n  |                                                  ^^^^^"
                    )] ask(data, 0, Is::<Member<Key0OfTitle>>);
                    #[warn(
                        unused_results,
                        reason = "this also writes a field that is marked `#[serde(skip)]`\n--> dict.tmpl:1:24\n1 | {{define \"row\"}}{{.item.Title}}{{end}}{{template \"row\" dict \"item\" .}}\n  |                        ^^^^^^\ncalled from\n--> dict.tmpl:1:50\n1 | {{define \"row\"}}{{.item.Title}}{{end}}{{template \"row\" dict \"item\" .}}\n  |                                                  ^^^^^\nhelp: mark its type `#[data(serde)]`, or the field `#[data(skip)]`"
                    )] ask(data, 0, Is::<check::Exposes<Member<Key0OfTitle>>>);
                }
            }
            result
        })
}
