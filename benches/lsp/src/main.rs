//! Types into a file of 2,000 lines, and times each keystroke until its diagnostics arrive.
//!
//! Run it with `cargo run --release -p lsp`. The server is this program again, run as `rsxc lsp`.

use std::io::{self, BufReader};
use std::process::{ChildStdin, ChildStdout, Command, ExitCode, Stdio};
use std::time::{Duration, Instant};

use lsp_server::{Message, Notification, Request};
use serde_json::{Value, json};

const LINES: usize = 2000;
const ROUNDS: usize = 15;
/// A buffer that is no file, so that rust-analyzer does not start and take the processor.
const URI: &str = "untitled:page";
/// Typed a character at a time, so the file has errors after most keystrokes.
const TYPED: &str = r#"<p class="note">{user.name} <Badge n={3} /></p>"#;
/// The line at whose start the text is typed.
const TYPED_AT: usize = LINES / 2 + 4;

/// A file repeats one of these pieces, with a number in place of `$`. Each piece's line count divides 20.
const FILES: [(&str, &str); 2] = [
    (
        "components and plain Rust",
        r#"/// The members of team $.
#[component]
pub fn Team$(title: &str, users: &[User], note: Option<&str>, children: Children) -> Html {
    <section class="team" id={title}>
        <h2>{title}</h2>
        {if let Some(note) = note { <small>{note}</small> }}
        <ul>
            {users.iter().map(|user| <li><a href={user.url}>{user.name}</a></li>)}
        </ul>
        <Card title="More" count={users.len()}>
            <p>Ask {admins$(users)} admins for access.</p>
        </Card>
        {children}
    </section>
}

fn admins$(users: &[User]) -> usize {
    users.iter().filter(|user| user.is_admin).count()
}

"#,
    ),
    (
        "tags and holes on every line",
        r#"pub fn row$(user: &User) -> Html { <div class="row" id={user.id}>
    <a class="name" href={user.url}>{user.name}</a> <Badge n={user.score} kind="score" />
    <span title={user.bio}>{user.role}</span> {user.is_admin && <b>admin</b>}
    <ul>{for tag in &user.tags { <li>{tag}</li> }}</ul> <time>{user.joined}</time>
    <Card title="Contact"><a href={user.mail}>write</a></Card></div> }
"#,
    ),
];

fn main() -> io::Result<ExitCode> {
    if std::env::args().nth(1).as_deref() == Some("lsp") {
        return Ok(rsxc::run_command_line());
    }
    println!("| {LINES} lines of | KiB | median | 95th percentile | opening the file, median |");
    println!("|---|---|---|---|---|");
    for (name, piece) in FILES {
        let (typed, opened) = measure(piece)?;
        let at = |times: &[Duration], percent: usize| times[times.len() * percent / 100];
        println!(
            "| {name} | {} | {:.1?} | {:.1?} | {:.1?} |",
            source(piece, 0).len() / 1024,
            at(&typed, 50),
            at(&typed, 95),
            at(&opened, 50),
        );
    }
    Ok(ExitCode::SUCCESS)
}

/// Each round's text is new, so that the server remembers nothing of it.
fn source(piece: &str, round: usize) -> String {
    let numbers = (0..LINES / piece.lines().count()).map(|number| round * LINES + number);
    numbers.map(|number| piece.replace('$', &number.to_string())).collect()
}

/// The sorted times of the keystrokes, and of opening the file.
fn measure(piece: &str) -> io::Result<(Vec<Duration>, Vec<Duration>)> {
    let mut child =
        Command::new(std::env::current_exe()?).arg("lsp").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
    let mut server = Server {
        input: child.stdin.take().expect("it is piped"),
        output: BufReader::new(child.stdout.take().expect("it is piped")),
    };
    server.exchange(Request::new(1.into(), "initialize".into(), json!({})).into())?;
    let mut typed = Vec::new();
    let mut opened = Vec::new();
    for round in 0..ROUNDS {
        let document = json!({"uri": URI, "languageId": "rsx", "version": 0, "text": source(piece, round)});
        let start = Instant::now();
        let errors = server.errors_after("didOpen", json!({"textDocument": document}))?;
        opened.push(start.elapsed());
        assert_eq!(errors, 0);
        let mut counts = Vec::new();
        for (column, key) in TYPED.char_indices() {
            let position = json!({"line": TYPED_AT, "character": column});
            let params = json!({
                "textDocument": {"uri": URI, "version": column + 1},
                "contentChanges": [{"range": {"start": position, "end": position}, "text": key}],
            });
            let start = Instant::now();
            counts.push(server.errors_after("didChange", params)?);
            typed.push(start.elapsed());
        }
        assert!(counts.iter().any(|&errors| errors > 0) && counts.last() == Some(&0));
    }
    drop(server);
    child.wait()?;
    typed.sort();
    opened.sort();
    Ok((typed, opened))
}

struct Server {
    input: ChildStdin,
    output: BufReader<ChildStdout>,
}

impl Server {
    fn exchange(&mut self, message: Message) -> io::Result<Option<Message>> {
        message.write(&mut self.input)?;
        Message::read(&mut self.output)
    }

    fn errors_after(&mut self, method: &str, params: Value) -> io::Result<usize> {
        let notification = Notification::new(format!("textDocument/{method}"), params);
        let Some(Message::Notification(published)) = self.exchange(notification.into())? else {
            panic!("the server did not publish diagnostics");
        };
        let diagnostics = published.params["diagnostics"].as_array().expect("a list");
        Ok(diagnostics.iter().filter(|diagnostic| diagnostic["severity"] == 1).count())
    }
}
