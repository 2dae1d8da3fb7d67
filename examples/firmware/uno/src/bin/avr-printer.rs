//! The interface of the examples' 3D printer, with no control code. Its inputs, fields and events
//! pass through `black_box`, so the optimiser keeps all that a real machine would need.
#![no_std]
#![no_main]

#[path = "program/main_loop.rs"]
mod main_loop;

use core::hint::black_box;
use core::time::Duration;

use lcd_ui::{Appliance, Fixed, Menu, Surface};
use uno::Board;

lcd_ui::include_ui!("../../../../src/printer/printer.lcd");

uno::entry!(main);

/// It has a letter that the ROM lacks.
const FILE: &str = "díl.gcode";

struct Printer;

impl Appliance<Controls> for Printer {
    fn inputs(&mut self, settings: &ControlsSettings, _: u32) -> ControlsInputs {
        black_box(settings);
        black_box(ControlsInputs {
            job: Job::Idle,
            nozzle_now: 214,
            nozzle: 215,
            bed_now: 60,
            bed: 60,
            fan: 100,
            position: [Fixed(0); 3],
            travel: [Fixed(2500), Fixed(2100), Fixed(2000)],
            files: 2400,
            folder: 0,
            runaway: false,
            no_filament: false,
        })
    }

    fn handle(&mut self, event: ControlsEvent, _: &mut Menu<Controls>, _: u32) {
        black_box(event);
    }

    fn show(&mut self, screen: ControlsScreen, _: &ControlsSettings, surface: Surface<Controls>) {
        match screen {
            ControlsScreen::Runaway => surface.show(&Runaway),
            ControlsScreen::NoFilament => surface.show(&NoFilament),
            ControlsScreen::Status => surface.show(&black_box(Status {
                nozzle: 214,
                nozzle_target: 215,
                bed_now: 60,
                bed_target: 60,
                height: Fixed(2100),
                fan: 100,
                done: 420,
                left: Duration::from_secs(87 * 60),
                file: FILE,
            })),
        }
    }

    fn entry(&self, _: ControlsItem, index: u16) -> impl AsRef<str> {
        black_box(index);
        black_box(FILE)
    }
}

fn main(board: Board) {
    main_loop::run(board, Controls, |_| Printer, |_, key| key)
}
