//! Reads the table that `lcd_ui_core::format::settings` describes.

use core::ops::Range;

use lcd_ui_core::Table;
use lcd_ui_core::format::settings::at;

use crate::Settings;

/// One setting of a schema. It is only a place in the table, so it is cheap to keep and to pass.
#[derive(Clone, Copy)]
pub(super) struct Setting(Table<'static>);

impl Setting {
    /// It may be past the end: see [`exists`](Self::exists).
    pub(super) fn first<S: Settings>() -> Self {
        Self(S::schema())
    }

    /// It may be past the end: see [`exists`](Self::exists).
    pub(super) fn next(self) -> Self {
        Self(self.parameters().at(self.parameters_length()))
    }

    pub(super) fn exists<S: Settings>(self) -> bool {
        usize::from(self.index()) < const { S::RECORDS.len() }
    }

    #[cfg(feature = "flash")]
    pub(super) fn all<S: Settings>() -> impl Iterator<Item = Self> {
        let mut next = Self::first::<S>();
        (0..const { S::RECORDS.len() }).map(move |_| {
            let setting = next;
            next = setting.next();
            setting
        })
    }

    /// The first setting that has these bytes at this place in its row.
    #[inline(never)]
    pub(super) fn find<S: Settings>(part: u8, bytes: &[u8]) -> Option<Self> {
        let (&first, rest) = bytes.split_first()?;
        let mut row = S::schema();
        // This runs for every entry, so it makes no call for a row whose first byte differs.
        for _ in 0..const { S::RECORDS.len() } {
            let mut table = row.at(part.into());
            if table.byte() == first && starts_with(table, rest) {
                return Some(Self(row));
            }
            row = row.at(at::LENGTH.into());
            let length = row.u16();
            row = row.at(length);
        }
        None
    }

    pub(super) fn part(self, part: u8) -> Table<'static> {
        self.0.at(part.into())
    }

    #[inline(never)]
    fn word(self, part: u8) -> u16 {
        self.part(part).u16()
    }

    pub(super) fn index(self) -> u16 {
        self.word(at::INDEX)
    }

    #[cfg(feature = "flash")]
    pub(super) fn key(self) -> [u8; 4] {
        self.part(at::KEY).u32().to_le_bytes()
    }

    /// The CRC of the key.
    pub(super) fn seed(self) -> u16 {
        self.word(at::SEED)
    }

    pub(super) fn kind(self) -> u8 {
        self.0.get(at::KIND)
    }

    /// The bytes of the packed value.
    pub(super) fn size(self) -> u8 {
        self.0.get(at::SIZE)
    }

    pub(super) fn parameters(self) -> Table<'static> {
        self.part(at::PARAMETERS)
    }

    pub(super) fn parameters_length(self) -> u16 {
        self.word(at::LENGTH)
    }

    /// Where the value is among the packed values.
    fn place(self) -> Range<usize> {
        let offset = usize::from(self.word(at::OFFSET));
        offset..offset.wrapping_add(self.size().into())
    }

    #[inline(never)]
    pub(super) fn value(self, values: &[u8]) -> &[u8] {
        values.get(self.place()).unwrap_or_default()
    }

    /// Takes as many bytes as the value has, and puts spaces after them if they are fewer.
    pub(super) fn set_value(self, values: &mut [u8], bytes: &[u8]) {
        let mut bytes = bytes.iter();
        for byte in values.get_mut(self.place()).unwrap_or_default() {
            *byte = bytes.next().copied().unwrap_or(b' ');
        }
    }

    pub(super) fn is_default<S: Settings>(self, values: &[u8]) -> bool {
        self.value(values) == self.value(S::defaults().as_ref())
    }
}

#[inline(never)]
pub(super) fn starts_with(mut table: Table, bytes: &[u8]) -> bool {
    bytes.iter().all(|&byte| byte == table.byte())
}

#[inline(never)]
pub(super) fn copy(mut table: Table, bytes: &mut [u8]) {
    bytes.iter_mut().for_each(|byte| *byte = table.byte());
}
