//! A thermostat whose week of periods is declared once, and saved as two arrays.

use lcd_ui::{Appliance, Date, Fixed, Key, Menu, Module, Surface, Time};
use lcd_ui_sim::Cue;

use crate::{Product, press, wait};

lcd_ui::include_ui!("thermostat/thermostat.lcd");

/// The clock and the sensor.
#[derive(Clone, Copy, Debug)]
pub struct Thermostat {
    /// The date.
    pub today: Date,
    /// The time of day.
    pub now: Time,
    /// In degrees.
    pub room: Fixed<i16, 1>,
}

impl Default for Thermostat {
    fn default() -> Self {
        Self { today: Date::new(2026, 12, 14), now: Time::new(7, 15, 0), room: Fixed(194) }
    }
}

impl Thermostat {
    /// From 0 for Monday, in the years 2000 to 2099.
    fn weekday(&self) -> usize {
        const BEFORE: [u16; 12] = [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334];
        let (Date { year, month, day }, saturday) = (self.today, 5);
        let (years, leap_days) = (year % 100, (year % 100 + 3 + u16::from(month > 2)) / 4);
        usize::from(
            saturday + years + leap_days + BEFORE[usize::from(month) - 1] + u16::from(day) - 1,
        ) % 7
    }

    /// Before a day's first period, the last of the day before goes on.
    pub fn target(&self, settings: &ControlsSettings) -> Option<Fixed<i16, 1>> {
        let day = self.weekday();
        let period = settings.start[day].iter().rposition(|&start| start <= self.now);
        match settings.mode {
            Mode::Timed => {
                Some(period.map_or(settings.warmth[(day + 6) % 7][3], |period| {
                    settings.warmth[day][period]
                }))
            }
            Mode::Away => Some(settings.away),
            Mode::Off => None,
        }
    }
}

impl Appliance<Controls> for Thermostat {
    fn inputs(&mut self, _: &ControlsSettings, _: u32) -> ControlsInputs {
        ControlsInputs { now: self.now, today: self.today }
    }

    fn handle(&mut self, event: ControlsEvent, menu: &mut Menu<Controls>, now_ms: u32) {
        match event {
            ControlsEvent::Now(now) => self.now = now,
            ControlsEvent::Today(today) => self.today = today,
            ControlsEvent::Copy(day) => {
                let (mut settings, next) = (menu.settings(), (day + 1) % Day::ALL.len());
                (settings.start[next], settings.warmth[next]) =
                    (settings.start[day], settings.warmth[day]);
                menu.set_settings(&settings);
                menu.cover(ControlsScreen::Copied, now_ms);
            }
            _ => {}
        }
    }

    fn show(
        &mut self,
        screen: ControlsScreen,
        settings: &ControlsSettings,
        surface: Surface<Controls>,
    ) {
        let (Self { today, now, room }, target) = (*self, self.target(settings));
        match screen {
            ControlsScreen::Status => {
                surface.show(&Status { today, now, room, target, heating: target > Some(room) })
            }
            ControlsScreen::Copied => surface.show(&Copied),
        }
    }
}

impl Product for Thermostat {
    type Menu = Controls;
    const MODULE: Module = Controls::MODULE;

    fn script() -> Vec<Cue> {
        use Key::{Increase, Next, Select};
        [
            vec![wait(1000)],
            press([Select, Next, Select, Select, Select, Select, Increase, Select, Increase]),
        ]
        .concat()
    }
}
