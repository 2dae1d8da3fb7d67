//! The lines of a menu that say how it behaves, and which screens it asks for.

use std::collections::HashSet;

use lcd_ui_core::format::menu::{ALARM, Options, PLAIN, feature};

use crate::base::diagnostic::{Fault, Outcome, fail};
use crate::model::arguments::Arguments;
use crate::model::{Names, Resolver, Type};
use crate::syntax::{Entry, Menu, Name, Value};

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
const ONE_HOME: &str =
    "remove this line, and show whichever screen you like when `menu.screen()` asks for the home";

/// The word that an example starts with.
pub(super) fn keyword(example: &str) -> &str {
    example.split([' ', ';']).next().unwrap_or_default()
}

/// The example of the option that a word starts, if it starts one.
pub(super) fn example_of(word: &str) -> Option<&'static str> {
    OPTIONS.into_iter().find(|example| keyword(example) == word)
}

#[derive(Default)]
pub(crate) struct Setup {
    pub(crate) options: Options,
    pub(super) title: Option<Name>,
    /// Each screen by its number less one, and how long it stays as a message.
    pub(crate) screens: Vec<(String, u16)>,
    pub(super) alarms: Vec<(Name, u8)>,
}

impl Setup {
    /// The number of a screen.
    pub(super) fn screen(&mut self, value: &Value, resolver: &mut Resolver) -> Outcome<u8> {
        let name = value.name("screen")?;
        resolver.find_screen(&name)?;
        Names::default().claim_in_rust(&name, "screen").map_err(|_| Fault::REPORTED)?;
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

    fn option(&mut self, entry: &Entry, example: &str, resolver: &mut Resolver) -> Outcome<()> {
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
            ("title", Some(_)) if resolver.display.geometry().rows() == 1 => {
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
            ("home", Some(screen)) => self.options.home = self.screen(screen, resolver)?,
            ("alarm", Some(screen)) => {
                let number = self.screen(screen, resolver)?;
                self.screens[usize::from(number) - 1].1 = ALARM;
                self.alarms.push((screen.name("screen")?, number));
            }
            ("message", Some(screen)) => {
                let number = self.screen(screen, resolver)?;
                self.screens[usize::from(number) - 1].1 =
                    arguments.period("for")?.unwrap_or(MESSAGE_MS);
            }
            ("idle", Some(time)) => self.idle(time, resolver)?,
            ("wrap", _) => self.options.features |= feature::WRAP,
            ("arrows", _) => self.options.features |= feature::ARROWS,
            ("keypad", _) => self.options.features |= feature::KEYPAD,
            _ => self.options.features |= feature::ONE_BUTTON | feature::WRAP,
        }
        Ok(())
    }

    fn idle(&mut self, time: &Value, resolver: &mut Resolver) -> Outcome<()> {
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
        let field = resolver.input(&time.name("setting")?)?;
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

impl Resolver<'_, '_> {
    pub(super) fn options(&mut self, menu: &Menu) -> Setup {
        let (mut setup, mut seen) = (Setup::default(), HashSet::new());
        for entry in &menu.entries {
            let Name { text: word, span } = &entry.call.name;
            let Some(example) = example_of(word) else { continue };
            let is_repeated = !seen.insert(word) && !matches!(word.as_str(), "alarm" | "message");
            let outcome = match is_repeated {
                true if word == "home" => fail(*span, "a menu has one home screen", ONE_HOME),
                true => fail(*span, format!("a menu has one `{word}` line"), "remove this one"),
                false => setup.option(entry, example, self),
            };
            self.report.check(outcome);
        }
        setup
    }
}
