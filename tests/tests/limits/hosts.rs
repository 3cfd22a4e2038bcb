//! Panics in the host's own code, and many threads.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::{fmt, io, thread};

use precast::{Compiled, Data, Template, Value, template};

use crate::{helpers, limits, set};

#[derive(Data)]
struct Fuse {
    burns: bool,
}

#[precast::methods]
impl Fuse {
    fn light(&self) -> &'static str {
        assert!(!self.burns, "the method panics");
        "ü"
    }
}

const SAFE: Fuse = Fuse { burns: false };
const BURNING: Fuse = Fuse { burns: true };

/// Text enough to move the buffer, then a call from inside two templates.
static COMPILED: Compiled<Fuse> = template!(
    source = r#"{{define "a"}}é{{.Light}}{{end}}{{range 9000}}日{{end}}{{include (print "a") .}}"#,
    funcs = helpers
);

fn dynamic() -> Template {
    let tight = limits(|limits| (limits.call_depth, limits.steps) = (1, Some(9100)));
    let source = r#"{{define "a"}}é{{.Light}}{{end}}{{range 9000}}日{{end}}{{include (print "a") .}}"#;
    set().limits(tight).parse(source).unwrap()
}

fn whole() -> String {
    "日".repeat(9000) + "éü"
}

fn panics<T>(work: impl FnOnce() -> T) -> bool {
    catch_unwind(AssertUnwindSafe(work)).is_err()
}

struct PanickingWriter;

impl fmt::Write for PanickingWriter {
    fn write_str(&mut self, _: &str) -> fmt::Result {
        panic!("the writer panics")
    }
}

impl io::Write for PanickingWriter {
    fn write(&mut self, _: &[u8]) -> io::Result<usize> {
        panic!("the writer panics")
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

macro_rules! assert_survives_panics {
    ($template:expr) => {
        let mut text = String::from("ß");
        assert!(panics(|| $template.render_into(&mut text, &BURNING)));
        let text = String::from_utf8(text.into_bytes()).unwrap();
        assert!(whole().starts_with(text.strip_prefix('ß').unwrap()));
        assert!(panics(|| $template.write(&mut PanickingWriter, &SAFE)));
        assert!(panics(|| $template.write_io(&mut PanickingWriter, &SAFE)));

        let mut text = String::new();
        $template.write(&mut text, &SAFE).unwrap();
        assert_eq!(text, whole());
        assert_eq!($template.render(&SAFE).unwrap(), whole());
    };
}

#[test]
fn a_panic_leaves_a_valid_string_and_a_usable_template() {
    assert_survives_panics!(COMPILED);
    let dynamic = dynamic();
    assert_survives_panics!(dynamic);
    assert!(set().parse("{{range 10000}}{{end}}").unwrap().render(&()).is_ok(), "the set's budget is gone");
}

#[test]
fn many_threads_render_one_set() {
    let dynamic = dynamic();
    thread::scope(|scope| {
        for _ in 0..8 {
            scope.spawn(|| {
                for _ in 0..5 {
                    assert_eq!(dynamic.render(&SAFE).unwrap(), whole());
                    assert_eq!(COMPILED.render(&SAFE).unwrap(), whole());
                }
            });
        }
    });
}

#[test]
fn many_threads_change_one_map() {
    let set =
        set().parse(r#"{{range 100}}{{store $.map (print $.thread "/" .) .}}{{range $.map}}{{break}}{{end}}{{end}}"#);
    let (set, map) = (set.unwrap(), Value::map([("first", 0)]));
    thread::scope(|scope| {
        for thread in 0..8 {
            let (set, data) = (&set, Value::map([("thread", Value::from(thread)), ("map", map.clone())]));
            scope.spawn(move || set.render(&data).unwrap());
        }
    });
    assert_eq!(precast::Any::from(map).length(), Some(801));
}
