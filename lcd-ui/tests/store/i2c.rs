//! A 24C32 on I2C, through the `eeprom24x` driver and through an async `Storage`.

use std::cell::RefCell;
use std::future::poll_fn;
use std::pin::pin;
use std::task::{Context, Poll, Waker};

use eeprom24x::{Eeprom24x, SlaveAddr, Storage};
use embedded_hal::delay::DelayNs;
use embedded_hal::i2c::{ErrorKind, ErrorType, I2c, NoAcknowledgeSource, Operation};
use lcd_ui::store::{Eeprom, EepromStore, Error, Saver, StorageEeprom};

lcd_ui::ui! {
    display 40x2;
    menu Oven { text name "Name", length: 12; number heat "Heat": u16, range: 0..=999; }
    menu Fan { toggle fan "Fan"; }
}

const NACK: ErrorKind = ErrorKind::NoAcknowledge(NoAcknowledgeSource::Address);
/// It crosses a multiple of 256, so both bytes of the address matter.
const RANGE: std::ops::Range<usize> = 0x2D0..0x330;

fn block_on<T>(future: impl Future<Output = T>) -> T {
    let mut future = pin!(future);
    loop {
        if let Poll::Ready(output) = future.as_mut().poll(&mut Context::from_waker(Waker::noop())) {
            return output;
        }
    }
}

/// A write starts at the STOP, and the chip does not acknowledge its address until that is over.
struct Chip {
    bytes: Vec<u8>,
    now_us: u64,
    busy_until_us: u64,
    clock_us: u64,
    write_us: u64,
    writes: usize,
    refusals: usize,
}

fn chip(clock_us: u64, write_us: u64) -> RefCell<Chip> {
    let bytes = vec![0xFF; 4096];
    RefCell::new(Chip {
        bytes,
        now_us: 0,
        busy_until_us: 0,
        clock_us,
        write_us,
        writes: 0,
        refusals: 0,
    })
}

struct Wires<'a>(&'a RefCell<Chip>);

impl ErrorType for Wires<'_> {
    type Error = ErrorKind;
}

impl I2c for Wires<'_> {
    fn transaction(&mut self, device: u8, operations: &mut [Operation]) -> Result<(), ErrorKind> {
        let chip = &mut *self.0.borrow_mut();
        chip.now_us += 9 * chip.clock_us;
        if device != 0x50 || chip.now_us < chip.busy_until_us {
            chip.refusals += 1;
            return Err(NACK);
        }
        let address = |high: &u8, low: &u8| usize::from(u16::from_be_bytes([*high, *low]));
        match operations {
            [Operation::Write([high, low, byte])] => {
                chip.now_us += 27 * chip.clock_us;
                chip.bytes[address(high, low)] = *byte;
                (chip.busy_until_us, chip.writes) = (chip.now_us + chip.write_us, chip.writes + 1);
            }
            [Operation::Write([high, low]), Operation::Read([byte])] => {
                chip.now_us += 36 * chip.clock_us;
                *byte = chip.bytes[address(high, low)];
            }
            _ => panic!("{operations:?} is neither a byte write nor a random read"),
        }
        Ok(())
    }
}

/// A delay that passes time on the chip's clock, if it has one.
struct Delay<'a>(Option<&'a RefCell<Chip>>);

impl DelayNs for Delay<'_> {
    fn delay_ns(&mut self, ns: u32) {
        self.0.inspect(|chip| chip.borrow_mut().now_us += u64::from(ns) / 1000);
    }
}

fn blocking(
    chip: &RefCell<Chip>,
    waits: bool,
) -> EepromStore<impl Eeprom<Error = eeprom24x::Error<ErrorKind>>> {
    let driver = Eeprom24x::new_24x32(Wires(chip), SlaveAddr::default());
    let storage = Storage::new(driver, Delay(waits.then_some(chip)));
    EepromStore::with_range(StorageEeprom::new(storage), RANGE)
}

/// It can be dropped on either side of each transaction.
impl Wires<'_> {
    async fn transfer(&mut self, operations: &mut [Operation<'_>]) -> Result<(), ErrorKind> {
        pause().await;
        let result = self.transaction(0x50, operations);
        pause().await;
        result
    }
}

async fn pause() {
    let mut has_paused = false;
    poll_fn(|context| {
        context.waker().wake_by_ref();
        if std::mem::replace(&mut has_paused, true) { Poll::Ready(()) } else { Poll::Pending }
    })
    .await;
}

impl embedded_storage_async::ReadStorage for Wires<'_> {
    type Error = ErrorKind;

    async fn read(&mut self, offset: u32, bytes: &mut [u8]) -> Result<(), ErrorKind> {
        let address = (offset as u16).to_be_bytes();
        self.transfer(&mut [Operation::Write(&address), Operation::Read(bytes)]).await
    }

    fn capacity(&self) -> usize {
        4096
    }
}

impl embedded_storage_async::Storage for Wires<'_> {
    async fn write(&mut self, offset: u32, bytes: &[u8]) -> Result<(), ErrorKind> {
        let all = [&(offset as u16).to_be_bytes(), bytes].concat();
        self.transfer(&mut [Operation::Write(&all)]).await
    }
}

fn asynchronous(chip: &RefCell<Chip>) -> EepromStore<StorageEeprom<Wires<'_>>> {
    EepromStore::with_range(StorageEeprom::new(Wires(chip)), RANGE)
}

fn oven(round: u16) -> OvenSettings {
    OvenSettings {
        name: format!("Kitchen {round}").as_str().try_into().unwrap(),
        heat: 100 + round,
    }
}

#[test]
fn every_way_in_writes_the_bytes_that_a_plain_eeprom_gets() {
    let mut plain = [0xFF; 4096];
    for round in 0..4 {
        EepromStore::with_range(&mut plain, RANGE).save(&oven(round)).unwrap();
    }
    // The second is the fastest bus with the slowest chip, which outlasts the driver's 5 ms.
    for (clock_us, write_us) in [(10, 5000), (1, 10_000)] {
        let chips = [(); 3].map(|()| chip(clock_us, write_us));
        for round in 0..4 {
            // Each store is new, as after a reset, and can find the last write under way.
            for (chip, waits) in chips.iter().zip([true, false]) {
                assert_eq!(blocking(chip, waits).save(&oven(round)).unwrap(), 2);
                assert_eq!(blocking(chip, waits).load(|_, _| panic!()).ok(), Some(oven(round)));
            }
            assert_eq!(block_on(asynchronous(&chips[2]).save_async(&oven(round))), Ok(2));
            assert!(chips[2].borrow().now_us >= chips[2].borrow().busy_until_us);
            assert_eq!(
                block_on(asynchronous(&chips[2]).load_async(|_, _| panic!())),
                Ok(oven(round))
            );
        }
        assert!(chips.iter().all(|chip| chip.borrow().bytes == plain));
        assert!(chips[1..].iter().all(|chip| chip.borrow().refusals > 1000));
    }
}

#[test]
fn a_saver_never_waits_for_the_chip() {
    let chip = chip(10, 5000);
    let mut saver = Saver::new(blocking(&chip, false), 0);
    let is_saved = (0..1000).any(|_| {
        chip.borrow_mut().now_us += 1000;
        let Chip { now_us, writes, refusals, .. } = *chip.borrow();
        let is_saved = saver.poll(&oven(1), 0).unwrap();
        let chip = chip.borrow();
        assert!(chip.writes <= writes + 1 && chip.refusals <= refusals + 1);
        assert!(chip.now_us - now_us <= 24 * 450);
        is_saved
    });
    assert!(is_saved && chip.borrow().refusals > 100);
    assert_eq!(saver.release().load(|_, _| panic!()).ok(), Some(oven(1)));
}

#[test]
fn a_save_that_is_dropped_at_any_point_leaves_each_setting_old_or_new() {
    for polls in 1.. {
        let chip = chip(10, 200);
        let mut store = asynchronous(&chip);
        block_on(store.save_async(&oven(1))).unwrap();
        let (old, new) = (oven(1), oven(2));
        let is_over = {
            let mut save = pin!(store.save_async(&new));
            (0..polls)
                .any(|_| save.as_mut().poll(&mut Context::from_waker(Waker::noop())).is_ready())
        };
        let loaded: OvenSettings = block_on(store.load_async(|_, _| panic!())).unwrap();
        assert!([&old.name, &new.name].contains(&&loaded.name), "{polls}: {loaded:?}");
        assert!([old.heat, new.heat].contains(&loaded.heat), "{polls}: {loaded:?}");
        block_on(store.save_async(&oven(3))).unwrap();
        assert_eq!(block_on(store.load_async(|_, _| panic!())), Ok(oven(3)));
        if is_over {
            assert!(polls > 300 && loaded == new);
            break;
        }
    }
}

#[test]
fn a_chip_that_never_answers_is_an_error() {
    let chip = chip(10, 5000);
    chip.borrow_mut().busy_until_us = u64::MAX;
    let is_nack = |error| matches!(error, Some(Error::Memory(eeprom24x::Error::I2C(NACK))));
    assert!(is_nack(blocking(&chip, true).save(&oven(1)).err()));
    let mut saver = Saver::new(blocking(&chip, false), 0);
    assert!(is_nack((0..2000).find_map(|_| saver.poll(&oven(1), 0).err())));
    let mut store = asynchronous(&chip);
    assert_eq!(block_on(store.save_async(&oven(1))), Err(Error::Memory(NACK)));
    assert_eq!(chip.borrow().refusals, 3 * 1200);
    chip.borrow_mut().busy_until_us = 0;
    assert_eq!(block_on(store.save_async(&oven(1))), Ok(2));
}

#[test]
fn an_async_store_prunes_and_keeps_to_the_chip() {
    let chip = chip(10, 5000);
    let mut store = asynchronous(&chip);
    block_on(store.save_async(&oven(1))).unwrap();
    block_on(store.save_async(&FanSettings { fan: true })).unwrap();
    block_on(store.prune_async::<FanSettings>()).unwrap();
    assert_eq!(block_on(store.load_async(|_, _| panic!())), Ok(OvenSettings::default()));
    assert_eq!(block_on(store.load_async(|_, _| panic!())), Ok(FanSettings { fan: true }));
    let mut beyond = EepromStore::with_range(StorageEeprom::new(Wires(&chip)), 4000..4097);
    assert_eq!(block_on(beyond.save_async(&oven(1))), Err(Error::BadRange));
}
