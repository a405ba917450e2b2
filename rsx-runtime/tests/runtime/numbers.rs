//! Numbers print exactly as `Display` does.

use std::fmt::Display;

use proptest::prelude::*;
use rsx::Render;

#[track_caller]
fn check(value: impl Render + Display) {
    assert_eq!(value.render().as_str(), value.to_string());
}

#[test]
fn the_ends_of_each_type() {
    macro_rules! ends {
        ($($type:ty)*) => { $(check(<$type>::MIN); check(<$type>::MAX); check(<$type>::default());)* };
    }
    ends!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize f32 f64);
}

#[test]
fn odd_floats() {
    let odd = [f64::NAN, f64::INFINITY, 0.0, 5e-324, 1e-7, 1e-6, 0.1 + 0.2, 999_999.5, 1e15 - 1.0, 1e15, 1e21];
    for value in odd.into_iter().flat_map(|value| [value, -value]) {
        check(value);
        check(value as f32);
    }
}

#[test]
fn every_price_below_a_hundred() {
    for cents in 0..10_000 {
        check(f64::from(cents) / 100.0);
        check(cents as f32 / 100.0);
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 5000,
        rng_seed: prop::test_runner::RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn integers_of_any_length(bits: u64, shift in 0..64) {
        check(bits >> shift);
        check(bits as i64 >> shift);
    }

    #[test]
    fn decimals_and_their_neighbours(digits: i64, shift in 0..64, places in 0..9) {
        let value = (digits >> shift) as f64 / 10f64.powi(places);
        [value.next_down(), value, value.next_up()].into_iter().for_each(check);
        let value = value as f32;
        [value.next_down(), value, value.next_up()].into_iter().for_each(check);
    }
}
