//! Loads, saves and prunes every kind of setting in flash. It is only linked, to show where the
//! flash store can panic: its flash and its values are opaque to the compiler, and lead nowhere.
#![no_std]
#![no_main]

use core::hint::black_box;

use embedded_storage::nor_flash::{
    ErrorType, MultiwriteNorFlash, NorFlash, NorFlashErrorKind, ReadNorFlash,
};
use lcd_ui::store::FlashStore;

lcd_ui::ui! {
    display 20x4;
    enum Mode { Off, Eco }
    menu Boiler {
        toggle guard "Guard";
        choice mode "Mode": Mode;
        number day "Day": Fixed<i16, 1> = 21.0, range: -5.0..=30.0;
        text name "Name", length: 8;
        time wake "Wake";
        date due "Due";
        ip ip "IP";
    }
}

struct Opaque;

impl ErrorType for Opaque {
    type Error = NorFlashErrorKind;
}

fn outcome<T>(arguments: T) -> Result<(), NorFlashErrorKind> {
    black_box(arguments);
    black_box(Ok(()))
}

impl ReadNorFlash for Opaque {
    const READ_SIZE: usize = 1;

    fn read(&mut self, offset: u32, bytes: &mut [u8]) -> Result<(), Self::Error> {
        outcome((offset, bytes))
    }

    fn capacity(&self) -> usize {
        black_box(4096)
    }
}

impl NorFlash for Opaque {
    const WRITE_SIZE: usize = 4;
    const ERASE_SIZE: usize = 1024;

    fn erase(&mut self, from: u32, to: u32) -> Result<(), Self::Error> {
        outcome((from, to))
    }

    fn write(&mut self, offset: u32, bytes: &[u8]) -> Result<(), Self::Error> {
        outcome((offset, bytes))
    }
}

impl MultiwriteNorFlash for Opaque {}

/// It keeps the location of each panic in the image.
#[panic_handler]
fn panic(info: &core::panic::PanicInfo) -> ! {
    loop {
        black_box(info.location());
    }
}

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut store = FlashStore::new(Opaque, black_box(0..4096));
    loop {
        let _ = store.prune::<BoilerSettings>();
        if let Ok(settings) = store.load::<BoilerSettings>(|item, why| _ = black_box((item, why))) {
            let _ = store.save(black_box(&settings));
        }
    }
}
