//! What the stores need to know of a menu's settings.

use lcd_ui_core::Table;

use crate::in_place::finished;

/// The values of a menu, which can be saved. Only the macros implement it.
pub trait Settings: Sized {
    /// The enum of the menu's items.
    type Item: Copy;

    /// `[u8; N]`: every value, packed. Bytes that the schema does not name keep their defaults.
    #[doc(hidden)]
    type Bytes: AsRef<[u8]> + AsMut<[u8]>;

    /// `[u8; N]`: a byte for each setting, in which a store notes what it has found.
    #[doc(hidden)]
    type Marks: AsRef<[u8]> + AsMut<[u8]>;

    /// How much room a store needs to work on its longest value.
    #[doc(hidden)]
    type Room: crate::store::buffers::Room;

    #[doc(hidden)]
    const ZEROS: Self::Bytes;

    #[doc(hidden)]
    const NO_MARKS: Self::Marks;

    /// The length of each setting's longest record. Only constants read it, so it is not linked.
    #[doc(hidden)]
    const RECORDS: &'static [u8];

    /// The bytes of each group's elements, as they are saved. It is not linked either.
    #[doc(hidden)]
    const GROUPS: &'static [u8];

    /// Whether any group has more than one element.
    #[doc(hidden)]
    const HAS_ARRAYS: bool;

    /// Whether the groups can be told apart by their short keys.
    #[doc(hidden)]
    const HAS_DISTINCT_GROUPS: bool;

    /// A bit for each kind of value in the schema, so that the code for the others is not linked.
    #[doc(hidden)]
    const KINDS: u8;

    /// Whether packing keeps every character of every text.
    #[doc(hidden)]
    fn has_only_ascii(&self) -> bool;

    #[doc(hidden)]
    fn __pack(&self, bytes: &mut Self::Bytes);

    #[doc(hidden)]
    fn to_bytes(&self) -> Self::Bytes {
        let mut bytes = Self::ZEROS;
        self.__pack(&mut bytes);
        bytes
    }

    /// Settings that are only room for `__unpack` to fill.
    #[doc(hidden)]
    fn __blank() -> Self;

    #[doc(hidden)]
    fn __unpack(&mut self, bytes: &Self::Bytes);

    #[doc(hidden)]
    fn from_bytes(bytes: &Self::Bytes) -> Self {
        finished(Self::__blank, |settings| settings.__unpack(bytes))
    }

    /// The packed settings with which some values start.
    #[doc(hidden)]
    fn __bytes_in(values: &[u8]) -> &Self::Bytes;

    #[doc(hidden)]
    fn __bytes_in_mut(values: &mut [u8]) -> Option<&mut Self::Bytes>;

    #[doc(hidden)]
    fn __default_table() -> Table<'static>;

    #[doc(hidden)]
    fn defaults() -> Self::Bytes {
        let mut bytes = Self::ZEROS;
        Self::__pack_defaults(&mut bytes);
        bytes
    }

    #[doc(hidden)]
    fn __pack_defaults(bytes: &mut Self::Bytes) {
        let mut table = Self::__default_table();
        bytes.as_mut().iter_mut().for_each(|byte| *byte = table.byte());
    }

    /// These are the tables that `lcd_ui_core::format::settings` describes.
    #[doc(hidden)]
    fn __parameters() -> Table<'static>;

    #[doc(hidden)]
    fn __entries() -> Table<'static>;

    #[doc(hidden)]
    fn __groups() -> Table<'static>;

    /// The item that edits the setting at this place among the entries.
    #[doc(hidden)]
    fn item(index: u16) -> Option<Self::Item>;
}

/// Reads the settings that start at an offset of a menu's values.
#[inline(always)]
pub fn unpack_settings<S: Settings<Bytes = [u8; N]>, const N: usize>(
    values: &[u8],
    offset: usize,
    settings: &mut S,
) {
    if let Some(bytes) = values.get(offset..).and_then(<[u8]>::first_chunk) {
        settings.__unpack(bytes);
    }
}

/// Writes them there.
#[inline(always)]
pub fn pack_settings<S: Settings<Bytes = [u8; N]>, const N: usize>(
    settings: &S,
    values: &mut [u8],
    offset: usize,
) {
    if let Some(bytes) = values.get_mut(offset..).and_then(<[u8]>::first_chunk_mut) {
        settings.__pack(bytes);
    }
}
