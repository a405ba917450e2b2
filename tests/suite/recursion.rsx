//! A debug build copies a prop at each step from a tag to its component, and a recursive one keeps the copies.

use std::cell::Cell;
use std::hint::black_box;

use rsx::prelude::*;

/// So large that its copies are nearly all of a level's stack.
type Load = [u8; 4096];

thread_local!(static DEEPEST: Cell<usize> = const { Cell::new(0) });

#[inline(never)]
fn note_stack() {
    let local = 0_u8;
    DEEPEST.set(std::ptr::from_ref(black_box(&local)).addr());
}

#[component]
fn Plain(levels: usize, load: Load) -> Html {
    note_stack();
    <p>{load.len()}{if levels > 0 { <Plain levels={levels - 1} {load} /> }}</p>
}

#[component]
fn Defaulted(levels: usize, load: Load, #[default(1)] step: usize) -> Html {
    note_stack();
    <p>{load.len()}{if levels > 0 { <Defaulted levels={levels - step} {load} /> }}</p>
}

fn copies_in_a_level(render: impl Fn(usize) -> Html) -> usize {
    let [one, two] = [1, 2].map(|levels| {
        assert_eq!(render(levels).as_str().matches("<p>").count(), levels + 1);
        DEEPEST.get()
    });
    one.abs_diff(two) / size_of::<Load>()
}

#[test]
fn a_level_keeps_few_copies_of_its_props() {
    assert!(copies_in_a_level(|levels| <Plain {levels} load={[0; _]} />) <= 6);
    assert!(copies_in_a_level(|levels| <Defaulted {levels} load={[0; _]} />) <= 7);
}
