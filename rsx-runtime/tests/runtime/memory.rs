//! What the runtime allocates, and what it keeps.

use std::sync::atomic::{AtomicUsize, Ordering};

use allocation_counter::measure;
use rsx::__private::{self as P, prelude::*};
use rsx::Buffer;

/// The allocations of one render, after `warm_ups` others.
fn allocations(warm_ups: usize, write: impl Fn(&mut Buffer)) -> u64 {
    static HINTS: [P::SizeHint; 1000] = [const { P::SizeHint::new() }; _];
    static USED: AtomicUsize = AtomicUsize::new(0);
    let hint = &HINTS[USED.fetch_add(1, Ordering::Relaxed)];
    let render = || {
        let mut root = P::start(hint);
        write(root.buffer());
        drop(P::finish(root));
    };
    (0..warm_ups).for_each(|_| render());
    measure(render).count_total
}

#[test]
fn the_second_render_allocates_once_whatever_comes_last() {
    for len in (1..300).chain([5000]) {
        let (clean, escaped) = ("a".repeat(len), "a\"".repeat(len));
        assert_eq!(allocations(1, |out| out.push(&clean)), 1);
        assert_eq!(allocations(1, |out| out.push(&escaped)), 1);
        let then_number = |out: &mut Buffer| {
            out.push(&clean);
            1.__rsx_hole().__rsx_emit(out, "<td>", "</td>");
        };
        assert_eq!(allocations(1, then_number), 1);
    }
}

#[test]
fn spreads_context_and_raw_allocate_nothing() {
    let count = allocations(1, |out| {
        let mut attrs = P::AttrsBuilder::new();
        attrs.literal("class", Some("wide"));
        P::Attr(&1.5).__rsx_set(&mut attrs, "id");
        let mut list = P::AttrList::new(out, "p");
        list.literal("class", Some("note"));
        list.literal("id", Some("a"));
        P::spread(attrs.finish()).__rsx_set(&mut list);
        list.finish();
        rsx::provide(7u8, || out.push(&rsx::context::<u8>()));
        P::write_raw(out, rsx::raw, "<br>");
    });
    assert_eq!(count, 1);
}

/// Markup as a slot holds it.
#[cfg(not(target_family = "wasm"))]
fn pooled(text: &str) -> rsx::Html {
    P::brief!(markup, out);
    out.push(text);
    P::briefly(markup)
}

#[test]
#[cfg(not(target_family = "wasm"))]
fn a_thread_keeps_a_bounded_pool_and_frees_it_at_its_end() {
    let kept = std::thread::spawn(|| {
        let texts = [10, 1000, 100_000].map(|len| "x".repeat(len));
        measure(|| drop(Vec::from_iter((0..3000).map(|index| pooled(&texts[index % 3]))))).bytes_current
    });
    // Valgrind would report what the thread had not freed.
    assert!((100 << 10..=256 << 10).contains(&kept.join().unwrap()));
}

#[test]
#[cfg(not(target_family = "wasm"))]
fn a_pool_is_bounded_however_its_buffers_come_and_go() {
    let many = || Vec::from_iter((0..200).map(|_| pooled(&"x".repeat(1000))));
    let thread = std::thread::spawn(move || {
        let kept = measure(|| {
            // Each batch has been counted once, when the pool held no other.
            let batches = [(); 10].map(|()| {
                drop(many());
                many()
            });
            drop(batches);
        });
        // Buffers that never come back leave their room to new ones.
        let lost = [many(), many()];
        drop(many());
        let text = "x".repeat(1000);
        let reused = measure(|| drop([(); 100].map(|()| pooled(&text))));
        drop(lost);
        (kept.bytes_current, reused.count_total)
    });
    let (kept, allocations) = thread.join().unwrap();
    assert!((100 << 10..=256 << 10).contains(&kept), "{kept}");
    assert_eq!(allocations, 0);
}

#[test]
#[cfg(not(target_family = "wasm"))]
fn pooled_markup_can_outlive_its_thread_and_be_made_while_one_ends() {
    struct Last;
    impl Drop for Last {
        fn drop(&mut self) {
            assert_eq!(pooled("<").as_str(), "&lt;");
        }
    }
    thread_local!(static LAST: Last = const { Last });
    let thread = std::thread::spawn(|| {
        LAST.with(|_| drop(pooled("first")));
        pooled("a")
    });
    let html = thread.join().unwrap();
    assert_eq!((html.clone(), html.into_string()), (rsx::raw("a"), "a".to_owned()));
}

#[test]
fn texts_stay_in_place_while_more_are_lent() {
    let texts = P::Texts::new();
    let lend = |number: usize| {
        P::scratch!(text, out);
        out.push(&number);
        texts.hold(text)
    };
    let lent = Vec::from_iter((0..300).map(lend));
    assert_eq!(lent, Vec::from_iter((0..300).map(|number| number.to_string())));
}

#[test]
fn a_hint_learns_of_text_that_is_taken_back() {
    let count = allocations(8, |out| {
        (0..100).for_each(|_| out.push("0123456789"));
        let mut guard = P::guard(out);
        (0..50).for_each(|_| guard.buffer().push("0123456789"));
    });
    assert_eq!(count, 1);
}

#[cfg(feature = "cache")]
#[test]
fn a_store_keeps_what_fits_and_no_more() {
    use rsx::cache::{MemoryStore, Store};

    for (bound, len, is_kept) in [(0, 1, false), (1000, 2000, false), (1000, 100, true), (64 << 20, 3 << 20, true)] {
        let store = MemoryStore::new(bound);
        store.set("key", &"x".repeat(len), None);
        assert_eq!(store.get("key").is_some(), is_kept, "{len} in {bound}");
    }
}

#[cfg(feature = "cache")]
#[test]
fn a_store_stays_inside_its_bound_under_a_million_keys() {
    use rsx::cache::{MemoryStore, Store};

    const BOUND: usize = 4 << 20;
    let long = "x".repeat(10_000);
    // Tiny entries, where bookkeeping counts most; then long keys; then long fragments.
    for (keys, prefix, html) in [(1_000_000, "", ""), (5000, &*long, ""), (5000, "", &*long)] {
        let used = measure(|| {
            let store = MemoryStore::new(BOUND);
            (0..keys).for_each(|n| store.set(&format!("{prefix}{n}"), html, None));
            assert_eq!(store.get(&format!("{prefix}{}", keys - 1)).as_deref(), Some(html));
        });
        assert!((BOUND / 4..=BOUND).contains(&(used.bytes_max as usize)), "{used:?} for {keys} keys");
    }
}
