//! Prints a page whose two files each have a class named `title`.

mod scope;
mod views {
    rsx::include_modules!("src/views");
}

fn main() {
    println!("{}", views::page::Page());
}
