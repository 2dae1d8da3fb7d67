//! What the four products must never do, whatever keys are pressed and whatever their sensors read.

use std::cell::Cell;
use std::time::Duration;

use lcd_ui::Key::{self, Back, Decrease, Increase, Next, Select};
use lcd_ui::{Date, Fixed, Time, Tree};
use lcd_ui_examples::charger::Charger;
use lcd_ui_examples::printer::{Job, Printer};
use lcd_ui_examples::supply::Supply;
use lcd_ui_examples::thermostat::{Mode, Thermostat};
use lcd_ui_examples::{Product, Running};
use lcd_ui_sim::Rig;
use lcd_ui_sim::walk::Walks;

const WALKS: u32 = 1000;

type SettingsOf<P> = <<P as Product>::Menu as Tree>::Settings;

/// A rule about the machine and its settings.
fn of<P: Product>(holds: fn(&P, &SettingsOf<P>) -> bool) -> impl Fn(&Rig<Running<P>>) -> bool {
    move |rig| holds(&rig.app().machine, &rig.app().ui.menu().settings())
}

fn turn(clicks: i8) -> Key {
    Key::Turn { rows: clicks, steps: clicks }
}

#[test]
fn the_printer_is_safe() {
    Walks::new(|| Printer::default().start())
        .with_keys([
            Select,
            Select,
            Select,
            Back,
            turn(1),
            turn(1),
            turn(-1),
            turn(3),
            turn(-50),
            turn(50),
        ])
        .with_sensor("runaway", [false, true], |app, is| app.machine.runaway = is)
        .with_sensor("no filament", [false, true], |app, is| app.machine.no_filament = is)
        .with_rule(
            "the heaters are off in a runaway",
            of::<Printer>(|printer, _| {
                !printer.runaway || (printer.nozzle[1], printer.bed[1]) == (0, 0)
            }),
        )
        .with_rule(
            "no target is above its heater's rating",
            of::<Printer>(|printer, _| printer.nozzle[1] <= 275 && printer.bed[1] <= 110),
        )
        .with_rule(
            "no axis goes past its ends",
            of::<Printer>(|printer, _| {
                printer
                    .position
                    .iter()
                    .zip([2500, 2100, 2000])
                    .all(|(at, end)| (0..=end).contains(&at.0))
            }),
        )
        .with_rule(
            "it never prints without filament",
            of::<Printer>(|printer, _| printer.job != Job::Printing || !printer.no_filament),
        )
        .with_rule(
            "it never prints with the nozzle set too cold to melt",
            of::<Printer>(|printer, _| printer.job != Job::Printing || printer.nozzle[1] >= 170),
        )
        .run(WALKS);
}

#[test]
fn the_charger_is_safe() {
    Walks::new(|| Charger::default().start())
        .with_keys([Select, Next, Next])
        .with_longest_wait(Duration::from_secs(20 * 24 * 3600))
        .with_sensor("supply", [0, 5, 6, 13, 32, 80, 255], |app, amps| app.machine.supply = amps)
        .with_rule(
            "it never draws more than the supply or the user allows",
            of::<Charger>(|charger, settings| {
                charger.amps(settings) <= charger.supply.min(settings.amps)
            }),
        )
        .with_rule(
            "a car is offered 6 to 80 A, or nothing",
            of::<Charger>(|charger, settings| matches!(charger.amps(settings), 0 | 6..=80)),
        )
        .with_rule("no current flows while the display says Ready or Waiting", |rig| {
            let Running { machine, ui } = rig.app();
            machine.amps(&ui.menu().settings()) == 0
                || ui.menu().screen().is_none()
                || rig.sim().glass().rows()[0].starts_with("Charging")
        })
        .run(WALKS);
}

#[test]
fn the_thermostat_is_safe() {
    let days = [Date::new(2000, 1, 1), Date::new(2028, 2, 29), Date::new(2099, 12, 31)];
    let times = [(0, 0), (6, 30), (8, 30), (17, 0), (22, 30), (23, 59)];
    Walks::new(|| Thermostat::default().start())
        .with_keys([Select, Select, Select, Next, Next, Increase, Increase, Back])
        .with_sensor("room", [-400, 49, 194, 300, 850], |app, tenths| {
            app.machine.room = Fixed(tenths)
        })
        .with_sensor("time", times, |app, (hour, minute)| {
            app.machine.now = Time::new(hour, minute, 0)
        })
        .with_sensor("date", days, |app, today| app.machine.today = today)
        .with_rule(
            "it never heats when it is off, or a room of 30°C",
            of::<Thermostat>(|thermostat, settings| {
                !thermostat.is_heating(settings)
                    || settings.mode != Mode::Off && thermostat.room < Fixed(300)
            }),
        )
        .with_rule(
            "it heats a room below 5°C unless it is off",
            of::<Thermostat>(|thermostat, settings| {
                thermostat.is_heating(settings)
                    || settings.mode == Mode::Off
                    || thermostat.room >= Fixed(50)
            }),
        )
        .with_rule(
            "each of Monday's periods begins at its time",
            of::<Thermostat>(|_, settings| {
                let (starts, warmths) = (settings.start[0], settings.warmth[0]);
                let begins = |now| Thermostat { now, ..Thermostat::default() }.target(settings);
                // Of two periods with one time, either may win.
                let is_met =
                    |now| (0..4).any(|n| starts[n] == now && begins(now) == Some(warmths[n]));
                settings.mode != Mode::Timed || starts.into_iter().all(is_met)
            }),
        )
        .run(WALKS);
}

#[test]
fn the_bench_supply_is_safe() {
    Walks::new(|| Supply::default().start())
        .with_keys([Select, Select, Increase, Decrease, Decrease, Back])
        .with_sensor("ohms", [0, 1, 16, 1_000_000], |app, ohms| app.machine.ohms = ohms)
        .with_sensor("tripped", [true], |app, is| app.machine.is_tripped = is)
        .with_rule(
            "the output is off after a trip",
            of::<Supply>(|supply, _| !(supply.is_tripped && supply.is_on)),
        )
        .with_rule(
            "the output never passes its ceiling, or 5 A",
            of::<Supply>(|supply, settings| {
                let (volts, amps, _) = supply.output(settings);
                volts <= settings.ceiling && amps <= Fixed(5000)
            }),
        )
        .with_rule("with no edit open, the load gets no more than is set", |rig| {
            let (supply, settings) = (&rig.app().machine, rig.app().ui.menu().settings());
            let (volts, amps, _) = supply.output(&settings);
            volts <= settings.volts && amps <= settings.amps
                || supply.is_tripped
                || rig.sim().glass().to_string().contains("cursor:")
        })
        .run(WALKS);
}

#[test]
fn each_trip_of_the_supply_is_shown() {
    let has_just_tripped = Cell::new(false);
    let start = || {
        has_just_tripped.set(false);
        Supply::default().start()
    };
    Walks::new(start)
        .with_sensor("tripped", [true], |app, is_tripped| {
            let was_tripped = std::mem::replace(&mut app.machine.is_tripped, is_tripped);
            has_just_tripped.set(has_just_tripped.get() || !was_tripped);
        })
        .with_rule("a trip is shown before a key can dismiss it", |rig| {
            !has_just_tripped.take() || rig.sim().glass().rows()[0].contains("Over voltage")
        })
        .run(WALKS);
}

#[test]
fn a_warm_printer_heats_further_for_another_filament() {
    let start = || {
        let mut printer = Printer::default();
        printer.nozzle = [215, 215];
        printer.start()
    };
    Walks::new(start)
        .with_rule("filament is pushed only into a nozzle that is hot enough for it", |rig| {
            let Running { machine, ui } = rig.app();
            machine.nozzle[0] + 3 >= [215, 240, 255][ui.menu().settings().material as usize]
                || !rig.sim().glass().rows()[0].contains("Push the filament")
        })
        .run(WALKS);
}
