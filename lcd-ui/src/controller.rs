//! The controllers, and how each is started and resynchronised.

use lcd_ui_core::{Table, flash};

/// The chip on a module, which decides how it is started.
// A constant of two fields is folded into the code. One of three has an image in an AVR's RAM.
#[derive(Clone, Copy, Debug)]
pub struct Controller {
    pub(crate) script: Table<'static>,
    /// The contrast in bits 5 to 0, `BOOSTER` and `SPLIT_LINES`.
    pub(crate) options: u8,
}

pub(crate) const MOST_CONTRAST: u8 = 0x3F;
/// The ST7032's booster is on.
pub(crate) const BOOSTER: u8 = 0x40;
/// The address counter cannot be trusted to go from 0x27 to 0x40.
pub(crate) const SPLIT_LINES: u8 = 0x80;

#[cfg(feature = "defmt")]
impl defmt::Format for Controller {
    fn format(&self, formatter: defmt::Formatter) {
        defmt::write!(formatter, "Controller {{ contrast: {}, .. }}", self.options & MOST_CONTRAST);
    }
}

/// A script is lines of four bytes: what to do, when, a byte to send, and the least wait after it.
pub(crate) mod script {
    pub(crate) const END: u8 = 0;
    pub(crate) const RESET: u8 = 1;
    pub(crate) const WAIT: u8 = 2;
    /// A lone nibble, or a byte on an 8-bit bus. The busy flag cannot be read around it.
    pub(crate) const SYNC: u8 = 3;
    pub(crate) const COMMAND: u8 = 4;
    /// A function set, with the bus's width and the panel's lines and font added.
    pub(crate) const FUNCTION: u8 = 5;
    pub(crate) const CONTRAST_LOW: u8 = 6;
    pub(crate) const CONTRAST_HIGH: u8 = 7;
    /// Added to the above: the line takes as long as Clear.
    pub(crate) const LONG: u8 = 0x80;

    // A line runs if it has the bit of the occasion and that of the bus's width.
    pub(crate) const FOUR_BIT: u8 = 0x10;
    pub(crate) const EIGHT_BIT: u8 = 0x20;
    pub(crate) const START: u8 = 0x01;
    pub(crate) const HEAL: u8 = 0x02;
    pub(crate) const SCRUB: u8 = 0x04;
    pub(crate) const CONTRAST: u8 = 0x08;

    pub(crate) const WAIT_UNIT_US: u16 = 200;

    pub(super) const fn line(action: u8, when: u8, byte: u8, wait_us: u16) -> [u8; 4] {
        let widths = if when & (FOUR_BIT | EIGHT_BIT) == 0 { FOUR_BIT | EIGHT_BIT } else { 0 };
        [action, when | widths, byte, wait_us.div_ceil(WAIT_UNIT_US) as u8]
    }

    /// The lines end to end, and then `END`.
    pub(super) const fn join<const N: usize>(lines: &[[u8; 4]]) -> [u8; N] {
        let mut bytes = [END; N];
        bytes.split_at_mut(N - 1).0.copy_from_slice(lines.as_flattened());
        bytes
    }
}

use script::{
    COMMAND, CONTRAST, CONTRAST_HIGH, CONTRAST_LOW, FOUR_BIT, FUNCTION, HEAL, LONG, RESET, SCRUB,
    START, SYNC, WAIT, line,
};

const ALWAYS: u8 = START | HEAL | SCRUB;
/// Healing cannot tell noise from a brown-out, so it too allows for power having just come back.
const POWER: u8 = START | HEAL;

const REST: [u8; 4] = line(RESET, ALWAYS, 0, 0);
const POWER_50_MS: [u8; 4] = line(WAIT, POWER, 0, 50_000);
/// Noise may have started a Clear.
const SETTLE: [u8; 4] = line(WAIT | LONG, SCRUB, 0, 0);
const DISPLAY_OFF: [u8; 4] = line(COMMAND, START, 0x08, 0);
const CLEAR: [u8; 4] = line(COMMAND | LONG, START, 0x01, 0);
/// Nothing else but Clear zeroes the display shift.
const HOME: [u8; 4] = line(COMMAND | LONG, HEAL | SCRUB, 0x02, 0);
const INCREMENT: [u8; 4] = line(COMMAND, ALWAYS, 0x06, 0);

macro_rules! controller {
    ($($line:expr,)*) => {{
        const LINES: &[[u8; 4]] = &[$($line),*];
        let script = flash!(LINES.len() * 4 + 1, script::join(LINES));
        Controller { script, options: 0 }
    }};
}

impl Controller {
    /// The HD44780 and its LCD clones: KS0066, SPLC780, ST7066 and others.
    // Three 3s reach 8-bit mode from any nibble phase. The first may complete a Home.
    pub const HD44780: Self = controller![
        REST,
        POWER_50_MS,
        SETTLE,
        line(SYNC | LONG, ALWAYS, 0x30, 4200),
        line(SYNC, ALWAYS, 0x30, 200),
        line(SYNC, ALWAYS, 0x30, 200),
        line(SYNC, ALWAYS | FOUR_BIT, 0x20, 200),
        line(FUNCTION, ALWAYS, 0x20, 0),
        DISPLAY_OFF,
        CLEAR,
        HOME,
        INCREMENT,
    ];

    /// The Winstar WS0010 OLED, which takes half a second to power up.
    // It resynchronises on five 0s, where 3s would switch its power off. Its datasheet disagrees
    // with itself on the length of a line, and Clear has been seen to leave the address alone.
    pub const WS0010: Self = Self {
        options: SPLIT_LINES,
        ..controller![
            REST,
            POWER_50_MS,
            POWER_50_MS,
            POWER_50_MS,
            POWER_50_MS,
            POWER_50_MS,
            POWER_50_MS,
            POWER_50_MS,
            POWER_50_MS,
            POWER_50_MS,
            POWER_50_MS,
            line(WAIT, SCRUB, 0, 6200),
            line(SYNC, ALWAYS | FOUR_BIT, 0x00, 200),
            line(SYNC, ALWAYS | FOUR_BIT, 0x00, 200),
            line(SYNC, ALWAYS | FOUR_BIT, 0x00, 200),
            line(SYNC, ALWAYS | FOUR_BIT, 0x00, 200),
            line(SYNC, ALWAYS | FOUR_BIT, 0x00, 200),
            line(SYNC, ALWAYS | FOUR_BIT, 0x20, 200),
            line(FUNCTION, ALWAYS, 0x20, 0),
            DISPLAY_OFF,
            line(COMMAND, ALWAYS, 0x17, 0),
            line(COMMAND | LONG, START, 0x01, 6200),
            line(COMMAND, START, 0x80, 0),
            HOME,
            INCREMENT,
        ]
    };

    /// The least wait after Clear, whatever the timing, as the script has it.
    pub(crate) fn clear_us(self) -> u16 {
        let mut script = self.script;
        while let action @ 1.. = script.byte() {
            let [_, byte, wait] = [script.byte(), script.byte(), script.byte()];
            if [action, byte] == [CLEAR[0], CLEAR[2]] {
                return u16::from(wait) * script::WAIT_UNIT_US;
            }
        }
        0
    }

    /// The AiP31068, which has I2C built in and no nibbles to lose.
    pub(crate) const AIP31068: Self = controller![
        REST,
        POWER_50_MS,
        SETTLE,
        line(FUNCTION, ALWAYS, 0x20, 0),
        DISPLAY_OFF,
        CLEAR,
        HOME,
        INCREMENT,
    ];

    /// An ST7032 at the contrast of its datasheet's example.
    pub(crate) const fn st7032(booster: bool) -> Self {
        Self { options: 40 | if booster { BOOSTER } else { 0 }, ..Self::ST7032 }
    }

    /// The ST7032. Contrast and power are in its extended table, where the opcode that sets a
    /// CGRAM address means something else, so the script leaves that table again.
    const ST7032: Self = controller![
        REST,
        POWER_50_MS,
        SETTLE,
        line(FUNCTION, ALWAYS, 0x20, 0),
        line(FUNCTION, ALWAYS | CONTRAST, 0x21, 0),
        line(COMMAND, ALWAYS, 0x14, 0),
        line(CONTRAST_LOW, ALWAYS | CONTRAST, 0x70, 0),
        line(CONTRAST_HIGH, ALWAYS | CONTRAST, 0x50, 0),
        line(COMMAND, ALWAYS, 0x6A, 0),
        POWER_50_MS,
        POWER_50_MS,
        POWER_50_MS,
        POWER_50_MS,
        line(FUNCTION, ALWAYS | CONTRAST, 0x20, 0),
        DISPLAY_OFF,
        CLEAR,
        HOME,
        INCREMENT,
    ];
}
