//! Histories that have lost a setting or jammed a store, and the limits of the room.

use lcd_ui::store::{EepromStore, Error, Fallback, eeprom_room, flash_room, packed_room};
use lcd_ui::{Date, Fixed, Settings, Time};
use lcd_ui_core::format::settings::{CRC_START, crc, key};

use crate::memory::{Memory, PAGE, Store, Torn};

lcd_ui::ui! {
    display 40x2;
    menu Eight { text name "Name", length: 8; }
    menu Twelve { text name "Name", length: 12; number a "A": u8, range: 0..=9; number b "B": u8, range: 0..=9; }
    menu Pair { number a "A": u8, range: 0..=9; number b "B": u8, range: 0..=9; }
    menu Renamed { number a "A": u8, range: 0..=9; number c "C": u8, range: 0..=9; }
    menu Three { toggle x "X"; toggle y "Y"; toggle z "Z"; }
    menu Clock { time at "At"; date on "On"; number a "A": u8, range: 0..=9; }
    menu Whole { number n "N": i32, range: -2147483648..=2147483647; }
    menu Hundredths { number n "N": Fixed<i32, 2>, range: -21474836.48..=21474836.47; }
}

mod many {
    lcd_ui::include_ui!("tests/store/many.lcd");
}
use many::ManySettings;

const _: () = assert!(eeprom_room::<TwelveSettings>() == 96 && eeprom_room::<PairSettings>() == 48);

fn eight(name: &str) -> EightSettings {
    EightSettings { name: name.try_into().unwrap() }
}

fn keeps<S: Settings<Item: std::fmt::Debug> + PartialEq + std::fmt::Debug>(
    memory: &mut Memory,
    settings: &S,
) {
    memory.save(settings).unwrap();
    let (loaded, told) = memory.load::<S>();
    assert_eq!(&loaded, settings);
    assert!(told.is_empty(), "{told:?}");
}

#[test]
fn a_text_that_ends_on_a_freed_mark_is_kept() {
    let mut memory = Memory::new(Store::Eeprom, 80);
    for name in ["a", "b", "c", "d", "e", "Kitchen1"] {
        keeps(&mut memory, &eight(name));
    }
}

#[test]
fn the_stated_room_takes_a_text_whose_cells_cannot_be_in_a_row() {
    let (mut memory, mut settings) = (Memory::new(Store::Eeprom, 96), TwelveSettings::default());
    for (step, change) in "abnbnanbbnna".chars().enumerate() {
        match change {
            'a' => settings.a += 1,
            'b' => settings.b += 1,
            _ => settings.name = format!("Kitchen {step:03}").as_str().try_into().unwrap(),
        }
        keeps(&mut memory, &settings);
    }
}

#[test]
fn two_cuts_with_any_torn_byte_leave_the_room_free_and_bring_back_no_older_value() {
    let mut start = Memory::new(Store::Eeprom, 64);
    for name in ["a", "b", "c", "d"] {
        keeps(&mut start, &eight(name));
    }
    let cuts =
        || (0..26).flat_map(|write| [0xA1, 0xFF, 0, b'1'].map(|byte| (write, Torn::Value(byte))));
    let cut = |memory: &Memory, cut, name| {
        let mut memory = Memory { writes: 0, cut: Some(cut), ..memory.clone() };
        let (old, _) = memory.load::<EightSettings>();
        _ = memory.save(&eight(name));
        memory.cut = None;
        let (loaded, told) = memory.load::<EightSettings>();
        assert!([old, eight(name)].contains(&loaded) && told.is_empty(), "{cut:?}: {loaded:?}");
        memory
    };
    for first in cuts() {
        let memory = cut(&start, first, "Kitchen1");
        cuts().for_each(|second| keeps(&mut cut(&memory, second, "Kitchen2"), &eight("Kitchen3")));
    }
}

#[test]
fn what_a_cut_leaves_of_one_setting_does_not_jam_another() {
    for write in 0..20 {
        let mut memory = Memory::new(Store::Eeprom, 48);
        keeps(&mut memory, &PairSettings { a: 1, b: 1 });
        memory.cut = Some((memory.writes + write, Torn::Bits(0xFF)));
        _ = memory.save(&PairSettings { a: 1, b: 2 });
        memory.cut = None;
        let (settings, _) = memory.load::<PairSettings>();
        keeps(&mut memory, &PairSettings { a: 2, ..settings });
    }
}

#[test]
fn too_small_a_memory_is_told_of_at_once_and_still_gives_its_values() {
    let mut memory = Memory::new(Store::Eeprom, 48);
    assert_eq!(memory.try_load::<ThreeSettings>(), Err(Error::Full));
    assert_eq!(memory.save(&ThreeSettings::default()), Err(Error::Full));
    let all = ThreeSettings { x: true, y: true, z: true };
    assert_eq!(memory.save(&all), Err(Error::Full));
    assert_eq!(memory.load(), (all, vec![]));

    let mut flash = Memory::new(Store::Flash, flash_room::<ManySettings>(PAGE, 4) - PAGE);
    assert_eq!(flash.try_load::<ManySettings>(), Err(Error::Full));
    let one = ManySettings { t7: true, ..ManySettings::default() };
    assert_eq!(flash.save(&one), Err(Error::Full));
    assert_eq!(flash.load(), (one, vec![]));
}

#[test]
fn pruning_drops_only_what_the_menu_does_not_have() {
    for mut memory in Memory::of_version_1() {
        keeps(&mut memory, &PairSettings { a: 1, b: 2 });
        keeps(&mut memory, &RenamedSettings { a: 1, c: 3 });
        assert_eq!(memory.load(), (PairSettings { a: 1, b: 2 }, vec![]));
        memory.prune::<RenamedSettings>().unwrap();
        assert_eq!(memory.load(), (PairSettings { a: 1, b: 0 }, vec![]));
        assert_eq!(memory.load(), (RenamedSettings { a: 1, c: 3 }, vec![]));
    }
}

#[test]
fn two_menus_keep_to_their_ranges() {
    let mut chip = [0x55; 110];
    for turn in 1..9 {
        let (pair, renamed) =
            (PairSettings { a: turn, b: turn }, RenamedSettings { a: 9 - turn, c: turn });
        EepromStore::with_range(&mut chip, 5..53).save(&pair).unwrap();
        EepromStore::with_range(&mut chip, 53..105).save(&renamed).unwrap();
        assert_eq!(EepromStore::with_range(&mut chip, 5..53).load(|_, _| panic!()), Ok(pair));
        assert_eq!(EepromStore::with_range(&mut chip, 53..105).load(|_, _| panic!()), Ok(renamed));
    }
    assert_eq!([&chip[..5], &chip[101..]].concat(), [0x55; 14]);
    for range in [0..111, std::ops::Range { start: 60, end: 0 }] {
        let mut store = EepromStore::with_range(&mut chip, range);
        assert_eq!(store.save(&PairSettings::default()), Err(Error::BadRange));
    }
    assert_eq!(EepromStore::new([0; 0]).save(&PairSettings { a: 1, b: 1 }), Err(Error::Full));
}

#[test]
fn a_value_that_cannot_load_back_is_told_of() {
    for mut memory in Memory::all() {
        for year in [10_000, 25_600, u16::MAX] {
            memory
                .save(&ClockSettings {
                    at: Time::new(23, 59, 60),
                    on: Date::new(year, 1, 1),
                    a: 10,
                })
                .unwrap();
            let told = [ClockItem::At, ClockItem::On, ClockItem::A]
                .map(|item| (item, Fallback::OutOfRange));
            let (loaded, all) = memory.load::<ClockSettings>();
            assert_eq!((loaded, all.len()), (ClockSettings::default(), 3));
            // A packed store tells in the order of its records.
            assert!(if memory.store == Store::Packed {
                told.iter().all(|one| all.contains(one))
            } else {
                all == told
            });
        }
        for (name, kept) in [("Küche", "K?che"), ("a\tb", "a?b")] {
            assert_eq!(memory.save(&eight(name)), Err(Error::NotAscii));
            assert_eq!(memory.load(), (eight(kept), vec![]));
        }
    }
}

#[test]
fn a_number_changes_its_places_only_if_it_stays_exact() {
    for n in [
        0,
        1,
        -1,
        100,
        -2500,
        12_345,
        21_474_836,
        21_474_837,
        -21_474_837,
        42_949_673,
        i32::MIN,
        i32::MAX,
    ] {
        let mut memory = Memory::new(Store::Eeprom, 32);
        keeps(&mut memory, &WholeSettings { n: 7 });
        keeps(&mut memory, &WholeSettings { n });
        let (loaded, told) = memory.load::<HundredthsSettings>();
        assert_eq!(told.is_empty().then_some(loaded.n.0), n.checked_mul(100));
        keeps(&mut memory, &HundredthsSettings { n: Fixed(n) });
        let (loaded, told) = memory.load::<WholeSettings>();
        assert_eq!(told.is_empty().then_some(loaded.n), (n % 100 == 0).then_some(n / 100));
    }
}

#[test]
fn a_read_that_fails_is_an_error() {
    for mut memory in Memory::all() {
        (0..40).for_each(|turn| keeps(&mut memory, &PairSettings { a: 1, b: turn % 10 }));
        memory.reads = 0;
        memory.load::<PairSettings>();
        for read in 0..memory.reads {
            let mut memory = Memory { reads: 0, bad_read: Some(read), ..memory.clone() };
            assert!(matches!(memory.try_load::<PairSettings>(), Err(Error::Memory(_))), "{read}");
        }
    }
}

#[test]
fn hundreds_of_settings_are_read_in_a_pass_or_two_and_fit_their_room() {
    // All the toggles are set, through their packed bytes.
    let mut bytes = ManySettings::default().to_bytes();
    bytes[32..].fill(1);
    let rooms = [
        eeprom_room::<ManySettings>(),
        flash_room::<ManySettings>(PAGE, 4),
        packed_room::<ManySettings>(),
    ];
    for (store, room) in Store::ALL.into_iter().zip(rooms) {
        let mut memory = Memory::new(store, room);
        let mut settings = ManySettings::from_bytes(&bytes);
        // In an EEPROM this leaves free cells at both ends, some 300 apart.
        for (turn, length) in [1, 32, 2, 32, 9, 31, 32, 20, 30].into_iter().enumerate() {
            settings.name = "n".repeat(length).as_str().try_into().unwrap();
            settings.t1 = turn % 3 == 0;
            keeps(&mut memory, &settings);
        }
        memory.reads = 0;
        assert_eq!(memory.save(&settings), Ok(0));
        // A packed store makes a pass for each 64 groups, and reads their marks twice.
        let passes = if store == Store::Packed { 6 } else { 2 };
        assert!(memory.reads < passes * memory.bytes.len(), "{}", memory.reads);
    }
}

/// An entry as docs/formats.md lays it out.
fn entry(mark: u8, name: &str, record: &[u8]) -> Vec<u8> {
    let rest = [&key(name)[..], &[record.len() as u8], record].concat();
    [&[mark][..], &crc(CRC_START, &rest).to_le_bytes(), &rest].concat()
}

#[test]
fn images_that_have_no_row_of_free_cells_open_and_take_saves() {
    let number = |mark, name, value| entry(mark, name, &[0x12, 0, value, 0, 0, 0]);
    let text = entry(0xA1, "name", b"\x13Kitchen1");
    // The text ends on the mark of a freed entry. A cut has left `b` twice in the second image.
    for last in [0xFF, 0xA1] {
        let mut memory = Memory::new(Store::Eeprom, 96);
        for (cell, bytes) in [
            (0, &number(0xFF, "a", 1)),
            (2, &number(0xFF, "a", 2)),
            (1, &text),
            (3, &number(0xA1, "b", 3)),
            (4, &number(0xA1, "a", 4)),
            (5, &number(last, "b", 5)),
        ] {
            memory.bytes[16 * cell..][..bytes.len()].copy_from_slice(bytes);
        }
        let mut settings = TwelveSettings { name: "Kitchen1".try_into().unwrap(), a: 4, b: 3 };
        assert_eq!(memory.load(), (settings.clone(), vec![]));
        settings.name = "Living room".try_into().unwrap();
        keeps(&mut memory, &settings);
        // Cells 1 to 4 are skipped.
        let mut split = entry(0xA1, "name", b"\x13Living room");
        split[13] |= 0x80;
        assert_eq!([&memory.bytes[..16], &memory.bytes[80..84]].concat(), split);
    }
}
