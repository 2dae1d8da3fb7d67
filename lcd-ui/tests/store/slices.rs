//! The save that a main loop calls on every turn.

use std::cell::RefCell;

use fastrand::Rng;
use lcd_ui::store::{Eeprom, EepromStore, Error, Saver, eeprom_room};

lcd_ui::ui! {
    display 40x2;
    menu Oven { text name "Name", length: 32; number heat "Heat": u16, range: 0..=65535; text note "Note", length: 9; }
}

const ROOM: usize = eeprom_room::<OvenSettings>();

/// An EEPROM that takes 4 ms for each byte, and must not be touched meanwhile.
struct Chip {
    bytes: [u8; ROOM],
    now_ms: u32,
    busy_ms: u32,
    reads: usize,
    writes: usize,
    is_broken: bool,
}

struct Wires<'a>(&'a RefCell<Chip>);

impl Eeprom for Wires<'_> {
    type Error = ();

    fn capacity(&self) -> usize {
        ROOM
    }

    fn read(&mut self, address: usize) -> Result<u8, ()> {
        assert_eq!(self.is_still_writing(), Ok(false));
        let mut chip = self.0.borrow_mut();
        chip.reads += 1;
        Ok(chip.bytes[address])
    }

    fn write(&mut self, address: usize, byte: u8) -> Result<(), ()> {
        assert_eq!(self.is_still_writing(), Ok(false));
        let chip = &mut *self.0.borrow_mut();
        (chip.bytes[address], chip.busy_ms) = (if chip.is_broken { 0xA1 } else { byte }, 4);
        chip.writes += 1;
        if chip.is_broken { Err(()) } else { Ok(()) }
    }

    fn is_still_writing(&mut self) -> Result<bool, ()> {
        Ok(self.0.borrow().busy_ms > 0)
    }
}

fn chip() -> RefCell<Chip> {
    let now_ms = u32::MAX - 300;
    RefCell::new(Chip {
        bytes: [0xFF; ROOM],
        now_ms,
        busy_ms: 0,
        reads: 0,
        writes: 0,
        is_broken: false,
    })
}

/// One turn of a main loop, which takes 1 ms.
fn turn(
    chip: &RefCell<Chip>,
    saver: &mut Saver<Wires, OvenSettings>,
    settings: &OvenSettings,
) -> Result<bool, Error<()>> {
    let now_ms = {
        let chip = &mut *chip.borrow_mut();
        (chip.now_ms, chip.busy_ms) = (chip.now_ms.wrapping_add(1), chip.busy_ms.saturating_sub(1));
        (chip.reads, chip.writes) = (0, 0);
        chip.now_ms
    };
    let result = saver.poll(settings, now_ms);
    let chip = chip.borrow();
    assert!(chip.writes <= 1 && chip.reads <= 24);
    assert!(result != Ok(true) || chip.busy_ms == 0);
    result
}

fn load(chip: &RefCell<Chip>) -> OvenSettings {
    EepromStore::new(chip.borrow().bytes).load(|item, why| panic!("{item:?} is {why:?}")).unwrap()
}

#[test]
fn every_turn_leaves_values_that_the_settings_have_had_since_they_were_last_saved() {
    for seed in 0..4 {
        let (mut rng, chip) = (Rng::with_seed(seed), chip());
        let mut saver = Saver::new(EepromStore::new(Wires(&chip)), seed as u32 % 2 * 5);
        let (mut settings, mut completed) = (OvenSettings::default(), 0);
        let mut since = vec![settings.clone()];
        for _ in 0..12_000 {
            if rng.u8(..150) == 0 {
                let text: String = (0..rng.usize(..=32)).map(|_| rng.alphanumeric()).collect();
                match rng.u8(..3) {
                    0 => settings.name = text.as_str().try_into().unwrap(),
                    1 => settings.note = text[..text.len().min(9)].try_into().unwrap(),
                    _ => settings.heat = rng.u16(..),
                }
                since.push(settings.clone());
            }
            if turn(&chip, &mut saver, &settings).unwrap() {
                completed += usize::from(since.len() > 1);
                since = vec![settings.clone()];
            }
            let loaded = load(&chip);
            assert!(since.iter().any(|had| had.name == loaded.name));
            assert!(since.iter().any(|had| had.heat == loaded.heat));
            assert!(since.iter().any(|had| had.note == loaded.note));
        }
        assert!(completed > 10, "{completed}");
    }
}

#[test]
fn it_waits_until_the_settings_are_still_and_then_rests() {
    let (chip, mut settings) = (chip(), OvenSettings::default());
    let mut saver = Saver::new(EepromStore::new(Wires(&chip)), 200);
    for ms in 0..1000 {
        settings.heat += u16::from(ms % 200 == 0);
        assert_eq!(turn(&chip, &mut saver, &settings), Ok(false));
        assert_eq!(chip.borrow().reads, 0);
    }
    assert!((0..100).any(|_| turn(&chip, &mut saver, &settings).unwrap()));
    assert_eq!(load(&chip), settings);
    assert_eq!((turn(&chip, &mut saver, &settings), chip.borrow().reads), (Ok(true), 0));
}

#[test]
fn it_tells_of_a_failure_and_tries_again() {
    let (chip, mut settings) = (chip(), OvenSettings { heat: 7, ..OvenSettings::default() });
    let mut saver = Saver::new(EepromStore::new(Wires(&chip)), 10);
    let mut end = |settings: &OvenSettings| {
        (0..500).map(|_| turn(&chip, &mut saver, settings)).find(|result| *result != Ok(false))
    };
    chip.borrow_mut().is_broken = true;
    assert_eq!(end(&settings), Some(Err(Error::Memory(()))));
    chip.borrow_mut().is_broken = false;
    assert_eq!((end(&settings), load(&chip)), (Some(Ok(true)), settings.clone()));
    settings.note = "Küche".try_into().unwrap();
    assert_eq!(end(&settings), Some(Err(Error::NotAscii)));

    let mut small = Saver::new(EepromStore::new([0xFF; ROOM - 1]), 0);
    assert_eq!((0..500).map(|ms| small.poll(&settings, ms)).last(), Some(Err(Error::Full)));
}
