//! The HTML pages in vy, whose templates are Rust macros. It leaves out the others' line breaks.

use vy::prelude::*;

use crate::data::{Account, Layout, Link, Listing, Post, Prose, Table, Teams, User};

pub fn table(data: &Table) -> impl IntoHtml {
    table!(data.rows.iter().map(|row| tr!(row.iter().map(|&cell| td!(cell)))))
}

pub fn teams(data: &Teams) -> impl IntoHtml {
    let teams = data.teams.iter().enumerate().map(|(index, team)| {
        li!(class = PreEscaped(if index == 0 { "champion" } else { "" }), b!(&team.name), ": ", team.score)
    });
    html!(head!(title!(data.year)), body!(h1!("CSL ", data.year), ul!(teams)))
}

pub fn prose(data: &Prose) -> impl IntoHtml {
    article!(h1!(&data.title), data.paragraphs.iter().map(|text| p!(text)))
}

pub fn listing(data: &Listing) -> impl IntoHtml {
    table!(class = "accounts", data.accounts.iter().map(account))
}

fn account(account: &Account) -> impl IntoHtml {
    let trend = match account.change {
        1.. => "▲ ",
        0 => "steady",
        ..0 => "▼ ",
    };
    tr!(
        id = (PreEscaped("account-"), account.id),
        class = PreEscaped(if account.verified { "verified" } else { "pending" }),
        td!(title = &account.city, &account.owner),
        td!(class = PreEscaped(if account.balance < 0 { "debit" } else { "credit" }), account.balance),
        td!(PreEscaped(trend), (account.change != 0).then_some(account.change)),
        account.note.as_ref().map(|note| td!(small!(note)))
    )
}

pub fn layout(data: &Layout) -> impl IntoHtml {
    let head = head!(meta!(charset = "UTF-8"), title!(&data.title), link!(rel = "stylesheet", href = "/site.css"));
    let unread = span!(class = "unread", data.user.unread, " unread");
    let body = body!(
        header!(nav!(data.menu.iter().map(link)), user(&data.user), unread),
        main!(data.posts.iter().map(post)),
        footer!(p!("Copyright ", data.year, ". All rights reserved."))
    );
    (DOCTYPE, html!(lang = "en", head, body))
}

fn link(link: &Link) -> impl IntoHtml {
    a!(href = &link.url, class = PreEscaped(if link.current { "current" } else { "link" }), &link.label)
}

fn user(user: &User) -> impl IntoHtml {
    span!(class = "user", &user.name, user.admin.then(|| em!("admin")))
}

fn post(post: &Post) -> impl IntoHtml {
    let has_comments = post.comments != 0;
    article!(
        h2!(link(&post.link)),
        p!(class = "byline", "By ", user(&post.author)),
        p!(&post.summary),
        (!post.tags.is_empty()).then(|| ul!(class = "tags", post.tags.iter().map(|tag| li!(tag)))),
        p!(
            has_comments.then_some(post.comments),
            PreEscaped(if has_comments { " comments" } else { "No comments yet" })
        )
    )
}
