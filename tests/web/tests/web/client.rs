//! A client that reads a response piece by piece.

use std::io::Read;

use flate2::read::GzDecoder;
use ureq::http::{HeaderMap, Request};

use crate::TIMEOUT;

/// Dropping it closes the connection.
pub struct Response {
    headers: HeaderMap,
    body: Box<dyn Read>,
    /// What has arrived, and has not been returned yet.
    unread: Vec<u8>,
}

impl Response {
    /// Returns once the headers have arrived. It accepts gzip, as a browser does.
    pub fn get(url: &str) -> Self {
        let request = Request::get(url).header("accept-encoding", "gzip").body(()).unwrap();
        let config = ureq::Agent::config_builder().proxy(None).timeout_global(Some(TIMEOUT)).build();
        let (head, body) = config.new_agent().run(request).unwrap().into_parts();
        assert_eq!(head.status, 200);
        let mut body: Box<dyn Read> = Box::new(body.into_reader());
        if head.headers.contains_key("content-encoding") {
            body = Box::new(GzDecoder::new(body));
        }
        Self { headers: head.headers, body, unread: Vec::new() }
    }

    pub fn header(&self, name: &str) -> Option<&str> {
        self.headers.get(name).map(|value| value.to_str().unwrap())
    }

    /// Waits for `end`, and returns the [`readable`] text up to there.
    #[track_caller]
    pub fn read_through(&mut self, end: &str) -> String {
        let mut piece = vec![0; 1 << 20];
        loop {
            if let Some(at) = self.unread.windows(end.len()).position(|bytes| bytes == end.as_bytes()) {
                let rest = self.unread.split_off(at + end.len());
                return readable(std::mem::replace(&mut self.unread, rest));
            }
            match self.body.read(&mut piece) {
                Ok(length @ 1..) => self.unread.extend(&piece[..length]),
                other => panic!("{other:?} before {end:?}, after {:?}", String::from_utf8_lossy(&self.unread)),
            }
        }
    }

    /// The rest of the [`readable`] text. It panics if the connection closes before the body has ended.
    #[track_caller]
    pub fn read_to_end(mut self) -> String {
        self.body.read_to_end(&mut self.unread).unwrap();
        readable(self.unread)
    }
}

/// The text, without the source of the patching script and without the random part of each marker's name.
fn readable(bytes: Vec<u8>) -> String {
    let mut text = String::from_utf8(bytes).unwrap();
    if let (Some(start), Some(end)) = (text.find("<script>"), text.find("</script>")) {
        text.replace_range(start + "<script>".len()..end, "…");
    }
    while let Some(start) = text.find("\"rsx-") {
        let (_, after_random_part) = text[start + "\"rsx-".len()..].split_once('-').unwrap();
        text = format!("{}\"{after_random_part}", &text[..start]);
    }
    text
}
