//! Reads what an item opens: its question, its PIN or its list.

use std::rc::Rc;

use lcd_ui_core::format::menu::{DEPTH, PIN_DIGITS, feature};

use super::items::{List, Lock, Pin, Question};
use super::options::Setup;
use crate::base::diagnostic::{Fault, Outcome, Span, fail};
use crate::model::arguments::Arguments;
use crate::model::condition::Condition;
use crate::model::{Field, Resolver, Type};
use crate::syntax::{Name, Value, ValueKind};

impl Resolver<'_, '_> {
    pub(super) fn question(
        &mut self,
        arguments: &Arguments,
        label: Option<&Value>,
        span: Span,
    ) -> Outcome<Option<Box<Question>>> {
        let words = match (arguments.flag("confirm"), arguments.get("when")) {
            (Ok(false), None) => return Ok(None),
            (Ok(false), Some(when)) => {
                return fail(
                    when.span,
                    "`when` says when a question is asked",
                    "add `confirm: \"Sure?\"`",
                );
            }
            (Ok(true), _) => label.ok_or_else(|| {
                Fault::new(
                    span,
                    "there is no label to ask with",
                    "write it like `confirm: \"Sure?\"`",
                )
            })?,
            (Err(_), _) => arguments.need("confirm")?,
        };
        let (words, answers) =
            (self.any_piece(words)?, [self.word("No", span)?, self.word("Yes", span)?]);
        let when = arguments
            .get("when")
            .map_or(Ok(Condition::Known(true)), |when| self.whole_condition(when))?;
        Ok(Some(Box::new(Question { words, answers, unless: when.negated() })))
    }

    /// An unsigned field of at most so many bytes.
    pub(super) fn counter(
        &mut self,
        value: &Value,
        bytes: usize,
        what: &str,
    ) -> Outcome<Rc<Field>> {
        let value = self.bind(value);
        let field = self.field_of(&value)?;
        match field.kind {
            Type::Integer(integer) if !integer.signed && integer.bytes <= bytes => Ok(field),
            _ => {
                let help = if bytes == 1 { "make it a `u8`" } else { "make it a `u8` or a `u16`" };
                Err(field.mismatch(value.span, &format!("cannot count {what}"), help))
            }
        }
    }

    pub(super) fn list(
        &mut self,
        arguments: &Arguments,
        has_folders: bool,
        span: Span,
    ) -> Outcome<List> {
        let count = self.counter(arguments.need("count")?, 2, "entries")?;
        let (mut back, mut folders) = (self.option_text(arguments, "back")?, None);
        if has_folders {
            back = Some(back.map_or_else(|| self.verbatim(&Name { text: "..".into(), span }), Ok)?);
            folders = Some((
                self.counter(arguments.need("depth")?, 1, "folders")?,
                self.reserve(1 + 2 * DEPTH),
            ));
        }
        Ok(List { count, back: back.map(Rc::new), folders })
    }

    pub(super) fn lock(&mut self, value: &Value, setup: &Setup, span: Span) -> Outcome<Lock> {
        let help = format!(
            "give up to {PIN_DIGITS} digits in quotes, or name a `text` setting that holds them"
        );
        if !setup.options.features.has(feature::IDLE) {
            let message = "a submenu with a PIN must lock again when it is left alone";
            return fail(value.span, message, "add a line like `idle 30 s;` to the menu");
        }
        let is_pin = |digits: &str| {
            (1..=PIN_DIGITS).contains(&digits.len())
                && digits.bytes().all(|byte| byte.is_ascii_digit())
        };
        let value = self.bind(value);
        let (length, pin) = if !matches!(value.kind, ValueKind::Word(_) | ValueKind::Element(..)) {
            let digits = value.text().ok().filter(|digits| is_pin(&digits.text));
            let digits = digits.ok_or_else(|| Fault::new(value.span, "this is not a PIN", help))?;
            (digits.text.len(), Pin::Digits(digits.text))
        } else {
            // An element's default is known to its declaration.
            let field = self.field_of(&value)?;
            let declared = self
                .declaration(&value)
                .ok()
                .and_then(|placed| placed.identity.get()?.field.clone());
            match &*declared.unwrap_or(field) {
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
        let tries = self.menu.tries.get(&pin).copied().unwrap_or_else(|| self.reserve(1));
        self.menu.tries.insert(pin.clone(), tries);
        Ok(Lock {
            pin,
            length,
            tries,
            ask: self.word("PIN", span)?,
            wait: self.word("Wait", span)?,
        })
    }
}
