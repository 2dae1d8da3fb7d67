//! A record as an EEPROM holds it, with its mark, CRC and key, in one to three cells.

use core::mem::replace;

use lcd_ui_core::format::settings::{CRC_START, crc};

use crate::Settings;
use crate::store::record::{Coder, KEY, LENGTH, LONGEST, TAG, TEXT_TAG};

pub(super) const CELL: u8 = 16;
/// As many as the 15 bits of a gap can span.
pub(super) const MOST_CELLS: usize = 1 << 15;
/// A cell's first byte while it starts an entry. An entry's later cells start with text, which is
/// ASCII, so none is taken for this.
pub(super) const LIVE: u8 = 0xA1;
pub(super) const FREE: u8 = 0xFF;

/// The cells of an entry, in rising order. It has at most three.
pub(super) type Cells = [u16; 4];

/// How many cells a record of this length takes.
pub(super) const fn cells_of(length: u8) -> u8 {
    length.wrapping_add(TAG - 1 + CELL) / CELL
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
pub(super) struct Entry<S: Settings> {
    /// The byte that is to be read or written, and the cell that it is in.
    next: u8,
    cell: u16,
    /// What is to be written there.
    byte: u8,
    /// Where reading stops.
    end: u8,
    /// How many cells the memory has.
    pub(super) limit: u16,
    /// A cell that is asked about, and whether the entry that was last read goes on in it.
    pub(super) candidate: u16,
    pub(super) reaches_candidate: bool,
    /// Its bytes start with the mark and the CRC.
    pub(super) coder: Coder<S>,
}

impl<S: Settings> Entry<S> {
    pub(super) const NEW: Self = Self {
        next: 0,
        cell: 0,
        byte: 0,
        end: 0,
        limit: 0,
        candidate: 0,
        reaches_candidate: false,
        coder: Coder::NEW,
    };

    pub(super) fn mark(&self) -> u8 {
        self.coder.bytes[0]
    }

    /// Where the next byte is read from or written to.
    pub(super) fn address(&self) -> usize {
        usize::from(self.cell) * usize::from(CELL) + usize::from(self.next % CELL)
    }

    /// Starts to read what is at a cell.
    #[inline(never)]
    pub(super) fn open(&mut self, cell: u16) {
        (self.cell, self.next, self.end, self.reaches_candidate) = (cell, 0, TAG, false);
    }

    /// Whether it has more to read.
    pub(super) fn is_reading(&self) -> bool {
        self.next < self.end
    }

    /// Takes the byte that is at its address, and gives any that must be written there. A byte that
    /// is right already is spared the wear.
    pub(super) fn visit(&mut self, byte: u8) -> Option<u8> {
        if !self.is_reading() {
            return (byte != self.byte).then_some(self.byte);
        }
        self.push(byte);
        None
    }

    #[inline(never)]
    fn push(&mut self, byte: u8) {
        let at = self.next;
        let Some(slot) = self.coder.bytes.get_mut(usize::from(at)) else { return };
        (*slot, self.next) = (byte, at + 1);
        if self.mark() == FREE {
            self.end = 0;
        } else if at == LENGTH && byte <= LONGEST {
            self.end = TAG + byte;
        } else if self.next.is_multiple_of(CELL) && self.is_reading() {
            self.follow_gap();
        }
    }

    /// The text in the cell before `end` whose top bits tell how many cells are skipped after it.
    fn gap_text(&mut self, end: u8) -> &mut [u8] {
        if end == CELL { &mut self.coder.bytes[9..16] } else { &mut self.coder.bytes[17..32] }
    }

    /// Finds the next cell from the one that has just been read.
    fn follow_gap(&mut self) {
        let mut gap = u16::from(replace(&mut self.coder.bytes[TAG as usize], TEXT_TAG) ^ TEXT_TAG);
        for byte in self.gap_text(self.next) {
            gap = gap << 1 | u16::from(*byte >> 7);
            *byte &= 0x7F;
        }
        self.cell += gap + 1;
        if self.cell == self.candidate {
            self.reaches_candidate = true;
        }
        if self.cell >= self.limit {
            (self.coder.bytes[LENGTH as usize], self.end) = (u8::MAX, 0);
        }
    }

    /// The CRC of the key and the record. If the length is impossible, it is not the entry's CRC.
    fn checksum(&self) -> u16 {
        match self.coder.bytes.get(KEY.into()..usize::from(TAG) + usize::from(self.coder.length()))
        {
            Some(bytes) => crc(CRC_START, bytes),
            None => !self.crc(),
        }
    }

    fn crc(&self) -> u16 {
        u16::from_le_bytes([self.coder.bytes[1], self.coder.bytes[2]])
    }

    pub(super) fn has_good_crc(&self) -> bool {
        self.checksum() == self.crc()
    }

    /// Gets ready to write the byte that frees the entry at a cell.
    pub(super) fn free(&mut self, cell: u16) {
        (self.cell, self.next, self.end, self.byte) = (cell, 0, 0, FREE);
    }

    /// Makes its key and record into an entry in these cells, for [`pop`](Self::pop) to write.
    pub(super) fn seal(&mut self, cells: &Cells) {
        [self.coder.bytes[1], self.coder.bytes[2]] = self.checksum().to_le_bytes();
        (self.coder.bytes[0], self.next, self.end) = (FREE, TAG + self.coder.length(), 0);
        if const { widest::<S>() > 1 } && self.next > CELL {
            self.hide_gap(CELL, cells[1] - cells[0] - 1);
            if const { widest::<S>() > 2 } && self.next > 2 * CELL {
                self.hide_gap(2 * CELL, cells[2] - cells[1] - 1);
            }
            // The last cell's first byte can be torn into a live mark. The header of an entry that
            // was freed must not still be behind it, so all of that is written over.
            self.next = self.next.max((self.next - 1) & !(CELL - 1) | TAG);
        }
    }

    /// The bits of a gap that its text has no room for go in the tag.
    fn hide_gap(&mut self, end: u8, mut gap: u16) {
        for byte in self.gap_text(end).iter_mut().rev() {
            *byte |= (gap as u8) << 7;
            gap >>= 1;
        }
        self.coder.bytes[TAG as usize] ^= gap as u8;
    }

    /// Moves to the next byte to write, if there is one. They go backwards, so each cell's first
    /// byte is its last to change, and the mark is the last of all.
    pub(super) fn pop(&mut self, cells: &Cells) -> bool {
        if self.mark() == LIVE {
            if self.next == 0 {
                return false;
            }
            self.next -= 1;
        } else if self.next > KEY {
            self.next -= 1;
        } else if self.next == KEY {
            // Behind any other mark, a whole entry would look damaged. It is cleared only here, as
            // a torn write could make it live, and by now no older value is behind it.
            self.next = 0;
        } else {
            (self.next, self.coder.bytes[0]) = (KEY - 1, LIVE);
        }
        self.cell = cells[usize::from(self.next / CELL % 4)];
        self.byte = match self.coder.bytes.get(usize::from(self.next)) {
            Some(&byte) if self.next < TAG + self.coder.length() => byte,
            _ => FREE,
        };
        true
    }
}
