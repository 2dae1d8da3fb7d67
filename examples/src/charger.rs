//! A car charger with one button. How much current it may be set to depends on its supply.

use core::net::Ipv4Addr;

use lcd_ui::{Appliance, Key, Menu, Module, Surface, Time};
use lcd_ui_sim::Cue;

use crate::{Product, press, wait};

lcd_ui::include_ui!("charger/charger.lcd");

const VOLTS: u64 = 230;
/// The time of day at which it is switched on, in minutes.
const START: u32 = 22 * 60 + 41;

/// The supply, the contactor and the meter.
#[derive(Debug)]
pub struct Charger {
    /// The most that the supply can give, in amps.
    pub supply: u8,
    /// The user wants the car charged.
    pub is_started: bool,
    /// What the network has given it, once it has joined.
    pub address: Option<Ipv4Addr>,
    joules: u64,
    /// The seconds since it was started, and since it was switched on.
    charged: u32,
    seconds: u32,
    /// When the last whole second was counted. The time wraps after 49 days.
    counted_ms: u32,
}

impl Default for Charger {
    fn default() -> Self {
        Self {
            supply: 32,
            is_started: false,
            address: Some(Ipv4Addr::new(10, 0, 0, 2)),
            joules: 0,
            charged: 0,
            seconds: 0,
            counted_ms: 0,
        }
    }
}

impl Charger {
    fn now(&self) -> Time {
        let minutes = START + self.seconds / 60;
        Time::new((minutes / 60 % 24) as u8, (minutes % 60) as u8, 0)
    }

    /// The current that flows. The setting stays as it is while the supply is short.
    pub fn amps(&self, settings: &ControlsSettings) -> u8 {
        let (now, ControlsSettings { from, until, .. }) = (self.now(), settings);
        let is_due = !settings.timed
            || if from <= until {
                (from..until).contains(&&now)
            } else {
                !(until..from).contains(&&now)
            };
        if self.is_started && is_due && self.supply >= LEAST_AMPS {
            settings.amps.min(self.supply)
        } else {
            0
        }
    }
}

impl Appliance<Controls> for Charger {
    fn inputs(&mut self, settings: &ControlsSettings, now_ms: u32) -> ControlsInputs {
        let passed = now_ms.wrapping_sub(self.counted_ms) / 1000;
        self.counted_ms = self.counted_ms.wrapping_add(passed * 1000);
        self.seconds += passed;
        self.joules += u64::from(passed) * VOLTS * u64::from(self.amps(settings));
        self.charged = if self.is_started { self.charged + passed } else { 0 };
        self.is_started &=
            settings.length.is_zero() || u64::from(self.charged) < settings.length.as_secs();
        self.is_started &= settings.energy == 0 || self.joules / 3_600_000 < settings.energy.into();
        let joined = if self.address.is_some() { settings.network.as_str() } else { "Not joined" };
        ControlsInputs {
            supply: self.supply,
            charging: self.is_started,
            joined: joined.into(),
            address: self.address,
        }
    }

    fn handle(&mut self, event: ControlsEvent, menu: &mut Menu<Controls>, now_ms: u32) {
        if let ControlsEvent::Start | ControlsEvent::Stop = event {
            self.is_started = event == ControlsEvent::Start;
            self.joules *= u64::from(!self.is_started);
            menu.go_home(now_ms);
        }
    }

    fn show(&mut self, _: ControlsScreen, settings: &ControlsSettings, surface: Surface<Controls>) {
        let amps = self.amps(settings);
        let state = match (self.is_started, amps) {
            (false, _) => State::Ready,
            (true, 0) => State::Waiting,
            (true, _) => State::Charging,
        };
        let energy = (self.joules / 3600).try_into().unwrap_or(u32::MAX);
        surface.show(&Status { state, amps, energy, now: self.now() });
    }
}

impl Product for Charger {
    type Menu = Controls;
    const MODULE: Module = Controls::MODULE;

    fn script() -> Vec<Cue> {
        use Key::{Next, Select};
        let current = press([Select, Next, Select, Next, Next, Select]);
        [current, press([Next; 6]), press([Select]), vec![wait(30_000)]].concat()
    }
}
