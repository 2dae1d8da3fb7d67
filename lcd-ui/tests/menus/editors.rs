use std::net::Ipv4Addr;
use std::time::Duration;

use lcd_ui::Key::{Back, Decrease, Digit, Increase, Next, Previous, Select, Turn};
use lcd_ui::{Date, Fixed, Menu, Time};
use lcd_ui_sim::Sim;

use crate::{All, AllEvent, AllItem, AllSettings, Mode, at, cursor_row};

#[test]
fn a_number_moves_by_its_step_and_stops_at_its_ends() {
    let mut rig = at(AllItem::Day);
    rig.press([Select, Increase, Previous, Next]);
    assert_eq!(
        (cursor_row(rig.sim()), rig.app().menu.settings().day),
        ("Day [21.5°C]".into(), Fixed(210))
    );
    assert_eq!(rig.press([Turn { rows: 0, steps: -128 }, Select]), [AllEvent::Day(Fixed(-50))]);
    assert_eq!(cursor_row(rig.sim()), "Day -5.0°C");
    assert_eq!(
        at(AllItem::Big).press([Select, Increase, Increase, Increase, Select]),
        [AllEvent::Big(u32::MAX)]
    );
}

#[test]
fn cancel_restores_the_old_value_and_a_live_item_says_so() {
    let mut rig = at(AllItem::Day);
    assert_eq!(rig.press([Select, Increase, Back]), []);
    assert_eq!(cursor_row(rig.sim()), "Day 21.0°C");
    assert_eq!(
        rig.press([Next, Select, Decrease, Decrease, Decrease, Back]),
        [20, 10, 5, 30].map(AllEvent::Light)
    );
    assert_eq!(rig.app().menu.settings(), AllSettings::default());
}

#[test]
fn digit_keys_type_a_number_that_is_taken_as_it_is_or_not_at_all() {
    let typed = |digits: &[u8]| {
        at(AllItem::Light)
            .press([Select].into_iter().chain(digits.iter().copied().map(Digit)).chain([Select]))
    };
    assert_eq!(
        [typed(&[1, 2, 5]), typed(&[200])],
        [125, 30].map(|light| vec![AllEvent::Light(light)])
    );
    assert_eq!([typed(&[2]), typed(&[9, 9, 7]), typed(&[2, 6, 0]), typed(&[7])], [[], [], [], []]);
    assert_eq!(
        at(AllItem::Day).press([Select, Digit(1), Digit(8), Digit(5), Select]),
        [AllEvent::Day(Fixed(185))]
    );
}

#[test]
fn a_choice_goes_round_and_a_slider_is_a_bar() {
    assert_eq!(at(AllItem::Mode).press([Select, Next, Next, Select]), [AllEvent::Mode(Mode::Off)]);
    let mut rig = at(AllItem::Volume);
    rig.press([Select, Increase]);
    assert_eq!(cursor_row(rig.sim()), "Volume [█████ ]");
}

#[test]
fn text_is_edited_a_character_at_a_time_under_the_cursor() {
    let mut rig = at(AllItem::Name);
    rig.press([Select, Increase, Increase, Select]);
    assert!(
        matches!(rig.sim().glass().cursors(), [cursor] if (cursor.row, cursor.column) == (0, 17))
    );
    assert_eq!(rig.press([Digit(7), Digit(1), Select]), [AllEvent::Name("C1".try_into().unwrap())]);
    assert_eq!(rig.sim().glass().cursors(), []);
}

#[test]
fn a_time_wraps_in_each_segment() {
    assert_eq!(
        at(AllItem::Wake).press([Select, Increase, Select, Increase, Select]),
        [AllEvent::Wake(Time::new(0, 0, 0))]
    );
    assert_eq!(
        at(AllItem::Wake).press([Select, Digit(7), Select, Digit(4), Digit(5), Select]),
        [AllEvent::Wake(Time::new(7, 45, 0))]
    );
}

#[test]
fn a_date_keeps_to_its_month_in_leap_years_and_others() {
    let edited =
        |keys: &[lcd_ui::Key]| at(AllItem::Start).press([Select].iter().chain(keys).copied());
    let date = |year, month, day| [AllEvent::Start(Date::new(year, month, day))];
    assert_eq!(edited(&[Increase, Select, Select, Select]), date(2029, 2, 28));
    assert_eq!(edited(&[Select, Select, Increase, Select]), date(2028, 2, 1));
    assert_eq!(edited(&[Digit(0), Select, Select, Select]), date(2000, 2, 29));
    assert_eq!(
        edited(&[Select, Digit(0), Digit(4), Select, Digit(3), Digit(0), Select]),
        date(2028, 4, 30)
    );
    assert_eq!(edited(&[Select, Digit(0), Select, Select]), []);
    assert_eq!(edited(&[Select, Digit(0), Select, Select, Select]), date(2028, 1, 29));
    assert_eq!(edited(&[Increase, Decrease, Select, Select, Select]), date(2028, 2, 29));
    assert_eq!(edited(&[Increase, Decrease, Select, Select, Back]), []);
}

#[test]
fn an_address_has_four_octets() {
    let keys = [
        Select,
        Digit(1),
        Digit(0),
        Select,
        Select,
        Decrease,
        Decrease,
        Select,
        Digit(2),
        Digit(5),
        Digit(4),
        Select,
    ];
    assert_eq!(
        at(AllItem::Address).press(keys),
        [AllEvent::Address(Ipv4Addr::new(10, 168, 255, 254))]
    );
}

#[test]
fn settings_from_the_application_are_brought_within_range() {
    let mut menu = Menu::new(All);
    menu.set_settings(&AllSettings {
        day: Fixed(999),
        light: 0,
        wake: Time::new(99, 99, 0),
        start: Date::new(2100, 2, 29),
        ..AllSettings::default()
    });
    let AllSettings { day, light, wake, start, .. } = menu.settings();
    assert_eq!(
        (day, light, wake, start),
        (Fixed(300), 5, Time::new(23, 59, 0), Date::new(2100, 2, 28))
    );
}

#[test]
fn a_time_and_a_date_from_the_application_are_ones_that_can_be_saved() {
    let mut menu = Menu::new(All);
    let (wake, start) = (Time::new(23, 59, 60), Date::new(10_000, 12, 31));
    menu.set_settings(&AllSettings { wake, start, ..AllSettings::default() });
    let AllSettings { wake, start, .. } = menu.settings();
    assert_eq!((wake, start), (Time::new(23, 59, 59), Date::new(9999, 12, 31)));
}

#[test]
fn a_live_edit_is_cancelled_even_if_the_application_hands_each_step_back() {
    for cancels_by_key in [true, false] {
        let (mut menu, mut own) = (Menu::new(All), AllSettings::default());
        menu.jump(AllItem::Light, 0);
        for key in [Some(Select), Some(Increase), Some(Increase), cancels_by_key.then_some(Back)] {
            if key.is_none() {
                menu.go_home(0);
                menu.set_settings(&own);
            }
            if let Some(AllEvent::Light(light)) = menu.update(key, 0) {
                own.light = light;
                menu.set_settings(&own);
            }
        }
        assert_eq!((own.light, menu.settings().light), (30, 30));
    }
}

#[test]
fn a_refused_number_shows_the_nearest_under_a_question_mark() {
    let mut rig = at(AllItem::Light);
    assert_eq!(rig.press([Select, Digit(2), Digit(6), Digit(0), Select]), []);
    assert_eq!(rig.sim().glass().rows()[1], "?Light         [240]");
    assert_eq!(rig.press([Digit(6), Digit(0)]), []);
    assert_eq!(rig.sim().glass().rows()[1], ">Light         [ 60]");
    assert_eq!(rig.press([Select]), [AllEvent::Light(60)]);
}

#[test]
fn a_character_that_the_rom_lacks_shows_as_a_question_mark_and_is_counted() {
    let mut rig = at(AllItem::Name);
    let name = "~\\?".try_into().unwrap();
    rig.app_mut().menu.set_settings(&AllSettings { name, ..AllSettings::default() });
    rig.wait(Duration::ZERO);
    assert_eq!((cursor_row(rig.sim()), rig.app().lcd.missing_characters()), ("Name ???".into(), 2));
    assert_eq!(rig.app().menu.settings().name, "~\\?");
}

#[test]
fn a_text_that_is_wider_than_its_row_scrolls_under_the_cursor() {
    lcd_ui::ui! {
        display 20x4;
        menu Net { text name "Name" = "abcdefghijklmnopqrstuvwxyz012345", length: 32; }
    }
    let mut rig = Sim::new(Net::MODULE).run_menu(Net);
    let mut turns = Vec::new();
    for _ in 0..3 {
        turns.push(cursor_row(rig.sim()));
        rig.wait(Duration::from_millis(1500));
    }
    assert_eq!(turns, ["Name", "abcdefghijklmnopq", "rstuvwxyz012345"]);
    for character in NetSettings::default().name.chars() {
        rig.press([Select]);
        let glass = rig.sim().glass();
        let column = usize::from(glass.cursors()[0].column);
        assert_eq!(glass.rows()[0].chars().nth(column), Some(character));
    }
    rig.press([Increase]);
    assert_eq!(rig.sim().glass().rows()[0], ">[pqrstuvwxyz012346]");
    let name = "abcdefghijklmnopqrstuvwxyz012346".try_into().unwrap();
    assert_eq!(rig.press([Select]), [NetEvent::Name(name)]);
}

#[test]
fn settings_work_with_serde_and_missing_ones_take_their_defaults() {
    let settings = AllSettings { mode: Mode::Comfort, ..AllSettings::default() };
    assert_eq!(
        serde_json::from_str::<AllSettings>(&serde_json::to_string(&settings).unwrap()).unwrap(),
        settings
    );
    assert_eq!(
        serde_json::from_str::<AllSettings>(r#"{"mode": "Comfort", "gone": 1}"#).unwrap(),
        settings
    );
}
