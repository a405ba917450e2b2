//! Compares each fast path with a plain twin.

use std::rc::Rc;

use proptest::prelude::*;

use super::pool::Pooled;
use super::scan::{portable, scan16, scan32};
use super::{Borrowed, Packed, Text, Unpacked};
use crate::Buffer;

fn plainly_escaped(text: &str) -> String {
    [('&', "&amp;"), ('<', "&lt;"), ('>', "&gt;"), ('"', "&quot;"), ('\'', "&#39;")]
        .iter()
        .fold(text.to_owned(), |text, (letter, entity)| text.replace(*letter, entity))
}

/// The escaper with the given scanners, in place of the best that the CPU has.
fn push_with(out: &mut Text, text: &str, scan16: fn(&[u8; 16]) -> u32, scan32: fn(&[u8; 32]) -> u32) {
    // SAFETY: each is given the cursor, and returns the end of what it has written.
    unsafe {
        out.move_cursor(|out, cursor| match text.len() {
            ..=32 => out.push_short_at(text, cursor, scan16),
            _ => out.push_by_blocks(text, scan32),
        });
    }
}

/// Runs every escaper on `text`, after `offset` bytes and with `room` bytes to spare.
fn check(text: &str, offset: usize, room: usize) {
    let escapers: [fn(&mut Text, &str); 3] = [
        Text::push_escaped,
        |out, text| push_with(out, text, scan16, scan32),
        |out, text| push_with(out, text, portable::scan16, portable::scan32),
    ];
    let before = "<".repeat(offset);
    let expected = before.clone() + &plainly_escaped(text);
    // An allocation that ends with the text lets a memory checker see any read beyond it.
    let source = (before.clone() + text).into_boxed_str();
    for (index, escape) in escapers.iter().enumerate() {
        let mut out = Text::from_string(String::with_capacity(offset + room));
        out.push(&before);
        escape(&mut out, &source[offset..]);
        assert_eq!(out.as_str().as_bytes(), expected.as_bytes(), "escaper {index}, {text:?}, room {room}");
    }
}

/// The escaper would hide a flag too many: it writes such a byte unchanged, only more slowly.
fn check_flags(block: &[u8; 32]) {
    let expected = (0..32).filter(|&place| b"&<>\"'".contains(&block[place])).map(|place| 1 << place).sum::<u32>();
    let half = block.first_chunk().unwrap();
    assert_eq!([scan32(block), portable::scan32(block)], [expected; 2], "{block:?}");
    assert_eq!([scan16(half), portable::scan16(half)], [expected & 0xffff; 2], "{half:?}");
}

#[test]
fn every_byte_is_flagged_exactly_at_every_place() {
    for background in [b'a', b'<'] {
        for byte in 0..=u8::MAX {
            for place in 0..32 {
                let mut block = [background; 32];
                block[place] = byte;
                check_flags(&block);
            }
        }
    }
}

#[test]
fn every_character_is_classified_alike() {
    for letter in ('\0'..='\u{17f}').chain(['\u{2026}', '\u{f03c}', '\u{10ffff}']) {
        for len in [1, 5, 20, 40] {
            check(&letter.to_string().repeat(len), 0, 1024);
        }
    }
}

#[test]
fn an_escape_is_found_at_every_place() {
    for len in (1..=130).chain([511, 512, 513, 544, 545]) {
        for place in 0..len {
            let mut text = "abcdefg".repeat(80)[..len].to_owned();
            text.replace_range(place..=place, &"&<>\"'"[place % 5..][..1]);
            check(&text, place % 33, 1024);
        }
    }
}

#[test]
fn every_length_works_at_every_alignment() {
    let (clean, mixed) = ("abcdefg".repeat(20), "a<bcdefghi\"\"jk".repeat(10));
    for len in 0..=100 {
        for offset in 0..32 {
            check(&clean[..len], offset, len);
            check(&mixed[..len], offset, 1024);
        }
    }
}

#[test]
fn any_amount_of_room_is_enough() {
    for text in [
        "\"".repeat(7),
        "ab<".repeat(10) + "cd",
        "\"".repeat(50),
        "é".repeat(30) + "\"",
        "a".repeat(96) + "\"" + &"b".repeat(97),
    ] {
        for room in 0..450 {
            check(&text, 1, room);
        }
    }
}

#[test]
fn integers_are_written_as_display_does() {
    let near_powers = (0..20).flat_map(|power| [0, 1, 2].map(|step| 10u64.pow(power) - 1 + step));
    for value in (0..12_000).chain(near_powers).chain([u64::MAX]) {
        let mut out = Text::from_string(String::with_capacity(value as usize % 32));
        out.push_integer(value);
        assert_eq!(out.as_str(), value.to_string());
    }
}

#[test]
fn markup_of_any_length_fits_around_an_integer() {
    let markup = "abcdefghijklmnopqrstuvwxyz";
    for (before, after) in (0..20).flat_map(|a| (0..20).map(move |b| (&markup[..a], &markup[..b]))) {
        for value in [7, 1_234_567, u64::MAX] {
            let mut out = Text::from_string(String::with_capacity(before.len() + after.len() + 24));
            out.push_integer_between(before, value, after);
            assert_eq!(out.as_str(), format!("{before}{value}{after}"));
        }
    }
}

#[test]
fn a_predictable_text_of_any_length_is_copied() {
    let letters = "abcdefghijklmnopqrstuvwxyz0123456789";
    for (len, room) in (0..=letters.len()).flat_map(|len| [(len, len), (len, len / 2), (len, 100)]) {
        let mut out = with_room("é", room);
        out.push_predictable(&letters[..len]);
        assert_eq!(out.as_str(), format!("é{}", &letters[..len]));
    }
}

#[test]
fn what_is_packed_comes_back_whole() {
    let rare = Rc::new(());
    let values = || {
        let mut pooled = Pooled::<Buffer>::new();
        pooled.text.push("pooled");
        let owned = Packed::owned(String::with_capacity(99) + "owned").ok().unwrap();
        let empty = Packed::owned(String::new()).ok().unwrap();
        let rare = Packed::rare(Box::new(rare.clone()));
        [Packed::fixed("fixed"), Packed::fixed(""), Packed::written(), Packed::pooled(pooled), owned, empty, rare]
    };
    let borrowed = values().map(|packed| match packed.borrowed() {
        Borrowed::Fixed(text) => format!("F {text}"),
        Borrowed::Written => "W".to_owned(),
        Borrowed::Pooled(buffer) => format!("P {}", buffer.text.as_str()),
        Borrowed::Owned(text) => format!("O {text}"),
        Borrowed::Rare(rare) => format!("R {}", Rc::strong_count(rare)),
    });
    assert_eq!(borrowed, ["F fixed", "F ", "W", "P pooled", "O owned", "O ", "R 2"]);
    let unpacked = values().map(|packed| match packed.unpack() {
        Unpacked::Fixed(text) => format!("F {text}"),
        Unpacked::Written => "W".to_owned(),
        Unpacked::Pooled(buffer) => format!("P {}", buffer.text.as_str()),
        Unpacked::Owned(text) => format!("O {text} {}", text.capacity()),
        Unpacked::Rare(rare) => format!("R {}", Rc::strong_count(&rare)),
    });
    assert_eq!(unpacked, ["F fixed", "F ", "W", "P pooled", "O owned 99", "O  0", "R 2"]);
    assert_eq!(Rc::strong_count(&rare), 1);
}

/// The memory is only reserved, and never touched.
#[test]
#[cfg(target_pointer_width = "64")]
fn markup_that_is_too_large_to_pack_is_kept_too() {
    for (capacity, is_packed) in [((1 << 29) - 1, true), (1 << 29, false)] {
        let text = || String::with_capacity(capacity) + "a";
        assert_eq!(Packed::<()>::owned(text()).is_ok(), is_packed);
        let html = crate::Html::owned(text());
        assert_eq!((html.as_str(), html.clone().as_str()), ("a", "a"));
        assert_eq!(html.into_string().capacity(), capacity);
    }
}

#[test]
fn the_tail_moves_into_place() {
    let mut text = Text::new();
    text.push("aébc|tail");
    text.move_tail(6, 1..3);
    assert_eq!(text.as_str(), "atailbc|");
}

/// `text`, with `room` bytes to spare.
fn with_room(text: &str, room: usize) -> Text {
    Text::from_string(String::with_capacity(text.len() + room) + text)
}

#[test]
fn only_a_small_text_that_was_nearly_full_grows_for_its_next_use() {
    for (len, room, grows) in [(200, 0, true), (200, 128, true), (200, 129, false), (20_000, 0, false)] {
        let mut text = with_room(&"a".repeat(len), room);
        text.clear_with_slack();
        assert_eq!((text.as_str(), text.capacity() > len + room), ("", grows), "{len} {room}");
    }
}

#[test]
#[cfg_attr(panic = "abort", ignore = "needs unwinding")]
fn a_character_cannot_be_cut() {
    let edits: [fn(&mut Text); 6] = [
        |text| text.truncate(1),
        |text| text.move_tail(1, 0..0),
        |text| text.move_tail(2, 0..1),
        |text| with_room("a", 200).push_part(text, 1..2),
        |text| with_room("a", 200).splice(0..1, "", text, 0..1),
        |text| text.splice(0..1, "", &with_room("a", 200), 0..1),
    ];
    for edit in edits {
        let mut text = with_room("é", 200);
        assert!(std::panic::catch_unwind(move || edit(&mut text)).is_err());
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: prop::test_runner::RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn any_text_is_escaped_alike(
        text in "([a-z é…🦀]{0,120}[&<>\"']{0,3}){0,12}|[&<>\"'a]{0,700}",
        offset in 0..64usize,
        room in 0..4000usize,
    ) {
        check(&text, offset, room);
    }

    #[test]
    fn parts_are_copied_as_a_string_would(
        [first, old, tail] in proptest::array::uniform3("[a-z]{0,3}|[a-z]{60,68}|[aé]{0,9}"),
        [skipped, part] in proptest::array::uniform2("[A-Z]{0,3}|[A-Z]{60,68}|[AÉ]{0,9}"),
        [room, source_room] in proptest::array::uniform2(prop_oneof![0..4usize, 58..68usize, 126..132usize, Just(300)]),
    ) {
        let (whole, page) = (format!("{skipped}{part}"), format!("{first}{old}{tail}"));
        let (source, range) = (with_room(&whole, source_room), skipped.len()..whole.len());
        let mut outs = [(); 4].map(|()| with_room(&page, room));
        outs[0].push_any(&part);
        outs[1].push_part(&source, range.clone());
        outs[2].push_whole(&source);
        outs[3].splice(first.len()..first.len() + old.len(), " ", &source, range);
        let expected = [page.clone() + &part, page.clone() + &part, page + &whole, format!("{first} {part}{tail}")];
        prop_assert_eq!(outs.each_ref().map(Text::as_str), expected);
    }
}
