//! Cells and locks, which are what they hold.

use std::cell::{Cell, OnceCell, RefCell};
use std::collections::{HashMap, HashSet};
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
fn a_poisoned_lock_is_an_error_wherever_it_is_read() {
    let all = data! { lock = Mutex::new(vec![1]), other = 2 };
    let poison = || {
        let _guard = all.lock.lock();
        std::panic::resume_unwind(Box::new(()))
    };
    thread::scope(|scope| scope.spawn(poison).join().unwrap_err());
    assert_fails!("{{.Lock}}", &all, "source:1:3: at `.Lock`: a lock in the data is poisoned");
    for outcome in [
        both!("{{if .Lock}}yes{{else}}no{{end}}", &all),
        both!("{{range .Lock}}{{end}}", &all),
        both!("{{len .Lock}}", &all),
        both!("{{eq .Lock 1}}", &all),
        both!("{{.Lock.Name}}", &all),
        both!("{{printf `%v` .}}", &all),
    ] {
        assert_eq!(outcome.unwrap_err().message(), "a lock in the data is poisoned");
    }
    assert_renders!("{{.Other}}", &all, "2");
}

#[test]
fn a_lock_or_cell_that_stays_busy_is_an_error() {
    let all = data! { lock = RwLock::new(1), cell = RefCell::new(2) };
    let _guards = (all.lock.write(), all.cell.borrow_mut());
    assert_fails!("{{range 100}}{{if $.Lock}}{{end}}{{end}}", &all, "a lock in the data is busy");
    assert_fails!("{{.Cell}}", &all, "source:1:3: at `.Cell`: a `RefCell` in the data is mutably borrowed");
}

#[test]
fn a_lock_that_is_soon_released_is_waited_for() {
    let (lock, (locked, is_locked)) = (Mutex::new(1), mpsc::channel());
    thread::scope(|scope| {
        scope.spawn(|| {
            let mut guard = lock.lock().unwrap();
            locked.send(()).unwrap();
            thread::yield_now();
            *guard = 2;
        });
        is_locked.recv().unwrap();
        assert_renders!("{{.}}", &lock, "2");
    });
}
