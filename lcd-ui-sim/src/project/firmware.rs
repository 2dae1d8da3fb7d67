//! Fits a board's firmware to a design.
//!
//! The starter's files are real code for the starter's own design, so this edits them. Each edit
//! names text that must be there, which the tests check for every board.

use super::Design;
use super::board::{Board, Display, Kit};
use super::memory::Room;
use super::rust::array;
use super::wiring::{Controls, Wiring};

pub(super) fn files(
    kit: &Kit,
    wiring: &Wiring,
    design: Option<(&Design, &Room)>,
) -> Vec<(String, String)> {
    let file = |&(path, text): &(&str, &str)| {
        let mut code = Code(text.into());
        match (path, design) {
            ("src/main.rs", _) => {
                code.wire_keys(kit, wiring);
                code.wire_second_enable(kit, wiring);
                design.into_iter().for_each(|(design, _)| code.run(kit, design, wiring));
            }
            ("src/settings.rs", Some((design, room))) => code.keep(kit, &design.menu()?.name, room),
            ("memory.x", Some((_, room))) => code.set_aside(kit, room),
            _ => {}
        }
        Some((format!("firmware/{path}"), code.0))
    };
    kit.files.iter().filter_map(file).collect()
}

struct Code(String);

impl Code {
    /// Takes the keys' pins from the table that the diagram is drawn from.
    fn wire_keys(&mut self, kit: &Kit, wiring: &Wiring) {
        let list =
            |each: &dyn Fn(usize) -> String, count| Vec::from_iter((0..count).map(each)).join(", ");
        let (contacts, count) = (&wiring.contacts, wiring.contacts.len());
        if kit.board == Board::RaspberryPi {
            let pins = list(&|at| contacts[at].pin.1.into(), count);
            self.set_line("const BUTTONS", &format!("const BUTTONS: [u32; {count}] = [{pins}];"));
        } else {
            let (model, [first, second]) = (
                self.line("let select =").trim().to_owned(),
                if kit.has_encoder { ["let a =", "let b ="] } else { ["let up =", "let down ="] },
            );
            let lines = contacts.iter().map(|contact| {
                model.replace(kit.keys[2].1, contact.pin.1).replace("select", &contact.variable)
            });
            self.set_line(first, "");
            self.set_line(second, "");
            self.set_line("let select =", &Vec::from_iter(lines).join("\n"));
            if kit.has_encoder {
                let pins = contacts.iter().map(|contact| contact.variable.clone());
                self.set_line("let pins =", &array(4, "let pins", &Vec::from_iter(pins)));
                self.replace("'static>; 3]", &format!("'static>; {count}]"));
            } else {
                let levels = contacts.iter().map(|one| format!("{}.is_low()", one.variable));
                self.set_line("let are_down =", &array(8, "let are_down", &Vec::from_iter(levels)));
            }
        }
        if kit.has_encoder && wiring.controls == Controls::OneButton {
            self.replace("input::Encoder", "input::Buttons");
            self.set_line("let mut encoder", "let mut buttons = Buttons::new();");
            self.set_line("encoder.update", "let key = buttons.update(are_down, now_ms);");
        }
        if wiring.named_keys > 0 {
            let own = count - wiring.named_keys;
            let levels = format!("([{}], ", list(&|at| format!("are_down[{at}]"), own));
            let line = self.line("let key =").trim().replace("(are_down, ", &levels);
            let more =
                format!("let key = key.or_else(|| named.update(&are_down[{own}..], now_ms));");
            self.set_line("let key =", &format!("{line}\n{more}"));
            self.set_line("    loop {", "let mut named = NamedKeys::default();\nloop {");
        }
    }

    fn wire_second_enable(&mut self, kit: &Kit, wiring: &Wiring) {
        match kit.display {
            _ if !wiring.is_dual => {}
            Display::Gpio(_, (_, pin)) => {
                let output = match kit.board {
                    Board::Uno => format!("Pin::<{pin}>::output()"),
                    _ => format!("Output::new(chip.{pin}, Level::Low, Speed::Low)"),
                };
                let bus =
                    "let bus = Gpio::new(rs, enable, data).with_second_enable(second_enable);";
                self.set_line("let bus =", &format!("let second_enable = {output};\n{bus}"));
            }
            Display::Backpack(_) => {
                self.replace("bus::Pcf8574;", "bus::Line::{Backlight, D4, D5, D6, D7, E, E2, Rs};\nuse lcd_ui::bus::{Pcf8574, PinMap};");
                let map = "// E2 takes the place of R/W.\n\
                    let map = const { PinMap::new([Rs, E2, E, Backlight, D4, D5, D6, D7]).unwrap() };";
                let bus = self.line("let bus =").trim().replace(';', ".with_pin_map(map);");
                self.set_line("let bus =", &format!("{map}\n{bus}"));
            }
        }
    }

    /// Has the main loop run the design's first menu, or else its screens.
    fn run(&mut self, kit: &Kit, design: &Design, wiring: &Wiring) {
        self.replace("machine.is_lit()", "false");
        if let Some(menu) = design.menu() {
            let keys = if wiring.named_keys > 0 { "NamedKeys, " } else { "" };
            self.replace("{Machine, Setup}", &format!("{{Machine, {keys}design}}"));
            return self.replace("(Setup,", &format!("(design::{},", menu.name));
        }
        let flush = if kit.board == Board::Rp2040 { "flush_async().await" } else { "flush()" };
        let turn = format!(
            "machine.update(&mut lcd, key, now_ms);\n\
             let outcome = lcd.{flush}.map_err(TurnError::<_, ()>::Display);"
        );
        self.set_line("let outcome =", &turn);
        self.replace(", Ui};", ", TurnError};");
        if kit.board != Board::Uno {
            self.set_line("ui.defer_save", "");
        }
        self.set_line("let mut ui =", "");
        self.set_line("mod settings;", "");
        self.0 = self.0.replace("\n\n\n", "\n\n");
        let title = self.line(" and the settings in").split(" and the settings in").next();
        self.set_line(" and the settings in", &format!("{}.", title.unwrap_or_default()));
        self.replace("{Machine, Setup}", "Machine");
        self.replace("let lcd =", "let mut lcd =");
        self.replace("ui.lcd_mut()", "lcd");
    }

    /// Has the store hold this menu's settings.
    fn keep(&mut self, kit: &Kit, menu: &str, room: &Room) {
        match kit.board {
            Board::RaspberryPi => {
                return self
                    .set_line("const SIZE", &format!("const SIZE: usize = {};", room.bytes));
            }
            Board::Rp2040 | Board::Stm32 => {
                self.set_line("const PAGES", &format!("const PAGES: usize = {};", room.pages));
            }
            Board::Uno | Board::Esp32c3 => {}
        }
        self.replace("app::SetupSettings", &format!("app::design::{menu}Settings"));
    }

    /// Keeps the program out of the settings' flash.
    fn set_aside(&mut self, kit: &Kit, room: &Room) {
        let (old, new) = (if kit.board == Board::Rp2040 { 8 } else { 2 }, room.bytes / 1024);
        self.replace(&format!("- {old}K"), &format!("- {new}K"));
        match new {
            0 => self.set_line("The last", ""),
            _ => self.replace(&format!("last {old}K"), &format!("last {new}K")),
        }
    }

    /// The first line that has this text.
    fn line(&self, text: &str) -> &str {
        let mut lines = self.0.split_inclusive('\n');
        lines
            .find(|line| line.contains(text))
            .unwrap_or_else(|| panic!("the starter has no `{text}`"))
    }

    /// Puts any number of lines in the place of that one, and indents them as it was.
    fn set_line(&mut self, text: &str, lines: &str) {
        let old = self.line(text);
        let indent = &old[..old.len() - old.trim_start().len()];
        let new = String::from_iter(lines.lines().map(|line| format!("{indent}{line}\n")));
        self.0 = self.0.replacen(old, &new, 1);
    }

    fn replace(&mut self, old: &str, new: &str) {
        assert!(self.0.contains(old), "the starter has no `{old}`");
        self.0 = self.0.replacen(old, new, 1);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The names of pins in the firmware, in its order.
    fn pins_in(main: &str) -> Vec<&str> {
        let after = ["Pin::<", "chip.", "LED: u32 = "].map(|start| main.match_indices(start));
        let mut starts =
            Vec::from_iter(after.into_iter().flatten().map(|(at, start)| at + start.len()));
        starts.sort();
        let word = |at: usize| main[at..].split(|c: char| !c.is_alphanumeric() && c != '_').next();
        starts
            .into_iter()
            .filter_map(word)
            .filter(|word| !["I2C0", "FLASH"].contains(word))
            .collect()
    }

    #[test]
    fn each_starter_has_the_pins_of_its_diagram() {
        for board in [Board::Uno, Board::Rp2040, Board::Stm32, Board::Esp32c3, Board::RaspberryPi] {
            let kit = board.kit();
            let (written, main) =
                (files(kit, &Wiring::new(kit, None).unwrap(), None), kit.files[0].1);
            assert_eq!(written[0].1, main);

            let pins = match &kit.display {
                // Linux has the bus's pins, and the keys' are in the line that was just compared.
                _ if board == Board::RaspberryPi => vec![kit.led],
                Display::Gpio(pins, _) => [pins, &kit.keys[..3], &[kit.led]].concat(),
                Display::Backpack(pins) => [pins, &kit.keys[..3], &[kit.led]].concat(),
            };
            assert_eq!(pins_in(main), Vec::from_iter(pins.iter().map(|pin| pin.1)));
        }
    }
}
