//! The gaps of a file's code, and a fingerprint of everything else in it.

use std::fmt::Write;
use std::hash::{DefaultHasher, Hash, Hasher};

use rsx_analysis::Program;
use rsx_lexer::lex_rust;
use rsx_parser::LineIndex;
use rsx_parser::rust::doc_comment;

use super::Gaps;
use crate::print::Atom;
use crate::splice::{Placement, Splice};

/// The macros whose value does not depend on the line that they stand on.
#[rustfmt::skip]
const LINE_BLIND_MACROS: &[&str] = &[
    "assert", "assert_eq", "assert_ne", "cfg", "classes", "concat", "debug_assert", "env", "eprintln", "file", "format",
    "format_args", "include_bytes", "include_str", "json", "matches", "option_env", "panic", "println", "todo",
    "unimplemented", "unreachable", "vec", "write", "writeln",
];

/// A stretch of static markup, or a string.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Gap {
    /// The number that [`Options::dev`](crate::Options::dev) was given.
    pub file: u64,
    /// Tells the gaps of a file apart.
    pub index: u64,
    /// What it writes.
    pub markup: String,
}

/// Why replacing gaps does not turn one version of a file's code into another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Difference {
    /// The code differs in more than its strings.
    Code,
    /// A string literal that is not a gap differs.
    FixedString,
    /// A macro call that may read its own line is on another.
    MovedMacro,
    /// Some code is on another line, and the program may ask for a caller's.
    MovedCode,
}

/// What decides whether a running program can be patched to behave as newer code.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Patchable {
    gaps: Vec<Gap>,
    /// A hash of the tokens, without the text of the gaps and of the user's strings.
    tokens: u64,
    /// A hash of the user's strings that are not gaps.
    strings: u64,
    /// A hash of the line of each of the user's tokens.
    lines: u64,
    /// A hash of the lines of the macro calls that may read their own.
    macro_lines: u64,
}

impl Patchable {
    pub(crate) fn new(gaps: Gaps, atoms: &[Atom<'_>], program: &Program<'_>, index: &LineIndex) -> Self {
        let mut hashers = Hashers::default();
        for atom in atoms {
            match atom {
                // A comment may cut the code in two, and take the place of a space.
                Atom::Code(code) => code.split(' ').for_each(|part| hashers.tokens.write(part.as_bytes())),
                Atom::Word(word) => word.hash(&mut hashers.tokens),
                Atom::Splice(splice)
                    if gaps.literals.contains(&splice.origin.span) && splice.placement == Placement::Own => {}
                Atom::Splice(splice) => hashers.add_splice(splice, index),
            }
        }
        let lines = hashers.lines.finish();
        let mut macro_lines = DefaultHasher::new();
        program.for_each_code(|code| {
            for (name, _) in code.rust.macro_calls() {
                let span = code.rust.token_span(name);
                if LINE_BLIND_MACROS.contains(&code.rust.text(name)) {
                    continue;
                }
                // What a transform has added is on the line of whatever stands before it.
                let line = if span.is_none() { lines } else { index.line_of(span.start as usize) as u64 };
                line.hash(&mut macro_lines);
            }
        });
        Self {
            gaps: gaps.list,
            tokens: hashers.tokens.finish(),
            strings: hashers.strings.finish(),
            lines,
            macro_lines: macro_lines.finish(),
        }
    }

    /// For a file with no gaps, which any change makes another.
    pub fn opaque(content: &[u8]) -> Self {
        Self { gaps: Vec::new(), tokens: 0, strings: 0, lines: 0, macro_lines: 0 }.followed_by(content)
    }

    /// For the same code with `more` after it, such as the declarations of its modules.
    #[must_use]
    pub fn followed_by(self, more: &[u8]) -> Self {
        let mut tokens = DefaultHasher::new();
        (self.tokens, more).hash(&mut tokens);
        Self { tokens: tokens.finish(), ..self }
    }

    /// The gaps that must be replaced to turn this code into `new`, or why that is not enough.
    ///
    /// `tracks_callers` says that some function of the program asks for its caller's line.
    pub fn patch<'n>(&self, new: &'n Self, tracks_callers: bool) -> Result<Vec<&'n Gap>, Difference> {
        if self.tokens != new.tokens {
            Err(Difference::Code)
        } else if self.strings != new.strings {
            Err(Difference::FixedString)
        } else if self.macro_lines != new.macro_lines {
            Err(Difference::MovedMacro)
        } else if tracks_callers && self.lines != new.lines {
            Err(Difference::MovedCode)
        } else {
            Ok(self.gaps.iter().zip(&new.gaps).filter(|(old, new)| old != new).map(|(_, new)| new).collect())
        }
    }

    /// One line of text, which only this version's [`decode`](Self::decode) is sure to read.
    pub fn encode(&self) -> String {
        let mut text = format!("{} {} {} {}", self.tokens, self.strings, self.lines, self.macro_lines);
        for Gap { file, index, markup } in &self.gaps {
            // Writing to a `String` cannot fail.
            let _ = write!(text, "\t{file} {index} {markup:?}");
        }
        text
    }

    /// Reads what [`encode`](Self::encode) wrote.
    pub fn decode(text: &str) -> Option<Self> {
        let mut entries = text.split('\t');
        let mut hashes = entries.next()?.split(' ').map(|hash| hash.parse().ok());
        let gap = |entry: &str| {
            let mut fields = entry.splitn(3, ' ');
            let file = fields.next()?.parse().ok()?;
            let index = fields.next()?.parse().ok()?;
            Some(Gap { file, index, markup: rsx_parser::rust::string_value(fields.next()?)? })
        };
        Some(Self {
            tokens: hashes.next()??,
            strings: hashes.next()??,
            lines: hashes.next()??,
            macro_lines: hashes.next()??,
            gaps: entries.map(gap).collect::<Option<_>>()?,
        })
    }
}

/// Makes the fields of the same names in a [`Patchable`].
#[derive(Default)]
struct Hashers {
    tokens: DefaultHasher,
    strings: DefaultHasher,
    lines: DefaultHasher,
}

impl Hashers {
    /// Whitespace and plain comments in the user's text do not count.
    fn add_splice(&mut self, splice: &Splice<'_>, index: &LineIndex) {
        if splice.placement == Placement::Gap {
            return;
        }
        let span = splice.origin.span;
        let has_line = matches!(splice.placement, Placement::Own | Placement::Anchor) && !span.is_none();
        if has_line && splice.placement == Placement::Anchor {
            index.line_of(span.start as usize).hash(&mut self.lines);
        }
        for token in lex_rust(&splice.text) {
            let text = token.text(&splice.text);
            if token.kind.is_trivia() && doc_comment(text).is_none() {
                continue;
            }
            if splice.placement == Placement::Own && text.starts_with('"') {
                '"'.hash(&mut self.tokens);
                text.hash(&mut self.strings);
            } else {
                text.hash(&mut self.tokens);
            }
            if has_line {
                index.line_of(span.start as usize + token.span.start as usize).hash(&mut self.lines);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Options, compile};

    fn patchable(source: &str) -> Patchable {
        let output = compile(source, &Options::new("a.rsx").dev(7));
        assert!(!output.has_errors(), "{source}: {:?}", output.diagnostics);
        let patchable = output.patchable.unwrap_or_else(|| Patchable::opaque(output.code.as_bytes()));
        assert!(!patchable.encode().contains(['\n', '\r']));
        assert_eq!(Patchable::decode(&patchable.encode()).as_ref(), Some(&patchable));
        patchable
    }

    fn patch_of_file(old: &str, new: &str) -> Option<Vec<String>> {
        let (old, new) = (patchable(old), patchable(new));
        let gaps = old.patch(&new, false).ok()?;
        Some(gaps.iter().map(|gap| gap.markup.clone()).collect())
    }

    fn patch(old: &str, new: &str) -> Option<Vec<String>> {
        let [old, new] = [old, new].map(|body| format!("fn f() -> Html {{ {body} }}"));
        patch_of_file(&old, &new)
    }

    #[test]
    fn static_markup_is_patched() {
        let cases: [(&str, &str, &[&str]); 8] = [
            ("<p>a</p>", "<b c='d'>e</b>", &["<b c=\"d\">e</b>"]),
            ("<></>", "<hr>", &["<hr>"]),
            ("<>{a}{b}</>", "<>{a}<br>\n{b}</>", &["<br> "]),
            ("<a id={a}/>", "<a id={a} b/>", &[" b></a>"]),
            ("<Card>a</Card>", "<Card><i>a</i></Card>", &["<i>a</i>"]),
            ("<>{a}{let b = 1;}</>", "<>{a}x{let b = 1;}y</>", &["xy"]),
            ("<p>{format!(\"\")}</p>", "<p>\n{format!(\"\")}</p>", &[]),
            ("<p>{a /* b */}</p>", "<p>{ a }</p>", &[]),
        ];
        for (old, new, gaps) in cases {
            assert_eq!(patch(old, new).expect(new), gaps);
        }
    }

    #[test]
    fn a_value_beside_one_spread_is_patched() {
        assert_eq!(patch("<p id=\"a\" {..b}/>", "<p id=\"c\" {..b}/>").unwrap(), [" id=\"c\""]);
    }

    #[test]
    fn any_text_survives() {
        let text = "\\n\"'\t\0\u{0}7\u{7f}\u{202e}é\u{301}😀\n";
        let gaps = patch("<pre>a</pre>", &format!("<pre>{text}</pre>"));
        assert_eq!(gaps.unwrap(), [format!("<pre>{text}</pre>")]);
    }

    #[test]
    fn what_a_patch_cannot_do_is_refused() {
        for (old, new) in [
            ("<p>{a}</p>", "<p>{b}</p>"),
            ("<a title={a}/>", "<a href={a}/>"),
            ("<div data={a}/>", "<object data={a}/>"),
            ("<p>{a}</p>", "<pre>{a}</pre>"),
            ("<script rsx:body={a}/>", "<style rsx:body={a}/>"),
            ("<Card title=\"a\"/>", "<Card label=\"a\"/>"),
            ("<Card/>", "<Card>a</Card>"),
            ("<p id=\"a\" {..b}/>", "<p title=\"a\" {..b}/>"),
            ("<p>{line!()}</p>", "<p>\n{line!()}</p>"),
            ("<p>{here!()}</p>", "<p>\n{here!()}</p>"),
            ("<p>{column!()}</p>", "<p>a{column!()}</p>"),
            ("<a href={format!(\"/{a}\")}/>", "<a href={format!(\"java{a}\")}/>"),
            ("const { <p>a</p> }", "const { <p>b</p> }"),
        ] {
            assert_eq!(patch(old, new), None, "{new}");
        }
    }

    #[test]
    fn the_text_around_a_value_s_holes_is_patched() {
        let cases: [(&str, &str, &[&str]); 7] = [
            ("id=f'{a}{b}'", "id=f'{a}\"{{{b}'", &["&quot;{"]),
            ("id='a'", "id=f'b'", &["<a id=\"b\"></a>"]),
            ("href=f'/a/{a}'", "href=f'https://b/{a}?c'", &["https://b/", "?c"]),
            ("href=f'?a={a}'", "href=f'/b?c={a}'", &["/b?c="]),
            ("onclick=f'a({a})'", "onclick=f'b(1, {a})'", &["<a onclick=\"b(1, "]),
            ("onclick=f\"a('{a}')\"", "onclick=f\"a('{a}?')\"", &["?')\"></a>"]),
            ("style=f'top: {a:.1}px'", "style=f'top: {a:.1}em'", &["em\"></a>"]),
        ];
        for (old, new, gaps) in cases {
            assert_eq!(patch(&format!("<a {old}/>"), &format!("<a {new}/>")).expect(new), gaps);
        }
    }

    #[test]
    fn a_hole_that_is_encoded_another_way_is_refused() {
        for (old, new) in [
            ("href=f'/a/{a}'", "href=f'/a?{a}'"),
            ("href=f'mailto:{a}'", "href=f'/{a}'"),
            ("href=f'urn:{a}'", "href=f'/{a}'"),
            ("href=f'/{a}'", "title=f'/{a}'"),
            ("id=f'/{a}'", "id=url'/{a}'"),
            ("id=f'{a}'", "id=js'{a}'"),
            ("srcset=f'/a{a}'", "srcset=f'/a {a}'"),
            ("onclick=f'a({a})'", "onclick=f'a(\"{a}\")'"),
            ("onclick=f'a({a})'", "onclick=f'a(&quot;{a}&quot;)'"),
            ("style=f'a: {a}'", "style=f'a: \"{a}\"'"),
            ("style=f'a: {a}'", "style=f'a: b{a}'"),
            ("style=f'a: b{a}'", "style=f'a: b{a}(1)'"),
            ("style=f'a: \"/{a}\"'", "style=f'a: url(\"/{a}\")'"),
            ("id=f'{a:.1}'", "id=f'{a:.2}'"),
        ] {
            assert_eq!(patch(&format!("<a {old}/>"), &format!("<a {new}/>")), None, "{new}");
        }
    }

    #[test]
    fn strings_are_patched() {
        for tag in [
            "<Card title='TEXT'/>",
            "<Card><WithRow title='TEXT'/></Card>",
            "<Card attr:id='TEXT' attr:href='/'/>",
            "<Card attr:data='TEXT'/>",
            "<p class='TEXT' {..b} {..c}/>",
            "<Card title=f'{a}TEXT{a}'/>",
            "<Card attr:id=f'TEXT{a}'/>",
            "<a id=f'{a}TEXT' {..b} {..c}/>",
            "<a rsx:xml id=f'TEXT{a}'/>",
            "<a onclick=f'go({url'/a/TEXT{a}'})'/>",
            "<script rsx:body=f'go({a});TEXT'/>",
            r#"<p>{"TEXT"}</p>"#,
            r#"<p class={if a { r"TEXT" } else { "b" }}/>"#,
            r#"<p>{match a { "b" => t("TEXT"), _ => "c" }}</p>"#,
            r#"<p>{a.map(|a| a.or("TEXT"))}</p>"#,
            r#"<p class={rsx::classes!["a", ("TEXT", b)]}/>"#,
            r#"<p class={format!("{a}TEXT")}/>"#,
            r#"<p>{format!("TEXT{a}")}</p>"#,
            r#"<Card attr:id={format!("TEXT{a}")}/>"#,
            r#"<Card title={format!("TEXT{a}")}/>"#,
            r#"<Card tabs={&[("TEXT", 1)]}/>"#,
            r#"let class = "TEXT"; <p {class}/>"#,
            r#"fn class() -> &'static str { "TEXT" }"#,
            r#"fn class() -> String { rsx::classes!["TEXT"].into() }"#,
        ] {
            for (old, new) in [("", "new"), ("old", "longer")] {
                let gaps = patch(&tag.replace("TEXT", old), &tag.replace("TEXT", new)).expect(tag);
                assert!(matches!(&gaps[..], [text] if text.contains(new)), "{tag}: {gaps:?}");
            }
        }
    }

    #[test]
    fn a_string_that_rustc_needs_or_the_program_stores_is_refused() {
        for code in [
            r#"match a { "TEXT" => 1, _ => 2 }"#,
            r#"matches!(a, "TEXT")"#,
            r#"concat!("TEXT")"#,
            r#"const { "TEXT" }"#,
            r#"const A: &str = "TEXT"; A"#,
            r#"const fn a() -> &'static str { "TEXT" } a()"#,
            r#"#[cfg(feature = "TEXT")] a()"#,
            r#"b"TEXT".len()"#,
            r#"if let Some("TEXT") = a { 1 }"#,
            r#"let "TEXT" = a else { panic!() }; 1"#,
            r#"[0; "TEXT".len()].len()"#,
            r#"a(&Some("TEXT"))"#,
            r#"["TEXT", B].iter()"#,
            r#"CELL.get_or_init(|| a("TEXT"))"#,
            r#"<Card as={"TEXT"}>a</Card>"#,
        ] {
            let [old, new] = ["a", "b"].map(|text| format!("<p>{{{}}}</p>", code.replace("TEXT", text)));
            assert_eq!(patch(&old, &new), None, "{code}");
        }
        assert_eq!(patch_of_file(r#"fn a() { b("c") }"#, r#"fn a() { b("d") }"#), None);
    }

    #[test]
    fn a_string_that_rustc_would_refuse_is_left_to_it() {
        for escape in [r"\q", r"\xe9", r"\x+1", r"\u{d800}", r"\u{0000061}"] {
            assert_eq!(patch(r#"<p>{"a"}</p>"#, &format!(r#"<p>{{"{escape}"}}</p>"#)), None, "{escape}");
        }
    }

    #[test]
    fn constants_keep_their_markup_in_the_code() {
        for item in ["const A: Html = TAG;", "static A: [Html; 1] = [TAG];", "const fn a() -> Html { TAG }"] {
            let file = |constant, other| item.replace("TAG", constant) + &format!("fn b() -> Html {{ {other} }}");
            assert_eq!(patch_of_file(&file("<hr>", "<hr>"), &file("<br>", "<hr>")), None);
            assert_eq!(patch_of_file(&file("<hr>", "<hr>"), &file("<hr>", "<br>")).unwrap(), ["<br>"]);
        }
    }

    #[test]
    fn a_refusal_says_what_differs() {
        let source = r#"const A: &str = "a"; fn f() -> Html { <p>{here!()}{at()}</p> }"#;
        for (old, new, tracks_callers, difference) in [
            ("at()", "to()", false, Some(Difference::Code)),
            ("\"a\"", "\"b\"", false, Some(Difference::FixedString)),
            ("<p>", "<p>\n", false, Some(Difference::MovedMacro)),
            ("{at", "\n{at", true, Some(Difference::MovedCode)),
            ("{at", "\n{at", false, None),
        ] {
            let edited = patchable(&source.replace(old, new));
            assert_eq!(patchable(source).patch(&edited, tracks_callers).err(), difference, "{new}");
        }
    }
}
