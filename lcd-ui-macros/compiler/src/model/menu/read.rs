//! Reads one item's label, options and conditions.

use std::rc::Rc;

use lcd_ui_core::format::menu::{PIN_DIGITS, feature};

use super::forms::{arguments, subjects};
use super::items::{Item, Kind, Lock, Look, Pin, Question};
use super::options::Setup;
use crate::base::diagnostic::{Fault, Outcome, Span, fail};
use crate::model::arguments::Arguments;
use crate::model::text::Text;
use crate::model::types::Decimal;
use crate::model::widgets::Gauge;
use crate::model::{Charset, Field, Resolver, Type, condition};
use crate::syntax::{Entry, Name, Value};

const CHARACTERS: &str = " ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-.";

impl Resolver<'_, '_> {
    pub(super) fn item(&mut self, entry: &Entry, page: usize, setup: &mut Setup) -> Outcome<Item> {
        let ((name, strings), arguments) = (subjects(entry)?, arguments(entry)?);
        let (label, span) = (self.text(&strings[0])?, strings[0].span);
        // A setting is the field that this very token named. Without one, its name has had an error.
        let setting = name.as_ref().and_then(|name| {
            self.fields.get(&name.text).filter(|field| field.span == name.span).cloned()
        });
        let kind = match entry.call.name.text.as_str() {
            "submenu" => Kind::Submenu(
                arguments.get("pin").map(|pin| self.lock(pin, setup, span)).transpose()?,
            ),
            "back" => Kind::Back,
            "heading" => Kind::Heading,
            "value" => Kind::Value(self.text(&strings[1])?),
            "link" => Kind::Link(setup.screen(arguments.need("screen")?, self)?),
            "action" => {
                let text = match arguments.flag("confirm") {
                    Ok(true) => Some(self.text(&strings[0])?),
                    _ => self.option_text(&arguments, "confirm")?,
                };
                let question = |text| {
                    Ok(Question {
                        text,
                        answers: [self.word("No", span)?, self.word("Yes", span)?],
                    })
                };
                Kind::Action(text.map(question).transpose()?)
            }
            "list" => {
                let name = arguments.need("count")?.name("input")?;
                let count = self.input(&name)?;
                if !matches!(count.kind, Type::Integer(integer) if !integer.signed && integer.bytes <= 2)
                {
                    let help = "make it a `u8` or a `u16`";
                    return Err(count.mismatch(name.span, "cannot count entries", help));
                }
                let back = self.option_text(&arguments, "back")?.map(Rc::new);
                Kind::List { count: self.shown(count, None, span)?, back }
            }
            _ => {
                let field = setting.clone().filter(|field| !matches!(field.kind, Type::Broken));
                self.editor(entry, &arguments, field.ok_or(Fault::REPORTED)?, span)?
            }
        };
        let mut condition = |option: &str| {
            let Some(value) = arguments.get(option) else { return Ok(None) };
            let field = self.input(&condition::subject(value)?)?;
            condition::holds(value, &field).map(|keys| Some((field, keys)))
        };
        let conditions = [condition("hidden")?, condition("disabled")?];
        let is_live = arguments.flag("live")?;
        Ok(Item {
            name,
            setting,
            conditions,
            is_live,
            ..Item::new(kind, Rc::new(label), Some(page))
        })
    }

    fn option_text(&mut self, arguments: &Arguments, option: &str) -> Outcome<Option<Text>> {
        arguments.get(option).map(|value| self.text(&value.text()?)).transpose()
    }

    /// One of the menu's own words, which is translated as its labels are.
    fn word(&mut self, word: &str, span: Span) -> Outcome<Text> {
        self.text(&Name { text: word.into(), span })
    }

    fn editor(
        &mut self,
        entry: &Entry,
        arguments: &Arguments,
        field: Rc<Field>,
        span: Span,
    ) -> Outcome<Kind> {
        Ok(match (entry.call.name.text.as_str(), &field.kind) {
            ("toggle", _) => {
                let mut word = |option, usual| {
                    self.option_text(arguments, option)?.map_or_else(|| self.word(usual, span), Ok)
                };
                Kind::Toggle([word("off", "Off")?, word("on", "On")?].into())
            }
            (_, Type::Enum(declared)) => Kind::Choice(self.variants(declared)?),
            ("text", _) => {
                let given = arguments.get("characters").map(Value::text).transpose()?;
                Kind::Text(characters(given, &field, &self.display.charset)?)
            }
            ("time", _) => {
                let seconds = arguments.flag("seconds")?;
                Kind::Time {
                    seconds,
                    shown: self.shown(field, seconds.then_some("%H:%M:%S"), span)?,
                }
            }
            ("date", _) => Kind::Date(self.shown(field, None, span)?),
            ("ip", _) => Kind::Ip(self.shown(field, None, span)?),
            _ => self.number(entry, arguments, field, span)?,
        })
    }

    fn number(
        &mut self,
        entry: &Entry,
        arguments: &Arguments,
        field: Rc<Field>,
        span: Span,
    ) -> Outcome<Kind> {
        let range = arguments.need("range")?;
        let keys = range.range().and_then(|_| condition::pattern(range, &field))?;
        if let Some(default) = &entry.default
            && !(keys.0..=keys.1).contains(&field.kind.key(default)?)
        {
            let message = format!("this default is outside the range {}", range.spelling());
            return fail(default.span, message, "change one of them");
        }
        let step = match arguments.get("step") {
            None => 1,
            Some(step) => match field.kind.key(step)?.checked_sub(field.kind.zero_key()) {
                Some(size @ 1..) => size,
                _ => return fail(step.span, "a step is more than zero", "write it like `step: 5`"),
            },
        };
        let look = if entry.call.name.text == "slider" {
            let width = arguments.count("width", 1..=40)?;
            Look::Slider { gauge: Gauge::new(field, span, Some(range))?, width }
        } else {
            let width = digits(&field, keys.0).max(digits(&field, keys.1)).to_string();
            let unit = self.option_text(arguments, "unit")?;
            Look::Digits { shown: self.shown(field, Some(&width), span)?, unit }
        };
        Ok(Kind::Number { keys, step, look })
    }

    fn lock(&mut self, value: &Value, setup: &Setup, span: Span) -> Outcome<Lock> {
        let help = format!(
            "give up to {PIN_DIGITS} digits in quotes, or name a `text` setting that holds them"
        );
        if setup.options.features & feature::IDLE == 0 {
            return fail(
                value.span,
                "a submenu with a PIN must lock again when it is left alone",
                "add a line like `idle 30 s;` to the menu",
            );
        }
        let is_pin = |digits: &str| {
            (1..=PIN_DIGITS).contains(&digits.len())
                && digits.bytes().all(|byte| byte.is_ascii_digit())
        };
        let (length, pin) = if value.word().is_none() {
            let digits = value.text().ok().filter(|digits| is_pin(&digits.text));
            let digits = digits.ok_or_else(|| Fault::new(value.span, "this is not a PIN", help))?;
            (digits.text.len(), Pin::Digits(digits.text))
        } else {
            match &*self.input(&value.name("setting")?)? {
                &Field { kind: Type::Text(length), ref sample, offset, .. }
                    if is_pin(sample) && sample.len() == length =>
                {
                    (length, Pin::Setting(offset))
                }
                field => {
                    return Err(field.mismatch(value.span, "does not start as a whole PIN", &help));
                }
            }
        };
        Ok(Lock { pin, length, ask: self.word("PIN", span)?, wait: self.word("Wait", span)? })
    }
}

/// The cells that a number with this key takes.
fn digits(field: &Field, key: u32) -> usize {
    let value = i64::from(key) - i64::from(field.kind.zero_key());
    let places = field.kind.number().map_or(0, |(_, places)| places);
    Decimal { negative: value < 0, magnitude: value.unsigned_abs().into(), places }
        .to_string()
        .len()
}

/// A text setting's bytes are sent as they are, so it may have only what the ROM has at its ASCII code.
fn characters(given: Option<Name>, field: &Field, charset: &Charset) -> Outcome<String> {
    let Name { text, span } = given.unwrap_or(Name { text: CHARACTERS.into(), span: field.span });
    let is_plain = |character: &char| {
        character.is_ascii() && charset.code(*character) == Some(*character as u8)
    };
    if let Some(other) =
        text.chars().chain(field.sample.chars()).find(|character| !is_plain(character))
    {
        return fail(
            span,
            format!("a text setting cannot have {other:?}"),
            "keep to the ASCII that the ROM has",
        );
    }
    let mut seen = String::new();
    text.chars()
        .for_each(|character| seen.extend((!seen.contains(character)).then_some(character)));
    if seen.is_empty() {
        fail(span, "there are no characters to pick from", "list some, like \"0123456789\"")
    } else {
        Ok(seen)
    }
}
