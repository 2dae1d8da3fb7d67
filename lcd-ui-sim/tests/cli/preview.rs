//! The preview in a real pseudo-terminal.

use std::io::{Read, Write};
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

use portable_pty::{Child, CommandBuilder, MasterPty, PtySize, native_pty_system};

use crate::{Project, SOURCE};

/// Only a preview that has hung takes this long.
const PATIENCE: Duration = Duration::from_secs(30);

struct Terminal {
    master: Box<dyn MasterPty + Send>,
    child: Box<dyn Child + Send + Sync>,
    keys: Box<dyn Write + Send>,
    output: Receiver<Vec<u8>>,
    screen: vt100::Parser,
    modes: String,
}

impl Terminal {
    fn open(project: &Project, cols: u16, rows: u16) -> Self {
        let pty =
            native_pty_system().openpty(PtySize { rows, cols, ..PtySize::default() }).unwrap();
        let modes = format!("{:?}", pty.master.get_termios());
        let mut command = CommandBuilder::new(env!("CARGO_BIN_EXE_lcd-ui"));
        command.args(["preview".into(), project.path("ui.lcd")]);
        let child = pty.slave.spawn_command(command).unwrap();
        let (mut reader, (sender, output)) = (pty.master.try_clone_reader().unwrap(), channel());
        std::thread::spawn(move || {
            let mut bytes = [0; 4096];
            while let Ok(count @ 1..) = reader.read(&mut bytes)
                && sender.send(bytes[..count].to_vec()).is_ok()
            {}
        });
        Self {
            keys: pty.master.take_writer().unwrap(),
            master: pty.master,
            child,
            output,
            screen: vt100::Parser::new(rows.try_into().unwrap(), cols.try_into().unwrap(), 0),
            modes,
        }
    }

    #[track_caller]
    fn wait_until(&mut self, what: &str, holds: impl Fn(&vt100::Screen) -> bool) {
        let start = std::time::Instant::now();
        while !holds(self.screen.screen()) {
            let bytes =
                self.output.recv_timeout(PATIENCE).ok().filter(|_| start.elapsed() < PATIENCE);
            self.screen
                .process(&bytes.unwrap_or_else(|| {
                    panic!("no {what} in\n{}", self.screen.screen().contents())
                }));
        }
    }

    #[track_caller]
    fn press(&mut self, keys: &str, expected: &str) {
        self.keys.write_all(keys.as_bytes()).unwrap();
        self.wait_until(expected, |screen| screen.contents().contains(expected));
    }

    #[track_caller]
    fn assert_restored(mut self) {
        self.wait_until("normal screen", |screen| {
            !screen.alternate_screen() && !screen.hide_cursor()
        });
        assert!(self.child.wait().unwrap().success());
        assert_eq!(format!("{:?}", self.master.get_termios()), self.modes);
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        let _ = self.child.kill();
    }
}

#[test]
fn keys_switch_screens_change_values_and_drive_menus() {
    let project = Project::new(SOURCE);
    let mut terminal = Terminal::open(&project, 60, 16);
    terminal.press("", "|Count     7 ①");
    terminal.press("\x1b[C", "|Count     8 ①");
    terminal.press("", "slots: 1 of 8   last update: 2 instructions");
    terminal.press("\r99999\r", "count: give a number from 0 to 65535");
    terminal.press("\x7f\r\x1b[B\rqueen\r", "|queen       |");
    terminal.press("", "|Count  9999 ①");
    terminal.press("\t", "Too hot: 90°C");
    terminal.press("\t\r+", ">Day            [22]");
    terminal.press("\r", "event: day");
    terminal.press("f+", " Log             3→");
    terminal.keys.write_all(b"q").unwrap();
    terminal.assert_restored();
}

#[test]
fn a_save_redraws_and_an_error_keeps_the_last_good_screen() {
    let project = Project::new(SOURCE);
    let mut terminal = Terminal::open(&project, 60, 16);
    terminal.press("+", "|Count     8");
    project.write("ui.lcd", SOURCE.replace("Count", "Total"));
    terminal.press("", "|Total     8");
    project.write("ui.lcd", SOURCE.replace("Count", "A very long count"));
    terminal.press("", "this row is 5 cells too wide");
    terminal.press("", "|Total     8");
    std::fs::remove_file(project.path("ui.lcd")).unwrap();
    terminal.press("", "no such file");
    project.write("ui.lcd", SOURCE.replace("Count", "Again"));
    terminal.wait_until("clean screen", |screen| {
        screen.contents().contains("|Again     8") && !screen.contents().contains("error")
    });
    terminal.keys.write_all(b"\x03").unwrap();
    terminal.assert_restored();
}

#[test]
fn a_large_terminal_has_real_dots_and_a_signal_restores_it() {
    let project = Project::new(SOURCE);
    // The top of the "C" in blocks, and the foot of the bell in braille.
    for (cols, rows, dots, signal) in [(130, 40, "▄▀▀▀▄", "-TERM"), (80, 24, "⠼⠿⠄", "-HUP")]
    {
        let mut terminal = Terminal::open(&project, cols, rows);
        terminal.press("", dots);
        let id = terminal.child.process_id().unwrap().to_string();
        assert!(
            std::process::Command::new("sh")
                .args(["-c", &format!("kill {signal} {id}")])
                .status()
                .unwrap()
                .success()
        );
        terminal.assert_restored();
    }
}

#[test]
fn typing_a_value_keeps_what_the_menus_keys_changed() {
    let project = Project::new(
        "display 20x4; menu M { number a \"One\": u8 = 1, range: 0..=99; number b \"Two\": i8 = -2, range: -9..=9; }",
    );
    let mut terminal = Terminal::open(&project, 60, 16);
    terminal.press("", ">One");
    terminal.press("\r++\r", "event: a");
    terminal.press("f", "a: u8 = 3");
    terminal.press("\x1b[B\r7\r", "| Two              7 |");
    terminal.press("", "|>One              3 |");
    terminal.press("\x1b[A+", "|>One              4 |");
}

#[test]
fn a_save_of_an_included_file_redraws() {
    let project = Project::new("display 20x4; include \"a.lcd\"; screen Home { row NAME; }");
    project.write("a.lcd", "const NAME: str = \"First\";");
    let mut terminal = Terminal::open(&project, 60, 16);
    terminal.press("", "|First");
    project.write("a.lcd", "include \"b.lcd\";");
    terminal.press("", "no such file");
    project.write("b.lcd", "const NAME: str = \"Later\";");
    terminal.press("", "|Later");
}

#[test]
fn function_keys_are_a_menus_own_keys() {
    let project = Project::new(crate::RADIO);
    let mut terminal = Terminal::open(&project, 45, 16);
    terminal.press("", "|Listening");
    terminal.press("\t\t", "F1 fine  F2 next");
    // F1 twice, and then once with Shift.
    terminal.press("\x1bOP\x1bOP\x1b[1;2P\r", "|>Volume       6");
}
