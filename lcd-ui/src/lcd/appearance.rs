//! The backlight's colour and the contrast, which only some modules can set.

use lcd_ui_core::panel::Panel;

use super::Lcd;
use crate::bus::{Color, RgbShield, St7032};

impl<P: Panel, I, D> Lcd<P, RgbShield<I>, D> {
    /// Wants the backlight in this colour whenever it is on.
    pub fn set_color(&mut self, color: Color) {
        if self.bus.replace_color(color) != color {
            self.engine.backlight_sent = None;
        }
    }
}

impl<P: Panel, I, D> Lcd<P, St7032<I>, D> {
    /// Wants a contrast from 0 to 63; more counts as 63. It starts at 40.
    pub fn set_contrast(&mut self, contrast: u8) {
        self.engine.link.set_contrast(contrast);
    }
}
