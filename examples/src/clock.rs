//! A clock in big digits.

use lcd_ui::bus::Wiring;
use lcd_ui::{Key, Lcd, Module, Time};

use crate::MainLoop;

lcd_ui::ui! {
    display 16x2;

    screen Face(time: Time, alarm: bool) {
        row big("{time:%H:%M}", blink) if alarm { "{@icon.bell}" };
    }
}

/// A clock whose alarm any key switches on and off.
#[derive(Debug, Default)]
pub struct Clock {
    is_muted: bool,
}

impl MainLoop for Clock {
    type Panel = lcd_ui::panel::Size<16, 2>;
    const MODULE: Module = Face::MODULE;

    fn step<B: Wiring, D>(
        &mut self,
        lcd: &mut Lcd<Self::Panel, B, D>,
        key: Option<Key>,
        now_ms: u32,
    ) {
        self.is_muted ^= key.is_some();
        let minutes = (12 * 3600 + 34 * 60 + 57 + now_ms / 1000) / 60;
        lcd.set_time(now_ms);
        lcd.show(&Face {
            time: Time::new((minutes / 60 % 24) as u8, (minutes % 60) as u8, 0),
            alarm: !self.is_muted,
        });
    }
}
