// Each case is a source, and the innermost scope that some pieces of it must have.

import assert from "node:assert/strict";
import { test } from "node:test";
import { tokenize } from "./tokenize.mjs";

const TAG = "entity.name.tag";
const COMPONENT = "support.class.component";
const ATTRIBUTE = "entity.other.attribute-name";
const TEXT = "meta.children";
const VARIABLE = "variable.other.rust";
const TYPE = "entity.name.type";
const PREFIX = "storage.type.string";
const SPEC = "constant.other.format-spec";

/**
 * @param {string} name
 * @param {string} source
 * @param {Record<string, string>} expected The start of a scope, by a piece's first occurrence.
 */
function check(name, source, expected, grammar = "source.rsx") {
  test(name, async () => {
    const { scopes, closed } = await tokenize(source, grammar);
    for (const [piece, scope] of Object.entries(expected)) {
      const start = source.indexOf(piece);
      assert.ok(start >= 0, `no ${piece} in the source`);
      for (const found of scopes.slice(start, start + piece.length)) {
        assert.ok(found.at(-1)?.startsWith(scope), `${piece} is ${found.join(" ")}, not ${scope}`);
      }
    }
    assert.ok(closed, "a construct is still open at the end");
  });
}

check("Rust", `#[component]\npub fn Card<'a>(n: u8) -> Html { /* a /* b */ c */ go!(r#"x"y"#, '"', 1.5) }`, {
  pub: "storage.modifier",
  Card: "entity.name.function",
  "'a": "entity.name.type.lifetime",
  Html: TYPE,
  " c ": "comment.block",
  "go!": "entity.name.function.macro",
  'x"y': "string.quoted.double.raw",
  "1.5": "constant.numeric",
});

check("text is not Rust", `let x = <p>It's "fine" // if /* 1 < 2</p>; after`, {
  [`It's "fine" // if /* 1 < 2`]: TEXT,
  after: VARIABLE,
});

check("Rust in tags in Rust", `<ul>{xs.map(|u| <li>{if ok { <em>it's</em> } else { "}" }} tail</li>)}</ul>; after`, {
  ul: TAG,
  map: "entity.name.function",
  li: TAG,
  if: "keyword.control",
  em: TAG,
  "it's": TEXT,
  '"}"': "string",
  tail: TEXT,
  after: VARIABLE,
});

for (const before of ["", "let x = ", "f(", "[a, ", "_ => ", "|| ", "a && ", "return ", "break 'a ", "{} ", "k: ", "/**/ "]) {
  check(`a tag after "${before}"`, `${before}<div>it's</div> + z`, { div: TAG, "it's": TEXT, z: VARIABLE });
}

for (const source of [
  "a <div && c> d",
  "a <<div >> 1",
  "f() <div",
  "let v: Vec<div> = f::<div>();",
  "impl<div> X for Y where for<'a> F: G {}",
  "let v = <Vec<div>>::new();",
  "let v = <div as Default>::default();",
  "let v = <u8>::MAX + <a::B>::div;",
  "macro_rules! m { (<div>) => { <div> }; }",
]) {
  check(`no tag in ${source}`, source, { div: VARIABLE });
}

check("no tag in a string or comment", `f("(<b>"); // (<i>`, { "<b>": "string", "<i>": "comment" });
check("text that starts with colons", "<code>::before</code>", { "::before": TEXT });
check("fragments", "<>it's<></></>.len()", { "it's": TEXT, len: "entity.name.function" });
check("void elements", `<p><br>one<img src=a.png/>two</p>; after`, { one: TEXT, two: TEXT, after: VARIABLE });
check("void names in XML", "<rss rsx:xml><link>one</link>two</rss>; after", { two: TEXT, after: VARIABLE });

check("components", "<ui::Card><Input>one</Input><List::<Vec<u8>> as={x}>two</List::<Vec<u8>>></ui::Card>; after", {
  "ui::Card": COMPONENT,
  Input: COMPONENT,
  Vec: TYPE,
  as: ATTRIBUTE,
  two: TEXT,
  after: VARIABLE,
});

check("attributes", `<a\n  @click.prevent="{go}" // why\n  id='q' href=/x/y n={1 > 0} {..rest} rsx:trim hidden\n/>; after`, {
  "@click.prevent": ATTRIBUTE,
  '"{go}"': "string.quoted.double",
  "// why": "comment.line",
  "'q'": "string.quoted.single",
  "/x/y": "string.unquoted",
  0: "constant.numeric",
  rest: VARIABLE,
  "rsx:trim": "keyword.other.directive",
  hidden: ATTRIBUTE,
  after: VARIABLE,
});

for (const prefix of ["f", "url", "js"]) {
  for (const [quote, other] of [`"'`, `'"`]) {
    const source = `<a id=${prefix}${quote}one ${other}> {{two}} &amp; \\{name} end${quote} hidden>it's</a>`;
    check(`a value with holes: ${prefix}${quote}`, source, {
      [prefix]: PREFIX,
      [`one ${other}> `]: "string.quoted",
      "{{": "constant.character.escape",
      two: "string.quoted",
      "}}": "constant.character.escape",
      "&amp;": "constant.character.entity",
      name: VARIABLE,
      end: "string.quoted",
      hidden: ATTRIBUTE,
      "it's": TEXT,
    });
  }
}

check("Rust in a value's holes", `<a id=f"{match n { 1 => "}", _ => '"' }}one\n{{{inner}}}{<b>it's</b>}two" />; z`, {
  match: "keyword.control",
  '"}"': "string.quoted.double.rust",
  [`'"'`]: "string.quoted.single.char",
  one: "string.quoted.double.interpolated",
  inner: VARIABLE,
  "it's": TEXT,
  two: "string.quoted.double.interpolated",
  z: VARIABLE,
});

for (const spec of [":.1", ":?", ":#06x", ":<width$.digits$", ":'^+9", "::<3"]) {
  check(`the spec ${spec}`, `<a id=f"{(n)${spec}} end" />`, { [spec]: SPEC, end: "string.quoted" });
}

check("colons that start no spec", `<a id=f"{m::x}{None::<u8>}{S { k:b }}" />`, { x: VARIABLE, u8: TYPE, b: VARIABLE });

check("a nested value", `<a @click=f"go({url"/users/{user:03}?q"}, {js.len()})" />; after`, {
  url: PREFIX,
  "/users/": "string.quoted",
  ":03": SPEC,
  "?q": "string.quoted",
  js: VARIABLE,
  after: VARIABLE,
});

check("a lone brace in a value", `<a id=f"a } b" />`, { "}": "invalid.illegal" });
check("a prefix needs its quote", `<a id=first href=pdf"x" />`, { first: "string.unquoted", 'pdf"x"': "string.unquoted" });

check("declarations and entities", "<><!DOCTYPE html><!-- {a} <b> --><![CDATA[ {c} ]]>&copy; }</>", {
  DOCTYPE: TAG,
  "{a} <b>": "comment.block.html",
  "{c}": "string.other.cdata",
  "&copy;": "constant.character.entity",
});

check("a lone brace", "<p>a } b</p>", { "}": "invalid.illegal" });

check("verbatim", "<div rsx:verbatim id={one}><p>{{ it's }}</p></div>; after", {
  one: VARIABLE,
  "{{ it's }}": TEXT,
  after: VARIABLE,
});

check("script", `<script>\nif (a<b) { f("</div>"); }\ngo() // don't</script>; after`, {
  if: "keyword.control.conditional.js",
  "</div>": "string.quoted.double.js",
  "don't": "comment.line.double-slash.js",
  after: VARIABLE,
});

check("style", "<><style>a { color: red }</style><script rsx:body={data} />it's</>", {
  color: "support.type.property-name.css",
  data: VARIABLE,
  "it's": TEXT,
});

check(
  "a template",
  "---\nuse crate::User;\npub fn Profile(user: &User)\n---\nIt's <h1>{name}</h1>\n---\nlet",
  { use: "keyword.other", Profile: "entity.name.function", "It's": "text.rsxt", h1: TAG, name: VARIABLE, let: "text.rsxt" },
  "text.rsxt",
);

check("a template with no header", "It's <b>{name}</b>", { "It's": "text.rsxt", name: VARIABLE }, "text.rsxt");

check("blank lines before a header", "\n---\nuse a;\n---\nlet", { use: "keyword.other", let: "text.rsxt" }, "text.rsxt");
check("a letter beyond ASCII starts no element", "<p><é <_ it's</p>", { "<é <_ it's": TEXT });
check("comments end where a browser ends them", "<><!-->one<!-- a --!>two</>", { one: TEXT, two: TEXT });
check("a blank line and no header", "\n<_404::Page404 />", { "_404::Page404": COMPONENT }, "text.rsxt");
