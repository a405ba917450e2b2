//! Where the documents, heads and templates of rendered markup are.

use std::ops::Range;

use rsx_html::parsing::belongs_in_head;

use super::tokens::{Token, Tokens};

pub(super) struct Outline {
    /// There is at least one, and the first starts at 0. Markup that is no document counts as one without a head.
    pub documents: Vec<Document>,
    /// The content of each outermost `template`.
    templates: Vec<Range<usize>>,
}

#[derive(Default)]
pub(super) struct Document {
    pub start: usize,
    /// The content of the `head`. After a doctype with no such tag, it is the leading run of head elements.
    pub head: Option<Range<usize>>,
    pub has_head_tag: bool,
    /// The `title` elements in the head.
    pub titles: Vec<Range<usize>>,
    has_doctype: bool,
    has_html_tag: bool,
    /// The first tag or text that makes a browser start the body.
    body: Option<usize>,
    /// The end of `</html>`.
    end: Option<usize>,
}

impl Document {
    /// Whether a browser has yet to start the body at `at`, and is in no `head` tag there.
    pub(super) fn is_before_body(&self, at: usize) -> bool {
        let is_past_head = !self.has_head_tag || self.head.as_ref().is_some_and(|head| head.end < at);
        self.has_begun() && is_past_head && self.body.is_none_or(|body| at <= body)
    }

    fn has_begun(&self) -> bool {
        self.has_doctype || self.has_html_tag || self.has_head_tag
    }
}

impl Outline {
    /// Reads as much of `text` as bears on the places up to `last`.
    pub(super) fn read(text: &str, last: usize) -> Self {
        let mut reader = Reader::default();
        for (token, range) in Tokens::new(text) {
            if range.start > last && reader.is_past_head() {
                break;
            }
            reader.token(&token, range);
        }
        reader.documents.push(reader.document);
        Self { documents: reader.documents, templates: reader.templates }
    }

    /// The index of the document that `at` belongs to.
    pub(super) fn document_at(&self, at: usize) -> usize {
        self.documents.partition_point(|document| document.start <= at) - 1
    }

    pub(super) fn is_in_template(&self, at: usize) -> bool {
        let after = self.templates.partition_point(|content| content.start <= at);
        self.templates[..after].last().is_some_and(|content| at <= content.end)
    }
}

#[derive(Default)]
struct Reader {
    documents: Vec<Document>,
    document: Document,
    templates: Vec<Range<usize>>,
    open_templates: usize,
    /// Nothing but head elements has come since the doctype or the `head` tag.
    is_in_run: bool,
    is_in_head_tag: bool,
}

impl Reader {
    fn is_past_head(&self) -> bool {
        self.document.head.is_some() && self.document.body.is_some() && !self.is_in_head_tag
    }

    fn token(&mut self, token: &Token<'_>, range: Range<usize>) {
        if self.open_templates > 0 {
            return self.in_template(token, range);
        }
        match token {
            Token::Doctype => {
                self.start_document_if(self.document.has_begun(), range.start);
                self.document.has_doctype = true;
                self.start_head(range.end);
            }
            Token::Start(name) => self.start_tag(name, range),
            Token::End(name) => self.end_tag(name, range),
            Token::Text => self.start_body(range.start),
        }
    }

    fn in_template(&mut self, token: &Token<'_>, range: Range<usize>) {
        match token {
            Token::Start(name) if name == "template" => self.open_templates += 1,
            Token::End(name) if name == "template" => self.open_templates -= 1,
            _ => {}
        }
        if self.open_templates == 0
            && let Some(content) = self.templates.last_mut()
        {
            content.end = range.start;
            self.extend_run(range.end);
        }
    }

    fn start_tag(&mut self, name: &str, range: Range<usize>) {
        match name {
            "html" => {
                self.start_document_if(self.document.has_html_tag || self.document.has_head_tag, range.start);
                self.document.has_html_tag = true;
                self.extend_run(range.end);
            }
            "head" => {
                self.start_document_if(self.document.has_head_tag, range.start);
                (self.document.has_head_tag, self.is_in_head_tag) = (true, true);
                self.start_head(range.end);
            }
            _ if belongs_in_head(name) => {
                self.is_in_run &= self.is_in_head_tag || !matches!(name, "noscript" | "template");
                if name == "template" {
                    self.open_templates = 1;
                    self.templates.push(range.end..usize::MAX);
                } else if name == "title" && self.is_in_run {
                    self.document.titles.push(range.clone());
                }
                self.extend_run(range.end);
            }
            _ => {
                self.is_in_head_tag &= name != "body";
                self.start_body(range.start);
            }
        }
    }

    fn end_tag(&mut self, name: &str, range: Range<usize>) {
        if name == "title"
            && self.is_in_run
            && let Some(title) = self.document.titles.last_mut()
        {
            title.end = range.end;
        }
        match (name, &mut self.document.head) {
            ("head", Some(head)) if self.is_in_head_tag => {
                head.end = range.start;
                (self.is_in_head_tag, self.is_in_run) = (false, false);
            }
            ("html", _) => (self.document.end, self.is_in_run) = (Some(range.end), false),
            _ if belongs_in_head(name) => self.extend_run(range.end),
            _ => self.start_body(range.start),
        }
    }

    fn start_document_if(&mut self, is_new: bool, at: usize) {
        if is_new {
            let next = Document { start: self.document.end.unwrap_or(at), ..Document::default() };
            self.documents.push(std::mem::replace(&mut self.document, next));
            (self.is_in_run, self.is_in_head_tag) = (false, false);
        }
    }

    fn start_head(&mut self, at: usize) {
        self.document.head = Some(at..at);
        self.document.titles.clear();
        self.is_in_run = true;
    }

    fn extend_run(&mut self, end: usize) {
        if let (true, Some(head)) = (self.is_in_run, &mut self.document.head) {
            head.end = end;
        }
    }

    fn start_body(&mut self, at: usize) {
        self.document.body.get_or_insert(at);
        self.is_in_run = false;
    }
}

/// The `</body>` and `</html>` that `markup` ends in, with the whitespace and the comments after each.
pub(crate) fn closing_tags(markup: &str) -> &str {
    let mut start = markup.len();
    for end_tag in ["</html>", "</body>"] {
        let mut before = markup[..start].trim_ascii_end();
        while before.ends_with("-->")
            && let Some(comment) = before.rfind("<!--")
        {
            before = before[..comment].trim_ascii_end();
        }
        if let Some(at) = before.len().checked_sub(end_tag.len())
            && before.as_bytes()[at..].eq_ignore_ascii_case(end_tag.as_bytes())
        {
            start = at;
        }
    }
    &markup[start..]
}
