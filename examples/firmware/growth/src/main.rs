//! The interface that build.rs writes, with no control code. It is only measured: its fields, its
//! inputs, its settings and its events are opaque to the compiler.
#![no_std]
#![no_main]

#[path = "../../uno/src/bin/program/main_loop.rs"]
mod main_loop;

use core::hint::black_box;

use lcd_ui::{Appliance, Menu, Surface};
use uno::Board;

include!(concat!(env!("OUT_DIR"), "/interface.rs"));

uno::entry!(main);

struct Machine {
    home: Home,
    inputs: ControlsInputs,
}

impl Appliance<Controls> for Machine {
    fn inputs(&mut self, settings: &ControlsSettings, _: u32) -> ControlsInputs {
        black_box(settings);
        black_box(self).inputs
    }

    fn handle(&mut self, event: ControlsEvent, _: &mut Menu<Controls>, _: u32) {
        black_box(event);
    }

    fn show(&mut self, screen: ControlsScreen, _: &ControlsSettings, surface: Surface<Controls>) {
        show(screen, &self.home, surface);
    }
}

fn main(board: Board) {
    main_loop::run(board, Controls, |_| machine(), |_, key| key)
}
