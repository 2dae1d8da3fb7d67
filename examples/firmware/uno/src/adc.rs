//! The analogue inputs.

use crate::chip::Register;

const ADCL: Register = Register::at(0x78);
const ADCH: Register = Register::at(0x79);
const ADCSRA: Register = Register::at(0x7A);
const ADMUX: Register = Register::at(0x7C);

const AGAINST_AVCC: u8 = 0x40;
const ADEN: u8 = 0x80;
const ADSC: u8 = 0x40;
/// 125 kHz: all ten bits need a clock of 200 kHz or less.
const PRESCALE_128: u8 = 0b111;

/// The converter of pins A0 to A5.
pub struct Adc(pub(crate) ());

impl Adc {
    /// A channel's voltage, from 0 to 1,023 at the supply's. It takes 104 µs.
    pub fn read(&mut self, channel: u8) -> u16 {
        ADMUX.write(AGAINST_AVCC | channel & 7);
        ADCSRA.write(ADEN | ADSC | PRESCALE_128);
        while ADCSRA.read() & ADSC != 0 {}
        // Reading the low byte latches the high one.
        u16::from_le_bytes([ADCL.read(), ADCH.read()])
    }
}
