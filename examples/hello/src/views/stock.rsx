use rsx::prelude::*;

use super::layout::Layout;
use crate::Fruit;

pub fn page(fruit: &[Fruit]) -> Html {
    <Layout title="Today's fruit">
        <ul>{fruit.iter().map(|fruit| <Item {fruit} />)}</ul>
    </Layout>
}

#[component]
fn Item(fruit: &Fruit) -> Html {
    <li>
        {fruit.name}:
        {match fruit.in_stock {
            0 => <em>sold out</em>,
            count => count,
        }}
    </li>
}
