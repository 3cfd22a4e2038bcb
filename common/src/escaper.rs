/// One step of making a value safe for the place in a page where it lands.
///
/// The HTML pass attaches a chain of these to each printed value, and the runtime applies them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Escaper {
    /// Text between tags.
    Html,
    /// Text in `<title>` or `<textarea>`.
    Rcdata,
    /// A quoted attribute value.
    Attribute,
    /// An attribute value without quotes.
    UnquotedAttribute,
    /// An attribute's name. Only names that cannot change how the page loads or runs get through.
    AttributeName,
    /// A comment in any of the three languages. Nothing gets through.
    Comment,
    /// The start of a URL, which must have no scheme or a harmless one.
    UrlScheme,
    /// A URL before its query, where delimiters keep their meaning.
    UrlPath,
    /// A URL's query or fragment, where delimiters are encoded too.
    UrlQuery,
    /// A list of image URLs with their sizes.
    Srcset,
    /// A JavaScript expression, as JSON.
    JsValue,
    /// The inside of a JavaScript string.
    JsString,
    /// The inside of a JavaScript template literal.
    JsTemplate,
    /// The inside of a JavaScript regular expression.
    JsRegexp,
    /// A CSS keyword, quantity or colour.
    CssValue,
    /// The inside of a CSS string.
    CssString,
    /// htmx's list of events, in which a `[` would start a script.
    Trigger,
    /// The start of a message that htmx runs as a script if it starts with `js:`.
    Message,
    /// Text between the tags of an XML document.
    XmlText,
    /// An attribute's value in XML.
    XmlAttribute,
    /// A CDATA section.
    XmlCdata,
    /// An XML comment, which may not hold `--`.
    XmlComment,
    /// The function `html`, moved from the end of a pipeline to its place in the chain.
    HtmlFunction,
    /// The function `urlquery`, moved in the same way.
    UrlqueryFunction,
    /// Turns the written argument of `html` or `urlquery` into plain text, as calling the function would have.
    Argument,
}

impl Escaper {
    /// Whether this escaper treats an untrusted string as [`Escaper::Html`] does, so that the
    /// vector kernel can stand in for it.
    #[inline]
    pub const fn is_markup(self) -> bool {
        matches!(self, Self::Html | Self::Rcdata | Self::Attribute)
    }

    /// Whether every integer comes through as it went in.
    #[inline]
    pub const fn keeps_integers(self) -> bool {
        !matches!(self, Self::AttributeName | Self::Comment | Self::JsValue | Self::JsRegexp | Self::XmlComment)
    }
}
