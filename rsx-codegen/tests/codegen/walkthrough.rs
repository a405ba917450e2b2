//! The architecture page shows the code of one component. This holds it to what the compiler writes.

use rsx_codegen::{Options, compile};

const PAGE: &str = include_str!("../../../docs/architecture.md");

fn blocks(section: &str, language: &str) -> String {
    section.split("```").filter_map(|block| block.strip_prefix(language)?.strip_prefix('\n')).collect()
}

/// Takes out what the page says that it leaves out.
fn abridged(code: &str) -> String {
    let mut code: String = code.split_whitespace().collect();
    for (start, end) in [("#[allow(", ")]"), ("#[cfg_attr(", ")]"), ("#[doc(", ")]"), ("#[doc=\"", "\"]")] {
        while let Some(at) = code.find(start) {
            let length = code[at..].find(end).unwrap() + end.len();
            code.replace_range(at..at + length, "");
        }
    }
    code.replace("::rsx::__::", "")
}

#[test]
fn the_page_shows_what_is_generated() {
    let (_, section) = PAGE.split_once("### One component, generated").unwrap();
    let (section, _) = section.split_once("\n### ").unwrap();
    let output = compile(&blocks(section, "rsx"), &Options::new("card.rsx"));
    assert_eq!(output.diagnostics, []);
    assert_eq!(blocks(section, "text").split_whitespace().collect::<String>(), abridged(&output.code));
}
