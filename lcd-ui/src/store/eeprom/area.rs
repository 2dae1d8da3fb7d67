//! The addresses of an EEPROM that a store may use.

use core::ops::Range;

use crate::store::Error;

#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) struct Area {
    pub(super) start: usize,
    /// `None` is the end of the memory.
    end: Option<usize>,
}

impl Area {
    pub(super) const WHOLE: Self = Self { start: 0, end: None };

    pub(super) const fn new(range: Range<usize>) -> Self {
        Self { start: range.start, end: Some(range.end) }
    }

    /// Its addresses, if it is within a memory of this size.
    pub(super) fn within<E>(self, capacity: usize) -> Result<Range<usize>, Error<E>> {
        let end = self.end.unwrap_or(capacity);
        if self.start > end || end > capacity { Err(Error::BadRange) } else { Ok(self.start..end) }
    }
}
