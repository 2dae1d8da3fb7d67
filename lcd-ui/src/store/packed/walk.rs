//! Goes up through the memory, and reads each record that it meets.

use lcd_ui_core::format::settings::{CRC_START, MOST_BYTES, crc_byte};

use super::READS;
use super::group::{Group, KEY, OVERHEAD, count};
use super::room::{end, longest};
use crate::Settings;
use crate::store::Eeprom;

/// A record starts with these. Either is enough to find it, so damage to one does no harm.
pub(super) const MARKS: [u8; 2] = [0xD9, 0xB6];

/// A walk has a bit for each of so many groups. A larger menu is dealt with in several batches.
pub(super) const BATCH: u16 = 64;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Met {
    /// Only bytes that are no mark.
    Nothing,
    /// The start of a long record, with which the next call goes on.
    Unfinished,
    /// A mark that starts no sound record of this menu. The walk is just past the mark.
    Stray,
    /// Such a record. The walk is just past it.
    Record,
}

#[derive(Clone)]
#[repr(C)]
pub(super) struct Walk {
    /// The next address.
    pub(super) at: usize,
    /// The most free bytes, or bytes of elements, that it reads at a time.
    pub(super) reads: u8,
    /// How many bytes of a key may be wrong, behind two marks that are right.
    pub(super) most_wrong: u8,
    crc_low: u8,
    /// The address of the last mark that it has met, and the head behind that.
    pub(super) mark: usize,
    key: [u8; KEY as usize],
    pub(super) form: u8,
    pub(super) size: u8,
    /// The CRC of the bytes that it has read since then. An AVR has less to do if the two are apart.
    pub(super) crc_high: u8,
    /// How many bytes of an unfinished record's elements it has yet to read.
    pub(super) unread: u8,
    /// The group whose key that is.
    pub(super) group: Group,
    met: [u8; BATCH as usize / 8],
    /// The first group of the batch.
    batch: u16,
}

impl Walk {
    pub(super) const NEW: Self = Self {
        at: 0,
        reads: 0,
        most_wrong: 0,
        mark: 0,
        key: [0; _],
        form: 0,
        size: 0,
        crc_high: 0,
        crc_low: 0,
        unread: 0,
        group: Group::NEW,
        met: [0; _],
        batch: 0,
    };

    /// Goes on to the next mark, unless it comes to `stop` first.
    #[inline(never)]
    pub(super) fn next<M: Eeprom, S: Settings>(
        &mut self,
        memory: &mut M,
        stop: usize,
        values: &S::Bytes,
    ) -> Result<Met, M::Error> {
        if has_long_records::<S>() && self.unread > 0 {
            let left = core::mem::take(&mut self.unread);
            return self.read_elements::<M, S>(memory, left, values);
        }
        let (mut at, stop) = (self.at, stop.min(self.at + usize::from(self.reads)));
        while at < stop {
            let byte = memory.read(at)?;
            if byte == MARKS[0] || byte == MARKS[1] {
                self.at = at;
                return self.read_record::<M, S>(memory, values);
            }
            at += 1;
        }
        self.at = at;
        Ok(Met::Nothing)
    }

    /// Reads from a mark on, and compares what it reads with the menu's values.
    fn read_record<M: Eeprom, S: Settings>(
        &mut self,
        memory: &mut M,
        values: &S::Bytes,
    ) -> Result<Met, M::Error> {
        self.mark = self.at;
        let mut most_wrong = 0;
        if self.read(memory)? == MARKS[0] && self.read(memory)? == MARKS[1] {
            most_wrong = self.most_wrong;
        }
        self.start_crc();
        self.key[0] = self.read(memory)?;
        self.key[1] = self.read(memory)?;
        self.key[2] = self.read(memory)?;
        self.group.find::<S>(&self.key, most_wrong);
        if !self.group.is_known::<S>() {
            return Ok(self.pass_stray());
        }
        self.group.open::<S>();
        self.group.skip_key();
        self.form = self.compare::<M, S>(memory, values)?;
        self.size = self.compare::<M, S>(memory, values)?;
        self.read_elements::<M, S>(memory, self.size.min(MOST_BYTES), values)
    }

    /// Reads the rest of a record, whose elements have so many bytes left.
    fn read_elements<M: Eeprom, S: Settings>(
        &mut self,
        memory: &mut M,
        mut left: u8,
        values: &S::Bytes,
    ) -> Result<Met, M::Error> {
        if has_long_records::<S>() && left > self.reads {
            (self.unread, left) = (left - self.reads, self.reads);
        }
        for _ in 0..left {
            self.compare::<M, S>(memory, values)?;
        }
        if has_long_records::<S>() && self.unread > 0 {
            return Ok(Met::Unfinished);
        }
        // A CRC that is taken on through itself comes to 0.
        self.read(memory)?;
        self.read(memory)?;
        Ok(if self.crc_high | self.crc_low == 0 { Met::Record } else { self.pass_stray() })
    }

    fn pass_stray(&mut self) -> Met {
        self.at = self.mark + 1;
        Met::Stray
    }

    /// Reads a byte of a record, and notes whether the menu's values would give another.
    #[inline(never)]
    fn compare<M: Eeprom, S: Settings>(
        &mut self,
        memory: &mut M,
        values: &S::Bytes,
    ) -> Result<u8, M::Error> {
        let (wanted, byte) = (self.group.next_byte::<S>(values), self.read(memory)?);
        if byte != wanted {
            self.group.count_change();
        }
        Ok(byte)
    }

    pub(super) fn start_crc(&mut self) {
        [self.crc_high, self.crc_low] = CRC_START.to_be_bytes();
    }

    /// Goes past a byte. At the end it stays, and spoils the CRC.
    #[inline(never)]
    pub(super) fn read<M: Eeprom>(&mut self, memory: &mut M) -> Result<u8, M::Error> {
        if self.at >= end(memory) {
            self.crc_low = u8::MAX;
            return Ok(0);
        }
        let byte = memory.read(self.at)?;
        self.at += 1;
        [self.crc_high, self.crc_low] = crc_byte([self.crc_high, self.crc_low], byte);
        Ok(byte)
    }

    /// Goes back to the start, for the batch that starts with this group.
    #[inline(never)]
    pub(super) fn start_batch<S: Settings>(&mut self, first: u16) {
        (self.at, self.met) = (0, [0; _]);
        if has_long_records::<S>() {
            self.unread = 0;
        }
        if count::<S>() > BATCH {
            self.batch = first;
        }
    }

    pub(super) fn batch<S: Settings>(&self) -> u16 {
        if count::<S>() > BATCH { self.batch } else { 0 }
    }

    pub(super) fn is_in_batch<S: Settings>(&self) -> bool {
        count::<S>() <= BATCH || self.group.index.get::<S>().wrapping_sub(self.batch) < BATCH
    }

    /// Notes that its group has been met. The result is 0 the first time.
    #[inline(never)]
    pub(super) fn meet<S: Settings>(&mut self) -> u8 {
        let index = self.group.index.get::<S>() as u8;
        let (byte, bit) = (&mut self.met[usize::from(index / 8 % 8)], 1 << (index % 8));
        core::mem::replace(byte, *byte | bit) & bit
    }
}

/// Whether a slice has no time for the whole of one of a menu's records.
const fn has_long_records<S: Settings>() -> bool {
    const { longest::<S>() > OVERHEAD + READS }
}
