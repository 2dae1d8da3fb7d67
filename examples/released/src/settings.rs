//! Memories that the release wrote load as they did, and take further saves.
//!
//! Each image is the end of 300 or more saves of `Firmware::change`. Its name gives the menu, the
//! memory, its size and its first contents. `cut` ends in a power cut, and `removed` also holds
//! the entries of two items that the menu does not have. A line of `images/values.txt` has:
//!
//! - the image's name;
//! - `whole`, or `lost` if the release had destroyed a value by then;
//! - the seed of the further saves, or `-` if the release could not make them;
//! - what the release loads.

use std::fmt::Debug;
use std::fs;

use embedded_storage::nor_flash::NorFlashErrorKind;
use lcd_ui::store::{EepromStore, Error, Fallback, FlashStore};
use lcd_ui::{Date, Fixed, Settings, Time, heapless};
use lcd_ui_sim::block_on;

use crate::memory::Memory;
use crate::path;

lcd_ui::ui! {
    display 40x2;
    enum Mode { Off, Eco, Comfort }
    // The least EEPROMs for these are 48, 64, 96 and 288 bytes.
    menu Pair { number a "A": u8, range: 0..=255; number b "B": i16 = 0, range: -999..=999; }
    menu Room { text name "Name", length: 8; }
    menu Trio { text name "Name", length: 12; number a "A": u8, range: 0..=255; number b "B": u8, range: 0..=255; }
    menu Every {
        toggle holiday "Holiday";
        choice mode "Mode": Mode = Eco;
        number day "Day": Fixed<i16, 1> = 21.0, range: -30.0..=30.0;
        number count "Count": u32, range: 0..=4_294_967_295;
        slider volume "Volume": i8 = 0, range: -4..=4;
        submenu "More" {
            text short "Short" = "Home", length: 4;
            text middle "Middle", length: 12;
            text long "Long", length: 32;
            time wake "Wake" = "06:30";
            time exact "Exact", seconds;
            date start "Start" = "2026-01-01";
            ip address "Address" = "10.0.0.1";
        }
    }
}

struct Random(u64);

impl Random {
    fn next(&mut self) -> u32 {
        self.0 = self.0.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (self.0 >> 32) as u32
    }

    fn below(&mut self, end: u8) -> u8 {
        (self.next() % u32::from(end)) as u8
    }

    fn text<const N: usize>(&mut self) -> heapless::String<N> {
        (0..self.below(N as u8 + 1))
            .map(|_| char::from(b"AKZaemz059"[usize::from(self.below(10))]))
            .collect()
    }
}

trait Firmware: Settings<Item: Debug> + Clone + Debug + Default + PartialEq {
    /// Edits one setting.
    fn change(&mut self, random: &mut Random);
}

impl Firmware for PairSettings {
    fn change(&mut self, random: &mut Random) {
        match random.below(2) {
            0 => self.a = random.below(255),
            _ => self.b = i16::from(random.below(255)) * 7 - 900,
        }
    }
}

impl Firmware for RoomSettings {
    fn change(&mut self, random: &mut Random) {
        self.name = random.text();
    }
}

impl Firmware for TrioSettings {
    fn change(&mut self, random: &mut Random) {
        match random.below(3) {
            0 => self.a = random.below(255),
            1 => self.b = random.below(255),
            _ => self.name = random.text(),
        }
    }
}

impl Firmware for EverySettings {
    fn change(&mut self, random: &mut Random) {
        match random.below(12) {
            0 => self.holiday ^= true,
            1 => self.mode = Mode::ALL[usize::from(random.below(3))],
            2 => self.day = Fixed(i16::from(random.below(201)) * 3 - 300),
            3 => self.count = random.next(),
            4 => self.volume = random.below(9) as i8 - 4,
            5 => self.short = random.text(),
            6 => self.middle = random.text(),
            7 => self.long = random.text(),
            8 => self.wake = Time::new(random.below(24), random.below(60), 0),
            9 => self.exact = Time::new(random.below(24), random.below(60), random.below(60)),
            10 => {
                self.start = Date::new(
                    2000 + u16::from(random.below(100)),
                    1 + random.below(12),
                    1 + random.below(28),
                )
            }
            _ => self.address = random.next().into(),
        }
    }
}

fn save(
    memory: &mut Memory,
    is_flash: bool,
    settings: &impl Settings,
) -> Result<usize, Error<NorFlashErrorKind>> {
    let range = 0..memory.bytes.len() as u32;
    if is_flash {
        FlashStore::new(memory, range).save(settings)
    } else {
        EepromStore::new(memory).save(settings)
    }
}

/// The settings, and how many of them fell back to their defaults.
fn load<S: Settings>(memory: &mut Memory, is_flash: bool) -> (S, usize) {
    let (range, mut fallbacks) = (0..memory.bytes.len() as u32, 0);
    let tell = |_: S::Item, _: Fallback| fallbacks += 1;
    let settings = if is_flash {
        FlashStore::new(memory, range).load(tell)
    } else {
        EepromStore::new(memory).load(tell)
    };
    (settings.unwrap(), fallbacks)
}

fn save_further<S: Firmware>(mut memory: Memory, is_flash: bool, seed: u64) -> Result<(), String> {
    let (mut settings, mut random) = (load::<S>(&mut memory, is_flash).0, Random(seed));
    for step in 0..25 {
        settings.change(&mut random);
        let saved = save(&mut memory, is_flash, &settings);
        let loaded = load::<S>(&mut memory, is_flash);
        if saved.is_err() || loaded != (settings.clone(), 0) {
            return Err(format!("save {step} of {settings:?} gave {saved:?}, and then {loaded:?}"));
        }
    }
    Ok(())
}

fn check<S: Firmware>(menu: &str) {
    let lines = fs::read_to_string(path("images/values.txt")).unwrap();
    let lines: Vec<_> = lines.lines().filter(|line| line.starts_with(menu)).collect();
    assert!(!lines.is_empty());
    for line in lines {
        let [name, state, seed, values] = line.splitn(4, ' ').collect::<Vec<_>>()[..] else {
            panic!("{line}")
        };
        let bytes = fs::read(path(&format!("images/{name}.bin"))).unwrap();
        let (mut memory, is_flash) = (Memory { bytes, power: usize::MAX }, name.contains("flash"));
        let (settings, fallbacks) = load::<S>(&mut memory, is_flash);
        assert_eq!(format!("{settings:?}"), values, "{name}");
        assert!(state == "lost" || fallbacks == 0, "{name}");
        if let Ok(seed) = seed.parse() {
            assert_eq!(save_further::<S>(memory, is_flash, seed), Ok(()), "{name}");
        }
    }
}

#[test]
fn images_of_small_menus_load_and_take_saves() {
    check::<PairSettings>("pair");
    check::<RoomSettings>("room");
    check::<TrioSettings>("trio");
}

#[test]
fn images_of_every_kind_of_setting_load_and_take_saves() {
    check::<EverySettings>("every");
}

#[test]
fn stores_take_arrays_and_async_flash() {
    let settings = PairSettings { a: 1, b: 0 };
    let mut store: EepromStore<[u8; 48]> = const { EepromStore::new([0xFF; 48]) };
    assert_eq!((store.save(&settings), store.save(&settings)), (Ok(1), Ok(0)));
    let mut bytes: [u8; 48] = store.release();
    assert_eq!(EepromStore::new(&mut bytes).load(|_, _| panic!()), Ok(settings));

    let mut store: FlashStore<Memory> =
        FlashStore::new(Memory { bytes: vec![0xFF; 3072], power: usize::MAX }, 1024..3072);
    assert_eq!(block_on(store.save_async(&settings)), Ok(1));
    assert_eq!(block_on(store.load_async(|_, _| panic!())), Ok(settings));
    assert_eq!(FlashStore::new(store.release(), 0..1024).save(&settings), Err(Error::BadRange));
    let _: [&dyn std::error::Error; 3] =
        [&Error::Memory(()), &Error::<()>::Full, &Error::<()>::Unreadable];
    assert_ne!(Fallback::Damaged, Fallback::OutOfRange);
}
