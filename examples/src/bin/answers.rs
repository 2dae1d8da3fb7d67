//! Prints the CPU time that the language server takes from a key to each kind of answer.
//!
//! Give it the path of the `lcd-ui` command. It reads the server's time from Linux's /proc.

use std::error::Error;
use std::io::BufReader;
use std::process::{Child, ChildStdout, Command, Stdio};
use std::{env, fs};

use lcd_ui_examples::scaling::write_project;
use lsp_server::{Message, Notification, Request};
use serde_json::{Value, json};

const RUNS: usize = 21;

type Outcome<T> = Result<T, Box<dyn Error>>;

struct Server(Child, BufReader<ChildStdout>);

impl Server {
    fn send(&mut self, message: impl Into<Message>) -> Outcome<()> {
        Ok(message.into().write(self.0.stdin.as_mut().ok_or("it has no input")?)?)
    }

    fn notify(&mut self, method: &str, params: Value) -> Outcome<()> {
        self.send(Notification::new(method.into(), params))
    }

    fn request(&mut self, method: &str, params: &Value) -> Outcome<Value> {
        self.send(Request::new(1.into(), method.into(), params))?;
        loop {
            if let Message::Response(answer) = Message::read(&mut self.1)?.ok_or("it has gone")? {
                return Ok(answer.response_result.map_err(|error| error.message)?);
            }
        }
    }

    /// Over all of its threads.
    fn cpu_ms(&self) -> Outcome<f64> {
        let thread = |entry: fs::DirEntry| -> Outcome<f64> {
            let times = fs::read_to_string(entry.path().join("schedstat"))?;
            Ok(times.split(' ').next().unwrap_or_default().parse::<f64>()? / 1e6)
        };
        fs::read_dir(format!("/proc/{}/task", self.0.id()))?.map(|entry| thread(entry?)).sum()
    }
}

fn main() -> Outcome<()> {
    let command = env::args().nth(1).ok_or("give the path of the lcd-ui command")?;
    let folder = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).with_file_name("target/answers");
    let whole = write_project(&folder, 1)?;
    let screens = whole.lines().take_while(|line| !line.starts_with("menu"));
    let screens = Vec::from_iter(screens.filter(|line| !line.starts_with("languages"))).join("\n");

    let mut child =
        Command::new(command).arg("lsp").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
    let output = BufReader::new(child.stdout.take().ok_or("it has no output")?);
    let mut server = Server(child, output);
    server.request("initialize", &json!({ "capabilities": {} }))?;
    server.notify("initialized", json!({}))?;
    let uri = format!("file://{}", folder.join("ui.lcd").display()).replace('%', "%25");
    server.notify("textDocument/didOpen", json!({ "textDocument": { "uri": uri, "text": "" } }))?;

    println!(
        "| A key, its diagnostics, and then | 50 screens | With 200 menu items, in 4 languages |"
    );
    println!("|---|--:|--:|");
    for method in
        ["definition", "completion", "hover", "inlayHint", "documentSymbol", "formatting", "rename"]
    {
        let [plain, full] =
            [&screens, &whole].map(|text| median_ms(&mut server, &uri, text, method));
        println!("| `{method}` | {:.0} ms | {:.0} ms |", plain?, full?);
    }
    server.request("shutdown", &Value::Null)?;
    server.notify("exit", Value::Null)?;
    server.0.wait()?;
    Ok(())
}

fn median_ms(server: &mut Server, uri: &str, text: &str, method: &str) -> Outcome<f64> {
    let line = text.lines().position(|line| line.starts_with("transition S25")).ok_or("no S25")?;
    let place = |line| json!({ "line": line, "character": "transition S".len() });
    let params = json!({
        "textDocument": { "uri": uri },
        "position": place(line),
        "range": { "start": place(0), "end": place(text.lines().count()) },
        "newName": "Middle",
    });
    let mut times = Vec::new();
    for key in 0..RUNS {
        let (start, changes) = (server.cpu_ms()?, json!([{ "text": format!("{text}// {key}") }]));
        let change = json!({ "textDocument": { "uri": uri }, "contentChanges": changes });
        server.notify("textDocument/didChange", change)?;
        if server.request(&format!("textDocument/{method}"), &params)?.is_null() {
            return Err(format!("{method} has no answer").into());
        }
        times.push(server.cpu_ms()? - start);
    }
    times.sort_by(f64::total_cmp);
    Ok(times[RUNS / 2])
}
