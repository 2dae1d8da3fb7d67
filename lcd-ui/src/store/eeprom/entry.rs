//! A record as an EEPROM holds it, with its mark, CRC and key, in one to five cells.

use core::mem::replace;

use lcd_ui_core::format::settings::{CRC_START, crc};

use crate::Settings;
use crate::store::buffers::{Cells, Room};
use crate::store::coder::Coder;
use crate::store::record::{KEY, LENGTH, TAG, TEXT_TAG, longest};

pub(in crate::store) const CELL: u8 = 16;
/// As many as the 15 bits of a gap can span.
pub(super) const MOST_CELLS: usize = 1 << 15;
/// A cell's first byte while it starts an entry. An entry's later cells start with text, which is
/// ASCII, so none is taken for this.
pub(in crate::store) const LIVE: u8 = 0xA1;
pub(super) const FREE: u8 = 0xFF;

/// How many cells a record of this length takes.
pub(in crate::store) const fn cells_of(length: u8) -> u8 {
    length.wrapping_add(TAG - 1 + CELL) / CELL
}

/// The most cells that one of a menu's entries can take.
pub(super) const fn widest<S: Settings>() -> u8 {
    cells_of(crate::store::room::largest(S::RECORDS))
}

/// What an entry is doing with the byte at its address.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::store) enum Access {
    /// Nothing: it has been read, or the last byte that was written has read back.
    Done,
    /// Nothing: the last byte that was written has not read back.
    Failed,
    Reading,
    /// It must write the byte, unless that is right already.
    Writing,
    /// It must read the byte back.
    Checking,
}

/// One entry on its way from or to the memory, a byte at a time.
#[repr(C)]
pub(in crate::store) struct Entry<R: Room> {
    pub(in crate::store) access: Access,
    /// Which of its bytes is to be read or written.
    index: u8,
    /// What is to be written there.
    byte: u8,
    /// How many cells the memory has.
    pub(in crate::store) limit: u16,
    /// They are in rising order. After a read, a cell that it does not have is 0.
    pub(in crate::store) cells: Cells<R>,
    /// Its bytes start with the mark and the CRC.
    pub(in crate::store) coder: Coder<R>,
}

impl<R: Room> Entry<R> {
    pub(in crate::store) const NEW: Self = Self {
        access: Access::Done,
        index: 0,
        byte: 0,
        limit: 0,
        cells: Cells(R::NO_CELLS),
        coder: Coder::NEW,
    };

    pub(in crate::store) fn mark(&self) -> u8 {
        self.coder.bytes[0]
    }

    /// Whether it needs a [`visit`](Self::visit).
    pub(in crate::store) fn is_busy(&self) -> bool {
        !matches!(self.access, Access::Done | Access::Failed)
    }

    /// Where the next byte is read from or written to.
    pub(in crate::store) fn address(&self) -> usize {
        let cell = self.cells.get(usize::from(self.index / CELL)).copied().unwrap_or(0);
        usize::from(cell) * usize::from(CELL) + usize::from(self.index % CELL)
    }

    /// Starts to read what is at a cell.
    #[inline(never)]
    pub(in crate::store) fn open(&mut self, cell: u16) {
        (self.cells, self.index, self.access) = (Cells(R::NO_CELLS), 0, Access::Reading);
        self.cells[0] = cell;
    }

    /// Starts to write one of its bytes.
    pub(in crate::store) fn put(&mut self, index: u8, byte: u8) {
        (self.index, self.byte, self.access) = (index, byte, Access::Writing);
    }

    /// Takes the byte that is at its address, and gives any that must be written there. A byte that
    /// is right already is spared the wear, and the visit after a write reads that back.
    pub(in crate::store) fn visit(&mut self, found: u8) -> Option<u8> {
        if self.access == Access::Reading {
            self.take(found);
        } else if found == self.byte {
            self.access = Access::Done;
        } else if self.access == Access::Checking {
            self.access = Access::Failed;
        } else {
            self.access = Access::Checking;
            return Some(self.byte);
        }
        None
    }

    #[inline(never)]
    fn take(&mut self, byte: u8) {
        let Some(slot) = self.coder.bytes.get_mut(usize::from(self.index)) else { return };
        (*slot, self.index) = (byte, self.index + 1);
        let length = self.coder.record_length();
        let is_whole = self.index >= TAG && (length > longest::<R>() || self.index - TAG == length);
        if self.mark() == FREE || is_whole {
            self.access = Access::Done;
        } else if self.index.is_multiple_of(CELL) {
            self.follow_gap();
        }
    }

    /// The text in the cell before `end` whose top bits tell how many cells are skipped after it.
    fn gap_text(&mut self, end: u8) -> &mut [u8] {
        match self.cell_before(end) {
            0 => &mut self.coder.bytes[9..16],
            cell => {
                let start = usize::from(cell * CELL);
                self.coder.bytes.get_mut(start + 1..start + usize::from(CELL)).unwrap_or_default()
            }
        }
    }

    /// Which of its cells ends at one of its bytes, if another follows.
    #[inline(always)]
    fn cell_before(&self, end: u8) -> u8 {
        match self.cells.len() {
            3 => (end != CELL).into(),
            count => (end / CELL).wrapping_sub(1).min(count as u8 - 2),
        }
    }

    /// Finds the next cell from the one that has just been read.
    fn follow_gap(&mut self) {
        let mut gap = u16::from(replace(&mut self.coder.bytes[TAG as usize], TEXT_TAG) ^ TEXT_TAG);
        for byte in self.gap_text(self.index) {
            gap = gap << 1 | u16::from(*byte >> 7);
            *byte &= 0x7F;
        }
        let (last, next) = match (self.cell_before(self.index), &mut *self.cells) {
            (0, [last, next, ..])
            | (1, [_, last, next, ..])
            | (2, [_, _, last, next, ..])
            | (_, [.., last, next]) => (*last, next),
            _ => return,
        };
        *next = last + gap + 1;
        if *next >= self.limit {
            (self.coder.bytes[LENGTH as usize], self.access) = (u8::MAX, Access::Done);
        }
    }

    /// The CRC of the key and the record. If the length is impossible, it is not the entry's CRC.
    fn checksum(&self) -> u16 {
        let end = usize::from(TAG) + usize::from(self.coder.record_length());
        match self.coder.bytes.get(KEY.into()..end) {
            Some(bytes) => crc(CRC_START, bytes),
            None => !self.crc(),
        }
    }

    fn crc(&self) -> u16 {
        u16::from_le_bytes([self.coder.bytes[1], self.coder.bytes[2]])
    }

    pub(in crate::store) fn has_good_crc(&self) -> bool {
        self.checksum() == self.crc()
    }

    /// Makes its key and record into an entry in these cells, and says how many writes that takes.
    pub(super) fn seal<S: Settings>(&mut self, cells: Cells<R>) -> u8 {
        [self.coder.bytes[1], self.coder.bytes[2]] = self.checksum().to_le_bytes();
        (self.coder.bytes[0], self.cells) = (LIVE, cells);
        let mut end = TAG + self.coder.record_length();
        if const { widest::<S>() > 1 } && end > CELL {
            self.hide_gap(CELL, cells[1] - cells[0] - 1);
            if const { widest::<S>() > 2 } && end > 2 * CELL {
                self.hide_gap(2 * CELL, cells[2] - cells[1] - 1);
            }
            if const { widest::<S>() > 3 } {
                for (cell_end, pair) in [3 * CELL, 4 * CELL].into_iter().zip(cells[2..].windows(2))
                {
                    if let ([last, next], true) = (pair, end > cell_end) {
                        self.hide_gap(cell_end, next - last - 1);
                    }
                }
            }
            // The last cell's first byte can be torn into a live mark. The header of an entry that
            // was freed must not still be behind it, so all of that is written over.
            end = end.max((end - 1) & !(CELL - 1) | TAG);
        }
        // The mark is written twice.
        end + 1
    }

    /// The bits of a gap that its text has no room for go in the tag.
    fn hide_gap(&mut self, end: u8, mut gap: u16) {
        for byte in self.gap_text(end).iter_mut().rev() {
            *byte |= (gap as u8) << 7;
            gap >>= 1;
        }
        self.coder.bytes[TAG as usize] ^= gap as u8;
    }

    /// Starts the write of a sealed entry that has `left` more after it. They go backwards, so each
    /// cell's first byte is its last to change, and the live mark is the last of all.
    pub(super) fn put_sealed(&mut self, left: u8) {
        if left == KEY {
            // Behind any other mark, a whole entry would look damaged. It is cleared only here, as
            // a torn write could make it live, and by now no older value is behind it.
            return self.put(0, FREE);
        }
        let index = left - u8::from(left > KEY);
        match self.coder.bytes.get(usize::from(index)) {
            Some(&byte) if index < TAG + self.coder.record_length() => self.put(index, byte),
            _ => self.put(index, FREE),
        }
    }
}
