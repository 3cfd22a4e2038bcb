use crate::project::Project;

#[test]
fn a_renamed_dependency_without_the_interpreter_rebuilds_when_any_template_changes() {
    let project = Project::new(
        "renamed",
        "[dependencies]\ngo = { package = 'precast', path = '$REPOSITORY/runtime', default-features = false, features = ['mtemplate'] }",
    );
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
    let project = Project::new(
        "scripted",
        "[dependencies]\nprecast.path = '$REPOSITORY/runtime'\n\
         [build-dependencies]\nprecast.path = '$REPOSITORY/runtime'\nprecast-codegen.path = '$REPOSITORY/codegen'",
    );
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
