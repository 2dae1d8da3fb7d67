//! The interface of the examples' car charger, with no control code. Its inputs, fields and events
//! pass through `black_box`, so the optimiser keeps all that a real machine would need.
#![no_std]
#![no_main]

#[path = "program/main_loop.rs"]
mod main_loop;

use core::hint::black_box;
use core::net::Ipv4Addr;

use lcd_ui::{Appliance, Menu, Surface, Time};
use uno::Board;

lcd_ui::include_ui!("../../../../src/charger/charger.lcd");

uno::entry!(main);

struct Charger;

impl Appliance<Controls> for Charger {
    fn inputs(&mut self, settings: &ControlsSettings, _: u32) -> ControlsInputs {
        black_box(settings);
        black_box(ControlsInputs {
            supply: 32,
            charging: false,
            joined: "Garage".into(),
            address: Some(Ipv4Addr::new(10, 0, 0, 2)),
        })
    }

    fn handle(&mut self, event: ControlsEvent, _: &mut Menu<Controls>, _: u32) {
        black_box(event);
    }

    fn show(&mut self, _: ControlsScreen, _: &ControlsSettings, surface: Surface<Controls>) {
        let now = Time::new(22, 41, 0);
        surface.show(&black_box(Status { state: State::Ready, amps: 16, energy: 12_480, now }));
    }
}

fn main(board: Board) {
    main_loop::run(board, Controls, |_| Charger, |_, key| key)
}
