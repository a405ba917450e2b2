//! JSON that is safe inside a `script`.

use std::{fmt, io};

use serde_core::Serialize;

use crate::attribute::Shape;
use crate::format::{JsonText, View};
use crate::render::render_through_buffer;
use crate::script::ScriptBody;
use crate::{AttrValue, Buffer, Render};

/// Writes `value` as JSON that cannot end a `script`: `<script rsx:body={rsx::json(&value)} />`.
///
/// `<`, `>`, `&`, U+2028 and U+2029 become `\u` escapes. In an attribute or a hole the JSON is
/// escaped like any text. A value that serde cannot write, such as a map with tuples for keys, gives `null`.
///
/// ```
/// assert_eq!(rsx::json(&["</script>"]).to_string(), r#"["\u003c/script\u003e"]"#);
/// ```
pub fn json<T: Serialize + ?Sized>(value: &T) -> Json<'_, T> {
    Json(value)
}

/// What [`json`] returns.
#[derive(Debug)]
pub struct Json<'a, T: ?Sized>(&'a T);

impl<T: ?Sized> Clone for Json<'_, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T: ?Sized> Copy for Json<'_, T> {}

impl<T: Serialize + ?Sized> Json<'_, T> {
    fn write(&self, out: &mut Buffer, quote: &'static str, apostrophe: &'static str) {
        let start = out.text.len();
        let writer = Writer { push: |piece: &str| out.text.push(piece), quote, apostrophe };
        if serde_json::to_writer(writer, self.0).is_err() {
            out.text.truncate(start);
            out.text.push("null");
        }
    }
}

impl<T: Serialize + ?Sized> Render for Json<'_, T> {
    render_through_buffer!();

    fn render_to(&self, out: &mut Buffer) {
        self.write(out, "&quot;", "&#39;");
    }

    fn __rsx_program(&self, out: &mut Buffer) -> bool {
        self.write(out, "\"", "'");
        true
    }
}

impl<T: Serialize + ?Sized> ScriptBody for Json<'_, T> {}

impl<T: Serialize + ?Sized> AttrValue for Json<'_, T> {
    fn __rsx_shape(&self) -> Shape {
        Shape::Text
    }

    fn __rsx_text(&self, out: &mut Buffer) {
        self.render_to(out);
    }

    fn __rsx_view(&self) -> View<'_> {
        View::Json(self)
    }
}

impl<T: Serialize + ?Sized> JsonText for Json<'_, T> {
    fn each_piece(&self, push: &mut dyn FnMut(&str)) -> bool {
        serde_json::to_writer(Writer { push, quote: "\"", apostrophe: "'" }, self.0).is_ok()
    }
}

impl<T: Serialize + ?Sized> fmt::Display for Json<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut out = Buffer::new();
        self.__rsx_program(&mut out);
        f.write_str(out.text.as_str())
    }
}

/// Escapes what serde writes. HTML's other special characters can stand only inside JSON's strings.
struct Writer<F> {
    push: F,
    quote: &'static str,
    apostrophe: &'static str,
}

impl<F: FnMut(&str)> io::Write for Writer<F> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let piece = str::from_utf8(bytes).map_err(io::Error::other)?;
        let mut copied = 0;
        for (at, letter) in piece.char_indices() {
            let escape = match letter {
                '<' => "\\u003c",
                '>' => "\\u003e",
                '&' => "\\u0026",
                '\u{2028}' => "\\u2028",
                '\u{2029}' => "\\u2029",
                '"' => self.quote,
                '\'' => self.apostrophe,
                _ => continue,
            };
            (self.push)(&piece[copied..at]);
            (self.push)(escape);
            copied = at + letter.len_utf8();
        }
        (self.push)(&piece[copied..]);
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
