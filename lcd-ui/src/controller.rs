//! The controllers, and how each is started and resynchronised.

use lcd_ui_core::{Table, flash};

/// The chip on a module, which decides how it is started.
// A constant of two fields is folded into the code. One of three has an image in an AVR's RAM.
#[derive(Clone, Copy, Debug)]
pub struct Controller {
    pub(crate) script: Table<'static>,
    /// The flags below.
    pub(crate) options: u8,
}

/// FT1 and FT0 of a WS0010's function set, which pick its character table.
pub(crate) const TABLE: u8 = 0x03;
/// It is a WS0010.
pub(crate) const HAS_TABLES: u8 = 0x04;
pub(crate) const HAS_ST7032_ROM: u8 = 0x08;
/// The wanted picture has a code that shows something else in this controller's ROM.
pub(crate) const WRONG_ROM: u8 = 0x40;
/// The address counter cannot be trusted to go from 0x27 to 0x40.
pub(crate) const SPLIT_LINES: u8 = 0x80;

#[cfg(feature = "defmt")]
impl defmt::Format for Controller {
    fn format(&self, formatter: defmt::Formatter) {
        defmt::write!(formatter, "Controller {{ .. }}");
    }
}

/// A script is lines of four bytes: what to do, when, a byte to send, and the least wait after it.
pub(crate) mod script {
    pub(crate) const END: u8 = 0;
    pub(crate) const RESET: u8 = 1;
    /// Its least wait is never 0, which a driver would take for the end of its work.
    pub(crate) const WAIT: u8 = 2;
    /// A lone nibble, or a byte on an 8-bit bus. The busy flag cannot be read around it.
    pub(crate) const SYNC: u8 = 3;
    pub(crate) const COMMAND: u8 = 4;
    /// A function set, with the bus's width and the panel's lines and font added.
    pub(crate) const FUNCTION: u8 = 5;
    /// Added to the above: the line takes as long as Clear.
    pub(crate) const LONG: u8 = 0x80;
    /// Added to the above: a flush should not end within a run of such lines, which can blank the
    /// glass. The line before them must be one that always runs.
    pub(crate) const JOINED: u8 = 0x40;

    // A line runs if it has the bit of the occasion and that of the bus's width.
    pub(crate) const FOUR_BIT: u8 = 0x10;
    pub(crate) const EIGHT_BIT: u8 = 0x20;
    // A graver occasion has a lower bit. `LIT` is for a display that is known to be wanted on.
    pub(crate) const START: u8 = 0x01;
    pub(crate) const HEAL_LIT: u8 = 0x02;
    pub(crate) const HEAL: u8 = 0x04;
    pub(crate) const SCRUB_LIT: u8 = 0x08;
    pub(crate) const SCRUB: u8 = 0x40;
    pub(crate) const CONTRAST: u8 = 0x80;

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
    COMMAND, CONTRAST, FOUR_BIT, FUNCTION, HEAL, HEAL_LIT, JOINED, LONG, RESET, SCRUB, SCRUB_LIT,
    START, SYNC, WAIT, line,
};

const AGAIN: u8 = HEAL | HEAL_LIT | SCRUB | SCRUB_LIT;
const ALWAYS: u8 = START | AGAIN;
/// Healing cannot tell noise from a brown-out, so it too allows for power having just come back.
const POWER: u8 = START | HEAL | HEAL_LIT;

const REST: [u8; 4] = line(RESET, ALWAYS, 0, 0);
const POWER_50_MS: [u8; 4] = line(WAIT, POWER, 0, 50_000);
/// Noise may have started a Clear.
const SETTLE: [u8; 4] = line(WAIT | LONG, SCRUB | SCRUB_LIT, 0, 1);
const DISPLAY_OFF: [u8; 4] = line(COMMAND, START, 0x08, 0);
const CLEAR: [u8; 4] = line(COMMAND | LONG, START, 0x01, 0);
/// Home would take a visible cursor along. A flush that fails has hidden it already.
const HIDE_CURSOR: [u8; 4] = line(COMMAND, HEAL_LIT | SCRUB_LIT, 0x0C, 0);
/// Nothing else but Clear zeroes the display shift.
const HOME: [u8; 4] = line(COMMAND | LONG, AGAIN, 0x02, 0);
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
    // Three 3s reach 8-bit mode from any nibble phase. The first may complete a Home. On a healthy
    // display two 3s would make 0x33, which is one-line mode, so an 8 makes 0x38 first.
    pub const HD44780: Self = controller![
        REST,
        POWER_50_MS,
        SETTLE,
        line(SYNC | LONG, ALWAYS, 0x30, 4200),
        line(SYNC | JOINED, AGAIN | FOUR_BIT, 0x80, 200),
        line(SYNC | JOINED, AGAIN | FOUR_BIT, 0x30, 200),
        line(SYNC | JOINED, ALWAYS, 0x30, 200),
        line(SYNC | JOINED, ALWAYS, 0x30, 200),
        line(SYNC | JOINED, ALWAYS | FOUR_BIT, 0x20, 200),
        line(FUNCTION | JOINED, ALWAYS, 0x20, 0),
        DISPLAY_OFF,
        CLEAR,
        HIDE_CURSOR,
        HOME,
        INCREMENT,
    ];

    /// The Winstar WS0010 OLED, which takes half a second to power up. An `Lcd` picks its
    /// character table by the `rom` line of the screen that is shown.
    // It resynchronises on five 0s, where 3s would switch its power off. Its datasheet disagrees
    // with itself on the length of a line, and Clear has been seen to leave the address alone.
    // It takes a function set only with the display off. That is asked for before resynchronising,
    // in case it is in step, and again afterwards.
    pub const WS0010: Self = Self {
        options: SPLIT_LINES | HAS_TABLES,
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
            line(WAIT, ALWAYS, 0, 6200),
            line(SYNC | JOINED, ALWAYS | FOUR_BIT, 0x00, 200),
            line(SYNC | JOINED, ALWAYS | FOUR_BIT, 0x80, 200),
            line(SYNC | JOINED, ALWAYS | FOUR_BIT, 0x00, 200),
            line(SYNC | JOINED, ALWAYS | FOUR_BIT, 0x00, 200),
            line(SYNC | JOINED, ALWAYS | FOUR_BIT, 0x00, 200),
            line(SYNC | JOINED, ALWAYS | FOUR_BIT, 0x00, 200),
            line(SYNC | JOINED, ALWAYS | FOUR_BIT, 0x00, 200),
            line(SYNC | JOINED, ALWAYS | FOUR_BIT, 0x20, 200),
            line(FUNCTION | JOINED, ALWAYS | FOUR_BIT, 0x20, 0),
            line(COMMAND | JOINED, ALWAYS, 0x08, 0),
            line(FUNCTION | JOINED, ALWAYS, 0x20, 0),
            line(COMMAND | JOINED, ALWAYS, 0x17, 0),
            line(COMMAND | JOINED, HEAL_LIT | SCRUB_LIT, 0x0C, 0),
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
        HIDE_CURSOR,
        HOME,
        INCREMENT,
    ];

    /// The ST7032. Contrast and power are in its extended table, where the opcode that sets a
    /// CGRAM address means something else, so the script leaves that table again. The bus fills in
    /// the contrast, the booster and the follower's ratio.
    pub(crate) const ST7032: Self = Self {
        options: HAS_ST7032_ROM,
        ..controller![
            REST,
            POWER_50_MS,
            SETTLE,
            line(FUNCTION, ALWAYS, 0x20, 0),
            line(FUNCTION, ALWAYS | CONTRAST, 0x21, 0),
            line(COMMAND, ALWAYS, 0x14, 0),
            line(COMMAND, ALWAYS | CONTRAST, 0x70, 0),
            line(COMMAND, ALWAYS | CONTRAST, 0x50, 0),
            line(COMMAND, ALWAYS, 0x68, 0),
            POWER_50_MS,
            POWER_50_MS,
            POWER_50_MS,
            POWER_50_MS,
            line(FUNCTION, ALWAYS | CONTRAST, 0x20, 0),
            DISPLAY_OFF,
            CLEAR,
            HIDE_CURSOR,
            HOME,
            INCREMENT,
        ]
    };

    /// The US2066, with the values that Newhaven's modules are started with. The bus fills in the
    /// number of rows, the order of the segments and the contrast.
    pub(crate) const US2066: Self = Self {
        options: HAS_ST7032_ROM,
        ..controller![
            REST,
            POWER_50_MS,
            SETTLE,
            // This leaves the OLED instructions, even if the first is taken for a parameter.
            line(COMMAND, ALWAYS | CONTRAST, 0x78, 0),
            line(COMMAND, ALWAYS | CONTRAST, 0x78, 0),
            line(FUNCTION, ALWAYS, 0x20, 0),
            DISPLAY_OFF,
            HIDE_CURSOR,
            // The extended instructions: the rows, the direction of scanning, and ROM C with 8 slots.
            line(FUNCTION, ALWAYS | CONTRAST, 0x22, 0),
            line(COMMAND, ALWAYS, 0x08, 0),
            line(COMMAND, ALWAYS, 0x06, 0),
            line(COMMAND, ALWAYS, 0x72, 0),
            line(COMMAND, ALWAYS, 0x08, 0),
            // The OLED instructions: clock, segments, VSL, contrast, phases and VCOMH.
            line(COMMAND, ALWAYS | CONTRAST, 0x79, 0),
            line(COMMAND, ALWAYS, 0xD5, 0),
            line(COMMAND, ALWAYS, 0x70, 0),
            line(COMMAND, ALWAYS, 0xDA, 0),
            line(COMMAND, ALWAYS, 0x10, 0),
            line(COMMAND, ALWAYS, 0xDC, 0),
            line(COMMAND, ALWAYS, 0x00, 0),
            line(COMMAND, ALWAYS | CONTRAST, 0x81, 0),
            line(COMMAND, ALWAYS | CONTRAST, 0x00, 0),
            line(COMMAND, ALWAYS, 0xD9, 0),
            line(COMMAND, ALWAYS, 0xF1, 0),
            line(COMMAND, ALWAYS, 0xDB, 0),
            line(COMMAND, ALWAYS, 0x40, 0),
            line(COMMAND, ALWAYS | CONTRAST, 0x78, 0),
            line(FUNCTION, ALWAYS | CONTRAST, 0x20, 0),
            CLEAR,
            HOME,
            INCREMENT,
        ]
    };
}
