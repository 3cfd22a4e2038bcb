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
    type Key0OfCount = rt::Hashed<
        rt::XA<rt::XF<rt::X0<rt::X4<rt::XC<rt::X9<rt::X5<rt::XF>>>>>>>,
        rt::X0<rt::X2<rt::XD<rt::X3<rt::XB<rt::X2>>>>>,
    >;
    type Key1OfMaterial = rt::Hashed<
        rt::X8<rt::X8<rt::X4<rt::X1<rt::XE<rt::X5<rt::XA<rt::X9>>>>>>>,
        rt::X0<rt::X5<rt::XB<rt::X1<rt::XF<rt::X1>>>>>,
    >;
    type Key2OfName = rt::Hashed<
        rt::XC<rt::X3<rt::X6<rt::XB<rt::XF<rt::XD<rt::XA<rt::X4>>>>>>>,
        rt::X0<rt::XA<rt::X2<rt::X7<rt::X8<rt::X9>>>>>,
    >;
    rt::members! {
        ::precast;
        {
            (message = "`{Subject}` has no field or method `Count`", label = "in this template", note = "--> members.tmpl:1:3\n1 | {{{{.Count}}}} items are made of {{{{.Material.Name}}}}\n  |   ^^^^^^", note = "its members: {Members}")
            trait HasCount<Output, Subject, Members> {
                fn get(self, site: rt::Site) -> Output;
            }
            impl<T: rt::Access<Key0OfCount, O, S, M>, O, S, M> HasCount<O, S, M> for T {
                #[inline]
                fn get(self, site: rt::Site) -> O {
                    T::access(self, ("Count", 12818901015042040436, 8189173550315140308, 1), site)
                }
            }
            (message = "`{Subject}` has no field or method `Material`", label = "in this template", note = "--> members.tmpl:1:32\n1 | {{{{.Count}}}} items are made of {{{{.Material.Name}}}}\n  |                                ^^^^^^^^^", note = "its members: {Members}")
            trait HasMaterial<Output, Subject, Members> {
                fn get(self, site: rt::Site) -> Output;
            }
            impl<T: rt::Access<Key1OfMaterial, O, S, M>, O, S, M> HasMaterial<O, S, M> for T {
                #[inline]
                fn get(self, site: rt::Site) -> O {
                    T::access(self, ("Material", 175488002581160416, 12798265388312005056, 1), site)
                }
            }
            (message = "`{Subject}` has no field or method `Name`", label = "in this template", note = "--> members.tmpl:1:41\n1 | {{{{.Count}}}} items are made of {{{{.Material.Name}}}}\n  |                                         ^^^^^", note = "its members: {Members}")
            trait HasName<Output, Subject, Members> {
                fn get(self, site: rt::Site) -> Output;
            }
            impl<T: rt::Access<Key2OfName, O, S, M>, O, S, M> HasName<O, S, M> for T {
                #[inline]
                fn get(self, site: rt::Site) -> O {
                    T::access(self, ("Name", 14176396743819860870, 17242504816204307558, 0), site)
                }
            }
        }
    }
    PROGRAM
        .compiled(|data, lent, sink| {
            let (data, context) = (rt::Readable::readable(data), lent.context);
            let result = {
                sink.run(|out| {
                    if out
                        .result(
                            "",
                            HasCount::get(&data, (2, 8)),
                            rt::VERBATIM,
                            " items are made of ",
                            (2, 8),
                        )
                    {
                        return rt::STOP;
                    }
                    {
                        let material_1 = HasMaterial::get(&data, (31, 40))?;
                        if out
                            .result(
                                "",
                                HasName::get(&material_1, (40, 45)),
                                rt::VERBATIM,
                                "\n",
                                (40, 45),
                            )
                        {
                            return rt::STOP;
                        }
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
                        reason = "this type has no field or method `Count`\n--> members.tmpl:1:3\n1 | {{.Count}} items are made of {{.Material.Name}}\n  |   ^^^^^^"
                    )] check::ask(data, 0, check::Is::<check::Member<Key0OfCount>>);
                    #[warn(
                        unused_results,
                        reason = "this type has no field or method `Material`\n--> members.tmpl:1:32\n1 | {{.Count}} items are made of {{.Material.Name}}\n  |                                ^^^^^^^^^"
                    )] check::ask(data, 0, check::Is::<check::Member<Key1OfMaterial>>);
                    #[warn(
                        unused_results,
                        reason = "this type has no field or method `Name`\n--> members.tmpl:1:41\n1 | {{.Count}} items are made of {{.Material.Name}}\n  |                                         ^^^^^"
                    )]
                    check::ask(
                        data,
                        0,
                        check::Is::<
                            check::Member<Key2OfName, check::Member<Key1OfMaterial>>,
                        >,
                    );
                }
            }
            result
        })
}
