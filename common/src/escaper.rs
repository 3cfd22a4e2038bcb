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
}

impl Escaper {
    /// Whether this escaper treats an untrusted string as [`Escaper::Html`] does, so that the
    /// vector kernel can stand in for it.
    #[inline]
    pub const fn is_markup(self) -> bool {
        matches!(self, Self::Html | Self::Rcdata | Self::Attribute)
    }
}
