//! Checks that the engines give the same HTML.

use crate::data::{Data, SETS};
use crate::engines::{ENGINES, Page, RSX};

/// Compares every engine with rsx, on every page and data set.
///
/// # Errors
///
/// Shows the first difference.
pub fn check(data: &Data) -> Result<(), String> {
    for page in Page::ALL {
        let sets = if matches!(page, Page::Table | Page::Teams) { 1 } else { SETS };
        for set in 0..sets {
            let ours = canonical(&RSX.render(page, data, set));
            for engine in ENGINES[1..].iter().filter(|engine| engine.has(page)) {
                let theirs = canonical(&engine.render(page, data, set));
                if theirs != ours {
                    let same = ours.chars().zip(theirs.chars()).take_while(|(a, b)| a == b).count();
                    let near = |html: &str| html.chars().skip(same.saturating_sub(40)).take(80).collect::<String>();
                    let (name, page) = (engine.name, page.name());
                    return Err(format!("{name} differs from rsx on {page}:\n{}\n{}", near(&theirs), near(&ours)));
                }
            }
        }
    }
    Ok(())
}

/// Gives each entity one spelling, and none where a browser needs none. vy cannot write an attribute without a
/// value, so the two boolean attributes get one spelling too. All other bytes stay.
fn canonical(html: &str) -> String {
    let spellings = [
        ("&#38;", "&amp;"),
        ("&#60;", "&lt;"),
        ("&#62;", "&gt;"),
        ("&#34;", "&quot;"),
        ("&#39;", "'"),
        ("&#039;", "'"),
        (" disabled=\"\"", " disabled"),
        (" required=\"\"", " required"),
    ];
    let html = spellings.iter().fold(html.to_owned(), |html, (from, to)| html.replace(from, to));
    html.split_inclusive(['<', '>'])
        .map(|piece| if piece.ends_with('>') { piece.to_owned() } else { piece.replace("&quot;", "\"") })
        .collect()
}

#[test]
fn only_spelling_is_ignored() {
    assert_eq!(canonical("<a b=\"&#34;\">&#60;&quot;&#039;</a>"), "<a b=\"&quot;\">&lt;\"'</a>");
    assert_ne!(canonical("<a b=\"&quot;\">"), canonical("<a b=\"\"\">"));
}
