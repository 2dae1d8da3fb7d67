//! The `lcd-ui` command, run as a user runs it.

mod commands;
mod crates;
mod files;
mod fmt;
mod glyph;
mod lsp;
#[path = "../properties/mutate.rs"]
mod mutate;
mod new;
mod new_from;
mod outputs;
#[cfg(unix)]
mod preview;

use std::path::PathBuf;
use std::process::Command;

use tempfile::TempDir;

const SOURCE: &str = r######"display AC_204A;

glyph bell { "..#.." ".###." ".###." ".###." "#####" "....." "..#.." "....." }

screen Home(count: u16 = 7, name: str) {
    row "Count {count:>5} {@bell}";
    row "{name:<12}|";
}

screen Alarm {
    row "{@bell} Too hot: 90°C";
}

transition Home -> Alarm;

menu Setup(faults: u8 = 2) {
    number day "Day": u8 = 21, range: 5..=30;
    list log "Log", count: faults;
}
"######;

/// A menu with keys of its own, and `pages`.
const RADIO: &str = r#"display 16x2;

screen Dial { row "Listening"; }
screen Hot { row "Too hot"; }

menu Radio(hot: bool) {
    key fine, turns;
    key next;
    counts leave;
    home Dial {
        on fine, step: volume;
        on next, open: about;
    }
    alarm Hot, when: hot { on back, ignore; }
    number volume "Volume": u8 = 5, range: 0..=20, speedup: 5 { on next, step: volume, by: -2; }
    pages about "About", every: 5 s {
        page version { row "Version 2"; }
        page tone {
            number bass: u8 = 1, range: 0..=9;
            row "Bass" right edit(bass);
        }
    }
}
"#;

/// A folder with `ui.lcd` in it.
struct Project(TempDir);

#[derive(Debug, PartialEq)]
struct Outcome {
    status: i32,
    out: String,
    err: String,
}

impl Project {
    fn new(source: impl AsRef<[u8]>) -> Self {
        let project = Self(TempDir::new().unwrap());
        project.write("ui.lcd", source);
        project
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        std::fs::write(self.path(name), bytes).unwrap();
    }

    fn run(&self, arguments: &str) -> Outcome {
        let mut command = Command::new(env!("CARGO_BIN_EXE_lcd-ui"));
        let output = command
            .args(arguments.split(' '))
            .current_dir(self.0.path())
            .env_remove("CLICOLOR_FORCE")
            .output()
            .unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Outcome {
            status: output.status.code().unwrap(),
            out: text(output.stdout),
            err: text(output.stderr),
        }
    }

    /// The output of a run that must succeed in silence.
    #[track_caller]
    fn output(&self, arguments: &str) -> String {
        let Outcome { status, out, err } = self.run(arguments);
        assert_eq!((status, err.as_str()), (0, ""));
        out
    }

    /// The message of a run that must fail, with no colour and no output.
    #[track_caller]
    fn error(&self, arguments: &str) -> String {
        let Outcome { status, out, err } = self.run(arguments);
        assert_eq!((status, out.as_str(), err.contains('\x1b')), (1, "", false), "{err}");
        err
    }
}
