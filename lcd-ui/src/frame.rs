//! The picture that screens draw on.

use lcd_ui_core::panel::Panel;
use lcd_ui_core::planner::{BLANK, Planner};
use lcd_ui_core::{Geometry, Table};

/// Something that can be shown: a screen or a menu that [`ui!`](crate::ui) has declared.
///
/// Only the macros implement this trait.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be shown",
    note = "show a screen's struct, or a `Menu::new(...)` of a declared menu"
)]
pub trait Screen {
    /// The size of the display that it was declared for.
    type Panel: Panel;

    #[doc(hidden)]
    const __DECLARED_FOR: Option<crate::Module> = None;

    #[doc(hidden)]
    fn render(&self, frame: &mut Frame<Self::Panel>);
}

impl<S: Screen + ?Sized> Screen for &S {
    type Panel = S::Panel;
    const __DECLARED_FOR: Option<crate::Module> = S::__DECLARED_FOR;

    fn render(&self, frame: &mut Frame<Self::Panel>) {
        S::render(self, frame);
    }
}

/// The place of the first cell of a 40x4's second controller.
const SECOND: u8 = 80;

/// When an animation started.
#[derive(Clone, Copy, Default)]
pub(crate) struct Clock {
    pub(crate) start_ms: u32,
    /// Of the run-time text that moves by this clock, and starts it again when it changes.
    pub(crate) checksum: u16,
}

impl Clock {
    /// Starts again if the text has changed.
    pub(crate) fn follow(&mut self, checksum: u16, now_ms: u32) {
        if self.checksum != checksum {
            *self = Self { start_ms: now_ms, checksum };
        }
    }
}

/// The wanted picture, and what drawing needs to remember from one frame to the next.
#[repr(C)]
pub struct Frame<P: Panel> {
    panel: P,
    /// The screen in the picture: the address of its block's glyph table, and its number there.
    pub(crate) block: usize,
    pub(crate) screen: u16,
    pub(crate) language: u16,
    pub(crate) now_ms: u32,
    /// The clock of the screen's animations.
    pub(crate) clock: Clock,
    /// The clock of the screen's first string that scrolls or turns its pages.
    pub(crate) string_clock: Clock,
    /// The time until the picture changes by itself, or 0 for never.
    pub(crate) wake_ms: u16,
    /// Characters that were shown as a stand-in.
    pub(crate) missing: u8,
    /// The cursor belongs to the screen, and goes with it.
    pub(crate) owns_cursor: bool,
    /// The pages of the screen's wrapped text, or 0 if it has none.
    pub(crate) pages: u8,
    /// Where the next code that is emitted goes.
    pub(crate) place: u8,
    planners: P::Planners,
}

impl<P: Panel> Frame<P> {
    #[inline(always)]
    pub(crate) fn new(panel: P) -> Self {
        Self {
            panel,
            block: 0,
            screen: 0,
            language: 0,
            now_ms: 0,
            clock: Clock::default(),
            string_clock: Clock::default(),
            wake_ms: 0,
            missing: 0,
            pages: 0,
            owns_cursor: false,
            place: 0,
            planners: panel.planners(),
        }
    }

    pub(crate) fn geometry(&self) -> Geometry {
        self.panel.geometry()
    }

    pub(crate) fn planners(&mut self) -> &mut [Planner<P>] {
        let controllers = usize::from(self.geometry().controllers());
        self.planners.as_mut().get_mut(..controllers).unwrap_or_default()
    }

    /// The planner of a place, and the place within it.
    pub(crate) fn planner_of(&mut self, place: u8) -> Option<(&mut Planner<P>, u8)> {
        match self.planners() {
            [_, second] if place >= SECOND => Some((second, place - SECOND)),
            [first, ..] => Some((first, place)),
            [] => None,
        }
    }

    /// The place under another. Under the last row, it is no cell's.
    pub(crate) fn below(&self, place: u8) -> u8 {
        let geometry = self.geometry();
        // The first line holds rows 0 and 2, and the second rows 1 and 3, but for a 40x4's.
        let (columns, line) = (geometry.columns(), geometry.line_cells());
        match geometry.rows() {
            2.. if place < line || geometry.controllers() == 2 => place.wrapping_add(line),
            4 if place < line + columns => place - columns,
            _ => 2 * SECOND,
        }
    }

    /// Forgets what the last drawing found out.
    pub(crate) fn begin(&mut self) {
        (self.wake_ms, self.missing, self.pages) = (0, 0, 0);
    }

    /// Starts from a blank picture, for something that is known by a table and draws all of itself.
    pub(crate) fn redraw(&mut self, table: Table) {
        if self.block != table.address() {
            self.enter(table, 0);
        }
        self.planners().iter_mut().for_each(Planner::blank);
        self.begin();
    }

    /// Shows a cursor at a place, with these bits, that goes when another screen is entered.
    pub(crate) fn own_cursor(&mut self, cursor: Option<(u8, u8)>) {
        if core::mem::replace(&mut self.owns_cursor, cursor.is_some()) || cursor.is_some() {
            let (place, bits) = cursor.unwrap_or_default();
            self.set_cursor(place, bits);
        }
    }

    /// Empties the picture, which is then no screen's.
    pub(crate) fn blank(&mut self) {
        self.block = 0;
        self.planners().iter_mut().for_each(Planner::blank);
    }

    /// Hands the picture to another screen, whose animations start now.
    #[inline(never)]
    pub(crate) fn enter(&mut self, art: Table, screen: u16) {
        (self.block, self.screen, self.clock.start_ms) = (art.address(), screen, self.now_ms);
        self.planners().iter_mut().for_each(Planner::end_animations);
        if core::mem::take(&mut self.owns_cursor) {
            self.set_cursor(0, 0);
        }
    }

    #[inline(never)]
    pub(crate) fn wanted(&mut self, place: u8) -> u8 {
        self.planner_of(place).map_or(BLANK, |(planner, place)| planner.wanted(place))
    }

    #[inline(never)]
    pub(crate) fn put(&mut self, place: u8, code: u8) {
        if let Some((planner, place)) = self.planner_of(place) {
            planner.put(place, code);
        }
    }

    /// Wants a code in the next place.
    #[inline(never)]
    pub(crate) fn emit(&mut self, code: u8) {
        let place = self.place;
        self.place = place.wrapping_add(1);
        self.put(place, code);
    }

    /// Emits a code until the next place is `end`.
    #[inline(never)]
    pub(crate) fn fill_to(&mut self, end: u8, code: u8) {
        while self.place != end {
            self.emit(code);
        }
    }

    /// Shows the cursor and blink `bits` of display control on one cell, and on no other.
    pub(crate) fn set_cursor(&mut self, place: u8, bits: u8) {
        self.planners().iter_mut().for_each(|planner| planner.set_cursor(0, 0));
        if let Some((planner, place)) = self.planner_of(place) {
            planner.set_cursor(place, bits);
        }
    }

    /// Asks to be drawn again in `ms` at the latest.
    pub(crate) fn wake_in(&mut self, ms: u16) {
        if self.wake_ms == 0 || ms < self.wake_ms {
            self.wake_ms = ms;
        }
    }
}
