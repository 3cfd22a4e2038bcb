//! The functions that nearly every site adds to Go's own.

pub(crate) mod number;

/// A library of functions for pages: arguments for partials, components, trusted text and arithmetic.
///
/// | function | gives |
/// | --- | --- |
/// | `dict "key" value ...` | a map, as [`precast::dict`](mod@crate::dict) does |
/// | `list value ...` | a list |
/// | `default fallback value` | the value if `if` takes it as true, and otherwise the fallback |
/// | `render "name" data` | the output of a template, as trusted HTML |
/// | `super data` | the output of the definition that this one replaced |
/// | `safeHTML text`, `safeURL text` | the text as trusted content |
/// | `add`, `sub`, `mul`, `div`, `mod` | an integer for integers, and a float if either number is one |
///
/// ```
/// let page = precast::template!(
///     source = r#"{{define "card"}}<div class="card">{{.}}</div>{{end}}
///                 {{- define "total"}}<b>{{mul .Price .Count}}</b>{{end}}
///                 {{- template "card" render "total" .}}"#,
///     funcs = precast::web,
///     escape = html,
/// );
/// assert_eq!(page.render(&precast::data! { price = 9.99, count = 2 })?, r#"<div class="card"><b>19.98</b></div>"#);
/// # Ok::<(), precast::Error>(())
/// ```
#[precast_macros::funcs(crate::dict)]
#[func(exact)]
#[expect(clippy::module_inception, reason = "a library has to be a module with a body")]
pub mod web {
    use precast_common::REPLACES_NOTHING;

    use super::number::{Number, Operator};
    use crate::{Any, Context, Error, Html, Rest, Result, Url};

    /// A list of the items.
    #[func(list)]
    pub fn list(items: Rest<Any<'_>>) -> Any<'_> {
        Any::list(items.0)
    }

    /// `given` if `if` takes it as true, and otherwise `fallback`.
    #[func(default)]
    pub fn default<'a>(fallback: Any<'a>, given: Any<'a>) -> Any<'a> {
        if given.is_true() { given } else { fallback }
    }

    /// The output of the template called `name`, which is escaped as a page of its own.
    ///
    /// # Errors
    ///
    /// If there is no such template, or it fails.
    #[func(render)]
    pub fn render(context: Context<'_>, name: &str, data: Any<'_>) -> Result<Html> {
        context.render(name, &data).map(Html::trusted)
    }

    /// `super`. A set turns its calls into calls of the replaced definition, so this runs only where there is none.
    #[doc(hidden)]
    #[func(super, rename = "super")]
    pub fn replaced(_data: Any<'_>) -> Result<Html> {
        Err(Error::new(REPLACES_NOTHING))
    }

    /// Vouches for `html`, which is then printed as markup. It must not hold a stranger's text.
    #[func(rename = "safeHTML")]
    pub fn safe_html(html: &str) -> Html<&str> {
        Html::trusted_str(html)
    }

    /// Vouches for `url`, whatever its scheme. It must not come from a stranger.
    #[func(rename = "safeURL")]
    pub fn safe_url(url: &str) -> Url<&str> {
        Url::trusted_str(url)
    }

    /// The sum of two numbers or more.
    ///
    /// # Errors
    ///
    /// If it overflows.
    #[inline]
    #[func(arithmetic)]
    pub fn add(left: Number, right: Number, #[rest] more: &[Number]) -> Result<Number> {
        more.iter().try_fold(Operator::Add.apply(left, right)?, |sum, &next| Operator::Add.apply(sum, next))
    }

    /// `left` less `right`, which may be negative although both are unsigned.
    ///
    /// # Errors
    ///
    /// If it overflows.
    #[inline]
    #[func(arithmetic)]
    pub fn sub(left: Number, right: Number) -> Result<Number> {
        Operator::Subtract.apply(left, right)
    }

    /// The product of two numbers or more.
    ///
    /// # Errors
    ///
    /// If it overflows.
    #[inline]
    #[func(arithmetic)]
    pub fn mul(left: Number, right: Number, #[rest] more: &[Number]) -> Result<Number> {
        let product = Operator::Multiply.apply(left, right)?;
        more.iter().try_fold(product, |product, &next| Operator::Multiply.apply(product, next))
    }

    /// `left` divided by `right`. The quotient of two integers is rounded towards zero.
    ///
    /// # Errors
    ///
    /// If `right` is zero, or it overflows.
    #[inline]
    #[func(arithmetic)]
    pub fn div(left: Number, right: Number) -> Result<Number> {
        Operator::Divide.apply(left, right)
    }

    /// `mod`: the remainder of `left` divided by `right`, which has the sign of `left`.
    ///
    /// # Errors
    ///
    /// If `right` is zero.
    #[inline]
    #[func(arithmetic, rename = "mod")]
    pub fn remainder(left: Number, right: Number) -> Result<Number> {
        Operator::Remainder.apply(left, right)
    }
}
