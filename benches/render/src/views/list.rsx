//! A list with row actions, whose strings are made with `format!`. `list_f` is the same with `f"…"`.

use rsx::prelude::*;

use super::design::{Badge, Button, Layout, LinkButton, Row, Table};
use crate::data::{Invoice, List, Viewer};

pub fn page(list: &List) -> Html {
    <rsx::Provide value={list.viewer}>
        <Layout title={&format!("Invoices, page {}", list.page)}>
            <WithToolbar>
                <LinkButton href="/invoices/new" attr:class="btn-primary">New invoice</LinkButton>
            </WithToolbar>
            <Table columns={&["Invoice", "Customer", "Status", "Total", "Actions"]}>
                {for invoice in &list.invoices { <InvoiceRow {invoice} /> }}
            </Table>
        </Layout>
    </rsx::Provide>
}

#[component]
fn InvoiceRow(invoice: &Invoice) -> Html {
    let viewer: Viewer = rsx::context().expect("the page provides the viewer");
    let id = invoice.id;
    <Row attr:id={format!("invoice-{id}")} rsx:trim>
        <WithHeading><a href={format!("/invoices/{id}")}>{format!("INV-{id}")}</a></WithHeading>
        <td class={format!("customer tier-{}", invoice.tier)}>{invoice.customer}</td>
        <td><Badge class={&format!("badge-{}", invoice.status.tone())}>{invoice.status}</Badge></td>
        <td class="number">{format!("{:.2}", invoice.total)} {viewer.currency}</td>
        <WithActions rsx:trim>
            <LinkButton href={&format!("/invoices/{id}/edit")} attr:class="btn-small">Edit</LinkButton>
            <Button attr:data-dialog={format!("remind-{id}")} attr:title="Send a reminder">Remind</Button>
            {if viewer.can_refund {
                <Button attr:type="submit" attr:class="btn-danger" attr:formaction={format!("/invoices/{id}/refund")}>
                    Refund
                </Button>
            }}
        </WithActions>
    </Row>
}
