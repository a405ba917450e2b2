//! For any value in CSS, `cssparser` finds the author's rules and declarations, and no other string or URL.

use cssparser::{
    AtRuleParser, CowRcStr, DeclarationParser, ParseError, Parser, ParserState, QualifiedRuleParser,
    RuleBodyItemParser, RuleBodyParser, StyleSheetParser, Token,
};
use percent_encoding::percent_decode_str;
use proptest::prelude::*;
use rsx::prelude::*;
use url::Url;

use crate::suite::common::{attribute, body, seeded, value};

const PIECES: &[&str] = &[
    "url(a)",
    "URL(a)",
    "url(",
    "url",
    "u",
    "rl",
    "\\75 rl(a)",
    "src(a)",
    "image-set(",
    "calc(",
    "var(--a)",
    "(",
    ")",
    "(a)",
    "/",
    "*",
    "/*",
    "*/",
    ";",
    ":",
    "{",
    "}",
    "[",
    "'",
    "\"",
    "\\",
    "\n",
    "!important",
    "@import",
    "</style>",
    " ",
    ",",
    "-",
    "#fff",
    "1px",
    "a",
    "é",
];

/// What matters in a style sheet. Plain words and numbers do not, since a value is free to choose them.
#[derive(Debug, PartialEq)]
enum Found {
    Rule,
    Declaration,
    End,
    String(String),
    Url(String),
    /// A comment, an error, or anything else that no plain value holds.
    Other(String),
}

#[derive(Default)]
struct Reader(Vec<Found>);

type Parsed = Result<(), ParseError<()>>;

impl Reader {
    fn tokens(&mut self, input: &mut Parser<'_>) -> Parsed {
        while let Ok(token) = input.next_including_whitespace_and_comments().cloned() {
            match token {
                Token::QuotedString(text) => self.0.push(Found::String(text.to_string())),
                Token::UnquotedUrl(url) => self.0.push(Found::Url(url.to_string())),
                Token::Function(name) => {
                    if ["url", "src", "image", "image-set"].contains(&&*name.to_ascii_lowercase()) {
                        self.0.push(Found::Other(name.to_string()));
                    }
                    input.parse_nested_block(|input| self.tokens(input))?;
                }
                Token::ParenthesisBlock => input.parse_nested_block(|input| self.tokens(input))?,
                Token::Ident(_) | Token::Hash(_) | Token::IDHash(_) | Token::WhiteSpace(_) | Token::Comma => {}
                Token::Number { .. } | Token::Percentage { .. } | Token::Dimension { .. } => {}
                Token::Delim('#' | '%' | '.' | '+' | '-' | '/' | '*') => {}
                other => self.0.push(Found::Other(format!("{other:?}"))),
            }
        }
        Ok(())
    }

    fn block(&mut self, input: &mut Parser<'_>) {
        let errors = RuleBodyParser::new(input, self).filter(Result::is_err).count();
        self.end(errors);
    }

    fn end(&mut self, errors: usize) {
        self.0.push(if errors == 0 { Found::End } else { Found::Other(format!("{errors} errors")) });
    }
}

impl<'i> DeclarationParser<'i> for Reader {
    type Declaration = ();
    type Error = ();

    fn parse_value(&mut self, _: CowRcStr<'i>, input: &mut Parser<'i>, _: &ParserState) -> Parsed {
        self.0.push(Found::Declaration);
        self.tokens(input)
    }
}

impl<'i> QualifiedRuleParser<'i> for Reader {
    type Prelude = ();
    type QualifiedRule = ();
    type Error = ();

    fn parse_prelude(&mut self, input: &mut Parser<'i>) -> Parsed {
        self.0.push(Found::Rule);
        self.tokens(input)
    }

    fn parse_block(&mut self, (): (), _: &ParserState, input: &mut Parser<'i>) -> Parsed {
        self.block(input);
        Ok(())
    }
}

// No template here has an at-rule, and by default each is an error.
impl AtRuleParser<'_> for Reader {
    type Prelude = ();
    type AtRule = ();
    type Error = ();
}

impl RuleBodyItemParser<'_, (), ()> for Reader {
    fn parse_declarations(&self) -> bool {
        true
    }

    fn parse_qualified(&self) -> bool {
        true
    }
}

fn in_attribute(html: Html) -> Vec<Found> {
    let mut reader = Reader::default();
    reader.block(&mut Parser::new(&attribute(&html)));
    reader.0
}

fn in_sheet(html: Html) -> Vec<Found> {
    let mut reader = Reader::default();
    let errors = StyleSheetParser::new(&mut Parser::new(&body(&html)), &mut reader).filter(Result::is_err).count();
    reader.end(errors);
    reader.0
}

/// What a block of two declarations holds, if only the last has a string, `'end'`. A stray `(` or `/*` would hide it.
fn two_declarations() -> Vec<Found> {
    vec![Found::Declaration, Found::Declaration, Found::String("end".to_owned()), Found::End]
}

/// CSS has no way to spell a NUL.
fn string(text: &str) -> Found {
    Found::String(text.replace('\0', "\u{FFFD}"))
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn in_a_declaration(v in value(PIECES), w in value(PIECES)) {
        for html in [
            <p style=f"a: {v}; b: 'end'" />,
            <p style=f"a: {v}{w}; b: 'end'" />,
            <p style=f"a: {v} {w}; b: 'end'" />,
            <p style=f"a: {v}px u{w}; b: 'end'" />,
            <p style=f"a: calc(1/{v}*{w}/2); b: 'end'" />,
            <p style=f"a: {v}(a); b: 'end'" />,
            <p style=f"--a-{v}: 1; b: 'end'" />,
        ] {
            prop_assert_eq!(in_attribute(html.clone()), two_declarations(), "{}", html);
        }
    }

    #[test]
    fn a_value_is_whole_or_unset(v in value(PIECES)) {
        let style = attribute(&<p style=f"a: {v}" />);
        prop_assert!(style == format!("a: {v}") || style == "a: unset", "{}", style);
    }

    #[test]
    fn a_plain_value_is_kept(v in r"#[0-9a-f]{6}|-?[0-9]{1,3}(\.5)?(px|%)|calc\([1-9]em [-+*/] 2\)|var\(--[a-z]{1,5}, 0\)") {
        prop_assert_eq!(attribute(&<p style=f"a: {v}" />), format!("a: {v}"));
    }

    #[test]
    fn in_a_string(v in value(PIECES)) {
        let expected = [Found::Declaration, string(&format!("{v}a")), Found::Declaration, string(&v), Found::End];
        prop_assert_eq!(in_attribute(<p style=f"a: '{v}a'; b: &quot;{v}&quot;" />), expected);
    }

    #[test]
    fn in_a_url(v in value(PIECES)) {
        let found = in_attribute(<p style=f"a: url(/a/{v}?q={v}); b: url('/a/{v}?q={v}')" />);
        let [Found::Declaration, Found::Url(bare), Found::Declaration, Found::Other(_), Found::String(quoted), Found::End] =
            &found[..]
        else {
            panic!("{found:?}");
        };
        prop_assert_eq!(bare, quoted);
        if matches!(&*v, "" | "." | "..") {
            prop_assert_eq!(bare, "about:invalid");
        } else {
            let url = Url::parse(&format!("https://site.test{bare}")).unwrap();
            let path = url.path_segments().unwrap().map(|segment| percent_decode_str(segment).decode_utf8_lossy());
            prop_assert_eq!(path.collect::<Vec<_>>(), ["a", &v]);
            prop_assert_eq!(url.query_pairs().collect::<Vec<_>>(), [("q".into(), (&v).into())]);
        }
    }

    #[test]
    fn in_a_style_sheet(v in value(PIECES), w in value(PIECES)) {
        use Found::{Declaration, End, Rule};
        let found = in_sheet(<style rsx:body=f".a-{v} {{ b: {w}; c: '{v}' }} #d{w} {{ e: {v} }} f {{ g: 'end' }}" />);
        let expected = [
            Rule, Declaration, Declaration, string(&v), End,
            Rule, Declaration, End,
            Rule, Declaration, string("end"), End,
            End,
        ];
        prop_assert_eq!(found, expected);
    }
}

#[test]
fn no_value_names_a_function_that_loads() {
    for name in ["url", "URL", "src", "image", "image-set"] {
        for at in 0..=name.len() {
            let (start, end) = name.split_at(at);
            assert_eq!(in_attribute(<p style=f"a: {start}{end}(a); b: 'end'" />), two_declarations(), "{start}|{end}");
        }
    }
    assert_eq!(in_attribute(<p style=f"a: u{"r"}l(a) ur{""}l(a); b: 'end'" />), two_declarations());
}

#[test]
fn the_judge_sees_a_value_that_is_not_encoded() {
    for v in ["1; c: 2", "url(a)", "URL('a')", "src(var(--a))", "calc(", "1)", "/*", "1 !important", "'", "}"] {
        assert_ne!(in_attribute(<p style={format!("a: {v}; b: 'end'")} />), two_declarations(), "{v}");
    }
}
