//! `lsp`: a language server on standard input and output. Only these modules know the protocol.

mod answers;
mod buffers;
mod diagnostics;
mod hover;
mod project;
mod protocol;
mod rename;

use std::panic::{AssertUnwindSafe, catch_unwind};

use diagnostics::Published;
use lcd_ui_compiler::Flag;
use lsp_server::{Connection, ErrorCode, Message, Notification, Request, Response};
use project::Project;
use protocol::path_of;
use serde_json::{Value, json};

use crate::source::Failure;

/// Why a request has no answer.
struct Refusal(ErrorCode, String);

impl Refusal {
    fn new(message: impl Into<String>) -> Self {
        Self(ErrorCode::RequestFailed, message.into())
    }
}

struct Server {
    project: Project,
    published: Published,
    /// What the client sent with `initialize`.
    client: Value,
    /// How many requests have gone to it.
    requests: i32,
    /// What is to be sent.
    outbox: Vec<Message>,
}

pub(crate) fn run(flags: &[Flag]) -> Result<(), Failure> {
    let failure = |error: &dyn ToString| {
        Failure::new(error.to_string(), "let an editor start `lcd-ui lsp`, and stop it")
    };
    let (connection, threads) = Connection::stdio();
    let (id, client) = connection.initialize_start().map_err(|error| failure(&error))?;
    connection.initialize_finish(id, description()).map_err(|error| failure(&error))?;
    let (mut server, mut is_shut_down) = (Server::new(client, flags), false);
    loop {
        // While the keys come faster than they compile, only the last text is compiled.
        let waiting = connection.receiver.try_recv().ok();
        if waiting.is_none() && !is_shut_down {
            let _ = server.guarded(Server::refresh);
        }
        server.outbox.drain(..).for_each(|message| _ = connection.sender.send(message));
        match waiting.or_else(|| connection.receiver.recv().ok()) {
            Some(Message::Request(Request { id, method, params })) => {
                let answer = match method.as_str() {
                    _ if is_shut_down => {
                        Err(Refusal(ErrorCode::InvalidRequest, "it is shut down".into()))
                    }
                    "shutdown" => Ok(Value::Null),
                    _ => {
                        server.guarded(|server| server.answer(&method, &params)).and_then(|own| own)
                    }
                };
                is_shut_down |= method == "shutdown";
                let response = match answer {
                    Ok(result) => Response::new_ok(id, result),
                    Err(Refusal(code, message)) => Response::new_err(id, code as i32, message),
                };
                server.outbox.push(response.into());
                server.outbox.drain(..).for_each(|message| _ = connection.sender.send(message));
            }
            Some(Message::Notification(Notification { method, params })) if method != "exit" => {
                let _ = server.guarded(|server| server.take_note(&method, &params));
            }
            Some(Message::Response(_)) => {}
            _ => break,
        }
    }
    drop(connection);
    threads.join().map_err(|error| failure(&error))?;
    is_shut_down.then_some(()).ok_or_else(|| failure(&"the editor left without a `shutdown`"))
}

fn description() -> Value {
    json!({
        "serverInfo": { "name": "lcd-ui", "version": env!("CARGO_PKG_VERSION") },
        "capabilities": {
            "textDocumentSync": { "openClose": true, "change": 1, "save": true },
            "completionProvider": { "triggerCharacters": ["{", "@", "."] },
            "definitionProvider": true,
            "referencesProvider": true,
            "renameProvider": { "prepareProvider": true },
            "documentSymbolProvider": true,
            "documentFormattingProvider": true,
            "hoverProvider": true,
            "inlayHintProvider": true,
        },
    })
}

impl Server {
    fn new(client: Value, flags: &[Flag]) -> Self {
        let listed = client["workspaceFolders"].as_array().into_iter().flatten();
        let uris = listed.map(|folder| &folder["uri"]).chain([&client["rootUri"]]);
        let project = Project::new(uris.filter_map(Value::as_str).map(path_of).collect(), flags);
        let mut server = Self {
            project,
            published: Published::default(),
            client,
            requests: 0,
            outbox: Vec::new(),
        };
        if server.supports("/workspace/didChangeWatchedFiles/dynamicRegistration") {
            let watch = json!({
                "id": "files",
                "method": "workspace/didChangeWatchedFiles",
                "registerOptions": { "watchers": [{ "globPattern": "**/*.{lcd,po,png}" }] },
            });
            server.ask("client/registerCapability", json!({ "registrations": [watch] }));
        }
        server
    }

    fn supports(&self, capability: &str) -> bool {
        let found = self.client["capabilities"].pointer(capability);
        found.is_some_and(|value| *value == true || value.is_object())
    }

    /// No answer is waited for.
    fn ask(&mut self, method: &str, params: Value) {
        self.requests += 1;
        self.outbox.push(Request::new(self.requests.into(), method.into(), params).into());
    }

    fn tell(&mut self, method: &str, params: Value) {
        self.outbox.push(Notification::new(method.into(), params).into());
    }

    /// A fault of ours costs one answer, and not the editor's whole session.
    fn guarded<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> Result<T, Refusal> {
        catch_unwind(AssertUnwindSafe(|| work(self)))
            .map_err(|_| Refusal(ErrorCode::InternalError, "lcd-ui failed: see its log".into()))
    }

    /// Compiles what has changed, and sends the diagnostics that differ.
    fn refresh(&mut self) {
        if !self.project.refresh() {
            return;
        }
        for params in self.published.update(&self.project) {
            self.tell("textDocument/publishDiagnostics", params);
        }
        // A client asks again by itself only for the file that was edited.
        if self.project.has_several_files() && self.supports("/workspace/inlayHint/refreshSupport")
        {
            self.ask("workspace/inlayHint/refresh", Value::Null);
        }
    }

    fn take_note(&mut self, method: &str, params: &Value) {
        let document = &params["textDocument"];
        let changes = params["contentChanges"].as_array();
        let text = changes.and_then(|changes| changes.last()).unwrap_or(document)["text"].as_str();
        match (method, document["uri"].as_str(), text) {
            ("textDocument/didOpen" | "textDocument/didChange", Some(uri), Some(text)) => {
                self.project.buffers.set(uri, document["version"].as_i64(), text);
            }
            ("textDocument/didClose", Some(uri), _) => self.project.buffers.close(uri),
            _ => {}
        }
        if matches!(
            method,
            "textDocument/didOpen" | "textDocument/didSave" | "workspace/didChangeWatchedFiles"
        ) {
            self.project.is_searched = false;
        }
    }

    fn answer(&mut self, method: &str, params: &Value) -> Result<Value, Refusal> {
        self.refresh();
        let uri = params["textDocument"]["uri"].as_str().unwrap_or_default();
        let position = protocol::position_of(&params["position"]);
        let views = self.project.views(uri, position);
        let answer = match method.strip_prefix("textDocument/").unwrap_or_default() {
            "completion" => answers::completion(&views),
            "definition" => answers::definition(&self.project, &views),
            "references" => {
                let with_declaration = params["context"]["includeDeclaration"] == true;
                rename::references(&self.project, &views, with_declaration)
            }
            "documentSymbol" => {
                let nests = "/textDocument/documentSymbol/hierarchicalDocumentSymbolSupport";
                answers::symbols(&views, uri, self.supports(nests))
            }
            "formatting" => answers::formatting(&self.project, uri),
            "hover" => {
                hover::hover(&views, self.client["initializationOptions"]["pictures"] == true)
            }
            "inlayHint" => answers::hints(&views, &params["range"]),
            "prepareRename" => rename::prepare(&views),
            "rename" => {
                let name = params["newName"].as_str().unwrap_or_default();
                let renaming = rename::rename(&self.project, &views, name)?;
                let confirms = self.supports("/workspace/workspaceEdit/documentChanges")
                    && self.supports("/workspace/workspaceEdit/changeAnnotationSupport");
                let edit = renaming.edit(&self.project, confirms);
                if let Some(message) = renaming.warning() {
                    self.tell("window/showMessage", json!({ "type": 2, "message": message }));
                }
                Some(edit)
            }
            _ => {
                return Err(Refusal(ErrorCode::MethodNotFound, format!("unknown method {method}")));
            }
        };
        Ok(answer.unwrap_or_default())
    }
}
