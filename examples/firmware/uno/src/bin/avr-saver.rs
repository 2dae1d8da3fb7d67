//! Changes each of the reference appliance's settings three times, and saves them in slices. Pin 13
//! is high during each `poll`. Pin 9 goes high at the end, if the EEPROM gave them back each time.
#![no_std]
#![no_main]

#[path = "program/changes.rs"]
mod changes;

use core::convert::Infallible;

use changes::change;
use embedded_hal::digital::OutputPin;
use lcd_ui::store::{EepromStore, Error, Saver};
use uno::Board;

lcd_ui::include_ui!("appliance.lcd");

uno::entry!(main);

fn main(board: Board) -> Result<(), Error<Infallible>> {
    let (mut mark, mut done) = (board.d13.into_output(), board.d9.into_output());
    let (mut clock, mut store) = (board.timer1.into_clock(), EepromStore::new(board.eeprom));
    let mut settings = BoilerSettings::default();
    for round in 1..=3 {
        change(&mut settings, round);
        let (mut saver, mut is_saved) = (Saver::new(store, 10), false);
        while !is_saved {
            let now_ms = clock.now_ms();
            let Ok(()) = mark.set_high();
            is_saved = saver.poll(core::hint::black_box(&settings), now_ms)?;
            let Ok(()) = mark.set_low();
        }
        store = saver.release();
        if store.load::<BoilerSettings>(|_, _| {})? != settings {
            return Ok(());
        }
    }
    let Ok(()) = done.set_high();
    Ok(())
}
