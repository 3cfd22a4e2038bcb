//! What a render is lent besides its page: the application's settings and the request's language.

use std::collections::HashMap;

use chrono::{DateTime, Utc};
use serde::Deserialize;

#[derive(Deserialize)]
pub struct App {
    pub base_path: String,
    pub root_url: String,
    pub now: DateTime<Utc>,
    pub nonce: String,
    pub api_enabled: bool,
    pub disable_local_auth: bool,
    pub auth_proxy: bool,
    pub oauth2_provider: String,
    pub oidc_provider_name: String,
    pub proxied_media: Vec<String>,
    languages: HashMap<String, Locale>,
}

impl App {
    pub fn from_json(json: &[u8]) -> serde_json::Result<Self> {
        let mut app: Self = serde_json::from_slice(json)?;
        for (language, locale) in &mut app.languages {
            locale.zero_is_singular = language == "fr_FR";
        }
        Ok(app)
    }

    pub fn locale(&self, language: &str) -> Option<&Locale> {
        self.languages.get(language)
    }
}

#[derive(Deserialize)]
pub struct Locale {
    messages: HashMap<String, String>,
    plurals: HashMap<String, [String; 2]>,
    #[serde(skip)]
    zero_is_singular: bool,
}

impl Locale {
    /// The message, or else its key.
    pub fn message<'a>(&'a self, key: &'a str) -> &'a str {
        self.messages.get(key).map_or(key, String::as_str)
    }

    /// The form of a message that suits `count`.
    pub fn plural(&self, key: &str, count: i64) -> Option<&str> {
        let is_plural = count > 1 || count == 0 && !self.zero_is_singular;
        Some(&self.plurals.get(key)?[usize::from(is_plural)])
    }
}
