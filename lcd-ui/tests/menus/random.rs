use std::time::Duration;

use fastrand::Rng;
use lcd_ui::{Fixed, Key, Menu};
use lcd_ui_sim::Sim;

use crate::{All, AllEvent, AllInputs, AllItem, AllScreen, AllSettings};

fn any_key(rng: &mut Rng) -> Option<Key> {
    let keys = [
        Key::Next,
        Key::Next,
        Key::Previous,
        Key::Increase,
        Key::Decrease,
        Key::Select,
        Key::Select,
        Key::Select,
        Key::Back,
        Key::Minus,
        Key::Cycle,
    ];
    match rng.usize(..15) {
        11 => Some(Key::Turn { rows: rng.i8(..), steps: rng.i8(..) }),
        12 => Some(Key::Digit(rng.u8(..12))),
        index => keys.get(index).copied(),
    }
}

fn assert_in_range(AllSettings { day, light, volume, name, wake, start, code, .. }: &AllSettings) {
    let february = if start.year % 4 == 0 { 29 } else { 28 };
    let days = [31, february, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31][usize::from(start.month) - 1];
    assert!(
        (Fixed(-50)..=Fixed(300)).contains(day)
            && (5..=240).contains(light)
            && (-4..=4).contains(volume)
    );
    assert!(
        wake.hour < 24
            && wake.minute < 60
            && (2000..2100).contains(&start.year)
            && (1..=days).contains(&start.day)
    );
    assert!(
        name.chars().all(|c| " ABC1".contains(c))
            && code.len() == 4
            && code.chars().all(|c| c.is_ascii_digit())
    );
}

#[test]
fn a_hundred_thousand_random_keys_and_ticks_break_nothing() {
    let (sim, mut rng) = (Sim::new(All::MODULE), Rng::with_seed(11));
    let (mut lcd, mut menu) = (sim.lcd(), Menu::new(All));
    let mut kinds = std::collections::HashSet::new();
    for step in 0..100_000 {
        sim.advance(Duration::from_millis(if rng.u16(..500) == 0 {
            40_000
        } else {
            rng.u64(..400)
        }));
        let now_ms = (sim.now().as_millis() as u32).wrapping_sub(1_000_000);
        match rng.u8(..200) {
            0..4 => menu.set_inputs(&AllInputs {
                flow: rng.i16(-200..200),
                faults: rng.u16(..) >> rng.u8(..16),
                locked: rng.u8(..4) == 0,
            }),
            4 => menu.cover([AllScreen::Fire, AllScreen::Saved][rng.usize(..2)], now_ms),
            5 => menu.uncover(now_ms),
            6 => menu.jump(
                [AllItem::Code, AllItem::Volume, AllItem::Start, AllItem::Address][rng.usize(..4)],
                now_ms,
            ),
            _ => {}
        }
        if let Some(event) = menu.update(any_key(&mut rng), now_ms) {
            assert!(
                !matches!(event, AllEvent::Light(light) if !(5..=240).contains(&light)),
                "step {step}"
            );
            kinds.insert(std::mem::discriminant(&event));
        }
        assert_in_range(&menu.settings());
        lcd.draw(&menu.with_entries(|_, index| format!("Eintrag №{index} mit langem Text")))
            .unwrap();
        if step % 10 == 0 && !(menu.is_editing() && menu.selected() == Some(AllItem::Reset)) {
            let marked =
                sim.glass().rows().iter().filter(|row| row.starts_with(['>', 'x', '?'])).count();
            assert_eq!(marked, 1, "step {step}:\n{}", sim.glass());
        }
    }
    sim.assert_no_violations();
    assert_eq!(kinds.len(), 15, "every kind of event has happened");
}
