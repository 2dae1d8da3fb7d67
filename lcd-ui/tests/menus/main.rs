//! Menus and their input.

mod bench;
mod counts;
mod covers;
mod editors;
mod forms;
mod input;
mod keys;
mod layouts;
mod limits;
mod looks;
mod loops;
mod main_loop;
mod marks;
mod mistakes;
mod navigation;
mod pages;
mod pins;
mod promises;
mod random;
mod reach;
mod roles;
mod shown;
mod speed;
mod walks;
mod widths;

use std::time::Duration;

use lcd_ui_sim::{MenuApp, Rig, Sim};

lcd_ui::ui! {
    display 20x4;

    enum Mode { Off, Eco, Comfort }

    screen Status { row "Status"; }
    screen About { row "About"; }
    screen Fire { row "Fire"; }
    screen Saved { row "Saved"; }

    menu All(flow: i16, faults: u16, locked: bool) {
        keypad;
        home Status;
        idle 30 s;
        alarm Fire;
        message Saved, for: 2 s;

        submenu numbers "Numbers" {
            number day "Day": Fixed<i16, 1> = 21.0, range: -5.0..=30.0, step: 0.5, unit: "°C";
            number light "Light": u8 = 30, range: 5..=240, step: 10, live, disabled: locked;
            number big "Big": u32 = 4_294_967_290, range: 0..=4_294_967_295, step: 4;
            slider volume "Volume": i8 = 0, range: -4..=4, hidden: flow > 80;
            choice mode "Mode": Mode = Eco;
            back "Back";
        }
        submenu texts "Texts", hidden: holiday {
            text name "Name" = "AB", length: 3, characters: " ABC1";
            time wake "Wake" = "23:59";
            date start "Start" = "2028-02-29";
            ip address "Address" = "192.168.1.2";
        }
        heading "Other";
        toggle holiday "Holiday";
        value "Flow" "{flow:4}°C";
        action reset "Reset", confirm: "Really?";
        action long "A label that is far too long to fit";
        list log "Log", count: faults;
        link about "About", screen: About;
        submenu service "Service", pin: code {
            text code "Code" = "1203", length: 4, characters: "0123456789";
        }
    }
}

type Bench = Rig<MenuApp<All>>;

/// The menu, open at an item.
fn at(item: AllItem) -> Bench {
    let mut rig = Sim::new(All::MODULE).run_menu(All);
    let now_ms = rig.now_ms();
    rig.app_mut().menu.jump(item, now_ms);
    rig.wait(Duration::ZERO);
    rig
}

fn feed(rig: &mut Bench, flow: i16, faults: u16, locked: bool) -> Vec<AllEvent> {
    rig.app_mut().menu.set_inputs(&AllInputs { flow, faults, locked });
    rig.wait(Duration::ZERO)
}

/// The row that the cursor is on, without its marker and its last cell's scroll mark.
fn cursor_row(sim: &Sim) -> String {
    let row = sim
        .glass()
        .rows()
        .into_iter()
        .find(|row| row.starts_with(['>', 'x']))
        .expect("no row has the cursor");
    row[1..].trim_end_matches(['^', 'v', ':', ' ']).split_whitespace().collect::<Vec<_>>().join(" ")
}

fn seconds(count: u64) -> Duration {
    Duration::from_secs(count)
}
