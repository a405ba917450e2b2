//! Gives `include_modules!` something to include.

fn main() {
    rsxc::build("views");
}
