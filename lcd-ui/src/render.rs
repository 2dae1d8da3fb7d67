//! Executes a screen's plans: tables and values in, wanted cells and glyphs out.
//!
//! `F` is the set of features that a block uses. Each test of it is a constant, so the code of
//! every other op is never linked.

mod ascii;
mod bars;
mod big;
mod clock;
mod editors;
mod float;
mod lending;
mod letter;
mod magnitude;
mod marquee;
mod number;
mod text;
mod tight;
mod wrap;

use lcd_ui_core::Table;
use lcd_ui_core::format::menu::{days_in_month, state};
use lcd_ui_core::format::operands::{self, Operand, Source};
use lcd_ui_core::format::{ANIMATED, SIGNED, feature, op};
use lcd_ui_core::panel::Panel;
use lcd_ui_core::sheet::Dots;

use clock::NO_STRING;
pub(crate) use lending::Letters;

use crate::frame::Frame;
use crate::keys::{holds, is_within, key_at};

/// Draws a screen: by its update plan if it is in the picture already, by a transition plan if one
/// leads here, and otherwise from blank.
#[inline(never)]
pub fn show<P: Panel, const F: u64>(
    frame: &mut Frame<P>,
    art: Table,
    screen: Table,
    values: &[u8],
    strings: &[&[u8]],
) {
    let variant = in_language::<F>(screen, frame.language);
    let mut header = variant;
    let (id, update) = (header.u16(), variant.at(header.u16()));
    let from = if frame.block == art.address() { frame.screen } else { 0 };
    frame.begin();
    if feature::of(op::POINT).is_in(F) {
        frame.own_cursor(None);
    }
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
            run.frame.string_clock.start_ms = run.frame.now_ms;
        }
        if let Some(transition) = transition {
            run.execute::<F>(transition);
        }
    }
    if feature::ANIMATIONS.is_in(F) {
        run.elapsed_ms = run.frame.now_ms.wrapping_sub(run.frame.clock.start_ms);
    }
    run.execute::<F>(plan);
    // Where slots are lent to letters, that was a rehearsal, which found those that are loaded already.
    if feature::of(op::LETTERS).is_in(F) && matches!(run.letters, Some(Some(_))) {
        run.frame.missing = 0;
        run.execute::<F>(update);
    }
}

/// The variant of a table for a language, or else for the source language.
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
    /// What is added to each op's place.
    pub(crate) origin: u8,
    /// What `STATE` picks by.
    pub(crate) state: u8,
    /// The field of a menu's row that is being edited, and its segment.
    pub(crate) focus: [u8; 2],
    art: Table<'a>,
    pub(crate) values: &'a [u8],
    pub(crate) strings: &'a [&'a [u8]],
    /// The time since animations started.
    pub(crate) elapsed_ms: u32,
    /// The index of the string that has a clock of its own.
    clocked: u8,
    /// It is kept elsewhere, so that it takes no stack unless the block lends slots.
    pub(crate) letters: Option<&'a mut Option<Letters>>,
}

impl<'a, P: Panel> Run<'a, P> {
    #[inline(always)]
    pub(crate) fn new(
        frame: &'a mut Frame<P>,
        art: Table<'a>,
        values: &'a [u8],
        strings: &'a [&'a [u8]],
    ) -> Self {
        Self {
            frame,
            origin: 0,
            state: 0,
            focus: [u8::MAX; 2],
            art,
            values,
            strings,
            elapsed_ms: 0,
            clocked: NO_STRING,
            letters: None,
        }
    }

    pub(crate) fn execute<const F: u64>(&mut self, mut plan: Table<'a>) {
        loop {
            let code = plan.byte();
            let mut operands = plan;
            let at = plan.byte();
            self.frame.place = self.origin.wrapping_add(at);
            macro_rules! dispatch {
                ($($op:ident => $next:expr,)*) => {
                    match code {
                        $(op::$op if const { feature::of(op::$op).is_in(F) } => $next,)*
                        op::END => return,
                        _ if const { feature::NUMBERS.is_in(F) } => self.number::<F>(code, plan),
                        _ => return,
                    }
                };
            }
            plan = dispatch! {
                TEXT => self.text(plan),
                REPEAT => {
                    let operands::Repeat { length, code } = Operand::read(&mut plan);
                    self.frame.fill_to(self.frame.place.wrapping_add(length), code);
                    plan
                },
                GLYPH => self.glyph::<F>(plan),
                SKIP => {
                    let distance = operands.u16();
                    operands.at(distance)
                },
                LABELS => self.labels(plan),
                CHOICE => arm(plan, self.byte(at)),
                RANGES => self.ranges(operands),
                FRAMES => {
                    let period = operands.u16();
                    arm(operands, self.phase::<F>(NO_STRING, period, operands.get(0).into()) as u8)
                },
                STATE => {
                    let distance = plan.u16();
                    if self.state & at == 0 { plan.at(distance) } else { plan }
                },
                FOCUS => arm(plan, self.segment_in(at).is_none().into()),
                ROW => arm(plan, self.state >> state::ROW),
                TEST => {
                    let holds = holds(&mut operands, self.values, feature::COMPARES.is_in(F), None);
                    arm(operands, (!holds).into())
                },
                WEEKDAY => arm(plan, weekday(self.key(Source { offset: at, size: 4 }).to_le_bytes())),
                CURSOR => self.cursor(plan),
                POINT => self.point(plan),
                WINDOW => self.window(plan),
                TIGHT => {
                    self.tight(Operand::read(&mut plan));
                    plan
                },
                BRACKETS => self.brackets(plan),
                CHAR => self.character::<F>(plan),
                STRING => self.string::<F>(plan),
                ASCII => self.ascii(plan),
                BYTES => self.bytes(plan, 0),
                LETTERS => self.lend_slots(operands),
                WATCH => self.watch(operands),
                MARQUEE => self.marquee::<F>(plan),
                MARQUEE_STRING => self.marquee_string::<F>(plan),
                WRAP => self.wrap::<F>(plan),
                PAGES => {
                    self.frame.pages = at;
                    plan
                },
                BAR => self.bar::<F>(plan),
                COLUMNS => self.columns::<F>(plan),
                CANVAS => self.canvas(plan),
                BIG => self.big::<F>(plan),
            };
        }
    }

    #[inline(never)]
    fn byte(&self, offset: u8) -> u8 {
        self.values.get(usize::from(offset)).copied().unwrap_or(0)
    }

    fn key(&self, Source { offset, size }: Source) -> u32 {
        key_at(self.values, offset.into(), size)
    }

    fn text(&mut self, mut plan: Table<'a>) -> Table<'a> {
        let length = plan.byte();
        if let Some((planner, place)) = self.frame.planner_of(self.frame.place) {
            planner.put_all(place, length, plan);
        }
        plan.at(length.into())
    }

    fn labels(&mut self, mut plan: Table<'a>) -> Table<'a> {
        let operands::Labels { offset, width, last } = Operand::read(&mut plan);
        let mut codes = plan.at(self.byte(offset).min(last).wrapping_mul(width).into());
        (0..width).for_each(|_| self.frame.emit(codes.byte()));
        plan.at(last.wrapping_add(1).wrapping_mul(width).into())
    }

    #[expect(clippy::implicit_saturating_add, reason = "this is smaller on an AVR")]
    fn count_missing(&mut self) {
        if self.frame.missing < u8::MAX {
            self.frame.missing += 1;
        }
    }

    /// Gives `dots` to the slot that `code` shows, in the controller of the next place.
    fn load(&mut self, code: u8, dots: &Dots, animated: bool) {
        if let Some((planner, _)) = self.frame.planner_of(self.frame.place) {
            planner.load::<true>(code, dots.iter().copied(), animated);
        }
    }

    fn glyph<const F: u64>(&mut self, mut plan: Table<'a>) -> Table<'a> {
        let operands::Glyph { code, art } = Operand::read(&mut plan);
        let mut art = self.art.at(art);
        if feature::CHANGING_SLOTS.is_in(F) {
            let mut dots = Dots::default();
            dots.fill_with(|| art.byte());
            self.load(code & !ANIMATED, &dots, code & ANIMATED != 0);
        } else if let Some((planner, _)) = self.frame.planner_of(self.frame.place) {
            planner.load::<false>(code, core::iter::repeat_with(|| art.byte()), false);
        }
        plan
    }

    fn canvas(&mut self, mut plan: Table<'a>) -> Table<'a> {
        let operands::Canvas { code, offset } = Operand::read(&mut plan);
        let mut dots = Dots::default();
        (0..8).zip(&mut dots).for_each(|(index, row)| *row = self.byte(offset.wrapping_add(index)));
        self.load(code, &dots, true);
        plan
    }

    fn ranges(&mut self, mut plan: Table<'a>) -> Table<'a> {
        let operands::Ranges { source, count } = Operand::read(&mut plan);
        let (key, size, mut picked) = (self.key(source), source.size & !SIGNED, u8::MAX);
        for _ in 0..count {
            let (bounds, arm) = (plan.take((2 * size).into()), plan.byte());
            if arm < picked && is_within(bounds, size, key, 0) {
                picked = arm;
            }
        }
        arm(plan, picked)
    }
}

/// The ops of one of the arms that start at `plan`.
#[inline(never)]
fn arm(mut plan: Table, index: u8) -> Table {
    for _ in 0..index.min(plan.byte().wrapping_sub(1)) {
        let length = plan.u16();
        plan = plan.at(length);
    }
    plan.at(2)
}

/// The day of a packed date, from 0 for Monday, or 7 if there is no such date.
fn weekday([century, year, month, day]: [u8; 4]) -> u8 {
    // The calendar repeats in 400 years, and 2000 began on a Saturday. A century moves the days on by
    // five, a year by one, and a leap year by one more. Only the first of four centuries starts with one.
    let (century, year) = (century % 4, year.min(99));
    let mut days = 4 + 5 * century + year + year.div_ceil(4) + u8::from(year == 0 && century > 0);
    for earlier in 1..13 {
        let length = days_in_month([century, year, earlier, day]);
        if earlier == month && (1..=length).contains(&day) {
            return (days + day) % 7;
        }
        days += length - 28;
    }
    7
}
