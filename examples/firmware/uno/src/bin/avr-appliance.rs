//! The reference appliance: a home screen, a menu with six kinds of editor, and settings in the
//! EEPROM. It plays 16 keys, with pin 13 toggling around each, and then takes keys from buttons to
//! ground on A0 (up), A1 (down), A2 (select) and A3 (back). "Heat now" raises pin 9.
#![no_std]
#![no_main]

use core::convert::Infallible;

use embedded_hal::digital::{InputPin, OutputPin};
use lcd_ui::bus::Gpio;
use lcd_ui::input::Buttons;
use lcd_ui::store::EepromStore;
use lcd_ui::{Error, Fixed, Key, Lcd, Menu, Time};
use uno::{Board, Delay};

lcd_ui::include_ui!("appliance.lcd");

uno::entry!(main);

const STEPS: u8 = 16;
/// The ADC's channel, which reads in tenths of a degree.
const FLOW_SENSOR: u8 = 5;

fn scripted(step: u8) -> Key {
    match step {
        1 | 8 | 9 => Key::Next,
        4..=6 | 11 => Key::Increase,
        14 | 15 => Key::Back,
        _ => Key::Select,
    }
}

/// The hours and minutes since reset, which start again each day.
#[derive(Default)]
struct Uptime {
    time: Time,
    minute_began_ms: u16,
}

impl Uptime {
    /// It must be called at least every five seconds.
    fn update(&mut self, now_ms: u32) {
        if (now_ms as u16).wrapping_sub(self.minute_began_ms) >= 60_000 {
            self.minute_began_ms = self.minute_began_ms.wrapping_add(60_000);
            self.time = match self.time {
                Time { hour, minute: minute @ ..59, .. } => Time::new(hour, minute + 1, 0),
                Time { hour: hour @ ..23, .. } => Time::new(hour + 1, 0, 0),
                _ => Time::default(),
            };
        }
    }
}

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

    let mut store = EepromStore::new(board.eeprom);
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
