//! Prints a page.

mod views {
    rsx::include_modules!("src/views");
}

struct Fruit {
    name: &'static str,
    in_stock: u32,
}

fn main() {
    let fruit =
        [("Apples", 12), ("Figs & dates", 0)].map(|(name, in_stock)| Fruit { name, in_stock });
    println!("{}", views::stock::page(&fruit));
}
