use crate::project::Project;
use crate::setup;

#[test]
fn a_renamed_dependency_without_the_interpreter_rebuilds_when_any_template_changes() {
    let project = Project::new("renamed", setup::RENAMED);
    project.write(
        "src/main.rs",
        r#"
        #![deny(warnings)]
        #[derive(go::Data)]
        struct User { name: &'static str }
        #[go::methods]
        impl User { fn initial(&self) -> &str { &self.name[..1] } }
        #[go::funcs]
        mod helpers { pub fn twice(text: &str) -> String { text.repeat(2) } }

        fn main() -> go::Result<()> {
            let data = go::data! { user = User { name: "Ada" } };
            print!("{}", go::template!("page.tmpl", "parts/*.tmpl", funcs = helpers).render(&data)?);
            print!("{}", go::template!("outer.txt", dialect = mtemplate).render(&data)?);
            Ok(())
        }"#,
    );
    project.write("templates/page.tmpl", r#"{{twice .User.Initial}} {{template "part.tmpl"}} "#);
    project.write("templates/parts/part.tmpl", "one");
    project.write("templates/outer.txt", "{.include inner.txt}");
    project.write("templates/inner.txt", "two");
    assert!(project.build());
    assert_eq!(project.output(), "AA one two");
    assert!(!project.build());

    project.write("templates/parts/part.tmpl", "three");
    assert!(project.build());
    project.write("templates/inner.txt", "four");
    assert!(project.build());
    assert_eq!(project.output(), "AA three four");
    assert!(!project.build());

    let linked = project.cargo(&["tree", "--edges=normal,no-proc-macro"]);
    assert!(linked.contains("precast-common") && !linked.contains("precast-parser"), "{linked}");
}

#[test]
fn a_build_script_writes_code_and_notices_a_new_file() {
    let project = Project::new("scripted", setup::WITH_BUILD_SCRIPT);
    project.write(
        "src/helpers.rs",
        "#[precast::funcs] mod part { pub fn twice(text: &str) -> String { text.repeat(2) } }
         #[precast::funcs(super::part)] mod helpers {}",
    );
    project.write(
        "build.rs",
        r#"
        include!("src/helpers.rs");
        fn main() -> Result<(), precast_codegen::Error> {
            let path = std::path::Path::new(&std::env::var_os("OUT_DIR").unwrap()).join("page.rs");
            precast_codegen::Builder::new().file("site/*.html").funcs("helpers", helpers::FUNCS.signatures()).write(path)
        }"#,
    );
    project.write(
        "src/main.rs",
        r#"
        #![deny(warnings)]
        include!("helpers.rs");
        #[derive(precast::Data)]
        struct Page { sign: &'static str }
        static PAGE: precast::Compiled<Page> = include!(concat!(env!("OUT_DIR"), "/page.rs"));
        fn main() { print!("{}", PAGE.render(&Page { sign: "<" }).unwrap()); }"#,
    );
    project.write("templates/site/a.html", r#"{{twice .Sign}} {{block "title" .}}untitled{{end}}"#);
    assert!(project.build());
    assert_eq!(project.output(), "&lt;&lt; untitled");
    assert!(!project.build());

    project.write("templates/site/b.html", r#"{{define "title"}}new{{end}}"#);
    assert!(project.build());
    assert_eq!(project.output(), "&lt;&lt; new");
}

#[test]
fn an_edit_compiles_only_the_page_that_it_touches() {
    let project = Project::new("edited", setup::AS_IN_THE_GUIDE);
    let main = |start: &str| {
        format!(
            r#"{start}
            #[precast::funcs]
            mod part {{ pub fn twice(text: &str) -> String {{ text.repeat(2) }} }}
            #[precast::funcs(crate::part)]
            mod helpers {{}}
            mod a;
            mod b;
            mod c;
            fn main() {{ print!("{{GREETING}}{{}}", [a::render(), b::render(), c::render()].concat().len()); }}"#
        )
    };
    let page = "<p>{{twice .Name}}</p>".repeat(100);
    for name in ["a", "b", "c"] {
        let module = format!(
            r#"#[derive(precast::Data)]
            struct Page {{ name: String }}
            static PAGE: precast::Compiled<Page> = precast::template!("{name}.html", funcs = crate::helpers);
            pub fn render() -> String {{ PAGE.render(&Page {{ name: "x".into() }}).unwrap() }}"#
        );
        project.write(&format!("src/{name}.rs"), &module);
        project.write(&format!("templates/{name}.html"), &page);
    }
    let bytes_compiled = |edit: &dyn Fn()| {
        let before = project.objects();
        edit();
        assert!(project.build());
        project.objects().difference(&before).map(|object| object.1).collect::<Vec<u64>>()
    };
    // Each page's object file is among the three largest.
    let mut first = bytes_compiled(&|| project.write("src/main.rs", &main(r#"const GREETING: &str = "Hi";"#)));
    first.sort_unstable();
    let pages_in = |sizes: Vec<u64>| sizes.into_iter().filter(|&size| size >= first[first.len() - 3] * 9 / 10).count();

    assert_eq!(
        pages_in(bytes_compiled(&|| project.write("src/main.rs", &main(r#"const GREETING: &str = "Hello";"#)))),
        0
    );
    assert_eq!(pages_in(bytes_compiled(&|| project.write("templates/b.html", &format!("{page}!")))), 1);
    assert_eq!(
        pages_in(bytes_compiled(&|| project.write("src/main.rs", &main("const GREETING: &str =\n\"Hello\";")))),
        0
    );
    assert_eq!(project.output(), "Hello2701");
}
