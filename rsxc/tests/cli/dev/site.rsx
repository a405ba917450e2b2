// The app of the browser tests. It serves `public` as a server of static files does, for the browser to cache.

use std::io::{BufRead, BufReader, Write};
use std::net::{TcpListener, TcpStream};
use std::sync::{LazyLock, Mutex};
use std::{env, fs, process, thread};

use rsx::prelude::*;

static REQUESTS: Mutex<String> = Mutex::new(String::new());

#[component]
fn Layout(children: Children) -> Html {
    <html>
        <head>
            <link rel="stylesheet" href="/app.css">
            <script src="/app.js"></script>
        </head>
        <body><h1 class="first">first title</h1>{children}</body>
    </html>
}

#[component]
fn Button(label: &str, #[default] is_wide: bool, attrs: Attrs) -> Html {
    let shape = if is_wide { "wide" } else { "narrow" };
    <button class={rsx::classes!["button", shape]} type="button" style=f"order: {label.len()}" {..attrs}>{label}</button>
}

fn home() -> Html {
    <Layout>
        <img src="/logo.svg">
        <article>{fs::read_to_string("about.md").unwrap_or_default()}</article>
        <Button label="Save" attr:title="Saves" />
        {check_health()}
    </Layout>
}

fn check_health() -> Html {
    match fs::read_to_string("health.txt").unwrap_or_default().as_str() {
        "panic" => <p>{None::<u8>.expect("no <b>health</b>")}</p>,
        "exit" => {
            eprintln!("the database is gone");
            process::exit(3)
        }
        _ => <p>healthy</p>,
    }
}

fn form() -> Html {
    <Layout>
        <form method="post" action="/form">
            <input name="name"><input name="city" value="first city"><textarea name="note"></textarea>
            <input type="password" name="password"><input type="password" id="shown"><input type="file">
            <input type="checkbox" name="news"><input type="radio" name="size" value="s" checked><input type="radio" name="size" value="m">
            <select name="role"><option>user</option><option>admin</option></select>
            <button id="send">Send</button>
            <button id="redirect" formaction="/redirect">Send and go back</button>
        </form>
        <details><summary>More</summary>more</details>
        <details open><summary>Less</summary>less</details>
        <div class="list" style="height: 50px; overflow: auto"><p style="height: 900px"></p></div>
        <p style="height: 5000px"></p>
    </Layout>
}

fn strict() -> Html {
    <html><body><h1>first strict</h1><script nonce={"a1"}>window.ran = true</script></body></html>
}

fn kept() -> Html {
    <html><body>first kept</body></html>
}

/// The status with any more headers, and the body.
fn answer(method: &str, path: &str) -> (String, String) {
    static KEPT: LazyLock<String> = LazyLock::new(|| kept().into_string());
    let html = |body: String| ("200 OK\r\nContent-Type: text/html".to_owned(), body);
    match (method, path) {
        (_, "/pid") => html(process::id().to_string()),
        (_, "/requests") => html(REQUESTS.lock().unwrap().clone()),
        (_, "/") if fs::read_to_string("health.txt").is_ok_and(|health| health == "500") => {
            ("500 Internal Server Error".to_owned(), "out of order".to_owned())
        }
        (_, "/") => html(home().into_string()),
        ("POST", "/form") => html(<Layout>sent</Layout>.into_string()),
        (_, "/form") => html(form().into_string()),
        (_, "/bare") => html("<form method=post action=/form><button>Send</button></form>".to_owned()),
        (_, "/redirect") => ("303 See Other\r\nLocation: /form".to_owned(), String::new()),
        (_, "/counted") => {
            fs::write("visits.txt", REQUESTS.lock().unwrap().len().to_string()).unwrap();
            html(<Layout>counted</Layout>.into_string())
        }
        (_, "/kept") => {
            // This render hides from the app that the other is kept.
            let _ = kept();
            html(KEPT.clone())
        }
        (_, "/strict") => {
            let head = "200 OK\r\nContent-Type: text/html\r\nContent-Security-Policy: script-src 'nonce-a1'";
            (head.to_owned(), strict().into_string())
        }
        _ => {
            let kind = match path.rsplit('.').next() {
                Some("css") => "text/css",
                Some("html") => "text/html",
                Some("svg") => "image/svg+xml",
                _ => "text/javascript",
            };
            match fs::read_to_string(format!("public{path}")) {
                Ok(file) => (format!("200 OK\r\nContent-Type: {kind}\r\nCache-Control: max-age=3600"), file),
                Err(_) => ("404 Not Found".to_owned(), String::new()),
            }
        }
    }
}

fn respond(mut stream: TcpStream) -> Option<()> {
    let mut reader = BufReader::new(&stream);
    let head: Vec<String> = (&mut reader).lines().map_while(Result::ok).take_while(|line| !line.is_empty()).collect();
    let length = head.iter().find_map(|line| line.strip_prefix("Content-Length: ")?.parse().ok());
    std::io::Read::read_exact(&mut reader, &mut vec![0; length.unwrap_or(0)]).ok()?;
    let mut words = head.first()?.split([' ', '?']);
    let (method, path) = (words.next()?, words.next()?);
    *REQUESTS.lock().unwrap() += &format!("{method} {path}\n");
    let (status, body) = answer(method, path);
    write!(stream, "HTTP/1.0 {status}\r\nContent-Length: {}\r\n\r\n{body}", body.len()).ok()
}

pub fn serve() {
    let listener = TcpListener::bind(format!("127.0.0.1:{}", env::var("PORT").unwrap())).unwrap();
    println!("at http://{}", listener.local_addr().unwrap());
    for stream in listener.incoming().flatten() {
        thread::spawn(|| respond(stream));
    }
}
