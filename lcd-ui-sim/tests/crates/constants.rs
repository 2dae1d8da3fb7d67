//! A block's own constants, and the crate's.

use std::time::Duration;

use lcd_ui::Key::{Decrease, Increase, Next, Select};
use lcd_ui::store::Fallback;
use lcd_ui::{Fixed, Menu, Time};
use lcd_ui_sim::Sim;

use crate::memory::Memory;
use crate::{shown, words};

lcd_ui::ui! {
    display 16x2;

    enum Pace { Slow, Fast }
    const WIDE: usize = 4;
    const LEAST: i16 = -40;
    const ALSO: i16 = LEAST;
    const WARM: Fixed<i16, 1> = 21.5;
    const NAME: str = "Kiln";
    const BLINK: Duration = 250 ms;
    const USUAL: Pace = Fast;
    const NAMED: Pace = Pace::Fast;
    const WAKE: Time = "06:30";
    const LOUD: bool = true;
    const STEPS: [u8; 3] = [1, 10, 100];

    screen Own(heat: i16, history: [u8; WIDE], pace: Pace) {
        row NAME " " bar(heat, ALSO..=0, width: WIDE) if pace == USUAL { blink(every: BLINK) "!" };
        row "{NAME} {WARM} {LEAST}";
    }
    menu Plain {
        number warm NAME: Fixed<i16, 1> = WARM, range: 0..=WARM;
        choice pace "Pace": Pace = NAMED;
        time wake "Wake" = WAKE;
        toggle loud "Loud" = LOUD;
    }
}

#[test]
fn a_blocks_constants_serve_the_block_and_rust() {
    assert_eq!(
        (WIDE, ALSO, NAME, BLINK, STEPS),
        (4, -40, "Kiln", Duration::from_millis(250), [1, 10, 100])
    );
    assert_eq!((WARM, USUAL, WAKE, LOUD), (Fixed(215), Pace::Fast, Time::new(6, 30, 0), true));
    assert_eq!(
        PlainSettings::default(),
        PlainSettings { warm: WARM, pace: NAMED, wake: WAKE, loud: LOUD }
    );
    let screen = Own { heat: LEAST / 2, history: [0; WIDE], pace: USUAL };
    assert_eq!(shown(&screen), "Kiln ██ ! Kiln 21.5 -40");
}

mod board {
    use super::*;

    pub(super) const MOST: u8 = 4 * 8;
    pub(super) const USUAL: u8 = MOST / 2;
    pub(super) const COLD: Fixed<i16, 1> = Fixed(-55);
    pub(super) const FAR: u32 = u32::MAX - 1;
    pub(super) const SOAK: Duration = Duration::from_secs(90);
    pub(super) const HAS_FAN: bool = true;
    pub(super) const ORDER: std::cmp::Ordering = std::cmp::Ordering::Greater;
}

lcd_ui::ui! {
    display 16x2;

    enum Order = std::cmp::Ordering { Less, Equal, Greater }
    const MOST: u8 = board::MOST, within: 20..=80;
    const USUAL: u8 = board::USUAL, within: 6..=20;
    const COLD: Fixed<i16, 1> = board::COLD, within: -9.0..=0.0;
    const FAR: u32 = board::FAR, within: 0..=4_294_967_295;
    const SOAK: Duration = board::SOAK, within: 1 min..=10 min;
    const HAS_FAN: bool = board::HAS_FAN;
    const ORDER: Order = board::ORDER;

    screen Load(amps: u8, left: Duration) {
        row "{amps}/{MOST:2} " if amps > MOST { "over" } if left > SOAK { "wait" };
        row bar(amps, 0..=MOST, width: 2) " {COLD:4} {ORDER}" if HAS_FAN { "*" };
    }
    menu Tuned {
        number amps "Amps": u8 = USUAL, range: 6..=MOST;
        number frost "Frost": Fixed<i16, 1>, range: COLD..=5.0;
        action fan "Fan", hidden: !HAS_FAN;
        action vent "Vent", hidden: HAS_FAN;
        number far "": u32 = FAR, range: 0..=4_294_967_295;
        duration soak "Soak" = SOAK, range: 1 min..=10 min;
        toggle cool "Cool" = HAS_FAN;
        choice order "Sort": Order = ORDER;
    }
}

const DEFAULTS: TunedSettings = TunedSettings {
    amps: board::USUAL,
    frost: board::COLD,
    far: board::FAR,
    soak: board::SOAK,
    cool: board::HAS_FAN,
    order: board::ORDER,
};

#[test]
fn a_screen_shows_and_tests_the_crates_constants() {
    assert_eq!(shown(&Load { amps: 16, left: board::SOAK }), "16/32 █ -5.5 Greater*");
    let left = board::SOAK + Duration::from_secs(1);
    assert_eq!(shown(&Load { amps: 33, left }), "33/32 overwait ██ -5.5 Greater*");
}

#[test]
fn the_crates_constants_are_a_menus_defaults_limits_and_conditions() {
    assert_eq!((TunedSettings::default(), Menu::new(Tuned).settings()), (DEFAULTS, DEFAULTS));
    let mut rig = Sim::new(Tuned::MODULE).run_menu(Tuned);
    rig.press([Select]);
    rig.press([Increase; 70]);
    assert_eq!(rig.press([Select]), [TunedEvent::Amps(board::MOST)]);
    let events = rig.press([Next, Select, Increase, Decrease, Decrease, Select, Next, Select]);
    assert_eq!(events, [TunedEvent::Frost(board::COLD), TunedEvent::Fan]);
    rig.press([Next]);
    assert!(words(rig.sim()).contains("4294967294"), "{}", words(rig.sim()));

    rig.app_mut().menu.set_settings(&TunedSettings { amps: 70, frost: Fixed(-80), ..DEFAULTS });
    assert_eq!(rig.app().menu.settings(), TunedSettings { amps: board::MOST, ..DEFAULTS });
}

#[test]
fn both_stores_know_a_default_that_is_the_crates() {
    for mut memory in Memory::both() {
        assert_eq!(memory.load(), (DEFAULTS, vec![]));
        assert_eq!(memory.save(&DEFAULTS), Ok(0));
        // These are what the compiler has in place of the constants that it cannot see.
        let (soak, order) = (Duration::from_secs(600), std::cmp::Ordering::Less);
        let other =
            TunedSettings { amps: 20, frost: Fixed(0), far: u32::MAX, soak, cool: false, order };
        assert_eq!(memory.save(&other), Ok(6));
        assert_eq!(memory.load(), (other, vec![]));
    }
}

lcd_ui::ui! { display 16x2; menu Larger { number amps "Amps": u8 = 6, range: 6..=80; } }
lcd_ui::ui! { display 16x2; menu Colder { number frost "Frost": Fixed<i16, 1> = 0, range: -9..=9; } }

#[test]
fn a_saved_value_past_the_crates_limit_is_not_loaded() {
    for mut memory in Memory::both() {
        memory.save(&LargerSettings { amps: board::MOST }).unwrap();
        assert_eq!(memory.load(), (TunedSettings { amps: board::MOST, ..DEFAULTS }, vec![]));
        memory.save(&LargerSettings { amps: board::MOST + 1 }).unwrap();
        assert_eq!(memory.load(), (DEFAULTS, vec![(TunedItem::Amps, Fallback::OutOfRange)]));
    }
    for (steps, is_kept) in [(-56, false), (-55, true), (-54, true), (50, true), (51, false)] {
        for mut memory in Memory::both() {
            memory.save(&ColderSettings { frost: Fixed(steps) }).unwrap();
            let (settings, told) = memory.load::<TunedSettings>();
            assert_eq!((settings.frost == Fixed(steps), told.is_empty()), (is_kept, is_kept));
        }
    }
}
