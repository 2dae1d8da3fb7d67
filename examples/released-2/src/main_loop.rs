//! A `Ui` with each kind of store, and with one of the user's own.

use std::convert::Infallible;
use std::time::Duration;

use lcd_ui::store::{self, EepromStore, Fallback, FlashStore, Keep, Saver};
use lcd_ui::{Appliance, Key, Lcd, Menu, Progress, Screen, Surface, TurnError, Ui};
use lcd_ui_sim::{App, Board, Delay, Fault, PinMap, Sim, SimGpio, block_on};

use crate::memory::Memory;

lcd_ui::ui! {
    display 16x2;
    languages Language { English, Deutsch = "../ui/de.po" }

    screen Ready(heat: u8) { row "Ready" right "{heat}"; }

    menu Oven {
        home Ready;
        idle 10 s;
        number heat "Heat": u8 = 180, range: 50..=250;
        choice language "Menu": Language;
    }
}

#[derive(Default)]
struct Machine {
    fallbacks: Vec<(OvenItem, Fallback)>,
}

impl Appliance<Oven> for Machine {
    fn inputs(&mut self, _: &OvenSettings, _: u32) -> OvenInputs {
        OvenInputs {}
    }

    fn handle(&mut self, _: OvenEvent, _: &mut Menu<Oven>, _: u32) {}

    fn show(&mut self, _: OvenScreen, settings: &OvenSettings, surface: Surface<Oven>) {
        surface.show(&Ready { heat: settings.heat });
    }

    fn on_fallback(&mut self, item: OvenItem, why: Fallback) {
        self.fallbacks.push((item, why));
    }
}

struct Firmware<K> {
    ui: Ui<Oven, SimGpio, Delay, K>,
    machine: Machine,
}

impl<K: Keep<OvenSettings, Error: std::fmt::Debug>> App for Firmware<K> {
    type Event = Infallible;

    fn step(&mut self, key: Option<Key>, now_ms: u32) -> Option<Infallible> {
        self.ui.turn(&mut self.machine, key, now_ms).unwrap();
        None
    }
}

/// Changes both settings, and finds them again after a reset.
fn survives_a_reset<K: Keep<OvenSettings, Error: std::fmt::Debug>>(store: K, reset: impl FnOnce(K) -> K) -> K {
    use Key::{Back, Increase, Next, Select};
    let start = |store| {
        let sim = Sim::new(Oven::MODULE);
        sim.run(Firmware { ui: Ui::new(Oven, sim.lcd(), store), machine: Machine::default() })
    };
    let mut rig = start(store);
    rig.press([Select, Select, Increase, Select, Next, Select, Next, Select, Back]);
    rig.wait(Duration::from_secs(60));
    assert!(!rig.sim().glass().is_backlight_on());
    let (menu, _, store): (Menu<Oven>, Lcd<<Ready as Screen>::Panel, SimGpio, Delay>, K) =
        rig.into_app().ui.release();
    assert_eq!(menu.settings(), OvenSettings { heat: 181, language: Language::Deutsch });
    let rig = start(reset(store));
    rig.sim().assert_shows("|Bereit       181|");
    rig.into_app().ui.release().2
}

#[test]
fn each_store_keeps_the_settings() {
    let memory = |size| Memory { bytes: vec![0xFF; size], power: usize::MAX };
    survives_a_reset(EepromStore::new([0xFF; 64]), |store| EepromStore::new(store.release()));
    survives_a_reset(FlashStore::new(memory(2048), 0..2048), |store| FlashStore::new(store.release(), 0..2048));
    let saver: Saver<Memory, OvenSettings> = Saver::new(EepromStore::new(memory(64)), 2000);
    survives_a_reset(saver, |saver| Saver::new(saver.release(), 0));
    assert!(survives_a_reset(Json(None), |json| json).0.unwrap().contains("181"));
}

/// A store with only the methods that it must have.
struct Json(Option<String>);

impl Keep<OvenSettings> for Json {
    type Error = serde_json::Error;

    fn restore(&mut self, _: impl FnMut(OvenItem, Fallback)) -> Result<Option<OvenSettings>, store::Error<Self::Error>> {
        self.0.as_deref().map(serde_json::from_str).transpose().map_err(store::Error::Memory)
    }

    fn keep(&mut self, settings: &OvenSettings, _: u32) -> Result<bool, store::Error<Self::Error>> {
        self.0 = Some(serde_json::to_string(settings).map_err(store::Error::Memory)?);
        Ok(true)
    }
}

/// A store that fails until it is ready, and then never ends its save.
struct Slow {
    failures: u8,
}

impl<S: lcd_ui::Settings<Item = OvenItem>> Keep<S> for Slow {
    type Error = &'static str;

    fn restore(&mut self, mut on_fallback: impl FnMut(S::Item, Fallback)) -> Result<Option<S>, store::Error<&'static str>> {
        if self.failures > 0 {
            self.failures -= 1;
            return Err(store::Error::Memory("not ready"));
        }
        on_fallback(OvenItem::Heat, Fallback::Damaged);
        Ok(None)
    }

    fn keep(&mut self, _: &S, _: u32) -> Result<bool, store::Error<&'static str>> {
        Ok(false)
    }

    fn next_tick(&self, _now_ms: u32) -> u32 {
        250
    }
}

#[test]
fn a_turn_tells_of_failures_and_of_when_the_next_is_due() {
    let sim = Sim::new(Oven::MODULE);
    let bus = lcd_ui::bus::Pcf8574::new(sim.i2c(Board::Pcf8574(PinMap::COMMON), 0x27), 0x27);
    let (mut ui, mut machine) = (Ui::new(Oven, Lcd::new(bus, sim.delay()), Slow { failures: 1 }), Machine::default());
    let error = ui.turn(&mut machine, None, 0).unwrap_err();
    match error {
        TurnError::Store(error) => assert_eq!(error, store::Error::Memory("not ready")),
        TurnError::Display(error) => panic!("{error}"),
    }
    assert!(!(&error as &dyn std::error::Error).to_string().is_empty());
    ui.turn(&mut machine, None, 1).unwrap();
    assert_eq!(machine.fallbacks, [(OvenItem::Heat, Fallback::Damaged)]);

    for key in [Key::Select, Key::Select, Key::Increase, Key::Select] {
        ui.turn(&mut machine, key, 2).unwrap();
    }
    assert!(ui.next_tick().is_some_and(|ms| ms <= 250));
    sim.inject_at_byte(0, Fault::Nack);
    assert!(matches!(ui.turn(&mut machine, Key::Back, 3), Err(TurnError::Display(_))));
    ui.turn(&mut machine, None, 4).unwrap();
    sim.glass().assert_shows("|Ready        181|");
    assert!(format!("{ui:?}").starts_with("Ui"));
}

#[test]
fn firmware_can_flush_for_itself() {
    let sim = Sim::new(Oven::MODULE);
    let (mut ui, mut machine) = (Ui::new(Oven, sim.lcd(), ()), Machine::default());
    let updated: Result<(), store::Error<Infallible>> = ui.update(&mut machine, None, 0);
    updated.unwrap();
    block_on(ui.lcd_mut().flush_async()).unwrap();
    sim.assert_shows("|Ready        180|");
    ui.update(&mut machine, Key::Select, 0).unwrap();
    while ui.lcd_mut().flush_within(500).unwrap() == Progress::Pending {}
    sim.assert_shows("|>Heat       180|\n| Menu   English|");
}
