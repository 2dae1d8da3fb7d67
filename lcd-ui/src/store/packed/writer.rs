//! Writes a record or frees one, a byte at a time, and reads back what it has written.

use lcd_ui_core::format::settings::{CRC_START, HEAD, crc_byte};

use super::group::Group;
use super::walk::MARKS;
use crate::Settings;
use crate::store::Eeprom;
use crate::store::area::TRIES;
use crate::store::value::Value;

/// What takes the place of a mark.
pub(super) const NO_MARK: u8 = 0xFF;

/// The bytes after a record's mark that can be changed to spoil it. They are in the middle of its
/// head, where no later record can put them right without covering the rest.
const FIRST_SPOILED: u8 = 3;
const LAST_SPOILED: u8 = 6;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Progress {
    /// It has started a write, and must be called again.
    Writing,
    Done,
    /// The byte at its address does not keep what is written.
    Worn,
}

/// The parts of a record, in the order in which they are written. The marks make it count.
#[derive(Clone, Copy, PartialEq)]
enum Part {
    /// The head, and then each element.
    Content,
    Crc,
    Marks,
}

#[repr(C)]
pub(super) struct Writer {
    /// The address of the next byte.
    pub(super) at: usize,
    /// Where the record starts.
    start: usize,
    part: Part,
    /// The element that comes after the one in the buffer.
    element: u8,
    /// How many bytes the buffer has, and which of them is next.
    length: u8,
    index: u8,
    /// How often that byte has been written.
    tries: u8,
    crc: u16,
    /// An element is copied here, as the user may change it while its bytes are written.
    pub(super) buffer: Value,
}

impl Writer {
    pub(super) const NEW: Self = Self {
        at: 0,
        start: 0,
        part: Part::Content,
        element: 0,
        length: 0,
        index: 0,
        tries: 0,
        crc: 0,
        buffer: [0; _],
    };

    /// Gets ready to [`write`](Self::write) a group's record in free bytes.
    pub(super) fn begin<S: Settings>(&mut self, group: &Group<S>, start: usize) {
        let mut head = group.head();
        self.buffer[..HEAD].fill_with(|| head.byte());
        (self.start, self.at, self.crc) = (start, start + MARKS.len(), CRC_START);
        (self.part, self.element, self.length) = (Part::Content, 0, HEAD as u8);
        (self.index, self.tries) = (0, 0);
    }

    /// Goes on to the next byte that is not right already, and starts its write.
    pub(super) fn write<M: Eeprom, S: Settings>(
        &mut self,
        memory: &mut M,
        group: &Group<S>,
        values: &S::Bytes,
    ) -> Result<Progress, M::Error> {
        while self.index < self.length || self.refill(group, values) {
            let byte = self.buffer[usize::from(self.index) % self.buffer.len()];
            if memory.read(self.at)? == byte {
                (self.at, self.crc) = (self.at + 1, crc_byte(self.crc, byte));
                (self.index, self.tries) = (self.index + 1, 0);
            } else if self.tries < TRIES {
                self.tries += 1;
                return memory.write(self.at, byte).map(|()| Progress::Writing);
            } else if self.part == Part::Marks && self.index > 0 {
                // The first mark has made the record count.
                break;
            } else {
                return Ok(Progress::Worn);
            }
        }
        Ok(Progress::Done)
    }

    /// Puts what comes next in the buffer, and says whether anything does.
    fn refill<S: Settings>(&mut self, group: &Group<S>, values: &S::Bytes) -> bool {
        (self.index, self.length) = (0, 2);
        match self.part {
            Part::Content if self.element < group.shape().count() => {
                group.element(self.element).get(values, &mut self.buffer);
                (self.element, self.length) = (self.element + 1, group.shape().width());
            }
            Part::Content => {
                ([self.buffer[0], self.buffer[1]], self.part) = (self.crc.to_be_bytes(), Part::Crc)
            }
            Part::Crc => {
                [self.buffer[0], self.buffer[1]] = MARKS;
                (self.at, self.part) = (self.start, Part::Marks);
            }
            Part::Marks => return false,
        }
        true
    }
}

/// Frees a record. It first spoils the head, so that no stray mark can bring the record back, and
/// then clears the marks.
pub(super) struct Eraser {
    mark: usize,
    stage: Stage,
    /// How far from the mark the byte that is being spoiled is, and what it was.
    offset: u8,
    before: u8,
}

#[derive(Clone, Copy)]
enum Stage {
    Spoil,
    Check,
    SecondMark,
    Done,
}

impl Eraser {
    pub(super) const NEW: Self = Self { mark: 0, stage: Stage::Spoil, offset: 0, before: 0 };

    /// Gets ready to [`erase`](Self::erase) the record that was found by the mark at this address.
    pub(super) fn begin(&mut self, mark: usize) {
        (self.mark, self.stage, self.offset) = (mark, Stage::Spoil, FIRST_SPOILED);
    }

    /// Starts the next write. A spoiled record does not count, so its marks need not read back.
    pub(super) fn erase<M: Eeprom>(&mut self, memory: &mut M) -> Result<Progress, M::Error> {
        let spoiled = self.mark + usize::from(self.offset);
        let found = memory.read(spoiled)?;
        let (address, byte, stage) = match self.stage {
            Stage::Spoil => (spoiled, !found, Stage::Check),
            Stage::Check if found != self.before => (self.mark, NO_MARK, Stage::SecondMark),
            Stage::Check if self.offset == LAST_SPOILED => return Ok(Progress::Worn),
            Stage::Check => {
                (self.offset, self.stage) = (self.offset + 1, Stage::Spoil);
                return Ok(Progress::Writing);
            }
            Stage::SecondMark => (self.mark + 1, NO_MARK, Stage::Done),
            Stage::Done => return Ok(Progress::Done),
        };
        (self.before, self.stage) = (found, stage);
        memory.write(address, byte).map(|()| Progress::Writing)
    }
}
