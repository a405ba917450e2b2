//! Pooled text that a tag lends to its component.

use std::mem::ManuallyDrop;
use std::ptr;

use super::pool::Held;
use crate::Buffer;
use crate::scratch::Scratch;

/// The text of a `&format!` that is a prop.
pub struct Lent {
    /// The same bytes, which it never changes or frees.
    view: ManuallyDrop<String>,
    _text: Scratch,
}

impl Lent {
    #[inline]
    pub(crate) fn new(mut text: Scratch) -> Self {
        // SAFETY: the copy is only read, and only while `text` is untouched.
        let view = unsafe { ptr::read(&text.buffer().text) }.into_string();
        Self { view: ManuallyDrop::new(view), _text: text }
    }

    /// It has the type that the prop was given.
    #[inline]
    pub fn get(&self) -> &String {
        &self.view
    }
}

/// Keeps the texts that a tag's slots borrow until its component has run. A slot in a loop outlives its own pass.
#[derive(Default)]
pub struct Texts(Held<Buffer>);

impl Texts {
    /// No texts yet.
    #[inline]
    pub fn new() -> Self {
        Self::default()
    }

    /// Takes `text`, and lends it.
    #[inline]
    pub fn hold(&self, text: Scratch) -> &str {
        let lent = ptr::from_ref(text.as_str());
        self.0.push(text.into_pooled());
        // SAFETY: a buffer's bytes stay in place when it moves, and nothing touches them until `self` is dropped.
        unsafe { &*lent }
    }
}
