//! `lcd-ui new`. Building what it writes takes minutes, so `.ci/starter` does that.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::Project;

pub(crate) const GIT: &str = "--git https://example.com/lcd-ui";

/// Every file and folder, with what each file holds.
fn tree(folder: &Path) -> Vec<(PathBuf, Vec<u8>)> {
    let mut all = Vec::new();
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        all.push((path.clone(), fs::read(&path).unwrap_or_default()));
        if path.is_dir() {
            all.extend(tree(&path));
        }
    }
    all.sort();
    all
}

/// The message of a refusal, which must leave everything as it was.
#[track_caller]
pub(crate) fn refusal(place: &Project, arguments: &str) -> String {
    let before = tree(&place.path(""));
    let message = place.error(&format!("new {arguments}"));
    assert_eq!(tree(&place.path("")), before);
    message
}

/// A stand-in for a clone of this repository.
fn make_clone(place: &Project, name: &str) {
    for folder in ["lcd-ui", "lcd-ui-sim"] {
        fs::create_dir_all(place.path(name).join(folder)).unwrap();
        let manifest = format!("package.name = '{folder}'\nlib.path = 'lib.rs'\n");
        place.write(&format!("{name}/{folder}/Cargo.toml"), manifest);
    }
}

/// The folder or URL of each of lcd-ui's crates, as Cargo reads them from a manifest.
fn sources(manifest: PathBuf) -> Vec<String> {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["metadata", "--offline", "--no-deps", "--format-version=1", "--manifest-path"]);
    let output = cargo.arg(manifest).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let metadata: serde_json::Value = serde_json::from_slice(&output.stdout).unwrap();
    let all = metadata["packages"][0]["dependencies"].as_array().unwrap().iter();
    all.filter(|one| ["lcd-ui", "lcd-ui-sim", "uno"].contains(&one["name"].as_str().unwrap()))
        .map(|one| one["path"].as_str().or(one["source"].as_str()).unwrap().into())
        .collect()
}

#[test]
fn each_board_gets_a_screen_and_firmware_with_its_target_and_runner() {
    let place = Project::new("");
    for (board, settings) in [
        ("uno", &["avr-none", "target-cpu=atmega328p", "runner = \"ravedude"][..]),
        ("rp2040", &["thumbv6m-none-eabi", "-Tlink.x", "probe-rs run --chip RP2040"]),
        ("stm32", &["thumbv6m-none-eabi", "-Tlink.x", "probe-rs run --chip STM32F030R8"]),
        ("esp32c3", &["riscv32imc-unknown-none-elf", "-Tlinkall.x", "espflash flash"]),
        ("raspberry-pi", &[]),
    ] {
        let name = format!("my-{board}");
        let said = place.output(&format!("new {name} --board {board} {GIT}"));
        assert!(said.contains(&format!("cd {name}\n")), "{said}");
        let config = fs::read_to_string(place.path(&name).join("firmware/.cargo/config.toml"));
        assert_eq!(config.is_err(), settings.is_empty());
        assert!(settings.iter().all(|setting| config.as_ref().unwrap().contains(setting)));
        for manifest in ["Cargo.toml", "firmware/Cargo.toml"] {
            let mut sources = sources(place.path(&name).join(manifest));
            sources.dedup();
            assert_eq!(sources, ["git+https://example.com/lcd-ui"]);
        }
        assert!(place.output(&format!("render {name}/src/ui.lcd Home")).contains("LED"));
    }
}

#[test]
fn the_uno_stands_alone_and_each_readme_has_the_first_five_minutes() {
    let place = Project::new("");
    let read = |path: String| fs::read_to_string(place.path(&path)).unwrap();
    for (board, words) in [
        ("uno", &["dialout", "10 kΩ potentiometer", "220 Ω"][..]),
        ("rp2040", &["udev", "picotool", "level shifter"]),
        ("stm32", &["udev", "10 kΩ potentiometer", "220 Ω"]),
        ("esp32c3", &["dialout", "overwrite the `nvs` partition", "level shifter"]),
        ("raspberry-pi", &["usermod -aG i2c,gpio", "level shifter"]),
    ] {
        place.output(&format!("new my-{board} --board {board} {GIT}"));
        let readme = read(format!("my-{board}/README.md"));
        for word in words.iter().chain(&["contrast", "backlight", "(wiring.svg)"]) {
            assert!(readme.contains(word), "{board}: {word}");
        }
    }
    assert_eq!(sources(place.path("my-uno/firmware/Cargo.toml")).len(), 1);
    assert!(read("my-uno/firmware/rust-toolchain.toml".into()).contains("\"nightly-20"));
    let manifest = read("my-uno/firmware/Cargo.toml".into());
    assert!(manifest.contains("test = false") && manifest.contains("[profile.dev]"));
}

#[test]
#[cfg(unix)]
fn cargo_finds_a_clone_however_its_path_is_given() {
    let place = Project::new("");
    let odd = "deep/a\"b\\c\t{{name}}é";
    make_clone(&place, odd);
    make_clone(&place, "deep/clone");
    fs::create_dir_all(place.path("deep/er/empty")).unwrap();
    std::os::unix::fs::symlink("deep/er", place.path("link")).unwrap();
    std::os::unix::fs::symlink("deep/er/empty", place.path("linked")).unwrap();
    let absolute = place.path("deep/clone");
    for (name, path) in [
        ("plain", "./deep/clone/"),
        ("absolute", absolute.to_str().unwrap()),
        ("odd", odd),
        ("through", "link/../clone"),
        ("linked", "deep/clone"),
    ] {
        place.output(&format!("new {name} --board uno --path {path}"));
        let real = |path: PathBuf| path.canonicalize().unwrap();
        let found = ["Cargo.toml", "firmware/Cargo.toml"]
            .into_iter()
            .flat_map(|manifest| sources(real(place.path(name)).join(manifest)));
        let wanted = ["lcd-ui", "lcd-ui-sim", "lcd-ui"];
        assert_eq!(
            Vec::from_iter(found.map(|path| real(path.into()))),
            wanted.map(|folder| real(place.path(path).join(folder)))
        );
    }
    // The project and the clone can move together.
    let manifest = fs::read_to_string(place.path("plain/Cargo.toml")).unwrap();
    assert!(manifest.contains("path = \"../deep/clone/lcd-ui\""), "{manifest}");
}

#[test]
fn only_an_empty_folder_is_written_to() {
    let place = Project::new("");
    fs::create_dir(place.path("kettle")).unwrap();
    place.write("kettle/.hidden", "mine");
    place.write("notes", "mine");
    let arguments = |name| format!("{name} --board uno {GIT}");
    assert!(refusal(&place, &arguments("kettle")).contains("kettle: this folder is not empty"));
    assert!(refusal(&place, &arguments("notes")).contains("notes: this exists, and is not a"));

    fs::remove_file(place.path("kettle/.hidden")).unwrap();
    place.output(&format!("new {}", arguments("kettle")));
    assert!(refusal(&place, &arguments("kettle")).contains("not empty"));
}

#[test]
fn a_name_that_no_crate_can_have_is_refused() {
    let place = Project::new("");
    for (names, cure) in [
        (&["", ".", "..", "2nd", "_", "a.b", "café", "a\"b"][..], "start with a letter"),
        (&["a/b", "../up", "a\\b"], "give only a name"),
        (&["fn", "self", "yield", "std", "test", "proc-macro"], "Rust keeps this word"),
        (&["lcd-ui", "lcd_ui_sim", "uno"], "lcd-ui's own crates"),
        (&[&"a".repeat(65)], "64 characters"),
    ] {
        for name in names {
            let message = refusal(&place, &format!("{name} --board stm32 {GIT}"));
            assert!(message.contains(cure), "{message}");
        }
    }
    for name in ["a", "Oven_2-b", &"a".repeat(64)] {
        place.output(&format!("new {name} --board stm32 {GIT}"));
        assert_eq!(sources(place.path(name).join("firmware/Cargo.toml")).len(), 1);
    }
}

#[test]
fn it_needs_a_board_and_one_good_source() {
    let place = Project::new("");
    make_clone(&place, "clone");
    fs::remove_dir_all(place.path("clone/lcd-ui-sim")).unwrap();
    for (arguments, hint) in [
        ("--board uno", "--git <URL>|--path <FOLDER>"),
        ("--path clone", "--board"),
        ("--board mega --path clone", "uno, rp2040, stm32, esp32c3, raspberry-pi"),
        ("--board uno --path clone --git https://example.com", "cannot be used with"),
        ("--board uno --git git@example.com:lcd-ui", "ssh://"),
        ("--board uno --git clone", "--path"),
        ("--board uno --path nowhere", "nowhere: there is no lcd-ui/Cargo.toml"),
        ("--board uno --path clone/lcd-ui", "the top folder"),
        ("--board uno --path clone", "there is no lcd-ui-sim/Cargo.toml"),
    ] {
        let message = refusal(&place, &format!("kettle {arguments}"));
        assert!(message.contains(hint), "{message}");
    }
}
