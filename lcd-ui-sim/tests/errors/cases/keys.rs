lcd_ui::ui! {
    display 16x2;

    screen Status { row "Ready"; }

    menu BoundTwice {
        key mode;
        on mode, report;
        on mode, ignore;
        action go "Go";
    }
    menu NoWayOut {
        submenu "Tools" { on back, ignore; action go "Go"; }
    }
    menu PastPin {
        key more;
        home Status { on more, step: limit; }
        idle 30 s;
        submenu "Service", pin: "1234" { number limit "Limit": u8, range: 0..=9; }
    }
    menu StepOfAction {
        key more;
        on more, step: go;
        action go "Go";
    }
    menu UnknownKey {
        key mode;
        on mdoe, report;
        action go "Go";
    }
    menu DeclaredTwice {
        key mode;
        key mode;
        action go "Go";
    }
    menu TwoActions {
        key mode;
        on mode, open: go, report;
        action go "Go";
    }
    menu ItemInEditor {
        number level "Level": u8, range: 0..=9 { action go "Go"; }
        action stop "Stop";
    }
    menu EndOfEditor {
        number level "Level": u8, range: 0..=9, counts: end;
    }
    menu EditorAmongPages {
        pages "Status" {
            page first { row "First"; }
            number level "Level": u8, range: 0..=9;
        }
    }
    menu UnknownKeyInThreePlaces {
        key fast;
        number level "Level": u8, range: 0..=99 { on fats, step: level, by: 10; }
        item level "Again";
        row "Inline" right edit(level);
    }
    menu BoundTwiceInThreePlaces {
        key fast;
        number level "Level": u8, range: 0..=99 { on fast, accept; on fast, ignore; }
        item level "Again";
        row "Inline" right edit(level);
    }
    menu StepOfActionInThreePlaces {
        key fast;
        number level "Level": u8, range: 0..=99 { on fast, step: go; }
        item level "Again";
        row "Inline" right edit(level);
        action go "Go";
    }
}

fn main() {
    let _ = lcd_ui::Menu::new(BoundTwice).update(BoundTwiceKey::Mode, 0);
    let _ = lcd_ui::Menu::new(UnknownKey).update(UnknownKeyKey::Mode, 0);
}
