//! Puts a line together without `core::fmt`, from words that stay in flash.

use lcd_ui_core::Table;

/// The cells of one of the controller's two lines.
pub(super) const LINE: u8 = 40;

/// ASCII text in flash. Several texts make a list, which an empty one ends.
macro_rules! words {
    ($($text:literal),+) => {{
        const TEXT: &str = concat!($($text, "\0",)+ "\0");
        const TABLE: lcd_ui_core::Table =
            lcd_ui_core::flash!(TEXT.len(), *TEXT.as_bytes().first_chunk().unwrap());
        TABLE
    }};
}
pub(super) use words;

/// The text at `index` in a list, if it has so many.
pub(super) fn nth(mut list: Table<'static>, index: u8) -> Option<Table<'static>> {
    for _ in 0..index {
        if list.get(0) == 0 {
            return None;
        }
        while list.byte() != 0 {}
    }
    (list.get(0) != 0).then_some(list)
}

/// Character codes. What does not fit in a line is dropped.
#[derive(Default)]
pub(super) struct Text(heapless::Vec<u8, { LINE as usize }, u8>);

impl Text {
    pub(super) fn codes(&self) -> &[u8] {
        &self.0
    }

    pub(super) fn clear(&mut self) -> &mut Self {
        self.0.clear();
        self
    }

    #[inline(never)]
    pub(super) fn code(&mut self, code: u8) -> &mut Self {
        let _ = self.0.push(code);
        self
    }

    #[inline(never)]
    pub(super) fn words(&mut self, mut words: Table) -> &mut Self {
        while let code @ 1.. = words.byte() {
            self.code(code);
        }
        self
    }

    pub(super) fn entry(&mut self, list: Table<'static>, index: u8) -> &mut Self {
        self.words(nth(list, index).unwrap_or(words!("?")))
    }

    #[inline(never)]
    pub(super) fn number(&mut self, number: u16) -> &mut Self {
        if number >= 10 {
            self.number(number / 10);
        }
        self.code(b'0' + (number % 10) as u8)
    }

    pub(super) fn address(&mut self, address: u8) -> &mut Self {
        let digits = words!("0123456789ABCDEF");
        self.words(words!("0x")).code(digits.get(address >> 4)).code(digits.get(address & 0x0F))
    }
}
