//! Properties of every editor: steps can be undone, and each value can be reached and typed.

use std::collections::BTreeSet;
use std::net::Ipv4Addr;

use fastrand::Rng;
use lcd_ui::Key::{self, Back, Decrease, Digit, Increase, Minus, Select};
use lcd_ui::input::{Buttons, Encoder, Keypad, Ladder};
use lcd_ui::store::EepromStore;
use lcd_ui::{Date, Fixed, Menu, Time};

lcd_ui::ui! {
    display 20x4;
    enum Gear { First, Second, Third }
    menu Dials {
        keypad;
        number speed "Speed": u16 = 200, range: 50..=5000, step: 100, live;
        number frost "Frost": i8 = 0, range: -30..=5, live;
        number trim "Trim": i16 = 7, range: -30..=25, step: 4, live;
        number deep "Deep": i32 = -20, range: -120..=-11, live;
        number oven "Oven": u8 = 180, range: 50..=250, step: 15, live;
        number flow "Flow": Fixed<i16, 1> = 0.0, range: -2.0..=12.3, step: 0.5, live;
        choice gear "Gear": Gear, live;
        text name "Name" = "A!", length: 3, characters: "ABC", live;
        time wake "Wake" = "06:30", live;
        time exact "Exact", seconds, live;
        date start "Start" = "2028-01-31", live;
        ip address "Address", live;
    }
}

/// Each number's item, lowest and highest value, step and default.
const NUMBERS: [(DialsItem, i32, i32, i32, i32); 6] = [
    (DialsItem::Speed, 50, 5000, 100, 200),
    (DialsItem::Frost, -30, 5, 1, 0),
    (DialsItem::Trim, -30, 25, 4, 7),
    (DialsItem::Deep, -120, -11, 1, -20),
    (DialsItem::Oven, 50, 250, 15, 180),
    (DialsItem::Flow, -20, 123, 5, 0),
];

fn number(event: DialsEvent) -> i32 {
    match event {
        DialsEvent::Speed(value) => value.into(),
        DialsEvent::Frost(value) => value.into(),
        DialsEvent::Trim(value) | DialsEvent::Flow(Fixed(value)) => value.into(),
        DialsEvent::Deep(value) => value,
        DialsEvent::Oven(value) => value.into(),
        other => panic!("{other:?} is no number"),
    }
}

fn editing(item: DialsItem) -> Menu<Dials> {
    let mut menu = Menu::new(Dials);
    menu.jump(item, 0);
    menu.update(Select, 0);
    menu
}

fn press(menu: &mut Menu<Dials>, keys: impl IntoIterator<Item = Key>) -> Option<DialsEvent> {
    keys.into_iter().fold(None, |_, key| menu.update(key, 0))
}

/// The keys that a keypad gives for some text, in which `-` is a long press of 0.
fn typed(text: &str) -> Vec<Key> {
    let (mut keypad, mut now_ms, mut keys) = (Keypad::new(), 0, Vec::new());
    for character in text.chars() {
        let (legend, held_ms) = if character == '-' { ('0', 550) } else { (character, 50) };
        for ms in (0..held_ms + 50).step_by(10) {
            keys.extend(keypad.update((ms < held_ms).then_some(legend), now_ms));
            now_ms += 10;
        }
    }
    keys
}

#[test]
fn a_step_to_an_end_and_back_returns_to_the_same_value() {
    let mut menu = editing(DialsItem::Speed);
    let speeds =
        [Decrease, Decrease, Increase, Increase].map(|key| menu.update(key, 0).map(number));
    assert_eq!(speeds, [100, 50, 100, 200].map(Some));
    let keys = [Decrease, Decrease, Select, Select, Increase, Increase];
    assert_eq!(press(&mut menu, keys).map(number), Some(200));
}

#[test]
fn in_every_editor_steps_that_move_are_undone_by_their_reverse() {
    use DialsItem::{Address, Exact, Gear, Name, Start, Wake};
    let mut rng = Rng::with_seed(5);
    let items = NUMBERS.map(|number| number.0).into_iter();
    for item in items.chain([Gear, Name, Wake, Exact, Start, Address]) {
        let mut menu = editing(item);
        for round in 0..300 {
            // It goes on to another segment, or accepts the value and opens it again.
            press(&mut menu, vec![Select; rng.usize(..3)]);
            if !menu.is_editing() {
                menu.update(Select, 0);
            }
            let [there, back] =
                if rng.bool() { [Increase, Decrease] } else { [Decrease, Increase] };
            let mut seen = vec![menu.update(Key::Turn { rows: 0, steps: 0 }, 0)];
            seen.extend((0..rng.usize(1..70)).map(|_| menu.update(there, 0)));
            seen.dedup();
            let kept = rng.usize(..seen.len());
            for before in seen[kept..].iter().rev().skip(1) {
                assert_eq!(&menu.update(back, 0), before, "{item:?}, round {round}");
            }
        }
    }
}

/// Something that a finger does: it gives the keys that come of it.
type Gesture = Vec<Key>;

fn held(mut update: impl FnMut(bool, u32) -> Option<Key>) -> [Gesture; 2] {
    [100, 550].map(|time| (0..1000).filter_map(|ms| update(ms < time, ms)).collect())
}

fn buttons<const N: usize>() -> Vec<Gesture> {
    let gestures = |button: usize| {
        let mut buttons = Buttons::<N>::new();
        held(|is_down, ms| buttons.update(std::array::from_fn(|at| is_down && at == button), ms))
    };
    (0..N).flat_map(gestures).collect()
}

#[test]
fn each_device_reaches_each_value() {
    let turn = |states: [(bool, bool); 5]| {
        let mut encoder = Encoder::new();
        states.into_iter().filter_map(|(a, b)| encoder.update(a, b, false, 0)).collect()
    };
    let (rest, a, both, b) = ((true, true), (false, true), (false, false), (true, false));
    let ladder = [0, 144, 329, 505, 741].into_iter().flat_map(|level| {
        let mut ladder = Ladder::new(1023);
        held(|is_down, ms| ladder.update(if is_down { level } else { 1023 }, ms))
    });
    let devices = [
        buttons::<2>(),
        buttons::<3>(),
        buttons::<4>(),
        buttons::<5>(),
        ladder.collect(),
        vec![turn([rest, a, both, b, rest]), turn([rest, b, both, a, rest])],
        vec![typed("A"), typed("B")],
    ];
    for (device, gestures) in devices.iter().enumerate() {
        let moves = || gestures.iter().filter(|keys| !matches!(keys[..], [Select | Back]));
        for (item, low, high, step, default) in NUMBERS {
            let (mut seen, mut open) = (BTreeSet::new(), vec![editing(item)]);
            while let Some(menu) = open.pop() {
                for keys in moves() {
                    let mut next = menu.clone();
                    let value = press(&mut next, keys.clone()).map(number).unwrap();
                    open.extend(seen.insert(value).then_some(next));
                }
            }
            let steps = (low..=high).filter(|value| (value - default) % step == 0);
            assert_eq!(seen, steps.chain([low, high]).collect(), "{item:?} on device {device}");
        }
    }
}

#[test]
fn two_buttons_go_round_a_page_and_one_button_reaches_each_value() {
    let [click, hold] = &buttons::<2>()[..2] else { unreachable!() };
    let mut menu = Menu::new(Dials);
    press(&mut menu, click.repeat(20));
    assert_eq!(menu.selected(), Some(DialsItem::Address));
    press(&mut menu, hold.clone());
    assert_eq!(menu.selected(), Some(DialsItem::Speed));

    lcd_ui::ui! {
        display 16x2;
        menu Lone { one_button; number oven "Oven": u8 = 80, range: 55..=105, step: 20, live; }
    }
    let mut menu = Menu::new(Lone);
    menu.update(Select, 0);
    let ovens = [Key::Next; 6].map(|key| menu.update(key, 0));
    assert_eq!(ovens, [100, 105, 55, 60, 80, 100].map(|oven| Some(LoneEvent::Oven(oven))));
}

#[test]
fn a_number_is_typed_as_it_is_written_or_not_accepted() {
    for (item, low, high, step, default) in NUMBERS {
        for value in low - 300..=high + 300 {
            let accepted = press(&mut editing(item), typed(&format!("{value}#"))).map(number);
            let is_step = [low, default].iter().any(|anchor| (value - anchor) % step == 0);
            let allows = (low..=high).contains(&value) && (is_step || value == high);
            // A minus sign is ignored where nothing is below zero, and implied where it must be.
            let is_implied = value.to_string().len() > high.to_string().len() || high < 0;
            if value < 0 && low >= 0 || value > 0 && low < 0 && is_implied {
                assert!(accepted.is_none_or(|accepted| accepted == -value), "{item:?} {value}");
            } else {
                assert_eq!(accepted, allows.then_some(value), "{item:?} {value}");
            }
        }
    }
    let frost = |keys: &[Key]| press(&mut editing(DialsItem::Frost), keys.to_vec()).map(number);
    assert_eq!(frost(&[Digit(2), Digit(0), Select]), Some(-20));
    assert_eq!(frost(&[Digit(3), Minus, Select]), Some(-3));
    assert_eq!(press(&mut editing(DialsItem::Deep), typed("99999999999999999#")), None);
}

#[test]
fn times_dates_and_addresses_are_typed_as_they_are_written_or_not_accepted() {
    let mut rng = Rng::with_seed(8);
    let result = |item, text: String| {
        let mut menu = editing(item);
        press(&mut menu, typed(&text)).filter(|_| !menu.is_editing())
    };
    for _ in 0..400 {
        let next = ["", "#"][rng.usize(..2)];
        let [hour, minute, second] = [rng.u8(..30), rng.u8(..70), rng.u8(..70)];
        assert_eq!(
            result(DialsItem::Exact, format!("{hour:02}{next}{minute:02}{next}{second:02}#")),
            (hour < 24 && minute < 60 && second < 60)
                .then_some(DialsEvent::Exact(Time::new(hour, minute, second)))
        );
        let (year, month, day) = (rng.u16(..10_000), rng.u8(..14), rng.u8(..33));
        let leap = u8::from(year % 4 == 0 && (year % 100 != 0 || year % 400 == 0));
        let days = [0, 31, 28 + leap, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31, 0];
        assert_eq!(
            result(DialsItem::Start, format!("{year:04}{next}{month:02}{next}{day:02}#")),
            (1..=days[usize::from(month)])
                .contains(&day)
                .then_some(DialsEvent::Start(Date::new(year, month, day)))
        );
        let [a, b, c, d] = [(); 4].map(|()| rng.u16(..280));
        assert_eq!(
            result(DialsItem::Address, format!("{a}#{b}#{c}#{d}#")),
            format!("{a}.{b}.{c}.{d}").parse::<Ipv4Addr>().ok().map(DialsEvent::Address)
        );
    }
}

#[test]
fn whatever_a_menu_holds_survives_saving() {
    let (mut rng, mut menu) = (Rng::with_seed(3), Menu::new(Dials));
    let mut store = EepromStore::new([0xFF; 256]);
    for round in 0..300 {
        let mut byte = || rng.u8(..) >> rng.u8(..8);
        menu.set_settings(&DialsSettings {
            speed: u16::from_le_bytes([byte(), byte()]),
            frost: byte().cast_signed(),
            name: String::from_iter([byte() & 0x7F, byte()].map(char::from)).parse().unwrap(),
            wake: Time::new(byte(), byte(), byte()),
            exact: Time::new(byte(), byte(), byte()),
            start: Date::new(u16::from_le_bytes([byte(), byte()]), byte(), byte()),
            ..menu.settings()
        });
        for _ in 0..40 {
            let keys = [Select, Key::Next, Increase, Minus, Digit(rng.u8(..10))];
            menu.update(keys[rng.usize(..keys.len())], 0);
        }
        store.save(&menu.settings()).unwrap();
        let loaded = store.load(|item: DialsItem, why| panic!("{item:?} is lost: {why:?}"));
        assert_eq!(loaded, Ok(menu.settings()), "round {round}");
    }
}
