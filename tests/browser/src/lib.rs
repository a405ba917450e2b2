//! Drives headless Chromium through `chromedriver`, for tests. A step that fails panics and says why.
//!
//! `chromedriver` is found on `PATH`, or named by `CHROMEDRIVER`. The browser reaches loopback only.
//!
//! ```no_run
//! let browser = rsx_browser::Browser::start();
//! browser.open("http://127.0.0.1:3000/");
//! browser.type_into("input[name=q]", "admin");
//! browser.click("button");
//! browser.wait_until("location.search == '?q=admin'");
//! assert_eq!(browser.eval("document.title"), "Users");
//! ```

mod driver;

use std::path::Path;
use std::time::{Duration, Instant};
use std::{fs, thread};

use base64::prelude::{BASE64_STANDARD, Engine};
pub use serde_json::Value;
use serde_json::json;

use driver::Driver;

/// How long any one step may take. It is generous, for loaded machines.
const PATIENCE: Duration = Duration::from_secs(90);

/// The key under which WebDriver names an element.
const ELEMENT: &str = "element-6066-11e4-a52e-4f735466cecf";

const FLAGS: &[&str] = &[
    "--headless",
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-dev-shm-usage",
    "--no-proxy-server",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost",
    // With a pipe, the browser ends when the driver does, however that ends.
    "--remote-debugging-pipe",
    "--window-size=1200,900",
];

/// How a browser is started.
#[derive(Clone, Copy, Debug)]
pub struct Settings {
    /// Whether the scripts of a page run. [`Browser::eval`] works either way.
    pub javascript: bool,
    /// Whether each step first waits for the page to load. Turn it off to look at a page that is still arriving.
    pub waits_for_load: bool,
    /// Features of Blink to turn off, such as `DocumentPatching`. Chromium ignores a name that it does not know.
    pub disabled_features: &'static [&'static str],
}

impl Default for Settings {
    fn default() -> Self {
        Self { javascript: true, waits_for_load: true, disabled_features: &[] }
    }
}

/// One window with an empty profile. Dropping it ends the browser and its driver.
pub struct Browser {
    driver: Driver,
    session: String,
}

impl Browser {
    /// Starts a browser.
    pub fn start() -> Self {
        Self::start_with(Settings::default())
    }

    /// Starts a browser that runs no script of a page. [`eval`](Self::eval) still works.
    pub fn start_without_javascript() -> Self {
        Self::start_with(Settings { javascript: false, ..Settings::default() })
    }

    /// Starts a browser with other settings than the default ones.
    pub fn start_with(settings: Settings) -> Self {
        let mut flags = FLAGS.to_vec();
        let disable_features = format!("--disable-blink-features={}", settings.disabled_features.join(","));
        if !settings.disabled_features.is_empty() {
            flags.push(&disable_features);
        }
        if is_root() {
            // Chromium refuses to start as root with its sandbox.
            flags.push("--no-sandbox");
        }
        let mut preferences = json!({});
        if !settings.javascript {
            preferences["profile.managed_default_content_settings.javascript"] = json!(2);
        }
        let options = json!({
            "pageLoadStrategy": if settings.waits_for_load { "normal" } else { "none" },
            "goog:chromeOptions": { "args": flags, "prefs": preferences },
        });
        let capabilities = json!({ "capabilities": { "alwaysMatch": options } });
        let driver = Driver::start();
        let answer = driver.call("POST", "/session", &capabilities);
        let answer = answer.unwrap_or_else(|error| panic!("cannot start Chromium: {error}"));
        let id = answer["sessionId"].as_str().expect("a session has an id");
        let session = format!("/session/{id}");
        Self { driver, session }
    }

    /// Goes to `url` and waits for the page to load unless the [`Settings`] say otherwise.
    #[track_caller]
    pub fn open(&self, url: &str) {
        must(url, self.post("/url", &json!({ "url": url })));
    }

    /// The value of a JavaScript expression in the page.
    #[track_caller]
    pub fn eval(&self, expression: &str) -> Value {
        must(expression, self.try_eval(expression))
    }

    /// Waits until a JavaScript expression is truthy. It may throw meanwhile, and the page may reload.
    #[track_caller]
    pub fn wait_until(&self, condition: &str) {
        let outcome = retry(|| match self.try_eval(&format!("!!({condition})"))? {
            Value::Bool(true) => Ok(()),
            _ => Err("it stayed false".to_owned()),
        });
        if let Err(error) = outcome {
            let page = self.try_eval("location.href + '\\n' + document.body.innerText");
            panic!("waiting for `{condition}`: {error}\npage: {page:?}");
        }
    }

    /// Clicks the first element that matches a CSS selector, once there is one.
    #[track_caller]
    pub fn click(&self, selector: &str) {
        let path = format!("{}/click", self.find(selector));
        must(selector, self.post(&path, &json!({})));
    }

    /// Empties the first field that matches a CSS selector, once there is one, and types `text` in it.
    #[track_caller]
    pub fn type_into(&self, selector: &str, text: &str) {
        let element = self.find(selector);
        must(selector, self.post(&format!("{element}/clear"), &json!({})));
        let keys = json!({ "text": text });
        must(selector, self.post(&format!("{element}/value"), &keys));
    }

    /// Sets the size of the page's viewport, in CSS pixels.
    #[track_caller]
    pub fn resize(&self, width: u32, height: u32) {
        let command = json!({
            "cmd": "Emulation.setDeviceMetricsOverride",
            "params": { "width": width, "height": height, "deviceScaleFactor": 1, "mobile": false },
        });
        must("resize", self.post("/goog/cdp/execute", &command));
    }

    /// Writes the viewport to a PNG file.
    #[track_caller]
    pub fn screenshot(&self, path: impl AsRef<Path>) {
        let url = format!("{}/screenshot", self.session);
        let encoded = must("screenshot", self.driver.call("GET", &url, &Value::Null));
        let png = BASE64_STANDARD.decode(encoded.as_str().expect("a screenshot is text"));
        fs::write(path, png.expect("a screenshot is Base64")).expect("cannot write the screenshot");
    }

    /// The path of an element, below the session's.
    #[track_caller]
    fn find(&self, selector: &str) -> String {
        let query = json!({ "using": "css selector", "value": selector });
        let element = must(selector, retry(|| self.post("/element", &query)));
        let id = element[ELEMENT].as_str().expect("an element has an id");
        format!("/element/{id}")
    }

    fn try_eval(&self, expression: &str) -> Result<Value, String> {
        let script = json!({ "script": format!("return ({expression})"), "args": [] });
        self.post("/execute/sync", &script)
    }

    fn post(&self, path: &str, body: &Value) -> Result<Value, String> {
        let path = format!("{}{path}", self.session);
        self.driver.call("POST", &path, body)
    }
}

impl Drop for Browser {
    fn drop(&mut self) {
        let _ = self.driver.call("DELETE", &self.session, &Value::Null);
    }
}

#[track_caller]
fn must<T>(step: &str, outcome: Result<T, String>) -> T {
    match outcome {
        Ok(value) => value,
        Err(error) => panic!("browser step `{step}`: {error}"),
    }
}

fn retry<T>(mut attempt: impl FnMut() -> Result<T, String>) -> Result<T, String> {
    let deadline = Instant::now() + PATIENCE;
    loop {
        match attempt() {
            Err(_) if Instant::now() < deadline => thread::sleep(Duration::from_millis(50)),
            outcome => return outcome,
        }
    }
}

#[cfg(unix)]
fn is_root() -> bool {
    use std::os::unix::fs::MetadataExt;
    fs::metadata("/proc/self").is_ok_and(|process| process.uid() == 0)
}

#[cfg(not(unix))]
fn is_root() -> bool {
    false
}
