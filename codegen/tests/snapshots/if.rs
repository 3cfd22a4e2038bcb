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
    type Key0OfSold = rt::Hashed<
        (rt::x7::X4, rt::x3::X2, rt::x5::X8, rt::x0::X9),
        (rt::xb::X1, rt::x4::X9, rt::x8::XE),
    >;
    type Key1OfHidden = rt::Hashed<
        (rt::x6::X6, rt::xc::XE, rt::x5::X1, rt::x3::X8),
        (rt::xb::X6, rt::xc::X4, rt::x6::X2),
    >;
    type Key2OfCount = rt::Hashed<
        (rt::xa::XF, rt::x0::X4, rt::xc::X9, rt::x5::XF),
        (rt::x0::X2, rt::xd::X3, rt::xb::X2),
    >;
    mod __prelude_probe {
        pub(super) use ::precast::__private::without_prelude::*;
        pub(super) fn precast() {}
        pub(super) use precast as chosen;
    }
    __prelude_probe::chosen::__worded_traits! {
        (message = "`{Subject}` has no field or method `Sold`", label = "in this template", note = "--> if.tmpl:1:10\n1 | {{{{if and .Sold (not .Hidden)}}}}sold{{{{else if gt .Count 3}}}}many{{{{else}}}}few{{{{end}}}}\n  |          ^^^^^", note = "its members: {Fields}", note = "and its methods: {Methods}, and its flattened fields: {Flattened}", note = "`precast check` on this crate's folder says more, such as the nearest name")
        { trait HasSold<Output, Subject, Fields, Methods, Flattened> {
            fn get(self, site: rt::Site) -> Output;
        } }
        { impl<T, O, S, F, M, P> HasSold<O, S, F, M, P> for T
        where
            Key0OfSold: rt::Access<T, O, S, F, M, P>,
        {
            #[inline]
            fn get(self, site: rt::Site) -> O {
                <Key0OfSold as rt::Access<
                    _,
                    _,
                    S,
                    F,
                    M,
                    P,
                >>::access(self, ("Sold", 6933512735292254815, 9999902282653523519, 1), site)
            }
        } }
        (message = "`{Subject}` has no field or method `Hidden`", label = "in this template", note = "--> if.tmpl:1:21\n1 | {{{{if and .Sold (not .Hidden)}}}}sold{{{{else if gt .Count 3}}}}many{{{{else}}}}few{{{{end}}}}\n  |                     ^^^^^^^", note = "its members: {Fields}", note = "and its methods: {Methods}, and its flattened fields: {Flattened}", note = "`precast check` on this crate's folder says more, such as the nearest name")
        { trait HasHidden<Output, Subject, Fields, Methods, Flattened> {
            fn get(self, site: rt::Site) -> Output;
        } }
        { impl<T, O, S, F, M, P> HasHidden<O, S, F, M, P> for T
        where
            Key1OfHidden: rt::Access<T, O, S, F, M, P>,
        {
            #[inline]
            fn get(self, site: rt::Site) -> O {
                <Key1OfHidden as rt::Access<
                    _,
                    _,
                    S,
                    F,
                    M,
                    P,
                >>::access(self, ("Hidden", 11529431508713810105, 9829273256623791001, 1), site)
            }
        } }
        (message = "`{Subject}` has no field or method `Count`", label = "in this template", note = "--> if.tmpl:1:48\n1 | {{{{if and .Sold (not .Hidden)}}}}sold{{{{else if gt .Count 3}}}}many{{{{else}}}}few{{{{end}}}}\n  |                                                ^^^^^^", note = "its members: {Fields}", note = "and its methods: {Methods}, and its flattened fields: {Flattened}", note = "`precast check` on this crate's folder says more, such as the nearest name")
        { trait HasCount<Output, Subject, Fields, Methods, Flattened> {
            fn get(self, site: rt::Site) -> Output;
        } }
        { impl<T, O, S, F, M, P> HasCount<O, S, F, M, P> for T
        where
            Key2OfCount: rt::Access<T, O, S, F, M, P>,
        {
            #[inline]
            fn get(self, site: rt::Site) -> O {
                <Key2OfCount as rt::Access<
                    _,
                    _,
                    S,
                    F,
                    M,
                    P,
                >>::access(self, ("Count", 12818901015042040436, 8189173550315140308, 1), site)
            }
        } }
    }
    PROGRAM
        .compiled(|data, lent, sink| {
            let (data, context) = (rt::Readable::readable(data), lent.context);
            let is_concrete = rt::Truth::proof(rt::is_concrete(&data));
            let result = {
                sink.run::<
                        rt::unit2::Unit,
                    >(
                    #[cfg_attr(debug_assertions, inline(always))]
                    |out| {
                        if rt::truth(&HasSold::get(&data, (9, 14))?)
                            && !(rt::truth(&HasHidden::get(&data, (20, 27))?))
                        {
                            if out.text("sold") {
                                return rt::STOP;
                            }
                        } else if {
                            let rt::Some(count_1) = out
                                .ok(HasCount::get(&data, (47, 53))) else {
                                return rt::STOP
                            };
                            rt::gt(&count_1, &3isize, (44, 55))?
                        } {
                            if out.text("many") {
                                return rt::STOP;
                            }
                        } else {
                            if out.text("few") {
                                return rt::STOP;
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
                        reason = "this type has no field or method `Sold`\n--> if.tmpl:1:10\n1 | {{if and .Sold (not .Hidden)}}sold{{else if gt .Count 3}}many{{else}}few{{end}}\n  |          ^^^^^"
                    )] ask(data, 0, Is::<Member<Key0OfSold>>);
                    #[warn(
                        unused_results,
                        reason = "this type has no field or method `Hidden`\n--> if.tmpl:1:21\n1 | {{if and .Sold (not .Hidden)}}sold{{else if gt .Count 3}}many{{else}}few{{end}}\n  |                     ^^^^^^^"
                    )] ask(data, 0, Is::<Member<Key1OfHidden>>);
                    #[warn(
                        unused_results,
                        reason = "this type has no field or method `Count`\n--> if.tmpl:1:48\n1 | {{if and .Sold (not .Hidden)}}sold{{else if gt .Count 3}}many{{else}}few{{end}}\n  |                                                ^^^^^^"
                    )] ask(data, 0, Is::<Member<Key2OfCount>>);
                    #[warn(
                        unused_results,
                        reason = "argument 1 of `gt` must be a number or a string\n--> if.tmpl:1:48\n1 | {{if and .Sold (not .Hidden)}}sold{{else if gt .Count 3}}many{{else}}few{{end}}\n  |                                                ^^^^^^\nhelp: mark the field `#[data(none_is_absent)]`, so that templates see what the `Option` holds, or else no value"
                    )]
                    ask(
                        data,
                        0,
                        Is::<
                            check::With<
                                check::And<
                                    check::Refuses<check::need::Ordered, Member<Key2OfCount>>,
                                    check::Passes<
                                        check::Refuses<
                                            check::need::Ordered,
                                            check::Followed<Member<Key2OfCount>>,
                                        >,
                                    >,
                                >,
                                check::WrongType<Member<Key2OfCount>>,
                            >,
                        >,
                    );
                    #[warn(
                        unused_results,
                        reason = "argument 1 of `gt` must be a number or a string\n--> if.tmpl:1:48\n1 | {{if and .Sold (not .Hidden)}}sold{{else if gt .Count 3}}many{{else}}few{{end}}\n  |                                                ^^^^^^"
                    )]
                    ask(
                        data,
                        0,
                        Is::<
                            Unless<
                                check::With<
                                    check::Refuses<check::need::Ordered, Member<Key2OfCount>>,
                                    check::WrongType<Member<Key2OfCount>>,
                                >,
                                check::Passes<
                                    check::Refuses<
                                        check::need::Ordered,
                                        check::Followed<Member<Key2OfCount>>,
                                    >,
                                >,
                            >,
                        >,
                    );
                    #[warn(
                        unused_results,
                        reason = "`gt` cannot compare this type with an integer\n--> if.tmpl:1:45\n1 | {{if and .Sold (not .Hidden)}}sold{{else if gt .Count 3}}many{{else}}few{{end}}\n  |                                             ^^^^^^^^^^^"
                    )]
                    ask(
                        data,
                        0,
                        Is::<
                            Unless<
                                check::With<
                                    check::Refuses<
                                        check::need::EqualToInteger,
                                        Member<Key2OfCount>,
                                    >,
                                    check::Incomparable<
                                        Member<Key2OfCount>,
                                        check::Exactly<::core::primitive::isize>,
                                    >,
                                >,
                                check::Refuses<check::need::Ordered, Member<Key2OfCount>>,
                            >,
                        >,
                    );
                }
            }
            result
        })
}
