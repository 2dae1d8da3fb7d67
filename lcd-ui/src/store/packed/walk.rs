//! Goes up through the memory, and reads each record that it meets.

use lcd_ui_core::format::menu::EDIT_BYTES;
use lcd_ui_core::format::settings::{CRC_START, HEAD, TEXTS, crc_byte};

use super::group::{Group, Shape};
use crate::Settings;
use crate::store::Eeprom;
use crate::store::value::{NONE, Value};

/// A record starts with these. Either is enough to find it, so damage to one does no harm.
pub(super) const MARKS: [u8; 2] = [0xD9, 0xB6];

/// The most bytes that a record's elements can have.
const MOST_BYTES: usize = TEXTS * EDIT_BYTES;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Met {
    /// Only bytes that are no mark.
    Nothing,
    /// A mark with no sound record behind it. The walk is just past the mark.
    Stray,
    /// A sound record. The walk is just past the record.
    Record,
}

#[repr(C)]
pub(super) struct Walk {
    /// The next address, and the end of the store's range.
    pub(super) at: usize,
    pub(super) end: usize,
    /// The address of the last mark that it has met, and the head behind that.
    pub(super) mark: usize,
    pub(super) head: [u8; HEAD],
    /// The index of a record's group, or [`NONE`].
    pub(super) group: u16,
    /// How many of that group's elements the record does not hold as they are now.
    pub(super) changes: u8,
    crc: u16,
}

impl Walk {
    pub(super) const NEW: Self =
        Self { at: 0, end: 0, mark: 0, head: [0; HEAD], group: 0, changes: 0, crc: 0 };

    /// Goes on to the next mark, unless it comes to `stop` first.
    #[inline(never)]
    pub(super) fn next<M: Eeprom, S: Settings>(
        &mut self,
        memory: &mut M,
        stop: usize,
        values: &S::Bytes,
    ) -> Result<Met, M::Error> {
        let Some((mark, is_first)) = find_mark(memory, self.at, stop)? else {
            self.at = stop;
            return Ok(Met::Nothing);
        };
        (self.mark, self.at) = (mark, mark + 1 + usize::from(is_first));
        if self.read_record::<M, S>(memory, values)? {
            return Ok(Met::Record);
        }
        self.at = self.mark + 1;
        Ok(Met::Stray)
    }

    pub(super) fn shape(&self) -> Shape {
        let [.., form, kind_and_count] = self.head;
        Shape { form, kind_and_count }
    }

    /// The next byte, which goes into the CRC. Past the end it is 0.
    #[inline(never)]
    pub(super) fn read<M: Eeprom>(&mut self, memory: &mut M) -> Result<u8, M::Error> {
        let byte = if self.at < self.end { memory.read(self.at)? } else { 0 };
        (self.at, self.crc) = (self.at.saturating_add(1), crc_byte(self.crc, byte));
        Ok(byte)
    }

    /// Reads from a head on, and says whether the record is sound.
    fn read_record<M: Eeprom, S: Settings>(
        &mut self,
        memory: &mut M,
        values: &S::Bytes,
    ) -> Result<bool, M::Error> {
        self.crc = CRC_START;
        for index in 0..HEAD {
            self.head[index] = self.read(memory)?;
        }
        let ([key @ .., _, _], shape) = (self.head, self.shape());
        if shape.size() > MOST_BYTES {
            return Ok(false);
        }
        self.group = Group::<S>::find(key);
        let group = Group::<S>::at(self.group);
        let is_alike = self.group != NONE && group.shape() == shape;
        let mut value: Value = [0; _];
        self.changes = 0;
        for index in 0..shape.count() {
            if is_alike {
                group.element(index).get(values, &mut value);
            }
            let mut differs = !is_alike;
            for place in 0..shape.width() {
                differs |= self.read(memory)? != value[usize::from(place) % EDIT_BYTES];
            }
            self.changes += u8::from(differs);
        }
        // A CRC that is taken on through itself, high byte first, comes to 0.
        self.read(memory)?;
        self.read(memory)?;
        Ok(self.crc == 0 && self.at <= self.end && shape.count() > 0)
    }
}

/// The address of the next mark before `stop`, and whether that is the first of the two.
fn find_mark<M: Eeprom>(
    memory: &mut M,
    start: usize,
    stop: usize,
) -> Result<Option<(usize, bool)>, M::Error> {
    for address in start..stop {
        let byte = memory.read(address)?;
        if byte == MARKS[0] || byte == MARKS[1] {
            return Ok(Some((address, byte == MARKS[0])));
        }
    }
    Ok(None)
}
