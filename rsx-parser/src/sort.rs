//! The one sort of the compiler's crates. The standard one is compiled anew for each type and key, and a user's first
//! build would wait for a dozen copies.

use crate::Span;

/// Sorts `items` by where their spans start, and then by where they end.
pub fn by_span<T>(items: &mut [T], span: impl Fn(&T) -> Span) {
    by_key(items, |item| u64::from(span(item).start) << 32 | u64::from(span(item).end));
}

/// Sorts `items` by `key`, and keeps the order of those with the same one.
pub fn by_key<T>(items: &mut [T], key: impl Fn(&T) -> u64) {
    if items.len() < 2 {
        return;
    }
    let mut keys = Vec::with_capacity(items.len());
    for item in &*items {
        keys.push((key(item), keys.len()));
    }
    sort_by_swaps(keys, &mut |first, second| items.swap(first, second));
}

/// `keys` has the key and the index of each item.
fn sort_by_swaps(mut keys: Vec<(u64, usize)>, swap: &mut dyn FnMut(usize, usize)) {
    keys.sort_unstable();
    // Each place now names the item that belongs there. Those form cycles, and each is followed once.
    for start in 0..keys.len() {
        let mut place = start;
        loop {
            let item = std::mem::replace(&mut keys[place].1, place);
            if item == start {
                break;
            }
            swap(place, item);
            place = item;
        }
    }
}

#[cfg(test)]
mod tests {
    proptest::proptest! {
        #![proptest_config(proptest::test_runner::Config {
            rng_seed: proptest::test_runner::RngSeed::Fixed(1),
            failure_persistence: None,
            ..Default::default()
        })]

        #[test]
        fn it_sorts_as_the_stable_sort_does(keys in proptest::collection::vec(0_u64..8, 0..40)) {
            let mut ours = Vec::from_iter(keys.into_iter().enumerate());
            let mut standard = ours.clone();
            super::by_key(&mut ours, |item| item.1);
            standard.sort_by_key(|item| item.1);
            assert_eq!(ours, standard);
        }
    }
}
