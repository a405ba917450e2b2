//! A `redis-server` of a test's own.

use std::io::{BufRead, BufReader};
use std::net::TcpListener;
use std::process::{Child, Command, Stdio};

use redis::FromRedisValue;

pub struct Server {
    process: Child,
    port: u16,
}

impl Server {
    pub fn start() -> Self {
        let on_free_port = |_| {
            let free = TcpListener::bind("127.0.0.1:0").and_then(|socket| socket.local_addr());
            Self::start_on(free.unwrap().port())
        };
        // Another process may take the port before Redis does.
        (0..5).find_map(on_free_port).expect("Redis does not start")
    }

    fn start_on(port: u16) -> Option<Self> {
        let process = Command::new("redis-server")
            .args(["--bind", "127.0.0.1", "--port", &port.to_string()])
            .args(["--save", "", "--dir", env!("CARGO_TARGET_TMPDIR")])
            .stdout(Stdio::piped())
            .spawn()
            .expect("cannot run redis-server");
        let mut server = Self { process, port };
        let log = BufReader::new(server.process.stdout.as_mut().unwrap());
        let mut lines = log.lines().map_while(Result::ok);
        let is_ready = lines.any(|line| line.contains("Ready to accept connections"));
        is_ready.then_some(server)
    }

    pub fn url(&self) -> String {
        format!("redis://127.0.0.1:{}", self.port)
    }

    pub fn run<T: FromRedisValue>(&self, words: &[&str]) -> T {
        let mut client = redis::Client::open(self.url()).unwrap();
        let mut command = redis::cmd(words[0]);
        command.arg(&words[1..]).query(&mut client).unwrap()
    }

    /// `STOP` makes it hang with its sockets open, and `CONT` ends that.
    pub fn signal(&self, name: &str) {
        let script = format!("kill -{name} {}", self.process.id());
        let status = Command::new("sh").args(["-c", &script]).status();
        assert!(status.unwrap().success());
    }

    pub fn stop(&mut self) {
        let _ = self.process.kill();
        let _ = self.process.wait();
    }

    pub fn start_again(&mut self) {
        *self = Self::start_on(self.port).expect("Redis does not start again");
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        self.stop();
    }
}
