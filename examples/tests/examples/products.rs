//! The printer, the charger, the thermostat and the bench supply, as their owners use them.

use std::time::Duration;

use lcd_ui::Key::{Back, Decrease, Increase, Next, Select};
use lcd_ui::{Date, Fixed, Key, Menu, Time};
use lcd_ui_examples::{Product, Running, charger, printer, supply, thermostat};
use lcd_ui_sim::{Rig, Sim};

fn seconds(count: u64) -> Duration {
    Duration::from_secs(count)
}

fn turn(clicks: i8) -> Key {
    Key::Turn { rows: clicks, steps: clicks }
}

fn change<P: Product>(rig: &mut Rig<Running<P>>, change: impl FnOnce(&mut P)) {
    change(&mut rig.app_mut().machine);
    rig.wait(Duration::ZERO);
}

/// Switches it off and on again.
fn restart<P: Product>(rig: Rig<Running<P>>) -> Rig<Running<P>> {
    let (_, _, store) = rig.into_app().ui.release();
    P::default().start_with(store.release())
}

fn row<A: lcd_ui_sim::App>(rig: &Rig<A>, index: usize) -> String {
    rig.sim().glass().rows()[index].trim().into()
}

#[test]
fn each_product_has_its_menu() {
    insta::assert_snapshot!(
        "printer-tour",
        Sim::new(printer::Controls::MODULE).tour(&Menu::new(printer::Controls))
    );
    insta::assert_snapshot!(
        "charger-tour",
        Sim::new(charger::Controls::MODULE).tour(&Menu::new(charger::Controls))
    );
    insta::assert_snapshot!(
        "supply-tour",
        Sim::new(supply::Controls::MODULE).tour(&Menu::new(supply::Controls))
    );
    let week = Sim::new(thermostat::Controls::MODULE).tour(&Menu::new(thermostat::Controls));
    assert_eq!(week.stops().iter().filter(|(name, _)| name.starts_with("Warmth(")).count(), 28);
}

#[test]
fn the_printer_owns_its_targets_and_forgets_them_in_a_reset() {
    let mut rig = printer::Printer::default().start();
    rig.press([Select, turn(3), Select, Select, turn(43), Select]);
    rig.wait(seconds(6));
    rig.sim().assert_shows(
        "|    Temperature     |
         |>Nozzle (215)  215  |
         | Bed ( 23)     off  |
         | Fan           off  |",
    );
    change(&mut rig, |printer| printer.nozzle[1] = 170);
    assert_eq!(row(&rig, 1), ">Nozzle (215)  170");
    assert_eq!(restart(rig).app().machine.nozzle[1], 0);
}

#[test]
fn an_axis_moves_coarsely_and_then_finely_within_its_own_travel() {
    let mut rig = printer::Printer::default().start();
    rig.press([Select, Next, Select, Next, Select, turn(100)]);
    assert_eq!(rig.app().machine.position.map(|place| place.0), [0, 2100, 0]);
    rig.press([Select, turn(-3), Select, turn(4)]);
    rig.wait(seconds(31));
    assert_eq!(rig.app().machine.position.map(|place| place.0), [0, 2074, 0]);
}

#[test]
fn the_card_has_folders_and_comes_back_to_each_place() {
    let mut rig = printer::Printer::default().start();
    rig.press([Select, Select, Next, Select]);
    rig.press([turn(100); 13]);
    assert_eq!(row(&rig, 3), ">pokrętło_1199.gco");
    rig.press([Back]);
    assert_eq!((row(&rig, 2), rig.app().machine.path.len()), (">Zubehör/".into(), 0));
    rig.press([Back, Select, Next, Select]);
    assert_eq!(rig.app().machine.file, "pokrętło_2.gcode");
    rig.press([Select]);
    rig.sim().assert_shows(
        "|        Main        |
         |>Pause              |
         | Tune            →  |
         | Stop              v|",
    );
}

#[test]
fn the_live_offset_opens_from_home_and_is_kept_when_it_is_left_alone() {
    let mut rig = printer::Printer::default().start();
    rig.press([Back, turn(-12)]);
    assert_eq!((row(&rig, 0), rig.app().machine.offset), ("Z offset in mm".into(), Fixed(-12)));
    rig.wait(seconds(31));
    assert_eq!((row(&rig, 3), rig.app().machine.offset), ("Ready".into(), Fixed(-12)));
    rig.press([Next, Back, turn(5), Back]);
    assert_eq!((row(&rig, 3), rig.app().machine.offset), ("Ready".into(), Fixed(-12)));
    assert_eq!(restart(rig).app().ui.menu().settings().offset, Fixed(-12));
}

#[test]
fn the_wizard_waits_for_the_heat_outlasts_the_idle_time_and_ends_in_a_question() {
    let mut rig = printer::Printer::default().start();
    change(&mut rig, |printer| printer.no_filament = true);
    rig.press([Select, Select, turn(2), Select, Next, Select, Select]);
    assert_eq!((row(&rig, 0), row(&rig, 1)), ("Heating the nozzle".into(), "0/240°C".into()));
    rig.wait(seconds(60));
    assert_eq!(row(&rig, 0), "Push the filament in");
    rig.press([Select, Next]);
    rig.sim().assert_shows(
        "|Does the new colour |
         |  come out clean?   |
         |                    |
         |      No [Yes]      |",
    );
    rig.press([Select]);
    let machine = &rig.app().machine;
    assert_eq!(
        (machine.no_filament, machine.nozzle[1], row(&rig, 3)),
        (false, 0, ">Load filament   → v".into())
    );
}

#[test]
fn a_print_pauses_when_the_nozzle_is_switched_off_and_heats_it_again_to_resume() {
    let mut rig = printer::Printer::default().start();
    rig.press([Select, Select, turn(3), Select]);
    change(&mut rig, |printer| printer.nozzle[1] = 0);
    assert_eq!(rig.app().machine.job, printer::Job::Paused);
    let now_ms = rig.now_ms();
    rig.app_mut().ui.menu_mut().jump(printer::ControlsItem::Resume, now_ms);
    rig.wait(Duration::ZERO);
    rig.press([Select]);
    assert_eq!((rig.app().machine.job, rig.app().machine.nozzle[1]), (printer::Job::Printing, 215));
}

#[test]
fn two_alarms_at_once_are_both_seen_with_the_graver_first() {
    let mut rig = printer::Printer::default().start();
    change(&mut rig, |printer| printer.no_filament = true);
    change(&mut rig, |printer| printer.runaway = true);
    assert_eq!(row(&rig, 2), "Heaters are off");
    rig.press([Select]);
    assert_eq!(row(&rig, 2), "The job is paused");
    change(&mut rig, |printer| printer.no_filament = false);
    assert_eq!(row(&rig, 3), "Ready");
}

#[test]
fn the_chargers_current_keeps_within_its_supply() {
    let mut rig = charger::Charger::default().start();
    change(&mut rig, |charger| charger.supply = 20);
    rig.press([Select, Next, Select, Next, Next, Next, Next]);
    assert_eq!(row(&rig, 1), ">Current  [20 A]");
    change(&mut rig, |charger| charger.supply = 13);
    assert_eq!(row(&rig, 1), ">Current  [13 A]");
    rig.press([Next, Select]);
    assert_eq!(rig.app().ui.menu().settings().amps, 6);
    rig.press([Select]);
    change(&mut rig, |charger| charger.supply = 5);
    rig.press([Select]);
    assert_eq!(row(&rig, 1), "xCurrent    6 Av");
}

#[test]
fn a_safety_check_asks_before_it_goes_off_and_not_before_it_comes_on() {
    let mut rig = charger::Charger::default().start();
    rig.press([Select, Next, Next, Next, Next, Select, Select]);
    assert_eq!((row(&rig, 0), row(&rig, 1)), ("Switch it off?".into(), "[No] Yes".into()));
    rig.press([Select]);
    assert_eq!(row(&rig, 0), ">Earth       On");
    rig.press([Select, Next, Select]);
    assert_eq!(row(&rig, 0), ">Earth      Off");
    rig.press([Select]);
    assert_eq!(row(&rig, 0), ">Earth       On");
}

#[test]
fn a_limit_of_time_is_saved_and_ends_the_charge() {
    let mut rig = charger::Charger::default().start();
    rig.press([Select, Next, Next, Select, Next, Select, Next, Select]);
    assert_eq!(row(&rig, 1), ">Time     00:30v");
    let mut rig = restart(rig);
    rig.press([Select, Select]);
    rig.sim().advance(seconds(29 * 60));
    rig.wait(Duration::ZERO);
    assert_eq!(
        (row(&rig, 0), row(&rig, 1)),
        ("Charging 11:10PM".into(), "16 A    1,778 Wh".into())
    );
    rig.sim().advance(seconds(61));
    rig.wait(Duration::ZERO);
    assert_eq!(row(&rig, 0), "Ready    11:11PM");
}

#[test]
fn a_day_of_the_week_is_edited_in_its_rows_copied_and_saved() {
    let mut rig = thermostat::Thermostat::default().start();
    rig.press([Select, Next, Select, Select, Select, Decrease, Select, Increase, Select, Increase]);
    assert_eq!(row(&rig, 0), ">1 05:31 20.5°");
    rig.press([Select, turn(4), Select, Next, Select]);
    assert_eq!(row(&rig, 0), "Copied");
    let mut rig = restart(rig);
    let settings = rig.app().ui.menu().settings();
    let firsts = [0, 1, 2].map(|day| (settings.start[day][0], settings.warmth[day][0].0));
    assert_eq!(
        firsts,
        [(Time::new(5, 31, 0), 205), (Time::new(5, 31, 0), 205), (Time::new(6, 30, 0), 200)]
    );
    change(&mut rig, |thermostat| thermostat.today = Date::new(2028, 2, 29));
    assert_eq!(
        (row(&rig, 0), row(&rig, 1).ends_with("Set 20.5")),
        ("Tue 29 Feb 07:15".into(), true)
    );
}

#[test]
fn the_supply_is_set_digit_by_digit_beside_readings_that_may_be_absent() {
    let mut rig = supply::Supply::default().start();
    rig.sim().assert_shows(
        "|05.00V       --V|
         |1.000A       --A|",
    );
    rig.press([Increase, Select, Increase, Select, Increase, Increase]);
    rig.sim().assert_shows(
        "|17.00V    16.00V|
         |1.000A CC 1.000A|
         cursor: row 0, column 1",
    );
    rig.press([Select; 3]);
    rig.press([Increase]);
    rig.wait(seconds(21));
    rig.press([Next]);
    rig.sim().assert_shows(
        "|17.00V CV 17.00V|
         |2.000A    1.062A|",
    );
    assert_eq!(row(&restart(rig), 0), "17.00V       --V");
}
