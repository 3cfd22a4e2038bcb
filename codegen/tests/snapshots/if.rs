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
    type Member0NamedSold = rt::Hashed<
        6933512735292254815,
        9999902282653523519,
        rt::X7<rt::X4<rt::X3<rt::X2<rt::X5<rt::X8<rt::X0<rt::X9>>>>>>>,
        rt::XB<rt::X1<rt::X4<rt::X9>>>,
        rt::X0,
    >;
    type Member1NamedHidden = rt::Hashed<
        11529431508713810105,
        9829273256623791001,
        rt::X6<rt::X6<rt::XC<rt::XE<rt::X5<rt::X1<rt::X3<rt::X8>>>>>>>,
        rt::XB<rt::X6<rt::XC<rt::X4>>>,
        rt::X0,
    >;
    type Member2NamedCount = rt::Hashed<
        12818901015042040436,
        8189173550315140308,
        rt::XA<rt::XF<rt::X0<rt::X4<rt::XC<rt::X9<rt::X5<rt::XF>>>>>>>,
        rt::X0<rt::X2<rt::XD<rt::X3>>>,
        rt::X0,
    >;
    rt::members! {
        ::precast;
        {
            (message = "`{Subject}` has no field or method `Sold`", label = "in this template", note = "--> if.tmpl:1:10\n1 | {{{{if and .Sold (not .Hidden)}}}}sold{{{{else if gt .Count 3}}}}many{{{{else}}}}few{{{{end}}}}\n  |          ^^^^^", note = "its members: {Members}")
            trait HasSold<Output, Subject, Members> {
                fn get(self, site: rt::Site) -> Output;
            }
            impl<T: rt::Access<Member0NamedSold, O, S, M>, O, S, M> HasSold<O, S, M> for T {
                #[inline]
                fn get(self, site: rt::Site) -> O {
                    T::access(self, "Sold", 1, site)
                }
            }
            (message = "`{Subject}` has no field or method `Hidden`", label = "in this template", note = "--> if.tmpl:1:21\n1 | {{{{if and .Sold (not .Hidden)}}}}sold{{{{else if gt .Count 3}}}}many{{{{else}}}}few{{{{end}}}}\n  |                     ^^^^^^^", note = "its members: {Members}")
            trait HasHidden<Output, Subject, Members> {
                fn get(self, site: rt::Site) -> Output;
            }
            impl<T: rt::Access<Member1NamedHidden, O, S, M>, O, S, M> HasHidden<O, S, M> for T {
                #[inline]
                fn get(self, site: rt::Site) -> O {
                    T::access(self, "Hidden", 1, site)
                }
            }
            (message = "`{Subject}` has no field or method `Count`", label = "in this template", note = "--> if.tmpl:1:48\n1 | {{{{if and .Sold (not .Hidden)}}}}sold{{{{else if gt .Count 3}}}}many{{{{else}}}}few{{{{end}}}}\n  |                                                ^^^^^^", note = "its members: {Members}")
            trait HasCount<Output, Subject, Members> {
                fn get(self, site: rt::Site) -> Output;
            }
            impl<T: rt::Access<Member2NamedCount, O, S, M>, O, S, M> HasCount<O, S, M> for T {
                #[inline]
                fn get(self, site: rt::Site) -> O {
                    T::access(self, "Count", 1, site)
                }
            }
        }
    }
    PROGRAM
        .compiled(|data, lent, sink| {
            let (data, context) = (rt::Readable::readable(data), lent.context);
            let result = {
                sink.write(|out| {
                    if rt::truth(&HasSold::get(&data, (9, 14))?)
                        && !(rt::truth(&HasHidden::get(&data, (20, 27))?))
                    {
                        out.text("sold")?;
                    } else if {
                        let count_1 = HasCount::get(&data, (47, 53))?;
                        rt::gt(&count_1, &3isize, (44, 55))?
                    } {
                        out.text("many")?;
                    } else {
                        out.text("few")?;
                    }
                    out.text("\n")?;
                    rt::Ok(())
                })
            };
            if false {
                {
                    use rt::check;
                    type Member1 = check::Member<
                        check::Data,
                        rt::Hashed<
                            6933512735292254815,
                            9999902282653523519,
                            rt::X7<
                                rt::X4<rt::X3<rt::X2<rt::X5<rt::X8<rt::X0<rt::X9>>>>>>,
                            >,
                            rt::XB<rt::X1<rt::X4<rt::X9>>>,
                            rt::X0,
                        >,
                    >;
                    type Member2 = check::Member<
                        check::Data,
                        rt::Hashed<
                            11529431508713810105,
                            9829273256623791001,
                            rt::X6<
                                rt::X6<rt::XC<rt::XE<rt::X5<rt::X1<rt::X3<rt::X8>>>>>>,
                            >,
                            rt::XB<rt::X6<rt::XC<rt::X4>>>,
                            rt::X0,
                        >,
                    >;
                    type Member3 = check::Member<
                        check::Data,
                        rt::Hashed<
                            12818901015042040436,
                            8189173550315140308,
                            rt::XA<
                                rt::XF<rt::X0<rt::X4<rt::XC<rt::X9<rt::X5<rt::XF>>>>>>,
                            >,
                            rt::X0<rt::X2<rt::XD<rt::X3>>>,
                            rt::X0,
                        >,
                    >;
                    check::stop(0);
                    #[warn(
                        unused_results,
                        reason = "this type has no field or method `Sold`\n--> if.tmpl:1:10\n1 | {{if and .Sold (not .Hidden)}}sold{{else if gt .Count 3}}many{{else}}few{{end}}\n  |          ^^^^^"
                    )] check::ask(&data, 0, check::Is::<Member1>);
                    #[warn(
                        unused_results,
                        reason = "this type has no field or method `Hidden`\n--> if.tmpl:1:21\n1 | {{if and .Sold (not .Hidden)}}sold{{else if gt .Count 3}}many{{else}}few{{end}}\n  |                     ^^^^^^^"
                    )] check::ask(&data, 0, check::Is::<Member2>);
                    #[warn(
                        unused_results,
                        reason = "this type has no field or method `Count`\n--> if.tmpl:1:48\n1 | {{if and .Sold (not .Hidden)}}sold{{else if gt .Count 3}}many{{else}}few{{end}}\n  |                                                ^^^^^^"
                    )] check::ask(&data, 0, check::Is::<Member3>);
                    #[warn(
                        unused_results,
                        reason = "argument 1 of `gt` must be a number or a string\n--> if.tmpl:1:48\n1 | {{if and .Sold (not .Hidden)}}sold{{else if gt .Count 3}}many{{else}}few{{end}}\n  |                                                ^^^^^^"
                    )]
                    check::ask(
                        &data,
                        0,
                        check::Is::<
                            check::With<
                                check::Refuses<check::need::Ordered, Member3>,
                                check::WrongType<Member3>,
                            >,
                        >,
                    );
                    #[warn(
                        unused_results,
                        reason = "`gt` cannot compare this type with an integer\n--> if.tmpl:1:45\n1 | {{if and .Sold (not .Hidden)}}sold{{else if gt .Count 3}}many{{else}}few{{end}}\n  |                                             ^^^^^^^^^^^"
                    )]
                    check::ask(
                        &data,
                        0,
                        check::Is::<
                            check::And<
                                check::With<
                                    check::Refuses<check::need::EqualToInteger, Member3>,
                                    check::Incomparable<
                                        Member3,
                                        check::Exactly<::core::primitive::isize>,
                                    >,
                                >,
                                check::Passes<check::Refuses<check::need::Ordered, Member3>>,
                            >,
                        >,
                    );
                }
            }
            result
        })
}
