//! The tags and filters of Jinja, Svelte and Handlebars, and the format specs of `format!`.

use rsx_lexer::foreign::template_sign;
use rsx_parser::rust::{TokenKind, TokenRange};
use rsx_parser::tree::AttributeKind;
use rsx_parser::{Diagnostic, Span};

use super::Site;
use super::groups::{Groups, ends_operand, is_operand, range_of};
use super::quote::{is_intact, is_place, opening_text, quote, short};
use crate::Code;
use crate::format::is_format_spec;

/// `{% if a %}`, `{# … #}`, `{#each a as b}` and the like.
pub(super) struct Tag<'a> {
    sign: char,
    /// The first word. A comment has none.
    keyword: Option<&'a str>,
    /// What follows that.
    rest: &'a str,
    span: Span,
}

impl<'a> Tag<'a> {
    pub fn of(code: &Code<'a>) -> Option<Self> {
        let text = opening_text(code).trim_end();
        let sign = template_sign(text)?;
        let text = text.strip_prefix('{').map_or(text, |inner| inner.strip_suffix('}').unwrap_or(inner));
        let text = text.split_once(sign)?.1;
        if sign == '#' && (text.ends_with('#') || !text.starts_with(char::is_alphabetic)) {
            return Some(Self { sign, keyword: None, rest: text.strip_suffix('#').unwrap_or(text), span: code.span });
        }
        let text = text.trim_end_matches('%').trim_matches(['-', '+', '~']).trim();
        let (keyword, rest) = text.split_at(text.find(|c: char| !c.is_alphanumeric()).unwrap_or(text.len()));
        Some(Self { sign, keyword: Some(keyword), rest: rest.trim(), span: code.span })
    }

    /// Whether it goes on with, or ends, what an earlier tag has started.
    pub fn continues(&self) -> bool {
        let is_later =
            |word: &str| word.starts_with("end") || matches!(word, "elif" | "else" | "elsif" | "empty" | "when");
        matches!(self.sign, ':' | '/') || self.keyword.is_some_and(is_later)
    }

    pub fn error(&self, site: Site<'_>) -> Diagnostic {
        let Some(keyword) = self.keyword else {
            let error =
                Diagnostic::error(self.span, "`{# … #}` is a template language's comment, which rsx does not have");
            let error = error.help("write `{/* … */}`");
            let is_certain = matches!(site, Site::Child) && !self.rest.contains("*/") && !self.rest.contains("/*");
            let is_whole = self.span.range().len() == self.rest.len() + "{##}".len();
            let comment = format!("{{/* {} */}}", self.rest.trim());
            return if is_certain && is_whole { error.edit(self.span, comment) } else { error };
        };
        let name = short(keyword, "…");
        let spelt = if self.sign == '%' { format!("{{% {name} %}}") } else { format!("{{{}{name}}}", self.sign) };
        let error =
            Diagnostic::error(self.span, format!("`{spelt}` is a template language's tag, which rsx does not have"));
        error.help(self.repair(keyword.strip_prefix("end").unwrap_or(keyword)))
    }

    fn repair(&self, keyword: &str) -> String {
        let own = |otherwise| if self.continues() { otherwise } else { short(self.rest, otherwise) };
        match keyword {
            "if" | "elif" | "else" | "elsif" => {
                format!("write `{{if {} {{ <>…</> }} else {{ <>…</> }}}}`", own("condition"))
            }
            "unless" => format!("write `{{if !{} {{ <>…</> }}}}`", own("condition")),
            "for" => format!("write `{{for {} {{ <>…</> }}}}`", own("item in items")),
            "each" | "empty" => {
                let (items, item) = own("items").split_once(" as ").unwrap_or((own("items"), "item"));
                let item = item.split([',', ' ']).next().unwrap_or(item);
                format!("write `{{for {} in {items} {{ <>…</> }}}}`", if is_place(item) { item } else { "item" })
            }
            "match" | "case" | "when" => format!("write `{{match {} {{ pattern => <>…</>, … }}}}`", own("value")),
            "assign" | "const" | "let" | "set" | "with" => format!("write `{{let {};}}`", own("name = value")),
            "html" => format!("for HTML that you trust, write `{{rsx::raw({})}}`", own("html")),
            "await" | "then" | "catch" => "write `{future.await}`, in an `async` function".to_owned(),
            "raw" | "verbatim" => "put `rsx:verbatim` on a tag around the text".to_owned(),
            "comment" => "write `{/* … */}`".to_owned(),
            "block" | "extends" => {
                "make the layout a component, `<Layout>…</Layout>`, with a slot for each further block".to_owned()
            }
            "call" | "import" | "include" | "macro" | "render" | "snippet" => {
                "declare a `#[component]`, and write its tag: `<Name />`".to_owned()
            }
            _ => "write Rust in a hole, such as `{if … { <>…</> }}`; for text, put `rsx:verbatim` on a tag around it"
                .to_owned(),
        }
    }
}

/// `{{ name|truncate:30 }}` or `{{ name|default('nobody') }}`. Most other filters are Rust's `|` too.
pub(super) fn filter(code: &Code<'_>, groups: &Groups) -> Option<Diagnostic> {
    let rust = &code.rust;
    let items = groups.innermost_of_double();
    let is_value = |index: &usize| ends_operand(&rust.tokens[*index]) || rust.text(*index) == ".";
    let length = items.iter().take_while(|index| is_value(index)).count();
    if length == 0 || !is_value(&items[length - 1]) || rust.text(items[length - 1]) == "{" {
        return None;
    }
    let mut rest = &items[length..];
    while let [bar, name, after @ ..] = rest
        && rust.text(*bar) == "|"
        && rust.tokens[*name].is_name()
    {
        let arguments = after.first().filter(|&&next| rust.text(next) == "(").map(|&open| range_of(rust, &[open]));
        let has_quotes = arguments.is_some_and(|range| {
            rust.outermost(TokenRange::new(range.start + 1, range.end - 1)).any(|index| rust.text(index) == "'")
        });
        if has_quotes || after.first().is_some_and(|&next| rust.text(next) == ":") {
            let (value, name) =
                (quote(rust, range_of(rust, &items[..length]), "value"), short(rust.text(*name), "filter"));
            let error = Diagnostic::error(
                code.span,
                format!("`|{name}` is a template language's filter, which rsx does not have"),
            );
            return Some(
                error.help(format!("call a Rust function or method, in single braces: `{{{name}({value}, …)}}`")),
            );
        }
        rest = &after[usize::from(arguments.is_some())..];
    }
    None
}

/// `{{ a or b }}`, `{{ a ~ b }}` or `{{ a if b else c }}`.
pub(super) fn expression(code: &Code<'_>, groups: &Groups) -> Option<Diagnostic> {
    let rust = &code.rust;
    let items = groups.innermost_of_double();
    if items.first() != Some(&1) || items.iter().any(|&index| matches!(rust.text(index), ";" | "=" | "{" | ":")) {
        return None;
    }
    let is_operator = |&[left, operator]: &[usize; 2]| {
        is_operand(&rust.tokens[left]) && matches!(rust.text(operator), "and" | "if" | "in" | "is" | "or" | "~")
    };
    if !items.array_windows().any(is_operator) {
        return None;
    }
    let error = Diagnostic::error(code.span, "this is a template language's expression, and a hole holds Rust");
    Some(error.help("write Rust in single braces, such as `{if a { b } else { c }}` or `{a.unwrap_or(b)}`"))
}

/// `{price:.2}`.
pub(super) fn format_spec(code: &Code<'_>, groups: &Groups, site: Site<'_>) -> Option<Diagnostic> {
    let rust = &code.rust;
    let (value, written) = value_and_spec(code, &groups.list[0].items)?;
    let quoted = quote(rust, value, "…");
    let is_certain = quoted != "…" && is_format_spec(written) && is_intact(rust, rust.root.inside);
    let spec = if is_format_spec(written) { written } else { precision(written)? };
    let error =
        Diagnostic::error(code.span, format!("a hole takes no format spec such as `:{}`", short(written, ".2")));
    let (repair, help) = match site {
        Site::Value(_, attribute) if attribute.name() == "as" => return None,
        Site::Value(_, attribute) if attribute.node.kind == AttributeKind::Named => {
            let repair = format!("f\"{{{quoted}:{spec}}}\"");
            let help = format!("write `{}={repair}`, which formats as `format!` does", attribute.name());
            (repair, help)
        }
        Site::Child => {
            let arguments = match rust[value] {
                [only] if only.is_name() => format!("\"{{{quoted}:{spec}}}\""),
                _ => format!("\"{{:{spec}}}\", {quoted}"),
            };
            let repair = format!("{{format!({arguments})}}");
            let help = format!("write `{repair}`");
            (repair, help)
        }
        _ => return None,
    };
    let is_text = match site {
        Site::Value(markup, attribute) => crate::format::named_encoding(markup, attribute) == rsx_html::Encoding::Text,
        _ => true,
    };
    let error = error.help(help);
    Some(if is_certain && is_text && !spec.contains(['"', '\\']) { error.edit(code.span, repair) } else { error })
}

/// The two sides of a `:` that only a format spec follows.
pub(super) fn value_and_spec<'a>(code: &Code<'a>, items: &[usize]) -> Option<(TokenRange, &'a str)> {
    let rust = &code.rust;
    // `{n::>5}` has a `:` for its fill, but is rare.
    let colon = items.iter().position(|&index| rust.text(index) == ":")?;
    let spec = rust.tokens[items[colon]].text.following().trim_end();
    let is_expression = items[..colon].iter().all(|&index| {
        let token = &rust.tokens[index];
        let is_ternary = token.is("?") && !matches!(rust.text(index + 1), "." | ":");
        token.kind != TokenKind::Lifetime
            && !is_ternary
            && !matches!(token.as_str(), "let" | "|" | ";" | "const" | "static")
    });
    let is_key = colon == 1 && rust.tokens[0].as_str().starts_with('"');
    // `{margin:0}` and `{ opacity: .5 }` are CSS.
    let is_spec = !matches!(spec, "" | "0")
        && (is_format_spec(spec) || (precision(spec).is_some() && rust.tokens[0].lead.is_empty()));
    if colon == 0 || !code.tags.is_empty() || !is_expression || is_key || !is_spec {
        return None;
    }
    Some((range_of(rust, &items[..colon]), spec))
}

/// The `.2` of a spec as Python has it, such as `,.2f`.
fn precision(spec: &str) -> Option<&str> {
    let precision = spec.trim_start_matches([' ', ',']).trim_end_matches(['f', '%']);
    if precision.starts_with('.') && is_format_spec(precision) { Some(precision) } else { None }
}
