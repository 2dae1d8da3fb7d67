//! The `lcd-ui` command and its flags, as a user's scripts call them.

use std::process::Command;
use std::{env, fs};

use crate::{assert_snapshot, path, scratch};

#[test]
fn the_command_takes_its_flags() {
    let name = format!("lcd-ui{}", env::consts::EXE_SUFFIX);
    let program = env::current_exe()
        .unwrap()
        .ancestors()
        .map(|folder| folder.join(&name))
        .find(|file| file.is_file());
    let program = program.expect("the command is not built: run `cargo test --workspace`");
    let folder = scratch("command");
    for file in ["door.lcd", "de.po", "arrows.png"] {
        fs::copy(path("ui").join(file), folder.join(file)).unwrap();
    }
    fs::write(folder.join("a.ino"), "byte heart[8] = {0, 10, 31, 31, 14, 4, 0, 0};").unwrap();
    let output = |line: &str| {
        Command::new(&program).args(line.split(' ')).current_dir(&folder).output().unwrap()
    };
    let run = |line: &str| {
        let output = output(line);
        assert!(output.status.success(), "{line}: {}", String::from_utf8_lossy(&output.stderr));
        String::from_utf8(output.stdout).unwrap()
    };
    let shown = [
        "render door.lcd Prompt",
        "render door.lcd Prompt door=Closed n=7 --language Deutsch --time 500",
        "render door.lcd Porch --keys next,previous,select,increase,decrease,back,1 --png a.png --tint gray",
        "glyph a.ino",
        "glyph arrows.png",
    ];
    assert_snapshot("command", &shown.map(|line| format!("$ {line}\n{}\n", run(line))).concat());
    assert!(run("check door.lcd").contains("Prompt"));
    assert!(run("plan door.lcd Prompt --from Sum n=7").contains("data 0x37"));
    assert!(run("preview --tint blue --help").contains("--tint"));
    assert!(run("--version").starts_with("lcd-ui "));
    for _ in 0..2 {
        run("extract door.lcd -o door.pot");
        run("gallery door.lcd --output door.html --tint yellow-green");
    }
    assert!(fs::read_to_string(folder.join("door.pot")).unwrap().contains("msgid \"Closed\""));
    assert!(fs::read_to_string(folder.join("door.html")).unwrap().contains("Porch"));
    assert!(fs::read(folder.join("a.png")).unwrap().starts_with(b"\x89PNG"));
    assert_eq!(output("render door.lcd Nothing").status.code(), Some(1));
}
