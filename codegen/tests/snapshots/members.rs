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
    type Member0NamedCount = rt::Hashed<
        12818901015042040436,
        8189173550315140308,
        rt::XA<rt::XF<rt::X0<rt::X4<rt::XC<rt::X9<rt::X5<rt::XF>>>>>>>,
        rt::X0<rt::X2<rt::XD<rt::X3>>>,
        rt::X0,
    >;
    type Member1NamedMaterial = rt::Hashed<
        175488002581160416,
        12798265388312005056,
        rt::X8<rt::X8<rt::X4<rt::X1<rt::XE<rt::X5<rt::XA<rt::X9>>>>>>>,
        rt::X0<rt::X5<rt::XB<rt::X1>>>,
        rt::X0,
    >;
    type Member2NamedName = rt::Hashed<
        14176396743819860870,
        17242504816204307558,
        rt::XC<rt::X3<rt::X6<rt::XB<rt::XF<rt::XD<rt::XA<rt::X4>>>>>>>,
        rt::X0<rt::XA<rt::X2<rt::X7>>>,
        rt::X0,
    >;
    rt::members! {
        ::precast;
        {
            (message = "`{Subject}` has no field or method `Count`", label = "in this template", note = "--> members.tmpl:1:3\n1 | {{{{.Count}}}} items are made of {{{{.Material.Name}}}}\n  |   ^^^^^^", note = "its members: {Members}")
            trait HasCount<Output, Subject, Members> {
                fn get(self, site: rt::Site) -> Output;
            }
            impl<T: rt::Access<Member0NamedCount, O, S, M>, O, S, M> HasCount<O, S, M> for T {
                #[inline]
                fn get(self, site: rt::Site) -> O {
                    T::access(self, "Count", 1, site)
                }
            }
            (message = "`{Subject}` has no field or method `Material`", label = "in this template", note = "--> members.tmpl:1:32\n1 | {{{{.Count}}}} items are made of {{{{.Material.Name}}}}\n  |                                ^^^^^^^^^", note = "its members: {Members}")
            trait HasMaterial<Output, Subject, Members> {
                fn get(self, site: rt::Site) -> Output;
            }
            impl<T: rt::Access<Member1NamedMaterial, O, S, M>, O, S, M> HasMaterial<O, S, M> for T {
                #[inline]
                fn get(self, site: rt::Site) -> O {
                    T::access(self, "Material", 1, site)
                }
            }
            (message = "`{Subject}` has no field or method `Name`", label = "in this template", note = "--> members.tmpl:1:41\n1 | {{{{.Count}}}} items are made of {{{{.Material.Name}}}}\n  |                                         ^^^^^", note = "its members: {Members}")
            trait HasName<Output, Subject, Members> {
                fn get(self, site: rt::Site) -> Output;
            }
            impl<T: rt::Access<Member2NamedName, O, S, M>, O, S, M> HasName<O, S, M> for T {
                #[inline]
                fn get(self, site: rt::Site) -> O {
                    T::access(self, "Name", 0, site)
                }
            }
        }
    }
    PROGRAM
        .compiled(|data, lent, sink| {
            let (data, context) = (rt::Readable::readable(data), lent.context);
            let result = {
                sink.write(|out| {
                    out.result(
                        "",
                        HasCount::get(&data, (2, 8)),
                        rt::VERBATIM,
                        " items are made of ",
                        (2, 8),
                    )?;
                    {
                        let material_1 = HasMaterial::get(&data, (31, 40))?;
                        out.result(
                            "",
                            HasName::get(&material_1, (40, 45)),
                            rt::VERBATIM,
                            "\n",
                            (40, 45),
                        )?;
                    }
                    rt::Ok(())
                })
            };
            if false {
                {
                    use rt::check;
                    type Member1 = check::Member<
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
                    type Member2 = check::Member<
                        check::Data,
                        rt::Hashed<
                            175488002581160416,
                            12798265388312005056,
                            rt::X8<
                                rt::X8<rt::X4<rt::X1<rt::XE<rt::X5<rt::XA<rt::X9>>>>>>,
                            >,
                            rt::X0<rt::X5<rt::XB<rt::X1>>>,
                            rt::X0,
                        >,
                    >;
                    type Member3 = check::Member<
                        Member2,
                        rt::Hashed<
                            14176396743819860870,
                            17242504816204307558,
                            rt::XC<
                                rt::X3<rt::X6<rt::XB<rt::XF<rt::XD<rt::XA<rt::X4>>>>>>,
                            >,
                            rt::X0<rt::XA<rt::X2<rt::X7>>>,
                            rt::X0,
                        >,
                    >;
                    check::stop(0);
                    #[warn(
                        unused_results,
                        reason = "this type has no field or method `Count`\n--> members.tmpl:1:3\n1 | {{.Count}} items are made of {{.Material.Name}}\n  |   ^^^^^^"
                    )] check::ask(&data, 0, check::Is::<Member1>);
                    #[warn(
                        unused_results,
                        reason = "this type has no field or method `Material`\n--> members.tmpl:1:32\n1 | {{.Count}} items are made of {{.Material.Name}}\n  |                                ^^^^^^^^^"
                    )] check::ask(&data, 0, check::Is::<Member2>);
                    #[warn(
                        unused_results,
                        reason = "this type has no field or method `Name`\n--> members.tmpl:1:41\n1 | {{.Count}} items are made of {{.Material.Name}}\n  |                                         ^^^^^"
                    )] check::ask(&data, 0, check::Is::<Member3>);
                }
            }
            result
        })
}
