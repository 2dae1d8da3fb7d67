//! The interface of the examples' bench supply, with no control code. Its inputs, fields and events
//! pass through `black_box`, so the optimiser keeps all that a real machine would need.
#![no_std]
#![no_main]

#[path = "program/main_loop.rs"]
mod main_loop;

use core::hint::black_box;

use lcd_ui::{Appliance, Fixed, Menu, Surface};
use uno::Board;

lcd_ui::include_ui!("../../../../src/supply/supply.lcd");

uno::entry!(main);

struct Supply;

impl Appliance<Controls> for Supply {
    fn inputs(&mut self, settings: &ControlsSettings, _: u32) -> ControlsInputs {
        black_box(settings);
        black_box(ControlsInputs {
            volts_out: Some(Fixed(499)),
            amps_out: Some(Fixed(312)),
            limiting: false,
            on: true,
            tripped: false,
        })
    }

    fn handle(&mut self, event: ControlsEvent, _: &mut Menu<Controls>, _: u32) {
        black_box(event);
    }

    fn show(&mut self, _: ControlsScreen, _: &ControlsSettings, surface: Surface<Controls>) {
        surface.show(&Tripped);
    }
}

fn main(board: Board) {
    main_loop::run(board, Controls, |_| Supply, |_, key| key)
}
