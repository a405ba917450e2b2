//! A `chromedriver` process, and WebDriver requests to it.

use std::io::{BufRead, BufReader};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc;
use std::{env, thread};

use serde_json::Value;
use ureq::Agent;
use ureq::http::Request;

use crate::PATIENCE;

pub(crate) struct Driver {
    process: Child,
    port: u16,
    agent: Agent,
}

impl Driver {
    pub(crate) fn start() -> Self {
        let program = env::var_os("CHROMEDRIVER").unwrap_or_else(|| "chromedriver".into());
        let mut process =
            Command::new(&program).arg("--port=0").stdin(Stdio::null()).stdout(Stdio::piped()).spawn().unwrap_or_else(
                |error| panic!("cannot run {program:?} ({error}): install chromium and chromium-driver"),
            );

        let output = BufReader::new(process.stdout.take().expect("it is piped"));
        let (sender, ports) = mpsc::channel();
        // Reads to the end, so that the driver never blocks on a full pipe.
        thread::spawn(move || {
            for line in output.lines().map_while(Result::ok) {
                if let Some((_, port)) = line.split_once("successfully on port ") {
                    let _ = sender.send(port.trim_end_matches('.').parse().ok());
                }
            }
        });

        let agent = Agent::config_builder()
            .proxy(None)
            .http_status_as_error(false)
            .timeout_global(Some(PATIENCE))
            .build()
            .into();
        let mut driver = Self { process, port: 0, agent };
        let port = ports.recv_timeout(PATIENCE).ok().flatten();
        driver.port = port.expect("chromedriver did not print its port");
        driver
    }

    /// The `value` of the answer, or the driver's message. `Null` sends no body.
    pub(crate) fn call(&self, method: &str, path: &str, body: &Value) -> Result<Value, String> {
        let request = Request::builder()
            .method(method)
            .uri(format!("http://127.0.0.1:{}{path}", self.port))
            .header("content-type", "application/json");
        let response = match body {
            Value::Null => self.agent.run(request.body(()).map_err(text)?),
            _ => self.agent.run(request.body(body.to_string()).map_err(text)?),
        };
        let mut response = response.map_err(text)?;
        let mut answer: Value =
            serde_json::from_reader(BufReader::new(response.body_mut().as_reader())).map_err(text)?;
        let value = answer["value"].take();
        if response.status().is_success() {
            Ok(value)
        } else {
            Err(value["message"].as_str().unwrap_or("failed").to_owned())
        }
    }
}

impl Drop for Driver {
    fn drop(&mut self) {
        let _ = self.process.kill();
        let _ = self.process.wait();
    }
}

fn text(error: impl ToString) -> String {
    error.to_string()
}
