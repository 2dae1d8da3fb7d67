use std::ops::Range;

use fastrand::Rng;
use lcd_ui::Key::{self, Back, Next, Previous, Select};
use lcd_ui::input::{Button, Buttons, Encoder, Keypad, Ladder, Pace, Press};

/// What comes of one press that bounces for 8 ms at each end, across the clock's wrap.
fn pressed<T>(down: Range<u32>, mut update: impl FnMut(bool, u32) -> Option<T>) -> Vec<T> {
    let mut rng = Rng::with_seed(down.end.into());
    let is_bouncing =
        |ms: u32| [down.start, down.end].iter().any(|&edge| (edge..edge + 8).contains(&ms));
    (0..down.end + 1000)
        .filter_map(|ms| {
            update(
                if is_bouncing(ms) { rng.bool() } else { down.contains(&ms) },
                ms.wrapping_sub(150),
            )
        })
        .collect()
}

fn layout<const N: usize>(down: Range<u32>) -> [Vec<Key>; N] {
    std::array::from_fn(|index| {
        let mut buttons = Buttons::<N>::new();
        pressed(down.clone(), |is_down, now_ms| {
            buttons.update(std::array::from_fn(|other| is_down && other == index), now_ms)
        })
    })
}

#[test]
fn a_bouncing_button_clicks_once_or_is_held_and_repeats() {
    let presses = |down, pace| {
        let mut button = Button::new().with_pace(pace);
        pressed(down, |is_down, now_ms| button.update(is_down, now_ms))
    };
    assert_eq!(presses(100..105, Pace::DEFAULT), []);
    assert_eq!(presses(100..300, Pace::DEFAULT), [Press::Down, Press::Click]);
    assert_eq!(
        presses(100..880, Pace::DEFAULT),
        [Press::Down, Press::Hold, Press::Repeat, Press::Repeat]
    );
    assert_eq!(presses(100..300, Pace::DEFAULT.with_hold_ms(100)), [Press::Down, Press::Hold]);
}

#[test]
fn one_to_five_buttons_reach_every_key() {
    let (short, long) = (100..200, 100..680);
    assert_eq!([layout::<1>(short.clone()), layout::<1>(long.clone())], [[[Next]], [[Select]]]);
    assert_eq!(layout::<2>(short.clone()), [[Next], [Select]]);
    assert_eq!(layout::<3>(long.clone()), [vec![Previous; 2], vec![Next; 2], vec![Back]]);
    assert_eq!(layout::<4>(long), [vec![Previous; 2], vec![Next; 2], vec![Select], vec![Back]]);
    assert_eq!(layout::<5>(short), [[Previous], [Next], [Select], [Back], [Select]]);
}

#[test]
fn a_second_button_waits_for_the_first() {
    let mut buttons = Buttons::new();
    let keys = (0..400)
        .filter_map(|ms| buttons.update([(100..300).contains(&ms), false, false, ms < 200], ms));
    assert_eq!(Vec::from_iter(keys), [Back, Previous]);
}

#[test]
fn the_ladder_reads_both_versions_of_the_shield_at_any_resolution() {
    for (levels, scale) in [([0, 144, 329, 505, 741], 1), ([0, 99, 256, 409, 639], 4)] {
        let keys = levels.map(|level| {
            let mut ladder = Ladder::new(1023 * scale);
            pressed(100..200, |is_down, now_ms| {
                ladder.update(scale * if is_down { level } else { 1020 }, now_ms)
            })
        });
        assert_eq!(keys, [[Select], [Previous], [Next], [Back], [Select]]);
    }
}

#[test]
fn a_keypad_has_digits() {
    let keys = ['7', '#', '*', 'B', 'D', 'ж'].map(|legend| {
        let mut keypad = Keypad::new();
        pressed(100..200, |is_down, now_ms| keypad.update(is_down.then_some(legend), now_ms))
    });
    assert_eq!(keys.concat(), [Key::Digit(7), Select, Back, Next]);
}

/// Turns an encoder by quarters of a cycle, each of which bounces, and sums its rows and steps.
fn turned(mut encoder: Encoder, quarters: &[i32], ms_each: u32) -> (i32, i32) {
    let (mut rng, mut position, mut now_ms, mut sums) =
        (Rng::with_seed(2), 0i32, u32::MAX - 40, (0, 0));
    let mut read = |position: i32, now_ms| {
        let (a, b) = [(true, true), (false, true), (false, false), (true, false)]
            [position.rem_euclid(4) as usize];
        if let Some(Key::Turn { rows, steps }) = encoder.update(a, b, false, now_ms) {
            sums = (sums.0 + i32::from(rows), sums.1 + i32::from(steps));
        }
    };
    read(0, now_ms);
    for step in quarters.iter().flat_map(|&run| vec![run.signum(); run.unsigned_abs() as usize]) {
        (0..rng.u8(..5))
            .for_each(|_| [position + step, position].into_iter().for_each(|at| read(at, now_ms)));
        position += step;
        read(position, now_ms);
        now_ms = now_ms.wrapping_add(ms_each);
    }
    sums
}

#[test]
fn an_encoder_counts_each_detent_once_through_its_bounce() {
    assert_eq!(turned(Encoder::new(), &[400], 1), (100, 100));
    assert_eq!(turned(Encoder::new(), &[3, -3, -2, 2, 1, -13], 5), (-3, -3));
    assert_eq!(turned(Encoder::new().with_half_cycles(), &[1, -1, 10], 5), (5, 5));
    assert_eq!(turned(Encoder::new().with_rows_reversed(), &[8], 5), (-2, 2));
    assert_eq!(turned(Encoder::new().with_values_reversed(), &[8], 5), (2, -2));
}

#[test]
fn acceleration_speeds_values_up_but_not_the_cursor() {
    let fast = || Encoder::new().with_acceleration(10);
    assert_eq!(
        [turned(fast(), &[40], 50), turned(fast(), &[40], 5), turned(fast(), &[40], 1)],
        [(10, 10), (10, 46), (10, 91)]
    );
}

#[test]
fn an_encoders_button_selects_or_goes_back() {
    let keys = [100..200, 100..2000].map(|down| {
        let mut encoder = Encoder::new();
        pressed(down, |is_down, now_ms| encoder.update(true, true, is_down, now_ms))
    });
    assert_eq!(keys, [[Select], [Back]]);
}

#[test]
fn a_knob_that_slips_as_it_is_pushed_still_selects_the_same_row() {
    for slip_ms in [100, 105, 150, 199, 205] {
        let mut encoder = Encoder::new();
        let keys = (0..400u32).filter_map(|ms| {
            let quarter = (ms + 1).saturating_sub(slip_ms).min(4) as usize % 4;
            let (a, b) = [(true, true), (false, true), (false, false), (true, false)][quarter];
            encoder.update(a, b, (100..200).contains(&ms), ms)
        });
        assert_eq!(Vec::from_iter(keys), [Select], "at {slip_ms} ms");
    }
}

#[test]
fn an_encoder_can_have_one_state_for_each_detent() {
    assert_eq!(turned(Encoder::new().with_quarter_cycles(), &[8], 5), (8, 8));
    assert_eq!(turned(Encoder::new().with_quarter_cycles(), &[2, -5], 5), (-3, -3));
}

#[test]
fn a_ladder_can_be_given_its_levels() {
    let shields = [
        (Ladder::dfrobot_v1_1(1023), [0, 205, 405, 623, 824], 1023),
        (Ladder::dfrobot_v1_1(4095), [0, 820, 1620, 2492, 3296], 4095),
        (Ladder::new(1023).with_levels([800, 0, 600, 200, 400]), [800, 0, 600, 200, 400], 1023),
    ];
    for (ladder, levels, none) in shields {
        let keys = levels.map(|level| {
            let mut ladder = ladder.clone();
            pressed(100..200, |is_down, now_ms| {
                ladder.update(if is_down { level + 30 } else { none }, now_ms)
            })
        });
        assert_eq!(keys, [[Select], [Previous], [Next], [Back], [Select]]);
    }
}

#[test]
fn a_slip_counts_for_nothing_while_the_button_bounces() {
    for (start_ms, slip_ms) in [0, 65_530, u32::MAX - 12]
        .into_iter()
        .flat_map(|start| (10..120).map(move |slip| (start, slip)))
    {
        let mut encoder = Encoder::new();
        let keys: Vec<_> = (0..200u32)
            .filter_map(|ms| {
                let is_down = ms == 10 || (16..70).contains(&ms);
                let phase = (ms + 4).saturating_sub(slip_ms).min(4) % 4;
                let (a, b) = (matches!(phase, 0 | 3), phase < 2);
                encoder.update(a, b, is_down, start_ms.wrapping_add(ms))
            })
            .collect();
        // The click counts at 90 ms, and a later turn is meant.
        assert_eq!(
            (keys[0], keys.len()),
            (Key::Select, 1 + usize::from(slip_ms > 90)),
            "{slip_ms}"
        );
    }
}
