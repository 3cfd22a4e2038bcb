//! Functions that read environment variables.

use crate::go::split_while;

#[precast::funcs]
#[func(exact)]
pub mod funcs {
    use precast::{Context, Result};

    use crate::budget::{Buffer, charge_parsing};

    /// The work of searching the environment for one name.
    const LOOKUP_WORK: usize = 512;

    pub fn env(context: Context<'_>, name: &str) -> Result<String> {
        context.spend_work(LOOKUP_WORK + name.len())?;
        Ok(std::env::var_os(name).unwrap_or_default().to_string_lossy().into_owned())
    }

    /// Replaces `$NAME` and `${NAME}`.
    pub fn expandenv(context: Context<'_>, mut text: &str) -> Result<String> {
        charge_parsing(context, text.len())?;
        let mut expanded = Buffer::new(context);
        // No `${` after the last `}` is ever closed. Knowing where that is saves searching the rest again for each one.
        let unclosed = text.rsplit('}').next().unwrap_or_default().len();
        while let Some((before, after)) = text.split_once('$') {
            expanded.push_str(before)?;
            let name;
            (name, text) = super::reference(after, after.len() > unclosed);
            expanded.push_str(&name.map_or_else(|| Ok("$".to_owned()), |name| env(context, name))?)?;
        }
        expanded.push_str(text)?;
        Ok(expanded.finish())
    }
}

/// The name that follows a `$`, if one does, and the text after it.
fn reference(text: &str, has_closing_brace: bool) -> (Option<&str>, &str) {
    let (name, rest) = match text.as_bytes().first() {
        Some(b'{') if has_closing_brace => text[1..].split_once('}').unwrap_or_default(),
        Some(b'{') => ("", &text[1..]),
        Some(b'*' | b'#' | b'$' | b'@' | b'!' | b'?' | b'-' | b'0'..=b'9') => text.split_at(1),
        _ => split_while(text, |character| character == '_' || character.is_ascii_alphanumeric()),
    };
    ((rest.len() < text.len()).then_some(name), rest)
}
