//! The app as its users meet it: the real program, on loopback, with a database of its own.

mod browser;
mod database;
mod head;
mod overview;
mod pages;
mod permissions;
mod sessions;
mod support;
