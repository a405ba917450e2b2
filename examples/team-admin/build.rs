//! Compiles the two folders that hold tags.

fn main() {
    rsxc::build("src/routes");
    rsxc::build("src/views");
}
