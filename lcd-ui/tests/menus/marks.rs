//! Marks that are changed or left out, and the cells that they give back.

use std::sync::Arc;

use lcd_ui::Key::{Back, Digit, Increase, Next, Select};
use lcd_ui::Menu;
use lcd_ui_sim::Sim;
use lcd_ui_sim::live::{LiveMenu, Stage, Subject, Values};

use crate::bench::bench;

lcd_ui::ui! {
    display 16x2;

    part items() {
        submenu lipo "Lipo 2200mAh/3" { back "Back"; }
        number cells "Cells in row": u8 = 3, range: 1..=12;
        action start "Start", disabled: busy;
        action erase "Erase", confirm;
        time wake "Wake";
        list log "Log", count: count;
    }

    #[inputs(derive(Default))]
    menu Unscrolled(busy: bool = true, count: u8 = 1) { scroll "" ""; use items(); }

    #[inputs(derive(Default))]
    menu Bare(busy: bool = true, count: u8 = 1) {
        scroll "" "";
        cursor "";
        brackets "" "";
        arrows "" "";
        keypad;
        use items();
        row "0123456789ABCDEF";
        text name "Name" = "ABCDEFGHIJKLMNOP", length: 16;
    }

    #[inputs(derive(Default))]
    menu Own(busy: bool = true, count: u8 = 1) {
        scroll "" "+";
        cursor "*" "#" "" "!";
        brackets "=" "";
        arrows "{@icon.folder}" "^";
        keypad;
        use items();
    }

    #[inputs(derive(Default))]
    menu Long(busy: bool) { text call "Call", length: 64; }
}

/// The two rows, and the column of any cursor: `_` marks a line and `#` a blinking block.
fn shown(sim: &Sim) -> String {
    let glass = sim.glass();
    let cursors = glass.cursors().iter().map(|cursor| {
        format!(" {}{},{}", if cursor.blink { '#' } else { '_' }, cursor.row, cursor.column)
    });
    format!("|{}|{}", glass.rows().join("|"), String::from_iter(cursors))
}

#[test]
fn with_no_scroll_marks_a_row_ends_in_the_last_cell() {
    let mut bench = bench!(Unscrolled);
    assert_eq!(shown(&bench.sim), "|>Lipo 2200mAh/3→| Cells in row  3|");
    bench.press([Next, Select]);
    assert_eq!(shown(&bench.sim), "| Lipo 2200mAh/3→|>Cells in ro[ 3]|");
    bench.press([Back, Next, Next]);
    assert_eq!(shown(&bench.sim), "|-Start          |>Erase          |");
}

#[test]
fn with_no_marks_the_displays_cursor_shows_the_row_and_the_editor() {
    let mut bench = bench!(Bare);
    assert_eq!(shown(&bench.sim), "|Lipo 2200mAh/3  |Cells in row   3| #0,0");
    bench.press([Next, Select, Increase]);
    assert_eq!(shown(&bench.sim), "|Lipo 2200mAh/3  |Cells in row   4| _1,15");
    bench.press([Digit(7), Digit(7)]);
    assert_eq!(shown(&bench.sim), "|Lipo 2200mAh/3  |?ells in row  12| _1,15");
    bench.press([Back, Next]);
    assert_eq!(shown(&bench.sim), "|Cells in row   3|xStart          | #1,0");
    bench.press([Next]);
    assert_eq!(shown(&bench.sim), "|-Start          |Erase           | #1,0");
    bench.feed(|inputs| inputs.busy = false, None);
    assert_eq!(shown(&bench.sim), "|Start           |Erase           | #1,0");
    bench.press([Select]);
    assert_eq!(shown(&bench.sim), "|     Erase      |    No  Yes     | #1,4");
    bench.press([Next]);
    assert_eq!(shown(&bench.sim), "|     Erase      |    No  Yes     | #1,8");
    bench.press([Back, Next, Select]);
    assert_eq!(shown(&bench.sim), "|Erase           |Wake       00:00| _1,12");
    bench.press([Back, Next, Select]);
    assert_eq!(shown(&bench.sim), "|?               |                | #0,0");
    bench.press([Back, Next, Next, Select, Select]);
    assert_eq!(shown(&bench.sim), "|0123456789ABCDEF|ABCDEFGHIJKLMNOP| _1,1");
    bench.sim.assert_no_violations();
}

#[test]
fn each_mark_can_be_another_or_none() {
    let mut bench = bench!(Own);
    assert_eq!(shown(&bench.sim), "|*Lipo 2200mAh ① | Cells in ro  3+|");
    bench.press([Select]);
    assert_eq!(shown(&bench.sim), "|*Back         ^ |                |");
    bench.press([Back, Next, Select, Digit(7), Digit(7)]);
    assert_eq!(shown(&bench.sim), "| Lipo 2200mAh ① |!Cells in ro=12+|");
    bench.press([Back, Next]);
    assert_eq!(shown(&bench.sim), "| Cells in ro  3 |#Start         +|");
    bench.press([Next]);
    assert_eq!(shown(&bench.sim), "| Start          |*Erase         +|");
}

#[test]
fn a_tour_finds_the_row_that_the_displays_cursor_is_on() {
    let tour = Sim::new(Bare::MODULE).tour(&Menu::new(Bare));
    assert!(tour.stops().iter().any(|(name, _)| name.contains("Back")), "{tour}");
}

#[test]
fn a_text_of_64_characters_is_typed_to_its_end_and_shown_part_by_part() {
    let (mut bench, text) = (bench!(Long), "0123456789".repeat(7)[..64].to_owned());
    bench.press([Select]);
    bench.press(text[..63].bytes().map(|code| Digit(code - b'0')));
    assert_eq!(shown(&bench.sim), "|>[123456789012 ]|                | _0,14");
    assert_eq!(bench.press([Digit(3)]), [LongEvent::Call(text[..].try_into().unwrap())]);
    let parts = [(); 5].map(|()| {
        bench.sleep(1500);
        bench.row()
    });
    assert_eq!(parts.concat(), text);
}

#[test]
fn every_kind_of_row_is_laid_out_for_any_marks_on_any_display() {
    let items = r#"
        idle 5 s;
        submenu "Settings", pin: "1234", disabled: on { back "Back"; }
        heading "Limits";
        number level "Level": u8 = 0, range: 0..=most, within: 0..=9;
        toggle beep "B", on: "1", off: "0", confirm, disabled: on;
        time wake "Wake";
        text call "Call", length: 64, disabled: on;
        list log "Log", count: most, show: "";
        row "=" edit(level);
    "#;
    let lines = [
        r#"cursor "";"#,
        r#"scroll "" "";"#,
        r#"brackets "" "]";"#,
        r#"arrows "" "";"#,
        "margin 1;",
    ];
    for (display, chosen) in
        ["8x1", "16x2", "40x4"].into_iter().flat_map(|one| (0..32).map(move |set| (one, set)))
    {
        // Eight cells have no room for a margin.
        let has = |index: &usize| chosen >> index & 1 != 0 && (*index < 4 || display != "8x1");
        let marks = String::from_iter((0..lines.len()).filter(has).map(|index| lines[index]));
        let source =
            format!("display {display}; menu M(on: bool, most: u8 = 3) {{ {marks} {items} }}");
        let compiled = lcd_ui_compiler::compile(&source, "".as_ref());
        assert!(compiled.is_ok(), "{:?}\n{source}", compiled.diagnostics);
        let (program, values) = (Arc::new(compiled.program), Values::new());
        let live = LiveMenu::open(&Subject::all(&program).next().unwrap(), &values, 0).unwrap();
        let mut stage = Stage::new(&program);
        let stops = stage.tour(&live, &values);
        let start = if has(&0) { "Se" } else { ">Se" };
        assert!(stops[0].1.rows()[0].starts_with(start), "{}\n{source}", stops[0].1);
        stage.sim.assert_no_violations();
    }
}
