//! How a `<WithName>` tag builds an item and puts it in its slot.

use crate::Html;

/// The room that a list starts with.
const FIRST_ITEMS: usize = 4;

/// The state of a slot in a builder.
pub trait Slot {
    /// What one tag builds.
    type Item;

    /// Adds an item, or replaces the only one.
    fn fill(&mut self, item: Self::Item);
}

impl<T> Slot for (Option<T>,) {
    type Item = T;

    #[inline]
    fn fill(&mut self, item: T) {
        // An assignment would drop first, and keep the item on the stack meanwhile.
        drop(self.0.replace(item));
    }
}

impl<T> Slot for (Vec<T>,) {
    type Item = T;

    #[inline]
    fn fill(&mut self, item: T) {
        // Growing from nothing would take two more calls.
        if self.0.capacity() == 0 {
            self.0 = Vec::with_capacity(FIRST_ITEMS);
        }
        self.0.push(item);
    }
}

/// What a slot can hold.
#[diagnostic::on_unimplemented(
    message = "this slot holds `{Self}`, which a tag cannot build",
    note = "a slot holds `Html`, or a struct that is marked `#[component]`"
)]
pub trait SlotItem {
    /// Takes the tag's props.
    type Builder;

    /// A builder with nothing set.
    fn new_builder() -> Self::Builder;
}

/// A builder for the next item of `slot`.
#[inline]
pub fn new_item<S: Slot<Item: SlotItem>>(_slot: &S) -> <S::Item as SlotItem>::Builder {
    S::Item::new_builder()
}

/// Puts `item` in `slot`.
#[inline]
pub fn fill<S: Slot>(slot: &mut S, item: S::Item) {
    slot.fill(item);
}

/// What an expression beside slots may give: nothing, or no value at all.
#[diagnostic::on_unimplemented(
    message = "a `{{…}}` that fills slots cannot also produce other content",
    label = "this gives `{Self}`",
    note = "give the slots and the other children a hole each"
)]
pub trait NoContent {}

#[diagnostic::do_not_recommend]
impl NoContent for () {}

// Stable Rust can name the type `!` only as a function's result.
#[diagnostic::do_not_recommend]
impl NoContent for <fn() -> ! as Returns>::Output {}

/// A function pointer's result.
pub trait Returns {
    /// The result.
    type Output;
}

impl<T> Returns for fn() -> T {
    type Output = T;
}

/// Takes a tail that is no slot, in a hole whose other tails are.
#[inline]
pub fn beside_slots(_nothing: impl NoContent) {}

/// The builder for a slot of `Html`, which has children and no props.
pub struct HtmlSlot(Option<Html>);

impl HtmlSlot {
    /// Sets the content.
    #[inline]
    #[must_use]
    pub fn children(self, children: Html) -> Self {
        Self(Some(children))
    }

    /// The content.
    #[inline]
    pub fn build(self) -> Html {
        self.0.unwrap_or_default()
    }
}

#[diagnostic::do_not_recommend]
impl SlotItem for Html {
    type Builder = HtmlSlot;

    #[inline]
    fn new_builder() -> HtmlSlot {
        HtmlSlot(None)
    }
}
