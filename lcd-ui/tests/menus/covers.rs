use std::time::Duration;

use lcd_ui::Key::{Back, Digit, Increase, Next, Select};
use lcd_ui::{Fixed, Menu};

use crate::{All, AllEvent, AllItem, AllScreen, at, cursor_row, seconds};

#[test]
fn select_opens_the_menu_from_home_and_a_link_shows_its_screen() {
    let mut menu = Menu::new(All);
    let screens = [Next, Back, Select, Back].map(|key| (menu.update(key, 0), menu.screen()).1);
    assert_eq!(
        screens,
        [Some(AllScreen::Status), Some(AllScreen::Status), None, Some(AllScreen::Status)]
    );
    menu.jump(AllItem::About, 0);
    let screens = [Select, Next, Back].map(|key| (menu.update(key, 0), menu.screen()).1);
    assert_eq!(
        (screens, menu.selected()),
        ([Some(AllScreen::About), Some(AllScreen::About), None], Some(AllItem::About))
    );
}

#[test]
fn idle_time_counts_from_the_last_key_and_the_waking_key_does_nothing_else() {
    let mut rig = at(AllItem::Light);
    rig.wait(seconds(29));
    rig.press([Select, Increase]);
    assert_eq!((rig.wait(seconds(29)), rig.app().menu.is_editing()), (vec![], true));
    assert_eq!(rig.wait(seconds(2)), [AllEvent::Light(30)]);
    assert_eq!(
        (rig.app().menu.screen(), rig.sim().glass().is_backlight_on(), rig.app().menu.next_tick()),
        (Some(AllScreen::Status), false, None)
    );
    rig.press([Select]);
    assert_eq!(
        (rig.app().menu.screen(), rig.sim().glass().is_backlight_on()),
        (Some(AllScreen::Status), true)
    );
    rig.press([Select]);
    assert_eq!(cursor_row(rig.sim()), "Numbers →");
}

#[test]
fn the_clock_may_start_anywhere_and_wrap() {
    let (mut menu, start) = (Menu::new(All), u32::MAX - 1000);
    menu.update(None, start);
    menu.update(None, start.wrapping_add(29_000));
    assert_eq!((menu.is_awake(), menu.next_tick()), (true, Some(1000)));
    menu.update(None, start.wrapping_add(30_000));
    assert!(!menu.is_awake());
}

#[test]
fn an_alarm_gives_back_an_edit_in_progress_however_long_it_stays() {
    let mut rig = at(AllItem::Wake);
    rig.press([Select, Increase, Select]);
    let (before, now_ms) = (rig.sim().glass(), rig.now_ms());
    rig.app_mut().menu.cover(AllScreen::Fire, now_ms);
    rig.wait(seconds(100));
    assert_eq!(
        (rig.press([Increase]), rig.app().menu.screen(), rig.app().menu.is_awake()),
        (vec![], Some(AllScreen::Fire), true)
    );
    assert_eq!(rig.press([Select]), [AllEvent::FireDismissed]);
    rig.wait(seconds(1));
    assert_eq!(rig.sim().glass(), before);
}

#[test]
fn a_screen_in_an_editors_place_has_no_cursor() {
    let mut rig = at(AllItem::Wake);
    rig.press([Select]);
    rig.app_mut().lcd.draw(&crate::Fire).unwrap();
    assert_eq!(rig.sim().glass().cursors(), []);
}

#[test]
fn a_message_goes_by_itself_and_waits_under_an_alarm() {
    let mut menu = Menu::new(All);
    menu.jump(AllItem::Day, 0);
    menu.update(Select, 0);
    menu.cover(AllScreen::Saved, 10_000);
    menu.cover(AllScreen::Fire, 10_500);
    menu.uncover(20_000);
    assert_eq!((menu.screen(), menu.next_tick()), (Some(AllScreen::Saved), Some(1500)));
    menu.update(None, 21_500);
    menu.update(Increase, 21_600);
    assert_eq!(
        (menu.screen(), menu.update(Select, 21_700)),
        (None, Some(AllEvent::Day(Fixed(215))))
    );
}

#[test]
fn wrong_pins_wait_ever_longer_and_idle_time_locks_again() {
    let mut rig = at(AllItem::Service);
    let (wrong, right) = ([9, 2, 0, 3].map(Digit), [1, 2, 0, 3].map(Digit));
    rig.press([Select, Increase, Select]);
    assert_eq!(cursor_row(rig.sim()), "PIN [*0 ]");
    rig.press([Back, Select]);
    for wait in [1, 2, 4, 8] {
        rig.press(wrong);
        // Neither leaving nor the right PIN cuts the wait short.
        rig.press([Back, Select].into_iter().chain(right));
        assert_eq!(cursor_row(rig.sim()), format!("Wait {wait}s"));
        rig.wait(seconds(wait) + Duration::from_millis(1));
    }
    rig.press(right);
    assert_eq!(cursor_row(rig.sim()), "Code 1203");
    rig.press([Select].into_iter().chain(wrong));
    rig.wait(seconds(31));
    rig.press([Select, Select].into_iter().chain([Next; 9]).chain([Select]).chain(right));
    assert_eq!(cursor_row(rig.sim()), "Wait 1s");
    rig.wait(seconds(1));
    rig.press(wrong);
    assert_eq!(rig.app().menu.selected(), Some(AllItem::Code));
}

#[test]
fn code_can_go_home_show_a_linked_screen_and_keep_the_display_awake() {
    let mut menu = Menu::new(All);
    for go_home in
        [Menu::go_home, |menu: &mut Menu<All>, now_ms| menu.cover(AllScreen::Status, now_ms)]
    {
        menu.jump(AllItem::Day, 0);
        menu.update(Select, 0);
        go_home(&mut menu, 0);
        menu.uncover(0);
        assert_eq!(
            (menu.screen(), menu.is_editing(), menu.selected()),
            (Some(AllScreen::Status), false, Some(AllItem::Numbers))
        );
    }
    menu.cover(AllScreen::About, 0);
    menu.wake(29_000);
    menu.update(None, 58_000);
    assert_eq!((menu.screen(), menu.is_awake()), (Some(AllScreen::About), true));
}

#[test]
fn clearing_the_display_takes_an_editors_cursor_away() {
    let mut rig = at(AllItem::Wake);
    rig.press([Select]);
    rig.app_mut().lcd.clear();
    rig.app_mut().lcd.flush().unwrap();
    assert_eq!(rig.sim().glass().cursors(), []);
}

#[test]
fn labels_scroll_while_the_menu_is_woken_on_each_turn() {
    let (mut woken, mut alone) = (at(AllItem::Long), at(AllItem::Long));
    for _ in 0..20 {
        let now_ms = woken.now_ms();
        woken.app_mut().menu.wake(now_ms);
        for rig in [&mut woken, &mut alone] {
            rig.wait(Duration::from_millis(100));
        }
    }
    assert_eq!(cursor_row(woken.sim()), cursor_row(alone.sim()));
    assert_eq!(cursor_row(woken.sim()), "bel that is far to");
}

#[test]
fn a_menu_that_stays_lit_still_goes_home_and_misses_no_key() {
    let mut menu = Menu::new(All);
    menu.stay_lit(true);
    menu.jump(AllItem::Day, 0);
    menu.update(None, 30_000);
    assert_eq!((menu.screen(), menu.is_awake()), (Some(AllScreen::Status), true));
    menu.update(Select, 31_000);
    assert_eq!(menu.screen(), None);
    menu.stay_lit(false);
    menu.update(None, 61_000);
    assert!(!menu.is_awake());
}

#[test]
fn a_time_that_was_read_a_little_earlier_counts_for_nothing_and_a_long_gap_counts() {
    let mut menu = Menu::new(All);
    menu.jump(AllItem::Day, 5000);
    for now_ms in (5000..34_000).step_by(100) {
        menu.update(None, now_ms);
        menu.update(None, now_ms - 90);
    }
    assert_eq!((menu.is_awake(), menu.next_tick()), (true, Some(1100)));
    menu.update(None, 30 * 86_400_000);
    assert!(!menu.is_awake());
}
