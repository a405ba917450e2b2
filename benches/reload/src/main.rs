//! Times a markup edit from its save to the first response that shows it: under `rsxc dev`, and with `cargo run`.
//!
//! `cargo run --release -p reload` builds rsxc for release first. `RSXC` names another binary to measure.

mod project;

use std::error::Error;
use std::io::{Read, Write};
use std::net::{TcpListener, TcpStream};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};
use std::{env, thread};

use project::{COMPONENTS, Project};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

const PATCHES: usize = 40;
const REBUILDS: usize = 5;
const TIMEOUT: Duration = Duration::from_secs(1200);

/// A command that serves the app. The app ends with it.
struct Server {
    process: Child,
    address: String,
}

impl Server {
    fn start(program: &Path, args: &[&str], project: &Project) -> Result<Self> {
        let address = TcpListener::bind("127.0.0.1:0")?.local_addr()?.to_string();
        let mut command = Command::new(program);
        command.args(args).current_dir(&project.0).env("ADDRESS", &address);
        let process = command.stdin(Stdio::null()).spawn()?;
        Ok(Self { process, address })
    }

    /// Waits for a page with `text`, and returns the head of the response, which names the app's process.
    fn wait_for(&mut self, text: &str) -> Result<String> {
        let start = Instant::now();
        while start.elapsed() < TIMEOUT && self.process.try_wait()?.is_none() {
            let response = self.get().unwrap_or_default();
            match response.split_once("\r\n\r\n") {
                Some((head, page)) if page.contains(&format!("<p>{text}</p>")) => {
                    return Ok(head.to_owned());
                }
                _ => thread::sleep(Duration::from_micros(500)),
            }
        }
        Err(format!("the app never served {text:?}").into())
    }

    fn get(&self) -> Result<String> {
        let mut stream = TcpStream::connect(&self.address)?;
        stream.write_all(b"GET / HTTP/1.0\r\n\r\n")?;
        let mut response = String::new();
        stream.read_to_string(&mut response)?;
        Ok(response)
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        let _ = self.process.kill();
        let _ = self.process.wait();
    }
}

fn main() -> Result<()> {
    let checkout = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..").canonicalize()?;
    let rsxc = rsxc(&checkout)?;
    let project = Project::create(checkout.join("benches/target/reload-app"), &checkout)?;
    let patches = patches(&rsxc, &project)?;
    let rebuilds = rebuilds(&project)?;

    println!("Save to served page, one markup edit among {COMPONENTS} components\n");
    println!("| How | Edits | Median | Slowest |\n|---|---|---|---|");
    let patch = row("rsxc dev", patches);
    let rebuild = row("cargo run", rebuilds);
    println!("\nRatio of the medians: {:.4}", patch / rebuild);
    Ok(())
}

fn rsxc(checkout: &Path) -> Result<PathBuf> {
    if let Some(program) = env::var_os("RSXC") {
        return Ok(Path::new(&program).canonicalize()?);
    }
    let mut build = Command::new(env!("CARGO"));
    build.args(["build", "--release", "-p", "rsxc", "--target-dir", "target"]);
    if !build.current_dir(checkout).status()?.success() {
        return Err("cannot build rsxc".into());
    }
    Ok(checkout.join("target/release/rsxc"))
}

fn patches(rsxc: &Path, project: &Project) -> Result<Vec<Duration>> {
    let mut server = Server::start(rsxc, &["dev"], project)?;
    let process = server.wait_for("first")?;
    let edit = |round: usize| {
        // No person saves sooner than this.
        thread::sleep(Duration::from_millis(200));
        let text = format!("patch {round}");
        let start = Instant::now();
        project.save(round * 37 % COMPONENTS, &text)?;
        if server.wait_for(&text)? != process {
            return Err("the app was restarted".into());
        }
        Ok(start.elapsed())
    };
    (0..PATCHES).map(edit).collect()
}

fn rebuilds(project: &Project) -> Result<Vec<Duration>> {
    let edit = |round: usize| {
        let text = format!("rebuild {round}");
        let start = Instant::now();
        project.save(round * 37 % COMPONENTS, &text)?;
        let mut server = Server::start(Path::new(env!("CARGO")), &["run"], project)?;
        server.wait_for(&text)?;
        Ok(start.elapsed())
    };
    // The first run builds everything, and does not count.
    edit(REBUILDS)?;
    (0..REBUILDS).map(edit).collect()
}

/// Prints a row, and returns its median in milliseconds.
fn row(name: &str, mut times: Vec<Duration>) -> f64 {
    times.sort();
    let count = times.len();
    let [median, slowest] = [count / 2, count - 1].map(|at| times[at].as_secs_f64() * 1e3);
    println!("| `{name}` | {count} | {median:.1} ms | {slowest:.1} ms |");
    median
}
