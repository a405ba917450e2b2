//! An `f"…"` allocates nothing, so a page of them allocates only its own buffer.

use rsx::prelude::*;

#[component]
fn Link(href: &str, title: Option<&str>, attrs: Attrs) -> Html {
    <a {href} {title} {..attrs} />
}

fn page(name: &str, id: u32) -> Html {
    let address = std::net::Ipv4Addr::LOCALHOST;
    <div
        class=f"row row-{name} {Some(id)} {address}"
        style=f"width: {f64::from(id):.1}%; color: #{id:06x}; content: '{name}'; background: url(/{name})"
        x-data=f"{{ name: {name}, all: {rsx::json(&[name])}, url: {url"/users/{name}"} }}"
    >
        <a href=f"{rsx::url::base("https://a.test")}/{rsx::url::segments(name)}?q={name}" />
        <a href=f"/{".."}" onclick=f"go('{name}')" {..[("id", id)]} />
        <img srcset=f"/{name} 1x, /{name}/2 2x">
        <script rsx:body=f"go({name})" />
        <item rsx:xml title=f"{name}">{name}</item>
        <Link href=f"/{name}" title=f"About {name}" attr:hx-get=f"/{id}" />
    </div>
}

#[test]
fn formats_allocate_nothing() {
    for name in ["fig", "c++ & \"c#\"/é\n\0"] {
        let render = || drop(page(name, 7));
        // The first renders learn the page's size, and fill the thread's spare buffers.
        (0..4).for_each(|_| render());
        assert_eq!(allocation_counter::measure(render).count_total, 1, "{name}");
    }
}
