//! Elements, components, slots and fragments.

use rsx_parser::tree::{self, Ending};

use super::{Attribute, Builder, Children};

pub(crate) struct Tag<'s> {
    pub(crate) name: &'s str,
    pub(crate) attributes: Vec<Attribute<'s>>,
    /// `>` or `/>`.
    pub(crate) closer: &'static str,
    pub(crate) children: Children<'s>,
    /// Empty if it has none.
    pub(crate) end_tag: String,
    /// The opening tag on one line, of any length.
    pub(crate) flat_opening: Option<String>,
    /// The whole on one line, if a line can hold it.
    pub(crate) flat: Option<String>,
}

impl<'s> Builder<'s, '_> {
    pub(super) fn tag(&self, tag: &tree::Tag) -> Box<Tag<'s>> {
        let name = &self.source[tag.name.span.range()];
        let attributes = self.attributes(tag);
        let children = self.children(tag);
        let closer = if tag.ending == Ending::SelfClosing { "/>" } else { ">" };
        let end_tag = match &tag.ending {
            Ending::EndTag(name) => format!("</{}>", name.text),
            _ => String::new(),
        };
        let flat_opening = flat_opening(name, &attributes, closer);
        let options = self.queue.options;
        let flat = (|| Some(format!("{}{}{end_tag}", flat_opening.as_ref()?, children.flat()?)))()
            .filter(|flat| children.preserved || options.width(flat) <= options.max_width);
        Box::new(Tag { name, attributes, closer, children, end_tag, flat_opening, flat })
    }
}

fn flat_opening(name: &str, attributes: &[Attribute<'_>], closer: &str) -> Option<String> {
    let mut opening = format!("<{name}");
    for attribute in attributes {
        opening.push(' ');
        opening += &attribute.flat()?;
    }
    // `href=/a/ >` must not turn into a tag that closes itself.
    if closer == "/>" || (opening.ends_with('/') && !attributes.last().is_some_and(|last| last.is_comment)) {
        opening.push(' ');
    }
    (!name.contains('\n')).then(|| opening + closer)
}
