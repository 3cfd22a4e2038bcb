#[derive(precast::Data)]
struct Page {
    users: Vec<User>,
}

#[derive(precast::Data)]
struct User {
    name: String,
}

fn main() {
    let _ = precast::template!("users.upon", "user.upon", dialect = upon).render(&Page { users: Vec::new() });
}
