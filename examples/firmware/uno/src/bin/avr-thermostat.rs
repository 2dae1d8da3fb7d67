//! The thermostat of the examples, with its application. Its clock and its sensor are opaque.
#![no_std]
#![no_main]

#[path = "../../../../src/thermostat/machine.rs"]
mod machine;
#[path = "program/main_loop.rs"]
mod main_loop;

use core::hint::black_box;

use machine::{Controls, Thermostat};
use uno::Board;

uno::entry!(main);

fn main(board: Board) {
    let next_key = |thermostat: &mut Thermostat, key| {
        black_box(thermostat);
        key
    };
    main_loop::run(board, Controls, |_| Thermostat::default(), next_key)
}
