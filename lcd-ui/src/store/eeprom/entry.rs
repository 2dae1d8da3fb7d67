//! A record as an EEPROM holds it, with its mark, CRC and key, in one to three cells.

use lcd_ui_core::format::settings::{CRC_START, at, crc, crc_before};

use crate::Settings;
use crate::store::record::{LONGEST, Record, TEXT_TAG};
use crate::store::schema::{Setting, copy};

pub(super) const CELL: usize = 16;
/// As many as the 15 bits of a gap can span.
pub(super) const MOST_CELLS: usize = 1 << 15;
/// A cell's first byte while it starts an entry. An entry's later cells start with text, which is
/// ASCII, so none is taken for this.
pub(super) const LIVE: u8 = 0xA1;
pub(super) const FREE: u8 = 0xFF;
/// The mark, a CRC, the setting's key, and the record's length.
const HEADER: u8 = 8;
const BEFORE_KEY: u8 = 3;

/// The cells of an entry, in rising order.
pub(super) type Cells = [usize; 3];

/// How many cells a record of this length takes.
pub(super) const fn cells_of(length: u8) -> u8 {
    length.wrapping_add(HEADER - 1 + CELL as u8) / CELL as u8
}

/// The most cells that one of a menu's entries can take.
pub(super) const fn widest<S: Settings>() -> u8 {
    let (mut records, mut widest) = (S::RECORDS, 0);
    while let [record, rest @ ..] = records {
        if cells_of(*record) > widest {
            widest = cells_of(*record);
        }
        records = rest;
    }
    widest
}

/// One entry on its way from or to the memory, a byte at a time.
#[repr(C)]
pub(super) struct Entry {
    /// The bytes before `next` have been read, or are still to be written.
    next: u8,
    /// Where reading stops.
    end: u8,
    /// How many cells the memory has.
    pub(super) limit: usize,
    cells: Cells,
    /// The mark, the CRC and the key.
    head: [u8; 7],
    pub(super) record: Record,
}

impl Entry {
    pub(super) const fn new(limit: usize) -> Self {
        Self { next: 0, end: 0, limit, cells: [0; 3], head: [0; 7], record: Record::EMPTY }
    }

    pub(super) fn mark(&self) -> u8 {
        self.head[0]
    }

    pub(super) fn free(&mut self) {
        self.head[0] = FREE;
    }

    /// The cell that it starts at.
    pub(super) fn cell(&self) -> usize {
        self.cells[0]
    }

    /// Whether it goes on in this cell.
    pub(super) fn reaches(&self, cell: usize) -> bool {
        self.end > 16 && self.cells[1] == cell || self.end > 32 && self.cells[2] == cell
    }

    /// Starts to read what is at a cell.
    pub(super) fn open(&mut self, cell: usize) {
        (self.cells[0], self.next, self.end) = (cell, 0, HEADER);
    }

    /// Starts to read only a cell's mark.
    pub(super) fn open_mark(&mut self, cell: usize) {
        (self.cells[0], self.next, self.end) = (cell, 0, 1);
    }

    /// The address of the byte that [`push`](Self::push) must be given, until there is none.
    pub(super) fn wanted(&self) -> Option<usize> {
        (self.next < self.end).then(|| self.address())
    }

    #[inline(never)]
    pub(super) fn push(&mut self, byte: u8) {
        if let Some(slot) = self.slot() {
            *slot = byte;
        }
        self.next += 1;
        if self.next == 1 && byte == FREE {
            self.end = 1;
        } else if self.next == HEADER && usize::from(byte) <= LONGEST {
            self.end = HEADER + byte;
        } else if self.next.is_multiple_of(CELL as u8) && self.next < self.end {
            self.follow_gap();
        }
    }

    #[inline(never)]
    fn address(&self) -> usize {
        let next = usize::from(self.next);
        self.cells.get(next / CELL).map_or(0, |cell| cell * CELL + next % CELL)
    }

    fn slot(&mut self) -> Option<&mut u8> {
        match usize::from(self.next).checked_sub(self.head.len()) {
            Some(index) => self.record.0.get_mut(index),
            None => self.head.get_mut(usize::from(self.next)),
        }
    }

    /// Finds the next cell from the one that has just been read. The number of cells between them
    /// is in the top bits of the text, and for the first cell also in the tag.
    fn follow_gap(&mut self) {
        let [first, second, third] = &mut self.cells;
        let [_, tag, text @ ..] = &mut self.record.0;
        let (from, to, text, high) = if usize::from(self.next) == CELL {
            (*first, second, &mut text[..7], core::mem::replace(tag, TEXT_TAG) ^ TEXT_TAG)
        } else {
            (*second, third, &mut text[8..23], 0)
        };
        let mut gap = usize::from(high);
        for byte in text {
            gap = gap << 1 | usize::from(*byte >> 7);
            *byte &= 0x7F;
        }
        *to = from + gap + 1;
        if *to >= self.limit {
            (self.record.0[0], self.end) = (u8::MAX, 0);
        }
    }

    /// The CRC of the key that suits the entry's CRC and record, if that is whole.
    #[inline(never)]
    fn seed(&self) -> Option<u16> {
        let (crc, record) = ([self.head[1], self.head[2]], self.record.with_length());
        (!record.is_empty()).then(|| crc_before(u16::from_le_bytes(crc), record))
    }

    #[inline(never)]
    fn has_good_crc(&self) -> bool {
        self.seed() == Some(checksum(CRC_START, &self.head[3..]))
    }

    pub(super) fn is_sound(&self) -> bool {
        self.mark() == LIVE && self.has_good_crc()
    }

    /// The setting that has its key.
    pub(super) fn setting<S: Settings>(&self) -> Option<Setting> {
        Setting::find::<S>(at::KEY, &self.head[3..])
    }

    /// Whose it was, if it is not sound. Of its mark, key and CRC, any two tell.
    pub(super) fn victim<S: Settings>(&self) -> Option<Setting> {
        match self.setting::<S>() {
            None if self.mark() == LIVE => {
                Setting::find::<S>(at::SEED, &self.seed()?.to_le_bytes())
            }
            setting => setting.filter(|_| self.mark() == LIVE || self.has_good_crc()),
        }
    }

    /// Makes its record into a setting's entry in these cells, for [`pop`](Self::pop) to write.
    #[inline(never)]
    pub(super) fn seal<S: Settings>(&mut self, setting: Setting, cells: &Cells) {
        [self.head[1], self.head[2]] =
            checksum(setting.seed(), self.record.with_length()).to_le_bytes();
        copy(setting.part(at::KEY), &mut self.head[3..]);
        (self.head[0], self.cells, self.end) = (FREE, *cells, 0);
        self.next = HEADER + self.record.length();
        let [_, tag, text @ ..] = &mut self.record.0;
        if const { widest::<S>() > 1 } && self.next > 16 {
            *tag ^= hide_gap(cells[0], cells[1], &mut text[..7]);
            if const { widest::<S>() > 2 } && self.next > 32 {
                hide_gap(cells[1], cells[2], &mut text[8..23]);
            }
            // The last cell's first byte can be torn into a live mark. The header of an entry that
            // was freed must not still be behind it, so all of that is written over.
            self.next = self.next.max((self.next - 1) & !15 | HEADER);
        }
    }

    /// The next address and byte to write. They go backwards, so each cell's first byte is its last
    /// to change, and the mark is the last of all.
    pub(super) fn pop(&mut self) -> Option<(usize, u8)> {
        if self.next == BEFORE_KEY && self.head[0] == FREE {
            // Behind any other mark, a whole entry would look damaged. It is cleared only here, as
            // a torn write could make it live, and by now no older value is behind it.
            self.head[0] = LIVE;
            return Some((self.cell() * CELL, FREE));
        }
        self.next = self.next.checked_sub(1)?;
        let is_padding = self.next >= HEADER + self.record.length();
        let byte = self.slot().filter(|_| !is_padding).map_or(FREE, |byte| *byte);
        Some((self.address(), byte))
    }
}

#[inline(never)]
fn checksum(seed: u16, bytes: &[u8]) -> u16 {
    crc(seed, bytes)
}

/// Puts the gap between two cells in the top bits of a text, and returns the bits that are left.
#[inline(never)]
fn hide_gap(from: usize, to: usize, text: &mut [u8]) -> u8 {
    let mut gap = to - from - 1;
    for byte in text.iter_mut().rev() {
        *byte |= (gap as u8) << 7;
        gap >>= 1;
    }
    gap as u8
}
