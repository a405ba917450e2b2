//! Compiles the views.

fn main() {
    rsxc::build("src/views");
}
