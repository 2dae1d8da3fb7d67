//! The recorded runs, and lcd-ui's own score on them.

use std::time::Duration;

use lcd_ui::bus::{Bus, Pcf8574};
use lcd_ui::{Key, Lcd, Module, Timing};
use lcd_ui_sim::{Cue, Glass, Sim};

use super::{ADDRESS, SLOWEST_KHZ, Score, TYPICAL_KHZ, Wiring, backpack, broken};
use crate::boiler::{Boiler, ControlsSettings, Language};
use crate::espresso::Espresso;
use crate::printer::Status;
use crate::{MainLoop, press, wait};

/// How often an application draws.
const FRAME_MS: u64 = 100;

/// Plays a run on a module, and says what the glass showed in each frame and how long that took.
type Player = dyn Fn(&Sim, Wiring, Timing) -> Vec<(Glass, Duration)>;

/// A sequence of pictures that each contender must show.
pub struct Run {
    /// Its name in the table.
    pub name: &'static str,
    pub(super) module: Module,
    pub(super) frames: Vec<Glass>,
    play: Box<Player>,
}

lcd_ui::ui! {
    display 20x4;
    screen Full(text: str) { row "{text:20}"; row "{text:20}"; row "{text:20}"; row "{text:20}"; }
}

#[derive(Default)]
struct Repaint;

impl MainLoop for Repaint {
    type Panel = lcd_ui::panel::Size<20, 4>;
    const MODULE: Module = Full::MODULE;

    fn step<B: lcd_ui::bus::Wiring, D>(
        &mut self,
        lcd: &mut Lcd<Self::Panel, B, D>,
        key: Option<Key>,
        _: u32,
    ) {
        lcd.show(&Full {
            text: if key.is_some() { "ABCDEFGHIJKLMNOPQRST" } else { "abcdefghijklmnopqrst" },
        });
    }
}

/// Every run.
pub fn runs() -> Vec<Run> {
    use Key::{Back, Next, Select};
    let russian = || {
        Boiler::with_settings(&ControlsSettings {
            language: Language::Русский,
            ..Default::default()
        })
    };
    let walk = press([
        Select, Next, Select, Next, Next, Next, Next, Select, Next, Select, Select, Next, Next,
        Select, Back, Next, Next, Next,
    ]);
    vec![
        Run::new("repaint", || Repaint, &[Cue::Press(Select)]),
        // On the home screen, `Back` only keeps the backlight on.
        Run::new("status, 1 min", Boiler::default, &[wait(19_900), Cue::Press(Back)].repeat(3)),
        Run::new("menu walk", Boiler::default, &walk),
        Run::new(
            "pages with glyphs",
            russian,
            &[press([Select, Next]), press([Select, Back, Back, Select]).repeat(5)].concat(),
        ),
        Run::new("bar", Espresso::default, &[Cue::Press(Select), Cue::Press(Select), wait(2900)]),
        Run::new("marquee", || MidPrint, &[wait(10_000)]),
    ]
}

impl Run {
    fn new<A: MainLoop>(
        name: &'static str,
        make: impl Fn() -> A + 'static,
        script: &[Cue],
    ) -> Self {
        let frames_of = |cue: &Cue| match cue {
            Cue::Press(key) => vec![Some(*key)],
            Cue::Wait(time) => vec![None; (time.as_millis() as u64 / FRAME_MS) as usize],
            _ => Vec::new(),
        };
        let keys: Vec<_> = [None].into_iter().chain(script.iter().flat_map(frames_of)).collect();
        let play = move |sim: &Sim, wiring, timing| match wiring {
            Wiring::Gpio => play(make(), &keys, sim, sim.gpio(), timing),
            Wiring::Pcf8574 => play(
                make(),
                &keys,
                sim,
                Pcf8574::new(backpack(sim), ADDRESS).with_clock_khz(100),
                timing,
            ),
        };
        let frames = play(&Sim::new(A::MODULE), Wiring::Gpio, Timing::DEFAULT)
            .into_iter()
            .map(|(glass, _)| glass)
            .collect();
        Self { name, module: A::MODULE, frames, play: Box::new(play) }
    }

    /// lcd-ui's score.
    ///
    /// # Panics
    ///
    /// If a frame is not as it was recorded.
    pub fn score(&self, wiring: Wiring, timing: Timing) -> Score {
        let [slowest, typical] =
            [SLOWEST_KHZ, TYPICAL_KHZ].map(|khz| Sim::new(self.module).with_oscillator_khz(khz));
        (self.play)(&slowest, wiring, timing);
        let (frames, times): (Vec<_>, Vec<_>) =
            (self.play)(&typical, wiring, timing).into_iter().unzip();
        assert!(frames == self.frames, "lcd-ui shows another picture in `{}`", self.name);
        Score { time: times[1..].iter().sum(), broken: broken(&slowest) }
    }
}

/// The application's clock does not depend on the bus, so every wiring gets the same frames.
fn play<A: MainLoop>(
    mut appliance: A,
    keys: &[Option<Key>],
    sim: &Sim,
    bus: impl Bus,
    timing: Timing,
) -> Vec<(Glass, Duration)> {
    let mut lcd = Lcd::new(bus, sim.delay()).with_timing(timing);
    let frame = |(&key, now_ms): (&Option<Key>, u32)| {
        let start = sim.now();
        appliance.step(&mut lcd, key, now_ms);
        assert!(lcd.flush().is_ok(), "the simulator's bus has failed");
        (sim.glass(), sim.now() - start)
    };
    keys.iter().zip((0..).step_by(FRAME_MS as usize)).map(frame).collect()
}

/// Each cell's row, column and code.
pub(super) fn cells(glass: &Glass) -> impl Iterator<Item = (u8, u8, u8)> {
    let geometry = glass.module().geometry();
    (0..geometry.rows()).flat_map(move |row| {
        (0..geometry.columns()).map(move |column| (row, column, glass.cell(row, column).code()))
    })
}

/// The slots that a frame shows, with their dots.
pub(super) fn glyphs(glass: &Glass) -> std::collections::BTreeMap<u8, [u8; 8]> {
    let dots = |row, column| std::array::from_fn(|index| glass.cell(row, column).dots()[index]);
    cells(glass)
        .filter(|&(.., code)| code < 8)
        .map(|(row, column, code)| (code, dots(row, column)))
        .collect()
}

/// The printer's status screen, part way through a job.
#[derive(Default)]
struct MidPrint;

impl MainLoop for MidPrint {
    type Panel = lcd_ui::panel::Size<20, 4>;
    const MODULE: lcd_ui::Module = Status::MODULE;

    fn step<B: lcd_ui::bus::Wiring, D>(
        &mut self,
        lcd: &mut lcd_ui::Lcd<Self::Panel, B, D>,
        _: Option<lcd_ui::Key>,
        now_ms: u32,
    ) {
        let done = (420 + now_ms / 250 % 581) as u16;
        lcd.set_time(now_ms);
        lcd.show(&Status {
            nozzle: 214 + (now_ms / 1500 % 3) as u16,
            nozzle_target: 215,
            bed_now: 60,
            bed_target: 60,
            height: lcd_ui::Fixed(done / 4 * 20),
            fan: 100,
            done,
            left: core::time::Duration::from_secs(u64::from(1000 - done) * 9),
            file: "držák_kabelů_0.2mm_PLA.gcode",
        });
    }
}
