{
    #[allow(clippy::needless_continue)]
    {
        use ::precast::__private as rt;
        static PROGRAM: rt::Program = rt::Program::new(
            &[
                rt::Source {
                    name: "range.tmpl",
                    label: "range.tmpl",
                    text: "{{range $i, $row := .}}{{if $row}}{{continue}}{{end}}{{$i}}{{break}}{{else}}none{{end}}\n",
                },
            ],
            21,
            &[],
            rt::None,
        );
        PROGRAM
            .compiled(|data, lent, sink| {
                let (data, context) = (rt::Readable::readable(data), lent.context);
                let result = {
                    sink.run::<
                            rt::unit0::Unit,
                        >(
                        #[cfg_attr(debug_assertions, inline(always))]
                        |out| {
                            let mut empty_4 = true;
                            'range_3: for (key_1, item_2) in rt::entries(
                                &data,
                                (20, 21),
                            )? {
                                empty_4 = false;
                                if rt::truth(&item_2) {
                                    continue 'range_3;
                                }
                                if out.escaped("", &key_1, rt::VERBATIM, "", (55, 57)) {
                                    return rt::STOP;
                                }
                                break 'range_3;
                            }
                            if empty_4 {
                                if out.text("none") {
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
                            reason = "what a `range` with two variables walks must be a list, a map or an iterator of pairs\n--> range.tmpl:1:21\n1 | {{range $i, $row := .}}{{if $row}}{{continue}}{{end}}{{$i}}{{break}}{{else}}none{{end}}\n  |                     ^"
                        )]
                        ask(
                            data,
                            0,
                            Is::<check::Unfit<check::need::RangeWithKey, check::Data>>,
                        );
                        #[warn(
                            unused_results,
                            reason = "this also writes a field that is marked `#[serde(skip)]`\n--> range.tmpl:1:56\n1 | {{range $i, $row := .}}{{if $row}}{{continue}}{{end}}{{$i}}{{break}}{{else}}none{{end}}\n  |                                                        ^^\nhelp: mark its type `#[data(serde)]`, or the field `#[data(skip)]`"
                        )] ask(data, 0, Is::<check::Exposes<check::Key<check::Data>>>);
                    }
                }
                result
            })
    }
}
