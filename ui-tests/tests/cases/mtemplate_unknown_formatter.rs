// The mistake is in the parent, which is found beside the page.
fn main() {
    let _ = precast::template!("page.mtemplate", dialect = mtemplate).render(&());
}
