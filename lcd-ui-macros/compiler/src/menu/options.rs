//! The lines of a menu that say how it behaves, and which screens it asks for.

use lcd_ui_core::format::menu::{ALARM, Options, PLAIN, feature};

use super::items::find;
use crate::arguments::Arguments;
use crate::block::{Block, Names};
use crate::diagnostic::{Outcome, Report, fail};
use crate::fields::Field;
use crate::syntax::{Entry, Menu, Name, Source, Value};
use crate::types::Type;

/// Each option, by an example.
pub(super) const OPTIONS: [&str; 9] = [
    "title \"Settings\";",
    "wrap;",
    "arrows;",
    "one_button;",
    "keypad;",
    "home Status;",
    "idle 30 s;",
    "alarm Overheat;",
    "message Saved, for: 2 s;",
];
const MESSAGE_MS: u16 = 2000;

/// The word that an example starts with.
pub(super) fn keyword(example: &str) -> &str {
    example.split([' ', ';']).next().unwrap_or_default()
}

/// The example of the option that a word starts, if it starts one.
pub(super) fn example_of(word: &str) -> Option<&'static str> {
    OPTIONS.into_iter().find(|example| keyword(example) == word)
}

#[derive(Default)]
pub(super) struct Setup {
    pub(super) options: Options,
    pub(super) title: Option<Name>,
    /// Each screen by its number less one, and how long it stays as a message.
    pub(super) screens: Vec<(String, u16)>,
    pub(super) alarms: Vec<(Name, u8)>,
    declared: Vec<String>,
}

impl Setup {
    /// The number of a screen.
    pub(super) fn screen(&mut self, value: &Value, block: &Block) -> Outcome<u8> {
        let name = value.name("screen")?;
        if !self.declared.contains(&name.text) {
            return Err(block.unknown(name.span, "screen", &name.text, &self.declared));
        }
        Names::default()
            .claim_in_rust(&name, "screen")
            .map_err(|_| crate::diagnostic::Fault::REPORTED)?;
        let index = self
            .screens
            .iter()
            .position(|(known, _)| *known == name.text)
            .unwrap_or(self.screens.len());
        let number = u8::try_from(index + 1)
            .map_err(|_| super::too_many(name.span, u8::MAX.into(), "screens"))?;
        if index == self.screens.len() {
            self.screens.push((name.text, PLAIN));
        }
        self.options.features |= feature::SCREENS;
        Ok(number)
    }

    fn option(
        &mut self,
        entry: &Entry,
        example: &str,
        fields: &[Field],
        block: &Block,
    ) -> Outcome<()> {
        let Name { text: word, span } = &entry.call.name;
        let arguments = Arguments::new(
            &entry.call,
            if word == "message" { &["for"] } else { &[] },
            0,
            example,
        )?;
        let subjects = usize::from(example.contains(' '));
        if entry.subjects.len() != subjects
            || entry.kind.is_some()
            || entry.default.is_some()
            || entry.children.is_some()
        {
            return fail(
                *span,
                format!("this `{word}` is not well formed"),
                format!("write it like `{example}`"),
            );
        }
        match (word.as_str(), entry.subjects.first()) {
            ("title", Some(_)) if block.geometry().rows() == 1 => {
                return fail(
                    *span,
                    "a display of one row has no room for a title",
                    "remove this line",
                );
            }
            ("title", Some(text)) => {
                self.title = Some(text.text()?);
                self.options.features |= feature::TITLES;
            }
            ("home", Some(screen)) => self.options.home = self.screen(screen, block)?,
            ("alarm", Some(screen)) => {
                let number = self.screen(screen, block)?;
                self.screens[usize::from(number) - 1].1 = ALARM;
                self.alarms.push((screen.name("screen")?, number));
            }
            ("message", Some(screen)) => {
                let number = self.screen(screen, block)?;
                self.screens[usize::from(number) - 1].1 =
                    arguments.period("for")?.unwrap_or(MESSAGE_MS);
            }
            ("idle", Some(time)) => self.idle(time, fields)?,
            ("wrap", _) => self.options.features |= feature::WRAP,
            ("arrows", _) => self.options.features |= feature::ARROWS,
            ("keypad", _) => self.options.features |= feature::KEYPAD,
            _ => self.options.features |= feature::ONE_BUTTON | feature::WRAP,
        }
        Ok(())
    }

    fn idle(&mut self, time: &Value, fields: &[Field]) -> Outcome<()> {
        self.options.features |= feature::IDLE;
        if time.word().is_none() {
            self.options.idle_ms = match time.microseconds()? / 1000 {
                ms @ 1..=86_400_000 => ms as u32,
                _ => {
                    return fail(
                        time.span,
                        "this idle time is out of range",
                        "give from 1 ms to a day",
                    );
                }
            };
            return Ok(());
        }
        let field = &fields[find(fields, &time.name("setting")?)?];
        match field.kind {
            Type::Integer(integer) if !integer.signed && integer.bytes <= 2 => {
                self.options.idle_value = Some((field.offset as u16, integer.bytes as u8));
                Ok(())
            }
            _ => {
                Err(field.mismatch(time.span, "cannot count seconds", "make it a `u8` or a `u16`"))
            }
        }
    }
}

pub(super) fn read(
    menu: &Menu,
    source: &Source,
    fields: &[Field],
    block: &Block,
    report: &mut Report,
) -> Setup {
    let mut setup = Setup {
        declared: source.screens.iter().map(|screen| screen.name.text.clone()).collect(),
        ..Setup::default()
    };
    let mut seen = std::collections::HashSet::new();
    for entry in &menu.entries {
        let Name { text: word, span } = &entry.call.name;
        let Some(example) = example_of(word) else {
            continue;
        };
        let is_repeated = !seen.insert(word) && !matches!(word.as_str(), "alarm" | "message");
        report.check(match is_repeated {
            true if word == "home" => fail(*span, "a menu has one home screen", "remove this line, and show whichever screen you like when `menu.screen()` asks for the home"),
            true => fail(*span, format!("a menu has one `{word}` line"), "remove this one"),
            false => setup.option(entry, example, fields, block),
        });
    }
    setup
}
