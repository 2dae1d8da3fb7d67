//! What a span of a test cost, and whether it flickered.

use std::fmt;
use std::time::Duration;

use lcd_ui_core::sheet::Dots;

use crate::controller::{Controller, Effect};
use crate::glass::{Font, Image, art, for_each_cell, unpack};
use crate::{Counters, Geometry, LogEntry, Sim, Violation, violation};

/// What [`Sim::measure`] saw. Each assertion also fails if a rule was broken within the span.
#[derive(Clone, Debug)]
pub struct Measurement {
    counters: Counters,
    log: Vec<LogEntry>,
    violations: Vec<Violation>,
    third_images: Vec<ThirdImage>,
}

/// A cell showed dots that were neither its old image, nor its new one, nor a blank.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ThirdImage {
    /// The cell's row, from 0.
    pub row: u8,
    /// The cell's column, from 0.
    pub column: u8,
    /// The instruction that made it appear.
    pub after: LogEntry,
    /// Whether the cell kept its slot, and each row of dots was the old or the new glyph's.
    pub animated_in_place: bool,
    dots: Dots,
    dot_rows: usize,
}

impl fmt::Display for ThirdImage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { row, column, after, .. } = self;
        write!(f, "at {:?}, after {after}, row {row}, column {column} showed", after.time)?;
        self.dots[..self.dot_rows].iter().try_for_each(|&dots| write!(f, "\n  {}", art(dots)))
    }
}

impl Sim {
    /// Runs `span` and tells what it sent.
    pub fn measure(&self, span: impl FnOnce()) -> Measurement {
        let before = self.counters();
        {
            let hardware = &mut *self.hardware();
            hardware.watches.push(Watch::new(
                hardware.module.geometry(),
                &hardware.font,
                &hardware.controllers,
            ));
        }
        span();
        let watch = self.hardware().watches.pop().expect("each span has a watch");
        let third_images = watch.third_images();
        let Watch { log, violations, .. } = watch;
        Measurement { counters: self.counters() - before, log, violations, third_images }
    }
}

impl Measurement {
    /// The traffic and the time.
    pub fn counters(&self) -> Counters {
        self.counters
    }

    /// The instructions.
    pub fn log(&self) -> &[LogEntry] {
        &self.log
    }

    /// The rules that were broken.
    pub fn violations(&self) -> &[Violation] {
        &self.violations
    }

    /// Every third image, checked after each instruction. The cursor is no part of an image.
    pub fn third_images(&self) -> &[ThirdImage] {
        &self.third_images
    }

    /// The same measurement, where a glyph may change row by row in the slot that a cell shows.
    #[must_use]
    pub fn allowing_animation(mut self) -> Self {
        self.third_images.retain(|third| !third.animated_in_place);
        self
    }

    /// # Panics
    ///
    /// If more than `most` commands and data bytes were written.
    #[track_caller]
    pub fn assert_instructions_at_most(&self, most: u64) -> &Self {
        let sent = self.counters.instructions;
        self.check(sent <= most, format_args!("{sent} instructions, where {most} are allowed"))
    }

    /// # Panics
    ///
    /// If transfers and waits took more than `most`.
    #[track_caller]
    pub fn assert_time_at_most(&self, most: Duration) -> &Self {
        let time = self.counters.elapsed;
        self.check(time <= most, format_args!("{time:?} on the bus, where {most:?} is allowed"))
    }

    /// # Panics
    ///
    /// If Clear was sent.
    #[track_caller]
    pub fn assert_no_clear(&self) -> &Self {
        self.check(self.counters.clears == 0, format_args!("Clear (cmd 0x01) was sent"))
    }

    /// # Panics
    ///
    /// If a cell showed anything but its old image, its new image or a blank.
    #[track_caller]
    pub fn assert_no_third_image(&self) -> &Self {
        let first = self.third_images.first().map(ThirdImage::to_string);
        self.check(
            first.is_none(),
            format_args!("a third image: {}", first.as_deref().unwrap_or("")),
        )
    }

    #[track_caller]
    fn check(&self, holds: bool, failure: fmt::Arguments<'_>) -> &Self {
        const SHOWN: usize = 100;
        if !holds {
            let sent: Vec<_> = self.log.iter().take(SHOWN).map(LogEntry::to_string).collect();
            let more = if self.log.len() > SHOWN { ", ..." } else { "" };
            let starts =
                self.log.first().is_some_and(|first| !first.is_data && first.byte >> 4 == 3);
            let hint = if starts {
                "\nhelp: this includes starting the controller: flush once before you measure"
            } else {
                ""
            };
            panic!("{failure}\nsent: {}{more}{hint}", sent.join(", "));
        }
        violation::assert_none(&self.violations);
        self
    }
}

/// A measurement under way.
pub(crate) struct Watch {
    geometry: Geometry,
    log: Vec<LogEntry>,
    pub(crate) violations: Vec<Violation>,
    first: Vec<Shown>,
    latest: Vec<Shown>,
    /// For each controller, the cell that shows each DDRAM address.
    cells: [[Option<u8>; 128]; 2],
    changes: Vec<(usize, Shown, LogEntry)>,
}

#[derive(Clone, Copy)]
struct Shown {
    code: u8,
    image: Image,
}

impl Watch {
    fn new(geometry: Geometry, font: &Font, controllers: &[Controller]) -> Self {
        let count = usize::from(geometry.columns()) * usize::from(geometry.rows());
        let mut watch = Self {
            geometry,
            log: Vec::new(),
            violations: Vec::new(),
            first: Vec::new(),
            latest: vec![Shown { code: 0, image: 0 }; count],
            cells: [[None; 128]; 2],
            changes: Vec::new(),
        };
        for (index, controller) in controllers.iter().enumerate() {
            watch.look_at_all(index, controller, font, None);
        }
        watch.first.clone_from(&watch.latest);
        watch
    }

    pub(crate) fn note(
        &mut self,
        entry: LogEntry,
        effect: Effect,
        font: &Font,
        controllers: &[Controller],
    ) {
        self.log.push(entry);
        let index = entry.controller as usize;
        let controller = &controllers[index];
        match effect {
            Effect::Nothing => {}
            Effect::Ddram(address) => {
                if let Some(cell) = self.cells[index][address as usize] {
                    let visible = self.is_visible(controller);
                    self.look(
                        cell as usize,
                        Shown::at(address, controller, font, visible),
                        Some(entry),
                    );
                }
            }
            Effect::Cgram | Effect::Everything => {
                self.look_at_all(index, controller, font, Some(entry))
            }
        }
    }

    fn is_visible(&self, controller: &Controller) -> bool {
        controller.state.display_on && controller.init_failure(self.geometry).is_none()
    }

    fn look_at_all(
        &mut self,
        index: usize,
        controller: &Controller,
        font: &Font,
        after: Option<LogEntry>,
    ) {
        let visible = self.is_visible(controller);
        self.cells[index] = [None; 128];
        for_each_cell(self.geometry, index, &controller.state, |cell, address| {
            self.cells[index][address as usize] = Some(cell as u8);
            self.look(cell, Shown::at(address, controller, font, visible), after);
        });
    }

    #[inline(always)]
    fn look(&mut self, cell: usize, shown: Shown, after: Option<LogEntry>) {
        let latest = &mut self.latest[cell];
        if shown.image != latest.image
            && let Some(after) = after
        {
            self.changes.push((cell, shown, after));
        }
        *latest = shown;
    }

    fn third_images(&self) -> Vec<ThirdImage> {
        let columns = usize::from(self.geometry.columns());
        let tall = self.geometry.is_tall();
        let slot =
            |shown: Shown| (shown.code < 0x10).then_some(shown.code & if tall { 6 } else { 7 });
        let third = |&(cell, shown, after): &(usize, Shown, LogEntry)| {
            let (old, new) = (self.first[cell], self.latest[cell]);
            if shown.image == new.image || shown.image == old.image || shown.image == 0 {
                return None;
            }
            let [dots, old_dots, new_dots] = [shown, old, new].map(|shown| unpack(shown.image));
            let animated_in_place = slot(shown).is_some()
                && [old, new].map(slot) == [slot(shown); 2]
                && (0..dots.len()).all(|row| [old_dots[row], new_dots[row]].contains(&dots[row]));
            let (row, column) = ((cell / columns) as u8, (cell % columns) as u8);
            let dot_rows = if tall { 11 } else { 8 };
            Some(ThirdImage { row, column, after, animated_in_place, dots, dot_rows })
        };
        self.changes.iter().filter_map(third).collect()
    }
}

impl Shown {
    #[inline(always)]
    fn at(address: u8, controller: &Controller, font: &Font, visible: bool) -> Self {
        let code = controller.state.ddram[address as usize];
        Self { code, image: if visible { font.image(code, &controller.state) } else { 0 } }
    }
}
