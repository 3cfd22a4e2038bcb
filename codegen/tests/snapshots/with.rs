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
        (rt::xe::XA, rt::xb::X7, rt::x9::X1, rt::x6::X1),
        (rt::x8::XE, rt::x5::XD, rt::xe::XC),
    >;
    type Key1OfName = rt::Hashed<
        (rt::xc::X3, rt::x6::XB, rt::xf::XD, rt::xa::X4),
        (rt::x0::XA, rt::x2::X7, rt::x8::X9),
    >;
    mod __prelude_probe {
        pub(super) use ::precast::__private::without_prelude::*;
        pub(super) fn precast() {}
        pub(super) use precast as chosen;
    }
    __prelude_probe::chosen::__worded_traits! {
        (message = "`{Subject}` has no field or method `Owner`", label = "in this template", note = "--> with.tmpl:1:8\n1 | {{{{with .Owner}}}}{{{{.Name}}}}{{{{else}}}}nobody{{{{end}}}}\n  |        ^^^^^^", note = "its members: {Fields}", note = "and its methods: {Methods}, and its flattened fields: {Flattened}", note = "`precast check` on this crate's folder says more, such as the nearest name")
        { trait HasOwner<Output, Subject, Fields, Methods, Flattened> {
            fn get(self, site: rt::Site) -> Output;
        } }
        { impl<T, O, S, F, M, P> HasOwner<O, S, F, M, P> for T
        where
            Key0OfOwner: rt::Access<T, O, S, F, M, P>,
        {
            #[inline]
            fn get(self, site: rt::Site) -> O {
                <Key0OfOwner as rt::Access<
                    _,
                    _,
                    S,
                    F,
                    M,
                    P,
                >>::access(self, ("Owner", 12002927925776846068, 13362706469355457364, 1), site)
            }
        } }
        (message = "`{Subject}` has no field or method `Name`", label = "in this template", note = "--> with.tmpl:1:18\n1 | {{{{with .Owner}}}}{{{{.Name}}}}{{{{else}}}}nobody{{{{end}}}}\n  |                  ^^^^^", note = "its members: {Fields}", note = "and its methods: {Methods}, and its flattened fields: {Flattened}", note = "`range` and `with` move the dot; the template's own data is `$`", note = "`precast check` on this crate's folder says more, such as the nearest name")
        { trait HasName<Output, Subject, Fields, Methods, Flattened> {
            fn get(self, site: rt::Site) -> Output;
        } }
        { impl<T, O, S, F, M, P> HasName<O, S, F, M, P> for T
        where
            Key1OfName: rt::Access<T, O, S, F, M, P>,
        {
            #[inline]
            fn get(self, site: rt::Site) -> O {
                <Key1OfName as rt::Access<
                    _,
                    _,
                    S,
                    F,
                    M,
                    P,
                >>::access(self, ("Name", 14176396743819860870, 17242504816204307558, 3), site)
            }
        } }
    }
    PROGRAM
        .compiled(|data, lent, sink| {
            let (data, context) = (rt::Readable::readable(data), lent.context);
            let result = {
                sink.run::<
                        rt::unit4::Unit,
                    >(
                    #[cfg_attr(debug_assertions, inline(always))]
                    |out| {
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
                        reason = "this type has no field or method `Owner`\n--> with.tmpl:1:8\n1 | {{with .Owner}}{{.Name}}{{else}}nobody{{end}}\n  |        ^^^^^^"
                    )] ask(data, 0, Is::<Member<Key0OfOwner>>);
                    #[warn(
                        unused_results,
                        reason = "this type has no field or method `Name`\n--> with.tmpl:1:18\n1 | {{with .Owner}}{{.Name}}{{else}}nobody{{end}}\n  |                  ^^^^^"
                    )] ask(data, 0, Is::<Member<Key1OfName, Member<Key0OfOwner>>>);
                    #[warn(
                        unused_results,
                        reason = "this also writes a field that is marked `#[serde(skip)]`\n--> with.tmpl:1:18\n1 | {{with .Owner}}{{.Name}}{{else}}nobody{{end}}\n  |                  ^^^^^\nhelp: mark its type `#[data(serde)]`, or the field `#[data(skip)]`"
                    )]
                    ask(
                        data,
                        0,
                        Is::<check::Exposes<Member<Key1OfName, Member<Key0OfOwner>>>>,
                    );
                }
            }
            result
        })
}
