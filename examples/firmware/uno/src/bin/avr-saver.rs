//! Changes each of the reference appliance's settings three times, and saves them in slices. Pin 13
//! is high during each `poll`. Pin 9 goes high at the end, if the EEPROM gave them back each time.
#![no_std]
#![no_main]

use core::convert::Infallible;

use embedded_hal::digital::OutputPin;
use lcd_ui::store::{EepromStore, Error, Saver};
use lcd_ui::{Date, Fixed, Time};
use uno::Board;

lcd_ui::include_ui!("appliance.lcd");

uno::entry!(main);

/// The name takes one cell, and then two.
fn change(settings: &mut BoilerSettings, round: u8) {
    let (is_odd, time) = (round % 2 == 1, Time::new(round, round, 0));
    settings.mode = if is_odd { Mode::Comfort } else { Mode::Off };
    (settings.day, settings.night) = (Fixed(100 + i16::from(round)), Fixed(90 + i16::from(round)));
    (settings.day_starts, settings.night_starts) = (time, time);
    (settings.frost_guard, settings.priority, settings.key_beep) = (is_odd, is_odd, is_odd);
    (settings.tank, settings.hysteresis, settings.light) = (60 + round, 10 + round, 100 + round);
    settings.service = Date::new(2030, round, round);
    if round == 3 {
        settings.name.pop();
    }
    let _ = settings.name.push(char::from(b'0' + round));
}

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
