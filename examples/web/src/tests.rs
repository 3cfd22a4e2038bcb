use axum::body::{Body, to_bytes};
use axum::http::Request;
use axum::http::header::CONTENT_TYPE;
use tower::ServiceExt;

use super::*;

async fn read(response: Response) -> (StatusCode, String) {
    let status = response.status();
    (status, String::from_utf8(to_bytes(response.into_body(), usize::MAX).await.unwrap().into()).unwrap())
}

async fn fetch(app: &Router, path: &str) -> (StatusCode, String) {
    read(app.clone().oneshot(Request::get(path).body(Body::empty()).unwrap()).await.unwrap()).await
}

async fn submit(app: &Router, form: &'static str) -> (StatusCode, String) {
    let request = Request::post("/").header(CONTENT_TYPE, "application/x-www-form-urlencoded").body(Body::from(form));
    read(app.clone().oneshot(request.unwrap()).await.unwrap()).await
}

#[tokio::test]
async fn a_refused_form_is_shown_again_with_its_input() {
    let (status, page) = submit(&app(), "name=%22Ada%22+%3C3").await;
    assert_eq!(status, StatusCode::UNPROCESSABLE_ENTITY);
    assert!(page.contains("Please write a message."), "{page}");
    assert!(page.contains(r#"value="&#34;Ada&#34; &lt;3""#), "{page}");
}

#[tokio::test]
async fn the_block_alone_is_the_same_as_in_the_page() {
    let app = app();
    assert_eq!(submit(&app, "name=Ada&message=Hello&website=ftp://host").await.0, StatusCode::SEE_OTHER);
    let ((_, page), (_, block)) = (fetch(&app, "/").await, fetch(&app, "/entries").await);
    assert!(block.starts_with("<article") && block.contains(r##"<a href="#ZgotmplZ" rel="nofollow">Ada"##), "{block}");
    assert!(page.contains(&format!(r#"<section id="entries">{block}</section>"#)), "{page}");
}

#[tokio::test]
async fn the_pager_links_to_the_pages_that_there_are() {
    let app = app();
    for _ in 0..2 * ENTRIES_PER_PAGE + 1 {
        submit(&app, "name=Ada&message=Hello").await;
    }
    for (asked, entries, links) in [(0, 5, &["2"][..]), (2, 5, &["1", "3"]), (9, 1, &["2"])] {
        let (_, block) = fetch(&app, &format!("/entries?page={asked}")).await;
        let linked = Vec::from_iter(block.split(r#"hx-get="/entries?page="#).skip(1).map(|rest| &rest[..1]));
        assert_eq!((block.matches("<article").count(), &*linked), (entries, links), "{block}");
    }
}

#[tokio::test]
async fn another_page_fills_the_same_layout() {
    let (status, page) = fetch(&app(), "/it's").await;
    assert_eq!(status, StatusCode::NOT_FOUND);
    assert!(page.contains("<title>No such page</title>") && page.contains("<code>/it&#39;s</code>"), "{page}");
}

#[tokio::test]
async fn a_failed_render_sends_none_of_the_page() {
    let page = template!(source = "<h1>Latest</h1>{{index . 0}}", escape = html).render(&Vec::<String>::new());
    let expected = (StatusCode::INTERNAL_SERVER_ERROR, "Something went wrong.".to_owned());
    assert_eq!(read(respond(StatusCode::OK, page)).await, expected);
}
