//! As much of an editor as the tests need. It counts places with code of its own.

use std::collections::HashMap;
use std::io::BufReader;
use std::ops::Range;
use std::process::{Child, ChildStdout, Command, Stdio};

use lsp_server::{ErrorCode, Message, Notification, Request};
use serde_json::{Value, json};

use crate::Project;

pub(super) struct Client {
    pub(super) project: Project,
    server: Child,
    output: BufReader<ChildStdout>,
    requests: i32,
    /// The open buffers, by name.
    buffers: HashMap<String, String>,
    diagnostics: HashMap<String, Value>,
    pub(super) messages: Vec<String>,
}

impl Client {
    pub(super) fn new(project: Project) -> Self {
        let symbols = json!({ "documentSymbol": { "hierarchicalDocumentSymbolSupport": true } });
        Self::with(project, json!({ "capabilities": { "textDocument": symbols } }))
    }

    /// `params` are those of `initialize`.
    pub(super) fn with(project: Project, mut params: Value) -> Self {
        let mut command = Command::new(env!("CARGO_BIN_EXE_lcd-ui"));
        command.arg("lsp").stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        let mut server = command.spawn().unwrap();
        let output = BufReader::new(server.stdout.take().unwrap());
        let (requests, buffers, diagnostics, messages) = Default::default();
        let mut client = Self { project, server, output, requests, buffers, diagnostics, messages };
        params["rootUri"] = client.uri("").into();
        client.request("initialize", params).unwrap();
        client.notify("initialized", json!({}));
        client
    }

    pub(super) fn uri(&self, name: &str) -> String {
        let path = self.project.path(name).display().to_string().replace('\\', "/");
        format!("file:///{}", path.trim_start_matches('/'))
            .replace(' ', "%20")
            .replace('é', "%C3%A9")
    }

    fn send(&mut self, message: impl Into<Message>) {
        message.into().write(self.server.stdin.as_mut().unwrap()).unwrap();
    }

    fn notify(&mut self, method: &str, params: Value) {
        self.send(Notification::new(method.into(), params));
    }

    fn request(&mut self, method: &str, params: Value) -> Result<Value, String> {
        self.requests += 1;
        self.send(Request::new(self.requests.into(), method.into(), &params));
        loop {
            match Message::read(&mut self.output).unwrap().expect("the server has gone") {
                Message::Response(response) => {
                    return response.response_result.map_err(|error| {
                        let (code, buffers) = (ErrorCode::InternalError as i32, &self.buffers);
                        assert_ne!(error.code, code, "{method} {params} panics on {buffers:?}");
                        error.message
                    });
                }
                Message::Notification(Notification { mut params, .. }) => {
                    match params["uri"].take() {
                        Value::String(uri) => {
                            _ = self.diagnostics.insert(uri, params["diagnostics"].take())
                        }
                        _ => self.messages.push(params["message"].as_str().unwrap().into()),
                    }
                }
                Message::Request(_) => {}
            }
        }
    }

    pub(super) fn text(&self, name: &str) -> String {
        let saved = || std::fs::read_to_string(self.project.path(name)).unwrap();
        self.buffers.get(name).cloned().unwrap_or_else(saved)
    }

    pub(super) fn open(&mut self, name: &str) {
        self.write(name, &self.text(name));
    }

    /// Types a text, and does not save it.
    pub(super) fn write(&mut self, name: &str, text: &str) {
        let mut params =
            json!({ "textDocument": { "uri": self.uri(name), "version": self.requests } });
        if self.buffers.insert(name.into(), text.into()).is_some() {
            params["contentChanges"] = json!([{ "text": text }]);
            return self.notify("textDocument/didChange", params);
        }
        params["textDocument"]["text"] = text.into();
        self.notify("textDocument/didOpen", params);
    }

    pub(super) fn close(&mut self, name: &str) {
        self.buffers.remove(name);
        self.notify("textDocument/didClose", json!({ "textDocument": { "uri": self.uri(name) } }));
    }

    pub(super) fn ask(
        &mut self,
        method: &str,
        name: &str,
        mut params: Value,
    ) -> Result<Value, String> {
        params["textDocument"] = json!({ "uri": self.uri(name) });
        self.request(&format!("textDocument/{method}"), params)
    }

    /// Asks at the [`place`] of a pattern.
    pub(super) fn at(&mut self, method: &str, name: &str, pattern: &str) -> Value {
        self.ask(method, name, json!({ "position": place(&self.text(name), pattern) })).unwrap()
    }

    pub(super) fn hints(&mut self, name: &str) -> Value {
        let [start, end] = [0, 9999].map(|line| json!({ "line": line, "character": 0 }));
        self.ask("inlayHint", name, json!({ "range": { "start": start, "end": end } })).unwrap()
    }

    /// The server sends those that are due before it answers any request.
    pub(super) fn diagnostics(&mut self, name: &str) -> Value {
        self.ask("prepareRename", name, json!({})).unwrap();
        self.diagnostics.get(&self.uri(name)).cloned().unwrap_or(json!([]))
    }
}

/// The server must leave when it is told to, having had nothing to complain of.
impl Drop for Client {
    fn drop(&mut self) {
        if std::thread::panicking() {
            let _ = self.server.kill();
        } else {
            self.request("shutdown", Value::Null).unwrap();
            self.notify("exit", Value::Null);
        }
        let log = std::io::read_to_string(self.server.stderr.take().unwrap()).unwrap();
        eprint!("{log}");
        assert!(
            self.server.wait().unwrap().success() && log.is_empty() || std::thread::panicking()
        );
    }
}

/// Each boundary between characters, with its line and its column.
fn places(text: &str) -> impl Iterator<Item = (usize, (u64, u64))> {
    text.char_indices().chain([(text.len(), ' ')]).scan((0, 0), |next, (at, character)| {
        let own = *next;
        let ends_line = character == '\n' || character == '\r' && !text[at..].starts_with("\r\n");
        *next =
            if ends_line { (own.0 + 1, 0) } else { (own.0, own.1 + character.len_utf16() as u64) };
        Some((at, own))
    })
}

/// Where the `^` of a pattern is, at the first place that the rest of it is found.
pub(super) fn place(text: &str, pattern: &str) -> Value {
    let offset = text.find(&pattern.replace('^', "")).expect(pattern) + pattern.find('^').unwrap();
    let (_, (line, character)) = places(text).find(|&(at, _)| at == offset).unwrap();
    json!({ "line": line, "character": character })
}

fn bytes(text: &str, range: &Value) -> Range<usize> {
    let [start, end] = [&range["start"], &range["end"]].map(|end| {
        let wanted = (end["line"].as_u64().unwrap(), end["character"].as_u64().unwrap());
        places(text)
            .find(|&(_, own)| own == wanted)
            .unwrap_or_else(|| panic!("no {end} in {text}"))
            .0
    });
    start..end
}

pub(super) fn cut<'t>(text: &'t str, range: &Value) -> &'t str {
    &text[bytes(text, range)]
}

pub(super) fn edited(text: &str, edits: &Value) -> String {
    let mut new = text.to_owned();
    for edit in edits.as_array().into_iter().flatten().rev() {
        new.replace_range(bytes(text, &edit["range"]), edit["newText"].as_str().unwrap());
    }
    new
}
