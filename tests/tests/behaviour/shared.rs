//! Cells and locks, which are what they hold.

use std::cell::{Cell, OnceCell, RefCell};
use std::collections::{BTreeMap, HashMap, HashSet};
use std::rc::Rc;
use std::sync::{Arc, Mutex, OnceLock, RwLock, mpsc};
use std::thread;
use std::time::Duration;

use precast::{Any, Data, Func, Value, data};
use precast_tests::{assert_fails, assert_renders, both};

#[derive(Data)]
struct Shop {
    name: String,
    items: Vec<Item>,
    featured: Option<Item>,
    stock: HashMap<u8, Item>,
    tags: HashSet<&'static str>,
}

#[derive(Data, Clone)]
struct Item {
    cents: u32,
}

#[precast::methods]
impl Item {
    fn times(&self, count: u32) -> u32 {
        self.cents * count
    }
}

fn shop() -> Shop {
    let item = |cents| Item { cents };
    Shop {
        name: "S".into(),
        items: vec![item(1), item(2)],
        featured: Some(item(3)),
        stock: [(7, item(4))].into(),
        tags: ["b", "a"].into(),
    }
}

#[test]
fn the_contents_keep_their_methods_and_can_be_read_again_inside_a_loop() {
    let all: [&dyn Data; 4] =
        [&Mutex::new(shop()), &Arc::new(RwLock::new(shop())), &RefCell::new(shop()), &OnceLock::from(shop())];
    for shop in all {
        assert_renders!(
            "{{range .Items}}{{$.Name}}{{.Times 10}} {{end}}{{.Featured.Times 2}} {{(index .Stock 7).Times 2}} \
             {{range .Stock}}{{.Cents}}{{end}} {{range .Tags}}{{.}}{{end}} {{len .Items}} {{.}}",
            &shop,
            "S10 S20 6 8 4 ab 2 {S [{1} {2}] {3} map[7:{4}] [a b]}"
        );
    }
    assert_renders!(
        "{{range .Shop.Items}}{{$.Shop.Name}}{{.Cents}}{{end}}",
        &data! { shop = Mutex::new(shop()) },
        "S1S2"
    );
    assert_renders!("{{.Name}} {{.Featured.Cents}}", &Any::new(Mutex::new(shop())).to_value().unwrap(), "S 3");
}

#[test]
fn scalars_and_strings() {
    let all = data! {
        count = Cell::new(0),
        letter = Cell::new('é'),
        wait = Cell::new(Duration::from_secs(60)),
        note = RefCell::new(String::from("hi")),
        name = Mutex::new(String::new()),
        maybe = Some(RwLock::new(Some("x"))),
        unset = OnceCell::<u8>::new(),
        set = OnceLock::from(5),
        list = [Mutex::new("a"), Mutex::new("b")],
    };
    assert_renders!(
        "{{not .Count}} {{.Letter}} {{.Wait}} {{.Wait.Minutes}} {{eq .Note `hi`}} {{len .Note}} {{or .Name `anon`}} {{not .Name}} \
         {{.Maybe}} {{.Unset}} {{eq .Set 5}} {{range .List}}{{printf `%q` .}}{{end}}",
        &all,
        r#"true é 1m0s 1 true 2 anon true x <nil> true "a""b""#
    );
    assert_renders!("{{.}} {{len .}}", &Value::new(Mutex::new(vec![1, 2])), "[1 2] 2");
}

#[test]
fn the_items_of_a_locked_list_suit_a_reference_parameter() {
    let all = data! { items = Mutex::new(shop().items), cents = Func::new(|item: &Item| item.cents) };
    assert_renders!("{{range .Items}}{{call $.Cents .}}{{end}}", &all, "12");
}

#[test]
fn a_tree_of_cells_may_hold_itself() {
    #[derive(Data)]
    struct Node {
        name: &'static str,
        next: Option<Rc<RefCell<Node>>>,
    }
    let node = Rc::new(RefCell::new(Node { name: "a", next: None }));
    node.borrow_mut().next = Some(Rc::clone(&node));
    assert_renders!("{{.Next.Next.Name}}", &node, "a");
    assert_eq!(both!("{{.}}", &node).unwrap_err().kind(), precast::ErrorKind::Limit);
    node.borrow_mut().next = None;
}

#[test]
fn a_poisoned_lock_is_read() {
    let all = data! { lock = Mutex::new(vec![1]), other = 2 };
    let poison = || {
        let _guard = all.lock.lock();
        std::panic::resume_unwind(Box::new(()))
    };
    thread::scope(|scope| scope.spawn(poison).join().unwrap_err());
    assert_renders!("{{.Lock}} {{len .Lock}} {{range .Lock}}{{.}}{{end}} {{.Other}}", &all, "[1] 1 1 2");
}

#[test]
fn a_lock_or_cell_that_stays_busy_is_an_error() {
    let all = data! { lock = RwLock::new(1), cell = RefCell::new(2) };
    let _guards = (all.lock.write(), all.cell.borrow_mut());
    // The wait is long, so only one back end is tried.
    let busy = precast::template!(source = "{{range 100}}{{if $.Lock}}{{end}}{{end}}").render(&all);
    assert_eq!(busy.unwrap_err().to_string(), "a lock in the data is busy");
    assert_fails!("{{.Cell}}", &all, "source:1:3: at `.Cell`: a `RefCell` in the data is mutably borrowed");
}

#[test]
fn a_busy_lock_is_waited_for() {
    let (lock, (locked, is_locked)) = (Mutex::new(1), mpsc::channel());
    thread::scope(|scope| {
        scope.spawn(|| {
            let mut guard = lock.lock().unwrap();
            locked.send(()).unwrap();
            thread::sleep(Duration::from_millis(700));
            *guard = 2;
        });
        is_locked.recv().unwrap();
        assert_renders!("{{.}}", &lock, "2");
    });
}

#[test]
fn renders_do_not_fail_on_one_another() {
    let numbers = Mutex::new(Vec::from_iter(0..200));
    thread::scope(|scope| {
        for _ in 0..64 {
            scope.spawn(|| assert_renders!("{{range .}}{{if eq . 199}}{{len $}}{{end}}{{end}}", &numbers, "200"));
        }
    });
}

#[derive(Data)]
struct Team {
    members: Vec<Member>,
    scores: Vec<i64>,
    #[data(skip)]
    calls: Cell<u32>,
}

/// Not `Clone`, so that it cannot leave a lock.
#[derive(Data)]
struct Member {
    name: &'static str,
}

#[precast::methods]
impl Member {
    fn hello(&self) -> String {
        format!("hi {}", self.name)
    }
}

#[precast::methods]
impl Team {
    fn boss(&self) -> &Member {
        self.calls.set(self.calls.get() + 1);
        &self.members[0]
    }

    fn at(&self, index: usize) -> Option<&Member> {
        self.members.get(index)
    }

    fn reversed(&self) -> Vec<&Member> {
        self.members.iter().rev().collect()
    }

    fn each(&self) -> impl Iterator<Item = &Member> {
        self.members.iter()
    }

    fn endless(&self) -> impl Iterator<Item = (usize, &i64)> {
        self.scores.iter().cycle().enumerate()
    }

    fn sum(&self, numbers: Vec<i64>) -> i64 {
        numbers.iter().sum()
    }

    fn leads(&self, member: &Member) -> bool {
        std::ptr::eq(member, &self.members[0])
    }
}

fn team() -> Mutex<Team> {
    Mutex::new(Team { members: vec![Member { name: "a" }, Member { name: "b" }], scores: vec![1, 2], calls: 0.into() })
}

#[test]
fn what_a_method_returns_from_a_lock_keeps_its_methods() {
    assert_renders!(
        "{{.Boss.Hello}}|{{(.At 1).Hello}} {{.At 2}}|{{range .Reversed}}{{.Hello}}{{end}}|{{range .Each}}{{.Hello}}{{end}}",
        &team(),
        "hi a|hi b <nil>|hi bhi a|hi ahi b"
    );
    assert_renders!("{{range $i, $n := .Endless}}{{if eq $i 2501}}{{$n}}{{break}}{{end}}{{end}}", &team(), "2");
    let counted = team();
    assert_renders!("{{with .Boss}}{{.Name}}{{.Name}}{{.}}{{end}}", &counted, "aa{a}");
    assert_eq!(counted.lock().unwrap().calls.get(), 2, "once for each back end");
}

#[test]
fn a_method_in_a_lock_takes_arguments_from_that_lock() {
    assert_renders!(
        "{{.Sum .Scores}} {{.Scores | .Sum}} {{.Sum (slice .Scores 1)}} {{.Leads .Boss}} {{range .Members}}{{$.Leads .}} {{end}}",
        &team(),
        "3 3 2 true true false "
    );
}

#[test]
fn a_map_keeps_entries_whose_keys_print_alike() {
    #[derive(Data, PartialEq, Eq, PartialOrd, Ord)]
    enum Key {
        A(u32),
        B(u32),
        C { x: u32 },
    }
    let map = || {
        let members = ["a", "b", "c"].map(|name| Member { name });
        BTreeMap::from_iter([Key::A(1), Key::B(1), Key::C { x: 1 }].into_iter().zip(members))
    };
    let all: [&dyn Data; 3] = [&Mutex::new(map()), &RefCell::new(map()), &Value::new(map())];
    for map in all {
        assert_renders!("{{range $k, $v := .}}{{$k.Variant}} {{$v.Hello}},{{end}}", &map, "A hi a,B hi b,C hi c,");
    }
}

#[test]
fn a_locked_map_is_not_searched_for_each_of_its_keys() {
    #[derive(Data, PartialEq, Eq, PartialOrd, Ord)]
    #[data(with = Self::read)]
    struct Id(u32);
    thread_local!(static READS: Cell<u32> = const { Cell::new(0) });
    impl Id {
        fn read(&self) -> u32 {
            READS.set(READS.get() + 1);
            self.0
        }
    }
    let map = data! { all = Mutex::new(BTreeMap::from_iter((0..1000).map(|id| (Id(id), Member { name: "a" })))) };
    assert_renders!("{{range .All}}{{.Name}}{{end}}", &map, "a".repeat(1000));
    assert!(READS.get() < 30_000, "{}", READS.get());
}

#[test]
fn a_lock_that_holds_itself_fails_at_once() {
    #[derive(Data)]
    struct Node(Option<Arc<Mutex<Vec<Node>>>>);
    let list = Arc::new(Mutex::new(Vec::new()));
    list.lock().unwrap().push(Node(Some(Arc::clone(&list))));
    assert_eq!(both!("{{.}}", &list).unwrap_err().message(), "a lock in the data is reached from its own contents");
    list.lock().unwrap().clear();
}

#[test]
fn a_variable_keeps_what_a_cell_held() {
    type Shared<T> = Rc<RefCell<T>>;
    #[derive(Data, Default)]
    struct Counter {
        count: Cell<i64>,
        text: Shared<String>,
        locked: Mutex<u8>,
    }
    #[precast::methods]
    impl Counter {
        fn bump(&self) -> &str {
            self.count.set(self.count.get() + 1);
            self.text.borrow_mut().push('x');
            *self.locked.lock().unwrap() += 1;
            ""
        }
    }
    assert_renders!(
        r#"{{define "t"}}{{.}}{{end}}{{$c := .Count}}{{$t := .Text}}{{$l := 0}}{{$l = .Locked}}{{.Bump}}{{$c}}{{$t}}{{$l}}
            {{- with .Count}} {{$.Bump}}{{template "t" .}}{{end}} {{print .Text .Bump .Text}}"#,
        &Counter::default(),
        "00 1 xxxxx"
    );
}
