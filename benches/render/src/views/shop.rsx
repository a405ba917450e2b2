use rsx::prelude::*;

use crate::data::{Product, Shop};

pub fn page(shop: &Shop) -> Html {
    <Layout title={&shop.title}>
        {for product in &shop.products { <Card {product}/> }}
    </Layout>
}

/// The same page, with every card served from the cache.
pub fn cached_page(shop: &Shop) -> Html {
    <Layout title={&shop.title}>
        {for product in &shop.products {
            <rsx::Cache key={product.id}><Card {product}/></rsx::Cache>
        }}
    </Layout>
}

#[component]
fn Layout(title: &str, children: Children) -> Html {
    <>
        <!DOCTYPE html>
        <html lang="en">
            <head>
                <meta charset="utf-8">
                <title>{title}</title>
            </head>
            <body rsx:trim>
                <h1>{title}</h1>
                <main class="grid">{children}</main>
                <footer>Prices include tax.</footer>
            </body>
        </html>
    </>
}

#[component]
fn Card(product: &Product) -> Html {
    <div class="card" data-id={product.id} rsx:trim>
        <h2><a href={product.url}>{product.name}</a></h2>
        <p class="summary">{product.summary}</p>
        <Price amount={product.price}/>
        <Stock count={product.stock}/>
    </div>
}

#[component]
fn Price(amount: u32) -> Html {
    <span class="price">${amount}</span>
}

#[component]
fn Stock(count: u32) -> Html {
    if count == 0 {
        <span class="stock out">Sold out</span>
    } else {
        <span class="stock">{count} left</span>
    }
}
