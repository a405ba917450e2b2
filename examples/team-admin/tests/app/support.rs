//! A running app, and a client that keeps its session.

use std::io::{BufRead, BufReader};
use std::path::Path;
use std::process::{Child, Command, Stdio};

use rusqlite::Connection;
use tempfile::TempDir;
use ureq::http::{HeaderMap, Request};

pub struct App {
    process: Child,
    pub folder: TempDir,
    pub url: String,
}

pub fn command(folder: &Path) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_team-admin"));
    command
        .env("PORT", "0")
        .env("TEAM_ADMIN_DB", folder.join("test.db"));
    command
}

impl App {
    pub fn start() -> Self {
        let folder = TempDir::new().unwrap();
        let (process, url) = Self::spawn(folder.path());
        Self {
            process,
            folder,
            url,
        }
    }

    fn spawn(folder: &Path) -> (Child, String) {
        let mut process = command(folder).stdout(Stdio::piped()).spawn().unwrap();
        let mut line = String::new();
        let mut output = BufReader::new(process.stdout.take().unwrap());
        output.read_line(&mut line).unwrap();
        (
            process,
            format!(
                "http://127.0.0.1:{}",
                between(&line, "http://127.0.0.1:", "\n")
            ),
        )
    }

    pub fn restart(&mut self) {
        self.stop();
        (self.process, self.url) = Self::spawn(self.folder.path());
    }

    fn stop(&mut self) {
        let _ = self.process.kill();
        let _ = self.process.wait();
    }

    pub fn db(&self) -> Connection {
        Connection::open(self.folder.path().join("test.db")).unwrap()
    }

    pub fn id(&self, name: &str) -> i64 {
        let sql = "SELECT id FROM users WHERE name = ?";
        self.db().query_row(sql, [name], |row| row.get(0)).unwrap()
    }

    pub fn path(&self, name: &str) -> String {
        format!("/users/{}", self.id(name))
    }

    /// A user's team and roles, as in `Design admin,member`.
    pub fn standing(&self, name: &str) -> String {
        let sql = "SELECT team || ' ' || group_concat(role ORDER BY role)
                   FROM users JOIN user_roles ON user_id = id WHERE name = ?";
        self.db().query_row(sql, [name], |row| row.get(0)).unwrap()
    }

    pub fn visitor(&self) -> Client {
        let mut client = Client {
            url: self.url.clone(),
            cookie: String::new(),
            csrf: String::new(),
        };
        client.cookie = client.get("/sign-in").cookie;
        client.read_csrf();
        client
    }

    pub fn sign_in(&self, name: &str) -> Client {
        let mut client = self.visitor();
        client.cookie = client
            .post("/sign-in", &format!("user={}", self.id(name)))
            .cookie;
        client.read_csrf();
        client
    }
}

impl Drop for App {
    fn drop(&mut self) {
        self.stop();
    }
}

#[derive(Clone)]
pub struct Client {
    url: String,
    pub cookie: String,
    pub csrf: String,
}

pub struct Reply {
    pub status: u16,
    pub location: String,
    pub body: String,
    cookie: String,
    headers: HeaderMap,
}

impl Client {
    pub fn get(&self, path: &str) -> Reply {
        self.send("GET", path, "", None)
    }

    /// Asks for one element of a page, as live search does.
    pub fn get_fragment(&self, path: &str, id: &str) -> Reply {
        self.send("GET", path, "", Some(id))
    }

    pub fn post(&self, path: &str, form: &str) -> Reply {
        self.send("POST", path, &format!("csrf={}&{form}", self.csrf), None)
    }

    pub fn without_session(&self) -> Self {
        Self {
            cookie: String::new(),
            ..self.clone()
        }
    }

    fn read_csrf(&mut self) {
        self.csrf = between(&self.get("/sign-in").body, r#"name="csrf" value=""#, "\"").into();
    }

    fn send(&self, method: &str, path: &str, form: &str, target: Option<&str>) -> Reply {
        let config = ureq::config::Config::builder().proxy(None).max_redirects(0);
        let agent = config.http_status_as_error(false).build().new_agent();
        let mut request = Request::builder()
            .method(method)
            .uri(format!("{}{path}", self.url))
            .header("cookie", &self.cookie)
            .header("content-type", "application/x-www-form-urlencoded");
        if let Some(id) = target {
            request = request.header("hx-target", id);
        }
        let mut response = agent.run(request.body(form).unwrap()).unwrap();
        let body = response.body_mut().read_to_string().unwrap();
        let header = |name| {
            response
                .headers()
                .get(name)
                .map_or("", |value| value.to_str().unwrap())
        };
        Reply {
            status: response.status().as_u16(),
            location: header("location").into(),
            cookie: header("set-cookie").split(';').next().unwrap().into(),
            headers: response.headers().clone(),
            body,
        }
    }
}

impl Reply {
    #[track_caller]
    pub fn expect(&self, status: u16, text: &str) -> &Self {
        assert_eq!(self.status, status, "{}", self.body);
        assert!(self.body.contains(text), "no {text:?} in {}", self.body);
        self
    }

    #[track_caller]
    pub fn header(&self, name: &str) -> &str {
        self.headers[name].to_str().unwrap()
    }

    #[track_caller]
    pub fn head(&self) -> &str {
        between(&self.body, "<head>", "</head>")
    }

    /// The names in the list of users.
    pub fn names(&self) -> Vec<&str> {
        self.body
            .split("<b>")
            .skip(1)
            .map(|rest| between(rest, "", "</b>"))
            .collect()
    }
}

#[track_caller]
pub fn between<'a>(text: &'a str, start: &str, end: &str) -> &'a str {
    let found = text
        .split_once(start)
        .and_then(|(_, rest)| rest.split_once(end));
    found
        .unwrap_or_else(|| panic!("no {start:?} in {text:?}"))
        .0
}
