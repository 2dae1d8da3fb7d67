//! The stores under a `Ui`, and in a main loop with none.

use std::cell::RefCell;
use std::convert::Infallible;

use embedded_hal::delay::DelayNs;
use embedded_hal::i2c::{ErrorType, I2c, Operation};
use fastrand::Rng;
use lcd_ui::bus::Pcf8574;
use lcd_ui::store::{Eeprom, EepromStore, Error, Fallback, Keep, PackedStore, Saver};
use lcd_ui::{Appliance, Key, Lcd, Menu, Surface, Ui};

use crate::memory::{Memory, Store};

lcd_ui::ui! {
    display 16x2;
    menu Oven {
        number heat "Heat": u8 = 180, range: 50..=250, live;
        number hours "Hours": u32, range: 0..=4294967295;
        text name "Name", length: 8;
    }
}

struct Mute;

impl DelayNs for Mute {
    fn delay_ns(&mut self, _: u32) {}
}

impl ErrorType for Mute {
    type Error = Infallible;
}

impl I2c for Mute {
    fn transaction(&mut self, _: u8, _: &mut [Operation]) -> Result<(), Infallible> {
        Ok(())
    }
}

impl Appliance<Oven> for Mute {
    fn inputs(&mut self, _: &OvenSettings, _: u32) -> OvenInputs {
        OvenInputs {}
    }

    fn handle(&mut self, _: OvenEvent, _: &mut Menu<Oven>, _: u32) {}

    fn show(&mut self, screen: OvenScreen, _: &OvenSettings, _: Surface<Oven>) {
        match screen {}
    }
}

/// An EEPROM that takes 4 ms for each byte.
struct Chip {
    memory: Memory,
    now_ms: u32,
    ready_ms: u32,
    /// How often it has been made to wait for a write.
    waits: usize,
    /// The time, the address and the byte of each write.
    log: Vec<(u32, usize, u8)>,
}

fn chip(store: Store) -> RefCell<Chip> {
    RefCell::new(Chip {
        memory: Memory::new(store, 256),
        now_ms: 0,
        ready_ms: 0,
        waits: 0,
        log: Vec::new(),
    })
}

#[derive(Clone, Copy)]
struct Wires<'a>(&'a RefCell<Chip>);

impl Wires<'_> {
    fn wait(&mut self) {
        let chip = &mut *self.0.borrow_mut();
        chip.waits += usize::from(std::mem::take(&mut chip.ready_ms) > chip.now_ms);
    }

    fn saved(self) -> OvenSettings {
        self.0.borrow().memory.clone().load().0
    }
}

impl Eeprom for Wires<'_> {
    type Error = <Memory as Eeprom>::Error;

    fn capacity(&self) -> usize {
        256
    }

    fn read(&mut self, address: usize) -> Result<u8, Self::Error> {
        self.wait();
        self.0.borrow_mut().memory.read(address)
    }

    fn write(&mut self, address: usize, byte: u8) -> Result<(), Self::Error> {
        self.wait();
        let chip = &mut *self.0.borrow_mut();
        chip.ready_ms = chip.now_ms + 4;
        chip.log.push((chip.now_ms, address, byte));
        chip.memory.write(address, byte)
    }

    fn is_still_writing(&mut self) -> Result<bool, Self::Error> {
        Ok(self.0.borrow().ready_ms > self.0.borrow().now_ms)
    }
}

struct Firmware<'a, K> {
    ui: Ui<Oven, Pcf8574<Mute>, Mute, K>,
    wires: Wires<'a>,
    /// Whether it sleeps for `next_tick`, and does not take a turn each millisecond.
    sleeps: bool,
}

impl<'a, K: Keep<OvenSettings, Error: std::fmt::Debug>> Firmware<'a, K> {
    fn new(wires: Wires<'a>, store: K) -> Self {
        let ui = Ui::new(Oven, Lcd::new(Pcf8574::new(Mute, 0x27), Mute), store);
        let mut firmware = Self { ui, wires, sleeps: true };
        firmware.turn(None);
        firmware
    }

    fn now_ms(&self) -> u32 {
        self.wires.0.borrow().now_ms
    }

    fn turn(&mut self, key: Option<Key>) {
        let now_ms = self.now_ms();
        self.ui.update(&mut Mute, key, now_ms).unwrap();
    }

    fn run(&mut self, ms: u32) {
        let end_ms = self.now_ms() + ms;
        while self.now_ms() < end_ms {
            let step_ms = if self.sleeps { self.ui.next_tick().unwrap_or(ms).max(1) } else { 1 };
            let now_ms = end_ms.min(self.now_ms() + step_ms);
            self.wires.0.borrow_mut().now_ms = now_ms;
            self.turn(None);
        }
    }

    fn change(&mut self, change: impl FnOnce(&mut OvenSettings)) {
        let mut settings = self.ui.menu().settings();
        change(&mut settings);
        self.ui.menu_mut().set_settings(&settings);
    }
}

/// Runs a test with a `Saver` and then with a `PackedStore`, which wait for so long.
macro_rules! in_slices {
    ($still_ms:expr, |$firmware:ident, $chip:ident| $test:block) => {
        [
            {
                let $chip = chip(Store::Eeprom);
                let saver = Saver::new(EepromStore::new(Wires(&$chip)), $still_ms);
                let mut $firmware = Firmware::new(Wires(&$chip), saver);
                $test
            },
            {
                let $chip = chip(Store::Packed);
                let store = PackedStore::new(Wires(&$chip)).with_still_ms($still_ms);
                let mut $firmware = Firmware::new(Wires(&$chip), store);
                $test
            },
        ]
    };
}

#[test]
fn sleeping_gives_the_same_writes_as_polling_and_no_turn_waits() {
    for still_ms in [0, 300] {
        let [polled, slept] = [false, true].map(|sleeps| {
            in_slices!(still_ms, |firmware, chip| {
                let mut rng = Rng::with_seed(3);
                firmware.sleeps = sleeps;
                for _ in 0..30 {
                    firmware.change(|settings| settings.hours = rng.u32(..));
                    firmware.run(rng.u32(1..600));
                }
                firmware.run(1000);
                assert_eq!(Wires(&chip).saved(), firmware.ui.menu().settings());
                assert!(firmware.ui.is_saved() && firmware.ui.next_tick().is_none());
                assert_eq!(chip.borrow().waits, 0);
                chip.borrow().log.clone()
            })
        });
        assert_eq!(polled, slept);
    }
}

#[test]
fn a_value_that_changes_on_each_turn_is_never_saved_torn() {
    in_slices!(0, |firmware, chip| {
        let mut saved = std::collections::BTreeSet::new();
        for turn in 0..3000 {
            firmware.change(|settings| {
                (settings.hours, settings.heat) = (turn % 256 * 0x0101_0101, 99)
            });
            firmware.run(1);
            let hours = Wires(&chip).saved().hours;
            assert_eq!(hours, hours % 256 * 0x0101_0101);
            saved.insert(hours);
        }
        assert!(saved.len() > 10 && Wires(&chip).saved().heat == 99, "{saved:?}");
    });
}

#[test]
fn a_setting_that_changes_each_second_holds_up_no_other_and_is_seldom_written() {
    let wear = in_slices!(2000, |firmware, chip| {
        for second in 0..3600 {
            firmware.change(|settings| {
                (settings.hours, settings.heat) = (second, 50 + (second / 250) as u8);
            });
            firmware.run(1000);
            if second % 250 == 53 {
                assert_eq!(Wires(&chip).saved().heat, firmware.ui.menu().settings().heat);
            }
        }
        firmware.run(3000);
        assert!(firmware.ui.is_saved() && Wires(&chip).saved().hours == 3599);
        chip.borrow().memory.most_wear()
    });
    println!("writes to one byte in an hour: {wear:?}");
    assert!(wear[0] <= 6 && wear[1] <= 14, "{wear:?}");
}

#[test]
fn the_first_change_waits_though_it_brings_every_setting_to_its_default() {
    in_slices!(2000, |firmware, chip| {
        chip.borrow_mut()
            .memory
            .save(&OvenSettings { heat: 99, ..OvenSettings::default() })
            .unwrap();
        firmware = Firmware::new(Wires(&chip), firmware.ui.release().2);
        firmware.run(100_000);
        firmware.change(|settings| settings.heat = 180);
        firmware.run(2000);
        assert_eq!(chip.borrow().log, []);
        firmware.run(200);
        assert_eq!(Wires(&chip).saved().heat, 180);
    });
}

#[test]
fn waking_a_live_step_and_the_same_settings_again_read_nothing() {
    fn check(mut firmware: Firmware<impl Keep<OvenSettings, Error: std::fmt::Debug>>) {
        firmware.wires.0.borrow_mut().memory.reads = 0;
        for key in
            [None, Some(Key::Select), Some(Key::Increase), Some(Key::Increase), Some(Key::Back)]
        {
            let now_ms = firmware.now_ms();
            firmware.ui.menu_mut().wake(now_ms);
            firmware.change(|_| {});
            firmware.turn(key);
            firmware.run(100);
        }
        assert!(firmware.ui.is_saved() && firmware.wires.0.borrow().memory.reads == 0);
    }
    in_slices!(0, |firmware, chip| {
        firmware.sleeps = false;
        check(firmware);
    });
    let chip = chip(Store::Eeprom);
    check(Firmware::new(Wires(&chip), EepromStore::new(Wires(&chip))));
}

#[test]
fn a_call_saves_now_and_another_tells_whether_all_is_saved() {
    // At 2,030 ms a save is under way.
    for after_ms in [0, 500, 2030] {
        in_slices!(2000, |firmware, chip| {
            assert!(firmware.ui.is_saved());
            firmware.change(|settings| settings.heat = 99);
            firmware.run(after_ms);
            assert!(!firmware.ui.is_saved());
            firmware.ui.save_now(after_ms).unwrap();
            assert!(firmware.ui.is_saved());
            // With no turn since the change, only its picture is still due.
            assert_eq!(firmware.ui.next_tick(), (after_ms == 0).then_some(0));
            assert_eq!(Wires(&chip).saved().heat, 99);
        });
    }
}

#[test]
fn a_memory_that_keeps_nothing_is_told_of_once_and_is_not_saved() {
    in_slices!(0, |firmware, chip| {
        chip.borrow_mut().memory.vanishing = Some(1);
        firmware.change(|settings| settings.heat = 99);
        let errors = (0..5000).filter_map(|now_ms| {
            chip.borrow_mut().now_ms = now_ms;
            firmware.ui.update(&mut Mute, None, now_ms).err()
        });
        assert_eq!(Vec::from_iter(errors), [Error::Worn]);
        assert!(!firmware.ui.is_saved() && firmware.ui.next_tick().is_none());
    });
}

#[test]
fn a_memory_that_does_not_answer_leaves_the_menu_its_settings() {
    in_slices!(0, |firmware, chip| {
        let (_, lcd, store) = firmware.ui.release();
        firmware.ui = Ui::new(Oven, lcd, store);
        firmware.change(|settings| settings.heat = 99);
        let reads = chip.borrow().memory.reads;
        chip.borrow_mut().memory.bad_read = Some(reads);
        assert!(matches!(firmware.ui.update(&mut Mute, None, 0), Err(Error::Memory(_))));
        assert_eq!((firmware.ui.menu().settings().heat, firmware.ui.is_saved()), (99, false));
    });
}

#[test]
fn a_keep_of_the_users_own_is_loaded_within_range_and_given_each_change() {
    struct Own(OvenSettings);

    impl Keep<OvenSettings> for Own {
        type Error = ();

        fn restore(
            &mut self,
            _: impl FnMut(OvenItem, Fallback),
        ) -> Result<Option<OvenSettings>, Error<()>> {
            Ok(Some(self.0.clone()))
        }

        fn keep(&mut self, settings: &OvenSettings, _: u32) -> Result<bool, Error<()>> {
            self.0 = settings.clone();
            Ok(true)
        }
    }

    let chip = chip(Store::Packed);
    let mut firmware =
        Firmware::new(Wires(&chip), Own(OvenSettings { heat: 3, ..OvenSettings::default() }));
    assert_eq!(firmware.ui.menu().settings().heat, 50);
    firmware.change(|settings| settings.hours = 7);
    firmware.run(1);
    assert_eq!(
        firmware.ui.release().2.0,
        OvenSettings { heat: 50, hours: 7, ..OvenSettings::default() }
    );
}

#[test]
fn a_packed_store_saves_in_slices_with_no_ui() {
    let (chip, mut menu) = (chip(Store::Packed), Menu::new(Oven));
    let mut store = PackedStore::new(Wires(&chip));
    for name in ["Kitchen", "Hall"] {
        menu.set_settings(&OvenSettings { heat: 99, hours: 7, name: name.try_into().unwrap() });
        let is_saved = (0..500).any(|_| {
            let (reads, writes) = (chip.borrow().memory.reads, chip.borrow().memory.writes);
            chip.borrow_mut().now_ms += 1;
            let now_ms = chip.borrow().now_ms;
            let is_saved = store.poll(&mut menu, now_ms).unwrap();
            let memory = &chip.borrow().memory;
            assert!(memory.reads - reads <= 32 + 18 && memory.writes - writes <= 1);
            is_saved
        });
        assert!(is_saved && chip.borrow().waits == 0);
        assert_eq!(Wires(&chip).saved(), menu.settings());
    }
}
