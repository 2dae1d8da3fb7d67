//! What a block shares with its crate.

use std::collections::HashSet;
use std::time::Duration;

use lcd_ui::enums::Variant;
use lcd_ui::{Fixed, Key, Menu};
use lcd_ui_sim::Sim;

use crate::assert_snapshot;

pub mod shared {
    lcd_ui::include_ui!("../ui/shared.lcd");
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, serde::Serialize, serde::Deserialize)]
pub enum Parity {
    Even,
    Odd,
}

const FUSE_AMPS: u8 = 4 * 8;
const HAS_FAN: bool = false;
const USUAL: Parity = Parity::Odd;
const SOAK: Duration = Duration::from_secs(600);
const GAIN: Fixed<i16, 1> = Fixed(15);

lcd_ui::ui! {
    #![derive(Hash)]
    include "../ui/shared.lcd" from crate::crates::shared;

    const LEAST: u8 = 6;
    const MOST: u8 = crate::crates::FUSE_AMPS, within: 10..=80;
    const FAN: bool = crate::crates::HAS_FAN;
    const CHECK: Check = crate::crates::USUAL;
    const LONGEST: Duration = crate::crates::SOAK, within: 1 min..=2 h;
    const TRIM: Fixed<i16, 1> = crate::crates::GAIN, within: 0.0..=9.9;

    enum Check = crate::crates::Parity { Even, Odd = "Uneven" }
    enum Baud { Slow = 9600 "9600 Bd", Fast = 115_200 "115 kBd", #[cfg(feature = "cards")] Card = 1 }

    /// What shows while it fires.
    #[derive(Default)]
    pub(crate) screen Firing(
        /// In amps.
        amps: u8 = 33,
        ramp: Ramp = Fast,
        #[cfg(feature = "cards")]
        card: u8,
    ) {
        row bar(amps, 0..=MOST, width: 8) if amps > MOST { "!" } right "{MOST}";
        #[cfg(feature = "pump")]
        use banner("{ramp}");
        #[cfg(not(feature = "pump"))]
        row "No pump";
    }

    #[settings(derive(serde::Serialize, serde::Deserialize))]
    #[inputs(derive(Default))]
    #[event(must_use)]
    #[item(must_use)]
    #[cfg_attr(feature = "pump", screen(must_use))]
    menu Kiln(volts: u8 = 230) {
        home Idle;
        /// The most that it draws.
        number amps "Amps": u8 = MOST, range: LEAST..=MOST;
        choice ramp "Ramp": Ramp;
        choice baud "Baud": Baud = Fast;
        choice check "Check": Check = CHECK;
        duration soak "Soak" = LONGEST, range: 1 min..=LONGEST, step: 1 min;
        number gain "Gain": Fixed<i16, 1> = TRIM, range: 0.0..=9.9;
        for n in 0..=1 { number speed "Speed {n}": u8 = SPEEDS, range: 0..=200; }
        if FAN { toggle fan "Fan"; }
        #[cfg(all(feature = "pump", not(feature = "cards")))]
        toggle pump "Pump";
        #[cfg(feature = "cards")]
        submenu "Cards" { action learn "Learn"; }
    }
}

#[test]
fn a_block_has_the_crates_types_and_values() {
    let settings = KilnSettings::default();
    let KilnSettings { amps, ramp, baud, check, soak, gain, speed, fan, pump } = settings.clone();
    assert_eq!((amps, ramp, check, soak, gain), (32, shared::Ramp::Slow, Parity::Odd, SOAK, GAIN));
    assert_eq!((speed, fan, pump, LEAST), (shared::SPEEDS, false, false, 6));
    assert_eq!((baud as u32, baud.label(), baud.index()), (115_200, "115 kBd", 1));
    assert_eq!([0, 2].map(Baud::from_index), [Some(Baud::Slow), None]);
    assert_eq!(KilnInputs::default().volts, 230);
    assert_eq!(HashSet::from([settings.clone(), settings.clone()]).len(), 1);
    let json = serde_json::to_string(&settings).unwrap();
    assert_eq!(serde_json::from_str::<KilnSettings>(&json).unwrap(), settings);

    let sim = Sim::new(Firing::MODULE);
    let mut lcd = sim.lcd();
    lcd.draw(&Firing::default()).unwrap();
    let firing = sim.glass();
    lcd.draw(&shared::Idle).unwrap();
    let tour = Sim::new(Kiln::MODULE).tour(&Menu::new(Kiln));
    assert_snapshot("crates", &format!("{json}\n{firing}\n{}\n{tour}\n", sim.glass()));

    let mut rig = Sim::new(Kiln::MODULE).run_menu(Kiln);
    assert_eq!(rig.app().menu.screen(), Some(KilnScreen::Idle));
    let keys = [Key::Select, Key::Select, Key::Increase, Key::Decrease, Key::Select];
    assert_eq!(rig.press(keys), [KilnEvent::Amps(31)]);
}
