//! An app of 200 components, one a file, all on one page.

use std::fs;
use std::io::Result;
use std::path::{Path, PathBuf};

pub const COMPONENTS: usize = 200;

/// It has no framework, which flatters the plain rebuild: there is less to link.
const MAIN: &str = r#"mod views { rsx::include_modules!("src/views"); }

use std::io::{BufRead, BufReader, Write};

fn main() {
    let listener = std::net::TcpListener::bind(std::env::var("ADDRESS").unwrap()).unwrap();
    for mut stream in listener.incoming().flatten() {
        BufReader::new(&stream).lines().map_while(Result::ok).find(String::is_empty);
        let response = format!("HTTP/1.0 200 OK\r\nProcess: {}\r\n\r\n{}", std::process::id(), views::page());
        let _ = stream.write_all(response.as_bytes());
    }
}
"#;

pub struct Project(pub PathBuf);

impl Project {
    pub fn create(folder: PathBuf, checkout: &Path) -> Result<Self> {
        fs::create_dir_all(folder.join("src/views"))?;
        let runtime = checkout.join("rsx-runtime");
        let rsxc = checkout.join("rsxc");
        let manifest = format!(
            "[package]\nname = \"reloaded\"\nedition = \"2024\"\n[workspace]\n\
             [dependencies]\nrsx-runtime = {{ path = {runtime:?} }}\n\
             [build-dependencies]\nrsxc = {{ path = {rsxc:?}, default-features = false }}\n"
        );
        let tag = |n| format!("<c{n}::Card{n} title=\"A title\" tags={{&[\"a\", \"b\"]}} />\n");
        let tags: String = (0..COMPONENTS).map(tag).collect();
        let page = format!("pub fn page() -> rsx::Html {{ <html><body>\n{tags}</body></html> }}\n");
        fs::write(folder.join("Cargo.toml"), manifest)?;
        fs::copy(checkout.join("Cargo.lock"), folder.join("Cargo.lock"))?;
        fs::write(folder.join("build.rs"), r#"fn main() { rsxc::build("src/views"); }"#)?;
        fs::write(folder.join("src/main.rs"), MAIN)?;
        fs::write(folder.join("src/views/mod.rsx"), page)?;
        let project = Self(folder);
        (0..COMPONENTS).try_for_each(|n| project.save(n, "first"))?;
        Ok(project)
    }

    /// Writes component `n`, with `text` in its static markup.
    pub fn save(&self, n: usize, text: &str) -> Result<()> {
        let source = format!(
            r#"use rsx::prelude::*;

#[component]
pub fn Card{n}(title: &str, tags: &[&str], note: Option<&str>) -> Html {{
    <section class="card card-{n}" title={{title}}>
        <h2>{{title}}</h2>
        <p>{text}</p>
        {{if let Some(note) = note {{ <small>{{note}}</small> }}}}
        <ul>{{for tag in tags {{ <li>{{tag}}</li> }}}}</ul>
    </section>
}}
"#
        );
        fs::write(self.0.join(format!("src/views/c{n}.rsx")), source)
    }
}
