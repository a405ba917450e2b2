//! Holes with a format spec. A closure applies the spec, so that `format_args!` checks it and finds its `width$`.

use std::fmt::{self, Display, Formatter};

use super::View;
use crate::attribute::Shape;
use crate::scratch::Scratch;
use crate::{AttrValue, Buffer};

/// A hole such as `{share:>5}`, whose spec is for `Display`. A `None` is still nothing, and `Trusted` is still trusted.
#[inline]
pub fn with_spec<'a, F>(value: View<'a>, is_precision: bool, apply: F) -> impl AttrValue
where
    F: Fn(View<'a>, &mut Formatter<'_>) -> fmt::Result,
{
    Specified { write: move |f: &mut Formatter<'_>| apply(value, f), view: view_with_spec(value, is_precision) }
}

/// What the text of `value` is once it has been through a spec.
#[inline]
fn view_with_spec(value: View<'_>, is_precision: bool) -> fn(&dyn Display) -> View<'_> {
    match value {
        View::Absent => |_| View::Absent,
        // With a width or a sign, `007` and `+7` would be no JSON.
        View::Unsigned(_) | View::Number(_) if is_precision => |text| View::Number(text),
        View::NotFinite(_) if is_precision => |text| View::NotFinite(text),
        View::Segments(_) => |text| View::Segments(text),
        View::Trusted(_) => |text| View::Trusted(text),
        _ => |text| View::Text(text),
    }
}

/// A hole such as `{share:.1}`, whose spec is only a number of places. A float then needs no formatter.
#[inline]
pub fn with_precision(value: impl AttrValue, places: usize) -> impl AttrValue {
    Precise { value, places }
}

struct Precise<T> {
    value: T,
    places: usize,
}

impl<T: AttrValue> Display for Precise<T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let mut digits = Scratch::new();
        if self.value.__rsx_float().is_some_and(|float| digits.buffer().push_rounded(float, self.places)) {
            return f.write_str(digits.as_str());
        }
        write!(f, "{:.*}", self.places, self.value.__rsx_view())
    }
}

impl<T: AttrValue> AttrValue for Precise<T> {
    fn __rsx_shape(&self) -> Shape {
        Shape::Text
    }

    #[inline]
    fn __rsx_text(&self, out: &mut Buffer) {
        if !self.value.__rsx_float().is_some_and(|float| out.push_rounded(float, self.places)) {
            out.push_display(self);
        }
    }

    fn __rsx_view(&self) -> View<'_> {
        view_with_spec(self.value.__rsx_view(), true)(self)
    }
}

/// A hole such as `{color:06x}`, whose spec picks another trait. Its value is text.
#[inline]
pub fn with_trait<'a, T: ?Sized, F>(value: &'a T, apply: F) -> impl AttrValue
where
    F: Fn(&'a T, &mut Formatter<'_>) -> fmt::Result,
{
    Specified { write: move |f: &mut Formatter<'_>| apply(value, f), view: |text| View::Text(text) }
}

struct Specified<F> {
    write: F,
    view: fn(&dyn Display) -> View<'_>,
}

impl<F: Fn(&mut Formatter<'_>) -> fmt::Result> Display for Specified<F> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        (self.write)(f)
    }
}

impl<F: Fn(&mut Formatter<'_>) -> fmt::Result> AttrValue for Specified<F> {
    fn __rsx_shape(&self) -> Shape {
        Shape::Text
    }

    fn __rsx_text(&self, out: &mut Buffer) {
        out.push_display(self);
    }

    fn __rsx_view(&self) -> View<'_> {
        (self.view)(self)
    }
}
