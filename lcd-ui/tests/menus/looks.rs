//! Marks, margins, values in any row, and formats.

use std::time::Duration;

use lcd_ui::Key::{Increase, Next, Select};
use lcd_ui::{Fixed, Menu};
use lcd_ui_sim::Sim;

mod wide {
    lcd_ui::ui! {
        display 20x4;

        glyph hand { "#...." "##..." "###.." "####." "###.." "##..." "#...." "....." }

        #[inputs(derive(Default))]
        menu Marks(now: u8 = 198, program: str<12> = "Rýže", far: [u32; 40], last: [u32; 40]) {
            cursor "{@hand}";
            scroll "+" "-";
            brackets "<" ">";
            margin 1;
            letters Latin;
            number trim "Trim ({now})": Fixed<i16, 1> = 5.0, range: -99.9..=99.9, format: "+06";
            submenu "Program", show: "{program:>6} " { back "Back {last[39]:2}"; }
            toggle tick "Tick", show: { if tick { "[x]" } else { "[ ]" } };
            row "{far[0]:1}" bar(now, 0..=200) "{last[39]:2}";
            slider level "Level": u8 = 99, range: 0..=now, zero: "mute";
        }
    }
}

mod narrow {
    lcd_ui::ui! {
        display 8x1;
        menu Lock {
            idle 5 s;
            submenu "Setup", pin: "1234" { back "Back"; }
            action erase "Erase", confirm;
            for user in 0..=1 { submenu hidden, pin: code { text code "C" = ["11", "22"], length: 2; } }
        }
    }
}

#[test]
fn a_menu_chooses_its_marks_and_any_row_shows_values_and_names() {
    let mut rig = Sim::new(wide::Marks::MODULE).run_menu(wide::Marks);
    rig.app_mut().menu.set_inputs(&wide::MarksInputs {
        last: [42; 40],
        now: 200,
        ..Default::default()
    });
    rig.press([Select, Increase]);
    rig.sim().assert_shows(
        "|①Trim (200)<+005.1> |
         | Program    Rýže →  |
         | Tick          [ ]  |
         | 0██████████████42 -|",
    );
    assert_eq!(
        rig.press([Select, Next, Next, Select, Next, Next]),
        [wide::MarksEvent::Trim(Fixed(51)), wide::MarksEvent::Tick(true)]
    );
    assert_eq!(rig.sim().glass().rows()[..2], [" Program    Rýže → +", " Tick          [x]  "]);
    rig.press([Select, lcd_ui::Key::Turn { rows: 0, steps: -99 }]);
    assert_eq!(rig.sim().glass().rows()[3], "①Level   <    mute> ");
    assert_eq!(rig.app().lcd.missing_characters(), 0);
}

#[test]
fn a_tour_names_the_rows_of_a_menu_that_has_its_own_cursor() {
    let tour = Sim::new(wide::Marks::MODULE).tour(&Menu::new(wide::Marks));
    assert!(tour.stops().iter().any(|(name, _)| name.contains("Program")), "{tour}");
}

#[test]
fn a_pin_is_asked_for_on_the_narrowest_display() {
    let mut rig = Sim::new(narrow::Lock::MODULE).run_menu(narrow::Lock);
    rig.press([Select, Increase]);
    rig.sim().assert_shows("|> [1   ]|\ncursor: row 0, column 3");
    rig.press([Select; 4]);
    rig.wait(Duration::from_millis(10));
    rig.sim().assert_shows("|>    1sv|");
}

#[test]
fn so_are_a_question_and_the_pin_of_a_submenu_with_no_row() {
    let mut rig = Sim::new(narrow::Lock::MODULE).run_menu(narrow::Lock);
    rig.press([Next, Select, Next]);
    rig.sim().assert_shows("|>Er[Yes]|");
    rig.app_mut().menu.open(narrow::LockItem::Hidden(1), 0);
    rig.press([Increase]);
    rig.sim().assert_shows("|>PIN[1 ]|\ncursor: row 0, column 5");
    rig.press([Increase, Select, lcd_ui::Key::Digit(2)]);
    rig.sim().assert_shows("|>C   22 |");
}
