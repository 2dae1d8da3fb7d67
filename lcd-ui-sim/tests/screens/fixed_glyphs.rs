//! A block whose glyphs keep their slots, against the same block with glyphs that come and go.

use std::path::Path;

use lcd_ui::{Lcd, Progress, Screen, Scrub};
use lcd_ui_sim::{Fault, Sim};

macro_rules! block {
    ($module:ident, $($kind:ident)?) => {
        mod $module {
            lcd_ui::ui! {
                display 16x2 $($kind)?;
                screen Home(hot: bool) {
                    row "{@icon.bell} Home" right if hot { "{@icon.flame}" } else { "{@icon.snowflake}" };
                }
                screen Sky { row "{@icon.sun}{@icon.moon}{@icon.cloud}"; row "{@icon.bolt}{@icon.drop}{@icon.bell}"; }
            }
        }
    };
}

block!(fixed, fixed_glyphs);
block!(plain,);

#[test]
fn fixed_glyphs_are_uploaded_once_and_come_back_after_damage() {
    let (sim, model) = (Sim::new(fixed::Home::MODULE), Sim::new(plain::Home::MODULE));
    let mut lcd: Lcd<<fixed::Home as Screen>::Panel, _, _> = sim.lcd();
    let (mut other, mut scrub, mut now_ms) = (model.lcd(), Scrub::new(100), 0);
    let mut rng = fastrand::Rng::with_seed(1);
    lcd.flush().unwrap();
    for step in 0..40 {
        let hot = rng.bool();
        if rng.bool() {
            lcd.show(&fixed::Home { hot });
            other.draw(&plain::Home { hot }).unwrap();
        } else {
            lcd.show(&fixed::Sky);
            other.draw(&plain::Sky).unwrap();
        }
        let update = sim.measure(|| lcd.flush().unwrap());
        assert_eq!((update.third_images(), update.violations()), (&[][..], &[][..]));
        assert!(update.log().iter().all(|entry| entry.is_data || entry.byte & 0xC0 != 0x40));
        if step % 4 != 0 {
            sim.inject(Fault::ScrambledRam);
        }
        match step % 4 {
            1 => lcd.heal().unwrap(),
            2 => {
                lcd.invalidate();
                while lcd.flush_within(3000).unwrap() == Progress::Pending {}
            }
            // A round is a resynchronisation and twelve pieces.
            3 => (0..13).for_each(|_| {
                now_ms += lcd.scrub(&mut scrub, now_ms);
                lcd.flush().unwrap();
            }),
            _ => {}
        }
        assert_eq!(sim.glass().to_string(), model.glass().to_string(), "step {step}");
    }
}

#[test]
fn a_block_that_cannot_keep_its_glyphs_is_refused() {
    let icons =
        ["bell", "flame", "snowflake", "sun", "moon", "cloud", "bolt", "drop", "thermometer"];
    let nine = icons.map(|icon| format!("screen S{icon} {{ row \"{{@icon.{icon}}}\"; }}")).concat();
    for (source, message) in [
        (&*nine, "all 8 fixed slots are taken"),
        ("screen S(n: [u8; 4]) { row sparkline(n); }", "this display's glyphs are fixed"),
        ("screen S(n: str) { row \"{n:8}\"; letters Cyrillic; }", "no slots to lend"),
    ] {
        let source = format!("display 16x2 fixed_glyphs; {source}");
        let errors = lcd_ui_compiler::compile(&source, Path::new("")).diagnostics;
        assert!(errors.len() == 1 && errors[0].to_string().contains(message), "{errors:?}");
    }
}
