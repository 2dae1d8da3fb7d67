//! The `lcd-ui` command's later words and flags, as a user's scripts call them.

use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};
use std::{env, fs};

use crate::{assert_snapshot, path};

#[test]
fn the_command_takes_its_flags() {
    let name = format!("lcd-ui{}", env::consts::EXE_SUFFIX);
    let program = env::current_exe().unwrap().ancestors().map(|folder| folder.join(&name)).find(|file| file.is_file());
    let program = program.expect("the command is not built: run `cargo test --workspace`");
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("released-2");
    let _ = fs::remove_dir_all(&folder);
    fs::create_dir_all(folder.join("parts")).unwrap();
    for file in ["kiln.lcd", "brewery.lcd", "parts/art.lcd", "de.po", "arrows.png"] {
        fs::copy(path("ui").join(file), folder.join(file)).unwrap();
    }
    fs::write(folder.join("loose.lcd"), "display 16x2;screen   A{row \"a\"  ;}").unwrap();
    let output = |line: &str, input: &str| {
        let mut command = Command::new(&program);
        command.args(line.split(' ')).current_dir(&folder);
        let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
        child.wait_with_output().unwrap()
    };
    let run = |line: &str, input: &str| {
        let output = output(line, input);
        assert!(output.status.success(), "{line}: {}", String::from_utf8_lossy(&output.stderr));
        String::from_utf8(output.stdout).unwrap()
    };
    let shown = [
        ("render kiln.lcd Second", ""),
        ("render kiln.lcd Second --features cards,wifi --cfg board=uno --language Deutsch", ""),
        ("render brewery.lcd Brewery --keys next,select,increase,select", ""),
        ("glyph", "byte home[8] = {B00100, 012, 0x11, 17, 31};"),
    ];
    assert_snapshot("command", &shown.map(|(line, input)| format!("$ {line}\n{}\n", run(line, input))).concat());

    assert_eq!(output("fmt --check loose.lcd", "").status.code(), Some(1));
    run("fmt loose.lcd", "");
    run("fmt --check loose.lcd", "");

    let messages = [r#""id":1,"method":"initialize","params":{"capabilities":{}}"#, r#""method":"initialized","params":{}"#, r#""id":2,"method":"shutdown""#, r#""method":"exit""#];
    let framed = messages.map(|message| format!(r#"{{"jsonrpc":"2.0",{message}}}"#)).map(|json| format!("Content-Length: {}\r\n\r\n{json}", json.len()));
    assert!(run("lsp", &framed.concat()).contains("\"capabilities\""));

    for board in ["uno", "rp2040", "stm32", "esp32c3", "raspberry-pi"] {
        run(&format!("new on-{board} --board {board} --git https://example.com/lcd-ui"), "");
        assert!(folder.join(format!("on-{board}/Cargo.toml")).is_file());
    }
}
