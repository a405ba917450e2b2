//! Compiles the pages.

fn main() {
    rsxc::build("src/views");
}
