//! Embassy on a Raspberry Pi Pico, with the display on I2C, an encoder, and the settings in flash.
//!
//! The PCF8574 backpack has SDA on GP4 and SCL on GP5. It pulls both up to 5 V, so put a level
//! shifter between it and the Pico. The encoder's A, B and button go from GP10, GP11 and GP12 to
//! ground.
#![no_std]
#![no_main]

use core::ops::Range;

use app::{Machine, Setup, SetupSettings};
use embassy_executor::Spawner;
use embassy_rp::flash::{Blocking, ERASE_SIZE, Flash, WRITE_SIZE};
use embassy_rp::gpio::{Input, Level, Output, Pull};
use embassy_rp::i2c::{self, I2c};
use embassy_rp::peripherals::I2C0;
use embassy_sync::blocking_mutex::raw::ThreadModeRawMutex;
use embassy_sync::channel::Channel;
use embassy_time::{Delay, Duration, Instant, Ticker, with_timeout};
use lcd_ui::bus::Pcf8574;
use lcd_ui::input::Encoder;
use lcd_ui::store::{self, FlashStore, flash_room};
use lcd_ui::{Key, Lcd, Ui};
use panic_halt as _;

const FLASH_SIZE: usize = 2048 * 1024;
/// The last two sectors, which memory.x keeps the program out of.
const SETTINGS: Range<u32> = (FLASH_SIZE - 2 * ERASE_SIZE) as u32..FLASH_SIZE as u32;
const _: () = assert!(
    flash_room::<SetupSettings>(ERASE_SIZE, WRITE_SIZE) <= (SETTINGS.end - SETTINGS.start) as usize,
    "the settings need more flash: widen SETTINGS, and shorten FLASH in memory.x"
);

embassy_rp::bind_interrupts!(struct Irqs {
    I2C0_IRQ => i2c::InterruptHandler<I2C0>;
});

static KEYS: Channel<ThreadModeRawMutex, Key, 8> = Channel::new();

fn now_ms() -> u32 {
    Instant::now().as_millis() as u32
}

/// This goes on while the display is written to. It stops only while a setting is saved.
#[embassy_executor::task]
async fn read_encoder(a: Input<'static>, b: Input<'static>, button: Input<'static>) {
    let mut encoder = Encoder::new().with_acceleration(5);
    let mut ticker = Ticker::every(Duration::from_millis(1));
    loop {
        if let Some(key) = encoder.update(a.is_high(), b.is_high(), button.is_low(), now_ms()) {
            KEYS.send(key).await;
        }
        ticker.next().await;
    }
}

#[embassy_executor::main]
async fn main(spawner: Spawner) {
    let chip = embassy_rp::init(Default::default());
    let i2c = I2c::new_async(chip.I2C0, chip.PIN_5, chip.PIN_4, Irqs, i2c::Config::default());
    let lcd = Lcd::new(Pcf8574::new(i2c, 0x27).with_clock_khz(100), Delay);
    let mut led = Output::new(chip.PIN_25, Level::Low);
    let (a, b) = (Input::new(chip.PIN_10, Pull::Up), Input::new(chip.PIN_11, Pull::Up));
    if let Ok(task) = read_encoder(a, b, Input::new(chip.PIN_12, Pull::Up)) {
        spawner.spawn(task);
    }

    // Flashing leaves this range as it was, so it may hold another program's data.
    let mut flash = Flash::<_, Blocking, FLASH_SIZE>::new_blocking(chip.FLASH);
    let saved = FlashStore::new(&mut flash, SETTINGS).load::<SetupSettings>(|_, _| {});
    if let Err(store::Error::Unreadable) = saved {
        let _ = flash.blocking_erase(SETTINGS.start, SETTINGS.end);
    }

    let mut ui = Ui::new(Setup, lcd, FlashStore::new(flash, SETTINGS));
    let mut machine = Machine::default();
    loop {
        let key = with_timeout(Duration::from_millis(10), KEYS.receive()).await.ok();
        // After an error, such as a loose plug, the next turn restores the display.
        let _ = ui.turn_async(&mut machine, key, now_ms()).await;
        led.set_level(machine.is_lit().into());
    }
}
