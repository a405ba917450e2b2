//! `rsxc dev`, on real projects.

mod browser;
mod edits;
mod endpoint;
mod fixtures;
mod kept;
mod pages;
mod projects;
mod random;
mod session;
mod streams;

use crate::support::Package;

/// Serves `answer(path)`, and its process's id at `/pid`. With an argument it prints that path's answer instead.
const SERVER: &str = r#"
fn serve(answer: impl Fn(&str) -> String) {
    use std::io::{BufRead, BufReader, Write};
    if let Some(path) = std::env::args().nth(1).filter(|arg| arg.starts_with('/')) {
        return print!("{}", answer(&path));
    }
    let listener = std::net::TcpListener::bind("127.0.0.1:0").unwrap();
    println!("at http://{}", listener.local_addr().unwrap());
    for mut stream in listener.incoming().flatten() {
        let lines = BufReader::new(&stream).lines().map_while(Result::ok);
        let head: Vec<String> = lines.take_while(|line| !line.is_empty()).collect();
        let body = match head.first().and_then(|line| line.split(' ').nth(1)) {
            Some("/pid") | None => std::process::id().to_string(),
            Some(path) => answer(path),
        };
        let _ = write!(stream, "HTTP/1.0 200 OK\r\nContent-Length: {}\r\n\r\n{body}", body.len());
    }
}
"#;

/// A build.rs project whose `main` may call `serve`.
fn server(name: &str, main_body: &str) -> Package {
    let package = Package::with_build_script(name, main_body);
    package.write("src/main.rs", package.read("src/main.rs") + SERVER);
    package
}

/// A project that serves `page()` of `src/views/a.rsx`.
fn page_server(name: &str, source: &str) -> Package {
    let package = server(name, "serve(|_| views::a::page().into_string());");
    package.write("src/views/a.rsx", source);
    package
}

#[track_caller]
fn replace(package: &crate::support::Folder, file: &str, old: &str, new: &str) {
    let text = package.read(file);
    assert!(text.contains(old), "no {old:?} in {file}");
    package.write(file, text.replacen(old, new, 1));
}
