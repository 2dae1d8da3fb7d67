//! Parameters whose offsets are known, so that the turns of a loop can share them.

use lcd_ui_core::format::operands::Operand;

#[derive(Default)]
pub(super) struct Sketch {
    pub(super) bytes: Vec<u8>,
    /// Where each offset is among the bytes.
    offsets: Vec<usize>,
}

impl Sketch {
    /// Adds an operand that starts with the `u16` offset of a value.
    pub(super) fn add_moving(&mut self, operand: impl Operand) {
        self.offsets.push(self.bytes.len());
        operand.write(&mut self.bytes);
    }

    pub(super) fn offsets(&self) -> impl Iterator<Item = u16> {
        self.offsets.iter().map(|&at| u16::from_le_bytes([self.bytes[at], self.bytes[at + 1]]))
    }

    /// Changes each offset.
    pub(super) fn relocate(&mut self, locate: impl Fn(usize) -> usize) {
        for (at, offset) in Vec::from_iter(self.offsets.iter().copied().zip(self.offsets())) {
            self.bytes[at..at + 2].copy_from_slice(&super::short(locate(offset.into())));
        }
    }

    /// The bytes, with each offset replaced by the next of these strides and offsets.
    pub(super) fn with_strides(&self, moving: &mut impl Iterator<Item = (u8, u16)>) -> Vec<u8> {
        let (mut bytes, mut done) = (Vec::new(), 0);
        for (&at, moving) in self.offsets.iter().zip(moving) {
            bytes.extend(&self.bytes[done..at]);
            moving.write(&mut bytes);
            done = at + size_of::<u16>();
        }
        [&bytes, &self.bytes[done..]].concat()
    }
}
