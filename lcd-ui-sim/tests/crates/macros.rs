//! A block that another macro writes, with each kind of fragment in it.

use lcd_ui::Key::{Increase, Select};
use lcd_ui_sim::Sim;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Side {
    Left,
    Right,
}

const MOST: i8 = 3;

macro_rules! dial {
    (
        $(#[$attribute:meta])* $visibility:vis $name:ident($setting:ident: $kind:ty = $default:expr),
        $label:literal, $most:path, $side:ty, $flag:meta, $file:literal
    ) => {
        lcd_ui::ui! {
            include $file;
            const MOST: $kind = $most, within: 0..=9;
            enum Side = $side { Left, Right }
            enum Hand = $crate::macros::Side { Right, Left }

            $(#[$attribute])*
            #[doc = concat!("It edits `", stringify!($setting), "`.")]
            $visibility menu $name {
                #[doc = $label]
                number $setting $label: $kind = $default, range: -9..=MOST;
                #[cfg($flag)]
                choice side "Side": Side;
                #[cfg(not($flag))]
                choice hand "Hand": Hand;
            }
        }
    };
}

dial! {
    /// The balance.
    #[derive(Hash)]
    #[cfg(test)]
    #[settings(derive(Clone))]
    pub(crate) Balance(trim: i8 = -2), "Trim", self::MOST, Side, test, "ui/display.lcd"
}
dial!(Bass(level: i8 = 0), "Level", MOST, self::Side, doc, "ui/display.lcd");

#[test]
fn fragments_work_as_what_they_stand_for() {
    let defaults = std::collections::HashSet::from([BalanceSettings::default()]);
    assert!(defaults.contains(&BalanceSettings { trim: -2, side: Side::Left }));
    assert_eq!(BassSettings::default(), BassSettings { level: 0, hand: Side::Right });
    let mut rig = Sim::new(Balance::MODULE).run_menu(Balance);
    rig.press([Select]);
    rig.press([Increase; 9]);
    assert_eq!(rig.press([Select]), [BalanceEvent::Trim(MOST)]);
}
