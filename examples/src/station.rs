//! A soldering station with two irons. Its menu says what each key does, so no key comes here.

use lcd_ui::input::{KeyMap, Role};
use lcd_ui::{Appliance, Key, Menu, Module, Surface};
use lcd_ui_sim::Cue;

use crate::{Product, press};

lcd_ui::include_ui!("station/station.lcd");

/// Above this many °C, both irons are switched off.
const HOTTEST: u16 = 480;

/// Reads the four buttons: up, down, Set and Esc. Give its keys to [`lcd_ui::Ui::turn`].
pub fn buttons() -> KeyMap<4> {
    KeyMap::new([
        Role::repeating(Key::Previous),
        Role::repeating(Key::Next),
        Role::click(Key::Select).with_hold(ControlsKey::Setup),
        Role::click(Key::Back).with_hold(ControlsKey::Off),
    ])
}

/// The two irons.
#[derive(Debug)]
pub struct Station {
    /// What each tip's sensor reads, in °C before calibration.
    pub sensors: [u16; 2],
    /// Each iron is switched on. They are off after each reset, so this is no setting.
    pub is_heating: [bool; 2],
}

impl Default for Station {
    fn default() -> Self {
        Self { sensors: [24; 2], is_heating: [false; 2] }
    }
}

impl Station {
    /// A tip's °C, on the line through its two points of calibration.
    pub fn tip(&self, channel: usize, settings: &ControlsSettings) -> u16 {
        let [sensor, low, high] =
            [self.sensors, settings.low, settings.high].map(|both| i32::from(both[channel]));
        (low + (sensor - 200) * (high - low) / 200).clamp(0, 999) as u16
    }

    /// A heater's power in percent, which falls over the last 20°C.
    pub fn power(&self, channel: usize, settings: &ControlsSettings) -> u8 {
        let lack = settings.target[channel].saturating_sub(self.tip(channel, settings));
        if self.is_heating[channel] { 5 * lack.min(20) as u8 } else { 0 }
    }
}

impl Appliance<Controls> for Station {
    fn inputs(&mut self, settings: &ControlsSettings, _: u32) -> ControlsInputs {
        let tip = [0, 1].map(|channel| self.tip(channel, settings));
        let too_hot = tip.iter().any(|&tip| tip > HOTTEST);
        if too_hot {
            self.is_heating = [false; 2];
        }
        let power = [0, 1].map(|channel| self.power(channel, settings));
        ControlsInputs { tip, power, heating: self.is_heating, too_hot }
    }

    fn handle(&mut self, event: ControlsEvent, menu: &mut Menu<Controls>, now_ms: u32) {
        match event {
            ControlsEvent::Heating(channel, is_on) => self.is_heating[channel] = is_on,
            ControlsEvent::OffPressed => self.is_heating = [false; 2],
            ControlsEvent::Apply(preset, channel) => {
                let mut settings = menu.settings();
                settings.target[channel] = settings.heat[preset];
                menu.set_settings(&settings);
                menu.jump(ControlsItem::Iron(channel), now_ms);
            }
            _ => {}
        }
    }

    fn show(&mut self, _: ControlsScreen, _: &ControlsSettings, surface: Surface<Controls>) {
        surface.show(&Overheat);
    }
}

impl Product for Station {
    type Menu = Controls;
    const MODULE: Module = Controls::MODULE;
    const KEYS: &[&str] = &["setup", "off"];

    fn script() -> Vec<Cue> {
        use Key::{Back, Next, Previous, Select};
        let [setup, off] = [ControlsKey::Setup, ControlsKey::Off].map(Key::from);
        press([Back, Select, Previous, Select, setup, Next, Select, Next, Select, Back, Next, off])
    }
}
