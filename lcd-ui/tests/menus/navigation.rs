use std::cell::RefCell;
use std::time::Duration;

use lcd_ui::Key::{self, Back, Next, Previous, Select};
use lcd_ui::{Menu, ui};
use lcd_ui_sim::Sim;

use crate::{All, AllEvent, AllInputs, AllItem, at, cursor_row, feed};

#[test]
fn the_cursor_skips_headings_and_marks_show_that_there_is_more() {
    let mut rig = at(AllItem::Numbers);
    rig.press([Previous, Next, Next]);
    rig.sim().assert_shows(
        "| Numbers          → |
         | Texts            → |
         |Other               |
         |>Holiday        Offv|",
    );
    rig.press([Next, Next, Next, Previous, Previous, Previous]);
    rig.sim().assert_shows(
        "|Other              ^|
         |>Holiday        Off |
         | Flow           0°C |
         | Reset             v|",
    );
    rig.press([Key::Turn { rows: 100, steps: 0 }]);
    assert_eq!(rig.app().menu.selected(), Some(AllItem::Service));
}

#[test]
fn back_returns_to_the_row_that_it_came_from() {
    let mut rig = at(AllItem::Service);
    feed(&mut rig, 0, 2, false);
    rig.press([Previous, Previous]);
    let before = rig.sim().glass();
    rig.press([Select, Next, Back]);
    assert_eq!(rig.sim().glass(), before);

    let mut rig = at(AllItem::Mode);
    rig.press([Next, Select]);
    assert_eq!(cursor_row(rig.sim()), "Numbers →");
}

#[test]
fn a_toggle_an_action_and_a_question_report_their_events() {
    assert_eq!(
        at(AllItem::Holiday).press([Select, Select]),
        [AllEvent::Holiday(true), AllEvent::Holiday(false)]
    );
    assert_eq!(at(AllItem::Long).press([Select]), [AllEvent::Long]);
    let mut rig = at(AllItem::Reset);
    assert_eq!(rig.press([Select, Select, Select, Next, Back, Select]), []);
    rig.sim().assert_shows("||\n|      Really?|\n|     [No] Yes|");
    assert_eq!(rig.press([Next, Select]), [AllEvent::Reset]);
}

#[test]
fn a_live_value_refreshes_and_a_long_label_scrolls_without_a_key() {
    let mut rig = at(AllItem::Long);
    feed(&mut rig, -12, 0, false);
    assert!(rig.sim().glass().rows()[1].contains("-12°C"));
    assert_eq!(cursor_row(rig.sim()), "A label that is fa");
    rig.wait(Duration::from_millis(1550));
    assert_eq!(cursor_row(rig.sim()), "abel that is far t");
    rig.press([Previous]);
    assert!(rig.sim().glass().rows()[3].starts_with(" A label that is fa"));
}

#[test]
fn an_item_can_be_hidden_or_disabled_while_it_is_selected_or_edited() {
    let mut rig = at(AllItem::Volume);
    rig.press([Select, Previous]);
    feed(&mut rig, 81, 0, false);
    assert_eq!(
        (cursor_row(rig.sim()), rig.app().menu.is_editing(), rig.app().menu.settings().volume),
        ("Mode Eco".into(), false, 0)
    );

    let mut rig = at(AllItem::Light);
    assert_eq!(rig.press([Select, Previous]), [AllEvent::Light(40)]);
    assert_eq!(feed(&mut rig, 0, 0, true), [AllEvent::Light(30)]);
    assert_eq!((rig.press([Select]), rig.app().menu.is_editing()), (vec![], false));
    assert!(rig.sim().glass().rows()[1].starts_with("xLight"));

    let mut rig = at(AllItem::Wake);
    rig.press([Select]);
    let menu = &mut rig.app_mut().menu;
    menu.set_settings(&crate::AllSettings { holiday: true, ..menu.settings() });
    assert_eq!((menu.selected(), menu.is_editing()), (Some(AllItem::Holiday), false));
}

#[test]
fn a_list_of_300_is_read_on_demand_and_can_shrink() {
    let sim = Sim::new(All::MODULE);
    let (mut lcd, mut menu, asked) = (sim.lcd(), Menu::new(All), RefCell::new(Vec::new()));
    let mut draw = |menu: &Menu<All>| {
        let entries = menu.with_entries(|list, index| {
            asked.borrow_mut().push(index);
            format!("{list:?} {index}")
        });
        lcd.draw(&entries).unwrap();
        asked.take()
    };
    menu.set_inputs(&AllInputs { flow: 0, faults: 300, locked: false });
    menu.jump(AllItem::Log, 0);
    [Select].into_iter().chain([Next; 400]).for_each(|key| assert_eq!(menu.update(key, 0), None));
    assert_eq!(draw(&menu), [296, 297, 298, 299]);
    sim.assert_shows("| Log 296           ^|\n| Log 297|\n| Log 298|\n|>Log 299|");
    menu.set_inputs(&AllInputs { flow: 0, faults: 2, locked: false });
    assert_eq!(draw(&menu), [0, 1]);
    assert_eq!(menu.update(Select, 0), Some(AllEvent::Log(1)));
    menu.update(Select, 0);
    menu.set_inputs(&AllInputs { flow: 0, faults: 0, locked: false });
    assert_eq!((draw(&menu), cursor_row(&sim)), (vec![], "Log 0→".into()));
}

#[test]
fn a_title_row_and_wrap_around_are_options() {
    ui! {
        display 16x2;
        menu Small { title "Setup"; wrap; submenu "Sound" { toggle beep "Beep"; } action go "Go"; }
    }
    let mut rig = Sim::new(Small::MODULE).run_menu(Small);
    rig.press([Previous]);
    rig.sim().assert_shows("|     Setup|\n|>Go            ^|");
    rig.press([Next, Select]);
    rig.sim().assert_shows("|     Sound|\n|>Beep       Off |");
}

#[test]
fn one_row_and_one_button_are_enough() {
    ui! {
        display 16x1;
        menu Tiny { one_button; action go "Go"; number n "N": u8 = 2, range: 1..=3; ip address "Address" = "10.0.0.1"; }
    }
    let mut rig = Sim::new(Tiny::MODULE).run_menu(Tiny);
    rig.press([Next]);
    rig.sim().assert_shows("|>N            2:|");
    assert_eq!(rig.press([Select, Next, Next, Select, Next]), [TinyEvent::N(1)]);
    rig.sim().assert_shows("|>Address       ^|");
    rig.wait(Duration::from_millis(1500));
    rig.sim().assert_shows("|> 10.  0.  0.  1|");
    assert_eq!(rig.press([Next, Select]), [TinyEvent::Go]);
}

#[test]
fn every_scroll_position_has_the_slots_that_it_needs() {
    ui! {
        display 16x2;
        menu Letters { action a "БЮДЖ"; action b "ЗИЙЛ"; action c "ЦЧШЩ"; action d "БЫЬЭ"; }
    }
    let (sim, labels) = (Sim::new(Letters::MODULE), ["БЮДЖ", "ЗИЙЛ", "ЦЧШЩ", "БЫЬЭ"]);
    let mut rig = sim.run_menu(Letters);
    for (key, top) in [(Next, 0), (Next, 1), (Next, 2), (Previous, 2), (Previous, 1), (Previous, 0)]
    {
        sim.measure(|| _ = rig.press([key])).assert_no_third_image();
        let rows = sim.glass().rows();
        assert!(rows[0].contains(labels[top]) && rows[1].contains(labels[top + 1]), "{rows:?}");
    }
}

#[test]
fn one_call_tours_every_page_and_editor() {
    insta::assert_snapshot!(Sim::new(All::MODULE).tour(&Menu::new(All)));
}

#[test]
fn ram_grows_only_by_the_values_and_the_depth() {
    ui! {
        display 16x2;
        menu Few { submenu "D" { toggle a "A"; } }
        menu Many { toggle a "A"; action b "B"; action c "C"; submenu "D" { action e "E"; back "F"; } heading "G"; action h "H"; }
    }
    assert_eq!(size_of::<Menu<Few>>(), size_of::<Menu<Many>>());
}

#[test]
fn scroll_marks_are_arrows_on_pages_that_have_slots_to_spare() {
    ui! {
        display 16x2;
        menu Arrows {
            arrows;
            action a "A";
            action b "B";
            submenu "C" { action d "БЮДЖ"; action e "ЗИЙЛ"; back "F"; }
        }
    }
    let mut rig = Sim::new(Arrows::MODULE).run_menu(Arrows);
    rig.sim().assert_shows("|>A|\n| B             ↓|");
    rig.press([Next, Next]);
    rig.sim().assert_shows("| B             ↑|\n|>C            →|");
    rig.press([Select]);
    rig.sim().assert_shows("|>БЮДЖ|\n| ЗИЙЛ          v|");
}

#[test]
fn a_long_label_gets_the_cells_that_the_value_leaves() {
    ui! {
        display 16x1;
        enum Cycle { Wool, Synthetics }
        menu Washer { choice cycle "Programme": Cycle; action stop "Stop", confirm: "Really stop?"; }
    }
    let mut rig = Sim::new(Washer::MODULE).run_menu(Washer);
    rig.sim().assert_shows("|>Programme Woolv|");
    rig.press([Select, Next]);
    rig.sim().assert_shows("|>Pro[Synthetics]|");
    // With one row, a question stays in it.
    rig.press([Back, Next, Select]);
    rig.sim().assert_shows("|>Really stop[No]|");
}

#[test]
fn items_that_are_never_all_hidden_are_enough_for_a_page() {
    lcd_ui::ui! {
        display 16x2;
        menu Job(busy: bool) { action start "Start", hidden: busy; action stop "Stop", hidden: !busy; }
    }
    let mut menu = lcd_ui::Menu::new(Job);
    assert_eq!(menu.update(Select, 0), Some(JobEvent::Start));
    menu.set_inputs(&JobInputs { busy: true });
    assert_eq!(menu.update(Select, 0), Some(JobEvent::Stop));
}

#[test]
fn items_that_can_be_hidden_need_slots_only_for_the_rows_that_show() {
    macro_rules! mixer {
        ($($name:ident $label:literal $value:literal $least:literal)*) => {
            lcd_ui::ui! {
                display 16x2;
                menu Mixer(first: u8) {
                    $(slider $name $label: u8 = $value, range: 0..=30, hidden: first > $least;)*
                    back "Back";
                }
                screen Two(upper: u8, lower: u8) {
                    row bar(upper, 0..=30, width: 6); row bar(lower, 0..=30, width: 6);
                }
            }
        };
    }
    mixer!(a "{@icon.bell}" 1 0  b "{@icon.sun}" 2 1  c "{@icon.key}" 3 2  d "{@icon.cup}" 4 3
        e "{@icon.fan}" 6 4  f "{@icon.moon}" 7 5  g "{@icon.drop}" 8 6  h "{@icon.bolt}" 9 7
        i "{@icon.plug}" 11 8);
    let values = [1, 2, 3, 4, 6, 7, 8, 9, 11];
    let (mut rig, bars) = (Sim::new(Mixer::MODULE).run_menu(Mixer), Sim::new(Two::MODULE));
    let mut lcd = bars.lcd();
    let mut icons = std::collections::HashSet::new();
    for first in 0..8 {
        rig.app_mut().menu.set_inputs(&MixerInputs { first });
        rig.wait(Duration::ZERO);
        let [upper, lower] = [0, 1].map(|row| values[usize::from(first) + row]);
        lcd.draw(&Two { upper, lower }).unwrap();
        for row in 0..2 {
            icons.insert(rig.sim().glass().cell(row, 1).dots().to_vec());
            for column in 0..6 {
                assert_eq!(
                    rig.sim().glass().cell(row, 9 + column).dots(),
                    bars.glass().cell(row, column).dots()
                );
            }
        }
    }
    assert_eq!(icons.len(), 9);
}

#[test]
fn one_button_leaves_a_list_by_its_back_row() {
    lcd_ui::ui! {
        display 16x2;
        menu Cards(count: u16 = 5000) { one_button; list cards "Cards", count: count, back: "Back"; }
    }
    let mut rig = Sim::new(Cards::MODULE).run_menu(Cards);
    assert_eq!(rig.press([Select, Next, Next, Select]), [CardsEvent::Cards(1)]);
    assert_eq!(rig.press([Select, Previous, Select]), [CardsEvent::Cards(4999)]);
    assert_eq!(rig.press([Select, Previous, Next, Select]), []);
    assert_eq!(rig.app().menu.selected(), Some(CardsItem::Cards));
}
