//! Big text fits and shows whole, wherever its points and colons fall.

use lcd_ui::panel::Size;
use lcd_ui::{Fixed, Screen, ui};
use lcd_ui_sim::Sim;

use crate::drawn;

ui! {
    display 40x2;

    enum Ratio { Hundred = "100", Half = "0.5", Odds = "1:2" }
    enum Short { Ten = "10", Half = "0.5" }

    screen Labels(ratio: Ratio) { row big(ratio); }
    screen Padded(ratio: Ratio) { row big("{ratio:>4}"); }
    screen Snug(short: Short) { row big(short) "|"; }
    screen Pair(a: Fixed<i16, 1>, b: f32) { row big("{a:<4}:{b:3.1}7"); }

    screen Hundred { row big("100"); }
    screen Half { row big("0.5"); }
    screen Odds { row big("1:2"); }
    screen SpacedHalf { row big(" 0.5"); }
    screen Ten { row big("10") "|"; }
    screen Left { row big("1.5 :2.07"); }
    screen Overflow { row big("###:##7"); }
}

/// Draws over what is there, and compares with the same text written out.
#[track_caller]
fn assert_like<S: Screen<Panel = Size<40, 2>>>(
    screens: &[S],
    written: &impl Screen<Panel = Size<40, 2>>,
) {
    let sim = Sim::new(Half::MODULE);
    let mut lcd = sim.lcd();
    screens.iter().for_each(|screen| lcd.draw(screen).unwrap());
    assert_eq!(sim.glass(), drawn(Half::MODULE, written).glass());
}

#[test]
fn labels_with_and_without_a_point_show_whole() {
    let [hundred, half, odds] = Ratio::ALL.map(|ratio| Labels { ratio });
    assert_like(&[half, hundred], &Hundred);
    assert_like(&[hundred, half], &Half);
    assert_like(&[hundred, odds], &Odds);
    assert_like(&[Ratio::Hundred, Ratio::Half].map(|ratio| Padded { ratio }), &SpacedHalf);
}

#[test]
fn the_blanks_after_a_label_take_no_room() {
    assert_like(&[Snug { short: Short::Ten }], &Ten);
}

#[test]
fn an_overflow_moves_nothing_after_it() {
    let (fits, overflows) = (Pair { a: Fixed(15), b: 2.0 }, Pair { a: Fixed(9999), b: 50.0 });
    assert_like(&[overflows, fits], &Left);
    assert_like(&[fits, overflows], &Overflow);
    assert_like(&[Pair { b: f32::NAN, ..overflows }], &Overflow);
}
