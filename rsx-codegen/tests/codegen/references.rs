//! Character references in a quoted prop, judged by a real HTML parser.

use html5ever::data::NAMED_ENTITIES;
use html5ever::tendril::TendrilSink;
use markup5ever_rcdom::{NodeData, RcDom};
use rsx_analysis::references::decode;

fn as_a_browser_reads(value: &str) -> String {
    let dom = html5ever::parse_document(RcDom::default(), Default::default()).one(format!("<html a=\"{value}\">"));
    let html = dom.document.children.borrow()[0].clone();
    let NodeData::Element { attrs, .. } = &html.data else { panic!("no element") };
    attrs.borrow()[0].value.to_string()
}

fn check(reference: &str) {
    let value = ["", ";", " ", "=", "a", "1;", "&", "é"].map(|after| format!("{reference}{after}")).join("|");
    assert_eq!(decode(&value), as_a_browser_reads(&value), "{reference}");
}

#[test]
fn every_name_is_read_as_a_browser_reads_it() {
    let names: Vec<_> = NAMED_ENTITIES.keys().filter_map(|name| name.strip_suffix(';')).collect();
    assert!(names.len() > 2000);
    names.iter().for_each(|name| check(&format!("&{name}")));
}

#[test]
fn every_kind_of_number_is_read_as_a_browser_reads_it() {
    for number in (0..300_u64).chain([0xD800, 0xFFFE, 0x1F600, 0x10_FFFF, 0x11_0000, 1 << 40]) {
        [format!("&#{number}"), format!("&#x{number:x}"), format!("&#X00{number:X}")].iter().for_each(|it| check(it));
    }
    ["&", "&#", "&#x", "&nosuch", "&notit", "&#-1"].into_iter().for_each(check);
}
