//! Loads records that any firmware has saved.

use lcd_ui_core::format::settings::{SHORT_TEXT, form, kind};

use super::group::{count, width};
use super::room::end;
use super::walk::{BATCH, Met, Walk};
use crate::Settings;
use crate::store::buffers::has_long_text;
use crate::store::coder::BODY;
use crate::store::record::item_at;
use crate::store::{Eeprom, Fallback};

impl Walk {
    /// Gives each setting its saved value or its default, and says whether the memory has any record.
    /// If it does not answer at all, the values stay as they are.
    #[inline(never)]
    pub(super) fn load<M: Eeprom, S: Settings>(
        &mut self,
        memory: &mut M,
        values: &mut S::Bytes,
        mut on_fallback: impl FnMut(S::Item, Fallback),
    ) -> Result<bool, M::Error> {
        memory.read(0)?;
        S::__pack_defaults(values);
        let mut has_any = false;
        for batch in (0..count::<S>()).step_by(BATCH.into()) {
            self.start_batch::<S>(batch);
            // The first sweep loads the sound records. The second finds the groups that have only a
            // damaged one, in which one byte of the marks and the key may be wrong.
            (self.reads, self.most_wrong) = (u8::MAX, 0);
            loop {
                let is_wanted = match self.next::<M, S>(memory, end(memory), values)? {
                    Met::Unfinished => false,
                    Met::Nothing if self.at < end(memory) => false,
                    Met::Nothing if self.most_wrong > 0 => break,
                    Met::Nothing => {
                        (self.at, self.most_wrong) = (0, 1);
                        false
                    }
                    Met::Stray => self.most_wrong > 0 && self.group.is_known::<S>(),
                    Met::Record => true,
                };
                // Of two records for a group, the first counts.
                if is_wanted && self.is_in_batch::<S>() && self.meet::<S>() == 0 {
                    has_any = true;
                    self.load_group::<M, S>(memory, values, &mut on_fallback)?;
                }
            }
        }
        Ok(has_any)
    }

    fn load_group<M: Eeprom, S: Settings>(
        &mut self,
        memory: &mut M,
        values: &mut S::Bytes,
        on_fallback: &mut impl FnMut(S::Item, Fallback),
    ) -> Result<(), M::Error> {
        self.group.open::<S>();
        let (next, mut left) = (self.at, self.group.size());
        self.at = next.wrapping_sub(usize::from(self.size) + 2);
        loop {
            let why = if self.most_wrong > 0 { Fallback::Damaged } else { Fallback::OutOfRange };
            if (why == Fallback::Damaged || !self.load_element::<M, S>(memory, values)?)
                && let Some(item) = item_at::<S>(self.group.coder.offset)
            {
                on_fallback(item, why);
            }
            if !self.group.has_more::<S>(&mut left) {
                break;
            }
        }
        self.at = next;
        Ok(())
    }

    /// Loads the record's next element, if it has one. It says whether the setting allows that.
    pub(super) fn load_element<M: Eeprom, S: Settings>(
        &mut self,
        memory: &mut M,
        values: &mut S::Bytes,
    ) -> Result<bool, M::Error> {
        let width = width::<S>(self.form);
        let is_halved =
            const { has_long_text::<S>() } && self.form & self.group.form() & form::TEXT != 0;
        let long = if is_halved { form::LONG } else { 0 };
        if !form::are_alike(self.form | long, self.group.form() | long) {
            return Ok(false);
        } else if S::HAS_ARRAYS {
            let Some(rest) = self.size.checked_sub(width) else { return Ok(true) };
            self.size = rest;
        }
        self.read_body::<M, S>(memory, width)?;
        let is_allowed = self.group.coder.accept::<S>(values);
        if const { has_long_text::<S>() } && is_halved {
            return self.load_second_half::<M, S>(memory, values, is_allowed);
        }
        Ok(is_allowed)
    }

    /// Loads what a text has past its first half. Unless both are allowed, it has its default.
    fn load_second_half<M: Eeprom, S: Settings>(
        &mut self,
        memory: &mut M,
        values: &mut S::Bytes,
        is_allowed: bool,
    ) -> Result<bool, M::Error> {
        self.read_body::<M, S>(memory, width::<S>(self.form).saturating_sub(SHORT_TEXT))?;
        let mut half = self.group.coder.clone();
        half.offset = half.offset.wrapping_add(SHORT_TEXT.into());
        half.size = half.size.saturating_sub(SHORT_TEXT);
        let is_allowed = is_allowed && half.accept::<S>(values);
        if !is_allowed {
            self.group.coder.set_default::<S>(values);
        }
        Ok(is_allowed)
    }

    /// A number is widened with its sign, and anything else with spaces.
    fn read_body<M: Eeprom, S: Settings>(
        &mut self,
        memory: &mut M,
        mut left: u8,
    ) -> Result<(), M::Error> {
        let mut byte = 0;
        for index in BODY..BODY + SHORT_TEXT {
            byte = if left > 0 {
                left -= 1;
                self.read(memory)?
            } else if !self.group.coder.is::<S>(kind::NUMBER) {
                b' '
            } else if self.form & form::SIGNED != 0 && byte >= 0x80 {
                0xFF
            } else {
                0
            };
            self.group.coder.bytes[usize::from(index)] = byte;
        }
        Ok(())
    }
}
