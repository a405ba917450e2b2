//! A server and a browser, and parts that finish when a test says so.

use std::collections::HashMap;
use std::fs;
use std::sync::{Arc, Mutex};

use axum::Router;
use axum::http::{StatusCode, Uri};
use axum::response::{IntoResponse, Response};
use axum::routing::get;
use rsx::prelude::*;
use rsx_browser::{Browser, Settings, Value};
use tokio::net::TcpListener;
use tokio::runtime::Runtime;
use tokio::sync::watch;

const RECORD: &str = include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/browser/record.js"));
const HTMX: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../libraries/node_modules/htmx.org/dist/htmx.min.js");

/// Holds back parts by name.
#[derive(Default)]
pub struct Gates(watch::Sender<Vec<&'static str>>);

impl Gates {
    /// A part that gives `content` once the gate `name` is open.
    pub fn after(&self, name: &'static str, content: Html) -> impl Future<Output = Html> + use<> {
        let mut open = self.0.subscribe();
        async move {
            // The gates are dropped early only by a test that has failed.
            let _ = open.wait_for(|open| open.contains(&name)).await;
            content
        }
    }

    pub fn open(&self, name: &'static str) {
        self.0.send_modify(|open| open.push(name));
    }
}

/// A part that is not ready at once, so that it is sent as a patch, but that waits for nothing.
pub async fn soon(content: Html) -> Html {
    tokio::task::yield_now().await;
    content
}

pub struct Harness {
    pub browser: Browser,
    pub runtime: Runtime,
    origin: String,
    /// The responses by path. Each is taken when it is sent.
    responses: Arc<Mutex<HashMap<String, Option<Response>>>>,
}

impl Harness {
    pub fn start(settings: Settings) -> Self {
        let htmx = fs::read_to_string(HTMX).expect("`npm ci` has run in tests/libraries");
        let responses = Arc::<Mutex<HashMap<String, Option<Response>>>>::default();
        let published = responses.clone();
        let javascript = [("content-type", "text/javascript")];
        let app = Router::new()
            .route("/record.js", get((javascript, RECORD)))
            .route("/htmx.js", get((javascript, htmx)))
            .fallback(async move |uri: Uri| {
                published.lock().unwrap().get_mut(uri.path()).and_then(Option::take).ok_or(StatusCode::NOT_FOUND)
            });

        let runtime = Runtime::new().unwrap();
        let listener = runtime.block_on(TcpListener::bind("127.0.0.1:0")).unwrap();
        let origin = format!("http://{}", listener.local_addr().unwrap());
        runtime.spawn(axum::serve(listener, app).into_future());
        let browser = Browser::start_with(Settings { waits_for_load: false, ..settings });
        Self { browser, runtime, origin, responses }
    }

    /// Serves `response` once, and returns its URL.
    pub fn publish(&self, response: impl IntoResponse) -> String {
        let mut responses = self.responses.lock().unwrap();
        let path = format!("/{}", responses.len());
        responses.insert(path.clone(), Some(response.into_response()));
        format!("{}{path}", self.origin)
    }

    /// Goes to `response`, and waits only until it has replaced the page before it.
    #[track_caller]
    pub fn visit(&self, response: impl IntoResponse) {
        let url = self.publish(response);
        self.browser.open(&url);
        self.browser.wait_until(&format!("location.href == '{url}'"));
    }

    /// Waits until the elements that match `selector` have just these texts.
    #[track_caller]
    pub fn shows(&self, selector: &str, texts: &[&str]) {
        let found = format!("[...document.querySelectorAll({selector:?})].map(element => element.textContent)");
        self.browser.wait_until(&format!("JSON.stringify({found}) == JSON.stringify({texts:?})"));
    }

    /// Waits for the page to load, and expects what `record.js` has noted.
    #[track_caller]
    pub fn assert_events(&self, expected: &[&str]) {
        self.wait_for_load();
        assert_eq!(self.browser.eval("events"), Value::from(expected));
    }

    /// Waits for the page to load, and expects the DOM that the browser builds from `page.complete()`.
    #[track_caller]
    pub fn assert_same_as_complete(&self, page: Html) {
        let streamed = self.final_dom();
        self.visit(self.runtime.block_on(page.complete()));
        assert_eq!(streamed, self.final_dom());
    }

    /// A browser hides the value of a nonce only under a policy, so nonces are left out.
    #[track_caller]
    fn final_dom(&self) -> Value {
        self.wait_for_load();
        self.browser.eval(r#"document.documentElement.outerHTML.replaceAll(/ nonce="\w*"/g, "")"#)
    }

    #[track_caller]
    pub fn wait_for_load(&self) {
        self.browser.wait_until("document.readyState == 'complete'");
    }
}
