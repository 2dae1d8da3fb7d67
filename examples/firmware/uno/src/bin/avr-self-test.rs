//! The self-test, which docs/self-test.md explains.
//!
//! It looks for a backpack with SDA on A4 and SCL on A5, and then takes keys from buttons to ground
//! on A0 (up), A1 (down), A2 (select) and A3 (back). If there is none, it tests the keypad shield's
//! wiring: RS on D8, E on D9, D4 to D7 on D4 to D7, and the ladder on A0.
#![no_std]
#![no_main]

use core::convert::Infallible;

use embedded_hal::digital::InputPin;
use lcd_ui::bus::{Gpio, Pcf8574};
use lcd_ui::input::Buttons;
use lcd_ui::self_test::{Input, SelfTest};
use uno::{Board, Delay};

uno::entry!(main);

fn main(mut board: Board) -> Result<(), Infallible> {
    // With no ladder on A0, its pull-up keeps the reading still. It raises one by up to 2%.
    let (mut up, mut down) = (board.a0.into_pull_up_input(), board.a1.into_pull_up_input());
    let mut i2c = board.twi.into_i2c();

    // An MCP23008's addresses are among a PCF8574's.
    if let Ok(Some(_)) = Pcf8574::probe(&mut i2c) {
        let (mut select, mut back) = (board.a2.into_pull_up_input(), board.a3.into_pull_up_input());
        let mut buttons = Buttons::new();
        let mut test = SelfTest::new(Delay).with_input(|now_ms| {
            let levels = [
                up.is_low() == Ok(true),
                down.is_low() == Ok(true),
                select.is_low() == Ok(true),
                back.is_low() == Ok(true),
            ];
            Input::Key(buttons.update(levels, now_ms))
        });
        loop {
            let _ = test.run_on_backpack(&mut i2c);
        }
    }

    let data = (
        board.d4.into_output(),
        board.d5.into_output(),
        board.d6.into_output(),
        board.d7.into_output(),
    );
    let mut bus = Gpio::new(board.d8.into_output(), board.d9.into_output(), data);
    let mut test = SelfTest::new(Delay).with_input(|_| Input::Ladder(board.adc.read(0)));
    loop {
        let _ = test.run(&mut bus);
    }
}
