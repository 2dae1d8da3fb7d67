//! Executes a screen's plans: tables and values in, wanted cells and glyphs out.
//!
//! `F` is the set of features that a block uses. Each test of it is a constant, so the code of
//! every other op is never linked.

mod ascii;
mod bars;
mod big;
mod editors;
mod float;
mod lending;
mod letter;
mod marquee;
mod number;
mod short;
mod spacing;
mod text;
mod watch;
mod wrap;

use lcd_ui_core::Table;
use lcd_ui_core::format::menu::{days_in_month, state};
use lcd_ui_core::format::operands::{self, Operand, Source};
use lcd_ui_core::format::{ANIMATED, feature, op};
use lcd_ui_core::panel::Panel;
use lcd_ui_core::sheet::Dots;

pub(crate) use lending::Letters;

use crate::frame::Frame;
use crate::keys::{holds, key};

/// Draws a screen: by its update plan if it is in the picture already, by a transition plan if one
/// leads here, and otherwise from blank.
#[inline(never)]
pub fn show<P: Panel, const F: u64>(
    frame: &mut Frame<P>,
    art: Table,
    screen: Table,
    values: &[u8],
    strings: &[&str],
) {
    let variant = in_language::<F>(screen, frame.language);
    let mut header = variant;
    let (id, update) = (header.u16(), variant.at(header.u16()));
    let from = if frame.block == art.address() { frame.screen } else { 0 };
    frame.begin();
    let mut letters = None;
    let mut run = Run::new(frame, art, values, strings);
    run.letters = (feature::of(op::LETTERS).is_in(F)).then_some(&mut letters);
    let mut plan = update;
    if from != id {
        let mut transition = None;
        while let source @ 1.. = header.u16()
            && feature::TRANSITIONS.is_in(F)
        {
            let plan = variant.at(header.u16());
            transition = transition.or((source == from).then_some(plan));
        }
        if transition.is_none() {
            run.frame.blank();
            plan = header;
        }
        run.frame.enter(art, id);
        if feature::of(op::WATCH).is_in(F) {
            run.start_clock(0, 0);
        }
        if let Some(transition) = transition {
            run.execute::<F>(transition);
        }
    }
    if feature::ANIMATIONS.is_in(F) {
        run.elapsed_ms = run.frame.now_ms.wrapping_sub(run.frame.entered_ms);
    }
    run.execute::<F>(plan);
    // Where slots are lent to letters, that was a rehearsal, which found those that are loaded already.
    if feature::of(op::LETTERS).is_in(F) && matches!(run.letters, Some(Some(_))) {
        run.frame.missing = 0;
        run.execute::<F>(update);
    }
}

/// The variant of a table for a language, or else for the source language.
#[inline(always)]
pub(crate) fn in_language<const F: u64>(mut table: Table, language: u16) -> Table {
    while let key @ 1.. = table.u16()
        && feature::LANGUAGES.is_in(F)
    {
        let length = table.u16();
        if key == language {
            break;
        }
        table = table.at(length);
    }
    table
}

/// The state of executing plans.
pub(crate) struct Run<'a, P: Panel> {
    pub(crate) frame: &'a mut Frame<P>,
    /// Where the next code goes.
    place: u8,
    /// What is added to each op's place.
    pub(crate) origin: u8,
    /// What `STATE` picks by.
    pub(crate) state: u8,
    /// The field of a menu's row that is being edited, and its segment.
    pub(crate) focus: [u8; 2],
    art: Table<'a>,
    pub(crate) values: &'a [u8],
    pub(crate) strings: &'a [&'a str],
    /// The time since animations started.
    pub(crate) elapsed_ms: u32,
    /// It is kept elsewhere, so that it takes no stack unless the block lends slots.
    pub(crate) letters: Option<&'a mut Option<Letters>>,
}

impl<'a, P: Panel> Run<'a, P> {
    #[inline(always)]
    pub(crate) fn new(
        frame: &'a mut Frame<P>,
        art: Table<'a>,
        values: &'a [u8],
        strings: &'a [&'a str],
    ) -> Self {
        Self {
            frame,
            place: 0,
            origin: 0,
            state: 0,
            focus: [0; 2],
            art,
            values,
            strings,
            elapsed_ms: 0,
            letters: None,
        }
    }

    pub(crate) fn execute<const F: u64>(&mut self, mut plan: Table<'a>) {
        loop {
            let code = plan.byte();
            let mut operands = plan;
            let at = plan.byte();
            self.place = self.origin.wrapping_add(at);
            macro_rules! dispatch {
                ($($op:ident => $next:expr,)*) => {
                    match code {
                        $(op::$op if const { feature::of(op::$op).is_in(F) } => $next,)*
                        _ => return,
                    }
                };
            }
            plan = dispatch! {
                TEXT => self.text(plan),
                REPEAT => {
                    let operands::Repeat { length, code } = Operand::read(&mut plan);
                    self.repeat(code, length);
                    plan
                },
                GLYPH => self.glyph(plan),
                SKIP => {
                    let distance = operands.u16();
                    operands.at(distance)
                },
                LABELS => self.labels(plan),
                CHOICE => arm(plan, self.byte(at)),
                RANGES => self.ranges(operands),
                FRAMES => {
                    let period = operands.u16();
                    arm(operands, self.phase(period, operands.get(0).into()) as u8)
                },
                STATE => {
                    let distance = plan.u16();
                    if self.state & at == 0 { plan.at(distance) } else { plan }
                },
                FOCUS => arm(plan, self.segment_in(at).is_none().into()),
                ROW => arm(plan, self.state >> state::ROW),
                TEST => {
                    let holds = holds(&mut operands, self.values, feature::COMPARES.is_in(F));
                    arm(operands, (!holds).into())
                },
                WEEKDAY => arm(plan, weekday(self.key(Source { offset: at, size: 4 }).to_le_bytes())),
                CURSOR => self.cursor(plan),
                WINDOW => self.window(plan),
                TIGHT => self.tight(plan),
                GROUPS => self.groups(plan),
                BRACKETS => self.brackets(plan),
                INTEGER => if feature::HUGE.is_in(F) {
                    self.integer::<16, 40>(plan)
                } else {
                    self.integer::<4, 10>(plan)
                },
                SHORT => self.short::<F>(plan),
                ROUNDED => self.rounded(plan),
                RADIX => self.radix(plan),
                FLOAT => self.float(plan),
                DURATION => self.duration(plan),
                CHAR => self.character::<F>(plan),
                STRING => self.string::<F>(plan),
                ASCII => self.ascii::<F>(plan),
                BYTES => self.bytes(plan, 0),
                LETTERS => self.lend_slots(operands),
                WATCH => self.watch(operands),
                MARQUEE => self.marquee(plan),
                MARQUEE_STRING => self.marquee_string::<F>(plan),
                WRAP => self.wrap::<F>(plan),
                PAGES => {
                    self.frame.pages = at;
                    plan
                },
                BAR => self.bar(plan, None),
                COLUMNS => self.columns(plan, None),
                LIMITED_BAR => {
                    let ends = self.ends(&mut plan);
                    self.bar(plan, Some(ends))
                },
                LIMITED_COLUMNS => {
                    let ends = self.ends(&mut plan);
                    self.columns(plan, Some(ends))
                },
                CANVAS => self.canvas(plan),
                BIG => self.big(plan),
            };
        }
    }

    #[inline(never)]
    fn emit(&mut self, code: u8) {
        self.frame.put(self.place, code);
        self.place = self.place.wrapping_add(1);
    }

    fn repeat(&mut self, code: u8, length: u8) {
        (0..length).for_each(|_| self.emit(code));
    }

    fn byte(&self, offset: u8) -> u8 {
        self.values.get(usize::from(offset)).copied().unwrap_or(0)
    }

    fn key(&self, Source { offset, size }: Source) -> u32 {
        key(self.values.get(usize::from(offset)..).unwrap_or_default(), size)
    }

    /// Which of `count` steps of `period` the clock is in. It asks for a tick when that ends.
    #[inline(never)]
    fn phase(&mut self, period: u16, count: u16) -> u16 {
        let (period, count) = (u32::from(period.max(1)), u32::from(count.max(1)));
        self.frame.wake_in((period - self.elapsed_ms % period) as u16);
        (self.elapsed_ms / period % count) as u16
    }

    fn text(&mut self, mut plan: Table<'a>) -> Table<'a> {
        let length = plan.byte();
        if let Some((planner, place)) = self.frame.planner_of(self.place) {
            planner.put_all(place, length, plan);
        }
        plan.at(length.into())
    }

    fn labels(&mut self, mut plan: Table<'a>) -> Table<'a> {
        let operands::Labels { offset, width, last } = Operand::read(&mut plan);
        let mut codes = plan.at(self.byte(offset).min(last).wrapping_mul(width).into());
        (0..width).for_each(|_| self.emit(codes.byte()));
        plan.at(last.wrapping_add(1).wrapping_mul(width).into())
    }

    #[expect(clippy::implicit_saturating_add, reason = "this is smaller on an AVR")]
    fn count_missing(&mut self) {
        if self.frame.missing < u8::MAX {
            self.frame.missing += 1;
        }
    }

    #[inline(never)]
    fn glyph(&mut self, mut plan: Table<'a>) -> Table<'a> {
        let operands::Glyph { code, art } = Operand::read(&mut plan);
        let mut art = self.art.at(art);
        let mut dots = Dots::default();
        dots.iter_mut()
            .take(self.frame.geometry().dot_rows().into())
            .for_each(|row| *row = art.byte());
        self.frame.load(self.place, code & !ANIMATED, &dots, code & ANIMATED != 0);
        plan
    }

    fn canvas(&mut self, mut plan: Table<'a>) -> Table<'a> {
        let operands::Canvas { code, offset } = Operand::read(&mut plan);
        let mut dots = Dots::default();
        (0..8).zip(&mut dots).for_each(|(index, row)| *row = self.byte(offset.wrapping_add(index)));
        self.frame.load(self.place, code, &dots, true);
        plan
    }

    fn ranges(&mut self, mut plan: Table<'a>) -> Table<'a> {
        let operands::Ranges { source, count } = Operand::read(&mut plan);
        let (key, mut picked) = (self.key(source), u8::MAX);
        for _ in 0..count {
            let operands::Range { low, high, arm } = Operand::read(&mut plan);
            if (low..=high).contains(&key) {
                picked = picked.min(arm);
            }
        }
        arm(plan, picked)
    }
}

/// The ops of one of the arms that start at `plan`.
fn arm(mut plan: Table, index: u8) -> Table {
    for _ in 0..index.min(plan.byte().wrapping_sub(1)) {
        let length = plan.u16();
        plan = plan.at(length);
    }
    plan.at(2)
}

/// The day of a packed date, from 0 for Monday, or 7 if there is no such date.
fn weekday(date @ [century, year, month, day]: [u8; 4]) -> u8 {
    if !(1..=12).contains(&month) || !(1..=days_in_month(date)).contains(&day) {
        return 7;
    }
    // The years start in March, so that a leap day comes last. The calendar repeats in 400.
    let years = 400 + u16::from(century % 4) * 100 + u16::from(year) - u16::from(month < 3);
    let months = u16::from((month + 9) % 12);
    let days =
        years + years / 4 - years / 100 + years / 400 + (153 * months + 2) / 5 + u16::from(day);
    ((days + 1) % 7) as u8
}
