//! The lines of a menu that say how it behaves, and which screens it asks for.

use std::collections::HashSet;
use std::ops::RangeInclusive;
use std::rc::Rc;

use lcd_ui_core::format::menu::notes::HOME;
use lcd_ui_core::format::menu::{ALARM, ALARMS, DISMISSED, Options, PLAIN, feature};

use super::bindings::Binding;
use super::counts::{Counts, Whole};
use super::items::Kind;
use super::marks::Marks;
use super::place::Placed;
use super::targets::Target;
use super::too_many;
use crate::base::diagnostic::{Fault, Outcome, fail};
use crate::model::arguments::Arguments;
use crate::model::condition::Condition;
use crate::model::text::Text;
use crate::model::vocabulary::Form;
use crate::model::{Names, Resolver};
use crate::syntax::{Name, OPTIONS, Value};

/// Each option by an example, with how many things follow its word, and its own options.
const FORMS: [(&str, RangeInclusive<usize>, &[&str]); OPTIONS.len()] = [
    ("title \"Settings\";", 1..=1, &[]),
    ("wrap;", 0..=0, &[]),
    ("arrows \"→\" \"←\";", 0..=2, &[]),
    ("one_button;", 0..=0, &[]),
    ("keypad;", 0..=0, &[]),
    ("home Status;", 1..=1, &[]),
    ("idle 30 s;", 1..=1, &[]),
    ("alarm Overheat;", 1..=1, &["when", "rank"]),
    ("message Saved, for: 2 s;", 1..=1, &["for"]),
    ("shortcut volume, key: turn;", 1..=1, &["key"]),
    ("cursor \"→\";", 1..=4, &[]),
    ("scroll \"↑\" \"↓\";", 2..=3, &[]),
    ("brackets \"<\" \">\";", 2..=2, &[]),
    ("margin 1;", 1..=1, &[]),
    ("key mode;", 1..=1, &["turns"]),
    (
        "on mode, open: volume;",
        1..=1,
        &["open", "step", "by", "as", "report", "accept", "home", "ignore"],
    ),
    ("counts leave;", 1..=1, &[]),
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
    FORMS.into_iter().map(|form| form.0).find(|example| keyword(example) == word)
}

pub(in crate::model) fn vocabulary() -> impl Iterator<Item = Form> {
    FORMS.into_iter().map(|(example, _, options)| Form::new(example, options))
}

/// The options of such a line, if it is well formed.
pub(super) fn arguments<'a>(placed: &Placed<'a>) -> Outcome<Arguments<'a>> {
    let (entry, word) = (placed.entry().ok_or(Fault::REPORTED)?, placed.word());
    let (example, count, names) =
        FORMS.into_iter().find(|form| keyword(form.0) == word).ok_or(Fault::REPORTED)?;
    let arguments = Arguments::new(&entry.call, names, 0, example)?;
    if !count.contains(&entry.subjects.len())
        || word == "arrows" && entry.subjects.len() == 1
        || entry.kind.is_some()
        || entry.default.is_some()
        || entry.children.is_some() && !matches!(word, "home" | "alarm")
    {
        let message = format!("this `{word}` is not well formed");
        return fail(placed.span(), message, format!("write it like `{example}`"));
    }
    Ok(arguments)
}

#[derive(Default)]
pub(crate) struct Setup {
    pub(crate) options: Options,
    pub(super) title: Option<Rc<Text>>,
    /// Each screen by its number less one, and how long it stays as a message.
    pub(crate) screens: Vec<(String, u16)>,
    /// From the gravest.
    pub(crate) alarms: Vec<Alarm>,
    pub(crate) marks: Marks,
    pub(super) home_page: Option<Target>,
    pub(crate) bindings: Vec<Binding>,
    /// When an edit counts, unless something nearer says.
    pub(super) counts: Counts,
    pub(crate) wholes: Vec<Whole>,
}

pub(crate) struct Alarm {
    pub(crate) screen: Name,
    pub(crate) number: u8,
    pub(crate) when: Condition,
    rank: usize,
}

impl Setup {
    /// The number of a screen.
    pub(super) fn screen(&mut self, value: &Value, resolver: &mut Resolver) -> Outcome<u8> {
        let name = resolver.bind(value).name("screen")?;
        resolver.find_screen(&name)?;
        Names::default().claim_in_rust(&name, "screen").map_err(|_| Fault::REPORTED)?;
        let index = self
            .screens
            .iter()
            .position(|(known, _)| *known == name.text)
            .unwrap_or(self.screens.len());
        let number =
            u8::try_from(index + 1).map_err(|_| too_many(name.span, u8::MAX.into(), "screens"))?;
        if index == self.screens.len() {
            self.screens.push((name.text, PLAIN));
        }
        Ok(number)
    }

    /// What is drawn with each page, but for any lender.
    pub(super) fn fixtures(&self) -> impl Iterator<Item = Kind> {
        self.marks.fixtures().chain(self.title.as_ref().map(|_| Kind::Title))
    }

    fn option(&mut self, placed: &Placed, resolver: &mut Resolver) -> Outcome<()> {
        let (arguments, entry) = (arguments(placed)?, placed.entry().ok_or(Fault::REPORTED)?);
        let Name { text: word, span } = &entry.call.name;
        match (word.as_str(), entry.subjects.as_slice()) {
            ("title", _) if resolver.display.geometry().rows() == 1 => {
                return fail(
                    *span,
                    "a display of one row has no room for a title",
                    "remove this line",
                );
            }
            ("title", [text]) => {
                self.title = Some(Rc::new(resolver.string(text)?));
                self.options.features |= feature::TITLES;
            }
            ("home", [home]) => {
                self.home(home, resolver)?;
                self.bindings.extend(resolver.bindings(&placed.bindings, HOME));
            }
            ("shortcut", [item]) => self.shortcut(item, arguments.need("key")?, resolver)?,
            ("alarm", [screen]) => {
                let place = DISMISSED | u16::from(self.alarm(screen, &arguments, resolver)?);
                self.bindings.extend(resolver.bindings(&placed.bindings, place));
            }
            ("counts", [when]) => self.counts = resolver.counts(when, false)?,
            ("message", [screen]) => {
                let number = self.screen(screen, resolver)?;
                let time =
                    arguments.get("for").map(|time| resolver.bind(time).period()).transpose()?;
                self.screens[usize::from(number) - 1].1 = time.unwrap_or(MESSAGE_MS);
            }
            ("idle", [time]) => self.idle(time, resolver)?,
            ("wrap", _) => self.options.features |= feature::WRAP,
            ("keypad", _) => self.options.features |= feature::KEYPAD,
            ("one_button", _) => self.options.features |= feature::ONE_BUTTON | feature::WRAP,
            (_, values) => self.marks.read(&entry.call.name, values, resolver)?,
        }
        Ok(())
    }

    /// A screen goes before a page of the same name.
    fn home(&mut self, value: &Value, resolver: &mut Resolver) -> Outcome<()> {
        let is_screen = value.word().is_some_and(|word| resolver.screens.contains_key(word));
        match (!is_screen).then(|| Target::new(value, resolver)) {
            Some(Ok(page)) if matches!(&*page.word, "page" | "pages") => {
                self.home_page = Some(page)
            }
            _ => self.options.home = self.screen(value, resolver)?,
        }
        Ok(())
    }

    /// Gives its screen's number. With a condition or a rank on any of them, alarms wait their turn.
    fn alarm(
        &mut self,
        screen: &Value,
        arguments: &Arguments,
        resolver: &mut Resolver,
    ) -> Outcome<u8> {
        let number = self.screen(screen, resolver)?;
        self.screens[usize::from(number) - 1].1 = ALARM;
        let when = arguments.get("when").map(|when| resolver.whole_condition(when)).transpose()?;
        let rank = arguments
            .get("rank")
            .map(|rank| resolver.bind(rank).count("rank", 1..=255))
            .transpose()?;
        self.options.features |= feature::QUEUE.when(when.is_some() || rank.is_some());
        let (screen, rank) = (resolver.bind(screen).name("screen")?, rank.unwrap_or(usize::MAX));
        if self.options.features.has(feature::QUEUE) && self.alarms.len() >= ALARMS {
            return Err(too_many(screen.span, ALARMS, "alarms that wait their turn"));
        }
        let place = self.alarms.partition_point(|other| other.rank <= rank);
        self.alarms
            .insert(place, Alarm { screen, number, when: when.unwrap_or(Condition::NEVER), rank });
        Ok(number)
    }

    fn idle(&mut self, time: &Value, resolver: &mut Resolver) -> Outcome<()> {
        self.options.features |= feature::IDLE;
        let time = resolver.bind(time);
        if !time.is_literal() {
            let field = resolver.field_of(&time)?.in_seconds();
            let field = if field.kind.scalar().is_some_and(|own| own.places.is_none()) {
                field
            } else {
                resolver.counter(&time, 2, "seconds")?
            };
            self.options.idle_value = Some((field.offset as u16, field.kind.size() as u8));
            return Ok(());
        }
        match time.microseconds()? / 1000 {
            ms @ 1..=86_400_000 => self.options.idle_ms = ms as u32,
            _ => {
                return fail(
                    time.span,
                    "this idle time is out of range",
                    "give from 1 ms to a day",
                );
            }
        }
        Ok(())
    }
}

impl Resolver<'_, '_> {
    pub(super) fn options(&mut self, placed: &[Rc<Placed>]) -> Setup {
        let (mut setup, mut seen) = (Setup::default(), HashSet::new());
        setup.options.inputs = self.menu.inputs as u16;
        // A key can be used before its line.
        let mut lines =
            Vec::from_iter(placed.iter().filter(|own| example_of(own.word()).is_some()));
        lines.sort_by_key(|own| own.word() != "key");
        for own in lines {
            let (Some(entry), span) = (own.entry(), own.span()) else { continue };
            // With no marks after it, `arrows` is about the scroll marks.
            let is_scroll = own.word() == "scroll" || entry.subjects.is_empty();
            let outcome = match own.word() {
                "on" => {
                    setup.bindings.extend(self.bindings(std::slice::from_ref(own), 0));
                    Ok(())
                }
                word if own.is_guarded() => fail(
                    span,
                    format!("`{word}` cannot depend on a value"),
                    "move it out of the `if` or the `match`",
                ),
                "key" => self.in_scope(own.scope.clone(), |scope| scope.declare_key(own)),
                "home" if !seen.insert("home") => {
                    fail(span, "a menu has one home screen", ONE_HOME)
                }
                "arrows" if !is_scroll && !seen.insert("arrows") => {
                    fail(span, "a menu has one `arrows` line with marks", "remove this one")
                }
                "arrows" | "scroll" if is_scroll && !seen.insert("scroll") => {
                    fail(span, "a menu has one `arrows` or `scroll` line", "remove this one")
                }
                word if !matches!(
                    word,
                    "home" | "arrows" | "scroll" | "alarm" | "message" | "shortcut"
                ) && !seen.insert(word) =>
                {
                    fail(span, format!("a menu has one `{word}` line"), "remove this one")
                }
                _ => self.in_scope(own.scope.clone(), |scope| setup.option(own, scope)),
            };
            self.report.check(outcome);
        }
        setup.options.marks = setup.marks.codes();
        setup.options.features |= setup.marks.features();
        setup
    }
}
