use precast::template;

fn main() {
    let _ = template!();
    let _ = template!(source = "", etnry = "a");
    let _ = template!(source = "", escape = css);
    let _ = template!(source = "", escape = html, escape = none);
    let _ = template!(source = "", delims = ["<%"]);
    let _ = template!(17);
}
