//! Holes with a format spec. A closure applies the spec, so that `format_args!` checks it and finds its `width$`.

use std::fmt::{self, Display, Formatter};

use super::View;
use crate::attribute::Shape;
use crate::{AttrValue, Buffer};

/// A hole such as `{share:.1}`, whose spec is for `Display`. A `None` is still nothing, and `Trusted` is still trusted.
#[inline]
pub fn with_spec<'a, F>(value: View<'a>, is_precision: bool, apply: F) -> impl AttrValue
where
    F: Fn(View<'a>, &mut Formatter<'_>) -> fmt::Result,
{
    let view: fn(&dyn Display) -> View<'_> = match value {
        View::Absent => |_| View::Absent,
        // With a width or a sign, `007` and `+7` would be no JSON.
        View::Unsigned(_) | View::Number(_) if is_precision => |text| View::Number(text),
        View::NotFinite(_) if is_precision => |text| View::NotFinite(text),
        View::Segments(_) => |text| View::Segments(text),
        View::Trusted(_) => |text| View::Trusted(text),
        _ => |text| View::Text(text),
    };
    Specified { write: move |f: &mut Formatter<'_>| apply(value, f), view }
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
