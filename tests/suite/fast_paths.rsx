//! Each fast way to write a value gives the bytes of its plain twin.

use std::borrow::Cow;
use std::fmt;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use rsx::prelude::*;
use rsx::{Trusted, classes};

use super::common::seeded;

/// A value of any shape.
#[derive(Clone, Debug)]
enum Value {
    Absent,
    Flag(bool),
    Number(i8),
    Text(&'static str),
    Trusted(&'static str),
}

const NAMES: &[&str] = &[
    "class",
    "class",
    "CLASS",
    "id",
    "ID",
    "id2",
    "i",
    "type",
    "title",
    "hidden",
    "href",
    "src",
    "value",
    "data-a",
    "data-b",
    "data-c",
    "data",
    "values",
    "stretchy",
    "onclick",
    "srcdoc",
    "translate",
    "rsx:a",
    "a b",
    "é",
    "",
];

fn text() -> impl Strategy<Value = &'static str> {
    const LONG: &str = "a text that is longer than the block in which a short part is copied";
    let urls = ["/x", "javascript:a", "data:image/png,", "data:text/html,", "details"];
    select([&["", "a", "b c", " id", "é\"<", "aé", &LONG[..55], LONG][..], &urls].concat())
}

fn pairs() -> impl Strategy<Value = Vec<(&'static str, Value)>> {
    let value = prop_oneof![
        1 => Just(Value::Absent),
        1 => any::<bool>().prop_map(Value::Flag),
        1 => any::<i8>().prop_map(Value::Number),
        4 => text().prop_map(Value::Text),
        1 => text().prop_map(Value::Trusted),
    ];
    let pair = || (select(NAMES), value.clone());
    // With these alone, no list needs the general rules. The last shares its bit with `id`.
    let harmless =
        || (select(&["class", "class", "CLASS", "id", "ID", "type", "hidden", "title", "dl"][..]), value.clone());
    prop_oneof![5 => vec(pair(), 0..4), 1 => vec(pair(), 0..40), 6 => vec(harmless(), 0..5), 1 => vec(harmless(), 0..40)]
}

fn attrs(pairs: &[(&str, Value)]) -> Attrs {
    pairs.iter().fold(Attrs::new(), |attrs, (name, value)| match value {
        Value::Absent => attrs.with(name, None::<&str>),
        Value::Flag(flag) => attrs.with(name, flag),
        Value::Number(number) => attrs.with(name, number),
        Value::Text(text) => attrs.with(name, text),
        Value::Trusted(text) => attrs.with(name, Trusted(text)),
    })
}

/// A second spread sends an element through the general rules.
const NONE: [(&str, &str); 0] = [];

/// Each element that `attrs` land on, with one spread and with two.
fn landings(attrs: &Attrs, a: Option<&str>, b: Option<&str>, on: bool) -> [[Html; 2]; 9] {
    [
        [<p {..attrs} />, <p {..attrs} {..NONE} />],
        [<a type="x" class="own" {..attrs} />, <a type="x" class="own" {..attrs} {..NONE} />],
        [
            <img id={a} id2={b} Class={b} hidden={on} src={a} value={on} {..attrs}>,
            <img id={a} id2={b} Class={b} hidden={on} src={a} value={on} {..attrs} {..NONE}>,
        ],
        [<object class title {..attrs} id={a} data={b} />, <object class title {..attrs} id={a} data={b} {..NONE} />],
        [<p class="own" id={a} title="t" {..attrs.clone()} />, <p class="own" id={a} title="t" {..attrs} {..NONE} />],
        [<p type={a} class={b} {..attrs} title={a} />, <p type={a} class={b} {..attrs} title={a} {..NONE} />],
        [<script {..attrs} class={a} hidden />, <script {..attrs} class={a} hidden {..NONE} />],
        [
            <set class="own" href=f"/{a}" values=f"{b}" {..attrs} data-a=f"{a}" />,
            <set class="own" href=f"/{a}" values=f"{b}" {..attrs} data-a=f"{a}" {..NONE} />,
        ],
        [
            <mo class="own" href=f"{Trusted(a.unwrap_or_default())}" {..attrs} />,
            <mo class="own" href=f"{Trusted(a.unwrap_or_default())}" {..attrs} {..NONE} />,
        ],
    ]
}

/// The same for a component's own `attrs`, whose classes are joined early. The elements have room for blocks.
#[component]
fn Landings(attrs: &Attrs, a: Option<&str>, b: Option<&str>, twins: &mut Vec<[Html; 2]>) -> Html {
    let rest = "x".repeat(400);
    twins.extend([
        [<p class="own" {..attrs}>{rest}</p>, <p class="own" {..attrs} {..NONE}>{rest}</p>],
        [<a type="x" class={a} href={b} {..attrs}>{rest}</a>, <a type="x" class={a} href={b} {..attrs} {..NONE}>{rest}</a>],
        [<p id={a} class=f"{b}" title="t" {..attrs} />, <p id={a} class=f"{b}" title="t" {..attrs} {..NONE} />],
        [<p title={a} class hidden {..attrs} />, <p title={a} class hidden {..attrs} {..NONE} />],
        [<p class="own" {..attrs} id={a} />, <p class="own" {..attrs} id={a} {..NONE} />],
    ]);
    <></>
}

#[component]
fn Pairs(attrs: &[(&str, &str)]) -> Html {
    <p class="own" id="a" {..attrs} />
}

/// It changes `attrs` between its class and its spread.
#[component]
fn Changes(mut attrs: Attrs) -> Html {
    let mut change = || attrs.set("class", "late");
    <p class="own" id={change(); "a"} {..attrs} />
}

#[test]
fn classes_are_joined_late_where_that_could_matter() {
    assert_eq!(<Changes attr:class="given" />.as_str(), r#"<p class="own given late" id="a"></p>"#);
    assert_eq!(<Pairs attrs={&[("class", "given")]} />.as_str(), r#"<p class="own given" id="a"></p>"#);
}

#[component]
struct Passed {
    attrs: Attrs,
}

thread_local! {
    static PASSED: std::cell::Cell<Attrs> = const { std::cell::Cell::new(Attrs::new()) };
}

impl Render for Passed {
    fn render(&self) -> Html {
        PASSED.set(self.attrs.clone());
        Html::default()
    }
}

/// The `Attrs` that `tag` has just passed.
fn passed(_tag: Html) -> Attrs {
    PASSED.take()
}

/// Writes its text in two pieces, and shows the spec that it was given.
struct Shown(&'static str);

impl fmt::Display for Shown {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}<{:?}{:?}{}", self.0, f.width(), f.precision(), f.sign_aware_zero_pad())
    }
}

#[component]
fn Texts(lent: &str, owned: String, maybe: Option<&str>) -> Html {
    <>{lent}|{owned}|{maybe}</>
}

/// A call in parentheses is left to rustc.
#[allow(unused_parens, clippy::double_parens)]
fn twin<T: fmt::Display>(copy: T) {
    let value = &copy;
    assert_eq!(<p>{copy}{value}{Some(value)}</p>, <p>{copy.to_string().repeat(3)}</p>);
    let alone = <a id={format!("<{copy}>")} title={format_args!("{}", value)}>{format!("'{value}")}</a>;
    assert_eq!(alone, <a id={(format!("<{copy}>"))} title={(format_args!("{}", value))}>{(format!("'{value}"))}</a>);
    let fast = <a title={format!("&{copy}\"{:.2}{{{0:03}}}{x:.0}", value, x = &value)} href={format!("{value}")}>
        {format!("{value}{:>6}{0:.4}{0:.5}", copy)}{format_args!("<{value:.1}")}
        <Texts lent={&format!("<{value}")} owned={format!("{:.3}", Box::new(value))} maybe={&format!("{copy:02}")} />
    </a>;
    let plain = <a title={(format!("&{copy}\"{:.2}{{{0:03}}}{x:.0}", value, x = &value))} href={(format!("{value}"))}>
        {(format!("{value}{:>6}{0:.4}{0:.5}", copy))}{(format_args!("<{value:.1}"))}
        <Texts
            lent={&(format!("<{value}"))}
            owned={(format!("{:.3}", Box::new(value)))}
            maybe={&(format!("{copy:02}"))}
        />
    </a>;
    assert_eq!(fast, plain);
}

macro_rules! twins {
    ($($value:expr),*) => { $(twin($value);)* };
}

fn float() -> impl Strategy<Value = f64> {
    prop_oneof![
        any::<u64>().prop_map(f64::from_bits),
        // These are ties, or as near to one as a float can be.
        (any::<i32>(), 0..12).prop_map(|(n, shift)| f64::from(n >> shift) / f64::from(1 << shift)),
        (any::<i32>(), 0..7).prop_map(|(n, places)| f64::from(n) / 10f64.powi(places)),
        (-1.0..1.0, -30..22).prop_map(|(n, places): (f64, _)| n * 10f64.powi(places)),
        select(
            &[0.0, -0.0, 0.5, 1.5, 2.5, 0.125, 0.995, 9.9999, f64::INFINITY, f64::NAN, f64::MIN_POSITIVE, 4.5e15][..]
        ),
    ]
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 4 * seeded().cases, ..seeded() })]

    #[test]
    fn one_spread(pairs in pairs(), a in prop::option::of(text()), b in prop::option::of(text()), on: bool) {
        let mut twins = Vec::from(landings(&attrs(&pairs), a, b, on));
        drop(Landings(&attrs(&pairs), a, b, &mut twins));
        for [fast, plain] in twins {
            prop_assert_eq!(fast, plain);
        }
        // Blocks are copied only where the page has room for them, which a tag of its own size lacks.
        let (given, rest) = (attrs(&pairs), "x".repeat(400));
        let fast = <p type="x" class="own" id={a} {..&given}>{rest}</p>;
        prop_assert_eq!(fast, <p type="x" class="own" id={a} {..&given} {..NONE}>{rest}</p>);
        let fast = <p dir={a} {..&given} lang={a} class={b} inert>{rest}</p>;
        prop_assert_eq!(fast, <p dir={a} {..&given} lang={a} class={b} inert {..NONE}>{rest}</p>);
        let fast = <p {..&given} class="own">{rest}</p>;
        prop_assert_eq!(fast, <p {..&given} class="own" {..NONE}>{rest}</p>);
        let texts = Vec::from_iter(pairs.iter().map(|(name, _)| (name, a)));
        prop_assert_eq!(<p class="own" id={b} {..&texts} />, <p class="own" id={b} {..&texts} {..NONE} />);
        prop_assert_eq!(<p class="own" id={b} {..&texts} title="t" />, <p
            class="own"
            id={b}
            {..&texts}
            title="t"
            {..NONE}
        />);
    }

    #[test]
    fn attributes_that_a_tag_passes(pairs in pairs(), a in prop::option::of(text()), b in text(), on: bool) {
        let more = attrs(&pairs);
        let fast = passed(<Passed
            attr:type="submit"
            attr:class={a}
            attr:hidden
            attr:data-a={on}
            attr:src={b}
            attr:translate={on}
            {..&more}
            attr:id=f"a{b}"
            attr:href=f"{Trusted(b)}"
            attr:onclick=f"go({on})"
            attr:data={a}
            attr:title={format!("<{b}")}
        />);
        let mut plain = Attrs::new().with("type", Trusted("submit")).with("class", a);
        plain = plain.with("hidden", true).with("data-a", on).with("src", b).with("translate", on);
        let later = [
            ("id", Value::Text(format!("a{b}").leak())),
            ("href", Value::Text(b)),
            ("onclick", Value::Trusted(if on { "go(true)" } else { "go(false)" })),
            ("data", a.map_or(Value::Absent, Value::Text)),
            ("title", Value::Text(format!("<{b}").leak())),
        ];
        let (middle, later) = (attrs(&pairs), attrs(&later));
        let expected = <img class="own" type="x" {..&plain} {..middle} {..later}>;
        prop_assert_eq!(<img class="own" type="x" {..&fast}>, expected);
        let few = passed(<Passed attr:type={a} attr:class={b} attr:src={b} attr:value={on} />);
        let plain = Attrs::new().with("type", a).with("class", b).with("src", b).with("value", on);
        for ([fast, _], [_, plain]) in landings(&few, a, Some(b), on).into_iter().zip(landings(&plain, a, Some(b), on)) {
            prop_assert_eq!(fast, plain);
        }
    }

    #[test]
    fn attributes_that_wrappers_pass_on(a in prop::option::of(text()), b in text(), on: bool) {
        let (inner, plain) = (|| passed(<Passed
            attr:class={a}
            attr:id={b}
            attr:hidden={on}
        />), Attrs::new().with("class", a).with("id", b).with("hidden", on));
        let own = |name| Attrs::new().with(name, b);
        let twins = [
            (passed(<Passed {..inner()} attr:class={b} />), [plain.clone(), own("class")]),
            (passed(<Passed attr:class={b} {..inner()} />), [own("class"), plain.clone()]),
            (passed(<Passed attr:id={b} {..inner()} />), [own("id"), plain.clone()]),
            (passed(<Passed attr:type={b} {..&inner()} />), [own("type"), plain]),
        ];
        for (fast, [first, second]) in twins {
            prop_assert_eq!(<p {..&fast} />, <p {..&first} {..&second} />);
            prop_assert_eq!(<p type="x" class="own" {..fast} />, <p type="x" class="own" {..first} {..second} />);
        }
    }

    #[test]
    fn the_ends_of_a_format_call(b in text()) {
        let fast = <a href={format!("/<{b}'")} src={format!("j{b}")} id={format!("&{b}\"")}>
            {format!("<{b}>")}{format!("<")}
        </a>;
        let texts = [format!("/<{b}'"), format!("j{b}"), format!("&{b}\""), format!("<{b}><")];
        prop_assert_eq!(fast, <a href={texts[0]} src={texts[1]} id={texts[2]}>{texts[3]}</a>);
        let fast = passed(<Passed
            attr:href={format!("/<{b}'")}
            attr:src={format!("j{b}")}
            attr:id={format!("&{b}\"")}
        />);
        prop_assert_eq!(<a {..fast} />, <a href={texts[0]} src={texts[1]} id={texts[2]} />);
        prop_assert_eq!(<a href={format!("java{}", "script:a")} />.into_string(), r#"<a href="about:invalid"></a>"#);
    }

    #[test]
    fn a_url_whose_start_the_compiler_has_seen(a in "[./\\\\:a ]{0,3}", b in text()) {
        let fast = [<a href=f"/a/{a}/{b}" />, <a href=f"a/{a}{b}" />, <a href=f"https://a.example/{a}?{b}" />];
        let plain = [
            <a href=f"{Trusted("/a")}/{a}/{b}" />,
            <a href=f"{Trusted("a")}/{a}{b}" />,
            <a href=f"{Trusted("https://a.example")}/{a}?{b}" />,
        ];
        prop_assert_eq!(fast, plain);
    }

    #[test]
    fn floats_with_places(n in float()) {
        let single = n as f32;
        let fast = <p id=f"{n:.0} {n:.1} {single:.2} {Some(n):.3}" style=f"top: {n:.4}px">
            {format!("{n:.0} {n:.2} {n:.4} {single:.3}")}
        </p>;
        let texts = [format!("{n:.0} {n:.1} {single:.2} {n:.3}"), format!("{n:.4}"), format!("{n:.0} {n:.2} {n:.4} {single:.3}")];
        prop_assert_eq!(fast, <p id={texts[0]} style=f"top: {texts[1]}px">{texts[2]}</p>);
    }
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn format_calls(text in text(), n: i64, shift in 0..64u32, float in float()) {
        let n = n >> shift;
        twins!(text, String::from(text), Cow::from(text), Box::<str>::from(text), Shown(text), '<', n > 0);
        twins!(n, n as u64, n as i32, n as u8, n as usize, i128::from(n), &(n as u32), float, float as f32);
    }

    #[test]
    fn literal_classes(text in text(), on: bool) {
        let (clean, odd) = ("a b", "<\u{26}");
        let fast = <p class={classes!["a b", ("<\u{26}", on), r"'", text, ("a b", on), "\u{26}", 7]} />;
        prop_assert_eq!(fast, <p class={classes![clean, (odd, on), &"'", text, (clean, on), &"&", 7]} />);
        let shown = format_args!("{text}");
        let (displayed, plain) = (classes![shown, (shown, on), Some(shown), "a"], classes![text, (text, on), text, "a"]);
        prop_assert_eq!(displayed.to_string(), plain.to_string());
        prop_assert_eq!(<p class={displayed} />, <p class={plain} />);
    }
}

#[test]
fn a_format_call_keeps_its_order_its_temporaries_and_its_failure() {
    struct Fails;
    impl fmt::Display for Fails {
        fn fmt(&self, _: &mut fmt::Formatter<'_>) -> fmt::Result {
            Err(fmt::Error)
        }
    }
    #[component]
    fn Locks(text: &str, lock: &std::sync::Mutex<u8>) -> Html {
        <>{text}{lock.try_lock().is_ok()}</>
    }
    let (mut items, lock) = (vec![1, 2], std::sync::Mutex::new(7));
    assert_eq!(<>{format!("{items:?}{}", items.remove(0))}</>.as_str(), "[2]1");
    assert_eq!(<Locks text={&format!("{}", lock.lock().unwrap())} lock={&lock} />.as_str(), "7true");
    assert_eq!(<>{format_args!("a{Fails}b")}</>.as_str(), "a");
    assert!(std::panic::catch_unwind(|| <>{format!("a{Fails}b")}</>).is_err());
}
