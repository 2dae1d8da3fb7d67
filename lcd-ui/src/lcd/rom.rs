//! Holds the ROM that a screen was declared for against the one that the controller has.

use core::sync::atomic::{AtomicBool, Ordering::Relaxed};

use lcd_ui_core::panel::Panel;

use super::{Lcd, Progress};
use crate::bus::Wiring;
use crate::controller::{HAS_ST7032_ROM, HAS_TABLES, TABLE, WRONG_ROM, script};
use crate::{Controller, Error, Module, Rom, Screen};

/// Whether any display has a controller whose ROM is known. The controller is a run-time value, so
/// only this lets the optimiser see that firmware without one, which never sets it, needs no check.
static IS_NEEDED: AtomicBool = AtomicBool::new(false);

/// A WS0010's tables, by FT1 and FT0.
const TABLES: [Rom; 4] = [Rom::A00, Rom::Western1, Rom::Cyrillic, Rom::Western];

impl Controller {
    /// Called with each controller that a display is given.
    #[inline(always)]
    pub(super) fn enlist(&self) {
        if self.options & (HAS_TABLES | HAS_ST7032_ROM) != 0 {
            IS_NEEDED.store(true, Relaxed);
        }
    }

    fn rom(self) -> Option<Rom> {
        if self.options & HAS_TABLES != 0 {
            Some(TABLES[usize::from(self.options & TABLE)])
        } else {
            (self.options & HAS_ST7032_ROM != 0).then_some(Rom::ST7032)
        }
    }
}

impl<P: Panel, B: Wiring, D> Lcd<P, B, D> {
    /// Takes note of the screen that has just become the wanted picture.
    pub(super) fn match_rom<S: Screen>(&mut self, _: &S) {
        if IS_NEEDED.load(Relaxed)
            && let Some(module) = S::__DECLARED_FOR
        {
            self.match_module(module);
        }
    }

    pub(super) fn forget_rom(&mut self) {
        if IS_NEEDED.load(Relaxed) {
            self.engine.link.controller.options &= !WRONG_ROM;
        }
    }

    /// What a flush returns when it has got so far.
    #[inline(always)]
    pub(super) fn judge(&self, progress: Progress) -> Result<Progress, Error<B::Error>> {
        let is_wrong =
            IS_NEEDED.load(Relaxed) && self.engine.link.controller.options & WRONG_ROM != 0;
        if is_wrong && progress == Progress::Done { Err(Error::WrongRom) } else { Ok(progress) }
    }

    fn match_module(&mut self, module: Module) {
        self.forget_rom();
        let controller = self.engine.link.controller;
        let Some(rom) = controller.rom().filter(|&rom| rom != module.rom()) else { return };
        let is_right = self.is_right_in(rom, module);
        // The odd tables are forbidden on four data lines.
        let table = (0..).zip(TABLES).find(|&(table, rom)| {
            rom == module.rom() && (table & 1 == 0 || self.profile().eight_bit)
        });
        match table.filter(|_| controller.options & HAS_TABLES != 0) {
            // A change of table makes the display blink, so it is made only where that is needed.
            Some((table, _)) if !is_right || self.engine.link.resets_next() => {
                self.engine.link.controller.options = controller.options & !TABLE | table;
                self.engine.resynchronise(script::SCRUB);
            }
            _ if !is_right => self.engine.link.controller.options |= WRONG_ROM,
            _ => {}
        }
    }

    /// Whether `rom` shows the wanted picture as `module` does. A code that the `rom` line lists is
    /// taken to be right, since the user has said what this very module shows there.
    fn is_right_in(&mut self, rom: Rom, module: Module) -> bool {
        let is_right = |code| {
            rom.agrees_with(module.rom(), code)
                || module.characters().iter().any(|&(listed, _)| listed == code)
        };
        let cells = self.engine.frame.geometry().controller_cells();
        let mut planners = self.engine.frame.planners().iter();
        planners.all(|planner| (0..cells).all(|place| is_right(planner.wanted(place))))
    }
}
