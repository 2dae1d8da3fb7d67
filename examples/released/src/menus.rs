//! Every menu item and option, and the inputs that make keys.

use std::net::Ipv4Addr;
use std::time::Duration;

use lcd_ui::input::*;
use lcd_ui::*;
use lcd_ui_sim::{App, Delay, Sim, SimGpio};

use crate::assert_snapshot;

ui! {
    display 20x4;
    enum Mode { Off, Eco = "Economy", Grill }
    screen Status(heat: u8, mode: Mode) { row "{heat}°C" right "{mode}"; }
    screen About { row "About"; }
    screen Fire { row "Fire"; }
    screen Saved { row "Saved"; }

    /// Before a menu.
    menu Oven(/** Before an input. */ core: i16 = 20, faults: u8 = 2, locked: bool) {
        /// Before an option.
        title "Oven";
        arrows; keypad; home Status; idle 30 s; alarm Fire; message Saved, for: 2 s;

        /// Before an item.
        number heat "Heat": u8 = 180, /** In an item. */ range: 50..=250, step: 10, unit: "°C";
        choice mode "Mode": Mode = Mode::Eco, live;
        toggle r#fan "Fan" = true, on: "Yes", off: "No", disabled: locked;
        submenu more "More", hidden: mode == Off {
            number trim "Trim": Fixed<i16, 1> = 0.0, range: -5.0..=5.0, step: 0.5, live;
            slider volume "Volume": u8 = 4, range: 0..=10, step: 2, width: 5;
            heading "Other";
            text name "Name" = "AB", length: 3, characters: " ABC";
            time wake "Wake" = "06:30", seconds;
            date start "Start" = "2026-01-15";
            ip address "IP" = "192.168.1.2";
            back "Back"
            /// After the last.
        }
        value "Core" "{core:4}°C", hidden: core in 300..=400;
        list log "Log", count: faults;
        link about "About", screen: About;
        action clean "Clean", confirm;
        submenu service "Service", pin: "12" {
            action reset "Reset", confirm: "Really?";
        };
    }

    menu Lamp {
        one_button; idle light;
        number light "Light": u16 = 60, range: 0..=600;
        submenu "Locked", pin: code {
            text code "Code" = "1203", length: 4, characters: "0123456789";
            back leave "Back";
        }
        toggle beep "Beep";
    }
    menu Bare { wrap; heading top "Top"; value shown "One" "1"; link "About", screen: About; }
}

// The application's own types, beside the menu's.
pub struct OvenPage(pub u8);
pub struct OvenView(pub OvenPage);
pub struct OvenValues(pub OvenView);
pub struct OvenState(pub OvenValues);
macro_rules! own_types {
    ($($name:ident)*) => { $(#[allow(dead_code)] pub struct $name;)* };
}
own_types! {
    OvenAction OvenBuilder OvenChange OvenConfig OvenData OvenDefaults OvenEdit OvenEntry OvenError
    OvenField OvenInput OvenItems OvenKey OvenLabel OvenList OvenMenu OvenOptions OvenPages OvenScreens
    OvenSetting OvenStore OvenText OvenTree OvenValue OvenWizard ModeIter ModeLabel StatusFields Screens
}

struct Firmware {
    menu: Menu<Oven>,
    lcd: Lcd<panel::Size<20, 4>, SimGpio, Delay>,
}

impl App for Firmware {
    type Event = OvenEvent;

    fn step(&mut self, key: Option<Key>, now_ms: u32) -> Option<OvenEvent> {
        let Self { menu, lcd } = self;
        let event = menu.update(key, now_ms);
        let OvenSettings {
            heat,
            mode,
            fan: _,
            trim: _,
            volume: _,
            name: _,
            wake: _,
            start: _,
            address: _,
        } = menu.settings();
        match menu.screen() {
            Some(OvenScreen::Status) => lcd.show(&Status { heat, mode }),
            Some(OvenScreen::About) => lcd.show(&About),
            Some(OvenScreen::Fire) => lcd.show(&Fire),
            Some(OvenScreen::Saved) => lcd.show(&Saved),
            None => lcd.show(
                &menu.with_entries(|_: OvenItem, index: u16| ["Door", "Probe"][usize::from(index)]),
            ),
        }
        lcd.set_backlight(menu.is_awake());
        lcd.flush().unwrap();
        event
    }
}

fn describe(event: OvenEvent) -> String {
    match event {
        OvenEvent::Heat(heat) => format!("heat {}", heat as u8),
        OvenEvent::Mode(mode @ (Mode::Off | Mode::Eco | Mode::Grill)) => format!("mode {mode:?}"),
        OvenEvent::Fan(on @ (true | false)) => format!("fan {on}"),
        OvenEvent::Trim(Fixed::<i16, 1>(tenths)) => format!("trim {tenths}"),
        OvenEvent::Volume(volume @ 0..=u8::MAX) => format!("volume {volume}"),
        OvenEvent::Name(name) => format!("name {}", name as heapless::String<3>),
        OvenEvent::Wake(Time { hour, minute, second }) => format!("wake {hour} {minute} {second}"),
        OvenEvent::Start(Date { year, month, day }) => format!("start {year} {month} {day}"),
        OvenEvent::Address(address) => format!("address {}", address as Ipv4Addr),
        OvenEvent::Log(index @ 0..=u16::MAX) => format!("log {index}"),
        OvenEvent::Clean => "clean".into(),
        OvenEvent::Reset => "reset".into(),
        OvenEvent::FireDismissed => "dismissed".into(),
    }
}

/// The keys to try on an item: `<` and `>` move, `+` and `-` step, `s` selects and `b` goes back.
fn keys(item: OvenItem) -> &'static str {
    match item {
        OvenItem::Heat => "s + + - s s 120s s + b t",
        OvenItem::Mode => "s > s s < b",
        OvenItem::Fan => "s s > > <",
        OvenItem::More => "s > > b b s",
        OvenItem::Trim => "s + + s",
        OvenItem::Volume => "s + s",
        OvenItem::Name => "s + s s s",
        OvenItem::Wake => "s + s - s + s",
        OvenItem::Start => "s + s + s + s",
        OvenItem::Address => "s + s s s + s",
        OvenItem::Log => "s > s",
        OvenItem::About => "s b",
        OvenItem::Clean => "s b s > s",
        OvenItem::Service => "s 12",
        OvenItem::Reset => "s > s",
    }
}

#[test]
fn keys_do_what_they_did() {
    use OvenItem::*;
    let sim = Sim::new(Oven::MODULE);
    let (mut rig, mut text) =
        (sim.run(Firmware { menu: Menu::new(Oven), lcd: sim.lcd() }), String::new());
    rig.app_mut().menu.set_inputs(&OvenInputs { core: 75, faults: 2, locked: false });
    for item in [
        Heat, Mode, Fan, More, Trim, Volume, Name, Wake, Start, Address, Log, About, Clean,
        Service, Reset,
    ] {
        let now_ms = rig.now_ms();
        rig.app_mut().menu.jump(item, now_ms);
        assert_eq!((rig.app().menu.selected(), rig.app().menu.is_editing()), (Some(item), false));
        for keys in keys(item).split(' ') {
            let events = rig.press(keys.bytes().map(|key| match key {
                b'<' => Key::Previous,
                b'>' => Key::Next,
                b'+' => Key::Increase,
                b'-' => Key::Decrease,
                b's' => Key::Select,
                b'b' => Key::Back,
                b't' => Key::Turn { rows: 1, steps: 1 },
                digit => Key::Digit(digit - b'0'),
            }));
            let events: Vec<_> = events.into_iter().map(describe).collect();
            text += &format!(
                "# {item:?} {keys} {events:?}\n{}\n",
                sim.glass().rows().join("|\n") + "|"
            );
        }
    }
    assert_snapshot("keys", &text);

    let now_ms = rig.now_ms();
    let menu = &mut rig.app_mut().menu;
    menu.go_home(now_ms);
    menu.wake(now_ms);
    menu.cover(OvenScreen::Fire, now_ms);
    assert_eq!(menu.update(Key::Select, now_ms), Some(OvenEvent::FireDismissed));
    menu.cover(OvenScreen::Fire, now_ms);
    menu.uncover(now_ms);
    menu.cover(OvenScreen::Saved, now_ms);
    assert_eq!((menu.screen(), menu.next_tick()), (Some(OvenScreen::Saved), Some(2000)));
    rig.wait(Duration::from_secs(3));
    sim.assert_shows("|120°C        Grill|");
    assert_eq!(rig.app_mut().menu.update(None, now_ms + 40_000), None);
    assert!(!rig.app().menu.is_awake());
}

#[test]
fn tours_show_what_they_did() {
    fn tour<T: Tree<Panel = panel::Size<20, 4>, Item: std::fmt::Debug> + Clone>(tree: T) -> String {
        let _: Option<(T::Settings, T::Inputs, T::Event, T::Screen)> = None;
        Sim::new(Oven::MODULE).tour(&Menu::new(tree)).to_string()
    }
    assert_snapshot("tours", &[tour(Oven), tour(Lamp), tour(Bare)].join("\n\n"));
    let (BareSettings {}, BareInputs {}) = (BareSettings::default(), BareInputs {});
    let _ = |event: BareEvent| -> u8 { match event {} };
    let _ = |screen: LampScreen| -> u8 { match screen {} };
    let _ = |(BareItem::Top | BareItem::Shown): BareItem, BareScreen::About: BareScreen| ();
}

#[test]
fn settings_are_plain_data() {
    let settings = OvenSettings {
        heat: 200,
        mode: Mode::Grill,
        fan: false,
        trim: Fixed(-15),
        volume: 2,
        name: "CAB".try_into().unwrap(),
        wake: Time::new(7, 1, 2),
        start: Date::new(2028, 2, 29),
        address: Ipv4Addr::LOCALHOST,
    };
    let json = serde_json::to_string(&settings).unwrap();
    assert_snapshot("serde", &json);
    assert_eq!(serde_json::from_str::<OvenSettings>(&json).unwrap(), settings);
    assert_eq!(serde_json::from_str::<OvenSettings>("{}").unwrap(), OvenSettings::default());
    let mut menu = Menu::new(Oven).clone();
    menu.set_settings(&OvenSettings { heat: 255, ..settings.clone() });
    assert_eq!(menu.settings(), OvenSettings { heat: 250, ..settings });
    assert_eq!((Date::default(), Time::default()), (Date::new(2000, 1, 1), Time::new(0, 0, 0)));
    assert_eq!(OvenState(OvenValues(OvenView(OvenPage(1)))).0.0.0.0, 1);
}

#[test]
fn inputs_make_keys() {
    /// What an input gives for a press of 100 ms.
    fn click<T>(mut update: impl FnMut(bool, u32) -> Option<T>) -> Vec<T> {
        (0..300).filter_map(|ms| update((50..150).contains(&ms), ms)).collect()
    }
    const PACE: Pace = Pace::DEFAULT.with_debounce_ms(10).with_hold_ms(800).with_repeat_ms(100);
    let mut button = Button::new().with_pace(PACE);
    assert_eq!(click(|down, ms| button.update(down, ms)), [Press::Down, Press::Click]);
    assert_ne!(Press::Hold, Press::Repeat);
    let (mut one, mut two, mut three) =
        (Buttons::<1>::new(), Buttons::<2>::default(), Buttons::new());
    let (mut four, mut five) = (Buttons::new(), Buttons::new().with_pace(Pace::default()));
    assert_eq!(click(|down, ms| one.update([down], ms)), [Key::Next]);
    assert_eq!(click(|down, ms| two.update([false, down], ms)), [Key::Select]);
    assert_eq!(click(|down, ms| three.update([down, false, false], ms)), [Key::Previous]);
    assert_eq!(click(|down, ms| four.update([false, false, false, down], ms)), [Key::Back]);
    assert_eq!(
        click(|down, ms| five.update([false, false, false, false, down], ms)),
        [Key::Select]
    );
    let (mut ladder, mut keypad) =
        (Ladder::new(1023).with_pace(PACE), Keypad::new().with_pace(PACE));
    assert_eq!(click(|down, ms| ladder.update(if down { 140 } else { 1023 }, ms)), [Key::Previous]);
    assert_eq!(click(|down, ms| keypad.update(down.then_some('7'), ms)), [Key::Digit(7)]);
    let mut encoder = Encoder::default().with_pace(PACE);
    assert_eq!(click(|down, ms| encoder.update(true, true, down, ms)), [Key::Select]);

    let turn = |mut encoder: Encoder| -> Vec<_> {
        let states = [(true, true), (false, true), (false, false), (true, false), (true, true)];
        (1..)
            .zip(states)
            .filter_map(|(step, (a, b))| encoder.update(a, b, false, step * 500))
            .collect()
    };
    let turns = [
        turn(Encoder::new().with_acceleration(10)),
        turn(Encoder::new().with_half_cycles().with_rows_reversed()),
        turn(Encoder::new().with_values_reversed()),
    ];
    assert_snapshot("encoder", &format!("{turns:?}"));
}
