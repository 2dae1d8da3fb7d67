//! Writes the records of a menu's items, in the format of `lcd_ui_core::format::menu`.

use lcd_ui_core::format::SIGNED;
use lcd_ui_core::format::menu::feature::MenuFeatures;
use lcd_ui_core::format::menu::{
    self as format, Folders, Gathered, Options, Segment, feature, flag, key_bytes, kind, record,
};
use lcd_ui_core::format::operands::Operand;

use super::pool::Pool;
use super::{short, write_tests};
use crate::base::diagnostic::Outcome;
use crate::layout::conditions::{amount, tests};
use crate::layout::given::Given;
use crate::model::amount::Amount;
use crate::model::condition::Condition;
use crate::model::menu::Menu;
use crate::model::menu::editor::{Control, Editor};
use crate::model::menu::items::{Item, Kind, Pin};
use crate::model::menu::number::Number;
use crate::model::{Field, Type};

struct Writer<'m> {
    menu: &'m Menu,
    features: MenuFeatures,
}

/// The table, and the menu's options with what that needs.
pub(super) fn write(menu: &Menu, gathers: &[Option<Given>]) -> (Vec<u8>, Options) {
    let items = || menu.items.iter().zip(gathers.iter().map(Option::as_ref));
    let each = items().map(|(item, given)| features(item, given, menu));
    let features = each.fold(menu.setup.options.features, |all, own| all | own);
    let mut writer = Writer { menu, features };

    let (mut records, mut parameters) = (Vec::new(), Pool::default());
    for (item, given) in items() {
        let mut bytes = Vec::new();
        for condition in item.conditions.iter().filter(|_| features.has(feature::CONDITIONS)) {
            writer.condition(condition, &mut bytes);
        }
        let conditions = parameters.store(std::mem::take(&mut bytes));
        let gathered = given.map_or(0, |given| parameters.store(writer.gathered(given)));
        let head = [flags(item, given).into(), conditions as u16, gathered as u16];
        record::write_head(features, head, &mut bytes);
        writer.own(item, &mut bytes);
        let (size, target) = match (&item.kind, item.editor()) {
            (_, Some(Editor { view, .. })) => (view.field.kind.size_byte(), view.field.offset),
            (Kind::Entry(count), _) => (count.kind.size_byte(), count.offset),
            (Kind::Link(screen), _) => (0, usize::from(*screen)),
            _ => ((item.size() + item.fields) as u8, item.first),
        };
        let kind = kind(item) | if item.is_live { kind::LIVE } else { 0 };
        let parent = item.parent.unwrap_or(record::NO_PARENT.into());
        let fields = [kind.into(), size.into(), parent, target, parameters.store(bytes)];
        records.push(fields.map(|field| field as u16));
    }
    let mut table = Vec::new();
    record::write(&records, &mut table);
    table.extend(parameters.bytes);
    let (items, wide_fields) = (records.len() as u16, record::wide_fields(&records));
    let first = menu.items.first().map_or(0, |top| top.first as u16);
    (table, Options { features: writer.features, items, first, wide_fields, ..menu.setup.options })
}

fn kind(item: &Item) -> u8 {
    match &item.kind {
        Kind::Submenu(None) => kind::SUBMENU,
        Kind::Submenu(Some(_)) => kind::LOCKED,
        Kind::Wizard => kind::WIZARD,
        Kind::Back => kind::BACK,
        Kind::Action(None) => kind::ACTION,
        Kind::Action(Some(_)) => kind::CONFIRM,
        Kind::Heading => kind::HEADING,
        Kind::Link(_) => kind::LINK,
        Kind::List(list) if list.folders.is_some() => kind::BROWSER,
        Kind::List(_) => kind::LIST,
        Kind::Entry(_) => kind::ENTRY,
        Kind::Page(_) => kind::PAGE,
        Kind::Row(_) if item.fields > 0 => kind::FIELDS,
        Kind::Editor(editor) => match editor.control {
            Control::Toggle(None) => kind::TOGGLE,
            Control::Toggle(Some(_)) => kind::GUARDED,
            Control::Choice(_) => kind::CHOICE,
            Control::Number(_) => kind::NUMBER,
            Control::Text(_) => kind::TEXT,
            Control::Segments(_) if matches!(editor.view.field.kind, Type::Date) => kind::DATE,
            Control::Segments(_) => kind::SEGMENTS,
        },
        Kind::Row(_)
        | Kind::Value(_)
        | Kind::Face(_)
        | Kind::Title
        | Kind::Mark(..)
        | Kind::Pointer(_)
        | Kind::Lender
        | Kind::Gap => kind::VALUE,
    }
}

fn flags(item: &Item, given: Option<&Given>) -> u8 {
    item.flags | given.map_or(0, |_| flag::GATHERS)
}

fn features(item: &Item, given: Option<&Given>, menu: &Menu) -> MenuFeatures {
    let number = item.editor().and_then(|editor| {
        if let Control::Number(number) = &editor.control { Some(number) } else { None }
    });
    let steps = number.map_or(&[][..], |number| &number.steps);
    let longest_step = steps.iter().map(|step| step.keys.1).max().unwrap_or(0);
    let exceeds = |bytes: usize| {
        number.is_some() && (item.size() > bytes || longest_step >> (8 * bytes) != 0)
    };
    let is_signed = |editor: &Editor| editor.view.field.kind.size_byte() & SIGNED != 0;
    let inputs = menu.setup.options.inputs.into();
    let is_input = item.editor().is_some_and(|editor| editor.view.field.offset < inputs);
    let is_told_later = item.is_live || item.flags & flag::KEEPS != 0;
    let needs = [
        (feature::CONDITIONS, !item.conditions.iter().all(Condition::is_never)),
        (feature::LIVE, item.is_live),
        (feature::WIDE, exceeds(1)),
        (feature::LONG, exceeds(2)),
        (feature::SIGNS, item.editor().is_some_and(is_signed)),
        (feature::STEPS, steps.len() > 1 || steps.iter().any(|step| step.as_literal() != Some(1))),
        (feature::DIGITS, steps.len() > 1),
        (feature::UNLESS, item.question().is_some_and(|question| !question.unless.is_never())),
        (feature::GRAINS, number.is_some_and(|number| number.grain > 1)),
        (feature::OWNED, is_input),
        (feature::OWES, !is_input && is_told_later && item.flags & flag::LIMITED != 0),
        (feature::STRINGS, given.is_some_and(|given| !given.strings.is_empty())),
        (feature::LETTERS, !menu.letters.is_empty()),
    ];
    let own = feature::of(kind(item)) | feature::of_flag(flags(item, given));
    needs.into_iter().fold(own, |all, (bit, is_needed)| all | bit.when(is_needed))
}

/// A record reads the values where they are.
fn locate(field: &Field) -> Outcome<u16> {
    Ok(field.offset as u16)
}

impl Writer<'_> {
    fn has(&self, features: MenuFeatures) -> bool {
        self.features.has(features)
    }

    fn condition(&mut self, condition: &Condition, bytes: &mut Vec<u8>) {
        let compares = write_tests(&tests(condition, &mut locate).unwrap_or_default(), bytes);
        self.features |= feature::COMPARES.when(compares);
    }

    fn gathered(&self, Given { values, strings }: &Given) -> Vec<u8> {
        let mut bytes = vec![values.len() as u8];
        values.iter().for_each(|&(offset, size)| {
            Gathered { offset: offset as u16, size: size as u8 }.write(&mut bytes)
        });
        bytes.extend(self.has(feature::STRINGS).then_some(strings.len() as u8));
        bytes.extend(strings.iter().copied().flat_map(short));
        bytes
    }

    /// The parameters of an item's kind.
    fn own(&mut self, item: &Item, bytes: &mut Vec<u8>) {
        if let Some(question) = item.question().filter(|_| self.has(feature::UNLESS)) {
            self.condition(&question.unless, bytes);
        }
        match &item.kind {
            Kind::Submenu(None) if item.parent.is_none() && self.has(feature::QUEUE) => {
                bytes.push(self.menu.setup.alarms.len() as u8);
                for alarm in &self.menu.setup.alarms {
                    format::Alarm { screen: alarm.number }.write(bytes);
                    self.condition(&alarm.when, bytes);
                }
            }
            Kind::Submenu(Some(lock)) => {
                let (value, digits) = match &lock.pin {
                    Pin::Digits(digits) => (u16::MAX, digits.as_str()),
                    Pin::Setting(offset) => (*offset as u16, ""),
                };
                format::Pin { tries: lock.tries as u16, value }.write(bytes);
                bytes.extend(digits.bytes());
            }
            Kind::List(list) => {
                list.folders.iter().for_each(|(depth, memory)| {
                    Folders { depth: depth.offset as u16, memory: *memory as u16 }.write(bytes)
                });
            }
            Kind::Page(until) => self.condition(until, bytes),
            Kind::Editor(editor) => match &editor.control {
                Control::Toggle(_) => {}
                Control::Choice(count) => {
                    let [low, high, step] = [0, *count as u32 - 1, 1].map(Amount::literal);
                    let (limits, steps) = ([low.clone(), high], vec![step]);
                    self.limits(item, &Number { limits, steps, default: low, grain: 1 }, bytes);
                }
                Control::Number(number) => self.limits(item, number, bytes),
                Control::Text(characters) => {
                    bytes.extend([characters.len() as u8].into_iter().chain(characters.bytes()))
                }
                Control::Segments(segments) => {
                    bytes.push(segments.len() as u8);
                    segments.iter().for_each(|&[offset, low, high]| {
                        Segment { offset, low, high }.write(bytes)
                    });
                }
            },
            _ => {}
        }
    }

    fn limits(&self, item: &Item, number: &Number, bytes: &mut Vec<u8>) {
        let Number { limits, steps, default, grain } = number;
        let write = |own: &Amount, bytes: &mut Vec<u8>| match () {
            () if item.flags & flag::LIMITED != 0 => {
                amount(own, &mut locate).into_iter().for_each(|own| own.write(bytes))
            }
            () => bytes.extend(&own.keys.0.to_le_bytes()[..key_bytes(self.features).into()]),
        };
        bytes.extend(self.has(feature::DIGITS).then_some(steps.len() as u8));
        bytes.extend(
            self.has(feature::GRAINS).then(|| short(*grain as usize)).into_iter().flatten(),
        );
        limits.iter().for_each(|limit| write(limit, bytes));
        if self.has(feature::STEPS) {
            [default].into_iter().chain(steps).for_each(|own| write(own, bytes));
        }
    }
}
