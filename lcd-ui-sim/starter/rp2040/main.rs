//! Embassy on a Raspberry Pi Pico, with the display on I2C and the settings in flash.
//!
//! The project's wiring.svg shows the wires.
#![no_std]
#![no_main]

mod settings;

use app::{Machine, Setup};
use embassy_executor::Spawner;
use embassy_rp::gpio::{Input, Level, Output, Pull};
use embassy_rp::i2c::{self, I2c};
use embassy_rp::peripherals::I2C0;
use embassy_sync::blocking_mutex::raw::ThreadModeRawMutex;
use embassy_sync::channel::Channel;
use embassy_time::{Delay, Duration, Instant, Ticker, with_timeout};
use lcd_ui::bus::Pcf8574;
use lcd_ui::input::Encoder;
use lcd_ui::{ErrorLight, Key, Lcd, Scrub, Ui};
use panic_halt as _;

embassy_rp::bind_interrupts!(struct Irqs {
    I2C0_IRQ => i2c::InterruptHandler<I2C0>;
});

static KEYS: Channel<ThreadModeRawMutex, Key, 8> = Channel::new();

fn now_ms() -> u32 {
    Instant::now().as_millis() as u32
}

/// This goes on while the display is written to. It stops only while a setting is saved.
#[embassy_executor::task]
async fn read_keys(pins: [Input<'static>; 3]) {
    let mut encoder = Encoder::new().with_acceleration(5);
    let mut ticker = Ticker::every(Duration::from_millis(1));
    loop {
        let (are_down, now_ms) = (pins.each_ref().map(Input::is_low), now_ms());
        let key = encoder.update(!are_down[0], !are_down[1], are_down[2], now_ms);
        if let Some(key) = key {
            KEYS.send(key).await;
        }
        ticker.next().await;
    }
}

#[embassy_executor::main]
async fn main(spawner: Spawner) {
    let chip = embassy_rp::init(Default::default());
    let (sda, scl) = (chip.PIN_4, chip.PIN_5);
    let i2c = I2c::new_async(chip.I2C0, scl, sda, Irqs, i2c::Config::default());
    let bus = Pcf8574::new(i2c, 0x27).with_clock_khz(100);
    let lcd = Lcd::new(bus.at_any_address(), Delay);
    let a = Input::new(chip.PIN_10, Pull::Up);
    let b = Input::new(chip.PIN_11, Pull::Up);
    let select = Input::new(chip.PIN_12, Pull::Up);
    let mut led = Output::new(chip.PIN_25, Level::Low);
    let pins = [a, b, select];
    if let Ok(task) = read_keys(pins) {
        spawner.spawn(task);
    }

    let mut ui = Ui::new(Setup, lcd, settings::store(chip.FLASH));
    let mut machine = Machine::default();
    let (mut scrub, mut light) = (Scrub::new(10), ErrorLight::new());
    loop {
        let key = with_timeout(Duration::from_millis(10), KEYS.receive()).await.ok();
        let now_ms = now_ms();
        ui.defer_save(key.is_some(), now_ms);
        // This brings the display back after a loose plug or noise.
        ui.lcd_mut().scrub(&mut scrub, now_ms);
        let outcome = ui.turn_async(&mut machine, key, now_ms).await;
        led.set_level(light.update(&outcome, now_ms).unwrap_or(machine.is_lit()).into());
    }
}
