//! Writes the records of a menu's items, in the format of `lcd_ui_core::format::menu`.

use lcd_ui_core::format::SIGNED;
use lcd_ui_core::format::menu::{
    self as format, Folders, Gathered, Segment, feature, flag, key_bytes, kind, record,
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
use crate::model::{Field, Type};

struct Writer<'m> {
    menu: &'m Menu,
    features: u64,
}

#[derive(Default)]
struct Record {
    kind: u8,
    size: u8,
    parent: Option<usize>,
    target: usize,
    parameters: usize,
}

impl Record {
    /// Its byte in each column.
    fn bytes(&self) -> [u8; 8] {
        let parent = self.parent.unwrap_or(record::NO_PARENT.into());
        let [a, b, c] = [parent, self.target, self.parameters].map(short);
        [self.kind, self.size, a[0], b[0], c[0], a[1], b[1], c[1]]
    }
}

/// The table, and the features that it needs.
pub(super) fn write(menu: &Menu, gathers: &[Option<Given>]) -> (Vec<u8>, u64) {
    let items = || menu.items.iter().zip(gathers.iter().map(Option::as_ref));
    let features =
        items().map(|(item, given)| features(item, given, menu)).fold(0, |all, own| all | own);
    let mut writer = Writer { menu, features: features | menu.setup.options.features };

    let (mut records, mut parameters) = (Vec::new(), Pool::default());
    for (item, given) in items() {
        let mut bytes = Vec::from_iter(writer.has(feature::FLAGS).then(|| flags(item, given)));
        for condition in item.conditions.iter().filter(|_| features & feature::CONDITIONS != 0) {
            writer.condition(condition, &mut bytes);
        }
        bytes
            .extend(given.iter().flat_map(|given| short(parameters.store(writer.gathered(given)))));
        writer.own(item, &mut bytes);
        let (size, target) = match (&item.kind, item.editor()) {
            (_, Some(Editor { view, .. })) => (view.field.kind.size_byte(), view.field.offset),
            (Kind::Entry(count), _) => (count.kind.size_byte(), count.offset),
            (Kind::Link(screen), _) => (0, usize::from(*screen)),
            _ => ((item.size() + item.fields) as u8, item.first),
        };
        let kind = kind(item) | if item.is_live { kind::LIVE } else { 0 };
        records.push(Record {
            kind,
            size,
            parent: item.parent,
            target,
            parameters: parameters.store(bytes),
        });
    }
    if records.len() > u8::MAX.into()
        || records.iter().any(|record| record.target.max(record.parameters) > u8::MAX.into())
    {
        writer.features |= feature::LARGE;
    }
    records.push(Record::default());
    let columns = (0..record::columns(writer.features).into())
        .flat_map(|column| records.iter().map(move |record| record.bytes()[column]));
    (columns.chain(parameters.bytes).collect(), writer.features)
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

fn features(item: &Item, given: Option<&Given>, menu: &Menu) -> u64 {
    let number = item.editor().and_then(|editor| {
        if let Control::Number(number) = &editor.control { Some(number) } else { None }
    });
    let steps = number.map_or(&[][..], |number| &number.steps);
    let longest_step = steps.iter().map(|step| step.keys.1).max().unwrap_or(0);
    let exceeds = |bytes: usize| {
        number.is_some() && (item.size() > bytes || longest_step >> (8 * bytes) != 0)
    };
    let is_signed = |editor: &Editor| editor.view.field.kind.size_byte() & SIGNED != 0;
    let needs = [
        (feature::CONDITIONS, !item.conditions.iter().all(Condition::is_never)),
        (feature::LIVE, item.is_live),
        (feature::WIDE, exceeds(1)),
        (feature::LONG, exceeds(2) || item.flags & flag::LIMITED != 0),
        (feature::SIGNS, item.editor().is_some_and(is_signed)),
        (feature::STEPS, steps.len() > 1 || steps.iter().any(|step| step.as_literal() != Some(1))),
        (feature::DIGITS, steps.len() > 1),
        (feature::UNLESS, item.question().is_some_and(|question| !question.unless.is_never())),
        (
            feature::OWNED,
            item.editor()
                .is_some_and(|editor| editor.view.field.offset < menu.setup.options.inputs.into()),
        ),
        (feature::STRINGS, given.is_some_and(|given| !given.strings.is_empty())),
        (feature::LETTERS, !menu.letters.is_empty()),
    ];
    let own = feature::of(kind(item)) | feature::of_flag(flags(item, given));
    needs.into_iter().fold(own, |all, (bit, is_needed)| if is_needed { all | bit } else { all })
}

/// A record reads the values where they are.
fn locate(field: &Field) -> Outcome<u16> {
    Ok(field.offset as u16)
}

impl Writer<'_> {
    fn has(&self, features: u64) -> bool {
        self.features & features != 0
    }

    fn condition(&mut self, condition: &Condition, bytes: &mut Vec<u8>) {
        let compares = write_tests(&tests(condition, &mut locate).unwrap_or_default(), bytes);
        self.features |= if compares { feature::COMPARES } else { 0 };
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
                    self.limits(item, &[low.clone(), high], &low, &[step], bytes);
                }
                Control::Number(number) => {
                    self.limits(item, &number.limits, &number.default, &number.steps, bytes)
                }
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

    fn limits(
        &self,
        item: &Item,
        limits: &[Amount; 2],
        default: &Amount,
        steps: &[Amount],
        bytes: &mut Vec<u8>,
    ) {
        let write = |own: &Amount, bytes: &mut Vec<u8>| match () {
            () if item.flags & flag::LIMITED != 0 => {
                amount(own, &mut locate).into_iter().for_each(|own| own.write(bytes))
            }
            () => bytes.extend(&own.keys.0.to_le_bytes()[..key_bytes(self.features).into()]),
        };
        bytes.extend(self.has(feature::DIGITS).then_some(steps.len() as u8));
        limits.iter().for_each(|limit| write(limit, bytes));
        if self.has(feature::STEPS) {
            [default].into_iter().chain(steps).for_each(|own| write(own, bytes));
        }
    }
}
