// Literals in places where a call would not compile, or would not live long enough.

use std::fmt::Display;

use rsx::prelude::*;

struct Tab(&'static str);

macro_rules! only_literal {
    ($text:literal) => {
        $text
    };
}

fn classes(is_on: bool) -> impl Display {
    rsx::classes!["a", ("b", is_on), Some("c")]
}

fn names() -> &'static [&'static str] {
    &["d", "e"]
}

fn nested() -> &'static [&'static [&'static str]] {
    &[&["f"], &["g", "h"]]
}

fn borrowed() -> &'static &'static str {
    &"i"
}

fn range() -> &'static std::ops::Range<&'static str> {
    &("A".."B")
}

fn cast() -> &'static &'static str {
    &("C" as &str)
}

#[component]
fn Tabs(tabs: &'static [Tab], pairs: &'static [(&'static str, u8)], #[default("j")] first: &str) -> Html {
    const LAST: &str = "k";
    let letters = ["l", "m"].iter();
    let some = Some("n").as_ref();
    let zeros = [0; "oo".len()];
    <>{first}{LAST}{letters}{some}{zeros.len()}{tabs[0].0}{pairs[0].0}</>
}

pub fn page() -> Html {
    <>
        {classes(true)}{names().iter()}{nested()[1][0]}{borrowed()}{range().end}{cast()}
        <Tabs tabs={&[Tab("p")]} pairs={&[("q", 1)]} />
        {match "r" { "r" | "s" => only_literal!("t"), _ => concat!("u", "v") }}
        {"w".to_owned() + ["x", "y"][1]}{std::mem::take(&mut "z")}
    </>
}
