//! Builders that other crates derive work as tags.

use rsx::prelude::*;

#[derive(bon::Builder)]
struct Alert<'a> {
    title: &'a str,
    #[builder(into)]
    kind: String,
    count: Option<u8>,
    #[builder(default)]
    open: bool,
    #[builder(default)]
    children: Html,
}

impl Render for Alert<'_> {
    fn render(&self) -> Html {
        <p class={self.kind} open={self.open}>{self.title}{self.count}{self.children}</p>
    }
}

#[derive(typed_builder::TypedBuilder)]
struct Price {
    label: String,
    #[builder(default, setter(strip_option))]
    cents: Option<u32>,
    #[builder(default)]
    note: Option<&'static str>,
    #[builder(setter(into))]
    children: Html,
}

impl Render for Price {
    fn render(&self) -> Html {
        <b title={self.note}>{self.label}{self.cents}{self.children}</b>
    }
}

#[derive(bon::Builder)]
struct Repeat<F: Fn(u8) -> Html> {
    times: u8,
    children: F,
}

impl<F: Fn(u8) -> Html> Render for Repeat<F> {
    fn render(&self) -> Html {
        (0..self.times).map(&self.children).collect()
    }
}

#[test]
fn bon() {
    let title = String::from("<");
    let page = <><Alert title={&title} kind="a" /><Alert kind="b" title="t" count={2} open><i>{title}</i></Alert></>;
    assert_eq!(page.as_str(), r#"<p class="a">&lt;</p><p class="b" open>t2<i>&lt;</i></p>"#);
}

#[test]
fn typed_builder() {
    let page = <Price label="a &amp; b" cents={5} note="n">!</Price>;
    assert_eq!(page.as_str(), r#"<b title="n">a &amp; b5!</b>"#);
}

#[test]
fn as_binds_for_any_builder() {
    assert_eq!(<Repeat times={2} as={n}><i>{n}</i></Repeat>.as_str(), "<i>0</i><i>1</i>");
}
