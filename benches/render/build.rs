fn main() {
    rsxc::build("src/views");
}
