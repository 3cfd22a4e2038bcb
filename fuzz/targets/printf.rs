//! `printf`, with any format and an operand of every kind.

#![no_main]

use std::sync::LazyLock;

use precast::Template;
use precast_fuzz::{budgeted, sample, show};

/// Each takes the format and the sample. Later operands are reached by an index, as in `%[9]v`.
static SETS: LazyLock<[Template; 3]> = LazyLock::new(|| {
    [".S .I .U .F .B 2i nil 3 .List .Map .Next .Any .", "-4 12 .F 'é' 1e300 .Any.k .Forever (slice `é` 1)", ""].map(
        |operands| {
            let source = format!("{{{{with index . 1}}}}{{{{printf (index $ 0) {operands}}}}}{{{{end}}}}");
            budgeted().parse(source).expect("it is valid")
        },
    )
});

libfuzzer_sys::fuzz_target!(|format: &str| {
    let data = (format, sample());
    for set in &*SETS {
        _ = set.render(&data).map_err(show);
    }
});
