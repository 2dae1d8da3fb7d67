//! The reference appliance: a home screen, a menu with six kinds of editor, and settings in the
//! EEPROM. It plays 16 keys, with pin 13 toggling around each, and then takes keys from buttons to
//! ground on A0 (up), A1 (down), A2 (select) and A3 (back). "Heat now" raises pin 9.
#![no_std]
#![no_main]

#[path = "program/boiler.rs"]
mod boiler;

use core::convert::Infallible;

use boiler::{FLOW_SENSOR, STEPS, Uptime, scripted};
use embedded_hal::digital::{InputPin, OutputPin};
use lcd_ui::bus::Gpio;
use lcd_ui::input::Buttons;
use lcd_ui::store::PackedStore;
use lcd_ui::{Error, Fixed, Lcd, Menu};
use uno::{Board, Delay};

lcd_ui::include_ui!("appliance.lcd");

uno::entry!(main);

fn main(board: Board) -> Result<(), Error<Infallible>> {
    let data = (
        board.d5.into_output(),
        board.d4.into_output(),
        board.d3.into_output(),
        board.d2.into_output(),
    );
    let mut lcd =
        Lcd::new(Gpio::new(board.d12.into_output(), board.d11.into_output(), data), Delay);
    let (mut mark, mut burner) = (board.d13.into_output(), board.d9.into_output());
    let (mut up, mut down) = (board.a0.into_pull_up_input(), board.a1.into_pull_up_input());
    let (mut select, mut back) = (board.a2.into_pull_up_input(), board.a3.into_pull_up_input());
    let (mut clock, mut buttons) = (board.timer1.into_clock(), Buttons::new());
    let (mut adc, mut uptime) = (board.adc, Uptime::default());

    let mut store = PackedStore::new(board.eeprom);
    let mut menu = Menu::new(Boiler);
    if let Ok(settings) = &store.load(|_, _| {}) {
        menu.set_settings(settings);
    }
    let mut step = 0;
    loop {
        let flow = Fixed(adc.read(FLOW_SENSOR).cast_signed());
        menu.set_inputs(&BoilerInputs { flow });
        match menu.screen() {
            Some(BoilerScreen::Home) => {
                let BoilerSettings { mode, tank, name, .. } = &menu.settings();
                lcd.show(&Home { mode: *mode, uptime: uptime.time, flow, tank: *tank, name });
            }
            None => lcd.show(&menu),
        }
        lcd.flush()?;

        if step <= STEPS {
            mark.toggle();
            step += 1;
        }
        let now_ms = clock.now_ms();
        uptime.update(now_ms);
        let key = if step <= STEPS {
            Some(scripted(step - 1))
        } else {
            let levels = [
                up.is_low() == Ok(true),
                down.is_low() == Ok(true),
                select.is_low() == Ok(true),
                back.is_low() == Ok(true),
            ];
            buttons.update(levels, now_ms)
        };
        if let Some(event) = menu.update(key, now_ms) {
            match event {
                BoilerEvent::HeatNow => burner.set_high().map_err(Error::Bus)?,
                BoilerEvent::Reset => menu.set_settings(&BoilerSettings::default()),
                _ => {}
            }
            // This EEPROM cannot fail, and has room for the menu.
            let _ = store.save(&menu.settings());
        }
    }
}
