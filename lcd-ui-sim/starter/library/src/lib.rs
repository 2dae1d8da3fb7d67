//! The application. It knows no pin and no chip, so it runs on the board and on the simulator alike.
#![no_std]

use lcd_ui::{Appliance, Menu, Surface};

lcd_ui::include_ui!("ui.lcd");

/// The machine behind the menu: an LED that is off, on or blinking.
#[derive(Default)]
pub struct Machine {
    is_lit: bool,
    blinked_ms: u32,
    seconds: u32,
    counted_ms: u32,
}

impl Machine {
    /// Whether the firmware should light the LED.
    pub fn is_lit(&self) -> bool {
        self.is_lit
    }
}

impl Appliance<Setup> for Machine {
    // This is called on each turn, so the machine's own work goes here. The time wraps.
    fn inputs(&mut self, settings: &SetupSettings, now_ms: u32) -> SetupInputs {
        while now_ms.wrapping_sub(self.counted_ms) >= 1000 {
            self.counted_ms = self.counted_ms.wrapping_add(1000);
            self.seconds = self.seconds.wrapping_add(1);
        }
        if settings.mode != Mode::Blink {
            self.is_lit = settings.mode == Mode::On;
        } else if now_ms.wrapping_sub(self.blinked_ms) >= settings.pace.into() {
            (self.is_lit, self.blinked_ms) = (!self.is_lit, now_ms);
        }
        SetupInputs {}
    }

    fn handle(&mut self, event: SetupEvent, menu: &mut Menu<Setup>, _now_ms: u32) {
        if event == SetupEvent::Reset {
            menu.set_settings(&SetupSettings::default());
        }
    }

    fn show(&mut self, screen: SetupScreen, settings: &SetupSettings, surface: Surface<Setup>) {
        match screen {
            SetupScreen::Home => surface.show(&Home { mode: settings.mode, seconds: self.seconds }),
        }
    }
}
