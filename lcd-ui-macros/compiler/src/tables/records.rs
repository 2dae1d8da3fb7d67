//! Writes the records of a menu's items, in the format of `lcd_ui_core::format::menu`.

use std::collections::HashMap;

use lcd_ui_core::format::SIGNED;
use lcd_ui_core::format::menu::feature::MenuFeatures;
use lcd_ui_core::format::menu::record::{Own, Record};
use lcd_ui_core::format::menu::{
    self as format, FIXED, Folders, Gathered, Limit, Options, Reach, Segment, feature, flag,
    key_bytes, kind, record,
};
use lcd_ui_core::format::operands::Operand;

use super::pool::Pool;
use super::sketch::Sketch;
use super::{notes, short, sketch_tests, strides};
use crate::base::diagnostic::{Outcome, Span};
use crate::layout::conditions::{amount, tests};
use crate::layout::given::Given;
use crate::model::amount::Amount;
use crate::model::condition::Condition;
use crate::model::menu::Menu;
use crate::model::menu::counts::Counts;
use crate::model::menu::editor::{Control, Editor};
use crate::model::menu::items::{Item, Kind, Pin};
use crate::model::menu::number::Number;
use crate::model::{Field, Type};

struct Writer<'m> {
    menu: &'m Menu,
    features: MenuFeatures,
    reach_bytes: u8,
}

/// All that is written of an item, but for its plan.
struct Sketched {
    label: Span,
    kind: u8,
    size: u8,
    flags: u8,
    parent: u16,
    target: u16,
    /// Its conditions, what it gathers, and the parameters of its kind.
    parameters: [Sketch; 3],
}

/// A menu's items, which can be written with a record each or with shared ones.
pub(super) struct Sketches<'m> {
    menu: &'m Menu,
    /// The condition of each binding that needs a note.
    bindings: Vec<Sketch>,
    items: Vec<Sketched>,
    options: Options,
}

/// The table of a menu's items.
pub(super) struct Records {
    pub(super) table: Vec<u8>,
    /// The menu's options, with what the table needs.
    pub(super) options: Options,
    /// For each record, an item that has it.
    pub(super) items: Vec<usize>,
}

pub(super) fn sketch<'m>(menu: &'m Menu, gathers: &[Option<Given>]) -> Sketches<'m> {
    let items = || menu.items.iter().zip(gathers.iter().map(Option::as_ref));
    let each = items().map(|(item, given)| features(item, given, menu));
    let features = each.fold(menu.setup.options.features, |all, own| all | own);
    let reach_bytes = menu.items.iter().map(reach_bytes).fold(1, u8::max);
    let mut writer = Writer { menu, features, reach_bytes };
    let items = Vec::from_iter(items().map(|(item, given)| writer.item(item, given)));
    let noted = if menu.setup.shortcuts().is_some() { &[][..] } else { &menu.setup.bindings };
    let bindings = Vec::from_iter(noted.iter().map(|binding| {
        let mut sketch = Sketch::default();
        writer.condition(&binding.unless, &mut sketch);
        sketch
    }));
    let first = menu.items.first().map_or(0, |top| top.first as u16);
    let (features, count) = (writer.features, items.len() as u16);
    let options = Options { features, items: count, first, reach_bytes, ..menu.setup.options };
    Sketches { menu, bindings, items, options }
}

impl Sketches<'_> {
    /// The table with a record for each item.
    pub(super) fn each(&self) -> Records {
        let mut pool = Pool::default();
        let records = Vec::from_iter(self.items.iter().map(|item| {
            let parameters = item.parameters.each_ref().map(|sketch| sketch.bytes.clone());
            self.record(item, (0, item.target), parameters, &mut pool)
        }));
        let own = |(item, record): (&Sketched, u16)| Own { parent: item.parent, record, turn: 0 };
        let owns = Vec::from_iter(self.items.iter().zip(0..).map(own));
        let (table, options) = self.finish(&records, &owns, 0, pool);
        Records { table, options, items: (0..records.len()).collect() }
    }

    /// The table in which items share a record if they differ only by strides. They must also have
    /// the same plans, for which `plans` has a number for each item.
    pub(super) fn shared(&self, plans: &[usize]) -> Records {
        let numbers = Vec::from_iter(self.items.iter().map(|item| {
            let offsets = item.parameters.iter().flat_map(Sketch::offsets);
            let numbers = [item.target].into_iter().chain(offsets);
            ((item.label, item.kind, item.size), numbers.collect())
        }));
        let (mut pool, mut known) = (Pool::default(), HashMap::new());
        let (mut records, mut owns, mut items) = (Vec::new(), Vec::new(), Vec::new());
        for (index, strided) in strides::find(&numbers).into_iter().enumerate() {
            let (item, mut numbers) = (&self.items[index], strided.numbers.into_iter());
            let target = numbers.next().unwrap_or_default();
            let parameters = item.parameters.each_ref().map(|own| own.with_strides(&mut numbers));
            let record = self.record(item, target, parameters, &mut pool);
            let record = *known.entry((record, plans[index])).or_insert_with(|| {
                records.push(record);
                items.push(index);
                records.len() as u16 - 1
            });
            owns.push(Own { parent: item.parent, record, turn: strided.turn });
        }
        let (table, options) = self.finish(&records, &owns, records.len() as u16, pool);
        Records { table, options, items }
    }

    /// An item's record, with its target's stride.
    fn record(
        &self,
        item: &Sketched,
        (stride, target): (u8, u16),
        [conditions, gathered, own]: [Vec<u8>; 3],
        pool: &mut Pool,
    ) -> Record {
        let [conditions, gathered] = [conditions, gathered].map(|bytes| pool.store(bytes) as u16);
        let (head, mut bytes) = ([item.flags.into(), conditions, gathered], Vec::new());
        record::write_head(self.options.features, head, &mut bytes);
        let parameters = pool.store([bytes, own].concat()) as u16;
        [item.kind.into(), item.size.into(), target, parameters, stride.into()]
    }

    fn finish(
        &self,
        records: &[Record],
        owns: &[Own],
        shared_records: u16,
        mut pool: Pool,
    ) -> (Vec<u8>, Options) {
        let wide_fields = record::wide_fields(records, owns);
        let mut options = Options { wide_fields, shared_records, ..self.options };
        notes::write(self.menu, &self.bindings, &mut pool, &mut options);
        let mut table = Vec::new();
        record::write(records, owns, options, &mut table);
        table.extend(pool.bytes);
        (table, options)
    }
}

fn number(item: &Item) -> Option<&Number> {
    if let Control::Number(number) = &item.editor()?.control { Some(number) } else { None }
}

/// A limit or a step that can move, as the tables have it.
fn moving(own: &Amount) -> Option<(Limit, Reach<u32>)> {
    let own = amount(own, &mut locate).ok()?;
    let limit = Limit { offset: own.offset, size: own.size | if own.is_fixed { FIXED } else { 0 } };
    let lowest = own.least.wrapping_add(own.shift);
    let (least, most) = if own.size == 0 { (0, 0) } else { (own.least, own.most) };
    Some((limit, Reach { least, most, lowest }))
}

/// The bytes that hold each of an item's moving limits, and each value that one is read from.
fn reach_bytes(item: &Item) -> u8 {
    let Some(number) = number(item).filter(|_| item.flags & flag::LIMITED != 0) else { return 1 };
    let bytes = |own: &Amount| {
        let read = own.read.as_ref().map_or(0, |read| read.field.kind.size_byte() & !SIGNED);
        read.max((u32::BITS - own.keys.1.leading_zeros()).div_ceil(8) as u8)
    };
    let all = number.limits.iter().chain([&number.default]).chain(&number.steps);
    all.map(bytes).fold(1, u8::max).next_power_of_two().min(4)
}

fn kind(item: &Item) -> u8 {
    match &item.kind {
        Kind::Submenu(None) => kind::SUBMENU,
        Kind::Submenu(Some(_)) => kind::LOCKED,
        Kind::Wizard => kind::WIZARD,
        Kind::Pages(_) => kind::PAGES,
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

fn counts_on_leaving(item: &Item) -> bool {
    item.editor().is_some() && item.counts == Some(Counts::Leave)
}

fn flags(item: &Item, given: Option<&Given>) -> u8 {
    item.flags | given.map_or(0, |_| flag::GATHERS)
}

fn features(item: &Item, given: Option<&Given>, menu: &Menu) -> MenuFeatures {
    let number = number(item);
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
        (feature::LEAVES, counts_on_leaving(item)),
        (feature::INLINE, item.is_inline()),
        (feature::STEPS, item.speed.is_some()),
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

    fn item(&mut self, item: &Item, given: Option<&Given>) -> Sketched {
        let [mut conditions, mut own] = [(); 2].map(|()| Sketch::default());
        if self.has(feature::CONDITIONS) {
            item.conditions.iter().for_each(|condition| self.condition(condition, &mut conditions));
        }
        self.own(item, &mut own);
        // Inside a whole, each value that it edits is read from its copy.
        let whole = item.whole.map(|whole| &self.menu.setup.wholes[whole]);
        let locate = |offset| whole.map_or(offset, |whole| whole.locate(offset));
        [&mut conditions, &mut own].into_iter().for_each(|sketch| sketch.relocate(locate));
        let gathered = given.map(|given| self.gathered(given, locate)).unwrap_or_default();
        let (size, target) = match (&item.kind, item.editor()) {
            (_, Some(Editor { view, .. })) => {
                (view.field.kind.size_byte(), locate(view.field.offset))
            }
            (Kind::Entry(count), _) => (count.kind.size_byte(), count.offset),
            (Kind::Link(screen), _) => (0, usize::from(*screen)),
            (Kind::Pages(_), _) => {
                let leaves = &self.menu.items[item.first..];
                (
                    leaves.iter().take_while(|own| own.parent == leaves[0].parent).count() as u8,
                    item.first,
                )
            }
            _ => ((item.size() + item.fields) as u8, item.first),
        };
        Sketched {
            label: item.label.span(),
            kind: kind(item)
                | if item.is_live { kind::LIVE } else { 0 }
                | if counts_on_leaving(item) { kind::LEAVES } else { 0 },
            size,
            flags: flags(item, given),
            parent: item.parent.map_or(record::NO_PARENT, |parent| parent as u16),
            target: target as u16,
            parameters: [conditions, gathered, own],
        }
    }

    fn condition(&mut self, condition: &Condition, sketch: &mut Sketch) {
        let compares = sketch_tests(&tests(condition, &mut locate).unwrap_or_default(), sketch);
        self.features |= feature::COMPARES.when(compares);
    }

    fn gathered(
        &self,
        Given { values, strings }: &Given,
        locate: impl Fn(usize) -> usize,
    ) -> Sketch {
        // An array is in several runs if only some of its elements have copies.
        let runs = Vec::from_iter(values.iter().flat_map(|&(offset, size)| {
            let offsets = Vec::from_iter((offset..offset + size).map(&locate));
            let runs = offsets.chunk_by(|one, next| one + 1 == *next);
            Vec::from_iter(
                runs.map(|run| Gathered { offset: run[0] as u16, size: run.len() as u8 }),
            )
        }));
        let mut sketch = Sketch::default();
        sketch.bytes.push(runs.len() as u8);
        runs.into_iter().for_each(|run| sketch.add_moving(run));
        sketch.bytes.extend(self.has(feature::STRINGS).then_some(strings.len() as u8));
        strings.iter().for_each(|&offset| sketch.add_moving(offset as u16));
        sketch
    }

    /// The parameters of an item's kind.
    fn own(&mut self, item: &Item, sketch: &mut Sketch) {
        if let Some(question) = item.question().filter(|_| self.has(feature::UNLESS)) {
            self.condition(&question.unless, sketch);
        }
        let bytes = &mut sketch.bytes;
        match &item.kind {
            Kind::Submenu(None) if item.parent.is_none() && self.has(feature::QUEUE) => {
                bytes.push(self.menu.setup.alarms.len() as u8);
                for alarm in &self.menu.setup.alarms {
                    format::Alarm { screen: alarm.number }.write(&mut sketch.bytes);
                    self.condition(&alarm.when, sketch);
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
            Kind::Pages(period_ms) => period_ms.write(bytes),
            Kind::Page(until) => self.condition(until, sketch),
            Kind::Editor(editor) => match &editor.control {
                Control::Toggle(_) => {}
                Control::Choice(count) => {
                    let [low, high, step] = [0, *count as u32 - 1, 1].map(Amount::literal);
                    let (limits, steps) = ([low.clone(), high], vec![step]);
                    self.limits(item, &Number { limits, steps, default: low, grain: 1 }, sketch);
                }
                Control::Number(number) => self.limits(item, number, sketch),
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

    fn limits(&self, item: &Item, number: &Number, sketch: &mut Sketch) {
        let Number { limits, steps, default, grain } = number;
        sketch.bytes.extend(self.has(feature::DIGITS).then_some(steps.len() as u8));
        sketch.bytes.extend(
            self.has(feature::GRAINS).then(|| short(*grain as usize)).into_iter().flatten(),
        );
        let others = [default].into_iter().chain(steps).filter(|_| self.has(feature::STEPS));
        let key = |key: u32, bytes: u8| key.to_le_bytes().into_iter().take(bytes.into());
        for own in limits.iter().chain(others) {
            if item.flags & flag::LIMITED == 0 {
                sketch.bytes.extend(key(own.keys.0, key_bytes(self.features)));
            } else if let Some((limit, Reach { least, most, lowest })) = moving(own) {
                sketch.add_moving(limit);
                let reach = [least, most, lowest].into_iter();
                sketch.bytes.extend(reach.flat_map(|own| key(own, self.reach_bytes)));
            }
        }
    }
}
