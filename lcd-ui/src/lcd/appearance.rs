//! The backlight's colour and the contrast, which only some modules can set.

use lcd_ui_core::panel::Panel;

use super::Lcd;
use crate::bus::{Color, RgbShield, St7032, Us2066};
use crate::controller::script;
use crate::engine::Backlight;

impl<P: Panel, I, D> Lcd<P, RgbShield<I>, D> {
    /// Wants the backlight in this colour whenever it is on.
    pub fn set_color(&mut self, color: Color) {
        if self.bus.replace_color(color) != color {
            self.engine.backlight_sent = Backlight::Unknown;
        }
    }
}

impl<P: Panel, I, D> Lcd<P, St7032<I>, D> {
    /// Wants a contrast from 0 to 63; more counts as 63. It starts at 32, or at 24 with no booster.
    pub fn set_contrast(&mut self, contrast: u8) {
        if self.bus.change_contrast(contrast) {
            self.engine.link.run_script(script::CONTRAST);
        }
    }
}

impl<P: Panel, I, D> Lcd<P, Us2066<I>, D> {
    /// Wants a brightness from 0 to 255. It starts at 127.
    pub fn set_contrast(&mut self, contrast: u8) {
        if self.bus.change_contrast(contrast) {
            self.engine.resynchronise(script::CONTRAST);
        }
    }
}
