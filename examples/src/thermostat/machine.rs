//! The thermostat's application. It needs no `std` and cannot panic, so the Uno's image runs it too.

use lcd_ui::{Appliance, Date, Fixed, Menu, Surface, Time};

lcd_ui::include_ui!("thermostat.lcd");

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
        let Date { year, month, day } = self.today;
        // Zeller's congruence, whose year starts in March so that a leap day comes last.
        let (year, month) = (year % 100 + 28, u16::from(month));
        let (year, month) = if month < 3 { (year - 1, month + 12) } else { (year, month) };
        usize::from((u16::from(day) + 13 * (month + 1) / 5 + year + year / 4 + 5) % 7)
    }

    /// Whether it calls for heat.
    pub fn is_heating(&self, settings: &ControlsSettings) -> bool {
        self.target(settings) > Some(self.room)
    }

    /// The period that began last holds, in whatever order the user has left their times. Before a
    /// day's first period, the last of the day before goes on.
    pub fn target(&self, settings: &ControlsSettings) -> Option<Fixed<i16, 1>> {
        let latest = |day: usize, until: Time| {
            let periods = settings.start.get(day)?.iter().zip(settings.warmth.get(day)?);
            let begun = periods.filter(|(start, _)| **start <= until);
            begun.max_by_key(|(start, _)| **start).map(|(_, &warmth)| warmth)
        };
        let day = self.weekday();
        match settings.mode {
            Mode::Timed => {
                latest(day, self.now).or_else(|| latest((day + 6) % 7, Time::new(23, 59, 59)))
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
            ControlsEvent::Copy(day) if day < Day::ALL.len() => {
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
            ControlsScreen::Status => surface.show(&Status {
                today,
                now,
                room,
                target,
                heating: self.is_heating(settings),
            }),
            ControlsScreen::Copied => surface.show(&Copied),
        }
    }
}
