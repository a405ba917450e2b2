//! A running `rsxc dev`, and the app that it serves.

use std::fs::{self, File};
use std::io::{Read, Write};
use std::net::TcpStream;
use std::process::{Child, Command};
use std::thread;
use std::time::{Duration, Instant};

use tempfile::NamedTempFile;

use crate::support::{Package, RSXC};

/// The first build compiles rsxc, and all the tests wait for one target folder.
const TIMEOUT: Duration = Duration::from_secs(900);

pub struct Dev {
    process: Child,
    log: NamedTempFile,
}

impl Dev {
    pub fn start(package: &Package, args: &[&str]) -> Self {
        Self::of(package.tool(RSXC, &["dev"]).args(args))
    }

    /// Returns once the app answers.
    pub fn of(command: &mut Command) -> Self {
        let dev = Self::spawn(command);
        dev.wait("the app", || {
            assert!(!dev.log().contains("waiting for a fix"), "{}", dev.log());
            dev.try_get("/pid")
        });
        dev
    }

    pub fn spawn(command: &mut Command) -> Self {
        let log = NamedTempFile::new().unwrap();
        let append = || File::options().append(true).open(log.path()).unwrap();
        let process = command.stdout(append()).stderr(append()).spawn().unwrap();
        Self { process, log }
    }

    /// What rsxc and the app have printed.
    pub fn log(&self) -> String {
        fs::read_to_string(self.log.path()).unwrap()
    }

    pub fn builds(&self) -> usize {
        self.log().matches("[rsxc] building").count()
    }

    #[track_caller]
    pub fn wait<T>(&self, what: &str, mut attempt: impl FnMut() -> Option<T>) -> T {
        let start = Instant::now();
        loop {
            if let Some(value) = attempt() {
                return value;
            }
            // Only a build takes long, and rsxc prints a status line when one ends.
            let log = self.log();
            let is_building = log.rsplit("[rsxc] ").next().is_some_and(|status| status.starts_with("building"));
            let quiet = self.log.path().metadata().unwrap().modified().unwrap().elapsed();
            let idle = start.elapsed().min(quiet.unwrap_or_default());
            let is_late = start.elapsed() > TIMEOUT || (!is_building && idle > TIMEOUT / 15);
            assert!(!is_late, "waited in vain for {what}:\n{log}");
            thread::sleep(Duration::from_millis(10));
        }
    }

    #[track_caller]
    pub fn says(&self, text: &str) {
        self.wait(text, || self.log().contains(text).then_some(()));
    }

    /// The last address that the app printed.
    pub fn address(&self) -> Option<String> {
        let log = self.log();
        let (_, rest) = log.rsplit_once("http://127.0.0.1:")?;
        Some(format!("127.0.0.1:{}", rest.split_once('\n')?.0))
    }

    /// `None` between two runs of the app.
    pub fn try_get(&self, path: &str) -> Option<String> {
        let mut stream = TcpStream::connect(self.address()?).ok()?;
        let request = format!("GET {path} HTTP/1.0\r\n\r\n");
        stream.write_all(request.as_bytes()).ok()?;
        let mut response = String::new();
        stream.read_to_string(&mut response).ok()?;
        let (head, body) = response.split_once("\r\n\r\n")?;
        let length = format!("content-length: {}", body.len());
        let is_complete = head.to_ascii_lowercase().lines().any(|line| line == length);
        if is_complete { Some(body.to_owned()) } else { None }
    }

    #[track_caller]
    pub fn get(&self, path: &str) -> String {
        self.wait(path, || self.try_get(path))
    }

    #[track_caller]
    pub fn serves(&self, path: &str, text: &str) {
        self.wait(text, || self.try_get(path).filter(|page| page.contains(text)));
    }

    /// Checks that `edit` brings `text` to the page at `path` with no build and no restart.
    #[track_caller]
    pub fn patches(&self, path: &str, text: &str, edit: impl FnOnce()) {
        let before = (self.get("/pid"), self.builds());
        edit();
        self.serves(path, text);
        assert_eq!((self.get("/pid"), self.builds()), before, "{}", self.log());
    }

    /// Sends a signal to rsxc alone, and waits for it to end.
    pub fn signal(&mut self, name: &str) {
        if self.process.try_wait().unwrap().is_none() {
            let kill = format!("kill -s {name} {}", self.process.id());
            Command::new("sh").args(["-c", &kill]).status().unwrap();
            self.process.wait().unwrap();
        }
    }
}

impl Drop for Dev {
    fn drop(&mut self) {
        self.signal("INT");
    }
}

/// The processes that work in the package's folder, which are all that `rsxc dev` started there.
pub fn processes_in(package: &Package) -> usize {
    let root = package.root().canonicalize().unwrap();
    let processes = fs::read_dir("/proc").into_iter().flatten().flatten();
    let folders = processes.filter_map(|process| fs::read_link(process.path().join("cwd")).ok());
    folders.filter(|folder| folder.starts_with(&root)).count()
}

pub fn without_script(page: &str) -> String {
    match page.split_once("<script data-rsxc-dev") {
        Some((before, rest)) => before.to_owned() + rest.split_once("</script>").unwrap().1,
        None => page.to_owned(),
    }
}
