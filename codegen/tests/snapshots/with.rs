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
    type Key0OfOwner = rt::Hashed<
        rt::XE<rt::XA<rt::XB<rt::X7<rt::X9<rt::X1<rt::X6<rt::X1>>>>>>>,
        rt::X8<rt::XE<rt::X5<rt::XD<rt::XE<rt::XC>>>>>,
    >;
    type Key1OfName = rt::Hashed<
        rt::XC<rt::X3<rt::X6<rt::XB<rt::XF<rt::XD<rt::XA<rt::X4>>>>>>>,
        rt::X0<rt::XA<rt::X2<rt::X7<rt::X8<rt::X9>>>>>,
    >;
    rt::members! {
        ::precast;
        {
            (message = "`{Subject}` has no field or method `Owner`", label = "in this template", note = "--> with.tmpl:1:8\n1 | {{{{with .Owner}}}}{{{{.Name}}}}{{{{else}}}}nobody{{{{end}}}}\n  |        ^^^^^^", note = "its members: {Members}")
            trait HasOwner<Output, Subject, Members> {
                fn get(self, site: rt::Site) -> Output;
            }
            impl<T: rt::Access<Key0OfOwner, O, S, M>, O, S, M> HasOwner<O, S, M> for T {
                #[inline]
                fn get(self, site: rt::Site) -> O {
                    T::access(self, ("Owner", 12002927925776846068, 13362706469355457364, 1), site)
                }
            }
            (message = "`{Subject}` has no field or method `Name`", label = "in this template", note = "--> with.tmpl:1:18\n1 | {{{{with .Owner}}}}{{{{.Name}}}}{{{{else}}}}nobody{{{{end}}}}\n  |                  ^^^^^", note = "its members: {Members}", note = "`range` and `with` move the dot; the template's own data is `$`")
            trait HasName<Output, Subject, Members> {
                fn get(self, site: rt::Site) -> Output;
            }
            impl<T: rt::Access<Key1OfName, O, S, M>, O, S, M> HasName<O, S, M> for T {
                #[inline]
                fn get(self, site: rt::Site) -> O {
                    T::access(self, ("Name", 14176396743819860870, 17242504816204307558, 3), site)
                }
            }
        }
    }
    PROGRAM
        .compiled(|data, lent, sink| {
            let (data, context) = (rt::Readable::readable(data), lent.context);
            let result = {
                sink.run(|out| {
                    {
                        let dot_1 = HasOwner::get(&data, (7, 13))?;
                        if rt::truth(&dot_1) {
                            if out
                                .result(
                                    "",
                                    HasName::get(&dot_1, (17, 22)),
                                    rt::VERBATIM,
                                    "",
                                    (17, 22),
                                )
                            {
                                return rt::STOP;
                            }
                        } else {
                            if out.text("nobody") {
                                return rt::STOP;
                            }
                        }
                    }
                    if out.text("\n") {
                        return rt::STOP;
                    }
                    rt::Ok(())
                })
            };
            if false {
                {
                    use rt::check;
                    let data = check::Subject::of(&data);
                    check::stop(0);
                    #[warn(
                        unused_results,
                        reason = "this type has no field or method `Owner`\n--> with.tmpl:1:8\n1 | {{with .Owner}}{{.Name}}{{else}}nobody{{end}}\n  |        ^^^^^^"
                    )] check::ask(data, 0, check::Is::<check::Member<Key0OfOwner>>);
                    #[warn(
                        unused_results,
                        reason = "this type has no field or method `Name`\n--> with.tmpl:1:18\n1 | {{with .Owner}}{{.Name}}{{else}}nobody{{end}}\n  |                  ^^^^^"
                    )]
                    check::ask(
                        data,
                        0,
                        check::Is::<
                            check::Member<Key1OfName, check::Member<Key0OfOwner>>,
                        >,
                    );
                }
            }
            result
        })
}
