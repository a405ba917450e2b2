//! Where the documents, heads and templates of rendered markup are.

use std::ops::Range;

use rsx_html::is_void;
use rsx_html::parsing::{belongs_in_head, parents};

use super::tokens::{Token, Tokens};

pub(super) struct Outline {
    /// There is at least one, and the first starts at 0. Markup that is no document counts as one without a head.
    pub documents: Vec<Document>,
    /// The content of each outermost `template`.
    templates: Vec<Range<usize>>,
    /// The content of each element that a browser reads as text, such as a `textarea`.
    texts: Vec<Range<usize>>,
    /// Its first element but for head elements is a part of a table.
    pub is_table_content: bool,
}

#[derive(Default)]
pub(super) struct Document {
    pub start: usize,
    /// The content of the `head`. After a doctype with no such tag, it is the leading run of head elements.
    pub head: Option<Range<usize>>,
    pub has_head_tag: bool,
    /// The `title` elements in the head.
    pub titles: Vec<Range<usize>>,
    /// Its first doctype, `html` tag or `head` tag.
    begins: Option<usize>,
    has_html_tag: bool,
    /// The first tag or text that makes a browser start the body.
    body: Option<usize>,
    /// The end of `</body>`.
    end_of_body: Option<usize>,
    /// The end of `</html>`.
    end: Option<usize>,
}

impl Document {
    /// Whether `at` is in the document, but before or after its body, and in no `head` tag.
    pub(super) fn is_outside_body(&self, at: usize) -> bool {
        let is_past_head = !self.has_head_tag || self.head.as_ref().is_none_or(|head| head.end < at);
        let is_before = is_past_head && self.body.is_none_or(|body| at <= body);
        let is_after = self.end_of_body.or(self.end).is_some_and(|end| end <= at);
        self.begins.is_some_and(|begins| begins < at) && (is_before || is_after)
    }
}

impl Outline {
    /// Reads as much of `text` as bears on the places up to `last`.
    pub(super) fn read(text: &str, last: usize) -> Self {
        let mut reader = Reader::default();
        for (token, range) in Tokens::new(text) {
            let is_past_last = range.start > last;
            reader.token(&token, range);
            if is_past_last && reader.is_past_head() {
                break;
            }
        }
        reader.documents.push(reader.document);
        let Reader { documents, templates, texts, is_table_content, .. } = reader;
        Self { documents, templates, texts, is_table_content: is_table_content == Some(true) }
    }

    /// The index of the document that `at` belongs to.
    pub(super) fn document_at(&self, at: usize) -> usize {
        self.documents.partition_point(|document| document.start <= at) - 1
    }

    pub(super) fn is_in_template(&self, at: usize) -> bool {
        is_in(&self.templates, at)
    }

    /// Whether an element at `at` is only text to a browser.
    pub(super) fn is_in_text(&self, at: usize) -> bool {
        is_in(&self.texts, at)
    }
}

fn is_in(ranges: &[Range<usize>], at: usize) -> bool {
    ranges[..ranges.partition_point(|range| range.start <= at)].last().is_some_and(|range| at <= range.end)
}

#[derive(Default)]
struct Reader {
    documents: Vec<Document>,
    document: Document,
    templates: Vec<Range<usize>>,
    open_templates: usize,
    texts: Vec<Range<usize>>,
    is_table_content: Option<bool>,
    /// How many elements are open in the body, with the `body` itself.
    depth: usize,
    /// How many `html` tags are open in the body, as they can be in raw text.
    stray_html_tags: usize,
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
            Token::Doctype if self.is_in_body() => {}
            Token::Doctype => {
                self.begin(true, range.start);
                self.start_head(range.end);
            }
            Token::Content => self.texts.push(range),
            Token::Start(name) => self.start_tag(name, range),
            Token::Whole(name) if belongs_in_head(name) => self.extend_run(range.end),
            // It has no room for more.
            Token::Whole(name) if name == "head" => self.document.head = None,
            Token::Whole(_) => self.start_body(range.start),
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
            "html" if self.is_in_body() => self.stray_html_tags += 1,
            "html" => {
                self.begin(self.document.has_html_tag || self.document.has_head_tag, range.start);
                self.document.has_html_tag = true;
                self.extend_run(range.end);
            }
            "head" if self.document.body.is_none() && !self.document.has_head_tag => {
                self.document.begins.get_or_insert(range.start);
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
                self.is_table_content.get_or_insert(parents(name).is_some() && !matches!(name, "body" | "head"));
                self.depth += usize::from(!is_void(name));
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
            ("html", _) if self.stray_html_tags > 0 => self.stray_html_tags -= 1,
            ("html", _) => (self.document.end, self.is_in_run, self.depth) = (Some(range.end), false, 0),
            _ if belongs_in_head(name) => self.extend_run(range.end),
            _ => {
                self.depth = self.depth.saturating_sub(1);
                if name == "body" && self.depth == 0 {
                    self.document.end_of_body = Some(range.end);
                }
                self.start_body(range.start);
            }
        }
    }

    /// A browser ignores a doctype or an `html` tag there.
    fn is_in_body(&self) -> bool {
        self.document.begins.is_some() && self.depth > 0
    }

    /// Reads a doctype or an `html` tag. If it `is_repeat`, and a document has begun, it starts another.
    fn begin(&mut self, is_repeat: bool, at: usize) {
        if self.document.begins.is_none() {
            (self.document.begins, self.document.body, self.depth) = (Some(at), None, 0);
        } else if is_repeat {
            let next = Document { start: self.document.end.unwrap_or(at), begins: Some(at), ..Document::default() };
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
