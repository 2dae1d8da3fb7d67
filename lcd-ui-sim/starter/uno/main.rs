//! An Arduino Uno, with the display on six pins and the settings in the EEPROM.
//!
//! RS is on pin 12 and E on 11. D4 to D7 are on pins 5, 4, 3 and 2, and R/W is on ground. The up,
//! down and select buttons go from A0, A1 and A2 to ground.
#![no_std]
#![no_main]

use app::{Machine, Setup};
use embedded_hal::digital::{InputPin, OutputPin};
use lcd_ui::bus::Gpio;
use lcd_ui::input::Buttons;
use lcd_ui::store::PackedStore;
use lcd_ui::{Lcd, Ui};
use panic_halt as _;
use uno::{Board, Delay};

uno::entry!(main);

fn main(board: Board) {
    let data = (
        board.d5.into_output(),
        board.d4.into_output(),
        board.d3.into_output(),
        board.d2.into_output(),
    );
    let lcd = Lcd::new(Gpio::new(board.d12.into_output(), board.d11.into_output(), data), Delay);
    let mut up = board.a0.into_pull_up_input();
    let mut down = board.a1.into_pull_up_input();
    let mut select = board.a2.into_pull_up_input();
    let mut led = board.d13.into_output();
    let mut clock = board.timer1.into_clock();

    // The store writes a byte at a time, so the loop never waits for the EEPROM.
    let mut ui = Ui::new(Setup, lcd, PackedStore::new(board.eeprom));
    let (mut machine, mut buttons) = (Machine::default(), Buttons::new());
    loop {
        let now_ms = clock.now_ms();
        let (Ok(up), Ok(down), Ok(select)) = (up.is_low(), down.is_low(), select.is_low());
        let _ = ui.turn(&mut machine, buttons.update([up, down, select], now_ms), now_ms);
        let Ok(()) = led.set_state(machine.is_lit().into());
    }
}
