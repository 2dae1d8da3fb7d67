//! Editors in rows and pages, wizards, and what opens an item from elsewhere.

use std::time::Duration;

use lcd_ui::Key::{Back, Decrease, Increase, Next, Select};
use lcd_ui_sim::{MenuApp, Rig, Sim};

use FormsEvent::*;

lcd_ui::ui! {
    display 16x2;

    enum Side { Left, Right }

    screen Rest { row "Rest"; }

    part limits(name) { number name "Most": u8 = 5, range: 0..=9; }

    #[inputs(derive(Default))]
    menu Forms(linked: bool, warm: bool) {
        home Rest;
        idle 10 s;
        shortcut volume, key: turn;
        shortcut reset, key: back;

        number gain: u8 = 1, range: 0..=9;
        choice side: Side;
        toggle mute;
        row edit(gain) " " if !linked { edit(side) } right edit(mute);
        submenu outer "Outer", events {
            use limits(most);
            submenu inner "Inner", events { use limits(most); }
        }
        wizard setup "Set up", events {
            item gain "Gain";
            page heat, until: warm { row "Heating"; }
            toggle beep "Beep", hidden: linked;
            action done, confirm: "Keep it?";
        }
        for zone in Side {
            for n in 1..=2 {
                if zone == Right || n == 1 { number level "{zone} {n}": u8 = [3, 4], range: 0..=9; }
            }
        }
        submenu "Locked", pin: "1" { action wipe "Wipe"; }

        page volume {
            number loud: u8 = 4, range: 0..=8, live, keep;
            row "Volume" right edit(loud);
            row bar(loud, 0..=8);
        }
        action reset, confirm: "Reset all?";
    }
}

fn start() -> Rig<MenuApp<Forms>> {
    Sim::new(Forms::MODULE).run_menu(Forms)
}

/// Each event of some keys, with those that wait for the next turns.
fn press<const N: usize>(rig: &mut Rig<MenuApp<Forms>>, keys: [lcd_ui::Key; N]) -> Vec<FormsEvent> {
    keys.into_iter()
        .flat_map(|key| [rig.press([key]), rig.wait(Duration::from_millis(40))].concat())
        .collect()
}

fn feed(rig: &mut Rig<MenuApp<Forms>>, linked: bool, warm: bool) -> Vec<FormsEvent> {
    rig.app_mut().menu.set_inputs(&FormsInputs { linked, warm });
    rig.wait(Duration::from_millis(40))
}

#[test]
fn the_fields_of_a_row_open_in_turn_and_back_cancels_only_the_open_one() {
    let mut rig = start();
    assert_eq!(press(&mut rig, [Select, Select, Increase, Select, Next]), [Gain(2)]);
    rig.sim().assert_shows("|>2 Right    Off |\n| Outer        →v|\ncursor: row 0, column 3");
    assert_eq!(press(&mut rig, [Select, Next, Back]), [Side(self::Side::Right)]);
    assert!(!rig.app().menu.settings().mute);
    feed(&mut rig, true, false);
    assert_eq!(press(&mut rig, [Select, Select, Next, Select]), [Gain(2), Mute(true)]);
}

#[test]
fn a_part_that_is_used_twice_is_one_setting_and_each_page_is_entered_and_left_in_order() {
    let mut rig = start();
    let events = press(&mut rig, [Select, Next, Select, Select, Increase, Select, Next, Select]);
    assert_eq!(events, [OuterEntered, Most(6), InnerEntered]);
    rig.sim().assert_shows("|>Most         6 |");
    assert_eq!(rig.wait(Duration::from_secs(11)), [InnerLeft, OuterLeft]);
    let now_ms = rig.now_ms();
    rig.app_mut().menu.open(FormsItem::Inner, now_ms);
    assert_eq!(rig.wait(Duration::from_millis(40)), [OuterEntered, InnerEntered]);
}

#[test]
fn a_wizard_goes_on_by_itself_goes_back_past_a_wait_and_ends_where_it_began() {
    let mut rig = start();
    rig.app_mut().menu.open(FormsItem::Setup, 0);
    assert_eq!(press(&mut rig, [Increase, Select, Select]), [SetupEntered, Gain(2)]);
    rig.sim().assert_shows("|Heating|");
    feed(&mut rig, false, true);
    assert_eq!(rig.app().menu.selected(), Some(FormsItem::Beep));
    press(&mut rig, [Back]);
    assert_eq!(rig.app().menu.selected(), Some(FormsItem::Gain));
    feed(&mut rig, true, true);
    assert_eq!(press(&mut rig, [Select, Next, Select]), [Gain(2), Done, SetupLeft]);
    assert_eq!(rig.app().menu.screen(), Some(FormsScreen::Rest));
}

#[test]
fn a_no_ends_a_wizard_without_its_event() {
    let mut rig = start();
    feed(&mut rig, true, true);
    assert_eq!(
        press(&mut rig, [Select, Next, Next, Select, Select, Select]),
        [SetupEntered, Gain(1), SetupLeft]
    );
    assert_eq!(rig.app().menu.selected(), Some(FormsItem::Setup));
}

#[test]
fn loops_make_arrays_whose_events_and_items_carry_their_indices() {
    let mut rig = start();
    assert_eq!(rig.app().menu.settings().level[1], [3, 4]);
    rig.app_mut().menu.open(FormsItem::Level(1, 1), 0);
    assert_eq!(press(&mut rig, [Increase, Select]), [Level(1, 1, 5)]);
    rig.sim().assert_shows("| Right 1      3^|\n|>Right 2      5v|");
    // Neither of these is an item.
    for absent in [FormsItem::Level(0, 1), FormsItem::Level(2, usize::MAX)] {
        rig.app_mut().menu.open(absent, 0);
        assert_eq!(
            (rig.app().menu.selected(), rig.app().menu.is_editing()),
            (Some(FormsItem::Level(1, 1)), false)
        );
    }
}

#[test]
fn a_shortcut_opens_its_item_and_gives_the_home_screen_and_the_cursor_back() {
    let mut rig = start();
    assert_eq!(
        press(&mut rig, [Select, Next, Back, Decrease, Increase, Increase]),
        [Loud(5), Loud(6)]
    );
    rig.sim().assert_shows("|Volume         6|\n|████████████    |\ncursor: row 0, column 15");
    assert_eq!(press(&mut rig, [Select, Back]), [Loud(6)]);
    rig.sim().assert_shows("|   Reset all?   |\n|   [No] Yes     |");
    assert_eq!(press(&mut rig, [Next, Select]), [Reset]);
    assert_eq!(rig.app().menu.screen(), Some(FormsScreen::Rest));
    press(&mut rig, [Select]);
    assert_eq!(rig.app().menu.selected(), Some(FormsItem::Outer));
}

#[test]
fn the_way_back_from_an_opened_page_never_leads_past_a_pin() {
    let mut rig = start();
    rig.app_mut().menu.jump(FormsItem::Wipe, 0);
    rig.app_mut().menu.open(FormsItem::Volume, 0);
    press(&mut rig, [Back]);
    assert_eq!(rig.app().menu.screen(), Some(FormsScreen::Rest));
    assert_eq!(press(&mut rig, [Select, Select]), []);
}
