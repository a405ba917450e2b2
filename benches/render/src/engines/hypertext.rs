//! hypertext. A component is a function that returns a lazy `Renderable`, so a page has one buffer.

use hypertext::prelude::*;

use super::Engine;
use crate::data::{Comment, Dashboard, League, Order, Product, Shop, Viewer};

pub const ENGINE: Engine = Engine {
    name: "hypertext",
    table,
    teams,
    comments,
    shop,
    dashboard,
    list: None,
    form: None,
    board: None,
    layered_form: None,
};

fn table(rows: &[Vec<u32>]) -> String {
    maud! {
        table { @for row in rows { tr { @for cell in row { td { (cell) } } } } }
    }
    .render()
    .into_inner()
}

fn teams(league: &League) -> String {
    maud! {
        html {
            head { title { (league.year) } }
            body {
                h1 { "League " (league.year) }
                ul {
                    @for (rank, team) in league.teams.iter().enumerate() {
                        li class=[(rank == 0).then_some("champion")] { b { (team.name) } ": " (team.score) }
                    }
                }
            }
        }
    }
    .render()
    .into_inner()
}

fn comments(comments: &[Comment]) -> String {
    maud! {
        section.comments {
            @for comment in comments {
                article data-id=(comment.id) title=(comment.subject) {
                    h3 { (comment.author) }
                    p { (comment.text) }
                }
            }
        }
    }
    .render()
    .into_inner()
}

fn shop(shop: &Shop) -> String {
    layout(&shop.title, maud! { @for product in &shop.products { (card(product)) } }).render().into_inner()
}

fn layout(title: &str, children: impl Renderable) -> impl Renderable {
    maud! {
        !DOCTYPE
        html lang="en" {
            head { meta charset="utf-8"; title { (title) } }
            body {
                h1 { (title) }
                main.grid { (children) }
                footer { "Prices include tax." }
            }
        }
    }
}

fn card(product: &Product) -> impl Renderable {
    maud! {
        div.card data-id=(product.id) {
            h2 { a href=(product.url) { (product.name) } }
            p.summary { (product.summary) }
            (price(product.price))
            (stock(product.stock))
        }
    }
}

fn price(amount: u32) -> impl Renderable {
    maud! { span.price { "$" (amount) } }
}

fn stock(count: u32) -> impl Renderable {
    maud! {
        @if count == 0 { span.stock.out { "Sold out" } } @else { span.stock { (count) " left" } }
    }
}

fn dashboard(dashboard: &Dashboard) -> String {
    maud! {
        !DOCTYPE
        html lang="de" {
            head { meta charset="utf-8"; title { (dashboard.title) } }
            body {
                nav {
                    @for link in &dashboard.links {
                        a.link.current[link.is_current] href=(link.url) aria-current=[link.is_current.then_some("page")] {
                            (link.label)
                        }
                    }
                }
                main {
                    section.panel {
                        header { h2 { "Kennzahlen" } }
                        dl {
                            @for stat in &dashboard.stats {
                                div.figure.falling[stat.change < 0.0] {
                                    dt { (stat.label) }
                                    dd { (money(stat.amount, dashboard.viewer)) small { (stat.change) " %" } }
                                }
                            }
                        }
                    }
                    section.panel {
                        header { h2 { "Offene Aufträge" } button.button.primary { "Exportieren …" } }
                        table { tbody { @for order in &dashboard.orders { (order_row(order, dashboard.viewer)) } } }
                    }
                }
            }
        }
    }
    .render()
    .into_inner()
}

fn order_row(order: &Order, viewer: Viewer) -> impl Renderable {
    maud! {
        tr.order.paid[order.is_paid].late[order.is_late] title=[order.note.as_deref()] {
            td { a href=(order.url) { "№ " (order.id) } }
            td { (order.customer) }
            td { (money(order.total, viewer)) }
            td {
                @if viewer.can_refund {
                    button.button.small value=(order.id) disabled[!order.is_paid] { "Zurückzahlen" }
                }
            }
        }
    }
}

fn money(amount: f64, viewer: Viewer) -> impl Renderable {
    maud! { span.money { (amount) " " (viewer.currency) } }
}
