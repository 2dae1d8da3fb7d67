//! Finds a backpack, and rules out each pin map that could make it drive against the module.
//!
//! The module drives its data lines while R/W and E are high, and one board's R/W and E are
//! another's data lines: the nibble 3 that starts a `COMMON` board is a read on an `MJKDZ`. So no
//! map is tried until the module has been heard on its data lines, or is known to have no R/W.
//!
//! Before that, a PCF8574 is given only two kinds of value. One is 0xFF, which drives nothing. The
//! other has neither P1 with P2 high, nor P5 with one of P4, P6 and P7, so it is a read on no board.

use embedded_hal::delay::DelayNs;
use embedded_hal::i2c::{Error, ErrorKind, I2c};

use super::backpack::{self, Maps};

/// Every board's E is low, and its R/W is high.
const BETWEEN_READS: u8 = 0x2B;
/// Every board reads its RAM. A PCF8574 powers up so.
const READING: u8 = 0xFF;
/// The slowest controller, a WS0010, takes this long to power up.
const POWER_UP_MS: u32 = 500;
/// And this long to clear.
const CLEAR_MS: u32 = 7;

// The MCP23008's registers.
const IODIR: u8 = 0x00;
const DEFVAL: u8 = 0x03;
const INTCON: u8 = 0x04;
const GPPU: u8 = 0x06;
const GPIO: u8 = 0x09;
const OLAT: u8 = 0x0A;
/// Only an MCP23017 has a register here, in either of its layouts.
const BEYOND: u8 = 0x14;

/// The first backpack's address, and the maps that are safe to try on it.
pub(super) fn find<I: I2c>(
    i2c: &mut I,
    delay: &mut impl DelayNs,
) -> Result<Option<(u8, Maps)>, I::Error> {
    delay.delay_ms(POWER_UP_MS);
    for address in (0x20..0x28).rev().chain((0x38..0x40).rev()) {
        match (Device { i2c, address }).maps(delay) {
            Ok(Some(maps)) => return Ok(Some((address, maps))),
            Ok(None) => {}
            // On a Raspberry Pi, absence is `Other`.
            Err(error)
                if matches!(error.kind(), ErrorKind::NoAcknowledge(_) | ErrorKind::Other) => {}
            Err(error) => return Err(error),
        }
    }
    Ok(None)
}

struct Device<'a, I> {
    i2c: &'a mut I,
    address: u8,
}

impl<I: I2c> Device<'_, I> {
    #[inline(never)]
    fn write(&mut self, first: u8, second: u8) -> Result<(), I::Error> {
        self.i2c.write(self.address, &[first, second])
    }

    /// Writes a byte, which is a PCF8574's port or an MCP23008's register, and reads that back.
    #[inline(never)]
    fn ask(&mut self, byte: u8) -> Result<u8, I::Error> {
        let mut answer = [0];
        self.i2c.write(self.address, &[byte])?;
        self.i2c.read(self.address, &mut answer)?;
        Ok(answer[0])
    }

    /// `None` if this is no backpack.
    fn maps(&mut self, delay: &mut impl DelayNs) -> Result<Option<Maps>, I::Error> {
        // A PCF8574 gives back the last byte, and an MCP23008 the register, which moves no pin.
        self.write(DEFVAL, BETWEEN_READS)?;
        match self.ask(DEFVAL)? {
            DEFVAL => self.pcf8574_maps(delay),
            BETWEEN_READS if self.address < 0x28 => self.mcp23008_maps(),
            _ => Ok(None),
        }
    }

    fn pcf8574_maps(&mut self, delay: &mut impl DelayNs) -> Result<Option<Maps>, I::Error> {
        // RAM that is full of ones reads like no answer, so it is cleared between attempts. The
        // first clearing may only change the width of the bus.
        for _ in 0..3u8 {
            for _ in 0..4u8 {
                self.write(BETWEEN_READS, BETWEEN_READS)?;
                // P3 and P7 do not count, since a backlight's transistor can hold them low.
                let low = !self.ask(READING)?;
                match (low & 0x70 != 0, low & 0x07 != 0) {
                    (true, false) => return Ok(Some(backpack::PCF8574_HIGH_DATA)),
                    (false, true) => return self.low_data_maps().map(Some),
                    // No known board answers so, and then no value is known to be safe.
                    (true, true) => return Ok(None),
                    (false, false) => {}
                }
            }
            self.write(BETWEEN_READS, 0)?;
            self.clear(0x04, 0x10, delay)?;
            for enable in [0x10, 0x40, 0x80] {
                self.clear(enable, 0x01, delay)?;
            }
        }
        // The module cannot be made to drive, so R/W is tied low, and every map is safe.
        Ok(Some(backpack::PCF8574))
    }

    /// Sends Clear in either nibble phase to a board with these outputs for E and D4. D5 is beside
    /// D4, and is high only alone, in the nibble that leaves 8-bit mode.
    fn clear(&mut self, enable: u8, d4: u8, delay: &mut impl DelayNs) -> Result<(), I::Error> {
        for outputs in [d4 << 1, 0, d4, 0, 0, d4] {
            self.write(outputs, outputs | enable)?;
            self.write(outputs, 0)?;
            delay.delay_ms(CLEAR_MS);
        }
        Ok(())
    }

    /// Finds E by reading the status, whose busy flag is low, with the data lines let go.
    fn low_data_maps(&mut self) -> Result<Maps, I::Error> {
        const REST: u8 = 0x2F;
        let mut maps = backpack::PCF8574_LOW_DATA;
        self.write(REST, REST)?;
        for (enable, map) in
            [(0x10, backpack::MJKDZ), (0x40, backpack::LCDXIO), (0x80, backpack::JOY_IT)]
        {
            // One of two nibbles has the flag.
            for _ in 0..2u8 {
                if !self.ask(REST | enable)? & 0x0F != 0 {
                    maps = map.clone();
                }
                self.write(REST, REST)?;
            }
        }
        Ok(maps)
    }

    /// Of these boards only WIDE.HK's has R/W, so the others' maps are safe unless it answers.
    fn mcp23008_maps(&mut self) -> Result<Option<Maps>, I::Error> {
        const DATA: u8 = 0x0F;
        const READ_WRITE: u8 = 0x20;
        const ENABLE: u8 = 0x80;
        self.write(DEFVAL, 0)?;
        // An MCP23017 would take the stream for its port into its other registers. INTCON is
        // written last, in case an MCP23008 ignores the upper bits of a register's address.
        self.write(BEYOND, 1)?;
        self.write(INTCON, 0)?;
        if self.ask(BEYOND)? == 1 {
            return self.write(BEYOND, 0).map(|()| None);
        }
        self.write(OLAT, 0)?;
        self.write(IODIR, DATA)?;
        self.write(GPPU, DATA)?;
        self.write(OLAT, READ_WRITE)?;
        let mut changed = 0;
        for _ in 0..2u8 {
            let before = self.ask(GPIO)?;
            self.write(OLAT, READ_WRITE | ENABLE)?;
            changed |= before ^ self.ask(GPIO)?;
            self.write(OLAT, READ_WRITE)?;
        }
        self.write(GPPU, 0)?;
        Ok(Some(if changed & DATA != 0 { backpack::WIDE_HK } else { backpack::MCP23008 }))
    }
}
