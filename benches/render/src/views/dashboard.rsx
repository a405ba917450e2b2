use rsx::classes;
use rsx::prelude::*;

use crate::data::{Dashboard, Link, Order, Stat, Viewer};

pub fn page(dashboard: &Dashboard) -> Html {
    <rsx::Provide value={dashboard.viewer}>
        <Shell title={&dashboard.title} rsx:trim>
            <WithSidebar>{for link in &dashboard.links { <NavLink {link}/> }}</WithSidebar>
            <Panel heading="Kennzahlen">
                <dl>{for stat in &dashboard.stats { <Figure {stat}/> }}</dl>
            </Panel>
            <Panel heading="Offene Aufträge">
                <WithActions><Button attr:class="primary">Exportieren …</Button></WithActions>
                <table><tbody>{for order in &dashboard.orders { <OrderRow {order}/> }}</tbody></table>
            </Panel>
        </Shell>
    </rsx::Provide>
}

fn viewer() -> Viewer {
    rsx::context().expect("the page provides the viewer")
}

#[component]
fn Shell(title: &str, #[slot] sidebar: Option<Html>, children: Children) -> Html {
    <>
        <!DOCTYPE html>
        <html lang="de">
            <head>
                <meta charset="utf-8">
                <title>{title}</title>
            </head>
            <body><nav>{sidebar}</nav><main>{children}</main></body>
        </html>
    </>
}

#[component]
fn NavLink(link: &Link) -> Html {
    <a
        class={classes!["link", ("current", link.is_current)]}
        href={link.url}
        aria-current={link.is_current.then_some("page")}
    >{link.label}</a>
}

#[component]
fn Panel(heading: &str, #[slot] actions: Option<Html>, children: Children) -> Html {
    <section class="panel"><header><h2>{heading}</h2>{actions}</header>{children}</section>
}

#[component]
fn Figure(stat: &Stat) -> Html {
    <div class={classes!["figure", ("falling", stat.change < 0.0)]} rsx:trim>
        <dt>{stat.label}</dt>
        <dd><Money amount={stat.amount}/><small>{stat.change} %</small></dd>
    </div>
}

#[component]
fn OrderRow(order: &Order) -> Html {
    <tr class={classes!["order", ("paid", order.is_paid), ("late", order.is_late)]} title={order.note}>
        <td><a href={order.url}>№ {order.id}</a></td>
        <td>{order.customer}</td>
        <td><Money amount={order.total}/></td>
        <td>
            {if viewer().can_refund {
                <Button attr:class="small" attr:value={order.id} attr:disabled={!order.is_paid}>Zurückzahlen</Button>
            }}
        </td>
    </tr>
}

#[component]
fn Money(amount: f64) -> Html {
    <span class="money">{amount} {viewer().currency}</span>
}

#[component]
fn Button(attrs: Attrs, children: Children) -> Html {
    <button class="button" {..attrs}>{children}</button>
}
