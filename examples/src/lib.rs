//! Appliances whose main loops run on the simulator as they would on a chip.

pub mod benchmark;
pub mod boiler;
pub mod charger;
pub mod clock;
pub mod espresso;
pub mod kiln;
#[cfg(doctest)]
mod manual;
pub mod pictures;
pub mod printer;
mod product;
pub mod scaling;
pub mod station;
pub mod supply;
pub mod thermostat;
pub mod weather;

use std::convert::Infallible;
use std::time::Duration;

use lcd_ui::bus::Wiring;
use lcd_ui::panel::Panel;
use lcd_ui::{Key, Lcd, Module};
use lcd_ui_sim::{App, Cue, Delay, Rig, Sim, SimGpio};
pub use product::{Eeprom, Product, Running};

/// An example that writes its main loop out.
pub trait MainLoop: Default {
    /// The size of its display.
    type Panel: Panel + Default;
    /// Its display.
    const MODULE: Module;

    /// One turn of its main loop, up to the flush.
    fn step<B: Wiring, D>(
        &mut self,
        lcd: &mut Lcd<Self::Panel, B, D>,
        key: Option<Key>,
        now_ms: u32,
    );

    /// A run that shows it off.
    fn script() -> Vec<Cue> {
        vec![wait(2000); 3]
    }

    /// Switches it on, with a simulated module on six pins.
    fn start(self) -> Rig<Wired<Self>> {
        let sim = Sim::new(Self::MODULE);
        sim.run(Wired { appliance: self, lcd: sim.lcd() })
    }
}

/// An appliance and its display.
pub struct Wired<A: MainLoop> {
    /// The appliance.
    pub appliance: A,
    lcd: Lcd<A::Panel, SimGpio, Delay>,
}

impl<A: MainLoop> App for Wired<A> {
    type Event = Infallible;

    fn step(&mut self, key: Option<Key>, now_ms: u32) -> Option<Infallible> {
        self.appliance.step(&mut self.lcd, key, now_ms);
        // After an error the next flush restores the display, so firmware has nothing to do here.
        let _ = self.lcd.flush();
        None
    }
}

fn wait(ms: u64) -> Cue {
    Cue::Wait(Duration::from_millis(ms))
}

fn press<const N: usize>(keys: [Key; N]) -> Vec<Cue> {
    keys.map(Cue::Press).into()
}
