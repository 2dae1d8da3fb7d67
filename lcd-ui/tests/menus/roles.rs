//! The readers whose keys the application chooses.

use std::ops::Range;

use lcd_ui::Key;
use lcd_ui::input::{Encoder, KeyMap, Knob, Ladder, Role};

const ONE: Key = Key::Named { index: 0, speed: 1 };
const LONG: Key = Key::Named { index: 1, speed: 1 };
const TWO: Key = Key::Named { index: 2, speed: 1 };

/// The keys and their times, from when each of two buttons is down.
fn read(role: Role, [first, second]: [&[Range<u32>]; 2]) -> Vec<(u32, Key)> {
    let mut keys = KeyMap::new([role, Role::click(Key::Back)]);
    let is_down = |times: &[Range<u32>], ms| times.iter().any(|time| time.contains(&ms));
    // The time wraps on the way.
    let each = (0..2000).filter_map(|ms: u32| {
        Some((ms, keys.update([is_down(first, ms), is_down(second, ms)], ms.wrapping_sub(300))?))
    });
    each.collect()
}

#[test]
fn a_click_comes_as_soon_as_it_can_be_nothing_else() {
    let (click, twice) = (&[0..100, 1000..1700][..], &[0..100, 200..900][..]);
    assert_eq!(read(Role::click(ONE), [click, &[]]), [(20, ONE), (1020, ONE)]);
    let role = Role::click(ONE).with_hold(LONG);
    assert_eq!(read(role, [click, &[]]), [(120, ONE), (1520, LONG)]);
    assert_eq!(read(role.with_double_click(TWO), [click, &[]]), [(421, ONE), (1520, LONG)]);
    assert_eq!(read(role.with_double_click(TWO), [twice, &[]]), [(220, TWO)]);
}

#[test]
fn a_click_that_waits_is_not_lost_to_another_button() {
    let keys = read(Role::click(ONE).with_double_click(TWO), [&[0..100, 0..0], &[200..300, 0..0]]);
    assert_eq!(keys, [(220, ONE), (221, Key::Back)]);
}

#[test]
fn a_held_button_says_that_it_is_going_faster() {
    let keys = read(Role::repeating(Key::Next), [&[0..1100, 0..0], &[]]);
    let held = [1, 1, 1, 1, 1, 2].map(|speed| Key::Held { is_up: false, speed });
    assert!(keys.into_iter().map(|key| key.1).eq([Key::Next].into_iter().chain(held)));
}

#[test]
fn a_press_that_has_turned_is_no_click() {
    let mut knob = Knob::new(Encoder::new(), Role::click(Key::Select)).with_pressed_turn(ONE);
    let mut now_ms = 0;
    let mut play = |states: &[(bool, bool)], is_down| {
        let states = states.iter().flat_map(|&state| [state; 200]);
        Vec::from_iter(states.filter_map(|(a, b)| {
            now_ms += 1;
            knob.update(a, b, is_down, now_ms)
        }))
    };
    let (rest, back) =
        ([(true, true); 4], [(true, false), (false, false), (false, true), (true, true)]);
    assert_eq!([play(&rest, true), play(&rest, false)], [vec![], vec![Key::Select]]);
    assert_eq!(play(&back, false), [Key::Turn { rows: -1, steps: -1 }]);
    assert_eq!(play(&rest, true), []);
    assert_eq!(play(&back, true), [Key::Named { index: 0, speed: -1 }]);
    assert_eq!(play(&rest, false), []);
}

#[test]
fn a_ladders_buttons_can_have_roles() {
    assert_eq!(Ladder::new(1023).buttons_at(505), [false, false, false, true, false]);
    assert_eq!(Ladder::new(1023).buttons_at(1023), [false; 5]);
}
