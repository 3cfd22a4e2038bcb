use precast::{NameBy, Template, template};
use precast_tests::agreed;

#[test]
fn files_can_be_named_by_their_paths() {
    let set = Template::new("").name_by(NameBy::Path).add_files(["templates/shop/all.html"]).unwrap();
    let parsed = set.add_glob("templates/shop/*/row.html").unwrap();
    let compiled = template!("shop/all.html", "templates/shop/*/row.html", name_by = path);
    assert_eq!(agreed(compiled.render("<"), parsed.render("<")).unwrap(), "post &lt;, user &lt;");
    let error = parsed.entry("row.html").render(&()).unwrap_err();
    assert_eq!(error.to_string(), "no template is named `row.html` (did you mean `shop/posts/row.html`?)");
}

#[test]
fn a_name_without_its_extension_is_still_html() {
    let set = Template::new("shop/users/row").name_by(NameBy::PathWithoutExtension);
    let parsed = set.add_glob("templates/shop/*/row.html").unwrap();
    let compiled = template!("shop/*/row.html", name_by = path_without_extension, entry = "shop/users/row");
    assert_eq!(agreed(compiled.render("<"), parsed.render("<")).unwrap(), "user &lt;");
}
