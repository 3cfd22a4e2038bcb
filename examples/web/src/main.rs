//! A guestbook on axum, with a component, a pager and an htmx fragment. What visitors type lands in text, attributes,
//! a URL, CSS and JavaScript.
//!
//! Run `cargo run -p precast-web-example`, with an address if 127.0.0.1:3000 will not do. In a
//! debug build, edit a file in `templates/` and reload the page.

#[cfg(test)]
mod tests;

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::{env, io};

use axum::extract::{Query, State};
use axum::http::{StatusCode, Uri};
use axum::response::{Html, IntoResponse, Redirect, Response};
use axum::routing::get;
use axum::{Form, Router};
use precast::{Data, template};
use serde::Deserialize;
use tokio::net::TcpListener;

const ENTRIES_PER_PAGE: usize = 5;

// A render starts at the layout, and a page's `define`s fill its blocks.
precast::site!(mod pages = "layout.html", "partials/*.html", funcs = precast::web, attributes = [htmx], check = strict);

static GUESTBOOK: pages::Page<Guestbook> = template!("guestbook.html", site = pages);
static NOT_FOUND: pages::Page<str> = template!("not-found.html", site = pages);
/// One block of the page by itself, which htmx asks for.
static ENTRIES: pages::Page<Listing> = template!("guestbook.html", site = pages, entry = "entries");

#[derive(Clone, Data, Default, Deserialize)]
#[serde(default)]
struct Entry {
    name: String,
    website: String,
    colour: String,
    message: String,
}

impl Entry {
    fn problem(&self) -> Option<&'static str> {
        match (self.name.trim(), self.message.trim()) {
            ("", _) => Some("Please give your name."),
            (_, "") => Some("Please write a message."),
            _ => None,
        }
    }
}

/// One page of entries, newest first.
#[derive(Data)]
struct Listing {
    entries: Vec<Entry>,
    /// Counted from 1.
    page: usize,
    pages: usize,
}

#[derive(Data)]
struct Guestbook {
    listing: Listing,
    /// What the form shows: nothing, or what was just refused.
    draft: Entry,
    problem: Option<&'static str>,
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct Paging {
    page: usize,
}

#[derive(Clone, Default)]
struct Store(Arc<Mutex<Vec<Entry>>>);

impl Store {
    fn entries(&self) -> MutexGuard<'_, Vec<Entry>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// The page that `paging` asks for, or else the nearest that there is.
    fn listing(&self, paging: &Paging) -> Listing {
        let entries = self.entries();
        let pages = entries.len().div_ceil(ENTRIES_PER_PAGE).max(1);
        let page = paging.page.clamp(1, pages);
        let shown = entries.iter().rev().skip((page - 1) * ENTRIES_PER_PAGE).take(ENTRIES_PER_PAGE);
        Listing { entries: shown.cloned().collect(), page, pages }
    }
}

/// The page is whole before any of it is sent, so a render that fails is a 500 and not half a page.
fn respond(status: StatusCode, page: precast::Result<String>) -> Response {
    match page {
        Ok(page) => (status, Html(page)).into_response(),
        Err(error) => {
            eprintln!("cannot render the page: {error:#}");
            (StatusCode::INTERNAL_SERVER_ERROR, "Something went wrong.").into_response()
        }
    }
}

async fn show(State(store): State<Store>, Query(paging): Query<Paging>) -> Response {
    let page = Guestbook { listing: store.listing(&paging), draft: Entry::default(), problem: None };
    respond(StatusCode::OK, GUESTBOOK.render(&page))
}

async fn sign(State(store): State<Store>, Form(draft): Form<Entry>) -> Response {
    if let problem @ Some(_) = draft.problem() {
        let page = Guestbook { listing: store.listing(&Paging::default()), draft, problem };
        return respond(StatusCode::UNPROCESSABLE_ENTITY, GUESTBOOK.render(&page));
    }
    store.entries().push(draft);
    Redirect::to("/").into_response()
}

async fn entries(State(store): State<Store>, Query(paging): Query<Paging>) -> Response {
    respond(StatusCode::OK, ENTRIES.render(&store.listing(&paging)))
}

async fn not_found(uri: Uri) -> Response {
    respond(StatusCode::NOT_FOUND, NOT_FOUND.render(uri.path()))
}

fn app() -> Router {
    Router::new()
        .route("/", get(show).post(sign))
        .route("/entries", get(entries))
        .fallback(not_found)
        .with_state(Store::default())
}

#[tokio::main(flavor = "current_thread")]
async fn main() -> io::Result<()> {
    let address = env::args().nth(1).unwrap_or_else(|| "127.0.0.1:3000".to_owned());
    let listener = TcpListener::bind(address).await?;
    println!("listening on http://{}", listener.local_addr()?);
    axum::serve(listener, app()).await
}
