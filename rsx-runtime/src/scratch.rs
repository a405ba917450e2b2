//! Buffers for text that is needed only briefly.

use std::mem;

use crate::page::Page;
use crate::unchecked::pool::{Pooled, Reusable, spares};
use crate::{Buffer, Html};

impl Reusable for Buffer {
    spares!(Buffer);

    #[inline]
    fn clear(&mut self) -> Option<usize> {
        self.text.clear_with_slack();
        if self.annotations.is_unused() { Some(self.text.capacity()) } else { None }
    }
}

/// An empty buffer that its thread has used before, if there is one, so that writing to it allocates nothing.
pub struct Scratch(Pooled<Buffer>);

impl Scratch {
    /// Takes a buffer.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[expect(clippy::new_without_default, reason = "it is no part of the API")]
    pub fn new() -> Self {
        Self(Pooled::new())
    }

    /// Where to write.
    #[inline]
    pub fn buffer(&mut self) -> &mut Buffer {
        &mut self.0
    }

    /// What was written.
    #[inline]
    pub fn as_str(&self) -> &str {
        self.0.text.as_str()
    }

    #[inline]
    pub(crate) fn into_pooled(self) -> Pooled<Buffer> {
        self.0
    }
}

/// Ends markup that a tag makes for a component, such as a slot's. That is seldom kept, so it stays in pooled memory.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn briefly(mut markup: Scratch) -> Html {
    // `rsxc dev` must see any markup that is kept.
    if cfg!(rsx_dev) {
        return mem::take(markup.buffer()).into();
    }
    if markup.0.annotations.is_unused() { Html::pooled(markup.0) } else { into_page(markup) }
}

#[cold]
#[inline(never)]
fn into_page(mut markup: Scratch) -> Html {
    Html::from_page(Page::new(mem::take(markup.buffer()), None))
}
