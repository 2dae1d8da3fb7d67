//! The settings of a compiled menu.

use lcd_ui::__private::Table;
use lcd_ui::Settings;

use super::LiveItem;

/// All of a menu's packed values, of which only the settings count.
#[derive(Clone, Debug, PartialEq)]
pub struct LiveSettings(pub Vec<u8>);

/// A `Ui` needs this. A store sees no settings at all, so it saves nothing.
impl Settings for LiveSettings {
    type Item = LiveItem;
    type Bytes = [u8; 0];
    type Marks = [u8; 0];
    type Room = lcd_ui::__private::Short;
    const ZEROS: [u8; 0] = [];
    const NO_MARKS: [u8; 0] = [];
    const HAS_ARRAYS: bool = false;
    const RECORDS: &'static [u8] = &[];
    const GROUPS: &'static [u8] = &[];
    const HAS_DISTINCT_GROUPS: bool = true;
    const KINDS: u8 = 0;

    fn has_only_ascii(&self) -> bool {
        true
    }

    fn __pack(&self, _: &mut [u8; 0]) {}

    fn __blank() -> Self {
        Self(Vec::new())
    }

    fn __unpack(&mut self, _: &[u8; 0]) {}

    fn __bytes_in(_: &[u8]) -> &[u8; 0] {
        &[]
    }

    fn __bytes_in_mut(_: &mut [u8]) -> Option<&mut [u8; 0]> {
        None
    }

    fn __default_table() -> Table<'static> {
        Table::new(&[])
    }

    fn __parameters() -> Table<'static> {
        Table::new(&[])
    }

    fn __entries() -> Table<'static> {
        Table::new(&[])
    }

    fn __groups() -> Table<'static> {
        Table::new(&[])
    }

    fn item(_: u16) -> Option<LiveItem> {
        None
    }
}
