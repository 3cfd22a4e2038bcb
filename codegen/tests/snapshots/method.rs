{
    use ::precast::__private as rt;
    static PROGRAM: rt::Program = rt::Program::new(
        &[
            rt::Source {
                name: "method.tmpl",
                label: "method.tmpl",
                text: "{{.Price 3 \"EUR\"}}\n",
            },
        ],
        17,
        &[],
        rt::None,
    );
    type Key0OfPrice = rt::Hashed<
        (rt::xe::XC, rt::x7::X4, rt::x3::X9, rt::x3::XA),
        (rt::x0::XC, rt::xe::X0, rt::x8::X4),
        rt::X2,
    >;
    mod __prelude_probe {
        pub(super) use ::precast::__private::without_prelude::*;
        pub(super) fn precast() {}
        pub(super) use precast as chosen;
    }
    __prelude_probe::chosen::__worded_traits! {
        (message = "`{Subject}` has no method `Price` that takes 2 arguments", label = "in this template", note = "--> method.tmpl:1:3\n1 | {{{{.Price 3 \"EUR\"}}}}\n  |   ^^^^^^", note = "its members: {Fields}", note = "and its methods: {Methods}, and its flattened fields: {Flattened}", note = "`precast check` on this crate's folder says more, such as the nearest name")
        { trait HasPrice<Output, Subject, Fields, Methods, Flattened> {
            fn get(self, site: rt::Site) -> Output;
        } }
        { impl<T, O, S, F, M, P> HasPrice<O, S, F, M, P> for T
        where
            Key0OfPrice: rt::Access<T, O, S, F, M, P>,
        {
            #[inline]
            fn get(self, site: rt::Site) -> O {
                <Key0OfPrice as rt::Access<
                    _,
                    _,
                    S,
                    F,
                    M,
                    P,
                >>::access(self, ("Price", 3393610910270210282, 17210346044276039754, 1), site)
            }
        } }
    }
    PROGRAM
        .compiled(|data, lent, sink| {
            let (data, context) = (rt::Readable::readable(data), lent.context);
            let result = {
                sink.run::<
                        rt::unit6::Unit,
                    >(
                    #[cfg_attr(debug_assertions, inline(always))]
                    |out| {
                        {
                            let arguments_1 = [
                                rt::untyped_int(3),
                                rt::untyped_text("EUR"),
                            ];
                            if out
                                .result(
                                    "",
                                    HasPrice::get((&data, &arguments_1), (2, 8)),
                                    rt::VERBATIM,
                                    "\n",
                                    (2, 8),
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
                        reason = "this type has no method `Price` that takes 2 arguments\n--> method.tmpl:1:3\n1 | {{.Price 3 \"EUR\"}}\n  |   ^^^^^^"
                    )] ask(data, 0, Is::<Member<Key0OfPrice>>);
                    #[warn(
                        unused_results,
                        reason = "argument 1 of `Price` is 3, which does not suit it\n--> method.tmpl:1:10\n1 | {{.Price 3 \"EUR\"}}\n  |          ^"
                    )]
                    ask(
                        data,
                        0,
                        Is::<
                            Unless<
                                check::With<
                                    check::BadArgument<
                                        Member<Key0OfPrice>,
                                        check::Exactly<check::Constant<check::class::Plus7>>,
                                    >,
                                    check::WrongArgumentFor<Member<Key0OfPrice>>,
                                >,
                                Member<Key0OfPrice>,
                            >,
                        >,
                    );
                    #[warn(
                        unused_results,
                        reason = "argument 2 of `Price` is a string, which does not suit it\n--> method.tmpl:1:12\n1 | {{.Price 3 \"EUR\"}}\n  |            ^^^^^"
                    )]
                    ask(
                        data,
                        0,
                        Is::<
                            Unless<
                                check::With<
                                    check::BadArgument<
                                        check::Later<Member<Key0OfPrice>>,
                                        check::Exactly<check::Constant<check::class::Literal>>,
                                    >,
                                    check::WrongArgumentFor<check::Later<Member<Key0OfPrice>>>,
                                >,
                                check::Or<
                                    Member<Key0OfPrice>,
                                    check::BadArgument<
                                        Member<Key0OfPrice>,
                                        check::Exactly<check::Constant<check::class::Plus7>>,
                                    >,
                                >,
                            >,
                        >,
                    );
                    #[warn(
                        unused_results,
                        reason = "argument 2 of `Price` must name a variant, and none is the string \"EUR\"\n--> method.tmpl:1:12\n1 | {{.Price 3 \"EUR\"}}\n  |            ^^^^^"
                    )]
                    ask(
                        data,
                        0,
                        Is::<
                            Unless<
                                check::With<
                                    check::BadVariant<
                                        check::Later<Member<Key0OfPrice>>,
                                        (rt::xe::XD, rt::xf::XE, rt::x6::X0, rt::x7::X5),
                                    >,
                                    check::WrongArgumentFor<check::Later<Member<Key0OfPrice>>>,
                                >,
                                check::Or<
                                    Member<Key0OfPrice>,
                                    check::BadArgument<
                                        Member<Key0OfPrice>,
                                        check::Exactly<check::Constant<check::class::Plus7>>,
                                    >,
                                >,
                            >,
                        >,
                    );
                    #[warn(
                        unused_results,
                        reason = "this also writes a field that is marked `#[serde(skip)]`\n--> method.tmpl:1:3\n1 | {{.Price 3 \"EUR\"}}\n  |   ^^^^^^\nhelp: mark its type `#[data(serde)]`, or the field `#[data(skip)]`"
                    )]
                    ask(
                        data,
                        0,
                        Is::<
                            Unless<
                                check::Exposes<Member<Key0OfPrice>>,
                                check::BadArgument<
                                    Member<Key0OfPrice>,
                                    check::Exactly<check::Constant<check::class::Plus7>>,
                                >,
                            >,
                        >,
                    );
                }
            }
            result
        })
}
