//! What only the packed store promises: room for hundreds of looped settings, through any change.

use fastrand::Rng;
use lcd_ui::store::{Error, Fallback, PackedStore, packed_room};
use lcd_ui::{Fixed, Settings};
use lcd_ui_core::format::settings::{CRC_START, crc, key};

use crate::memory::{MARKS, Memory, Store, Torn};

/// A charger's 22 settings for each battery, which are 32 bytes.
macro_rules! charger {
    ($module:ident, $kinds:tt, $cells:ident) => {
        mod $module {
            lcd_ui::ui! {
                display 20x4;
                enum Kind $kinds
                menu Charger {
                    for n in 1..=20 {
                        submenu "Battery {n}" {
                            choice kind "Kind": Kind = Lipo;
                            number cells "Cells": $cells, range: 0..=255;
                            duration limit "Limit" = 1 h, range: 0 h..=99 h;
                            number a "A": u16, range: 0..=65535; number b "B": u16, range: 0..=65535;
                            number c "C": u16, range: 0..=65535; number d "D": u16, range: 0..=65535;
                            number e "E": u16, range: 0..=65535; number f "F": u16, range: 0..=65535;
                            number g "G": i16, range: -32768..=32767;
                            number h "H": u8, range: 0..=255; number i "I": u8, range: 0..=255;
                            number j "J": u8, range: 0..=255; number k "K": u8, range: 0..=255;
                            number l "L": u8, range: 0..=255; number m "M": u8, range: 0..=255;
                            number o "O": u8, range: 0..=255; number p "P": u8, range: 0..=255;
                            number q "Q": i8, range: -128..=127;
                            toggle r "R"; toggle s "S"; toggle t "T";
                        }
                    }
                }
            }
        }
    };
}

charger!(first, { Lipo, Life, Nimh, Lead }, u8);
charger!(second, { Zinc, Lead, Lipo, Life }, u16);

use first::ChargerSettings;

const _: () = assert!(size_of::<<ChargerSettings as Settings>::Bytes>() == 640);
const _: () = assert!(packed_room::<ChargerSettings>() == 947);

fn edit(settings: &mut ChargerSettings, rng: &mut Rng) {
    use first::Kind::*;
    let ChargerSettings {
        kind,
        cells,
        limit,
        a,
        b,
        c,
        d,
        e,
        f,
        g,
        h,
        i,
        j,
        k,
        l,
        m,
        o,
        p,
        q,
        r,
        s,
        t,
    } = settings;
    let n = rng.usize(..20);
    match rng.usize(..22) {
        0 => kind[n] = [Lipo, Life, Nimh, Lead][rng.usize(..4)],
        1 => limit[n] = std::time::Duration::from_secs(60 * rng.u64(..5000)),
        2 => g[n] = rng.i16(..),
        3 => q[n] = rng.i8(..),
        field @ 4..7 => [r, s, t][field - 4][n] ^= true,
        field @ 7..13 => [a, b, c, d, e, f][field - 7][n] = rng.u16(..),
        field => [cells, h, i, j, k, l, m, o, p][field - 13][n] = rng.u8(..),
    }
}

/// An Uno's EEPROM, or less, in which each array has been saved.
fn used(size: usize, rng: &mut Rng) -> (Memory, ChargerSettings) {
    let (mut memory, mut settings) = (Memory::new(Store::Packed, size), ChargerSettings::default());
    for _ in 0..8 {
        (0..60).for_each(|_| edit(&mut settings, rng));
        memory.save(&settings).unwrap();
    }
    (memory, settings)
}

#[test]
fn twenty_records_of_22_settings_can_be_changed_for_ever() {
    for size in [packed_room::<ChargerSettings>(), 1024] {
        let mut rng = Rng::with_seed(size as u64);
        let (mut memory, mut settings) =
            (Memory::new(Store::Packed, size), ChargerSettings::default());
        for _ in 0..600 {
            let old = settings;
            edit(&mut settings, &mut rng);
            assert_eq!(memory.save(&settings), Ok(usize::from(old != settings)));
            assert_eq!(memory.load(), (settings, vec![]));
        }
        assert!(memory.writes < 600 * 60, "{}", memory.writes);
    }
}

/// These are the lives that docs/settings.md gives.
#[test]
fn no_byte_of_a_full_chip_is_written_more_often_than_a_setting_changes() {
    let (scattered, mut settings) = used(1024, &mut Rng::with_seed(1));
    let mut fresh = Memory::new(Store::Packed, 1024);
    fresh.save(&settings).unwrap();
    for (mut memory, most) in [(fresh, 200), (scattered, 300)] {
        memory.wear.fill(0);
        for _ in 0..300 {
            settings.a[7] = settings.a[7].wrapping_add(1);
            memory.save(&settings).unwrap();
        }
        assert!(memory.most_wear() <= most, "{}", memory.most_wear());
    }
}

#[test]
fn a_full_chip_takes_firmware_with_wider_numbers_and_other_variants() {
    use second::{ChargerItem, ChargerSettings as Second};
    for seed in 0..6 {
        let mut rng = Rng::with_seed(seed);
        let (mut memory, old) = used(1024, &mut rng);
        let (mut new, told) = memory.load::<Second>();
        let lost = (0..20).filter(|&n| old.kind[n] == first::Kind::Nimh);
        assert_eq!(
            told,
            Vec::from_iter(lost.map(|n| (ChargerItem::Kind(n), Fallback::OutOfRange)))
        );
        for n in 0..20 {
            let kind = format!("{:?}", old.kind[n]).replace("Nimh", "Lipo");
            assert_eq!((format!("{:?}", new.kind[n]), new.cells[n]), (kind, old.cells[n].into()));
        }
        assert_eq!((new.g, new.limit, new.t), (old.g, old.limit, old.t));

        // The power fails again and again while the records are written anew.
        for cuts in 0.. {
            memory.cut = Some((memory.writes + rng.usize(..300), Torn::Value(rng.u8(..))));
            let saved = memory.save(&new);
            assert_eq!(memory.load::<Second>().0, new);
            if saved.is_ok() {
                break;
            }
            assert!(matches!(saved, Err(Error::Memory(_))) && cuts < 200, "{seed}: {saved:?}");
        }
        (memory.cut, new.cells[19]) = (None, 254);
        assert_eq!((memory.save(&new), memory.load()), (Ok(1), (new, vec![])));
    }
}

lcd_ui::ui! {
    display 40x2;
    enum Mode { Off, Eco, Comfort }
    menu Heater {
        number day "Day": Fixed<i16, 1> = 21.0, range: -10.0..=30.0;
        for n in 1..=3 { choice mode "Mode": Mode; }
    }
    menu Steps { for n in 0..=3 { number level "Level": u8 = n, range: n..=9; } }
    menu Levels { for n in 0..=3 { number level "Level": u8, range: 0..=9; } }
    menu Byte { number n "N": u8, range: 0..=255; }
    menu Signed { number n "N": i16 = 0, range: -32768..=32767; }
    menu Long { number n "N": u32, range: 0..=4294967295; }
    menu Tenths { number n "N": Fixed<i16, 1>, range: -100.0..=100.0; }
    menu Names { for n in 1..=9 { text name "Name", length: 6; } }
    menu ShortNames { for n in 1..=6 { text name "Name", length: 3; } }
}

const HEATER: HeaterSettings =
    HeaterSettings { day: Fixed(-35), mode: [Mode::Eco, Mode::Off, Mode::Comfort] };

/// A record as docs/formats.md lays it out.
fn record(name: &str, form_and_size: [u8; 2], elements: &[u8]) -> Vec<u8> {
    let content = [&key(name)[..3], &form_and_size, elements].concat();
    [&MARKS, &content[..], &crc(CRC_START, &content).to_be_bytes()].concat()
}

#[test]
fn records_are_as_the_manual_lays_them_out() {
    let mut memory = Memory::new(Store::Packed, 64);
    assert_eq!(memory.save(&HEATER), Ok(3));
    let modes = ["Eco", "Off", "Comfort"].map(|name| key(name)[..2].to_vec()).concat();
    let records =
        [record("day", [0x0D, 2], &[0xDD, 0xFF]), record("mode[0]", [0x59, 6], &modes)].concat();
    assert_eq!(memory.bytes[..records.len()], records);
}

#[test]
fn any_value_in_any_byte_is_harmless_or_told_of() {
    let mut memory = Memory::new(Store::Packed, 64);
    memory.save(&HeaterSettings { day: Fixed(1), mode: [Mode::Comfort; 3] }).unwrap();
    memory.save(&HEATER).unwrap();
    let defaults = HeaterSettings::default();
    for (address, byte) in (0..64).flat_map(|address| (0..=255).map(move |byte| (address, byte))) {
        let mut memory = memory.clone();
        memory.bytes[address] = byte;
        let (loaded, told) = memory.load::<HeaterSettings>();
        let is_told = |item| told.contains(&(item, Fallback::Damaged));
        let day = if is_told(HeaterItem::Day) { defaults.day } else { HEATER.day };
        let mode = if is_told(HeaterItem::Mode(2)) { defaults.mode } else { HEATER.mode };
        assert_eq!(loaded, HeaterSettings { day, mode }, "{byte} at {address}");
        assert!(told.len() <= 3, "{byte} at {address}");
    }
}

#[test]
fn a_cut_with_any_torn_byte_in_the_least_room_reports_nothing() {
    let mut start = Memory::new(Store::Packed, packed_room::<HeaterSettings>());
    let mut old = HeaterSettings::default();
    for new in [HEATER, HeaterSettings { day: Fixed(1), mode: [Mode::Comfort; 3] }, HEATER] {
        let mut end = start.clone();
        end.save(&new).unwrap();
        for cut in (start.writes..end.writes)
            .flat_map(|write| (0..=255).map(move |byte| (write, Torn::Value(byte))))
        {
            let mut memory = Memory { cut: Some(cut), ..start.clone() };
            assert!(memory.save(&new).is_err());
            let (loaded, told) = memory.load::<HeaterSettings>();
            assert!(
                [old.day, new.day].contains(&loaded.day)
                    && [old.mode, new.mode].contains(&loaded.mode)
            );
            assert!(told.is_empty(), "{cut:?}");
        }
        (start, old) = (end, new);
    }
}

#[test]
fn each_element_has_its_own_range_and_default() {
    for mut memory in Memory::all() {
        memory.save(&LevelsSettings { level: [1, 9, 1, 3] }).unwrap();
        let told = vec![(StepsItem::Level(2), Fallback::OutOfRange)];
        assert_eq!(memory.load(), (StepsSettings { level: [1, 9, 2, 3] }, told));
    }
}

#[test]
fn a_number_changes_its_type_if_it_is_in_range_but_never_its_places() {
    fn loads<S: Settings>(memory: &mut Memory) -> Option<S> {
        let (settings, told) = memory.load();
        told.is_empty().then_some(settings)
    }
    for n in [1, 127, 128, 255, 256, -1, -128, i16::MIN, i16::MAX] {
        let mut memory = Memory::new(Store::Packed, 64);
        memory.save(&SignedSettings { n }).unwrap();
        assert_eq!(loads(&mut memory), n.try_into().ok().map(|n| ByteSettings { n }));
        assert_eq!(loads(&mut memory), n.try_into().ok().map(|n| LongSettings { n }));
        assert_eq!(loads::<TenthsSettings>(&mut memory), None);
    }
    for n in [200, 32_767, 32_768, 0x8000_0000, u32::MAX] {
        let mut memory = Memory::new(Store::Packed, 64);
        memory.save(&LongSettings { n }).unwrap();
        assert_eq!(loads(&mut memory), n.try_into().ok().map(|n| SignedSettings { n }));
    }
}

#[test]
fn an_array_of_texts_keeps_those_that_still_fit() {
    let mut memory = Memory::new(Store::Packed, packed_room::<NamesSettings>());
    let name = ["a", "", "long", "abc", "b c", "longer", "x", "y", "z"]
        .map(|name| name.try_into().unwrap());
    assert_eq!(memory.save(&NamesSettings { name }), Ok(8));
    let (short, told) = memory.load::<ShortNamesSettings>();
    assert_eq!(short.name, ["a", "", "", "abc", "b c", ""]);
    assert_eq!(told, [2, 5].map(|n| (ShortNamesItem::Name(n), Fallback::OutOfRange)));
}

#[test]
fn too_small_a_memory_is_told_of_at_once_and_still_gives_its_values() {
    let room = packed_room::<HeaterSettings>();
    assert_eq!(Memory::new(Store::Packed, room - 1).try_load::<HeaterSettings>(), Err(Error::Full));
    let mut memory = Memory::new(Store::Packed, room);
    memory.save(&HEATER).unwrap();
    memory.bytes.pop();
    assert_eq!(memory.save(&HeaterSettings::default()), Err(Error::Full));
    assert_eq!(memory.load(), (HEATER, vec![]));
}

#[test]
fn it_keeps_to_its_range_which_can_grow() {
    let mut chip = [0x55; 110];
    for day in (0..20).map(Fixed) {
        PackedStore::with_range(&mut chip, 5..53).save(&HeaterSettings { day, ..HEATER }).unwrap();
    }
    assert_eq!([&chip[..5], &chip[53..]].concat(), [0x55; 62]);
    assert_eq!(
        PackedStore::new(chip).load(|_, _| panic!()),
        Ok(HeaterSettings { day: Fixed(19), ..HEATER })
    );
    assert_eq!(PackedStore::with_range(chip, 0..111).save(&HEATER), Err(Error::BadRange));
}
