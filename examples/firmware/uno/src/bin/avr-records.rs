//! The interface of a battery charger with 440 settings, and no control code. Its inputs, fields
//! and events pass through `black_box`, so the optimiser keeps all that a real machine would need.
#![no_std]
#![no_main]

#[path = "program/main_loop.rs"]
mod main_loop;

use core::hint::black_box;

use lcd_ui::{Appliance, Fixed, Menu, Surface};
use uno::Board;

lcd_ui::include_ui!("records.lcd");

uno::entry!(main);

struct Charger;

impl Appliance<Controls> for Charger {
    fn inputs(&mut self, settings: &ControlsSettings, _: u32) -> ControlsInputs {
        black_box(settings);
        black_box(ControlsInputs { running: false })
    }

    fn handle(&mut self, event: ControlsEvent, _: &mut Menu<Controls>, _: u32) {
        black_box(event);
    }

    fn show(&mut self, _: ControlsScreen, _: &ControlsSettings, surface: Surface<Controls>) {
        let (volts, amps) = (Fixed(1260), Fixed(22));
        surface.show(&black_box(Status { battery: 1, volts, amps, charged: 1480 }));
    }
}

fn main(board: Board) {
    main_loop::run(board, Controls, |_| Charger, |_, key| key)
}
