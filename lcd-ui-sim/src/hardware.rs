//! Everything behind a [`Sim`](crate::Sim): the controllers, their board and the instruments.

mod edges;

use std::cell::Cell;
use std::rc::Rc;
use std::sync::Arc;

use fastrand::Rng;

use crate::board::Fitted;
use crate::clock::{END_OF_TIME, LONG_AGO, Nanos, duration};
use crate::controller::{Controller, Effect, Setup};
use crate::fault::Faults;
use crate::glass::Font;
use crate::measure::Watch;
use crate::pin::BACKLIGHT;
use crate::trace::Trace;
use crate::{ControllerKind, Counters, Glass, Host, LogEntry, Module, Rom, Rule, Start, Violation};
use edges::Connector;

const KEPT_VIOLATIONS: usize = 10_000;
const KEPT_LOG_ENTRIES: usize = 500_000;

pub(crate) struct Hardware {
    pub(crate) module: Module,
    /// The dots of the ROM that the controller has, which need not be the module's.
    pub(crate) font: Arc<Font>,
    pub(crate) host: Host,
    pub(crate) setup: Setup,
    /// Shared by the displays on one bus.
    pub(crate) clock: Rc<Cell<Nanos>>,
    pub(crate) controllers: Vec<Controller>,
    pub(crate) connector: Connector,
    pub(crate) board: Option<Fitted>,
    pub(crate) faults: Faults,
    pub(crate) rng: Rng,
    pub(crate) allowed: Vec<Rule>,
    pub(crate) violations: Vec<Violation>,
    pub(crate) log: Vec<LogEntry>,
    pub(crate) counters: Counters,
    /// The measurements under way, outermost first.
    pub(crate) watches: Vec<Watch>,
    pub(crate) trace: Option<Trace>,
    /// The last I2C address at which there was no display.
    pub(crate) unanswered: Option<u8>,
}

/// One access to a controller: a pulse, or a byte where I2C is built in.
#[derive(Clone, Copy)]
pub(crate) struct Access {
    pub(crate) is_data: bool,
    pub(crate) is_read: bool,
    /// Whether the driver answers for it, which it does not for noise.
    pub(crate) judged: bool,
}

impl Hardware {
    pub(crate) fn new(module: Module) -> Self {
        let mut hardware = Self {
            module,
            font: Font::of(module),
            host: Host::IDEAL,
            setup: Setup {
                kind: ControllerKind::Hd44780,
                start: Start::Cold,
                seed: 0,
                oscillator_khz: 190,
                faulty_khz: None,
                clear_time: None,
            },
            clock: Rc::default(),
            controllers: Vec::new(),
            connector: Connector::new(module),
            board: None,
            faults: Faults::default(),
            rng: Rng::with_seed(0),
            allowed: Vec::new(),
            violations: Vec::new(),
            log: Vec::new(),
            counters: Counters::default(),
            watches: Vec::new(),
            trace: None,
            unanswered: None,
        };
        hardware.start();
        hardware
    }

    /// Puts the module into the state that its set-up describes.
    pub(crate) fn start(&mut self) {
        self.rng.seed(self.setup.seed);
        self.reset(self.setup.start);
    }

    pub(crate) fn reset(&mut self, start: Start) {
        let (kind, geometry, now) = (self.setup.kind, self.module.geometry(), self.now());
        self.controllers = (0..geometry.controllers())
            .map(|_| Controller::new(kind, start, geometry, now, &mut self.rng))
            .collect();
        self.connector.forget_pulses();
        self.reset_board(start);
        self.follow_rom();
    }

    /// Takes up the ROM that the controller is known to have, or has been told to use.
    fn follow_rom(&mut self) {
        let rom = match (self.setup.kind, self.controllers[0].state.table) {
            (ControllerKind::St7032 | ControllerKind::Us2066, _) => Rom::ST7032,
            (ControllerKind::Ws0010, table) => {
                [Rom::A00, Rom::Western1, Rom::Cyrillic, Rom::Western][usize::from(table)]
            }
            _ => self.module.rom(),
        };
        if self.font.module().rom() != rom {
            self.font = Font::of(self.module.with_rom(rom));
        }
    }

    #[inline(always)]
    pub(crate) fn now(&self) -> Nanos {
        self.clock.get()
    }

    #[inline(always)]
    pub(crate) fn advance(&self, time: Nanos) {
        let later = self.now() + time;
        self.clock.set(if later < END_OF_TIME { later } else { END_OF_TIME });
    }

    pub(crate) fn glass(&self) -> Glass {
        let lit = self.connector.levels & BACKLIGHT != 0;
        let light = self.board.as_ref().and_then(Fitted::light).unwrap_or([lit; 3]);
        let powered = !self.faults.unplugged;
        Glass::new(self.module, &self.font, &self.controllers, light.map(|on| on && powered))
    }

    pub(crate) fn report(&mut self, rule: Rule, detail: String) {
        if self.allowed.contains(&rule) {
            return;
        }
        let violation = Violation { time: duration(self.now()), rule, detail };
        let lists = self.watches.iter_mut().map(|watch| &mut watch.violations);
        for list in lists.chain([&mut self.violations]) {
            if list.len() < KEPT_VIOLATIONS {
                list.push(violation.clone());
            }
        }
    }

    /// Begins an access, which breaks a rule if the controller is not ready for it.
    pub(crate) fn admit(&mut self, index: usize, access: Access) {
        if access.is_read && !access.is_data {
            return;
        }
        let (now, least) = (self.now(), self.setup.kind.power_on_wait());
        let controller = &mut self.controllers[index];
        let (powered_for, busy_for) = (now - controller.powered_at, controller.busy_until - now);
        let newly_spoiled = busy_for > 0 && !controller.spoiled;
        controller.spoiled |= busy_for > 0 && access.is_read;
        if access.judged && powered_for < least {
            let (waited, least) = (duration(powered_for), duration(least));
            self.report(Rule::PowerOn, format!("{waited:?} after it; it needs {least:?}"));
        } else if access.judged && newly_spoiled {
            let last = self.log.iter().rfind(|entry| usize::from(entry.controller) == index);
            let last = last.map_or("the last instruction".into(), LogEntry::to_string);
            let (more, khz) = (duration(busy_for), self.setup.khz());
            self.report(Rule::Busy, format!("{last} needs {more:?} more at {khz} kHz"));
        }
    }

    /// A write is taken as E falls, so it is lost only if the controller is still busy by then.
    pub(crate) fn spoil_if_busy(&mut self, index: usize, access: Access) {
        let (now, controller) = (self.now(), &mut self.controllers[index]);
        controller.spoiled |= !access.is_read && controller.busy_until > now;
    }

    /// Ends the access that completes a byte.
    pub(crate) fn complete(&mut self, index: usize, access: Access, byte: u8) {
        let now = self.now();
        let controller = &mut self.controllers[index];
        if controller.spoiled {
            controller.spoiled = false;
            return;
        }
        let breach = if access.is_read {
            self.counters.reads += 1;
            if access.is_data { controller.read_data(&self.setup, now) } else { None }
        } else {
            let (effect, breach) = controller.write(&self.setup, now, access.is_data, byte);
            self.follow_rom();
            let (time, is_data) = (duration(now), access.is_data);
            self.note(LogEntry { time, controller: index as u8, is_data, byte }, effect);
            breach
        };
        if access.judged
            && let Some((rule, detail)) = breach
        {
            self.report(rule, detail);
        }
    }

    /// Runs a command that no pins carried, and leaves the controller no busier.
    pub(crate) fn run_unseen(&mut self, byte: u8) {
        for controller in &mut self.controllers {
            let busy_until = controller.busy_until;
            controller.write(&self.setup, LONG_AGO, false, byte);
            controller.busy_until = busy_until;
        }
        self.follow_rom();
    }

    fn note(&mut self, entry: LogEntry, effect: Effect) {
        self.counters.instructions += 1;
        self.counters.data_writes += entry.is_data as u64;
        self.counters.clears += (!entry.is_data && entry.byte == 0x01) as u64;
        if self.log.len() == 2 * KEPT_LOG_ENTRIES {
            self.log.drain(..KEPT_LOG_ENTRIES);
        }
        self.log.push(entry);
        for watch in &mut self.watches {
            watch.note(entry, effect, &self.font, &self.controllers);
        }
    }
}
