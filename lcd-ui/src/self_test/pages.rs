//! The pages. The size is not known, so each says what matters in the first eight cells of the
//! first line, which every glass has.

use embedded_hal::delay::DelayNs;
use lcd_ui_core::Table;

use super::Input;
use super::backpack::Backpack;
use super::keys::{Keys, describe};
use super::text::{LINE, Text, nth, words};
use crate::bus::{Bus, Chip};
use crate::raw::{Instruction, RawLcd};
use crate::{Error, Geometry};

const NARROWEST: u8 = 8;
/// Between them, these codes show differently in each ROM.
const TELLING_CODES: [u8; 4] = [0xB1, 0xC6, 0xE0, 0xE4];
const ROMS: Table = words!("A00", "A02", "Western", "Cyrillic", "Western1", "ST7032");
const SIZES: Table = words!(
    "16x2",
    "20x4",
    "16x1",
    "16x1 linear",
    "16x4",
    "20x2",
    "8x2",
    "8x1",
    "12x2",
    "24x2",
    "40x2",
    "40x4",
    "20x1",
    "24x1",
    "40x1",
    "16x1 tall"
);

// Times, in ticks.
const TICK_MS: u16 = 100;
const PAGE: u8 = 40;
const GLANCE: u8 = 20;
const SCROLL: u8 = 3;
/// The page of keys ends even if a key is stuck.
const MOST_KEY_TICKS: u16 = 1200;

pub(super) struct Pages<'a, B, D, K> {
    lcd: RawLcd<B, D>,
    geometry: Geometry,
    keys: &'a mut Keys<K>,
    upper: Text,
    lower: Text,
    /// The cells of each line that may not be blank.
    used: [u8; 2],
}

impl<'a, B: Bus, D: DelayNs, K: FnMut(u32) -> Input> Pages<'a, B, D, K> {
    pub(super) fn new(lcd: RawLcd<B, D>, geometry: Geometry, keys: &'a mut Keys<K>) -> Self {
        Self { lcd, geometry, keys, upper: Text::default(), lower: Text::default(), used: [0; 2] }
    }

    /// Tells whether the user has picked both a size and a ROM.
    pub(super) fn show_all(&mut self, backpack: Option<Backpack>) -> Result<bool, Error<B::Error>> {
        // This undoes whatever a wrong map has sent, but for the glyphs.
        self.lcd.init()?;
        self.lcd.select(Chip::Both);
        self.name(backpack)?;
        self.ruler()?;
        self.rom()?;
        self.slots()?;
        let (mut size, mut rom) = (None, None);
        if self.echo_keys()? {
            size = self.pick(SIZES, words!("display?"))?;
            rom = self.pick(ROMS, words!("rom?"))?;
        }
        let is_settled = size.is_some() && rom.is_some();
        for _ in 0..if is_settled { 3u8 } else { 1 } {
            self.lines_to_paste(backpack, size, rom)?;
        }
        Ok(is_settled)
    }

    fn name(&mut self, backpack: Option<Backpack>) -> Result<(), Error<B::Error>> {
        if let Some(backpack) = backpack {
            backpack.write_map(self.upper.clear());
            self.lower.clear().words(words!(" at ")).address(backpack.address);
        } else {
            self.upper.clear().words(words!("lcd-ui"));
            self.lower.clear().words(words!("test"));
        }
        self.show(0, PAGE)
    }

    /// Each number ends in the cell that it counts.
    fn ruler(&mut self) -> Result<(), Error<B::Error>> {
        for (text, filler) in [(self.upper.clear(), b'.'), (self.lower.clear(), b'=')] {
            for mark in 1..=LINE / 4 {
                text.code(filler).code(filler);
                if mark * 4 < 10 {
                    text.code(filler);
                }
                text.number(u16::from(mark) * 4);
            }
        }
        self.show(0, PAGE)
    }

    fn rom(&mut self) -> Result<(), Error<B::Error>> {
        self.upper.clear().words(words!("ROM "));
        for code in TELLING_CODES {
            self.upper.code(code);
        }
        self.lower.clear();
        self.show(0, PAGE)
    }

    /// A staircase, with a step in each slot. A tall glyph has two codes and sixteen addresses.
    fn slots(&mut self) -> Result<(), Error<B::Error>> {
        let row_mask = if self.geometry.is_tall() { 0x0F } else { 0x07 };
        self.send(Instruction::SetCgramAddress(0))?;
        for address in 0..64u8 {
            let (last_code, row) = ((address | row_mask) >> 3, address & row_mask);
            let is_lit = row < 8 && row + last_code >= 7;
            self.send(Instruction::WriteData(if is_lit { 0x1F } else { 0 }))?;
        }
        self.upper.clear();
        for code in 0..8 {
            self.upper.code(code);
        }
        self.lower.clear().words(words!("Slots"));
        self.show(0, PAGE)
    }

    /// Shows each key and how many there have been, until they stop. Tells whether there was one.
    fn echo_keys(&mut self) -> Result<bool, Error<B::Error>> {
        let (mut presses, mut quiet, mut shown) = (0u16, 0, None);
        self.keys.forget();
        for _ in 0..MOST_KEY_TICKS {
            let state = (self.keys.last(), presses);
            if shown.replace(state) != Some(state) {
                describe(self.keys.last(), self.upper.clear());
                self.lower.clear().code(b'#').number(presses);
                self.show(0, 0)?;
            }
            if self.wait(1) {
                (presses, quiet) = (presses.wrapping_add(1), 0);
            } else if quiet < PAGE {
                quiet += 1;
            } else {
                break;
            }
        }
        Ok(presses > 0)
    }

    /// Goes through the choices twice, and gives the one that shows when a key is pressed.
    #[inline(never)]
    fn pick(
        &mut self,
        choices: Table<'static>,
        question: Table,
    ) -> Result<Option<Table<'static>>, Error<B::Error>> {
        self.upper.clear().words(question);
        self.lower.clear();
        self.show(0, GLANCE)?;
        self.lower.clear().words(words!(" Press"));
        for _ in 0..2u8 {
            let mut index = 0u8;
            while let Some(choice) = nth(choices, index) {
                self.upper.clear().words(choice);
                self.show(0, 0)?;
                if self.wait(GLANCE) {
                    self.lower.clear().words(words!(" OK"));
                    return self.show(0, GLANCE).map(|()| Some(choice));
                }
                index = index.wrapping_add(1);
            }
        }
        Ok(None)
    }

    fn lines_to_paste(
        &mut self,
        backpack: Option<Backpack>,
        size: Option<Table>,
        rom: Option<Table>,
    ) -> Result<(), Error<B::Error>> {
        let width = size.map_or(NARROWEST, first_line_cells);
        self.lower.clear().words(words!(" Paste"));
        if let Some(backpack) = backpack {
            let text = backpack.write_chip(self.upper.clear());
            text.words(words!("::new(i2c, ")).address(backpack.address).code(b')');
            self.scroll(width)?;
            let text = self.upper.clear().words(words!(".with_pin_map(PinMap::"));
            backpack.write_map(text).code(b')');
            self.scroll(width)?;
        }
        let text = self.upper.clear().words(words!("display "));
        text.words(size.unwrap_or(words!("?x?"))).code(b';');
        self.scroll(width)?;
        self.upper.clear().words(words!("rom ")).words(rom.unwrap_or(words!("?"))).code(b';');
        self.scroll(width)
    }

    /// Moves the first line along until its end has been within `width` cells.
    #[inline(never)]
    fn scroll(&mut self, width: u8) -> Result<(), Error<B::Error>> {
        let last = (self.upper.codes().len() as u8).saturating_sub(width);
        for skipped in 0..=last {
            self.show(skipped, if skipped == 0 || skipped == last { GLANCE } else { SCROLL })?;
        }
        Ok(())
    }

    /// Draws the two texts, less the first cells of the upper, and leaves them for a time. In
    /// one-line mode the lower is left out.
    #[inline(never)]
    fn show(&mut self, skipped: u8, ticks: u8) -> Result<(), Error<B::Error>> {
        let Self { lcd, upper, lower, used: [upper_used, lower_used], .. } = self;
        let upper = upper.codes().get(skipped.into()..).unwrap_or_default();
        write_line(lcd, 0x00, upper, upper_used)?;
        if self.geometry.is_two_line() {
            write_line(lcd, 0x40, lower.codes(), lower_used)?;
        }
        // The keys are read all the while, so that none is left over for a question.
        for _ in 0..u16::from(ticks) * TICK_MS {
            self.keys.wait(1, self.lcd.delay_mut());
        }
        Ok(())
    }

    fn wait(&mut self, ticks: u8) -> bool {
        self.keys.wait(u16::from(ticks) * TICK_MS, self.lcd.delay_mut())
    }

    fn send(&mut self, instruction: Instruction) -> Result<(), Error<B::Error>> {
        send(&mut self.lcd, instruction)
    }
}

#[inline(never)]
fn send<B: Bus>(
    lcd: &mut RawLcd<B, impl DelayNs>,
    instruction: Instruction,
) -> Result<(), Error<B::Error>> {
    lcd.send(instruction)
}

fn write_line<B: Bus>(
    lcd: &mut RawLcd<B, impl DelayNs>,
    address: u8,
    codes: &[u8],
    used: &mut u8,
) -> Result<(), Error<B::Error>> {
    send(lcd, Instruction::SetDdramAddress(address))?;
    let length = codes.len() as u8;
    for cell in 0..core::mem::replace(used, length).max(length) {
        send(lcd, Instruction::WriteData(codes.get(usize::from(cell)).copied().unwrap_or(b' ')))?;
    }
    Ok(())
}

/// How much of the controller's first line the top row of one of `SIZES` shows.
fn first_line_cells(mut size: Table) -> u8 {
    let mut columns = 0u8;
    while let digit @ b'0'..=b'9' = size.byte() {
        columns = columns.wrapping_mul(10).wrapping_add(digit - b'0');
    }
    let is_split = columns == 16 && size.byte() == b'1' && size.byte() == 0;
    if is_split { NARROWEST } else { columns }
}
