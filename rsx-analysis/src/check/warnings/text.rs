//! Rust among children that is only text there: a comment, a template's header, and an empty pair of braces.

use rsx_parser::tree::Snippet;
use rsx_parser::{Diagnostic, Span};

use super::control_flow::starts_with_space;
use super::span_in;
use crate::names::is_in_word;
use crate::{Child, Code, Markup, Program};

/// `is_first` says that the text starts its file. `is_last` says that its parent's end tag comes next.
pub(super) fn comments(text: &Snippet, is_first: bool, is_last: bool, found: &mut Vec<Diagnostic>) {
    if !text.text.contains('/') {
        return;
    }
    let mut lines = text.text.split(['\n', '\r']).skip(usize::from(!is_first)).map(str::trim_start).peekable();
    while let Some(line) = lines.next() {
        let Some(rest) = line.strip_prefix("//").or(line.strip_prefix("/*")) else {
            continue;
        };
        let is_separator = line.starts_with("//") && rest.trim().is_empty() && (lines.peek().is_some() || is_last);
        let first_word = rest.split(' ').next().unwrap_or_default();
        let is_address =
            first_word.contains(['.', '/']) && !first_word.starts_with('/') && first_word == rest.trim_end();
        if !is_separator && !is_address {
            let opener = &line[..2];
            let message = format!("`{opener}` starts no comment among children, so this line is written to the page");
            let fix = "write `{/* … */}` around it, and around any tag that it should hide";
            found.push(Diagnostic::warning("rust-comment", span_in(text, opener), message).help(fix));
        }
    }
}

/// Braces in shown code that write nothing. `before` is the child before them.
pub(super) fn empty_hole(code: &Code<'_>, before: Option<&Child<'_>>) -> Option<Diagnostic> {
    let space = code.rust.tokens[0].lead.as_str();
    if !code.is_empty() || !space.trim().is_empty() {
        return shown_body(code, before?);
    }
    let warning = Diagnostic::warning("empty-hole", code.span, "these braces are an empty hole, so they are not shown")
        .help("write `{\"{}\"}` for the characters, or put `rsx:verbatim` on the element");
    Some(if space.is_empty() { warning.edit(code.span, "{\"{}\"}") } else { warning })
}

/// The body in `fn main() { run(); }`, which is valid as a hole.
fn shown_body(code: &Code<'_>, before: &Child<'_>) -> Option<Diagnostic> {
    let Child::Text(text, _) = before else {
        return None;
    };
    let has_head = text.text.rsplit(['\n', '\r']).next().is_some_and(|line| !line.trim().is_empty());
    let writes_nothing = code.rust.root.tail().is_none() && code.tags.is_empty();
    (has_head && writes_nothing && starts_with_space(code)).then(|| {
        Diagnostic::warning("empty-hole", code.span, "these braces are a hole, so their code is run and not shown")
            .help("put `rsx:verbatim` on the element")
    })
}

/// A template whose text starts with what was meant as its header. Also returns where that ends.
pub(super) fn stray_header(program: &Program<'_>) -> Option<(Diagnostic, u32)> {
    let template = program.code.tags.last()?;
    if !program.is_template || template.tag.span.start != 0 {
        return None;
    }
    let mut lines = Vec::new();
    collect_lines(template, &mut lines);
    let first_rust = lines.iter().position(|(_, line)| is_item(line))?;
    let is_fence = |(_, line): &(&Snippet, &str)| *line == "---";
    let closing = lines[first_rust..].iter().find(|line| is_fence(line));
    let opening = lines[..first_rust].iter().find(|line| is_fence(line));
    let (text, line) = lines[first_rust];
    let is_rule = |line: &str| line.chars().all(|c| matches!(c, '-' | '+' | '=' | '–' | '—'));
    let has_rule = lines[..first_rust].iter().any(|(_, line)| is_rule(line));
    let starts_file = matches!(template.children.first(), Some(Child::Text(first, _)) if std::ptr::eq(*first, text))
        && lines[..first_rust].iter().all(|(_, line)| line.starts_with("//") || is_rule(line));
    let (place, fix) = match (opening, closing) {
        (Some((text, fence)), Some(_)) => {
            (span_in(text, fence), "move what stands above this line, since a header comes first in its file")
        }
        (None, Some(_)) if !has_rule => {
            (span_in(text, line), "add a line that holds only `---` at the top of the file")
        }
        (None, _) if starts_file || closing.is_some() => {
            (span_in(text, line), "put the Rust between two lines that hold only `---`")
        }
        _ => return None,
    };
    let mut warning =
        Diagnostic::warning("stray-header", place, "this is no header, so its Rust is written to the page").help(fix);
    if closing.is_some() && starts_file && !has_rule {
        let line_end = if text.text.contains("\r\n") { "\r\n" } else { "\n" };
        warning = warning.edit(Span { end: text.span.start, ..text.span }, format!("---{line_end}"));
    }
    Some((warning, closing.map_or(place, |(text, fence)| span_in(text, fence)).end))
}

/// The lines of a template's own text that are not blank. A type such as `Vec<String>` has been read as an open tag.
fn collect_lines<'m>(parent: &'m Markup<'_>, lines: &mut Vec<(&'m Snippet, &'m str)>) {
    for child in &parent.children {
        match child {
            Child::Text(text, _) => {
                let own = text.text.split(['\n', '\r']).map(str::trim).filter(|line| !line.is_empty());
                lines.extend(own.map(|line| (*text, line)));
            }
            Child::Tag(tag) if tag.tag.ending == rsx_parser::tree::Ending::None => collect_lines(tag, lines),
            _ => {}
        }
    }
}

/// Whether a line starts as one of Rust's items does, and no sentence would.
fn is_item(line: &str) -> bool {
    let line = ["pub ", "pub(crate) ", "pub(super) "].iter().find_map(|word| line.strip_prefix(word)).unwrap_or(line);
    let Some((keyword, rest)) = line.split_once(' ') else {
        return line.starts_with("#[");
    };
    let after_name = rest.trim_start_matches(is_in_word);
    match keyword {
        "use" => after_name.starts_with("::"),
        "const" | "static" => after_name.starts_with(':') && rest.starts_with(char::is_uppercase),
        "fn" => after_name.is_empty() || after_name.starts_with(['(', '<']),
        _ => keyword.starts_with("#["),
    }
}
