{
    #[allow(clippy::useless_let_if_seq)]
    {
        use ::precast::__private as rt;
        static PROGRAM: rt::Program = rt::Program::new(
            &[
                rt::Source {
                    name: "variables.tmpl",
                    label: "variables.tmpl",
                    text: "{{$first := .}}{{$last := \"\"}}{{range $first}}{{$last = .}}{{end}}{{$last}}\n",
                },
            ],
            17,
            &[],
            rt::None,
        );
        PROGRAM
            .compiled(|data, sink| {
                let data = rt::Readable::readable(data);
                sink.write(|out| {
                    let mut last_1 = rt::Any::new("");
                    for (_, item_2) in rt::items(&data, (38, 44))? {
                        let item_2 = rt::IntoHandle::into_handle(item_2);
                        last_1 = rt::Any::new(rt::Clone::clone(&item_2));
                    }
                    out.print("", &rt::Clone::clone(&last_1), "\n", (68, 73))?;
                    rt::Ok(())
                })
            })
    }
}
