//! The reader's records, with the methods that templates call on them.

use std::fmt;

use chrono::{DateTime, Utc};
use precast::Data;
use serde::{Deserialize, Deserializer};

/// Reads `null` as the empty string.
fn or_empty<'de, D: Deserializer<'de>>(json: D) -> Result<String, D::Error> {
    Option::deserialize(json).map(Option::unwrap_or_default)
}

#[derive(Data, Deserialize)]
pub struct User {
    pub id: i64,
    pub username: String,
    pub timezone: String,
    pub stylesheet: String,
    pub custom_js: String,
    pub external_font_hosts: String,
    pub google_id: String,
    pub openid_connect_id: String,
    pub default_home_page: String,
    pub gesture_nav: String,
    pub is_admin: bool,
    pub keyboard_shortcuts: bool,
    pub mark_read_on_view: bool,
    pub mark_read_on_media_player_completion: bool,
    pub show_reading_time: bool,
    pub entry_swipe: bool,
    pub always_open_external_links: bool,
    pub open_external_links_in_new_tab: bool,
    pub media_playback_rate: f64,
    pub last_login_at: Option<DateTime<Utc>>,
}

#[derive(Data, Deserialize)]
pub struct Category {
    pub id: i64,
    pub title: String,
    pub feed_count: Option<i64>,
    pub total_unread: Option<i64>,
}

#[derive(Data, Deserialize)]
pub struct FeedIcon {
    pub icon_id: i64,
    pub external_icon_id: String,
}

#[derive(Data, Deserialize)]
pub struct Feed {
    pub id: i64,
    pub title: String,
    pub site_url: String,
    #[serde(deserialize_with = "or_empty")]
    pub language: String,
    pub parsing_error_msg: String,
    #[serde(deserialize_with = "or_empty")]
    pub etag_header: String,
    #[serde(deserialize_with = "or_empty")]
    pub last_modified_header: String,
    pub checked_at: DateTime<Utc>,
    pub next_check_at: DateTime<Utc>,
    pub parsing_error_count: i64,
    pub unread_count: i64,
    pub number_of_visible_entries: i64,
    pub disabled: bool,
    pub no_media_player: bool,
    pub category: Category,
    pub icon: Option<FeedIcon>,
}

#[derive(Data, Deserialize)]
pub struct Enclosure {
    pub id: i64,
    pub size: i64,
    pub media_progression: i64,
    pub url: String,
    pub mime_type: String,
}

#[precast::methods]
impl Enclosure {
    fn is_audio(&self) -> bool {
        self.mime_type.starts_with("audio/")
    }

    fn is_video(&self) -> bool {
        self.mime_type.starts_with("video/")
    }

    fn is_image(&self) -> bool {
        self.mime_type.starts_with("image/")
    }

    fn html5_mime_type(&self) -> &str {
        if self.mime_type == "video/m4v" { "video/mp4" } else { &self.mime_type }
    }
}

#[derive(Data, Deserialize)]
pub struct Enclosures(Vec<Enclosure>);

#[precast::methods]
impl Enclosures {
    fn find_media_player_enclosure(&self) -> Option<&Enclosure> {
        self.0.iter().find(|enclosure| enclosure.is_audio() || enclosure.is_video())
    }
}

#[derive(Data, Deserialize)]
pub struct Entry {
    pub id: i64,
    pub status: String,
    pub title: String,
    pub url: String,
    #[serde(deserialize_with = "or_empty")]
    pub comments_url: String,
    #[serde(deserialize_with = "or_empty")]
    pub language: String,
    pub author: String,
    #[serde(deserialize_with = "or_empty")]
    pub share_code: String,
    pub content: String,
    pub date: DateTime<Utc>,
    pub starred: bool,
    pub reading_time: i64,
    pub tags: Vec<String>,
    pub enclosures: Enclosures,
    pub feed: Feed,
}

#[derive(Data, Deserialize)]
pub struct Pagination {
    pub route: String,
    pub search_query: String,
    pub show_first: bool,
    pub show_prev: bool,
    pub show_next: bool,
    pub show_last: bool,
    pub unread_only: bool,
    pub first_offset: i64,
    pub prev_offset: i64,
    pub next_offset: i64,
    pub last_offset: i64,
}

#[derive(Data, Deserialize)]
pub struct ApiKey {
    pub id: i64,
    pub description: String,
    pub token: String,
    pub last_used_at: Option<DateTime<Utc>>,
    pub created_at: DateTime<Utc>,
}

#[derive(Data, Deserialize)]
pub struct Session {
    pub id: String,
    pub ip: String,
    pub user_agent: String,
    pub created_at: DateTime<Utc>,
}

#[derive(Data, Deserialize)]
pub struct Credential {
    pub name: String,
    pub handle: Vec<u8>,
    pub added_on: Option<DateTime<Utc>>,
    pub last_seen_on: Option<DateTime<Utc>>,
}

#[precast::methods]
impl Credential {
    fn handle_encoded(&self) -> String {
        crate::cost::owned(fmt::from_fn(|out| self.handle.iter().try_for_each(|byte| write!(out, "{byte:02x}"))))
    }
}

#[derive(Data, Deserialize)]
pub struct Subscription {
    pub title: String,
    pub url: String,
    pub r#type: String,
}

#[derive(Data, Deserialize)]
pub struct ConfigOption {
    pub key: String,
    pub value: String,
}

#[derive(Data, Deserialize)]
pub struct ReadBehaviors {
    pub no_auto_mark_as_read: String,
    pub mark_as_read_on_view: String,
    pub mark_as_read_on_view_but_wait_for_player_completion: String,
    pub mark_as_read_only_on_player_completion: String,
}
