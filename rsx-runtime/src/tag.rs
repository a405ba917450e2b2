//! Elements built from plain Rust.

use std::fmt;

use crate::__private::{keep_line_break, mark};
use crate::attribute::{AttrList, AttrSink};
use crate::render::render_through_buffer;
use crate::{AttrValue, Attrs, Buffer, Html, Render, script};

/// Starts an element from plain Rust, or one whose name is chosen at run time.
///
/// ```
/// let level = 2;
/// let heading = rsx::tag(format!("h{level}")).attr("id", "top").child("Q&A");
/// assert_eq!(rsx::Html::from(heading).as_str(), r#"<h2 id="top">Q&amp;A</h2>"#);
/// ```
///
/// # Panics
///
/// If `name` is not an ASCII letter followed by letters, digits, `-`, `_`, `.` or `:`.
#[track_caller]
pub fn tag(name: impl AsRef<str>) -> Tag {
    let name = name.as_ref();
    assert!(
        is_element_name(name),
        "invalid element name {name:?}: a name is an ASCII letter, then letters, digits, `-`, `_`, `.` or `:`"
    );
    Tag { name: name.to_owned(), attrs: Attrs::new(), children: Buffer::new() }
}

fn is_element_name(name: &str) -> bool {
    // Custom elements may have any script, and emoji, in their names.
    let fits = |c: char| match c {
        '-' | '_' | '.' | ':' => true,
        _ if c.is_ascii() => c.is_ascii_alphanumeric(),
        _ => !c.is_control() && !c.is_whitespace(),
    };
    name.starts_with(|c: char| c.is_ascii_alphabetic()) && name.chars().all(fits)
}

/// An element that [`tag`] has started.
#[derive(Clone, Debug)]
#[must_use = "an element writes nothing until it is rendered"]
pub struct Tag {
    name: String,
    attrs: Attrs,
    children: Buffer,
}

impl Tag {
    /// Sets an attribute, by the rules of a spread: the last value wins, `class` values are joined,
    /// URLs are checked, and an `on*` or `srcdoc` that is not trusted is skipped.
    ///
    /// # Panics
    ///
    /// If HTML does not allow `name`.
    #[track_caller]
    pub fn attr(mut self, name: impl AsRef<str>, value: impl AttrValue) -> Self {
        let name = name.as_ref();
        assert!(
            rsx_html::is_attribute_name(name),
            "invalid attribute name {name:?}: a name is not empty, and holds no space, control, quote, `<`, `>`, `/` or `=`"
        );
        self.attrs.put(name, &value);
        self
    }

    /// Appends a child. Those of a void element are written after it, where a browser would put them.
    ///
    /// # Panics
    ///
    /// If the element is `script` or `style` and the child is neither [`Trusted`](crate::Trusted) nor `json`.
    #[track_caller]
    pub fn child(mut self, child: impl Render) -> Self {
        if rsx_html::is_raw_text(&self.name) {
            assert!(
                child.__rsx_program(&mut self.children),
                "an untrusted child of `{}` would run as code: use `rsx::Trusted(text)` or `rsx::json(&value)`",
                self.name
            );
        } else {
            child.render_to(&mut self.children);
        }
        self
    }
}

impl Render for Tag {
    render_through_buffer!();

    fn render_to(&self, out: &mut Buffer) {
        out.text.push("<");
        out.text.push(&self.name);
        let mut list = AttrList::new(out, &self.name);
        list.put_all(&self.attrs);
        list.finish();
        out.text.push(">");

        let children = mark(out);
        out.append(&self.children);
        if rsx_html::is_raw_text(&self.name) {
            script::confine(out, children.text, &self.name);
        } else if rsx_html::keeps_whitespace(&self.name) {
            keep_line_break(out, children);
        }

        if !rsx_html::is_void(&self.name) {
            out.text.push("</");
            out.text.push(&self.name);
            out.text.push(">");
        }
    }
}

impl From<Tag> for Html {
    fn from(tag: Tag) -> Self {
        tag.render()
    }
}

impl fmt::Display for Tag {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.render().fmt(f)
    }
}
