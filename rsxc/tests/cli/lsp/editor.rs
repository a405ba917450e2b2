//! Plays the editor. In a text, `¦` marks the cursor.

use std::collections::HashMap;
use std::io::{BufReader, Write};
use std::path::PathBuf;
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;

use lsp_server::{Message, Notification, Request, RequestId, Response, ResponseError};
use serde_json::{Value, json};

use crate::support::{Folder, RSXC};

/// Long enough for a build script's first build on a busy machine.
const TIMEOUT: Duration = Duration::from_secs(300);

/// For rust-analyzer, which adds its default snippets only if it is given some setting.
fn settings() -> Value {
    json!({"cachePriming": {"enable": false}})
}

pub struct Editor {
    server: Child,
    inbox: Receiver<Message>,
    root: PathBuf,
    requests: i32,
    texts: HashMap<String, String>,
    /// The last that were published for each URI.
    diagnostics: HashMap<String, Vec<Value>>,
    pub capabilities: Value,
    pub warnings: Vec<String>,
    /// Their methods.
    pub requests_of_server: Vec<String>,
    pub is_loaded: bool,
}

impl Editor {
    /// With a server that cannot find rust-analyzer.
    pub fn alone(folder: &Folder, capabilities: Value) -> Self {
        let mut command = folder.command(RSXC, &["lsp"]);
        command.env("RSX_RUST_ANALYZER", folder.path("missing"));
        Self::start(&mut command, capabilities)
    }

    pub fn start(command: &mut Command, capabilities: Value) -> Self {
        let piped = command.stdin(Stdio::piped()).stdout(Stdio::piped());
        let mut server = piped.stderr(Stdio::null()).spawn().unwrap();
        let mut stdout = BufReader::new(server.stdout.take().unwrap());
        let (sender, inbox) = mpsc::channel();
        std::thread::spawn(move || {
            while let Ok(Some(message)) = Message::read(&mut stdout) {
                let _ = sender.send(message);
            }
        });
        let mut editor = Self {
            server,
            inbox,
            root: rsx_build::paths::resolve(command.get_current_dir().unwrap()),
            requests: 0,
            texts: HashMap::new(),
            diagnostics: HashMap::new(),
            capabilities: Value::Null,
            warnings: Vec::new(),
            requests_of_server: Vec::new(),
            is_loaded: false,
        };
        let params =
            json!({"rootUri": editor.uri(""), "capabilities": capabilities, "initializationOptions": settings()});
        editor.capabilities = editor.request("initialize", params).unwrap()["capabilities"].take();
        editor.notify("initialized", json!({}));
        editor
    }

    pub fn uri(&self, name: &str) -> String {
        let path = self.root.join(name).to_string_lossy().replace('\\', "/");
        let path = path.trim_start_matches(['/', '?']).replace(' ', "%20");
        format!("file:///{path}")
    }

    pub fn write(&mut self, bytes: &[u8]) {
        self.server.stdin.as_mut().unwrap().write_all(bytes).unwrap();
    }

    pub fn notify(&mut self, method: &str, params: Value) {
        self.send(Notification::new(method.to_owned(), params).into());
    }

    fn send(&mut self, message: Message) {
        message.write(self.server.stdin.as_mut().unwrap()).unwrap();
    }

    /// Sends a request, and does not wait.
    pub fn post(&mut self, method: &str, params: Value) -> RequestId {
        self.requests += 1;
        self.send(Request::new(self.requests.into(), method.to_owned(), params).into());
        self.requests.into()
    }

    pub fn response(&mut self, id: &RequestId) -> Result<Value, ResponseError> {
        loop {
            if let Message::Response(response) = self.receive() {
                assert_eq!(response.id, *id);
                return response.response_result;
            }
        }
    }

    pub fn request(&mut self, method: &str, params: Value) -> Result<Value, ResponseError> {
        let id = self.post(method, params);
        self.response(&id)
    }

    fn receive(&mut self) -> Message {
        let message = self.inbox.recv_timeout(TIMEOUT);
        let message = message.unwrap_or_else(|error| panic!("{error}: {:#?}", self.diagnostics));
        if let Message::Notification(Notification { method, params }) = &message {
            let text = |name: &str| params[name].as_str().unwrap().to_owned();
            if method == "window/showMessage" {
                self.warnings.push(text("message"));
            } else if method == "experimental/serverStatus" {
                self.is_loaded = params["quiescent"] == true;
            } else if let Some(list) = params["diagnostics"].as_array() {
                self.diagnostics.insert(text("uri"), list.clone());
            }
        } else if let Message::Request(request) = &message {
            self.requests_of_server.push(request.method.clone());
            let result = if request.method == "workspace/configuration" { json!([settings()]) } else { Value::Null };
            self.send(Response::new_ok(request.id.clone(), result).into());
        }
        message
    }

    pub fn await_load(&mut self) {
        while !self.is_loaded {
            self.receive();
        }
    }

    pub fn await_warning(&mut self) -> String {
        while self.warnings.is_empty() {
            self.receive();
        }
        self.warnings[0].clone()
    }

    /// Waits until the diagnostics of `name` are as `wanted`, and returns them.
    pub fn diagnostics(&mut self, name: &str, wanted: impl Fn(&[Value]) -> bool) -> Vec<Value> {
        loop {
            match self.diagnostics.get(&self.uri(name)) {
                Some(list) if wanted(list) => return list.clone(),
                _ => self.receive(),
            };
        }
    }

    pub fn document(&self, name: &str) -> Value {
        json!({"textDocument": {"uri": self.uri(name)}})
    }

    /// Opens or changes a document, and returns the parameters for its cursor.
    pub fn set(&mut self, name: &str, marked: &str) -> Value {
        let text = marked.replace('¦', "");
        let mut params = self.document(name);
        params["textDocument"]["version"] = self.requests.into();
        match self.texts.insert(name.to_owned(), text.clone()) {
            Some(old) if old == text => {}
            Some(_) => {
                params["contentChanges"] = json!([{"text": text}]);
                self.notify("textDocument/didChange", params);
            }
            None => {
                params["textDocument"]["text"] = text.into();
                params["textDocument"]["languageId"] = if name.ends_with(".rs") { "rust" } else { "" }.into();
                self.notify("textDocument/didOpen", params);
            }
        }
        let before = marked.split('¦').next().unwrap();
        let character = before.rsplit('\n').next().unwrap().encode_utf16().count();
        let mut params = self.document(name);
        params["position"] = json!({"line": before.matches('\n').count(), "character": character});
        params
    }

    pub fn save(&mut self, name: &str, text: &str) {
        self.set(name, text);
        std::fs::write(self.root.join(name), text).unwrap();
        self.notify("textDocument/didSave", self.document(name));
    }

    pub fn ask(&mut self, method: &str, name: &str, marked: &str) -> Value {
        let params = self.set(name, marked);
        self.request(&format!("textDocument/{method}"), params).unwrap()
    }

    pub fn hover(&mut self, name: &str, marked: &str) -> String {
        let hover = self.ask("hover", name, marked);
        hover["contents"]["value"].as_str().unwrap_or_default().to_owned()
    }

    pub fn labels(&mut self, name: &str, marked: &str) -> Vec<String> {
        let list = self.ask("completion", name, marked);
        assert!(!list.to_string().to_lowercase().contains("__rsx"), "{list}");
        let items = list["items"].as_array().unwrap().iter();
        items.map(|item| item["label"].as_str().unwrap().to_owned()).collect()
    }

    /// Each location as `file:line text`.
    pub fn places(&mut self, method: &str, name: &str, marked: &str) -> Vec<String> {
        let locations = self.ask(method, name, marked);
        self.show(locations.as_array().unwrap())
    }

    /// The same for locations or links.
    pub fn show(&self, locations: &[Value]) -> Vec<String> {
        let root = self.uri("");
        let places = locations.iter().map(|location| {
            let (uri, range) =
                if location["uri"].is_null() { ("targetUri", "targetSelectionRange") } else { ("uri", "range") };
            let name = location[uri].as_str().unwrap().strip_prefix(&root).unwrap_or_else(|| panic!("{location}"));
            let file = name.rsplit('/').next().unwrap();
            format!("{file}:{}", self.quote(name, &location[range]))
        });
        places.collect()
    }

    /// Each as `line text kind`.
    pub fn semantic_tokens(&mut self, name: &str) -> Vec<String> {
        let tokens = self.request("textDocument/semanticTokens/full", self.document(name)).unwrap();
        let numbers = Vec::from_iter(tokens["data"].as_array().unwrap().iter().map(|number| number.as_u64().unwrap()));
        let (mut line, mut start) = (0, 0);
        let show = |&[down, right, length, kind, _]: &[u64; 5]| {
            (line, start) = (line + down, right + if down == 0 { start } else { 0 });
            let range = json!({"start": {"line": line, "character": start}, "end": {"line": line, "character": start + length}});
            let kind = &self.capabilities["semanticTokensProvider"]["legend"]["tokenTypes"][kind as usize];
            format!("{} {}", self.quote(name, &range), kind.as_str().unwrap())
        };
        numbers.as_chunks().0.iter().map(show).collect()
    }

    /// Makes the changes of a workspace's edit, and saves the files.
    pub fn apply(&mut self, edit: &Value) {
        let root = self.uri("");
        let name_of = |uri: &str| uri.strip_prefix(&root).unwrap().to_owned();
        for (uri, edits) in edit["changes"].as_object().into_iter().flatten() {
            self.edit_file(&name_of(uri), edits);
        }
        for change in edit["documentChanges"].as_array().into_iter().flatten() {
            match change["textDocument"]["uri"].as_str() {
                Some(uri) => self.edit_file(&name_of(uri), &change["edits"]),
                None => {
                    let [old, new] = ["oldUri", "newUri"].map(|key| name_of(change[key].as_str().unwrap()));
                    std::fs::rename(self.root.join(&old), self.root.join(&new)).unwrap();
                    self.notify("textDocument/didClose", self.document(&old));
                    self.set(&new, &std::fs::read_to_string(self.root.join(&new)).unwrap());
                }
            }
        }
    }

    fn edit_file(&mut self, name: &str, edits: &Value) {
        let saved = std::fs::read_to_string(self.root.join(name)).unwrap();
        let mut units = Vec::from_iter(self.texts.get(name).unwrap_or(&saved).encode_utf16());
        let lines = Vec::from_iter(units.split_inclusive(|&unit| unit == 10).map(<[u16]>::len));
        let offset = |position: &Value| {
            let number = |name: &str| position[name].as_u64().unwrap() as usize;
            lines[..number("line")].iter().sum::<usize>() + number("character")
        };
        let mut edits = edits.as_array().unwrap().clone();
        edits.sort_by_key(|edit| offset(&edit["range"]["start"]));
        for edit in edits.iter().rev() {
            let range = offset(&edit["range"]["start"])..offset(&edit["range"]["end"]);
            units.splice(range, edit["newText"].as_str().unwrap().encode_utf16());
        }
        let text = String::from_utf16(&units).unwrap();
        if name.ends_with(".rs") && self.capabilities["experimental"].is_null() {
            // The editor's own rust-analyzer has this file, and ours must notice the change on disk.
            return std::fs::write(self.root.join(name), text).unwrap();
        }
        self.save(name, &text);
    }

    /// A range on one line as `line text`, with lines from 1.
    pub fn quote(&self, name: &str, range: &Value) -> String {
        let saved = || std::fs::read_to_string(self.root.join(name)).unwrap();
        let text = self.texts.get(name).cloned().unwrap_or_else(saved);
        let number = |end: &str, part: &str| range[end][part].as_u64().unwrap() as usize;
        let line = number("start", "line");
        assert_eq!(line, number("end", "line"));
        let units = Vec::from_iter(text.split('\n').nth(line).unwrap().encode_utf16());
        let units = &units[number("start", "character")..number("end", "character")];
        format!("{} {}", line + 1, String::from_utf16(units).unwrap())
    }

    /// Tells the server to exit, and returns its status.
    pub fn exit(&mut self) -> Option<i32> {
        self.notify("exit", Value::Null);
        self.server.wait().unwrap().code()
    }
}

impl Drop for Editor {
    /// At the end of its input the server ends, and so do the programs that it has started.
    fn drop(&mut self) {
        let _ = self.server.wait();
    }
}
