//! A packed store that takes over what an `EepromStore` has saved.

use fastrand::Rng;
use lcd_ui::store::{Error, Fallback, PackedStore};

use crate::firmware::{ARRAYS, MIXED};
use crate::memory::{MARKS, Memory, Store, Torn};
use crate::model::seeds;

#[test]
fn every_value_comes_through_any_number_of_power_cuts() {
    for seed in seeds(39) {
        println!("seed {seed}");
        let mut rng = Rng::with_seed(seed);
        let firmware = MIXED.iter().chain(&ARRAYS).nth(seed as usize % 13).unwrap();
        // A long record needs free cells in a row.
        let is_plain = firmware.arrays.is_empty() && firmware.texts.is_empty();
        let size = firmware.room[0] + if is_plain { 0 } else { firmware.room[0] / 2 };
        let (mut memory, mut values) = (Memory::new(Store::Eeprom, size), firmware.defaults());
        for _ in 0..rng.u8(1..20) {
            firmware.edit(&mut values, &mut rng);
            (firmware.save)(&mut memory, &values).unwrap();
        }
        // This can leave two entries for a setting.
        firmware.edit(&mut values, &mut rng);
        memory.cut = Some((memory.writes + rng.usize(8..16), Torn::Bits(0xFF)));
        _ = (firmware.save)(&mut memory, &values);
        let (mut values, _) = (firmware.load)(&mut memory);

        memory.store = Store::Packed;
        for cuts in 0.. {
            let torn = [0xA1, MARKS[0], 0xFF, rng.u8(..)][rng.usize(..4)];
            memory.cut = Some((memory.writes + rng.usize(..10 + 4 * cuts), Torn::Value(torn)));
            match (firmware.take_over)(&mut memory) {
                Ok(()) => break,
                Err(error) => assert!(matches!(error, Error::Memory(_)), "{error:?}"),
            }
        }
        memory.cut = None;
        for _ in 0..10 {
            let writes = memory.writes;
            assert_eq!(((firmware.take_over)(&mut memory), memory.writes), (Ok(()), writes));
            assert_eq!((firmware.load)(&mut memory), (values.clone(), vec![]));
            firmware.edit(&mut values, &mut rng);
            (firmware.save)(&mut memory, &values).unwrap();
        }
    }
}

lcd_ui::ui! {
    display 40x2;
    menu Wide { number a "A": u8, range: 0..=200; number b "B": u8, range: 0..=200; }
    menu Narrow { number a "A": u8 = 5, range: 0..=9; number b "B": u8, range: 0..=200; }
    menu Row { for n in 1..=20 { number a "A": u8, range: 0..=9; } }
}

#[test]
fn a_value_that_the_menu_does_not_allow_is_told_of() {
    let (mut memory, mut told) = (Memory::new(Store::Eeprom, 48), Vec::new());
    memory.save(&WideSettings { a: 100, b: 100 }).unwrap();
    let mut store = PackedStore::new(memory);
    store.take_over::<NarrowSettings>(|item, why| told.push((item, why))).unwrap();
    assert_eq!(told, [(NarrowItem::A, Fallback::OutOfRange)]);
    assert_eq!(store.load(|_, _| panic!()), Ok(NarrowSettings { a: 5, b: 100 }));
}

#[test]
fn a_record_that_has_no_room_is_an_error_and_its_entries_stay() {
    let (mut memory, settings) = (Memory::new(Store::Eeprom, 21 * 16), RowSettings { a: [1; 20] });
    memory.save(&settings).unwrap();
    assert_eq!(PackedStore::new(&mut memory).take_over::<RowSettings>(|_, _| {}), Err(Error::Full));
    assert_eq!(memory.load(), (settings, vec![]));
}
