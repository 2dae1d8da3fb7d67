//! The stores against a plain map, over long histories. `LCD_UI_HISTORIES=20` tries 20 times as many.

use fastrand::Rng;
use lcd_ui::store::{Error, Fallback};

use crate::firmware::{ARRAYS, Firmware, LONE_TEXTS, MIXED, Values};
use crate::memory::{MARKS, Memory, PAGE, Store, Torn};

pub(super) fn seeds(count: u64) -> std::ops::Range<u64> {
    0..count * std::env::var("LCD_UI_HISTORIES").map_or(1, |times| times.parse().unwrap())
}

struct History {
    rng: Rng,
    memory: Memory,
    firmware: &'static Firmware,
    /// What the firmware must load.
    model: Values,
    /// Whether a power cut can have left a setting that was never saved looking damaged.
    was_cut: bool,
    /// Whether the memory has begun to lie, so that a save may fail with no cut.
    lies: bool,
}

impl History {
    fn new(firmware: &'static Firmware, store: Store, seed: u64) -> Self {
        let mut rng = Rng::with_seed(seed);
        let extra = [0, 0, 0, 1, 2, 9][rng.usize(..6)];
        let extra = match store {
            Store::Eeprom => extra * 16 + rng.usize(..16),
            Store::Flash => extra / 2 * PAGE,
            Store::Packed => extra * rng.usize(..60),
        };
        let mut memory = Memory::new(store, firmware.room[store as usize] + extra);
        let is_flash = store == Store::Flash;
        match seed % 5 {
            1 if !is_flash => memory.bytes.fill(0),
            2 if !is_flash => rng.fill(&mut memory.bytes),
            3 if !is_flash => {
                memory.bytes.fill_with(|| [0xA1, b'x', 9, 0xFF, MARKS[0], MARKS[1]][rng.usize(..6)])
            }
            // Each page's ends say that it is blank.
            2 | 3 => memory.bytes.chunks_mut(PAGE).for_each(|page| {
                let start = rng.usize(4..PAGE - 4);
                rng.fill(&mut page[start..PAGE - 4]);
            }),
            4 => {
                lcd_ui::ui! { display 40x2; menu Other { text x "X", length: 30; text y "Y", length: 9; } }
                for length in 0..10 {
                    let (x, y) = ("x".repeat(length * 3), "y".repeat(length));
                    let (x, y) = (x.as_str().try_into().unwrap(), y.as_str().try_into().unwrap());
                    assert!(matches!(
                        memory.save(&OtherSettings { x, y }),
                        Ok(_) | Err(Error::Full)
                    ));
                }
                (firmware.prune)(&mut memory).unwrap();
            }
            _ => {}
        }
        let mut history =
            Self { rng, memory, firmware, model: firmware.defaults(), was_cut: false, lies: false };
        assert_eq!(history.load(), history.model);
        history
    }

    fn load(&mut self) -> Values {
        let (values, told) = (self.firmware.load)(&mut self.memory);
        for (name, why) in told {
            assert_eq!(values[&*name], self.firmware.defaults()[&*name]);
            assert!(self.was_cut || self.lies, "{name} is {why:?}");
        }
        values
    }

    fn plan_cut(&mut self, writes: usize) {
        let any = self.rng.u8(..);
        let torn = match self.memory.store {
            Store::Flash => Torn::Bits(any),
            Store::Eeprom => Torn::Value([0xA1, 0xA1, 0xFF, b'x', any][self.rng.usize(..5)]),
            Store::Packed => Torn::Value([MARKS[0], MARKS[1], 0xFF, 0, any][self.rng.usize(..5)]),
        };
        self.memory.cut = Some((self.memory.writes + self.rng.usize(..=writes), torn));
    }

    /// Has the memory lie in one more way, or in one more place.
    fn add_lie(&mut self) {
        self.lies = true;
        let (memory, rng) = (&mut self.memory, &mut self.rng);
        match rng.u8(..8) {
            0 => memory.vanishing = Some(rng.usize(1..400)),
            1 => memory.life = memory.most_wear() + rng.u32(..9),
            2 => memory.vanishing = None,
            _ => {
                _ = memory.stuck.insert(
                    rng.usize(..memory.bytes.len()),
                    [0xFF, 1 << rng.u8(..8)][rng.usize(..2)],
                )
            }
        }
    }

    /// Says whether the store has taken the new values.
    fn save(&mut self) -> bool {
        let mut new = self.model.clone();
        self.firmware.edit(&mut new, &mut self.rng);
        if self.rng.u8(..3) == 0 {
            let mut trial = self.memory.clone();
            assert!((self.firmware.save)(&mut trial, &new).is_ok() || self.lies);
            self.plan_cut(trial.writes - self.memory.writes);
        }
        let result = (self.firmware.save)(&mut self.memory, &new);
        self.memory.cut = None;
        self.was_cut = result.is_err();
        let loaded = self.load();
        if let Err(error) = result {
            assert!(matches!(error, Error::Memory(_)) || self.lies, "{error:?}");
            for (name, value) in &loaded {
                assert!([&self.model[name], &new[name]].contains(&value), "{name} is {value:?}");
            }
        } else {
            assert_eq!(loaded, new);
        }
        self.model = loaded;
        result.is_ok()
    }

    /// Installs other firmware, which drops what it does not have.
    fn upgrade(&mut self, firmware: &'static Firmware) {
        let old = std::mem::replace(&mut self.model, firmware.defaults());
        self.model
            .extend(old.clone().into_iter().filter(|(name, value)| firmware.allows(name, value)));
        self.firmware = firmware;
        self.plan_cut(4);
        for _ in 0..2 {
            let result = (firmware.prune)(&mut self.memory);
            assert!(self.memory.cut.take().is_some() || result.is_ok());
            let (loaded, told) = (firmware.load)(&mut self.memory);
            assert_eq!(loaded, self.model);
            for (name, value) in &old {
                let is_blank = matches!(format!("{value:?}").as_str(), "Number(0)" | "Text(\"\")");
                if !is_blank && loaded.get(name).is_some_and(|loaded| loaded != value) {
                    assert!(told.contains(&(name.to_string(), Fallback::OutOfRange)), "{name}");
                }
            }
        }
        // This makes the fallbacks final, so that later firmware does not find their old values.
        for _ in 0..4 {
            self.plan_cut(150);
            _ = (firmware.save)(&mut self.memory, &self.model);
            self.memory.cut = None;
            assert_eq!((firmware.load)(&mut self.memory).0, self.model);
        }
        (firmware.save)(&mut self.memory, &self.model).unwrap();
        self.was_cut = false;
        assert_eq!(self.load(), self.model);
    }
}

fn run(firmwares: &'static [Firmware], store: Store, seed: u64, saves: usize) {
    println!("seed {seed}");
    let mut history = History::new(&firmwares[seed as usize % firmwares.len()], store, seed);
    for _ in 0..saves {
        history.save();
        let next = &firmwares[history.rng.usize(..firmwares.len())];
        if history.rng.u8(..40) == 0 && next.room_to_upgrade(store) <= history.memory.bytes.len() {
            history.upgrade(next);
        }
    }
}

#[test]
fn an_eeprom_keeps_a_text_of_every_length() {
    seeds(32).for_each(|seed| run(&LONE_TEXTS, Store::Eeprom, seed, 200));
}

#[test]
fn an_eeprom_follows_the_model() {
    seeds(10).for_each(|seed| run(&MIXED, Store::Eeprom, seed, 300));
    seeds(3).for_each(|seed| run(&ARRAYS, Store::Eeprom, seed, 100));
}

#[test]
fn flash_keeps_a_text_of_every_length() {
    seeds(32).for_each(|seed| run(&LONE_TEXTS, Store::Flash, seed, 50));
}

#[test]
fn flash_follows_the_model() {
    seeds(7).for_each(|seed| run(&MIXED, Store::Flash, seed, 150));
}

#[test]
fn a_packed_store_keeps_a_text_of_every_length() {
    seeds(32).for_each(|seed| run(&LONE_TEXTS, Store::Packed, seed, 100));
}

#[test]
fn a_packed_store_follows_the_model() {
    seeds(14).for_each(|seed| run(&MIXED, Store::Packed, seed, 200));
    seeds(18).for_each(|seed| run(&ARRAYS, Store::Packed, seed, 200));
}

#[test]
fn in_a_memory_that_lies_a_save_that_is_ok_loads_and_any_other_leaves_old_or_new() {
    for store in Store::ALL {
        let mut taken = 0;
        for seed in seeds(26) {
            println!("{store:?}, seed {seed}");
            let firmware = MIXED.iter().chain(&ARRAYS).nth(seed as usize % 13).unwrap();
            let mut history = History::new(firmware, store, seed);
            for _ in 0..30 {
                if history.rng.u8(..4) == 0 {
                    history.add_lie();
                }
                taken += usize::from(history.save() && history.lies);
            }
        }
        assert!(taken > 100, "{store:?} took {taken}");
    }
}
