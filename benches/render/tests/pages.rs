//! What must hold before any timing means something.

use render::data::{Data, SETS};
use render::engines::{Page, RSX};

#[test]
fn all_engines_give_the_same_html() {
    if let Err(difference) = render::agreement::check(&Data::default()) {
        panic!("{difference}");
    }
}

/// The most allocations of any render, once each data set has been seen.
fn allocations(render: impl Fn(usize) -> String) -> u64 {
    (0..SETS).for_each(|turn| drop(render(turn)));
    let count = |turn| allocation_counter::measure(|| drop(render(turn))).count_total;
    (0..SETS).map(count).max().unwrap()
}

#[test]
fn a_page_allocates_once_and_once_for_each_slot() {
    let data = Data::default();
    let counts = Page::ALL.map(|page| allocations(|turn| RSX.render(page, &data, turn)));
    assert_eq!(counts, [1, 1, 1, 1, 3]);
}

#[test]
fn a_cache_hit_allocates_nothing() {
    let data = Data::default();
    let cached = |_| render::views::shop::cached_page(&data.shops[0]).into_string();
    assert_eq!(allocations(cached), 1);
    assert_eq!(cached(0), RSX.render(Page::Shop, &data, 0));
}
