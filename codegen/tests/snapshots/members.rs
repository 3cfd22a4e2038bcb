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
        (rt::xa::XF, rt::x0::X4, rt::xc::X9, rt::x5::XF),
        (rt::x0::X2, rt::xd::X3, rt::xb::X2),
    >;
    type Key1OfMaterial = rt::Hashed<
        (rt::x8::X8, rt::x4::X1, rt::xe::X5, rt::xa::X9),
        (rt::x0::X5, rt::xb::X1, rt::xf::X1),
    >;
    type Key2OfName = rt::Hashed<
        (rt::xc::X3, rt::x6::XB, rt::xf::XD, rt::xa::X4),
        (rt::x0::XA, rt::x2::X7, rt::x8::X9),
    >;
    mod __prelude_probe {
        pub(super) use ::precast::__private::without_prelude::*;
        pub(super) fn precast() {}
        pub(super) use precast as chosen;
    }
    __prelude_probe::chosen::__worded_traits! {
        (message = "`{Subject}` has no field or method `Count`", label = "in this template", note = "--> members.tmpl:1:3\n1 | {{{{.Count}}}} items are made of {{{{.Material.Name}}}}\n  |   ^^^^^^", note = "its members: {Fields}", note = "and its methods: {Methods}, and its flattened fields: {Flattened}", note = "`precast check` on this crate's folder says more, such as the nearest name")
        { trait HasCount<Output, Subject, Fields, Methods, Flattened> {
            fn get(self, site: rt::Site) -> Output;
        } }
        { impl<T, O, S, F, M, P> HasCount<O, S, F, M, P> for T
        where
            Key0OfCount: rt::Access<T, O, S, F, M, P>,
        {
            #[inline]
            fn get(self, site: rt::Site) -> O {
                <Key0OfCount as rt::Access<
                    _,
                    _,
                    S,
                    F,
                    M,
                    P,
                >>::access(self, ("Count", 12818901015042040436, 8189173550315140308, 1), site)
            }
        } }
        (message = "`{Subject}` has no field or method `Material`", label = "in this template", note = "--> members.tmpl:1:32\n1 | {{{{.Count}}}} items are made of {{{{.Material.Name}}}}\n  |                                ^^^^^^^^^", note = "its members: {Fields}", note = "and its methods: {Methods}, and its flattened fields: {Flattened}", note = "`precast check` on this crate's folder says more, such as the nearest name")
        { trait HasMaterial<Output, Subject, Fields, Methods, Flattened> {
            fn get(self, site: rt::Site) -> Output;
        } }
        { impl<T, O, S, F, M, P> HasMaterial<O, S, F, M, P> for T
        where
            Key1OfMaterial: rt::Access<T, O, S, F, M, P>,
        {
            #[inline]
            fn get(self, site: rt::Site) -> O {
                <Key1OfMaterial as rt::Access<
                    _,
                    _,
                    S,
                    F,
                    M,
                    P,
                >>::access(self, ("Material", 175488002581160416, 12798265388312005056, 1), site)
            }
        } }
        (message = "`{Subject}` has no field or method `Name`", label = "in this template", note = "--> members.tmpl:1:41\n1 | {{{{.Count}}}} items are made of {{{{.Material.Name}}}}\n  |                                         ^^^^^", note = "its members: {Fields}", note = "and its methods: {Methods}, and its flattened fields: {Flattened}", note = "`precast check` on this crate's folder says more, such as the nearest name")
        { trait HasName<Output, Subject, Fields, Methods, Flattened> {
            fn get(self, site: rt::Site) -> Output;
        } }
        { impl<T, O, S, F, M, P> HasName<O, S, F, M, P> for T
        where
            Key2OfName: rt::Access<T, O, S, F, M, P>,
        {
            #[inline]
            fn get(self, site: rt::Site) -> O {
                <Key2OfName as rt::Access<
                    _,
                    _,
                    S,
                    F,
                    M,
                    P,
                >>::access(self, ("Name", 14176396743819860870, 17242504816204307558, 0), site)
            }
        } }
    }
    PROGRAM
        .compiled(|data, lent, sink| {
            let (data, context) = (rt::Readable::readable(data), lent.context);
            let result = {
                sink.run::<
                        rt::unit3::Unit,
                    >(
                    #[cfg_attr(debug_assertions, inline(always))]
                    |out| {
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
                            let rt::Some(material_1) = out
                                .ok(HasMaterial::get(&data, (31, 40))) else {
                                return rt::STOP
                            };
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
                        reason = "this type has no field or method `Count`\n--> members.tmpl:1:3\n1 | {{.Count}} items are made of {{.Material.Name}}\n  |   ^^^^^^"
                    )] ask(data, 0, Is::<Member<Key0OfCount>>);
                    #[warn(
                        unused_results,
                        reason = "this also writes a field that is marked `#[serde(skip)]`\n--> members.tmpl:1:3\n1 | {{.Count}} items are made of {{.Material.Name}}\n  |   ^^^^^^\nhelp: mark its type `#[data(serde)]`, or the field `#[data(skip)]`"
                    )] ask(data, 0, Is::<check::Exposes<Member<Key0OfCount>>>);
                    #[warn(
                        unused_results,
                        reason = "this type has no field or method `Material`\n--> members.tmpl:1:32\n1 | {{.Count}} items are made of {{.Material.Name}}\n  |                                ^^^^^^^^^"
                    )] ask(data, 0, Is::<Member<Key1OfMaterial>>);
                    #[warn(
                        unused_results,
                        reason = "this type has no field or method `Name`\n--> members.tmpl:1:41\n1 | {{.Count}} items are made of {{.Material.Name}}\n  |                                         ^^^^^"
                    )] ask(data, 0, Is::<Member<Key2OfName, Member<Key1OfMaterial>>>);
                    #[warn(
                        unused_results,
                        reason = "this also writes a field that is marked `#[serde(skip)]`\n--> members.tmpl:1:41\n1 | {{.Count}} items are made of {{.Material.Name}}\n  |                                         ^^^^^\nhelp: mark its type `#[data(serde)]`, or the field `#[data(skip)]`"
                    )]
                    ask(
                        data,
                        0,
                        Is::<check::Exposes<Member<Key2OfName, Member<Key1OfMaterial>>>>,
                    );
                }
            }
            result
        })
}
