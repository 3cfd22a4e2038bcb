//! Each page's data and its compiled template.

use std::collections::BTreeMap;

use precast::{Data, template};
use serde::Deserialize;
use serde::de::DeserializeOwned;

use crate::forms::*;
use crate::funcs::funcs;
use crate::model::*;
use crate::score::{Case, Verdicts};
use crate::state::{App, Locale};

precast::site!(pub mod site = "common/*.html", entry = "base", funcs = [precast::web, funcs], state = (App, Locale));

/// What the layout reads. In miniflux a page's data is a map, so what is `None` here is an absent key.
#[derive(Data, Deserialize)]
#[data(none_is_absent)]
pub struct Common {
    menu: String,
    csrf: String,
    flash_success_message: Option<String>,
    flash_error_message: Option<String>,
    theme: String,
    language: String,
    theme_checksum: String,
    app_js_checksum: String,
    sw_js_checksum: String,
    web_authn_enabled: bool,
    user: Option<User>,
    count_unread: i64,
    count_error_feeds: i64,
}

pub trait Page: Data + DeserializeOwned + 'static {
    fn template() -> &'static site::Page<Self>;

    fn language(&self) -> &str;
}

macro_rules! pages {
    ($($file:tt => $page:ident { $($fields:tt)* })*) => {
        $(
            #[derive(Data, Deserialize)]
            #[data(none_is_absent)]
            pub struct $page {
                #[data(flatten)]
                #[serde(flatten)]
                common: Common,
                $($fields)*
            }

            impl Page for $page {
                fn template() -> &'static site::Page<Self> {
                    static TEMPLATE: site::Page<$page> = template!($file, site = site);
                    &TEMPLATE
                }

                fn language(&self) -> &str {
                    &self.common.language
                }
            }
        )*

        /// Runs `case` with the type of the page that it names.
        pub fn run(case: &Case, app: &App) -> crate::Result<Verdicts> {
            match case.view().as_str() {
                $($file => case.run::<$page>(app),)*
                unknown => Err(format!("the port has no {unknown}").into()),
            }
        }
    };
}

pages! {
    "views/about.html" => AboutPage {
        version: String,
        commit: String,
        build_date: String,
        go_version: String,
        postgres_version: String,
        db_usage: String,
        global_config_options: Vec<ConfigOption>,
    }
    "views/add_subscription.html" => AddSubscriptionPage {
        error_message: Option<String>,
        form: SubscriptionForm,
        categories: Vec<Category>,
        has_proxy_configured: bool,
        default_user_agent: String,
    }
    "views/api_keys.html" => ApiKeysPage {
        api_keys: Vec<ApiKey>,
    }
    "views/categories.html" => CategoriesPage {
        categories: Vec<Category>,
        total: i64,
    }
    "views/category_entries.html" => CategoryEntriesPage {
        entries: Vec<Entry>,
        pagination: Pagination,
        has_save_entry: bool,
        total: i64,
        category: Category,
        show_only_unread_entries: bool,
        show_only_starred_entries: bool,
    }
    "views/category_feeds.html" => CategoryFeedsPage {
        category: Category,
        feeds: Vec<Feed>,
        /// The template passes this on, though miniflux never sets it and nothing reads it.
        parsing_error_count: Option<i64>,
        total: i64,
    }
    "views/choose_subscription.html" => ChooseSubscriptionPage {
        form: SubscriptionForm,
        subscriptions: Vec<Subscription>,
    }
    "views/create_api_key.html" => CreateApiKeyPage {
        error_message: Option<String>,
        form: ApiKeyForm,
    }
    "views/create_category.html" => CreateCategoryPage {
        error_message: Option<String>,
        form: CategoryForm,
    }
    "views/create_user.html" => CreateUserPage {
        error_message: Option<String>,
        form: UserForm,
    }
    "views/edit_category.html" => EditCategoryPage {
        error_message: Option<String>,
        form: CategoryForm,
        category: Category,
    }
    "views/edit_feed.html" => EditFeedPage {
        error_message: Option<String>,
        form: FeedForm,
        feed: Feed,
        categories: Vec<Category>,
        has_proxy_configured: bool,
        default_user_agent: String,
    }
    "views/edit_user.html" => EditUserPage {
        error_message: Option<String>,
        form: UserForm,
        selected_user: User,
    }
    "views/entry.html" => EntryPage {
        entry: Entry,
        prev_entry: Option<Entry>,
        next_entry: Option<Entry>,
        prev_entry_route: String,
        next_entry_route: String,
        search_query: String,
        search_unread_only: bool,
        has_save_entry: bool,
    }
    "views/feed_entries.html" => FeedEntriesPage {
        entries: Vec<Entry>,
        pagination: Pagination,
        has_save_entry: bool,
        total: i64,
        feed: Feed,
        show_only_unread_entries: bool,
    }
    "views/feeds.html" => FeedsPage {
        feeds: Vec<Feed>,
        /// The template passes this on, though miniflux never sets it and nothing reads it.
        parsing_error_count: Option<i64>,
        total: i64,
    }
    "views/history_entries.html" => HistoryEntriesPage {
        entries: Vec<Entry>,
        pagination: Pagination,
        has_save_entry: bool,
        total: i64,
    }
    "views/import.html" => ImportPage {
        error_message: Option<String>,
    }
    "views/integrations.html" => IntegrationsPage {
        error_message: Option<String>,
        form: IntegrationForm,
    }
    "views/login.html" => LoginPage {
        error_message: Option<String>,
        form: LoginForm,
        redirect_url: String,
    }
    "views/offline.html" => OfflinePage {}
    "views/search.html" => SearchPage {
        entries: Vec<Entry>,
        pagination: Pagination,
        has_save_entry: bool,
        total: i64,
        search_query: String,
        search_unread_only: bool,
    }
    "views/sessions.html" => SessionsPage {
        sessions: Vec<Session>,
        current_session_id: String,
    }
    "views/settings.html" => SettingsPage {
        error_message: Option<String>,
        form: SettingsForm,
        read_behaviors: ReadBehaviors,
        languages: BTreeMap<String, String>,
        themes: BTreeMap<String, String>,
        default_home_pages: BTreeMap<String, String>,
        categories_sorting_options: BTreeMap<String, String>,
        timezones: Vec<String>,
        web_authn_certs: Vec<Credential>,
        count_web_authn_certs: i64,
        max_entries_per_page: i64,
    }
    "views/shared_entries.html" => SharedEntriesPage {
        entries: Vec<Entry>,
        pagination: Pagination,
        total: i64,
    }
    "views/starred_entries.html" => StarredEntriesPage {
        entries: Vec<Entry>,
        pagination: Pagination,
        has_save_entry: bool,
        total: i64,
    }
    "views/tag_entries.html" => TagEntriesPage {
        entries: Vec<Entry>,
        pagination: Pagination,
        has_save_entry: bool,
        total: i64,
        tag_name: String,
    }
    "views/unread_entries.html" => UnreadEntriesPage {
        entries: Vec<Entry>,
        pagination: Pagination,
        has_save_entry: bool,
    }
    "views/users.html" => UsersPage {
        users: Vec<User>,
    }
    "views/webauthn_rename.html" => WebauthnRenamePage {
        error_message: Option<String>,
        form: PasskeyForm,
        cred: Credential,
    }
}
