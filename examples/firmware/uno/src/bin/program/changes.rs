//! What the images that time a save's slices change.

use lcd_ui::{Date, Fixed, Time};

use crate::{BoilerSettings, Mode};

/// Changes every setting. In an `EepromStore`, the name takes one cell and then two.
pub(crate) fn change(settings: &mut BoilerSettings, round: u8) {
    let (is_odd, time) = (round % 2 == 1, Time::new(round, round, 0));
    settings.mode = if is_odd { Mode::Comfort } else { Mode::Off };
    (settings.day, settings.night) = (Fixed(100 + i16::from(round)), Fixed(90 + i16::from(round)));
    (settings.day_starts, settings.night_starts) = (time, time);
    (settings.frost_guard, settings.priority, settings.key_beep) = (is_odd, is_odd, is_odd);
    (settings.tank, settings.hysteresis, settings.light) = (60 + round, 10 + round, 100 + round);
    settings.service = Date::new(2030, round, round);
    if round == 3 {
        settings.name.pop();
    }
    let _ = settings.name.push(char::from(b'0' + round));
}
