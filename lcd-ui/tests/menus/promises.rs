//! An example of each way in which a promise of docs/menus.md could be broken.

use lcd_ui::Key::{Back, Decrease, Digit, Increase, Next, Previous, Select};
use lcd_ui::store::EepromStore;
use lcd_ui::{Key, Menu, Ui};
use lcd_ui_sim::{Board, Fault, PinMap, Sim};

use crate::bench::{Bench, bench};
use OvenEvent as Event;
use OvenItem as Item;

const HOTTEST: u16 = 260;

lcd_ui::ui! {
    display 20x4;

    const MOST: u16 = self::HOTTEST, within: 200..=300;
    enum Filament { Pla, Abs }
    screen Rest { row "Rest"; }
    screen Hot { row "Hot"; }
    screen Saved { row "Saved"; }

    #[inputs(derive(Default))]
    menu Oven(
        hot: bool, lamp: bool, busy: bool, dosed: bool, now: u16 = 215, target: u16 = 215, warm: u16,
        supply: u8 = 32, files: u8 = 5,
    ) {
        home Rest;
        idle 30 s;
        alarm Hot, when: hot;
        message Saved, for: 2 s;
        shortcut wipe, key: back;
        shortcut filament, key: up;
        shortcut log, key: down;

        action stop "Stop", hidden: !busy;
        action start "Start", disabled: busy;
        number size "Size": u8 = 10, range: 5..=20;
        toggle lamp "Lamp";
        number target "Target", range: 0..=300, step: 5, live;
        number warm "Warm", range: 170..=MOST, live, keep;
        number amps "Amps": u8 = 10, range: 6..=supply, live;
        list log "Log", count: files;
        wizard load "Load" {
            choice filament "Type": Filament;
            page heating "Heat", until: now >= target - 3, stay { row "Heating"; }
            action dose "Dose", confirm: "Add a dose?";
            page "Last", hidden: dosed { row "Last"; }
        }
        submenu service "Service", pin: "12", disabled: busy, events {
            action wipe, confirm: "Wipe all?";
            back "Back";
        }
        page notice { row "Notice"; }
    }
}

fn obey(event: &Event, inputs: &mut OvenInputs, _: &mut Menu<Oven>, _: u32) {
    match *event {
        Event::Target(target) => inputs.target = target,
        Event::Warm(warm) => inputs.warm = warm,
        Event::Lamp(lamp) => inputs.lamp = lamp,
        Event::Filament(Filament::Abs) => inputs.target = 255,
        _ => {}
    }
}

fn at(item: Item) -> Bench<Oven> {
    let mut bench = bench!(Oven, obey);
    bench.ui.menu_mut().jump(item, 0);
    bench.press([None]);
    bench
}

fn editing(item: Item) -> Bench<Oven> {
    let mut bench = bench!(Oven, obey);
    bench.open(item);
    bench
}

#[test]
fn a_key_does_not_dismiss_an_alarm_that_was_never_drawn() {
    let mut bench = at(Item::Start);
    assert_eq!(bench.feed(|inputs| inputs.hot = true, Select), []);
    assert_eq!(bench.ui.menu().screen(), Some(OvenScreen::Hot));
    assert_eq!(bench.press([Select]), [Event::HotDismissed]);
    bench.ui.menu_mut().cover(OvenScreen::Hot, 0);
    assert_eq!((bench.press([Select]), bench.press([Select])), (vec![], vec![Event::HotDismissed]));

    let mut first = Bench::unstarted(Oven, Oven::MODULE, (), obey);
    assert_eq!(first.feed(|inputs| inputs.hot = true, Select), []);
}

#[test]
fn a_key_does_not_reach_what_an_alarm_or_a_message_has_just_uncovered() {
    let mut bench = at(Item::Start);
    bench.feed(|inputs| inputs.hot = true, None);
    assert_eq!(bench.feed(|inputs| inputs.hot = false, Select), []);
    bench.ui.menu_mut().cover(OvenScreen::Saved, 0);
    bench.press([None]);
    bench.now_ms = 2000;
    assert_eq!((bench.press([Select]), bench.press([Select])), (vec![], vec![Event::Start]));
}

#[test]
fn a_key_only_wakes_the_display_if_its_item_has_changed_and_not_if_another_has() {
    let mut bench = at(Item::Lamp);
    assert_eq!(bench.feed(|inputs| inputs.lamp = true, Select), []);
    assert_eq!(bench.feed(|inputs| inputs.now = 3, Select), [Event::Lamp(false)]);

    bench.feed(|inputs| inputs.busy = true, None);
    bench.press([Key::Turn { rows: -3, steps: 0 }]);
    assert_eq!(bench.row(), "Stop");
    assert_eq!(bench.feed(|inputs| inputs.busy = false, Select), []);
    assert_eq!(bench.row(), "Start");

    let mut bench = editing(Item::Amps);
    assert_eq!(bench.feed(|inputs| inputs.supply = 8, Select), []);
    assert_eq!(bench.press([Select]), [Event::Amps(8)]);
}

#[test]
fn a_key_follows_a_jump_between_two_turns() {
    let mut bench = bench!(Oven);
    bench.ui.menu_mut().jump(Item::Start, 0);
    assert_eq!(bench.press([Select]), [Event::Start]);
}

#[test]
fn an_editor_that_nobody_has_touched_reports_nothing() {
    let mut bench = editing(Item::Target);
    bench.feed(|inputs| inputs.target = 0, None);
    assert_eq!((bench.sleep(31_000), bench.edited()), (vec![], None));

    let mut bench = editing(Item::Warm);
    assert_eq!((bench.row(), bench.press([Back])), ("Warm [170]".into(), vec![]));
    assert_eq!((bench.open(Item::Warm), bench.sleep(31_000)), (vec![], vec![]));

    let mut bench = editing(Item::Amps);
    assert_eq!(
        (bench.feed(|inputs| inputs.supply = 7, None), bench.press([Back])),
        (vec![], vec![])
    );
}

#[test]
fn a_cancel_gives_the_machine_back_what_it_had_though_no_editor_offers_that() {
    let mut bench = editing(Item::Warm);
    assert_eq!(bench.press([Increase, Back]), [Event::Warm(171), Event::Warm(0)]);
}

#[test]
fn no_ending_overrides_a_newer_value_from_the_machine() {
    for item in [Item::Target, Item::Warm] {
        let mut bench = editing(item);
        bench.press([Increase]);
        (bench.machine.inputs.target, bench.machine.inputs.warm) = (0, 100);
        bench.ui.menu_mut().go_home(0);
        assert_eq!(bench.press([None]), [], "{item:?}");
    }
    let mut bench = editing(Item::Target);
    bench.press([Increase]);
    bench.feed(|inputs| inputs.target = 0, None);
    assert_eq!(bench.press([Increase, Back]), [Event::Target(225), Event::Target(0)]);

    let mut bench = editing(Item::Amps);
    bench.press([Increase]);
    bench.ui.menu_mut().set_settings(&OvenSettings { amps: 20, ..Default::default() });
    assert_eq!((bench.press([Back]), bench.ui.menu().settings().amps), (vec![], 20));
}

#[test]
fn a_cancel_is_told_to_a_machine_that_is_still_on_its_way() {
    let mut bench = bench!(Oven);
    bench.open(Item::Target);
    bench.press([Increase, Increase]);
    bench.feed(|inputs| inputs.target = 218, None);
    assert_eq!(bench.press([Back]), [Event::Target(215)]);
}

#[test]
fn the_machine_and_a_setting_agree_once_its_limits_allow() {
    let mut bench = editing(Item::Amps);
    assert_eq!(bench.press([Key::Turn { rows: 1, steps: 20 }]), [Event::Amps(30)]);
    let told = [0, 8, 9, 32, 7, 32].map(|supply| bench.feed(|inputs| inputs.supply = supply, None));
    assert_eq!(told, [&[][..], &[Event::Amps(8)], &[], &[Event::Amps(10)], &[], &[]]);
    assert_eq!(bench.ui.menu().settings().amps, 10);
}

#[test]
fn an_editor_that_is_opened_again_starts_from_the_undone_value() {
    let mut bench = editing(Item::Target);
    bench.press([Increase]);
    assert_eq!(
        (bench.open(Item::Target), bench.row()),
        (vec![Event::Target(215)], "Target [215]".into())
    );
}

#[test]
fn a_page_waits_for_what_the_step_before_it_has_asked_for() {
    let mut bench = editing(Item::Load);
    assert_eq!(bench.press([Next, Select]), [Event::Filament(Filament::Abs)]);
    assert_eq!(bench.edited(), Some(Item::Heating));

    let (mut menu, mut inputs) = (Menu::new(Oven), OvenInputs::default());
    menu.open(Item::Load, 0);
    for key in [Some(Next), Some(Select), None] {
        menu.set_inputs(&inputs);
        menu.update(key, 0).iter().for_each(|event| obey(event, &mut inputs, &mut menu, 0));
    }
    assert_eq!(menu.selected(), Some(Item::Heating));
}

#[test]
fn a_call_is_judged_by_the_inputs_that_follow_it() {
    let mut bench = bench!(Oven);
    bench.machine.inputs.target = 255;
    bench.open(Item::Heating);
    assert_eq!(bench.edited(), Some(Item::Heating));
}

#[test]
fn a_shortcut_to_a_step_or_a_list_edits_only_that() {
    let mut bench = bench!(Oven, obey);
    assert_eq!(bench.press([Previous, Select]), [Event::Filament(Filament::Pla)]);
    assert_eq!((bench.ui.menu().screen(), bench.edited()), (Some(OvenScreen::Rest), None));
    assert_eq!(bench.press([Next, Next, Next, Select]), [Event::Log(2)]);
    assert_eq!(bench.ui.menu().settings(), OvenSettings::default());
}

#[test]
fn a_wizard_ends_when_its_last_page_is_hidden() {
    let mut bench = editing(Item::Load);
    bench.press([Select, Next, Select]);
    bench.sim.assert_shows("|Last|");
    bench.feed(|inputs| inputs.dosed = true, None);
    assert_eq!(bench.ui.menu().screen(), Some(OvenScreen::Rest));
}

#[test]
fn a_page_comes_back_after_one_that_was_opened_over_it() {
    let mut bench = editing(Item::Load);
    bench.press([Next, Select]);
    bench.open(Item::Notice);
    bench.sim.assert_shows("|Notice|");
    bench.press([Select]);
    bench.sim.assert_shows("|Heating|");
}

#[test]
fn an_editor_that_is_opened_before_the_first_turn_has_the_saved_value() {
    let mut store = EepromStore::new([0xFF; 256]);
    store.save(&OvenSettings { amps: 20, ..Default::default() }).unwrap();
    let mut bench = Bench::unstarted(Oven, Oven::MODULE, store, obey);
    bench.open(Item::Amps);
    assert_eq!((bench.row(), bench.press([Back])), ("Amps [ 20]".into(), vec![]));
    assert_eq!(bench.ui.menu().settings().amps, 20);

    lcd_ui::ui! {
        display 16x2;
        #[inputs(derive(Default))]
        menu Plain { number level "Level": u8 = 1, range: 0..=9, live; }
    }
    let mut store = EepromStore::new([0xFF; 64]);
    store.save(&PlainSettings { level: 7 }).unwrap();
    let mut bench = Bench::unstarted(Plain, Plain::MODULE, store, |_, _, _, _| {});
    bench.open(PlainItem::Level);
    assert_eq!(bench.press([Decrease, Back]), [PlainEvent::Level(6), PlainEvent::Level(7)]);
}

#[test]
fn an_item_with_no_row_has_the_pin_and_the_conditions_of_its_submenu() {
    let mut bench = bench!(Oven);
    bench.press([Back]);
    assert_eq!(bench.row(), "PIN [0 ]");
    assert_eq!(bench.press([Digit(1), Digit(2), Next, Select]), [Event::Wipe]);
    assert_eq!(bench.ui.menu().screen(), Some(OvenScreen::Rest));

    bench.open(Item::Wipe);
    assert_eq!(bench.edited(), Some(Item::Wipe));
    bench.feed(|inputs| inputs.busy = true, None);
    assert_eq!((bench.edited(), bench.press([Back]), bench.edited()), (None, vec![], None));
    assert_eq!((bench.open(Item::Wipe), bench.edited()), (vec![], None));
}

#[test]
fn an_edit_outlasts_an_alarm_in_firmware_that_sleeps() {
    let mut bench = editing(Item::Size);
    bench.press([Increase]);
    bench.feed(|inputs| inputs.hot = true, None);
    bench.sleep(60_000);
    bench.feed(|inputs| inputs.hot = false, None);
    assert_eq!((bench.sleep(29_999), bench.row()), (vec![], "Size [11]".into()));
}

#[test]
fn a_step_has_the_whole_idle_time_after_a_page_that_stays() {
    let mut bench = editing(Item::Load);
    bench.press([Next, Select]);
    bench.sleep(60_000);
    bench.feed(|inputs| inputs.now = 255, None);
    assert_eq!((bench.edited(), bench.ui.next_tick()), (Some(Item::Dose), Some(30_000)));
}

#[test]
fn another_turn_is_asked_for_until_all_is_drawn() {
    let (sim, mut machine) = (Sim::new(Oven::MODULE), bench!(Oven).machine);
    let mut ui = Ui::new(
        Oven,
        lcd_ui::Lcd::new(
            lcd_ui::bus::Pcf8574::new(sim.i2c(Board::Pcf8574(PinMap::COMMON), 0x27), 0x27),
            sim.delay(),
        ),
        (),
    );
    ui.turn(&mut machine, Select, 0).unwrap();
    ui.menu_mut().wake(0);
    assert_eq!(ui.next_tick(), Some(30_000));
    ui.menu_mut().jump(Item::Log, 0);
    assert_eq!(ui.next_tick(), Some(0));

    sim.inject(Fault::Nack);
    assert!(ui.turn(&mut machine, None, 0).is_err());
    assert_eq!(ui.next_tick(), Some(1));
    ui.turn(&mut machine, None, 1).unwrap();
    assert_eq!(ui.next_tick(), Some(29_999));
}

#[test]
fn a_key_does_nothing_after_the_time_or_new_settings_have_moved_its_aim_between_turns() {
    let mut bench = at(Item::Start);
    bench.ui.menu_mut().cover(OvenScreen::Saved, 0);
    bench.press([None]);
    bench.now_ms = 2000;
    bench.ui.menu_mut().wake(2000);
    assert_eq!(bench.press([Select]), []);
    assert_eq!(bench.press([Select]), [Event::Start]);

    lcd_ui::ui! {
        display 16x2;
        #[inputs(derive(Default))]
        menu Safe { action start "Start", hidden: lock; action wipe "Wipe"; toggle lock "Lock"; }
    }
    let mut bench = bench!(Safe);
    bench.ui.menu_mut().set_settings(&SafeSettings { lock: true });
    assert_eq!(bench.press([Select]), []);
    assert_eq!(bench.press([Select]), [SafeEvent::Wipe]);
}

#[test]
fn keys_do_not_act_on_what_a_failed_display_has_never_shown() {
    let sim = Sim::new(Oven::MODULE);
    let bus = lcd_ui::bus::Pcf8574::new(sim.i2c(Board::Pcf8574(PinMap::COMMON), 0x27), 0x27);
    let lcd = lcd_ui::Lcd::new(bus, sim.delay());
    let (mut ui, mut machine) = (Ui::new(Oven, lcd, ()), bench!(Oven, obey).machine);
    ui.menu_mut().jump(Item::Lamp, 0);
    ui.turn(&mut machine, None, 0).unwrap();
    machine.inputs.lamp = true;
    sim.inject(Fault::Nack);
    assert!(ui.turn(&mut machine, None, 0).is_err());
    ui.turn(&mut machine, Select, 1).unwrap();

    sim.inject(Fault::Unplugged);
    for key in [Previous, Previous, Select] {
        assert!(ui.turn(&mut machine, key, 2).is_err());
    }
    assert_eq!((machine.heard, ui.menu().is_editing()), (vec![], false));
}

#[test]
fn a_refused_open_does_not_hold_a_pins_page_open() {
    let mut bench = at(Item::Start);
    bench.ui.menu_mut().jump(Item::Service, 0);
    bench.press([Select, Digit(1), Digit(2)]);
    bench.feed(|inputs| inputs.supply = 0, None);
    bench.sleep(20_000);
    bench.open(Item::Amps);
    assert_eq!(bench.sleep(10_000), [Event::ServiceLeft]);
}

lcd_ui::ui! {
    display 20x4;
    enum Gear { A, B, C }
    #[inputs(derive(Default))]
    menu Rig(job: bool, amps: u8 = 10, supply: u8 = 32, gear: Gear) {
        action start "Start";
        number amps "Amps", range: 6..=supply, live;
        choice gear "Gear", live;
        page run, hidden: !job { row "Run"; }
        page note { row "Note"; }
        wizard setup "Setup" {
            number a: u8 = 1, range: 0..=9;
            row "A " edit(a);
            number b "B": u8 = 1, range: 0..=9;
        }
    }
}

fn rig(item: RigItem) -> Bench<Rig> {
    let mut bench = bench!(Rig, |event, inputs, menu, now_ms| match *event {
        RigEvent::Amps(amps) => inputs.amps = amps,
        RigEvent::A(_) => menu.open(RigItem::Note, now_ms),
        RigEvent::Start => {
            inputs.job = true;
            menu.open(RigItem::Run, now_ms);
            menu.open(RigItem::Note, now_ms);
        }
        _ => {}
    });
    bench.feed(|inputs| (inputs.amps, inputs.supply) = (10, 32), None);
    bench.ui.menu_mut().jump(item, 0);
    bench
}

#[test]
fn a_wizard_goes_on_after_a_row_whose_event_opens_a_page() {
    let mut bench = rig(RigItem::Setup);
    assert_eq!(bench.press([Select, Select, Select]), [RigEvent::A(1)]);
    assert_eq!(bench.edited(), Some(RigItem::B));
}

#[test]
fn the_first_of_two_opens_is_judged_by_the_new_inputs_too() {
    let mut bench = rig(RigItem::Start);
    bench.press([Select, Select]);
    assert_eq!(bench.edited(), Some(RigItem::Run));
}

#[test]
fn a_live_input_is_undone_when_its_limits_allow_a_value_again() {
    let mut bench = rig(RigItem::Amps);
    assert_eq!(bench.press([Select, Increase]), [RigEvent::Amps(11)]);
    assert_eq!(bench.feed(|inputs| inputs.supply = 0, None), []);
    assert_eq!(bench.feed(|inputs| inputs.supply = 32, None), [RigEvent::Amps(10)]);
}

#[test]
fn a_live_choice_that_lags_is_undone() {
    let mut bench = rig(RigItem::Gear);
    bench.press([Select, Next, Next]);
    bench.feed(|inputs| inputs.gear = Gear::B, None);
    bench.feed(|inputs| inputs.gear = Gear::C, None);
    assert_eq!(bench.press([Back]), [RigEvent::Gear(Gear::A)]);
}

#[test]
fn a_key_does_not_accept_an_edit_that_has_just_started_again() {
    lcd_ui::ui! {
        display 20x4;
        #[inputs(derive(Default))]
        menu Flicker(busy: bool) {
            wizard "Setup" {
                number a "A": u8 = 1, range: 0..=9, hidden: busy, events;
                page wait, until: !busy { row "Wait"; }
                item a "Again";
            }
        }
    }
    let mut bench = bench!(Flicker, |_, inputs, _, _| inputs.busy = false);
    bench.press([Select, Increase]);
    let events = bench.feed(|inputs| inputs.busy = true, Select);
    assert_eq!(events, [FlickerEvent::ALeft, FlickerEvent::AEntered]);
}
