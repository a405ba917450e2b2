//! maud. A component is a function that returns `Markup`, as its manual has it.

use maud::{DOCTYPE, Markup, html};

use super::Engine;
use crate::data::{Comment, Dashboard, League, Order, Product, Shop, Viewer};

pub const ENGINE: Engine = Engine {
    name: "maud",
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
    html! {
        table { @for row in rows { tr { @for cell in row { td { (cell) } } } } }
    }
    .into_string()
}

fn teams(league: &League) -> String {
    html! {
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
    .into_string()
}

fn comments(comments: &[Comment]) -> String {
    html! {
        section.comments {
            @for comment in comments {
                article data-id=(comment.id) title=(comment.subject) {
                    h3 { (comment.author) }
                    p { (comment.text) }
                }
            }
        }
    }
    .into_string()
}

fn shop(shop: &Shop) -> String {
    layout(&shop.title, html! { @for product in &shop.products { (card(product)) } }).into_string()
}

fn layout(title: &str, children: Markup) -> Markup {
    html! {
        (DOCTYPE)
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

fn card(product: &Product) -> Markup {
    html! {
        div.card data-id=(product.id) {
            h2 { a href=(product.url) { (product.name) } }
            p.summary { (product.summary) }
            (price(product.price))
            (stock(product.stock))
        }
    }
}

fn price(amount: u32) -> Markup {
    html! { span.price { "$" (amount) } }
}

fn stock(count: u32) -> Markup {
    html! {
        @if count == 0 { span.stock.out { "Sold out" } } @else { span.stock { (count) " left" } }
    }
}

fn dashboard(dashboard: &Dashboard) -> String {
    html! {
        (DOCTYPE)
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
    .into_string()
}

fn order_row(order: &Order, viewer: Viewer) -> Markup {
    html! {
        tr.order.paid[order.is_paid].late[order.is_late] title=[&order.note] {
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

fn money(amount: f64, viewer: Viewer) -> Markup {
    html! { span.money { (amount) " " (viewer.currency) } }
}
