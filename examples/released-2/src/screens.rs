//! Fields, conditions, loops, parts and ROMs.

use std::fmt::Write;
use std::net::Ipv4Addr;
use std::time::Duration;

use lcd_ui::panel::Panel;
use lcd_ui::{Date, Fixed, Lcd, ParseFixedError, Rom, Screen, Str, Time};
use lcd_ui_sim::{Delay, Module, Sim, SimGpio};

use crate::assert_snapshot;

lcd_ui::ui! {
    display 20x4;

    enum Mode { Off, Eco, Boost }

    part pair(name, value) { row name " {value:2}"; }
    part framed(icon, widget) { row "{@icon}" widget; }

    screen Formats(pump: bool, litres: u32, today: Date, now: Time, address: Ipv4Addr, left: Duration) {
        row "{pump:off|on}" right "{litres:7,} {litres:7'}";
        row "{today:%a %_d %b}" right "{now:%_I:%M%p}";
        row right tight("{address}");
        row "{left:%3H:%M}" right if left > 500 ms { "Running" } else { "Done" };
    }

    screen Readings(outside: Option<i8>, cells: [Fixed<u8, 1>; 4], which: u8, done: u16, total: u16, name: ascii) {
        row "{outside}°" if outside { " ok" } right "{cells[which]:3} {name:<6}";
        row for n in 0..=3 { "{cells[n]:3}V " };
        use framed(icon.flame, bar(done, 0..=total));
        row pair("Done", done) right pair("of", total);
    }

    screen Heater(mode: Mode, now: u8, target: u16, open: bool, grade: char, outside: Option<i8>) {
        row if !open && mode in Eco | Boost && now < target - 2 { "Heating" } right if (grade == 'A' || open) { "A" };
        for each in Mode { row if mode == each { ">" } else { " " } "{each}" right if outside < 0 { "*" }; }
    }
}

mod fixed {
    lcd_ui::ui! {
        display 16x2 fixed_glyphs;
        screen Bell(count: u8) { row "{@icon.bell} {count}"; }
        screen Heart { row "{@icon.heart}{@icon.bell}"; }
    }
}

mod western {
    lcd_ui::ui! { display 16x2; rom Western1; screen Word { row "Käse"; } }
}

mod sitronix {
    lcd_ui::ui! { display 16x2; rom ST7032 { slots = 6 } screen Word { row "Käse {@icon.bell}"; } }
}

#[test]
fn screens_show_as_they_did() {
    let mut shown = String::new();
    let sim = Sim::new(Formats::MODULE);
    let mut lcd = sim.lcd();
    for (is_first, outside) in [(true, Some(-3)), (false, None)] {
        let left = Duration::from_millis(if is_first { 400_000_000 } else { 500 });
        let (today, now) = (Date::new(2028, 2, 29), Time::new(if is_first { 0 } else { 21 }, 5, 0));
        lcd.draw(&Formats { pump: is_first, litres: 12_500, today, now, address: Ipv4Addr::new(10, 0, 0, 2), left }).unwrap();
        writeln!(shown, "{}", sim.glass()).unwrap();
        let (cells, which) = ([37, 38, 41, 36].map(Fixed), if is_first { 2 } else { 4 });
        lcd.draw(&Readings { outside, cells, which, done: 5, total: 12, name: "Bär~" }).unwrap();
        writeln!(shown, "{}", sim.glass()).unwrap();
        lcd.draw(&Heater { mode: Mode::Eco, now: 17, target: 20, open: !is_first, grade: 'B', outside }).unwrap();
        writeln!(shown, "{}", sim.glass()).unwrap();
    }
    sim.assert_no_violations();

    let sim = Sim::new(fixed::Bell::MODULE);
    let mut lcd: Lcd<<fixed::Bell as Screen>::Panel, SimGpio, Delay> = sim.lcd();
    lcd.draw(&fixed::Bell { count: 7 }).unwrap();
    writeln!(shown, "{}", sim.glass()).unwrap();
    lcd.draw(&fixed::Heart).unwrap();
    writeln!(shown, "{}", sim.glass()).unwrap();

    fn alone<S: Screen<Panel: Panel + Default>>(module: Module, screen: S) -> String {
        let sim = Sim::new(module);
        sim.lcd().draw(&screen).unwrap();
        format!("{}\n", sim.glass())
    }
    shown += &alone(western::Word::MODULE, western::Word);
    shown += &alone(sitronix::Word::MODULE, sitronix::Word);
    assert_snapshot("screens", &shown);
    assert_eq!([sitronix::Word::MODULE.slots(), Module::AC_204A.with_slots(4).slots()], [6, 4]);
    assert!(Rom::A00.agrees_with(Rom::Western1, b'A') && !Rom::A00.agrees_with(Rom::ST7032, 0xE1));
}

#[test]
fn values_are_written_and_read() {
    type Tenths = Fixed<i16, 1>;
    assert_eq!(format!("{} {:+07}", Fixed::<i16, 1>(-5), Fixed::<u8, 2>(105)), "-0.5 +001.05");
    assert_eq!("-21.5".parse::<Tenths>(), Ok(Fixed(-215)));
    let errors = ["warm", "1.25", "9999"].map(|text| text.parse::<Tenths>().unwrap_err());
    assert_eq!(errors, [ParseFixedError::NotANumber, ParseFixedError::TooPrecise, ParseFixedError::OutOfRange]);
    assert!(!(&errors[0] as &dyn std::error::Error).to_string().is_empty());

    const NAME: Str<4> = Str::new("Größe");
    assert_eq!((NAME.as_str(), NAME.as_ref(), format!("{NAME:?}")), ("Grö", "Grö", "\"Grö\"".into()));
    assert!(Str::<4>::default() < NAME);
    assert_eq!(serde_json::from_str::<Str<4>>(&serde_json::to_string(&NAME).unwrap()).unwrap(), NAME);
}
