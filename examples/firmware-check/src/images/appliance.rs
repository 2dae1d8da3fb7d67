//! What the reference appliance must do, from a blank EEPROM and across two resets.

use super::{BACK, DOWN, Image, Kind, SELECT, Screen, UP, presses};

const FLAME: (char, [u8; 8]) = ('🔥', [0x04, 0x06, 0x0E, 0x0F, 0x1B, 0x19, 0x0E, 0x00]);

#[rustfmt::skip]
const HOME: Screen = ["Eco            00:00", "Flow          58.4°C", "Tank            55°C", "🔥 Boiler"];
#[rustfmt::skip]
const CHANGED: Screen = ["Eco            00:00", "Flow          58.4°C", "Tank            57°C", "🔥 Coiler"];
#[rustfmt::skip]
const TANK: Screen = [">Tank            57", " Hysteresis       5", " Priority       Off", " Heat now          v"];
#[rustfmt::skip]
const HEAT_NOW: Screen = [" Tank            57", " Hysteresis       5", " Priority       Off", ">Heat now          v"];
#[rustfmt::skip]
const NAMING: Screen = [">Name     [Coiler  ]", " Service 2027-01-31", " Light           30", " Key beep       Offv"];
#[rustfmt::skip]
const NAME: Screen = [">Name      Coiler", " Service 2027-01-31", " Light           30", " Key beep       Offv"];
#[rustfmt::skip]
const QUESTION: Screen = ["", "       Reset", "     [No] Yes", ""];

pub(super) fn image(name: &'static str, kind: Kind) -> Image {
    let changes = [
        presses(&[SELECT, DOWN, SELECT, SELECT, UP, UP, SELECT], TANK, false),
        presses(&[DOWN, DOWN, DOWN], HEAT_NOW, false),
        presses(&[SELECT], HEAT_NOW, true),
        presses(&[BACK, DOWN, SELECT, SELECT, UP], NAMING, true),
        presses(&[SELECT; 8], NAME, true),
        presses(&[BACK, BACK], CHANGED, true),
    ];
    let reset = [
        presses(&[SELECT, DOWN, DOWN, SELECT, DOWN, DOWN, DOWN, DOWN, SELECT], QUESTION, false),
        presses(&[DOWN, SELECT, BACK, BACK], HOME, false),
    ];
    let run = |steps| Image { glyphs: &[FLAME], kind, ..Image::new(name, steps) };
    let resets = vec![Image { presses: reset.concat(), ..run(from_saved()) }, run(from_defaults())];
    Image { presses: changes.concat(), resets, ..run(from_defaults()) }
}

#[rustfmt::skip]
fn from_defaults() -> Vec<Screen> {
    vec![
        [">Mode           Eco", " Heating          →", " Hot water        →", " System           →"],
        [" Mode           Eco", ">Heating          →", " Hot water        →", " System           →"],
        [">Day         21.0°C", " Night       17.0°C", " Day starts   06:30", " Night starts 22:00v"],
        [">Day        [21.0°C]", " Night       17.0°C", " Day starts   06:30", " Night starts 22:00v"],
        [">Day        [21.5°C]", " Night       17.0°C", " Day starts   06:30", " Night starts 22:00v"],
        [">Day        [22.0°C]", " Night       17.0°C", " Day starts   06:30", " Night starts 22:00v"],
        [">Day        [22.5°C]", " Night       17.0°C", " Day starts   06:30", " Night starts 22:00v"],
        [">Day         22.5°C", " Night       17.0°C", " Day starts   06:30", " Night starts 22:00v"],
        [" Day         22.5°C", ">Night       17.0°C", " Day starts   06:30", " Night starts 22:00v"],
        [" Day         22.5°C", " Night       17.0°C", ">Day starts   06:30", " Night starts 22:00v"],
        [" Day         22.5°C", " Night       17.0°C", ">Day starts  [06:30]", " Night starts 22:00v"],
        [" Day         22.5°C", " Night       17.0°C", ">Day starts  [07:30]", " Night starts 22:00v"],
        [" Day         22.5°C", " Night       17.0°C", ">Day starts  [07:30]", " Night starts 22:00v"],
        [" Day         22.5°C", " Night       17.0°C", ">Day starts   07:30", " Night starts 22:00v"],
        [" Mode           Eco", ">Heating          →", " Hot water        →", " System           →"],
        HOME,
    ]
}

#[rustfmt::skip]
fn from_saved() -> Vec<Screen> {
    vec![
        [">Mode           Eco", " Heating          →", " Hot water        →", " System           →"],
        [" Mode           Eco", ">Heating          →", " Hot water        →", " System           →"],
        [">Day         22.5°C", " Night       17.0°C", " Day starts   07:30", " Night starts 22:00v"],
        [">Day        [22.5°C]", " Night       17.0°C", " Day starts   07:30", " Night starts 22:00v"],
        [">Day        [23.0°C]", " Night       17.0°C", " Day starts   07:30", " Night starts 22:00v"],
        [">Day        [23.5°C]", " Night       17.0°C", " Day starts   07:30", " Night starts 22:00v"],
        [">Day        [24.0°C]", " Night       17.0°C", " Day starts   07:30", " Night starts 22:00v"],
        [">Day         24.0°C", " Night       17.0°C", " Day starts   07:30", " Night starts 22:00v"],
        [" Day         24.0°C", ">Night       17.0°C", " Day starts   07:30", " Night starts 22:00v"],
        [" Day         24.0°C", " Night       17.0°C", ">Day starts   07:30", " Night starts 22:00v"],
        [" Day         24.0°C", " Night       17.0°C", ">Day starts  [07:30]", " Night starts 22:00v"],
        [" Day         24.0°C", " Night       17.0°C", ">Day starts  [08:30]", " Night starts 22:00v"],
        [" Day         24.0°C", " Night       17.0°C", ">Day starts  [08:30]", " Night starts 22:00v"],
        [" Day         24.0°C", " Night       17.0°C", ">Day starts   08:30", " Night starts 22:00v"],
        [" Mode           Eco", ">Heating          →", " Hot water        →", " System           →"],
        CHANGED,
    ]
}
