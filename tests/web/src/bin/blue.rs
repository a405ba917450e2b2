//! One of two builds of the replica, which share a `Cache` tag and its key.

#[path = "../replica.rs"]
mod replica;

fn main() {
    replica::run("blue");
}
