//! Which pin each part is on. The firmware, the diagram and the README are all made from this.

use lcd_ui_core::format::menu::feature;

use super::board::{Display, Kit, Pin};
use super::{Design, Problem};

/// What moves about the menu.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Controls {
    OneButton,
    ThreeButtons,
    Encoder,
}

/// A button, or a contact of an encoder.
pub(super) struct Contact {
    /// As the diagram has it.
    pub(super) title: String,
    /// As the firmware has it.
    pub(super) variable: String,
    pub(super) pin: Pin,
}

pub(super) struct Wiring {
    pub(super) controls: Controls,
    /// Those of the controls, and then one for each of the menu's named keys.
    pub(super) contacts: Vec<Contact>,
    pub(super) named_keys: usize,
    /// The display is a 40x4, which has two E lines.
    pub(super) is_dual: bool,
}

impl Wiring {
    pub(super) fn new(kit: &Kit, design: Option<&Design>) -> Result<Self, Problem> {
        let menu = design.and_then(Design::menu);
        let (controls, own): (_, &[_]) = match () {
            () if menu.is_some_and(|menu| menu.options.features.has(feature::ONE_BUTTON)) => {
                (Controls::OneButton, &[("Button", "button")])
            }
            () if kit.has_encoder => (
                Controls::Encoder,
                &[("Encoder A", "a"), ("Encoder B", "b"), ("Encoder button", "select")],
            ),
            () => (Controls::ThreeButtons, &[("Up", "up"), ("Down", "down"), ("Select", "select")]),
        };
        let named = menu.map_or(Vec::new(), super::rust::named_keys);
        let spare = kit.keys.len() - own.len();
        if named.len() > spare {
            return Err(Problem::new(
                format!(
                    "the menu has {} named keys, and {} has pins for {spare}",
                    named.len(),
                    kit.title
                ),
                "declare fewer, or choose another board",
            ));
        }
        let own = own.iter().map(|&(title, variable)| (title.into(), variable.into()));
        let more = named.iter().map(|key| (key.clone(), super::rust::snake_case(key) + "_key"));
        let contacts = own.chain(more).zip(kit.keys);
        Ok(Self {
            controls,
            contacts: contacts
                .map(|((title, variable), &pin)| Contact { title, variable, pin })
                .collect(),
            named_keys: named.len(),
            is_dual: design.is_some_and(|one| one.program.module.geometry().controllers() == 2),
        })
    }

    /// The display's signals on GPIO, each with its pin's number on the module.
    pub(super) fn signals(&self, pins: [Pin; 6], second_enable: Pin) -> Vec<(String, Pin)> {
        let names = [(4, "RS"), (6, "E"), (11, "D4"), (12, "D5"), (13, "D6"), (14, "D7")];
        let names = names.map(|(number, name)| self.terminal(number, name));
        let second = self.is_dual.then(|| ("E2".into(), second_enable));
        names.into_iter().zip(pins).chain(second).collect()
    }

    /// A pin of the module. A 40x4 numbers its pins in another order, so only their names are given.
    pub(super) fn terminal(&self, number: u8, name: &str) -> String {
        if self.is_dual { name.into() } else { format!("{name} (pin {number})") }
    }

    /// The README's table of the wires, and what the keys do.
    pub(super) fn describe(&self, kit: &Kit) -> String {
        let [five, three, ground] = kit.supplies;
        let mut rows: Vec<(String, String)> = Vec::new();
        let mut row = |part: &str, to: &str| rows.push((part.into(), to.into()));
        let notes = match kit.display {
            Display::Gpio(pins, second_enable) => {
                let named = |number, name| format!("Display {}", self.terminal(number, name));
                row(&named(1, "VSS"), ground);
                row(&named(2, "VDD"), five);
                let ends =
                    format!("The middle pin of a 10 kΩ potentiometer, from {five} to {ground}");
                row(&(named(3, "V0") + ", the contrast"), &ends);
                row(&named(5, "R/W"), ground);
                for (name, (label, _)) in self.signals(pins, second_enable) {
                    row(&format!("Display {name}"), label);
                }
                row(&(named(15, "A") + ", the backlight"), &format!("{five}, through 220 Ω"));
                row(&named(16, "K"), ground);
                "Leave D0 to D3 open."
            }
            Display::Backpack([(sda, _), (scl, _)]) => {
                row("Backpack GND, and the level shifter's GND", ground);
                row("Backpack VCC, and the level shifter's HV", five);
                row("The level shifter's LV", three);
                row("Backpack SDA", &format!("{sda}, through the level shifter"));
                row("Backpack SCL", &format!("{scl}, through the level shifter"));
                "The backpack is the small PCF8574 board behind the display. It pulls SDA and SCL up to \
                 5 V, which can\ndamage this board, so do not leave the level shifter out. The backpack's \
                 potentiometer sets the contrast,\nand its jumper switches the backlight on. The firmware \
                 finds the backpack's address."
            }
        };
        for contact in &self.contacts {
            row(&contact.title, &format!("{}, and its other side to {ground}", contact.pin.0));
        }
        match kit.has_own_led {
            true => row("LED", &format!("The board's own, on {}", kit.led.0)),
            false => {
                row("LED", &format!("{}, through 330 Ω, and its short leg to {ground}", kit.led.0))
            }
        }
        let dual = match kit.display {
            Display::Backpack(_) if self.is_dual => {
                " Wire the backpack's R/W pin to the display's E2, and the display's R/W to ground."
            }
            _ => "",
        };
        let keys = match self.controls {
            Controls::OneButton => {
                "A click of the button goes to the next item, and holding it selects."
            }
            Controls::ThreeButtons => "Up and Down move. Select opens, and holding it goes back.",
            Controls::Encoder => {
                "Turn the encoder to move. Its button opens, and holding that goes back."
            }
        };
        let rows = String::from_iter(rows.iter().map(|(part, to)| format!("| {part} | {to} |\n")));
        format!("| Part | Wire it to |\n|---|---|\n{rows}\n{notes}{dual}\n\n{keys}")
    }
}
