//! Does what avr-saver does, with a `PackedStore`.
#![no_std]
#![no_main]

#[path = "program/changes.rs"]
mod changes;

use core::convert::Infallible;

use changes::change;
use embedded_hal::digital::OutputPin;
use lcd_ui::Menu;
use lcd_ui::store::{Error, PackedStore};
use uno::Board;

lcd_ui::include_ui!("appliance.lcd");

uno::entry!(main);

fn main(board: Board) -> Result<(), Error<Infallible>> {
    let (mut mark, mut done) = (board.d13.into_output(), board.d9.into_output());
    let (mut clock, mut store) =
        (board.timer1.into_clock(), PackedStore::new(board.eeprom).with_still_ms(10));
    let (mut settings, mut menu) = (BoilerSettings::default(), Menu::new(Boiler));
    for round in 1..=3 {
        change(&mut settings, round);
        menu.set_settings(&settings);
        let mut is_saved = false;
        while !is_saved {
            let now_ms = clock.now_ms();
            let Ok(()) = mark.set_high();
            is_saved = store.poll(&mut menu, now_ms)?;
            let Ok(()) = mark.set_low();
        }
        if store.load::<BoilerSettings>(|_, _| {})? != settings {
            return Ok(());
        }
    }
    let Ok(()) = done.set_high();
    Ok(())
}
