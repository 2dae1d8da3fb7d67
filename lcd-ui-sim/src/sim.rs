//! The handle that tests hold, and its set-up.

use std::cell::{RefCell, RefMut};
use std::fmt;
use std::rc::Rc;
use std::time::Duration;

use crate::clock::nanos;
use crate::hardware::Hardware;
use crate::{ControllerKind, ControllerState, Glass, Module, Start};

/// A simulated module. Clones are cheap, and are all the same module.
#[derive(Clone)]
pub struct Sim(Rc<RefCell<Hardware>>);

impl Sim {
    /// A module that has just been powered, with an HD44780 on the slowest oscillator, 190 kHz.
    pub fn new(module: Module) -> Self {
        Self(Rc::new(RefCell::new(Hardware::new(module))))
    }

    /// The same module with another oscillator: 270 kHz is typical, 350 kHz the fastest.
    ///
    /// # Panics
    ///
    /// If `khz` is 0.
    #[must_use]
    #[track_caller]
    pub fn with_oscillator_khz(self, khz: u32) -> Self {
        assert!(khz > 0, "the oscillator must run at 1 kHz or more");
        self.hardware().setup.oscillator_khz = khz;
        self
    }

    /// The same module, where Clear and Home take `time` on any oscillator.
    #[must_use]
    pub fn with_clear_time(self, time: Duration) -> Self {
        self.hardware().setup.clear_time = Some(nanos(time));
        self
    }

    /// The module started afresh with another controller.
    #[must_use]
    pub fn with_controller(self, kind: ControllerKind) -> Self {
        self.hardware().setup.kind = kind;
        self.restarted()
    }

    /// The module started afresh in another state, as the firmware finds it after a reset.
    #[must_use]
    pub fn with_start(self, start: Start) -> Self {
        self.hardware().setup.start = start;
        self.restarted()
    }

    /// The module started afresh with other garbage in its RAM.
    #[must_use]
    pub fn with_seed(self, seed: u64) -> Self {
        self.hardware().setup.seed = seed;
        self.restarted()
    }

    fn restarted(self) -> Self {
        self.hardware().start();
        self
    }

    /// The module that is simulated.
    pub fn module(&self) -> Module {
        self.hardware().module
    }

    /// What can be seen now.
    pub fn glass(&self) -> Glass {
        self.hardware().glass()
    }

    /// The registers and RAM of controller 0, or of controller 1 on a 40x4.
    ///
    /// # Panics
    ///
    /// If the module has no such controller.
    #[track_caller]
    pub fn controller(&self, index: u8) -> ControllerState {
        let hardware = self.hardware();
        let count = hardware.controllers.len();
        assert!(usize::from(index) < count, "no controller {index}: this module has {count}");
        hardware.controllers[usize::from(index)].state.clone()
    }

    #[inline(always)]
    pub(crate) fn hardware(&self) -> RefMut<'_, Hardware> {
        self.0.borrow_mut()
    }
}

impl fmt::Debug for Sim {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Sim")
            .field("module", &self.module())
            .field("now", &self.now())
            .finish_non_exhaustive()
    }
}
