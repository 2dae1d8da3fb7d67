//! What docs/settings.md promises, for one menu with every kind of setting.

use std::net::Ipv4Addr;

use lcd_ui::store::{EepromStore, Error, Fallback, FlashStore};
use lcd_ui::{Date, Fixed, Time};

use crate::memory::{Memory, Store, Torn};

use old::{Mode, OldItem, OldSettings};

/// The firmware that saved the version 1 images, which therefore must not change.
mod old {
    lcd_ui::ui! {
        display 20x4;
        enum Mode { Off, Eco, Comfort }
        menu Old {
            toggle holiday "Holiday";
            choice mode "Mode": Mode;
            number day "Day": Fixed<i16, 1> = 21.0, range: -10.0..=30.0;
            number light "Light": u8 = 30, range: 5..=240;
            text name "Name" = "Home", length: 12;
            time wake "Wake" = "06:30";
            date start "Start" = "2026-01-01";
            ip address "Address" = "10.0.0.1";
        }
    }
}

mod new {
    lcd_ui::ui! {
        display 16x2;
        enum Mode { Boost, Comfort, Off }
        menu New {
            number added "Added": u8 = 7, range: 0..=9;
            submenu "Moved" {
                number light "Lamp": u8 = 10, range: 5..=60;
                number day "Day": Fixed<i32, 2> = 20.0, range: -20.0..=40.0;
            }
            text name "Name", length: 14;
            choice mode "Mode": Mode;
            toggle wake "Wake";
        }
    }
}

/// Every setting differs from its default, and from one `round` to the next.
fn changed(round: u8) -> OldSettings {
    OldSettings {
        holiday: round.is_multiple_of(2),
        mode: [Mode::Comfort, Mode::Eco][usize::from(round % 2)],
        day: Fixed(-35 - i16::from(round)),
        light: 200 + round,
        name: ["Living room", "Hall"][usize::from(round % 2)].try_into().unwrap(),
        wake: Time::new(7, round, 0),
        start: Date::new(2028, 2, 29 - round),
        address: Ipv4Addr::new(192, 168, 1, round),
    }
}

fn fields(settings: &OldSettings) -> Vec<String> {
    let OldSettings { holiday, mode, day, light, name, wake, start, address } = settings;
    [holiday as &dyn std::fmt::Debug, mode, day, light, name, wake, start, address]
        .map(|field| format!("{field:?}"))
        .into()
}

#[test]
fn only_what_has_changed_is_written() {
    for mut memory in Memory::all() {
        assert_eq!(memory.load(), (OldSettings::default(), vec![]));
        assert_eq!((memory.save(&OldSettings::default()), memory.writes), (Ok(0), 0));
        assert_eq!(memory.save(&changed(0)), Ok(8));
        let writes = memory.writes;
        assert_eq!((memory.save(&changed(0)), memory.writes), (Ok(0), writes));
        assert_eq!(memory.save(&OldSettings { light: 30, ..changed(0) }), Ok(1));
        assert_eq!(memory.load(), (OldSettings { light: 30, ..changed(0) }, vec![]));
    }
}

#[test]
fn firmware_can_add_remove_reorder_and_retype() {
    use new::{NewItem, NewSettings};
    for mut memory in Memory::all() {
        memory.save(&changed(0)).unwrap();
        let is_packed = memory.store == Store::Packed;
        let kept = NewSettings {
            // A packed store does not change a number's decimal places.
            day: Fixed(if is_packed { 2000 } else { -350 }),
            name: "Living room".try_into().unwrap(),
            mode: new::Mode::Comfort,
            ..NewSettings::default()
        };
        let lost =
            [NewItem::Day, NewItem::Light, NewItem::Wake].map(|item| (item, Fallback::OutOfRange));
        assert_eq!(memory.load(), (kept.clone(), lost[usize::from(!is_packed)..].into()));
        memory.save(&NewSettings { mode: new::Mode::Boost, ..kept }).unwrap();
        if is_packed {
            // It has dropped what the new firmware does not have.
            assert_eq!(memory.load::<OldSettings>().0.address, OldSettings::default().address);
            continue;
        }
        // The old firmware finds what the new one did not know of.
        let (settings, told) = memory.load::<OldSettings>();
        assert_eq!(
            (settings.address, settings.day, settings.mode),
            (changed(0).address, Fixed(-35), Mode::Off)
        );
        assert_eq!(
            told,
            [(OldItem::Mode, Fallback::OutOfRange), (OldItem::Wake, Fallback::OutOfRange)]
        );
    }
}

#[test]
fn a_power_cut_at_any_byte_leaves_each_setting_old_or_new() {
    for mut memory in Memory::all() {
        // These rounds take the flash through erasing its pages.
        for round in 0..6 {
            let (old, new) = (memory.load::<OldSettings>().0, changed(round));
            let allowed = [fields(&old), fields(&new)];
            let before = Memory { writes: 0, ..memory.clone() };
            memory = before.clone();
            memory.save(&new).unwrap();
            for cut in (0..memory.writes).flat_map(|write| {
                [Torn::Bits(0xFF), Torn::Bits(0x0F), Torn::Bits(0)].map(|torn| (write, torn))
            }) {
                let mut memory = Memory { cut: Some(cut), ..before.clone() };
                assert!(memory.save(&new).is_err());
                memory.cut = None;
                let loaded = fields(&memory.load().0);
                let is_old_or_new =
                    |index: usize| allowed.iter().any(|fields| fields[index] == loaded[index]);
                assert!((0..8).all(is_old_or_new), "round {round}, cut {cut:?}: {loaded:?}");
                memory.save(&changed(round + 7)).unwrap();
                assert_eq!(
                    memory.load(),
                    (changed(round + 7), vec![]),
                    "round {round}, cut {cut:?}"
                );
            }
        }
    }
}

#[test]
fn a_damaged_value_falls_back_and_the_application_is_told() {
    for mut memory in Memory::all() {
        memory.save(&OldSettings { light: 99, ..OldSettings::default() }).unwrap();
        memory.save(&changed(0)).unwrap();
        let mut fallbacks = 0;
        for address in (0..memory.bytes.len()).filter(|&address| memory.bytes[address] != 0xFF) {
            let mut damaged = memory.clone();
            damaged.bytes[address] ^= 1 << (address % 8);
            let (loaded, told) = damaged.load::<OldSettings>();
            let lost = Vec::from_iter(
                (0..8).filter(|&index| fields(&loaded)[index] != fields(&changed(0))[index]),
            );
            assert!(
                lost.iter()
                    .all(|&index| fields(&loaded)[index] == fields(&OldSettings::default())[index]),
                "at {address}: {loaded:?}"
            );
            assert_eq!(lost.len(), told.len(), "at {address}: {told:?}");
            assert!(told.iter().all(|&(_, why)| why == Fallback::Damaged));
            fallbacks += told.len();
            damaged.save(&loaded).unwrap();
            assert_eq!(damaged.load(), (loaded, vec![]), "at {address}");
        }
        assert!(fallbacks > 80);
    }
}

#[test]
fn an_eeprom_need_not_be_blank_and_too_little_memory_is_an_error() {
    let mut rng = fastrand::Rng::with_seed(4);
    for fill in 0..50 {
        let mut store =
            EepromStore::new([(); 256].map(|()| if fill == 0 { 0 } else { rng.u8(..) }));
        assert_eq!(store.load(|_, _| panic!("nothing was saved")), Ok(OldSettings::default()));
        store.save(&changed(0)).unwrap();
        assert_eq!(store.load(|_, _| panic!("nothing is damaged")), Ok(changed(0)));
    }
    assert_eq!(EepromStore::new([0xFF; 64]).save(&changed(0)), Err(Error::Full));
    let [_, flash] = Memory::of_version_1();
    for range in [0..512, 1..1025, 1024..2048, std::ops::Range { start: 1024, end: 0 }] {
        assert_eq!(FlashStore::new(flash.clone(), range).save(&changed(0)), Err(Error::BadRange));
    }
}

#[test]
fn version_1_opens_whole() {
    let images: [&[u8]; 2] = [include_bytes!("eeprom-v1.bin"), include_bytes!("flash-v1.bin")];
    for (mut memory, image) in Memory::of_version_1().into_iter().zip(images) {
        memory.bytes = image.into();
        assert_eq!(memory.load(), (changed(0), vec![]));
    }
}

#[test]
fn the_packed_format_opens_whole() {
    let mut memory = Memory::new(Store::Packed, 256);
    memory.bytes = include_bytes!("packed-v1.bin").into();
    assert_eq!(memory.load(), (changed(0), vec![]));
    assert_eq!(memory.save(&changed(0)), Ok(0));
}
