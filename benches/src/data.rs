//! The data of each page. The peers' crate includes this file too, and each side's `records!` adds its own derives.

use std::collections::BTreeMap;

use fastrand::Rng;

records! {
    pub struct Inbox {
        pub language: String,
        pub csrf: String,
        pub section: String,
        pub query: String,
        pub notice: String,
        pub unread: u32,
        pub reader: Reader,
        pub items: Vec<Item>,
    }
    pub struct Reader { pub id: u64, pub name: String, pub email: String, pub theme: String, pub admin: bool }
    pub struct Item {
        pub id: u64,
        pub title: String,
        pub author: String,
        pub source: String,
        pub tags: Vec<String>,
        pub comments: u32,
        pub read: bool,
    }

    pub struct Table { pub rows: Vec<Vec<usize>> }

    pub struct Teams { pub year: u16, pub teams: Vec<Team> }
    pub struct Team { pub name: String, pub score: u8 }

    pub struct Prose { pub title: String, pub paragraphs: Vec<String> }

    pub struct Listing { pub accounts: Vec<Account> }
    pub struct Account {
        pub id: u64,
        pub owner: String,
        pub city: String,
        pub balance: i64,
        pub change: i32,
        pub verified: bool,
        pub note: Option<String>,
    }

    pub struct Layout { pub title: String, pub user: User, pub menu: Vec<Link>, pub posts: Vec<Post>, pub year: u16 }
    pub struct User { pub name: String, pub admin: bool, pub unread: u32 }
    pub struct Link { pub url: String, pub label: String, pub current: bool }
    pub struct Post { pub link: Link, pub author: User, pub summary: String, pub tags: Vec<String>, pub comments: u32 }

    pub struct Config { pub cluster: String, pub services: BTreeMap<String, Service> }
    pub struct Service {
        pub host: String,
        pub port: u16,
        pub weight: f64,
        pub mask: u32,
        pub limits: BTreeMap<String, u32>,
        pub labels: BTreeMap<String, String>,
    }
}

const WORDS: &str = "the of and a to in is that it was for on are as with they at be this from have or by one had not \
    but what all were when we there can an your which their said each about how up out them then many some these would \
    other into more write number water people compiler template weather question mountain together important";
/// About one word in sixteen is one of these.
const MARKED: [&str; 8] = ["it's", "don't", "\"quoted\"", "R&D", "<em>", "x > y", "naïve", "—"];
const NAMES: [&str; 12] = [
    "Zoë",
    "José García",
    "李明",
    "Søren",
    "O'Brien",
    "Ana",
    "Дмитрий",
    "Müller & Söhne",
    "さくら",
    "Nguyễn Văn An",
    "Kim",
    "Ayşe Yılmaz",
];
const CITIES: [&str; 8] = ["São Paulo", "Zürich", "東京", "Oslo", "Kraków", "L'Aquila", "Reykjavík", "Cairo"];

fn pick(rng: &mut Rng, choices: &[&str]) -> String {
    choices[rng.u32(..choices.len() as u32) as usize].to_owned()
}

fn word(rng: &mut Rng) -> String {
    pick(rng, &Vec::from_iter(WORDS.split(' ')))
}

fn sentence(rng: &mut Rng, fewest: u32, most: u32) -> String {
    let words = (0..rng.u32(fewest..=most)).map(|_| if rng.u8(..16) == 0 { pick(rng, &MARKED) } else { word(rng) });
    Vec::from_iter(words).join(" ")
}

/// A number of up to `digits` digits, each length being as likely.
fn magnitude(rng: &mut Rng, digits: u32) -> i64 {
    let bound = 10_i64.pow(rng.u32(1..=digits));
    rng.i64(0..bound)
}

pub fn inbox() -> Inbox {
    let rng = &mut Rng::with_seed(5);
    let items = (0..50).map(|_| Item {
        id: rng.u64(10_000..1_000_000),
        title: sentence(rng, 4, 12),
        author: pick(rng, &NAMES),
        source: format!("https://{}.example.com/2026/{}-{}", word(rng), word(rng), word(rng)),
        tags: (0..rng.u8(..4)).map(|_| word(rng)).collect(),
        comments: rng.u32(..3) * rng.u32(..90),
        read: rng.bool(),
    });
    let (name, email) = (NAMES[1].into(), "jose@example.com".into());
    Inbox {
        items: items.collect(),
        language: "en".into(),
        csrf: format!("{:032x}", rng.u128(..)),
        section: "inbox".into(),
        query: "weather & water".into(),
        notice: "Your settings were saved.".into(),
        unread: 27,
        reader: Reader { id: 4711, name, email, theme: "dark".into(), admin: true },
    }
}

pub fn table() -> Table {
    Table { rows: vec![(0..100).collect(); 100] }
}

pub fn teams() -> Teams {
    let teams = [("Jiangsu", 43), ("Beijing", 27), ("Guangzhou", 22), ("Shandong", 12)];
    Teams { year: 2015, teams: teams.map(|(name, score)| Team { name: name.into(), score }).into() }
}

pub fn prose() -> Prose {
    let rng = &mut Rng::with_seed(1);
    Prose { title: "Notes & queries".into(), paragraphs: (0..70).map(|_| sentence(rng, 40, 160)).collect() }
}

pub fn listing() -> Listing {
    let rng = &mut Rng::with_seed(2);
    let accounts = (0..1000).map(|_| Account {
        id: rng.u64(1 << 30..1 << 50),
        owner: pick(rng, &NAMES),
        city: pick(rng, &CITIES),
        balance: magnitude(rng, 12) * if rng.u8(..3) == 0 { -1 } else { 1 },
        change: magnitude(rng, 5) as i32 * rng.i32(-1..=1),
        verified: rng.bool(),
        note: (rng.u8(..4) == 0).then(|| sentence(rng, 2, 8)),
    });
    Listing { accounts: accounts.collect() }
}

pub fn layout() -> Layout {
    let rng = &mut Rng::with_seed(3);
    let user = |rng: &mut Rng| User { name: pick(rng, &NAMES), admin: rng.u8(..4) == 0, unread: rng.u32(1..40) };
    let menu = (0..6).map(|index| Link { url: format!("/{}", word(rng)), label: word(rng), current: index == 2 });
    let menu = menu.collect();
    let posts = (0..20).map(|index| Post {
        link: Link {
            url: format!("https://example.com/posts/{index}/{}-{}?from=home", word(rng), word(rng)),
            label: sentence(rng, 3, 8),
            current: false,
        },
        author: user(rng),
        summary: sentence(rng, 15, 40),
        tags: (0..rng.u8(..5)).map(|_| word(rng)).collect(),
        comments: rng.u32(..3) * rng.u32(..90),
    });
    Layout { posts: posts.collect(), title: "Latest posts".into(), user: user(rng), menu, year: 2026 }
}

/// The same posts, for a page of components.
pub fn cards() -> Layout {
    layout()
}

pub fn config() -> Config {
    let rng = &mut Rng::with_seed(4);
    let services = (0..30).map(|index| {
        let service = Service {
            host: format!("{}.internal.example.com", word(rng)),
            port: rng.u16(80..),
            weight: rng.f64() * 100.0,
            mask: rng.u32(..),
            limits: (0..rng.u8(2..6)).map(|_| (word(rng), magnitude(rng, 6) as u32)).collect(),
            labels: (0..rng.u8(1..5)).map(|_| (word(rng), format!("{}-{}", word(rng), word(rng)))).collect(),
        };
        (format!("{}-{index}", word(rng)), service)
    });
    Config { cluster: "production".into(), services: services.collect() }
}
