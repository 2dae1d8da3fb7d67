//! Memories that the release wrote load as they did, and take further saves.
//!
//! Each image is the end of `SAVES` saves of `change`, from the seed in its name. In an image called
//! `cut`, the power failed in the last save. `snapshots/images.txt` has what the release loads.

use std::fmt::Write;
use std::fs;
use std::ops::Range;
use std::time::Duration;

use lcd_ui::store::{Eeprom, EepromStore, Error, Fallback, FlashStore, Saver, StorageEeprom, eeprom_room, flash_room};
use lcd_ui::{Fixed, Time, heapless};
use lcd_ui_sim::block_on;

use crate::crates::Parity;
use crate::memory::{Chip, Memory};
use crate::{assert_snapshot, path};

lcd_ui::ui! {
    display 40x2;
    enum Day { Mon, Tue }
    enum Shift { Sun, Tue, Mon }
    enum Check = crate::crates::Parity { Even, Odd }

    menu Week {
        for day in Day {
            text label "Label", length: 12;
            for period in 1..=2 {
                time start "Start" = ["06:00", "22:00"];
                number warmth "Warmth": Fixed<i16, 1> = 20.0, range: -30.0..=30.0;
            }
        }
        duration bake "Bake" = 20 min, range: 0 min..=4 h, step: 1 min;
        choice check "Check": Check;
        text long "Long", length: 32;
    }

    // Later firmware: its array has grown and has another order, and the other items have gone.
    menu Later {
        for day in Shift {
            for period in 0..=2 { number warmth "Warmth": Fixed<i32, 2> = 1.00, range: -30.00..=30.00; }
        }
    }
}

const SAVES: usize = 300;
const ROOM: usize = 320;
const _: () = assert!(eeprom_room::<WeekSettings>() <= ROOM);
const _: () = assert!(flash_room::<WeekSettings>(1024, 4) <= 3072);

struct Random(u64);

impl Random {
    fn below(&mut self, end: u8) -> u8 {
        self.0 = self.0.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        ((self.0 >> 32) % u64::from(end)) as u8
    }

    fn text<const N: usize>(&mut self) -> heapless::String<N> {
        (0..self.below(N as u8 + 1)).map(|_| char::from(b'!' + self.below(94))).collect()
    }
}

fn change(settings: &mut WeekSettings, random: &mut Random) {
    let (day, period) = (usize::from(random.below(2)), usize::from(random.below(2)));
    match random.below(6) {
        0 => settings.label[day] = random.text(),
        1 => settings.start[day][period] = Time::new(random.below(24), random.below(60), 0),
        2 => settings.warmth[day][period] = Fixed(i16::from(random.below(201)) * 3 - 300),
        3 => settings.bake = Duration::from_secs(60 * u64::from(random.below(241))),
        4 => settings.check = [Parity::Even, Parity::Odd][day],
        _ => settings.long = random.text(),
    }
}

/// The settings before the last save of an image, and after it.
fn history(seed: u64) -> [WeekSettings; 2] {
    let (mut settings, mut random) = (WeekSettings::default(), Random(seed));
    (1..SAVES).for_each(|_| change(&mut settings, &mut random));
    let before = settings.clone();
    change(&mut settings, &mut random);
    [before, settings]
}

/// Each image of a kind: its name, its seed and its memory.
fn images(kind: &str) -> Vec<(String, u64, Memory)> {
    let mut names: Vec<_> = fs::read_dir(path("images")).unwrap().map(|file| file.unwrap().file_name().into_string().unwrap()).collect();
    names.retain(|name| name.starts_with(kind));
    names.sort();
    assert!(!names.is_empty());
    let image = |name: String| {
        let seed = name.trim_end_matches(".bin").rsplit('-').next().unwrap().parse().unwrap();
        let bytes = fs::read(path("images").join(&name)).unwrap();
        (name, seed, Memory { bytes, power: usize::MAX })
    };
    names.into_iter().map(image).collect()
}

fn range(name: &str) -> Range<usize> {
    if name.contains("range") { 100..100 + ROOM } else { 0..ROOM }
}

fn none<I: std::fmt::Debug>(item: I, why: Fallback) {
    panic!("{item:?} is lost: {why:?}");
}

#[test]
fn images_load_and_take_further_saves() {
    let mut loaded = String::new();
    let mut check = |name: &str, seed, settings: &WeekSettings| {
        assert!(history(seed)[usize::from(!name.contains("cut"))..].contains(settings), "{name}");
        writeln!(loaded, "{name} {settings:?}").unwrap();
    };
    for (name, seed, memory) in images("eeprom") {
        let outside = |bytes: &[u8]| [&bytes[..range(&name).start], &bytes[range(&name).end..]].concat();
        let mut store = EepromStore::with_range(memory.clone(), range(&name));
        let (mut settings, mut random) = (store.load(none).unwrap(), Random(!seed));
        check(&name, seed, &settings);
        for _ in 0..40 {
            change(&mut settings, &mut random);
            store.save(&settings).unwrap();
            assert_eq!(store.load(none), Ok(settings.clone()), "{name}");
        }
        assert_eq!(outside(&store.release().bytes), outside(&memory.bytes));
    }
    for (name, seed, memory) in images("flash") {
        let mut store = FlashStore::new(memory, 0..3072);
        let (mut settings, mut random) = (store.load(none).unwrap(), Random(!seed));
        check(&name, seed, &settings);
        for _ in 0..40 {
            change(&mut settings, &mut random);
            store.save(&settings).unwrap();
        }
        assert_eq!(store.load(none), Ok(settings), "{name}");
    }
    assert_snapshot("images", &loaded);
}

#[test]
fn the_images_have_texts_in_scattered_cells() {
    // By the format, a first cell tells of skipped cells in the top bits of its characters.
    let is_scattered = |cell: &[u8]| cell[0] == 0xA1 && cell[7] > 8 && cell[9..].iter().any(|byte| byte & 0x80 != 0);
    for (name, _, memory) in images("eeprom-scattered") {
        assert!(memory.bytes[range(&name)].chunks(16).any(is_scattered), "{name}");
    }
}

#[test]
fn later_firmware_keeps_the_elements_that_it_has_and_prunes_the_rest() {
    let expected = |seed| {
        let ([_, week], mut later) = (history(seed), LaterSettings::default());
        for (from, to, period) in [(0, 2, 0), (0, 2, 1), (1, 1, 0), (1, 1, 1)] {
            later.warmth[to][period] = Fixed(i32::from(week.warmth[from][period].0) * 10);
        }
        (later, WeekSettings { warmth: week.warmth, ..WeekSettings::default() })
    };
    let (_, seed, memory) = images("eeprom-scattered").remove(0);
    let (later, pruned) = expected(seed);
    let mut store = EepromStore::new(StorageEeprom::new(Chip(memory.bytes.clone())));
    assert_eq!(store.load(none), Ok(later.clone()));
    store.prune::<LaterSettings>().unwrap();
    assert_eq!(store.load(none), Ok(pruned.clone()));

    let mut store = EepromStore::new(StorageEeprom::new(Chip(memory.bytes)));
    block_on(store.prune_async::<LaterSettings>()).unwrap();
    assert_eq!(block_on(store.load_async(none)), Ok(pruned));
    block_on(store.save_async(&history(9)[1])).unwrap();
    let Chip(bytes) = store.release().release();
    assert_eq!(EepromStore::new(Memory { bytes, power: 0 }).load(none), Ok(history(9)[1].clone()));

    let (_, seed, memory) = images("flash-whole").remove(0);
    let (later, pruned) = expected(seed);
    let mut store = FlashStore::new(memory.clone(), 0..3072);
    assert_eq!(store.load(none), Ok(later));
    store.prune::<LaterSettings>().unwrap();
    assert_eq!(store.load(none), Ok(pruned.clone()));
    let mut store = FlashStore::new(memory, 0..3072);
    block_on(store.prune_async::<LaterSettings>()).unwrap();
    assert_eq!(block_on(store.load_async(none)), Ok(pruned));
}

/// An EEPROM that is busy for a while after each write.
struct Busy(Memory, u8);

impl Eeprom for Busy {
    type Error = <Memory as Eeprom>::Error;

    fn capacity(&self) -> usize {
        self.0.bytes.len()
    }

    fn read(&mut self, address: usize) -> Result<u8, Self::Error> {
        self.0.read(address)
    }

    fn write(&mut self, address: usize, byte: u8) -> Result<(), Self::Error> {
        self.1 = 3;
        self.0.write(address, byte)
    }

    fn is_still_writing(&mut self) -> Result<bool, Self::Error> {
        self.1 = self.1.saturating_sub(1);
        Ok(self.1 > 0)
    }
}

#[test]
fn a_saver_saves_in_the_end() {
    let (_, _, memory) = images("eeprom-scattered").remove(0);
    let [_, settings] = history(7);
    let mut saver: Saver<Busy, WeekSettings> = Saver::new(EepromStore::new(Busy(memory, 0)), 2000);
    assert!((0..600_000).any(|now_ms| saver.poll(&settings, now_ms).unwrap()));
    let mut store: EepromStore<Busy> = saver.release();
    assert_eq!(store.load(none), Ok(settings));
}

#[test]
fn a_store_tells_what_it_cannot_do() {
    let settings = WeekSettings { long: "Größe".try_into().unwrap(), ..WeekSettings::default() };
    assert_eq!(EepromStore::new([0xFF; ROOM]).save(&settings), Err(Error::NotAscii));
    assert_eq!(EepromStore::new([0xFF; 16]).save(&history(1)[1]), Err(Error::Full));
    assert_eq!(EepromStore::with_range([0xFF; 16], 0..ROOM).save(&settings), Err(Error::BadRange));
}
