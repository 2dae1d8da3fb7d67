//! Texts of more than 32 characters, in every store.

use lcd_ui::Menu;
use lcd_ui::store::{EepromStore, Fallback, PackedStore, eeprom_room, packed_room};

use crate::memory::{Memory, PAGE, Store, Torn};

lcd_ui::ui! {
    display 16x2;

    menu Radio {
        text call "Call", length: 64;
        for n in 1..=3 { text memo "Memo", length: 33; }
        number power "Power": u8, range: 0..=99;
    }
    menu Older { text call "Call", length: 20; number power "Power": u8, range: 0..=99; }
    menu Shorter { text call "Call", length: 40; }
}

fn text<const N: usize>(first: u8, length: usize) -> lcd_ui::heapless::String<N> {
    (0..length as u8).map(|index| char::from(b'A' + (first + index) % 26)).collect()
}

fn settings(first: u8, length: usize) -> RadioSettings {
    let memo = [0, 1, 2].map(|index| text(first + index, length.min(33)));
    RadioSettings { call: text(first, length), memo, power: first }
}

/// The EEPROMs have the least room that will do, so cells and records must be found wherever they are free.
fn memories() -> [Memory; 3] {
    [
        Memory::new(Store::Eeprom, eeprom_room::<RadioSettings>()),
        Memory::new(Store::Flash, 4 * PAGE),
        Memory::new(Store::Packed, packed_room::<RadioSettings>()),
    ]
}

#[test]
fn each_length_comes_back() {
    let mut rng = fastrand::Rng::with_seed(1);
    for mut memory in memories() {
        for length in (0..=64).chain((0..100).map(|_| rng.usize(..=64))) {
            let new = settings(length as u8 % 26, length);
            memory.save(&new).unwrap();
            assert_eq!(memory.load(), (new, vec![]), "{:?}", memory.store);
        }
    }
}

#[test]
fn a_power_cut_leaves_the_whole_text_old_or_new() {
    for mut memory in memories() {
        let old = settings(0, 64);
        let new = RadioSettings { call: text(7, 64), ..old.clone() };
        memory.save(&old).unwrap();
        for writes in 0.. {
            let mut cut =
                Memory { cut: Some((memory.writes + writes, Torn::Bits(0x55))), ..memory.clone() };
            let is_saved = cut.save(&new).is_ok();
            cut.cut = None;
            let (loaded, _) = cut.load::<RadioSettings>();
            assert!(loaded == new || loaded == old && !is_saved, "{:?} at {writes}", cut.store);
            if is_saved {
                assert!(writes >= 64);
                break;
            }
        }
    }
}

#[test]
fn a_change_during_a_save_in_slices_never_mixes_two_texts() {
    let [first, second] =
        [1, 2].map(|first| RadioSettings { call: text(first, 64), ..Default::default() });
    for before in (0..200).step_by(7) {
        for after in [60, 120, 2000] {
            let (mut store, mut menu) = (PackedStore::new([0xFF; 400]), Menu::new(Radio));
            let mut is_saved = false;
            for (settings, polls) in [(&first, before), (&second, after)] {
                menu.set_settings(settings);
                (0..polls).for_each(|_| is_saved = store.poll(&mut menu, 0).unwrap());
            }
            let loaded: RadioSettings = store.load(|_, _| panic!("damaged")).unwrap();
            assert!(is_saved || after < 2000);
            assert!(loaded == second || !is_saved && (loaded == first || loaded.call.is_empty()));
        }
    }
}

#[test]
fn new_firmware_can_change_the_length() {
    for mut memory in memories() {
        memory.save(&OlderSettings { call: text(0, 20), power: 5 }).unwrap();
        assert_eq!(memory.load::<RadioSettings>().0.call, text::<64>(0, 20));
        memory.save(&settings(9, 40)).unwrap();
        assert_eq!(memory.load(), (ShorterSettings { call: text(9, 40) }, vec![]));
        memory.save(&settings(9, 41)).unwrap();
        let told = vec![(ShorterItem::Call, Fallback::OutOfRange)];
        assert_eq!(memory.load(), (ShorterSettings::default(), told));
        let (older, told) = memory.load::<OlderSettings>();
        assert_eq!((older, told.len()), (OlderSettings { call: text(0, 0), power: 9 }, 1));
    }
}

#[test]
fn a_packed_store_takes_long_texts_over() {
    let mut old = EepromStore::new([0xFF; 512]);
    old.save(&settings(3, 64)).unwrap();
    let mut store = PackedStore::new(old.release());
    store.take_over::<RadioSettings>(|_, _| panic!("damaged")).unwrap();
    assert_eq!(store.load(|_, _| {}), Ok(settings(3, 64)));
}
