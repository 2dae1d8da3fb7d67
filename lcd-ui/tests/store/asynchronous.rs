//! Async turns, which may be dropped at any await, with each kind of store.

use std::fmt::Debug;
use std::future::poll_fn;
use std::sync::{Arc, Mutex};
use std::task::Poll;

use embedded_hal_async::{delay, i2c};
use embedded_storage::nor_flash::{self, NorFlashErrorKind};
use embedded_storage_async::{ReadStorage, Storage, nor_flash as awaited};
use lcd_ui::Key::{Increase, Next, Select};
use lcd_ui::store::{
    Awaited, Blocking, Eeprom, EepromStore, Fallback, FlashStore, KeepAsync, PackedStore,
    StorageEeprom,
};
use lcd_ui::{Appliance, Lcd, Menu, Surface, Ui};
use lcd_ui_sim::{Sim, block_on, cancel_after};

use crate::memory::{Memory, PAGE, Store};

lcd_ui::ui! {
    display 16x2;

    menu Oven {
        number heat "Heat": u8 = 180, range: 50..=250;
        toggle fan "Fan";
        text name "Name", length: 64;
        for n in 1..=3 { number stage "Stage": u16, range: 0..=999; }
    }
    menu Wider { number heat "Heat": u8, range: 0..=255; }
}

#[derive(Default)]
struct Machine {
    heard: Vec<OvenEvent>,
    fallbacks: Vec<(OvenItem, Fallback)>,
}

impl Appliance<Oven> for Machine {
    fn inputs(&mut self, _: &OvenSettings, _: u32) -> OvenInputs {
        OvenInputs {}
    }

    fn handle(&mut self, event: OvenEvent, _: &mut Menu<Oven>, _: u32) {
        self.heard.push(event);
    }

    fn show(&mut self, _: OvenScreen, _: &OvenSettings, _: Surface<Oven>) {}

    fn on_fallback(&mut self, item: OvenItem, why: Fallback) {
        self.fallbacks.push((item, why));
    }
}

/// A memory that is awaited before each access, and after each write. With `BOTH` it is a blocking flash too.
#[derive(Clone)]
struct Chip<const BOTH: bool = false>(Arc<Mutex<Memory>>);

async fn pause() {
    let mut has_paused = false;
    poll_fn(
        |_| if std::mem::replace(&mut has_paused, true) { Poll::Ready(()) } else { Poll::Pending },
    )
    .await
}

impl<const BOTH: bool> Chip<BOTH> {
    fn new(store: Store) -> Self {
        let size = if store == Store::Flash { 3 * PAGE } else { 256 };
        Self(Arc::new(Mutex::new(Memory::new(store, size))))
    }

    fn with<T>(&self, access: impl FnOnce(&mut Memory) -> T) -> T {
        access(&mut self.0.lock().unwrap())
    }

    async fn change<T>(&self, access: impl FnOnce(&mut Memory) -> T) -> T {
        pause().await;
        let result = self.with(access);
        pause().await;
        result
    }
}

impl ReadStorage for Chip {
    type Error = NorFlashErrorKind;

    async fn read(&mut self, offset: u32, bytes: &mut [u8]) -> Result<(), Self::Error> {
        awaited::ReadNorFlash::read(self, offset, bytes).await
    }

    fn capacity(&self) -> usize {
        self.with(|memory| memory.bytes.len())
    }
}

impl Storage for Chip {
    async fn write(&mut self, offset: u32, bytes: &[u8]) -> Result<(), Self::Error> {
        self.change(|memory| Eeprom::write(memory, offset as usize, bytes[0])).await
    }
}

impl<const BOTH: bool> nor_flash::ErrorType for Chip<BOTH> {
    type Error = NorFlashErrorKind;
}

impl<const BOTH: bool> awaited::ReadNorFlash for Chip<BOTH> {
    const READ_SIZE: usize = 1;

    async fn read(&mut self, offset: u32, bytes: &mut [u8]) -> Result<(), Self::Error> {
        pause().await;
        self.with(|memory| nor_flash::ReadNorFlash::read(memory, offset, bytes))
    }

    fn capacity(&self) -> usize {
        self.with(|memory| memory.bytes.len())
    }
}

impl<const BOTH: bool> awaited::NorFlash for Chip<BOTH> {
    const WRITE_SIZE: usize = 4;
    const ERASE_SIZE: usize = PAGE;

    async fn erase(&mut self, from: u32, to: u32) -> Result<(), Self::Error> {
        self.change(|memory| nor_flash::NorFlash::erase(memory, from, to)).await
    }

    async fn write(&mut self, offset: u32, bytes: &[u8]) -> Result<(), Self::Error> {
        self.change(|memory| nor_flash::NorFlash::write(memory, offset, bytes)).await
    }
}

impl nor_flash::ReadNorFlash for Chip<true> {
    const READ_SIZE: usize = 1;

    fn read(&mut self, offset: u32, bytes: &mut [u8]) -> Result<(), Self::Error> {
        self.with(|memory| nor_flash::ReadNorFlash::read(memory, offset, bytes))
    }

    fn capacity(&self) -> usize {
        3 * PAGE
    }
}

impl nor_flash::NorFlash for Chip<true> {
    const WRITE_SIZE: usize = 4;
    const ERASE_SIZE: usize = PAGE;

    fn erase(&mut self, from: u32, to: u32) -> Result<(), Self::Error> {
        self.with(|memory| nor_flash::NorFlash::erase(memory, from, to))
    }

    fn write(&mut self, offset: u32, bytes: &[u8]) -> Result<(), Self::Error> {
        self.with(|memory| nor_flash::NorFlash::write(memory, offset, bytes))
    }
}

fn flash<const BOTH: bool>(chip: Chip<BOTH>) -> FlashStore<Chip<BOTH>> {
    FlashStore::new(chip, 0..3 * PAGE as u32)
}

/// Drops one turn in each few, after more and more awaits, from the load to the end of the save.
fn check_drops<How, K: KeepAsync<OvenSettings, How, Error: Debug>>(
    kind: Store,
    store: impl Fn(Chip) -> K,
) {
    for awaits in (0..40).chain((40..1500).step_by(37)) {
        let (chip, sim, mut machine) =
            (Chip::new(kind), Sim::new(Oven::MODULE), Machine::default());
        chip.with(|memory| memory.save(&WiderSettings { heat: 255 })).unwrap();
        let mut ui = Ui::new(Oven, sim.lcd(), store(chip.clone()));
        cancel_after(awaits, ui.turn_async(&mut machine, None, 0));
        block_on(ui.turn_async(&mut machine, None, 0)).unwrap();
        for key in [Select, Increase, Select, Next, Select] {
            cancel_after(awaits, ui.turn_async(&mut machine, key, 0));
            // Until the display shows what a key has done, the next key would only wake it.
            block_on(ui.lcd_mut().flush_async()).unwrap();
        }
        let mut turns = 0;
        while let Some(ms) = ui.next_tick() {
            turns += ms;
            let awaits = if turns % 8 == 0 && turns < 200 { awaits } else { usize::MAX };
            cancel_after(awaits, ui.turn_async(&mut machine, None, turns)).transpose().unwrap();
            assert!(turns < 2000, "dropped after {awaits}");
        }
        assert_eq!(
            machine.heard,
            [OvenEvent::Heat(181), OvenEvent::Fan(true)],
            "dropped after {awaits}"
        );
        assert_eq!(machine.fallbacks, [(OvenItem::Heat, Fallback::OutOfRange)]);
        assert!(ui.is_saved());
        assert_eq!(chip.with(|memory| memory.load()), (ui.menu().settings(), vec![]));
        sim.assert_shows("| Heat       181 |\n|>Fan         Onv|");

        let new = OvenSettings {
            name: "x".repeat(64)[..].try_into().unwrap(),
            stage: [1, 2, 3],
            heat: 50,
            fan: false,
        };
        ui.menu_mut().set_settings(&new);
        assert_eq!(cancel_after(awaits, ui.save_now_async(turns)).is_some(), ui.is_saved());
        block_on(ui.save_now_async(turns)).unwrap();
        let mut restarted = Ui::new(Oven, sim.lcd(), store(chip));
        block_on(restarted.turn_async(&mut machine, None, 0)).unwrap();
        assert_eq!(restarted.menu().settings(), new);
    }
}

#[test]
fn a_dropped_turn_loses_nothing_in_a_packed_store() {
    check_drops(Store::Packed, |chip| PackedStore::new(StorageEeprom::new(chip)));
    check_drops(Store::Packed, |chip| {
        PackedStore::with_range(StorageEeprom::new(chip), 0..256).with_still_ms(20)
    });
}

#[test]
fn a_dropped_turn_loses_nothing_in_the_other_stores() {
    check_drops(Store::Eeprom, |chip| EepromStore::new(StorageEeprom::new(chip)));
    check_drops(Store::Flash, flash);
}

#[test]
fn a_dropped_turn_loses_nothing_in_a_blocking_store() {
    check_drops::<Blocking, _>(Store::Flash, |chip| flash(Chip::<true>(chip.0)));
}

#[test]
fn an_async_packed_store_reads_and_writes_what_a_blocking_one_does() {
    let (chip, mut blocking) = (Chip::new(Store::Packed), Memory::new(Store::Packed, 256));
    let mut store = PackedStore::new(StorageEeprom::new(chip.clone()));
    for heat in 50..60 {
        let name = "ab".repeat(usize::from(heat) - 27)[..].try_into().unwrap();
        let new = OvenSettings { heat, fan: heat % 2 == 0, name, stage: [7, heat.into(), 9] };
        assert_eq!(block_on(store.save_async(&new)), blocking.save(&new));
        assert_eq!(chip.with(|memory| memory.bytes.clone()), blocking.bytes);
    }
    for address in 0..256 {
        let (mut damaged, mut told) = (blocking.clone(), Vec::new());
        damaged.bytes[address] ^= 0x10;
        chip.with(|memory| *memory = damaged.clone());
        let loaded = block_on(store.load_async(|item, why| told.push((item, why)))).unwrap();
        assert_eq!((loaded, told), damaged.load::<OvenSettings>(), "{address}");
    }
}

#[test]
fn a_load_that_fails_is_tried_again_and_nothing_is_saved_before_it() {
    let (chip, sim, mut machine) =
        (Chip::new(Store::Packed), Sim::new(Oven::MODULE), Machine::default());
    chip.with(|memory| {
        memory.save(&OvenSettings { heat: 99, ..Default::default() }).unwrap();
        memory.bad_read = Some(memory.reads + 100);
    });
    let mut ui = Ui::new(Oven, sim.lcd(), PackedStore::new(StorageEeprom::new(chip)));
    assert!(block_on(ui.turn_async(&mut machine, None, 0)).is_err());
    assert_eq!((ui.is_saved(), ui.menu().settings().heat), (false, 180));
    block_on(ui.turn_async(&mut machine, None, 1)).unwrap();
    assert_eq!((ui.is_saved(), ui.menu().settings().heat), (true, 99));
}

/// A bus and a delay that can be sent to another thread.
struct Mute;

impl i2c::ErrorType for Mute {
    type Error = i2c::ErrorKind;
}

impl i2c::I2c for Mute {
    async fn transaction(
        &mut self,
        _: u8,
        _: &mut [i2c::Operation<'_>],
    ) -> Result<(), Self::Error> {
        Ok(())
    }
}

impl delay::DelayNs for Mute {
    async fn delay_ns(&mut self, _: u32) {}
}

#[test]
fn a_turn_can_run_on_another_thread() {
    macro_rules! heard_with {
        ($store:expr $(, $how:ty)?) => {{
            let task = async {
                let lcd = Lcd::new(lcd_ui::bus::Pcf8574::new(Mute, 0x27), Mute);
                let (mut ui, mut machine) = (Ui::new(Oven, lcd, $store), Machine::default());
                for key in [Next, Select] {
                    ui.turn_async$(::<$how>)?(&mut machine, key, 0).await.unwrap();
                }
                ui.save_now_async$(::<$how>)?(0).await.unwrap();
                machine.heard
            };
            assert_eq!(std::thread::spawn(|| block_on(task)).join().unwrap(), [OvenEvent::Fan(true)]);
        }};
    }
    heard_with!(());
    heard_with!(PackedStore::new([0xFF; 256]));
    heard_with!(PackedStore::new(StorageEeprom::new(Chip::new(Store::Packed))));
    heard_with!(EepromStore::new(StorageEeprom::new(Chip::new(Store::Eeprom))));
    heard_with!(flash(Chip::<false>::new(Store::Flash)));
    heard_with!(flash(Chip::<true>::new(Store::Flash)), Awaited);
}
