//! What must hold before any timing means something.

use render::data::{Data, SETS};
use render::engines::{Page, RSX, Strings};

#[test]
fn all_engines_give_the_same_html() {
    if let Err(difference) = render::agreement::check(&Data::default()) {
        panic!("{difference}");
    }
}

#[test]
fn both_ways_to_make_strings_give_the_same_bytes() {
    let data = Data::default();
    for page in [Page::List, Page::Form] {
        for set in 0..SETS {
            assert_eq!(RSX.render(page(Strings::Format), &data, set), RSX.render(page(Strings::Holes), &data, set));
        }
    }
}

/// The most allocations of any render, once the thread's spare buffers have grown to fit each data set.
fn allocations(render: impl Fn(usize) -> String) -> u64 {
    (0..4 * SETS).for_each(|turn| drop(render(turn)));
    let count = |turn| allocation_counter::measure(|| drop(render(turn))).count_total;
    (0..SETS).map(count).max().unwrap()
}

#[test]
fn each_page_allocates_a_known_number_of_times() {
    let data = Data::default();
    let counts = Page::ALL.map(|page| allocations(|turn| RSX.render(page, &data, turn)));
    assert_eq!(counts[..9], [1; 9]);
    // Each of the 30 cards has two props of type `String`. Some also have a `Vec` of tags, or a link that grows once.
    assert_eq!(counts[9], 100);
    // Each of the 20 fields has an id, which may grow once. Some also have a `String` for a hint or an error.
    assert_eq!(counts[10], 50);
}

#[test]
fn a_cache_hit_allocates_nothing() {
    let data = Data::default();
    let cached = |_| render::views::shop::cached_page(&data.shops[0]).into_string();
    assert_eq!(allocations(cached), 1);
    assert_eq!(cached(0), RSX.render(Page::Shop, &data, 0));
}
