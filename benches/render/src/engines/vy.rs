//! vy. A component is a function that returns `impl IntoHtml`, and a tuple joins the parts of a value.

use std::fmt::{Display, Write};

use vy::prelude::*;

use super::Engine;
use crate::data::{Comment, Dashboard, Field, Form, Invoice, League, List, Order, Product, Shop, Stat, Viewer};

pub const ENGINE: Engine = Engine {
    name: "vy",
    table,
    teams,
    comments,
    shop,
    dashboard,
    list: Some([list; 2]),
    form: Some([form; 2]),
    board: None,
    layered_form: Some(form),
};

fn table(rows: &[Vec<u32>]) -> String {
    table!(rows.iter().map(|row| tr!(row.iter().map(|&cell| td!(cell))))).into_string()
}

fn teams(league: &League) -> String {
    let teams = league.teams.iter().enumerate();
    let items =
        teams.map(|(rank, team)| li!(class? = (rank == 0).then_some("champion"), b!(&team.name), ": ", team.score));
    html!(head!(title!(league.year)), body!(h1!("League ", league.year), ul!(items))).into_string()
}

fn comments(comments: &[Comment]) -> String {
    let articles = comments.iter().map(|comment| {
        article!("data-id" = comment.id, title = &comment.subject, h3!(&comment.author), p!(&comment.text))
    });
    section!(class = "comments", articles).into_string()
}

fn document(lang: &str, title: impl IntoHtml, content: impl IntoHtml) -> String {
    (DOCTYPE, html!(lang = lang, head!(meta!(charset = "utf-8"), title!(title)), body!(content))).into_string()
}

fn shop(shop: &Shop) -> String {
    let cards = main!(class = "grid", shop.products.iter().map(card));
    document("en", &shop.title, (h1!(&shop.title), cards, footer!("Prices include tax.")))
}

fn card(product: &Product) -> impl IntoHtml {
    div!(
        class = "card",
        "data-id" = product.id,
        h2!(a!(href = &product.url, &product.name)),
        p!(class = "summary", &product.summary),
        price(product.price),
        stock(product.stock)
    )
}

fn price(amount: u32) -> impl IntoHtml {
    span!(class = "price", "$", amount)
}

fn stock(count: u32) -> impl IntoHtml {
    if count == 0 {
        Either::A(span!(class = "stock out", "Sold out"))
    } else {
        Either::B(span!(class = "stock", count, " left"))
    }
}

fn dashboard(dashboard: &Dashboard) -> String {
    let viewer = dashboard.viewer;
    let links = dashboard.links.iter().map(|link| {
        a!(
            class = ("link", link.is_current.then_some(" current")),
            href = &link.url,
            "aria-current"? = link.is_current.then_some("page"),
            link.label
        )
    });
    let panels = main!(
        section!(
            class = "panel",
            header!(h2!("Kennzahlen")),
            dl!(dashboard.stats.iter().map(|stat| figure(stat, viewer)))
        ),
        section!(
            class = "panel",
            header!(h2!("Offene Aufträge"), button!(class = "button primary", "Exportieren …")),
            table!(tbody!(dashboard.orders.iter().map(|order| order_row(order, viewer))))
        )
    );
    document("de", &dashboard.title, (nav!(links), panels))
}

fn figure(stat: &Stat, viewer: Viewer) -> impl IntoHtml {
    div!(
        class = ("figure", (stat.change < 0.0).then_some(" falling")),
        dt!(stat.label),
        dd!(money(stat.amount, viewer), small!(stat.change, " %"))
    )
}

fn order_row(order: &Order, viewer: Viewer) -> impl IntoHtml {
    tr!(
        class = ("order", order.is_paid.then_some(" paid"), order.is_late.then_some(" late")),
        title? = order.note.as_deref(),
        td!(a!(href = &order.url, "№ ", order.id)),
        td!(order.customer),
        td!(money(order.total, viewer)),
        td!(if viewer.can_refund {
            button!(
                class = "button small",
                value = order.id,
                disabled? = (!order.is_paid).then_some(""),
                "Zurückzahlen"
            )
        })
    )
}

fn money(amount: f64, viewer: Viewer) -> impl IntoHtml {
    span!(class = "money", amount, " ", viewer.currency)
}

/// Writes a value that needs no escaping, without a `String` in between.
fn display(value: impl Display) -> impl IntoHtml {
    move |buffer: &mut Buffer| write!(buffer, "{value}").unwrap()
}

fn two_decimals(number: f64) -> impl IntoHtml {
    move |buffer: &mut Buffer| write!(buffer, "{number:.2}").unwrap()
}

fn layout(title: impl IntoHtml + Copy, toolbar: impl IntoHtml, content: impl IntoHtml) -> String {
    document("en", title, (header!(class = "page-header", h1!(title), toolbar), main!(content)))
}

fn list(list: &List) -> String {
    let columns = ["Invoice", "Customer", "Status", "Total", "Actions"].map(|column| th!(scope = "col", column));
    let rows = list.invoices.iter().map(|invoice| invoice_row(invoice, list.viewer));
    layout(
        ("Invoices, page ", list.page),
        a!(class = "btn btn-primary", href = "/invoices/new", "New invoice"),
        table!(class = "table", thead!(tr!(columns)), tbody!(rows)),
    )
}

fn invoice_row(invoice: &Invoice, viewer: Viewer) -> impl IntoHtml {
    let id = invoice.id;
    tr!(
        class = "row",
        id = ("invoice-", id),
        th!(scope = "row", a!(href = ("/invoices/", id), "INV-", id)),
        td!(class = ("customer tier-", invoice.tier), invoice.customer),
        td!(span!(class = ("badge badge-", invoice.status.tone()), display(invoice.status))),
        td!(class = "number", two_decimals(invoice.total), " ", viewer.currency),
        row_actions(id, viewer)
    )
}

fn row_actions(id: u32, viewer: Viewer) -> impl IntoHtml {
    td!(
        class = "row-actions",
        a!(class = "btn btn-small", href = ("/invoices/", id, "/edit"), "Edit"),
        button!("type" = "button", class = "btn", "data-dialog" = ("remind-", id), title = "Send a reminder", "Remind"),
        if viewer.can_refund {
            button!("type" = "submit", class = "btn btn-danger", formaction = ("/invoices/", id, "/refund"), "Refund")
        }
    )
}

fn form(form: &Form) -> String {
    let content = form!(
        method = "post",
        action = ("/customers/", form.id, "/edit"),
        form.fields.iter().map(field),
        button!("type" = "submit", class = "btn btn-primary", "Save"),
        a!(class = "btn", href = ("/customers/", form.id), "Cancel")
    );
    layout(("Edit ", form.customer), (), content)
}

fn field(field: &Field) -> impl IntoHtml {
    let id = ("field-", field.name);
    div!(
        class = ("field", field.error.is_some().then_some(" field-invalid")),
        label!("for" = id, field.label),
        input!(
            class = "input",
            id = id,
            "aria-invalid" = field.error.is_some(),
            "type" = field.kind,
            name = field.name,
            value = &field.value,
            required? = field.is_required.then_some("")
        ),
        field.hint.map(|hint| p!(class = "hint", hint)),
        field.error.map(|error| p!(class = "error", role = "alert", error))
    )
}
