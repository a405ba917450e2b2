//! What the compiler knows of the attributes beside a spread.

use super::records::{Bits, Summary, name_bit};

/// The names of an element's own attributes.
pub struct OwnNames<Names: ?Sized = [(&'static str, u8)]> {
    pub(super) element: &'static str,
    /// How many of them come before the spread.
    pub(super) before: usize,
    pub(super) bits_before: Bits,
    pub(super) bits_after: Bits,
    /// The spread's classes have been offered to the element's own already, by `join_early`.
    pub(super) has_joined: bool,
    /// Each has its bit.
    pub(super) names: Names,
}

impl OwnNames {
    /// Whether a spread's text is right as it stands, beside these names.
    #[inline(always)]
    pub(super) fn can_copy(&self, given: &Summary) -> bool {
        // One test is quicker than two.
        given.bits & (self.bits_before | self.bits_after) | given.need as Bits == 0
    }
}

impl<const N: usize> OwnNames<[(&'static str, u8); N]> {
    /// Generated code calls it in a constant.
    pub const fn of(element: &'static str, before: usize, names: [&'static str; N]) -> Self {
        let mut own = Self { element, before, bits_before: 0, bits_after: 0, has_joined: false, names: [("", 0); N] };
        let mut index = 0;
        while index < N {
            let bit = name_bit(names[index]);
            own.names[index] = (names[index], bit);
            *(if index < before { &mut own.bits_before } else { &mut own.bits_after }) |= 1 << bit;
            index += 1;
        }
        own
    }

    /// The same, for an element that has joined the spread's classes early.
    pub const fn joined(element: &'static str, before: usize, names: [&'static str; N]) -> Self {
        Self { has_joined: true, ..Self::of(element, before, names) }
    }
}
