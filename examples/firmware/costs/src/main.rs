//! A 20x4 that shows a word, and then whatever the crate's features add. It is only measured:
//! its pins and its values are opaque to the compiler, and lead nowhere.
#![no_std]
#![no_main]

mod features;

use core::convert::Infallible;
use core::hint::black_box;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{ErrorType, OutputPin};
use lcd_ui::Lcd;
use lcd_ui::bus::Gpio;
use panic_never as _;

// This feature changes the display's type, so it gives way when all features are linted together.
#[cfg(all(feature = "glyph-fixed", not(feature = "glyph")))]
lcd_ui::ui! {
    display 20x4 fixed_glyphs;
    screen Hello { row "Hello {@icon.bell}"; }
}

#[cfg(any(not(feature = "glyph-fixed"), feature = "glyph"))]
lcd_ui::ui! {
    display 20x4;
    screen Hello { row "Hello"; }
}

struct Opaque;

impl ErrorType for Opaque {
    type Error = Infallible;
}

impl OutputPin for Opaque {
    fn set_low(&mut self) -> Result<(), Infallible> {
        black_box(false);
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        black_box(true);
        Ok(())
    }
}

impl DelayNs for Opaque {
    fn delay_ns(&mut self, ns: u32) {
        black_box(ns);
    }

    fn delay_us(&mut self, us: u32) {
        black_box(us);
    }
}

type Display = Lcd<
    <Hello as lcd_ui::Screen>::Panel,
    Gpio<Opaque, Opaque, (Opaque, Opaque, Opaque, Opaque)>,
    Opaque,
>;

fn run() -> ! {
    let mut lcd = Display::new(Gpio::new(Opaque, Opaque, (Opaque, Opaque, Opaque, Opaque)), Opaque);
    loop {
        features::show(&mut lcd);
        let _ = lcd.flush();
    }
}

#[cfg(target_arch = "avr")]
uno::entry!(main);

#[cfg(target_arch = "avr")]
fn main(_: uno::Board) {
    run()
}

#[cfg(target_arch = "arm")]
#[cortex_m_rt::entry]
fn main() -> ! {
    run()
}
