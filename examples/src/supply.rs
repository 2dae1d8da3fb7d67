//! A bench supply, whose volts and amps are set digit by digit on its home page.

use lcd_ui::{Appliance, Fixed, Key, Menu, Module, Surface};
use lcd_ui_sim::Cue;

use crate::{Product, press};

lcd_ui::include_ui!("supply/supply.lcd");

/// The regulator, and what is plugged into it.
#[derive(Debug)]
pub struct Supply {
    /// The load, in ohms.
    pub ohms: u32,
    /// The output is switched on. It is off after each reset, so it is no setting.
    pub is_on: bool,
    /// The output has gone over its voltage.
    pub is_tripped: bool,
    /// What the regulator was last told. It follows an edit, which a setting does not until it ends.
    told: (Option<Fixed<u16, 2>>, Option<Fixed<u16, 3>>),
}

impl Default for Supply {
    fn default() -> Self {
        Self { ohms: 16, is_on: false, is_tripped: false, told: (None, None) }
    }
}

impl Supply {
    /// The volts and amps that the load gets while the output is on, and whether the amps limit it.
    pub fn output(&self, settings: &ControlsSettings) -> (Fixed<u16, 2>, Fixed<u16, 3>, bool) {
        let (volts, amps) = (
            self.told.0.unwrap_or(settings.volts).min(settings.ceiling),
            self.told.1.unwrap_or(settings.amps),
        );
        let drawn = u32::from(volts.0) * 10 / self.ohms.max(1);
        let (limiting, milliamps) = (drawn > amps.0.into(), drawn.min(amps.0.into()));
        let volts = if limiting { Fixed((milliamps * self.ohms / 10) as u16) } else { volts };
        (volts, Fixed(milliamps as u16), limiting)
    }
}

impl Appliance<Controls> for Supply {
    fn inputs(&mut self, settings: &ControlsSettings, _: u32) -> ControlsInputs {
        self.is_on &= !self.is_tripped;
        let (volts, amps, limiting) = self.output(settings);
        ControlsInputs {
            volts_out: self.is_on.then_some(volts),
            amps_out: self.is_on.then_some(amps),
            limiting,
            on: self.is_on,
            tripped: self.is_tripped,
        }
    }

    fn handle(&mut self, event: ControlsEvent, _: &mut Menu<Controls>, _: u32) {
        match event {
            ControlsEvent::Volts(volts) => self.told.0 = Some(volts),
            ControlsEvent::Amps(amps) => self.told.1 = Some(amps),
            ControlsEvent::On(on) => self.is_on = on,
            ControlsEvent::TrippedDismissed => self.is_tripped = false,
            ControlsEvent::Ceiling(_) => {}
        }
    }

    fn show(&mut self, _: ControlsScreen, _: &ControlsSettings, surface: Surface<Controls>) {
        surface.show(&Tripped);
    }
}

impl Product for Supply {
    type Menu = Controls;
    const MODULE: Module = Controls::MODULE;

    fn script() -> Vec<Cue> {
        use Key::{Decrease, Increase, Select};
        press([Increase, Select, Increase, Select, Decrease, Decrease, Decrease, Select])
    }
}
