//! The editors' options, the marks, and a page as the home.

use std::time::Duration;

use lcd_ui::{Appliance, Menu, Surface};

use crate::assert_snapshot;
use crate::owner::Owner;

lcd_ui::ui! {
    display 20x2;
    const LEAST: u8 = 6;

    screen Off { row "Off"; }

    menu Options(supply: u8 = 32, stride: u8 = 2) {
        cursor "{@icon.play}";
        scroll "+" "-" "*";
        brackets "<" ">";
        margin 2;
        keypad;
        idle 20 s;
        alarm Off;

        number amps "Amps": u8 = 16, range: LEAST..=supply - 2, within: LEAST..=80, step: stride;
        number trim "Trim": Fixed<i16, 1> = 5.0, range: -99.9..=99.9, format: "+06";
        number heading "Heading": u16, range: 0..=359, wrap;
        number coarse "Coarse": u16 = 200, range: 50..=900, step: [100, 1];
        number code "Code": u16 = 195, range: 0..=999, digits;
        slider fan "Fan": u8 = 1, range: 0..=4, width: 4, zero: "off", wrap;
        duration bake "Bake" = 20 min, range: 0 min..=2 h, step: [1 h, 5 min];
        duration rest "Rest" = 5 min, range: 0 min..=30 min, step: 5 min, format: "%M min", zero: "none";
        time wake "Wake" = "18:30", format: "%I:%M %p", keep;
        date due "Due" = "2027-01-31", format: "%d.%m.%y";
        text name "Name" = "The long garden path", length: 32;
        toggle earth "Earth" = true, confirm: "Switch it off?", when: earth;
        toggle armed;
        time ring = "06:30";
        row "Ring " edit(armed) right if armed { edit(ring) };
        submenu "Locked", pin: "12", stay { number secret "Secret": u8, range: 0..=9; }
    }

    menu Bench(reading: Option<Fixed<u16, 2>>, on: bool) {
        home bench;
        shortcut volts, key: select;
        shortcut limit, key: down;
        shortcut on, key: up;
        shortcut menu, key: back;
        alarm Off;

        page bench {
            number volts: Fixed<u16, 2> = 5.00, range: 0.00..=most, within: 0.00..=30.00, digits, unit: "V";
            number limit: u8 = 2, range: 1..=5, unit: "A";
            row edit(volts) right "{reading:5}V";
            row edit(limit) right "{on:off|on}";
        }
        toggle on "Output";
        number most "Most": Fixed<u16, 2> = 12.00, range: 1.00..=30.00, step: 1.00;
    }
}

struct Mains(u8);

impl Appliance<Options> for Mains {
    fn inputs(&mut self, _: &OptionsSettings, _: u32) -> OptionsInputs {
        OptionsInputs { supply: self.0, stride: 2 }
    }

    fn handle(&mut self, _: OptionsEvent, _: &mut Menu<Options>, _: u32) {}

    fn show(&mut self, _: OptionsScreen, _: &OptionsSettings, surface: Surface<Options>) {
        surface.show(&Off);
    }
}

struct Output(bool);

impl Appliance<Bench> for Output {
    fn inputs(&mut self, settings: &BenchSettings, _: u32) -> BenchInputs {
        BenchInputs { reading: self.0.then_some(settings.volts), on: self.0 }
    }

    fn handle(&mut self, event: BenchEvent, _: &mut Menu<Bench>, _: u32) {
        if let BenchEvent::On(on) = event {
            self.0 = on;
        }
    }

    fn show(&mut self, _: BenchScreen, _: &BenchSettings, surface: Surface<Bench>) {
        surface.show(&Off);
    }
}

#[test]
fn each_option_has_its_effect() {
    let mut owner = Owner::new(Options::MODULE, Options, Mains(22));
    owner.press("s + ++ s").sense("dip", |mains| mains.0 = 5).sense("back", |mains| mains.0 = 32);
    owner.press("ns m125 s ns - s ns -- + s + s ns s + s s ns - - s ns + s + s ns - s");
    owner.press("ns + s s ns s + s s ns + b ns ns s ns + s + s s n s 12 s + s b c");
    owner.call("open", |menu, now_ms| menu.open(OptionsItem::Wake, now_ms)).press("+").wait(21);
    let settings = owner.ui.menu().settings();
    assert_eq!((settings.bake, settings.rest), (Duration::from_secs(85 * 60), Duration::ZERO));
    assert_snapshot("options", &format!("{}{settings:?}\n", owner.notes));
}

#[test]
fn a_page_is_the_home() {
    let mut owner = Owner::new(Bench::MODULE, Bench, Output(false));
    assert_eq!(owner.ui.menu().screen(), None);
    owner.press("+ s + s - ss s b - + s b ns+s b");
    assert_snapshot("home", &owner.notes);
}
