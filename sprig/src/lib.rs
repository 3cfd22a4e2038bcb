//! Sprig's and Helm's template functions for precast.

/// The functions of Sprig 3.2.3.
#[precast::funcs]
pub mod sprig {
    /// Fails the render with `message`.
    pub fn fail(message: &str) -> precast::Result<String> {
        Err(precast::Error::new(message))
    }

    /// `text` without the white space around it.
    pub fn trim(text: &str) -> String {
        text.trim().to_owned()
    }
}

/// Sprig's functions and Helm's own.
#[precast::funcs(crate::sprig)]
pub mod helm {
    use precast::{Any, Context, Result};

    /// The output of the template called `name`.
    #[func(include)]
    pub fn include(context: Context<'_>, name: &str, data: Any<'_>) -> Result<String> {
        context.render(name, &data)
    }
}

/// Sprig's functions that read the environment.
#[precast::funcs]
pub mod env {
    /// The value of an environment variable, or nothing.
    pub fn env(name: &str) -> String {
        std::env::var_os(name).unwrap_or_default().to_string_lossy().into_owned()
    }
}
