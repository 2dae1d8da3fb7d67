//! A 3D printer with one encoder. The machine owns its targets and its position.

use core::time::Duration;

use lcd_ui::{Appliance, Fixed, Key, Menu, Module, Surface};
use lcd_ui_sim::Cue;

use crate::{Product, press, wait};

lcd_ui::include_ui!("printer/printer.lcd");

const ROOM: u16 = 23;
/// Below this the filament does not melt, and pushing it would jam the extruder.
const MELTS: u16 = 170;
const PRINTS: u16 = 215;
const FOLDERS: [&str; 2] = ["Díly/", "Zubehör/"];
const MODELS: [&str; 3] = ["držák_kabelů", "engrenage_été", "pokrętło"];

/// The heaters, the axes, the card and the job.
#[derive(Debug, Default)]
pub struct Printer {
    /// What it is doing.
    pub job: Job,
    /// The nozzle's temperature and its target.
    pub nozzle: [u16; 2],
    /// The same for the bed.
    pub bed: [u8; 2],
    /// In percent.
    pub fan: u8,
    /// In millimetres.
    pub position: [Fixed<i16, 1>; 3],
    /// The offset that the Z axis has been moved by.
    pub offset: Fixed<i16, 2>,
    /// The entries that lead to the open folder.
    pub path: Vec<u16>,
    /// The file that is printed.
    pub file: String,
    /// A heater does not follow its target.
    pub runaway: bool,
    /// The filament has run out.
    pub no_filament: bool,
    done: u16,
    ticks: u32,
}

impl Printer {
    fn name(&self, index: u16) -> String {
        let model = MODELS[usize::from(index) % MODELS.len()];
        FOLDERS
            .get(usize::from(index))
            .map_or(format!("{model}_{index}.gcode"), |&folder| folder.into())
    }

    /// Ten times a second, the heaters near their targets and the job goes on.
    fn run(&mut self, now_ms: u32) {
        for _ in std::mem::replace(&mut self.ticks, now_ms / 100)..self.ticks {
            let near = |now: u16, target: u16| {
                target.max(ROOM).clamp(now.saturating_sub(1), now + 4).max(ROOM)
            };
            self.nozzle[0] = near(self.nozzle[0], self.nozzle[1]);
            self.bed[0] = near(self.bed[0].into(), self.bed[1].into()) as u8;
            self.done = (self.done + u16::from(self.job == Job::Printing)).min(1000);
        }
        if self.runaway {
            (self.nozzle[1], self.bed[1], self.job) = (0, 0, Job::Idle);
        } else if self.job == Job::Printing && (self.no_filament || self.nozzle[1] < MELTS) {
            self.job = Job::Paused;
        }
    }
}

impl Appliance<Controls> for Printer {
    fn inputs(&mut self, _: &ControlsSettings, now_ms: u32) -> ControlsInputs {
        self.run(now_ms);
        ControlsInputs {
            job: self.job,
            nozzle_now: self.nozzle[0],
            nozzle: self.nozzle[1],
            bed_now: self.bed[0],
            bed: self.bed[1],
            fan: self.fan,
            position: self.position,
            travel: [2500, 2100, 2000].map(Fixed),
            files: 2400 >> self.path.len().min(11),
            folder: self.path.len() as u8,
            runaway: self.runaway,
            no_filament: self.no_filament,
        }
    }

    fn handle(&mut self, event: ControlsEvent, menu: &mut Menu<Controls>, now_ms: u32) {
        match event {
            ControlsEvent::Nozzle(target) => self.nozzle[1] = target,
            ControlsEvent::Bed(target) => self.bed[1] = target,
            ControlsEvent::Fan(percent) => self.fan = percent,
            ControlsEvent::Position(axis, place) => self.position[axis] = place,
            ControlsEvent::Offset(offset) => self.offset = offset,
            ControlsEvent::Card(entry) if usize::from(entry) < FOLDERS.len() => {
                self.path.push(entry)
            }
            ControlsEvent::CardUp => _ = self.path.pop(),
            ControlsEvent::Card(entry) => {
                (self.file, self.job, self.done) = (self.name(entry), Job::Printing, 0);
                (self.nozzle[1], self.bed[1], self.fan) = (PRINTS, 60, 100);
                menu.go_home(now_ms);
            }
            ControlsEvent::Pause => self.job = Job::Paused,
            ControlsEvent::Resume => {
                self.job = Job::Printing;
                if self.nozzle[1] < MELTS {
                    self.nozzle[1] = PRINTS;
                }
            }
            ControlsEvent::Stop => (self.job, self.nozzle[1], self.bed[1]) = (Job::Idle, 0, 0),
            ControlsEvent::HeatingEntered => {
                self.nozzle[1] = [215, 240, 255][menu.settings().material as usize]
            }
            ControlsEvent::Loaded => self.no_filament = false,
            ControlsEvent::LoadLeft => self.nozzle[1] = 0,
            _ => {}
        }
    }

    fn show(&mut self, screen: ControlsScreen, _: &ControlsSettings, surface: Surface<Controls>) {
        match screen {
            ControlsScreen::Runaway => surface.show(&Runaway),
            ControlsScreen::NoFilament => surface.show(&NoFilament),
            ControlsScreen::Status => surface.show(&Status {
                nozzle: self.nozzle[0],
                nozzle_target: self.nozzle[1],
                bed_now: self.bed[0],
                bed_target: self.bed[1],
                height: Fixed(self.done / 4 * 20),
                fan: self.fan,
                done: self.done,
                left: Duration::from_secs(if self.job == Job::Idle {
                    0
                } else {
                    u64::from(1000 - self.done) * 9
                }),
                file: if self.job == Job::Idle { "Ready" } else { &self.file },
            }),
        }
    }

    fn entry(&self, _: ControlsItem, index: u16) -> impl AsRef<str> {
        self.name(index)
    }
}

impl Product for Printer {
    type Menu = Controls;
    const MODULE: Module = Controls::MODULE;

    fn script() -> Vec<Cue> {
        use Key::{Back, Increase, Next, Select};
        let pick = press([Select, Select, Select, Next, Next, Next, Select]);
        [pick, vec![wait(40_000)], press([Next, Back, Increase, Select])].concat()
    }
}
