//! Docs, attributes, derives and visibility. The module is public, so that `missing_docs` sees it.

use std::collections::HashSet;
use std::time::Duration;

use lcd_ui::Key::{Increase, Next, Select};
use lcd_ui::{Date, Fixed, Time};
use lcd_ui_sim::Sim;

use crate::words;

lcd_ui::ui! {
    include "ui/display.lcd";          // Its declarations, as if written here.
    const MOST: u8 = 32;               // Usable wherever a literal is.

    /// This text reaches rustdoc.
    #[derive(PartialOrd)]
    pub(crate) enum Supply { One, Two, Three }

    menu Charger(limit: u8, now: u8, busy: bool, supply: Supply) {
        number amps "Amps ({now:2})": u8 = 6, range: 6..=limit;
        number fuse "Fuse": u8 = 16, range: 6..=MOST;
        action start "Start", hidden: busy || now > limit && supply in One | Three;
        #[cfg(feature = "terminal")]
        action cards "Cards";
    }
}

#[test]
fn a_public_menu_can_have_an_enum_that_is_private_to_the_crate() {
    assert!(Supply::One < Supply::Three);
    let mut rig = Sim::new(Charger::MODULE).run_menu(Charger);
    let inputs = ChargerInputs { limit: 7, now: 9, busy: false, supply: Supply::Two };
    rig.app_mut().menu.set_inputs(&inputs);
    assert_eq!(rig.press([Select, Increase, Increase, Select]), [ChargerEvent::Amps(7)]);
    assert!(words(rig.sim()).starts_with(">Amps ( 9) 7 Fuse 16"), "{}", words(rig.sim()));
    rig.press([Next, Select]);
    rig.press([Increase; 20]);
    assert_eq!(rig.press([Select, Next, Select]), [ChargerEvent::Fuse(MOST), ChargerEvent::Start]);
}

lcd_ui::ui! {
    #![derive(Hash)]
    display 16x2;

    /// How hard to work.
    #[derive(Clone, PartialOrd, core::cmp::Ord)]
    #[repr(u32)]
    enum Effort { Low, /** The usual. */ #[default] Middle, #[serde(rename = "max")] High }

    #[derive(Eq)]
    pub(self) screen Quiet(/** Only this module sets it. */ pub(self) level: u8) { row "{level}"; }

    /// A fan's menu.
    #[settings(derive(PartialOrd), serde(deny_unknown_fields))]
    #[inputs(derive(Default, Eq))]
    #[cfg_attr(test, event(derive(PartialOrd)), item(derive(PartialOrd, Ord)))]
    #[screen(derive(PartialOrd))]
    pub(crate) menu Fan(rpm: u16 = 900, name: str = "Attic") {
        /// How hard it works.
        #[serde(rename = "power")]
        choice effort "Effort": Effort = High;
        /// Starts it.
        action start "Start";
        link "Level", screen: Quiet;
    }
}

#[test]
fn derives_reach_the_types_that_they_are_meant_for() {
    assert_eq!((Effort::default(), size_of::<Effort>()), (Effort::Middle, 4));
    assert_eq!(Effort::ALL.into_iter().max(), Some(Effort::High));
    assert_eq!(HashSet::from([Quiet { level: 1 }, Quiet { level: 1 }]).len(), 1);
    assert!(FanSettings { effort: Effort::Low } < FanSettings::default());
    assert!(FanEvent::Effort(Effort::High) < FanEvent::Start);
    assert_eq!(FanItem::Start.max(FanItem::Effort), FanItem::Start);
    assert!(FanScreen::Quiet <= FanScreen::Quiet);
    assert!(
        HashSet::from([FanInputs::default()])
            .contains(&FanInputs { rpm: 900, name: "Attic".into() })
    );
}

#[test]
fn serde_reads_its_own_attributes() {
    assert_eq!(serde_json::to_string(&FanSettings::default()).unwrap(), r#"{"power":"max"}"#);
    assert_eq!(serde_json::from_str::<FanSettings>("{}").unwrap(), FanSettings::default());
    assert!(serde_json::from_str::<FanSettings>(r#"{"effort":"Low"}"#).is_err());
}

lcd_ui::ui! {
    display 16x2;
    enum Tone { Low, High }

    #[cfg_attr(test, derive(Default))]
    #[cfg_attr(not(test), derive(NoSuchTrait))]
    screen Samples(
        small: i8 = -128, large: u64 = 18_446_744_073_709_551_615, fixed: Fixed<i16, 2> = -0.05,
        float: f32 = 1.5, on: bool = true, letter: char = 'ä', name: str = "a, \"b\"", tone: Tone = High,
        time: Time = "06:30", date: Date = "2028-02-29", left: Duration = 90 s, ip: Ipv4Addr = "10.0.0.1",
        history: [i16; 3] = [-1, 0, 300], some: Option<u8> = 7, none: Option<Tone> = None, plain: u8,
        plot: Canvas<1, 1>,
    ) { row "{name:8}"; }
}

#[test]
fn a_derived_default_has_the_samples() {
    let expected = Samples {
        small: i8::MIN,
        large: u64::MAX,
        fixed: Fixed(-5),
        float: 1.5,
        on: true,
        letter: 'ä',
        name: "a, \"b\"",
        tone: Tone::High,
        time: Time::new(6, 30, 0),
        date: Date::new(2028, 2, 29),
        left: Duration::from_secs(90),
        ip: [10, 0, 0, 1].into(),
        history: [-1, 0, 300],
        some: Some(7),
        none: None,
        plain: 0,
        plot: &lcd_ui::Canvas::new(),
    };
    assert_eq!(Samples::default(), expected);
}

#[test]
fn a_fixed_reads_back_as_it_is_written() {
    use lcd_ui::ParseFixedError::{NotANumber, OutOfRange, TooPrecise};
    for steps in i16::MIN..=i16::MAX {
        let text = Fixed::<i16, 2>(steps).to_string();
        assert_eq!(text, format!("{:.2}", f64::from(steps) / 100.0));
        assert_eq!(text.parse(), Ok(Fixed::<i16, 2>(steps)));
    }
    let flow = Fixed::<i16, 1>(5);
    assert_eq!(format!("{flow:+06}|{flow:<5}|{}", Fixed::<u8, 0>(0)), "+000.5|0.5  |0");
    let least = Fixed::<i128, 9>(i128::MIN);
    assert_eq!(least.to_string().parse(), Ok(least));
    for (text, steps) in [(".5", Ok(5)), ("+7.", Ok(70)), ("-0.00", Ok(0)), ("025.50", Ok(255))]
        .into_iter()
        .chain([("25.6", Err(OutOfRange)), ("-1", Err(OutOfRange)), ("1.25", Err(TooPrecise))])
        .chain(["", ".", "-", "1.2.3", "1e1", " 1", "--1", "٣"].map(|text| (text, Err(NotANumber))))
    {
        assert_eq!(text.parse::<Fixed<u8, 1>>(), steps.map(Fixed), "{text:?}");
    }
}
