//! Memories that are worn or have been used by another program, and a flash's longest stop.

use lcd_ui::store::{Error, eeprom_room};

use crate::memory::{Memory, PAGE, Store};

lcd_ui::ui! {
    display 40x2;
    menu Charger { number amps "Amps": u16 = 16, range: 0..=65535; }
    menu Station { for n in 1..=64 { number amps "Amps": u16, range: 0..=65535; } }
}

const fn amps(amps: u16) -> ChargerSettings {
    ChargerSettings { amps }
}

#[test]
fn one_worn_byte_anywhere_loses_no_save() {
    for (store, size) in [(Store::Eeprom, 64), (Store::Packed, 64), (Store::Flash, 2 * PAGE)] {
        for (address, bits) in (0..size.min(120)).flat_map(|at| [0xFF, 0x20].map(|bits| (at, bits)))
        {
            let mut memory = Memory::new(store, size);
            memory.save(&amps(32)).unwrap();
            memory.stuck.insert(address, bits);
            for new in 38..48 {
                assert_eq!(memory.save(&amps(new)), Ok(1), "{store:?}, {address}");
                assert_eq!(memory.load(), (amps(new), vec![]), "{store:?}, {address}");
            }
        }
    }
}

#[test]
fn with_no_other_place_a_worn_byte_is_an_error_and_the_old_value_stays() {
    let mut memory = Memory::new(Store::Eeprom, eeprom_room::<ChargerSettings>());
    memory.save(&amps(32)).unwrap();
    memory.stuck.insert(16 + 10, 0xFF);
    assert_eq!(memory.save(&amps(38)), Err(Error::Worn));
    assert_eq!(memory.load(), (amps(32), vec![]));
}

#[test]
fn a_memory_that_is_write_protected_is_an_error() {
    for mut memory in Memory::all() {
        memory.save(&amps(32)).unwrap();
        memory.vanishing = Some(1);
        assert_eq!(memory.save(&amps(38)), Err(Error::Worn));
        assert_eq!(memory.load(), (amps(32), vec![]));
    }
}

#[test]
fn saves_hold_in_a_flash_that_looks_blank_at_its_ends() {
    for start in [4, 32, 1000] {
        let mut memory = Memory::<4096>::with_pages(Store::Flash, 3 * 4096);
        for page in memory.bytes.chunks_mut(4096) {
            page[0] = 0xFE;
            page[start..start + 2000].iter_mut().step_by(7).for_each(|byte| *byte = 0x55);
        }
        assert_eq!(memory.load(), (amps(16), vec![]));
        for new in (100..230).map(amps) {
            assert_eq!((memory.save(&new), memory.load()), (Ok(1), (new, vec![])));
        }
    }
}

#[test]
fn a_save_that_recycles_a_flash_page_makes_few_reads() {
    for used in [1, 13, 40, 64] {
        let (mut memory, mut most) = (Memory::<4096>::with_pages(Store::Flash, 2 * 4096), 0);
        let mut settings = StationSettings::default();
        for turn in 0..if used == 1 { 600 } else { 250 } {
            settings.amps[turn % used] += 1;
            memory.reads = 0;
            assert_eq!(memory.save(&settings), Ok(1));
            most = memory.reads.max(most);
        }
        println!("{used} settings: {most} reads");
        assert!(memory.most_wear() > 2 && most <= 5000, "{used}: {most}");
        assert_eq!(memory.load(), (settings, vec![]));
    }
}

/// These are the lives that docs/settings.md gives.
#[test]
fn more_room_gives_a_longer_life() {
    let changes = 2000;
    for (store, size, saves_for_each_write) in [
        (Store::Eeprom, 32, 1),
        (Store::Eeprom, 256, 8),
        (Store::Eeprom, 1024, 32),
        (Store::Packed, 22, 1),
        (Store::Packed, 256, 11),
        (Store::Packed, 1024, 46),
    ] {
        let mut memory = Memory::new(store, size);
        (100..100 + changes).for_each(|new| assert_eq!(memory.save(&amps(new)), Ok(1)));
        let most = memory.most_wear();
        assert!(most <= u32::from(changes) / saves_for_each_write + 2, "{store:?}, {size}: {most}");
    }
}
