//! The entry points of precast's macros. The work is done in `precast-codegen`, an ordinary
//! library that can be tested and profiled without rustc. Use these through the `precast` crate.

use proc_macro::TokenStream;

/// Compiles Go templates to Rust, giving a `Compiled<T>`. Their mistakes are errors and warnings of the build.
///
/// It takes files and globs, or `source = "..."`, and then options:
///
/// | argument | meaning |
/// | --- | --- |
/// | `"page.html"`, `"partials/*.html"` | files, looked for in the package's folder and then in its `templates/`; each is named by its base name |
/// | `source = "..."` | a template written in place, named `source` |
/// | `"path" as "name"`, `source = "..." as "name"` | either one under another name |
/// | `site = shop` | starts with the files, functions and options of a [`site!`] |
/// | `name_by = base_name`, `path` or `path_without_extension` | whether `templates/posts/row.html` is named `row.html`, `posts/row.html` or `posts/row` |
/// | `entry = "name"` | the template to render; the first by default |
/// | `funcs = helpers`, `funcs = [a, b]` | modules marked `#[precast::funcs]`; a later function replaces an earlier |
/// | `escape = html`, `xml` or `none` | by default `html` if a file ends in `.html`, `.htm` or `.gohtml` |
/// | `attributes = [htmx, alpine]` | escapes these libraries' attributes as the URLs, JSON and scripts that they hold |
/// | `dialect = go`, `upon`, `mtemplate` or `go_legacy` | the template language; all but the first need a cargo feature |
/// | `delims = ["<%", "%>"]` | other delimiters |
/// | `missing_key = default`, `zero` or `error` | what an absent map key gives |
/// | `check = warn`, `strict` or `off` | whether a wrong type is a warning, an error or neither; `strict` also refuses an unguarded `Option` |
/// | `include_depth = 64` | how deep upon's includes may nest |
///
/// The data's type is inferred from the first use. Naming it in the binding builds a large template faster. If the
/// template's functions take state, the type is `Compiled<T, S>` and each render starts with `with_state`.
///
/// In code that is generic over a bare `T: Data`, a member of that `T` or a `range` over it does not build. Pass the
/// value as `&dyn Data`, whose members are found at run time.
///
/// ```
/// let list = precast::template!(source = "{{range .}}<li>{{.}}</li>{{end}}", escape = html);
/// assert_eq!(list.render(&["R&D"])?, "<li>R&amp;D</li>");
/// # Ok::<(), precast::Error>(())
/// ```
#[proc_macro]
pub fn template(input: TokenStream) -> TokenStream {
    precast_codegen::macros::template(input.into()).into()
}

/// Declares what the pages of a site share: their layout, partials, functions, state and options.
///
/// After `mod name =` it takes what [`template!`] does, and `state = Type`. A page then says `site = name`. Its own
/// files and functions come after the site's, and its own options override the site's.
///
/// | in the module | is |
/// | --- | --- |
/// | `Page<T>` | the type of a page whose data is `T`: `Compiled<T, State>` |
/// | `State` | the site's state, or `()` |
/// | `FUNCS` | the site's functions, for a template that is parsed at run time |
///
/// A site is an item of a module, not of a function, and serves the pages of its own crate.
///
/// ```
/// use precast::template;
///
/// // With files, this would be `mod shop = "layout.html", "partials/*.html", funcs = precast::web`.
/// precast::site!(mod shop = source = r#"<main>{{block "main" .}}{{end}}</main>"# as "layout.html", funcs = precast::web);
///
/// static CART: shop::Page<u32> = template!(source = r#"{{define "main"}}{{add . 1}}{{end}}"#, site = shop);
///
/// fn main() -> precast::Result<()> {
///     assert_eq!(CART.render(&2)?, "<main>3</main>");
///     Ok(())
/// }
/// ```
#[proc_macro]
pub fn site(input: TokenStream) -> TokenStream {
    precast_codegen::macros::site(input.into()).into()
}

#[doc(hidden)]
#[proc_macro]
pub fn __template_with_funcs(input: TokenStream) -> TokenStream {
    precast_codegen::macros::template_with_funcs(input.into()).into()
}

/// Lets templates read a struct or an enum.
///
/// `.ExternalURL` finds the field `external_url`: case and underscores are ignored. A newtype is
/// what it wraps, and any other tuple struct a list. A unit variant is its name as a string, and
/// any other variant is like the struct of that shape. `.Variant` is the name of either.
///
/// | attribute | on | meaning |
/// | --- | --- | --- |
/// | `#[data(rename = "Name")]` | field, variant, type | only this exact name finds it; on a type, what `%T` prints |
/// | `#[data(rename_all = "camelCase")]` | type, variant | respells its fields, or an enum's variants, in one of serde's ways |
/// | `#[data(skip)]` | field | templates do not see it |
/// | `#[data(flatten)]` | field | its members count as the struct's own: Go's embedding |
/// | `#[data(display)]` | field, type | it prints through `Display`; such a field needs no `Data`, and may be an `Option`, list or map of those |
/// | `#[data(with = function)]` | field, type | templates see the `Data` that the function makes of a reference to it |
/// | `#[data(members = function)]` | type | a `fn(&self, name: &str) -> Option<impl Data>` finds further members; it may give an `Option` of a `Result` |
/// | `#[data(none_is_absent)]` | field, type | `None` is an absent key, and `Some(x)` is `x` |
/// | `#[data(erased)]` | type | members are looked up at run time; a struct with exactly one flattened field needs it if that field's type is from another crate, or if the two have a member of the same name |
/// | `#[data(crate = path)]` | type | where `precast` is, if it is reached through another crate |
///
/// ```
/// #[derive(precast::Data)]
/// struct User {
///     #[data(rename = "ID")]
///     number: u32,
///     display_name: String,
/// }
///
/// let user = User { number: 7, display_name: "Ada".into() };
/// assert_eq!(precast::render!(&user, source = "{{.ID}} {{.DisplayName}}")?, "7 Ada");
/// # Ok::<(), precast::Error>(())
/// ```
#[proc_macro_derive(Data, attributes(data))]
pub fn derive_data(input: TokenStream) -> TokenStream {
    precast_codegen::macros::derive_data(input.into()).into()
}

/// Gives a type that also derives `Data` its own template: the trait `Render`, and `Display`.
///
/// `#[template(...)]` holds what `template!` would. With `state = Type` among the options, the type has instead a
/// method `with_state`, whose result has both. What lies behind a field that depends on a type parameter is found at
/// run time.
///
/// ```
/// use precast::{Data, Render};
///
/// #[derive(Data, Render)]
/// #[template(source = "Hello, {{.Name}}!")]
/// struct Greeting<'a> {
///     name: &'a str,
/// }
///
/// assert_eq!(Greeting { name: "Ada" }.render()?, "Hello, Ada!");
/// # Ok::<(), precast::Error>(())
/// ```
#[proc_macro_derive(Render, attributes(template))]
pub fn derive_render(input: TokenStream) -> TokenStream {
    precast_codegen::macros::derive_render(input.into()).into()
}

/// A few named values as template data, with no struct to declare. Members are checked as a struct's are.
///
/// It takes `name = value` pairs. A name alone stands for the variable of that name.
///
/// ```
/// let name = String::from("Ada");
/// let data = precast::data! { name = &name, unread = 3 };
/// assert_eq!(precast::render!(&data, source = "{{.Name}}: {{.Unread}}")?, "Ada: 3");
/// # Ok::<(), precast::Error>(())
/// ```
#[proc_macro]
pub fn data(input: TokenStream) -> TokenStream {
    precast_codegen::macros::data(input.into()).into()
}

/// Lets templates call the `&self` methods of an `impl` block. A type can have one such block.
///
/// Names match as fields do. Parameters and results are as for [`#[funcs]`](macro@funcs), except that a method cannot
/// take state or the `Context`. `#[func(rename = "Name")]` and `#[func(skip)]` work as they do on fields.
///
/// ```
/// #[derive(precast::Data)]
/// struct Square {
///     side: u32,
/// }
///
/// #[precast::methods]
/// impl Square {
///     fn area(&self) -> u32 {
///         self.side * self.side
///     }
/// }
///
/// assert_eq!(precast::render!(&Square { side: 3 }, source = "{{.Area}}")?, "9");
/// # Ok::<(), precast::Error>(())
/// ```
#[proc_macro_attribute]
pub fn methods(arguments: TokenStream, item: TokenStream) -> TokenStream {
    precast_codegen::macros::methods(arguments.into(), item.into()).into()
}

/// Lets templates call the functions of a module that are not private.
///
/// `template!` takes the module, as in `funcs = helpers`, and `Template` takes its constant, as in
/// `.funcs(helpers::FUNCS)`. Names match with case and underscores ignored, so `toUpper` calls `to_upper`.
///
/// | parameter | takes |
/// | --- | --- |
/// | a type that implements `FromArg` | one argument |
/// | `#[rest] &[T]` or `Rest<T>`, last | all the remaining arguments; a slice of up to four needs no `Vec` |
/// | `#[state] &T` | the `T` that `with_state` lent to the render |
/// | `Context`, first | the render itself, with its templates and its budget |
///
/// A result is `Data`, `impl Display`, a `Result` of either, or `impl Iterator<Item = T>`. To a template an
/// `impl Display` is a string, and one that is only printed needs no `String`. It can be trusted, as `Html<impl Display>`.
///
/// | attribute | meaning |
/// | --- | --- |
/// | `#[func(rename = "name")]` | only this name calls it; repeat it for more |
/// | `#[func(skip)]` | templates do not see it |
/// | `#[func(yields)]` | an earlier library's function of the same name is kept |
/// | `#[func(exact)]` | on the module, below this attribute: a function answers only to its Rust name and to that in lower camel case |
/// | `#[precast::funcs(a, b::c)]` | the module also offers the functions of these modules, named as from inside it |
///
/// A role promises that the function does what the Sprig or Helm function of that name does, and nothing else.
/// Arguments then keep their types through the call, and a template may skip the call altogether.
///
/// | role | the function |
/// | --- | --- |
/// | `#[func(include)]` | renders the template named by its first argument on its second |
/// | `#[func(dict)]`, `#[func(list)]` | makes a map of alternating keys and values, or a list |
/// | `#[func(first)]`, `#[func(last)]`, `#[func(rest)]`, `#[func(slice)]` | gives that part of a list |
/// | `#[func(default)]`, `#[func(coalesce)]`, `#[func(ternary)]` | chooses one of its arguments |
/// | `#[func(empty)]`, `#[func(has_key)]`, `#[func(fail)]` | serves as a guard, which only the checks need to know |
/// | `#[func(type_test)]`, `#[func(integers)]` | tests a type as `kindIs` does, or turns its arguments into integers as `add` does |
///
/// ```
/// #[precast::funcs]
/// mod helpers {
///     pub fn to_upper(text: &str) -> String {
///         text.to_uppercase()
///     }
/// }
///
/// fn main() -> precast::Result<()> {
///     assert_eq!(precast::render!("hi", source = "{{. | toUpper}}", funcs = helpers)?, "HI");
///     Ok(())
/// }
/// ```
#[proc_macro_attribute]
pub fn funcs(arguments: TokenStream, item: TokenStream) -> TokenStream {
    precast_codegen::macros::funcs(arguments.into(), item.into()).into()
}
