//! A project's running app.

use std::io::{BufRead, BufReader};
use std::process::{Child, Command, Stdio};

use rsx_browser::{Browser, Settings};
use ureq::http::Response;
use ureq::{Agent, Body};

pub struct Server {
    process: Child,
    address: String,
    agent: Agent,
}

impl Server {
    pub fn start(command: &mut Command) -> Self {
        let mut process = command.env("PORT", "0").stdout(Stdio::piped()).spawn().unwrap();
        let mut line = String::new();
        BufReader::new(process.stdout.as_mut().unwrap()).read_line(&mut line).unwrap();
        let address = line.trim_end().strip_prefix("Listening on ").unwrap().to_owned();
        let agent = Agent::config_builder().http_status_as_error(false).max_redirects(0).proxy(None).build().into();
        Self { process, address, agent }
    }

    pub fn get(&self, path: &str, headers: &[(&str, &str)]) -> Response<Body> {
        let request = self.agent.get(format!("{}{path}", self.address));
        headers.iter().fold(request, |request, (name, value)| request.header(*name, *value)).call().unwrap()
    }

    pub fn page(&self, path: &str) -> String {
        let response = self.get(path, &[]);
        assert_eq!(response.status(), 200, "{path}");
        text(response)
    }

    pub fn post(&self, path: &str, form: &[(&str, &str)]) -> Response<Body> {
        self.agent.post(format!("{}{path}", self.address)).send_form(form.iter().copied()).unwrap()
    }

    pub fn open(&self, path: &str) -> Browser {
        self.open_with(path, Settings::default())
    }

    pub fn open_with(&self, path: &str, settings: Settings) -> Browser {
        let browser = Browser::start_with(settings);
        browser.open(&format!("{}{path}", self.address));
        browser
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        let _ = self.process.kill();
        let _ = self.process.wait();
    }
}

pub fn text(response: Response<Body>) -> String {
    response.into_body().read_to_string().unwrap()
}

#[track_caller]
pub fn assert_has(text: &str, parts: &[&str]) {
    for part in parts {
        assert!(text.contains(part), "no {part} in {text}");
    }
}
