//! A whole appliance: a home screen, menus, an alarm, four languages and saved settings.

use lcd_ui::Key::{Back, Increase, Next, Previous, Select};
use lcd_ui::bus::Wiring;
use lcd_ui::store::PackedStore;
use lcd_ui::{Fixed, Key, Lcd, Menu, Module, Time};
use lcd_ui_sim::Cue;

use crate::{MainLoop, press, wait};

lcd_ui::include_ui!("boiler/boiler.lcd");

/// The flow temperature at which the burner is locked out.
const LIMIT: Fixed<i16, 1> = Fixed(900);
const FAULTS: [&str; 3] =
    ["E10 low pressure", "E28 no flame after three tries", "E10 low pressure"];

/// The controller, and a rough model of the water that it heats.
#[derive(Debug)]
pub struct Boiler {
    /// Its menu.
    pub menu: Menu<Controls>,
    /// What the flow sensor reads.
    pub flow: Fixed<i16, 1>,
    store: PackedStore<[u8; 256]>,
    power: u8,
    seconds: u32,
    was_too_hot: bool,
    /// It follows the menu's editor, ahead of the setting.
    language: Language,
}

impl Boiler {
    /// A boiler with the settings in this EEPROM.
    pub fn with_eeprom(eeprom: [u8; 256]) -> Self {
        let (mut store, mut menu) = (PackedStore::new(eeprom), Menu::new(Controls));
        let settings: ControlsSettings = store.load(|_, _| {}).unwrap_or_default();
        menu.set_settings(&settings);
        Self {
            menu,
            flow: Fixed(540),
            store,
            power: 65,
            seconds: 0,
            was_too_hot: false,
            language: settings.language,
        }
    }

    /// A boiler that was left with these settings.
    pub fn with_settings(settings: &ControlsSettings) -> Self {
        let mut store = PackedStore::new([0xFF; 256]);
        store.save(settings).expect("256 bytes have room for all of them");
        Self::with_eeprom(store.release())
    }

    /// Cuts the power, and keeps the EEPROM.
    pub fn into_eeprom(self) -> [u8; 256] {
        self.store.release()
    }

    fn heat(&mut self, now_ms: u32) {
        if std::mem::replace(&mut self.seconds, now_ms / 1000) != self.seconds {
            let settings = self.menu.settings();
            let target = settings.day.0 * [0, 2, 3][settings.mode as usize];
            self.power = (target - self.flow.0).clamp(0, 100) as u8;
            self.flow.0 = (self.flow.0 + i16::from(self.power / 12) - 2).max(200);
        }
        match (std::mem::replace(&mut self.was_too_hot, self.flow >= LIMIT), self.was_too_hot) {
            (false, true) => self.menu.cover(ControlsScreen::Overheat, now_ms),
            (true, false) => self.menu.uncover(now_ms),
            _ => {}
        }
        self.menu.set_inputs(&ControlsInputs { flow: self.flow, faults: FAULTS.len() as u8 });
    }

    fn handle(&mut self, event: ControlsEvent, now_ms: u32) {
        match event {
            ControlsEvent::Language(language) => self.language = language,
            ControlsEvent::Boost => self.menu.cover(ControlsScreen::Done, now_ms),
            ControlsEvent::Test => self.flow = Fixed(912),
            ControlsEvent::Reset => {
                self.menu.set_settings(&ControlsSettings::default());
                self.language = Language::default();
                self.menu.cover(ControlsScreen::Done, now_ms);
            }
            _ => {}
        }
        // This writes only what has changed, and 256 bytes have room for it all.
        let _ = self.store.save(&self.menu.settings());
    }
}

impl Default for Boiler {
    fn default() -> Self {
        Self::with_eeprom([0xFF; 256])
    }
}

impl MainLoop for Boiler {
    type Panel = lcd_ui::panel::Size<20, 4>;
    const MODULE: Module = Controls::MODULE;

    fn step<B: Wiring, D>(
        &mut self,
        lcd: &mut Lcd<Self::Panel, B, D>,
        key: Option<Key>,
        now_ms: u32,
    ) {
        self.heat(now_ms);
        if let Some(event) = self.menu.update(key, now_ms) {
            self.handle(event, now_ms);
        }

        lcd.set_time(now_ms);
        lcd.set_language(self.language);
        lcd.set_backlight(self.menu.is_awake());
        let (Self { flow, power, .. }, minutes) = (&*self, 6 * 60 + 30 + self.seconds / 60);
        let time = Time::new((minutes / 60 % 24) as u8, (minutes % 60) as u8, 0);
        let (mode, tank) = (self.menu.settings().mode, (flow.0 / 12) as u8);
        match self.menu.screen() {
            Some(ControlsScreen::Status) => {
                lcd.show(&Status { mode, time, flow: *flow, tank, power: *power })
            }
            Some(ControlsScreen::Overheat) => lcd.show(&Overheat { flow: *flow }),
            Some(ControlsScreen::Done) => lcd.show(&Done),
            Some(ControlsScreen::About) => lcd.show(&About),
            None => lcd.show(&self.menu.with_entries(|_, index| FAULTS[usize::from(index)])),
        }
    }

    fn script() -> Vec<Cue> {
        [
            vec![wait(3000)],
            press([Select, Next, Select, Select, Increase, Increase, Select, Back]),
            press([Next, Next, Select, Next, Next, Next, Select, Previous, Back]),
            vec![wait(3000)],
        ]
        .concat()
    }
}
