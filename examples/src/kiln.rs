//! A kiln, in several modules that share one file. The `vent` feature adds a submenu.
//!
//! [`model`] is plain Rust that knows of no display. [`shared`] declares what [`screens`] and
//! [`menu`] both use.

pub mod model;

/// The display, and the types that both blocks use.
pub mod shared {
    lcd_ui::include_ui!("kiln/shared.lcd");
}

/// What shows while nobody is in the menu.
pub mod screens {
    lcd_ui::include_ui!("kiln/screens.lcd");
}

/// The menu and its settings.
pub mod menu {
    lcd_ui::include_ui!("kiln/menu.lcd");
}

use lcd_ui::Key::{Increase, Next, Select};
use lcd_ui::bus::Wiring;
use lcd_ui::{Key, Lcd, Menu, Module};
use lcd_ui_sim::Cue;
use menu::{Panel, PanelEvent, PanelInputs, PanelScreen};
use model::Chamber;
use screens::Firing;
use shared::{SAFE, Started};

use crate::{MainLoop, press, wait};

/// The controller.
#[derive(Debug)]
pub struct Kiln {
    /// Its menu.
    pub menu: Menu<Panel>,
    /// What it heats.
    pub chamber: Chamber,
}

impl Default for Kiln {
    fn default() -> Self {
        Self { menu: Menu::new(Panel), chamber: Chamber::default() }
    }
}

impl MainLoop for Kiln {
    type Panel = lcd_ui::panel::Size<20, 4>;
    const MODULE: Module = Panel::MODULE;

    fn step<B: Wiring, D>(
        &mut self,
        lcd: &mut Lcd<Self::Panel, B, D>,
        key: Option<Key>,
        now_ms: u32,
    ) {
        let settings = self.menu.settings();
        self.chamber.run(settings.peak, settings.ramp as u16, now_ms);
        let Chamber { phase, degrees, .. } = self.chamber;
        self.menu.set_inputs(&PanelInputs { phase });
        match self.menu.update(key, now_ms) {
            Some(PanelEvent::Start) => {
                self.chamber.start();
                self.menu.go_home(now_ms);
                self.menu.cover(PanelScreen::Started, now_ms);
            }
            Some(PanelEvent::Stop) => self.chamber.stop(),
            _ => {}
        }
        lcd.set_time(now_ms);
        lcd.set_backlight(self.menu.is_awake() || degrees > SAFE);
        match self.menu.screen() {
            Some(PanelScreen::Firing) => lcd.show(&Firing {
                phase,
                degrees,
                ramp: settings.ramp,
                #[cfg(feature = "vent")]
                is_venting: settings.fan && degrees < settings.close,
            }),
            Some(PanelScreen::Started) => lcd.show(&Started),
            None => lcd.show(&self.menu),
        }
    }

    fn script() -> Vec<Cue> {
        let start = press([Select, Select, Increase, Select, Next, Select, Next, Select]);
        [vec![wait(1000)], start, press([Next, Select]), vec![wait(3000); 2]].concat()
    }
}
