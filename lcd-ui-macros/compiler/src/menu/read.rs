//! Reads one item's label, options and conditions.

use lcd_ui_core::format::menu::{PIN_DIGITS, feature};

use super::forms::{arguments, subjects};
use super::items::{Item, Kind, Look, Pin, find};
use super::options::Setup;
use crate::arguments::Arguments;
use crate::block::Block;
use crate::condition;
use crate::diagnostic::{Fault, Outcome, fail};
use crate::fields::Field;
use crate::syntax::{Entry, Name, Value};
use crate::types::Type;

const CHARACTERS: &str = " ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-.";

pub(super) fn read(
    entry: &Entry,
    page: usize,
    fields: &[Field],
    setup: &mut Setup,
    block: &Block,
) -> Outcome<Item> {
    let ((name, strings), arguments) = (subjects(entry)?, arguments(entry)?);
    let text = |option: &str| arguments.get(option).map(Value::text).transpose();
    let word_or = |option: &str, word: &str| {
        Ok::<_, Fault>(text(option)?.unwrap_or(Name { text: word.into(), span: strings[0].span }))
    };
    // A setting is the field that this very token named. Without one, its name has had an error.
    let setting = name
        .as_ref()
        .and_then(|name| fields.binary_search_by_key(&name.span, |field| field.span).ok());
    let field = || {
        setting
            .map(|index| &fields[index])
            .filter(|field| !matches!(field.kind, Type::Broken))
            .ok_or(Fault::REPORTED)
    };
    let kind = match entry.call.name.text.as_str() {
        "submenu" => {
            Kind::Submenu(arguments.get("pin").map(|value| pin(value, fields, setup)).transpose()?)
        }
        "back" => Kind::Back,
        "heading" => Kind::Heading,
        "value" => Kind::Value(strings[1].clone()),
        "link" => Kind::Link(setup.screen(arguments.need("screen")?, block)?),
        "action" if arguments.flag("confirm").is_ok_and(|is_set| is_set) => {
            Kind::Action(Some(strings[0].clone()))
        }
        "action" => Kind::Action(text("confirm")?),
        "list" => {
            let name = arguments.need("count")?.name("input")?;
            let count = find(fields, &name)?;
            if !matches!(fields[count].kind, Type::Integer(integer) if !integer.signed && integer.bytes <= 2)
            {
                return Err(fields[count].mismatch(
                    name.span,
                    "cannot count entries",
                    "make it a `u8` or a `u16`",
                ));
            }
            Kind::List { count, back: text("back")? }
        }
        word => {
            let field = field()?;
            match word {
                "toggle" => Kind::Toggle([word_or("off", "Off")?, word_or("on", "On")?]),
                "choice" => Kind::Choice,
                "text" => Kind::Text(characters(text("characters")?, field, block)?),
                "time" => Kind::Time { seconds: arguments.flag("seconds")? },
                "date" => Kind::Date,
                "ip" => Kind::Ip,
                "slider" => number(
                    entry,
                    &arguments,
                    field,
                    Look::Slider { width: arguments.count("width", 1..=40)? },
                )?,
                _ => number(entry, &arguments, field, Look::Digits { unit: text("unit")? })?,
            }
        }
    };
    let condition = |option: &str| {
        let Some(value) = arguments.get(option) else { return Ok(None) };
        let field = find(fields, &condition::subject(value)?)?;
        Ok::<_, Fault>(Some((field, condition::holds(value, &fields[field])?)))
    };
    let conditions = [condition("hidden")?, condition("disabled")?];
    Ok(Item {
        name,
        setting,
        conditions,
        is_live: arguments.flag("live")?,
        ..Item::new(kind, strings[0].clone(), Some(page))
    })
}

fn number(entry: &Entry, arguments: &Arguments, field: &Field, look: Look) -> Outcome<Kind> {
    let range = arguments.need("range")?;
    let keys = range.range().and_then(|_| condition::pattern(range, field))?;
    if let Some(default) = &entry.default
        && !(keys.0..=keys.1).contains(&field.kind.key(default)?)
    {
        return fail(
            default.span,
            format!("this default is outside the range {}", range.spelling()),
            "change one of them",
        );
    }
    let step = match arguments.get("step") {
        None => 1,
        Some(step) => match field.kind.key(step)?.checked_sub(field.kind.zero_key()) {
            Some(size @ 1..) => size,
            _ => return fail(step.span, "a step is more than zero", "write it like `step: 5`"),
        },
    };
    Ok(Kind::Number { keys, step, range: range.clone(), look })
}

fn pin(value: &Value, fields: &[Field], setup: &Setup) -> Outcome<Pin> {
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
        (1..=PIN_DIGITS).contains(&digits.len()) && digits.bytes().all(|byte| byte.is_ascii_digit())
    };
    if value.word().is_none() {
        let digits = value.text().ok().filter(|digits| is_pin(&digits.text));
        return digits
            .map(|digits| Pin::Digits(digits.text))
            .ok_or_else(|| Fault::new(value.span, "this is not a PIN", help));
    }
    let index = find(fields, &value.name("setting")?)?;
    match &fields[index] {
        Field { kind: Type::Text(length), sample, .. }
            if is_pin(sample) && sample.len() == *length =>
        {
            Ok(Pin::Setting(index))
        }
        field => Err(field.mismatch(value.span, "does not start as a whole PIN", &help)),
    }
}

/// A text setting's bytes are sent as they are, so it may have only what the ROM has at its ASCII code.
fn characters(given: Option<Name>, field: &Field, block: &Block) -> Outcome<String> {
    let Name { text, span } = given.unwrap_or(Name { text: CHARACTERS.into(), span: field.span });
    let is_plain = |character: &char| {
        character.is_ascii() && block.charset.code(*character) == Some(*character as u8)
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
