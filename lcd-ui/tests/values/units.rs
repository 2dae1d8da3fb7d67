//! Values whose form follows their size.

use lcd_ui::Fixed;
use lcd_ui::Key::{Decrease, Increase, Next, Select};
use lcd_ui_sim::Sim;

use crate::assert_refused;

lcd_ui::ui! {
    display 16x2;

    screen Divided(milli: i32, tenths: Fixed<u16, 1>) {
        row "{milli:7.2/1000}|{tenths:/100}";
        row "{milli:8,.0/10}";
    }

    menu Charger {
        number amps "Charge": u16 = 950, range: 50..=12_000, step: [1000, 50],
            show: { if amps < 1000 { "{amps:3}mA" } else { "{amps:.2/1000}A" } };
        duration rest "Rest" = 59 s, range: 0 s..=90 min, step: 1 s,
            show: { match rest { 0 s..=59 s => "{rest:%2S} s", _ => "{rest:%M} min" } };
    }

    menu Unsized {
        number n "N": u16 = 7, range: 0..=12_000, show: { if n < 10 { "={n}" } else { "many" } };
    }
}

#[test]
fn a_divisor_moves_the_point() {
    let sim = Sim::new(Divided::MODULE);
    sim.lcd().draw(&Divided { milli: -99_995, tenths: Fixed(65_535) }).unwrap();
    sim.assert_shows("|-100.00|65.535  |\n| -10,000        |");
}

#[test]
fn an_editor_changes_its_unit_as_it_steps() {
    let mut rig = Sim::new(Charger::MODULE).run_menu(Charger);
    rig.sim().assert_shows("|>Charge   950mA |\n| Rest      59 s |");
    rig.press([Select, Select, Increase]);
    rig.sim().assert_shows("|>Charge [ 1.00A]|\n| Rest      59 s |\ncursor: row 0, column 13");
    rig.press([Decrease]);
    rig.sim().assert_shows("|>Charge [ 950mA]|\n| Rest      59 s |\ncursor: row 0, column 11");
    rig.press([Select, Select].into_iter().chain([Increase; 12]));
    assert_eq!(rig.press([Select, Select]), [ChargerEvent::Amps(12_000)]);
    rig.press([Next, Select, Increase]);
    rig.sim().assert_shows("| Charge  12.00A |\n|>Rest   [01 min]|");
}

#[test]
fn a_number_with_no_width_has_that_of_its_whole_range() {
    Sim::new(Unsized::MODULE)
        .run_menu(Unsized)
        .sim()
        .assert_shows("|>N       =    7 |\n|                |");
}

#[test]
fn an_arm_must_fit_each_value_for_which_it_can_show() {
    let menu = |show: &str| {
        format!(
            r#"menu M(on: bool) {{ number n "N": i16, range: -500..=12000, show: {{ {show} }}; }}"#
        )
    };
    for show in [
        r#"if n in 0..=1000 { "{n:3}" }"#,
        r#"if n < 1000 { "{n:3}" }"#,
        r#"if n in 0..=999 || on { "{n:3}" }"#,
        r#"if n in 0..=999 && on { "x" } else { if n >= 0 { "{n:4}" } }"#,
        r#"if n in 1000..=9995 { "{n:4.2/1000}" }"#,
    ] {
        assert_refused(&menu(show), "does not fit in a width", "give it");
    }
    let fitting =
        r#"if n >= 1000 { if n < 9995 { "{n:4.2/1000}" } } else if n >= -99 && on { "{n:3}" }"#;
    let compiled =
        lcd_ui_compiler::compile(&format!("display 16x2; {}", menu(fitting)), "".as_ref());
    assert!(compiled.is_ok(), "{:?}", compiled.diagnostics);
}

#[test]
fn a_wrong_divisor_has_one_error_with_its_cure() {
    for (text, message, help) in [
        ("{n:/60}", "power of ten", "1000"),
        ("{n:.4/1000}", "no 4 decimal places", "at most 3"),
        ("{n:x/10}", "cannot be divided", "decimal"),
        ("{f:5.1/10}", "cannot be divided", "integer"),
        ("{n/1000:.2}", "unknown field", "`{n:/1000}`"),
        ("{MOST:/10}", "only a field", "divisor away"),
    ] {
        assert_refused(
            &format!(r#"const MOST: u8 = 5; screen S(n: u16, f: f32) {{ row "{text}"; }}"#),
            message,
            help,
        );
    }
}
