//! What an item makes of a key's speed.

use lcd_ui::input::{KeyMap, Role};
use lcd_ui::{Key, Menu};

lcd_ui::ui! {
    display 20x4;
    menu Bench {
        number plain "Plain": u8 = 0, range: 0..=200, live;
        number jog "Jog": u8 = 0, range: 0..=200, step: 10, speedup: 1, live;
        number volts "Volts": u16 = 0, range: 0..=30_000, speedup: 1000, live;
        number amps "Amps": i16 = 0, range: -20_000..=20_000, step: 10, coarse: 1000, live;
    }
}

fn editing(item: BenchItem, settings: BenchSettings) -> Menu<Bench> {
    let mut menu = Menu::new(Bench);
    menu.set_settings(&settings);
    menu.open(item, 0);
    menu
}

#[test]
fn the_item_decides_what_speed_means() {
    let after = |item, key| editing(item, Default::default()).update(key, 0).unwrap();
    let (spin, held) = (Key::Turn { rows: 1, steps: 7 }, Key::Held { is_up: true, speed: 7 });
    assert_eq!([spin, held].map(|key| after(BenchItem::Plain, key)), [7, 1].map(BenchEvent::Plain));
    assert_eq!([spin, held].map(|key| after(BenchItem::Jog, key)), [10; 2].map(BenchEvent::Jog));
    assert_eq!(
        [spin, held].map(|key| after(BenchItem::Volts, key)),
        [100; 2].map(BenchEvent::Volts)
    );
    let speeds = (0..=11).map(|speed| after(BenchItem::Volts, Key::Held { is_up: true, speed }));
    assert!(speeds.eq([1, 1, 2, 5, 10, 20, 50, 100, 200, 500, 1000, 1000].map(BenchEvent::Volts)));
}

#[test]
fn a_held_button_crosses_thirty_volts_in_eight_seconds() {
    let mut menu = editing(BenchItem::Volts, Default::default());
    let mut keys = KeyMap::new([Role::repeating(Key::Previous)]);
    let is_there =
        |&ms: &u32| menu.update(keys.update([true], ms), ms) == Some(BenchEvent::Volts(30_000));
    assert_eq!((0..100_000).find(is_there), Some(7520));
}

#[test]
fn a_step_grows_with_the_value_and_retraces_its_way() {
    for (sign, away, back) in
        [(1, Key::Increase, Key::Decrease), (-1, Key::Decrease, Key::Increase)]
    {
        for [from, values @ ..] in
            [[990, 1000, 1100, 1000, 990], [9900, 10_000, 11_000, 10_000, 9900]]
        {
            let mut menu =
                editing(BenchItem::Amps, BenchSettings { amps: sign * from, ..Default::default() });
            let events = [away, away, back, back].map(|key| menu.update(key, 0).unwrap());
            assert_eq!(events, values.map(|amps| BenchEvent::Amps(sign * amps)));
        }
    }
}
