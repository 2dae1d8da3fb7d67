//! A group of a menu's schema, and the bytes that its record should have.

use lcd_ui_core::format::settings::{GROUP, HEAD, SHORT_TEXT, STRIDES, form, kind};

use crate::Settings;
use crate::store::buffers::{Short, has_long_text};
use crate::store::coder::{BODY, Coder};

/// A record's two marks, its head and its CRC.
pub(in crate::store) const OVERHEAD: u8 = 2 + HEAD + 2;

/// The bytes of a head that say whose it is.
pub(super) const KEY: u8 = 3;

/// Where the head is in a coder's bytes, just before the element.
const START: u8 = BODY - HEAD;

/// How many groups a menu has.
pub(super) const fn count<S: Settings>() -> u16 {
    const {
        assert!(
            S::HAS_DISTINCT_GROUPS,
            "two settings would have the same key in a `PackedStore`: rename the newest setting"
        );
        S::GROUPS.len() as u16
    }
}

/// The saved bytes of each element of this form.
#[inline(always)]
pub(super) fn width<S: Settings>(form: u8) -> u8 {
    let is_long = const { has_long_text::<S>() } && form >= form::TEXT | form::LONG;
    form::width(form) + if is_long { SHORT_TEXT } else { 0 }
}

const fn row_size<S: Settings>() -> u16 {
    if S::HAS_ARRAYS { GROUP + STRIDES } else { GROUP }
}

/// A number up to one more than the count of groups. For most menus only its low byte is used, which
/// halves the code on an AVR.
#[derive(Clone, Copy)]
pub(super) struct Index([u8; 2]);

impl Index {
    pub(super) const ZERO: Self = Self([0; 2]);

    pub(super) fn get<S: Settings>(&self) -> u16 {
        if count::<S>() < 255 { self.0[0].into() } else { u16::from_le_bytes(self.0) }
    }

    pub(super) fn set<S: Settings>(&mut self, index: u16) {
        if count::<S>() < 255 { self.0[0] = index as u8 } else { self.0 = index.to_le_bytes() }
    }

    pub(super) fn advance<S: Settings>(&mut self) {
        self.set::<S>(self.get::<S>() + 1);
    }
}

#[derive(Clone)]
#[repr(C)]
pub(super) struct Group {
    /// Its place in the schema, or the count of groups for none.
    pub(super) index: Index,
    /// From one element to the next, among the values and among the parameters.
    stride: u16,
    parameters_stride: u8,
    /// Which of the coder's bytes the record has next, and where those end.
    next: u8,
    end: u8,
    /// How many of its elements have been found to have changed, and 1 unless the last is among them.
    pub(super) changes: u8,
    uncounted: u8,
    /// It is at the element after the one in its bytes. Its length is the saved bytes of each.
    /// A long text passes through it in two halves, and its difference says whether the first has
    /// changed by the time of the second.
    pub(super) coder: Coder<Short>,
}

impl Group {
    pub(super) const NEW: Self = Self {
        index: Index::ZERO,
        stride: 0,
        parameters_stride: 0,
        next: 0,
        end: 0,
        changes: 0,
        uncounted: 0,
        coder: Coder::NEW,
    };

    /// Takes the index of the first group whose key differs from this in at most so many bytes.
    pub(super) fn find<S: Settings>(&mut self, key: &[u8; KEY as usize], most_wrong: u8) {
        let mut rows = S::__groups();
        self.index.set::<S>(0);
        while self.is_known::<S>() {
            let (mut row, mut wrong) = (rows.take(row_size::<S>()), 0);
            key.iter().for_each(|&byte| wrong += u8::from(byte != row.byte()));
            if wrong <= most_wrong {
                break;
            }
            self.index.advance::<S>();
        }
    }

    pub(super) fn is_known<S: Settings>(&self) -> bool {
        self.index.get::<S>() != count::<S>()
    }

    /// Turns to the start of the record of the group that has its index.
    #[inline(never)]
    pub(super) fn open<S: Settings>(&mut self) {
        let mut at = self.index.get::<S>().wrapping_mul(row_size::<S>());
        if count::<S>() <= 255 / row_size::<S>() {
            // An AVR multiplies bytes in one instruction.
            at &= 0xFF;
        }
        let (mut row, coder) = (S::__groups().at(at), &mut self.coder);
        coder.bytes[START as usize..BODY as usize].fill_with(|| row.byte());
        let ([kind, size], offset, parameters) = (row.u16().to_le_bytes(), row.u16(), row.u16());
        (coder.kind, coder.size, coder.offset, coder.parameters) = (kind, size, offset, parameters);
        coder.length = width::<S>(coder.bytes[usize::from(START + KEY)]);
        if S::HAS_ARRAYS {
            (self.stride, self.parameters_stride) = (row.u16(), row.byte());
        }
        (self.next, self.end, self.changes, self.uncounted) = (START, BODY, 0, 1);
    }

    /// Goes past the record's key.
    pub(super) fn skip_key(&mut self) {
        self.next = START + KEY;
    }

    /// What its elements are, as its head says.
    pub(super) fn form(&self) -> u8 {
        self.coder.bytes[usize::from(START + KEY)]
    }

    /// The saved bytes of all of them.
    pub(super) fn size(&self) -> u8 {
        self.coder.bytes[usize::from(START + KEY + 1)]
    }

    pub(super) fn record_size(&self) -> u8 {
        self.size().wrapping_add(OVERHEAD)
    }

    /// Opens the group, and counts the elements that differ from their defaults as changed.
    pub(super) fn count_changes_from_defaults<S: Settings>(&mut self, values: &S::Bytes) {
        self.open::<S>();
        let mut left = self.size();
        loop {
            if !self.coder.is_default::<S>(values) {
                self.changes = self.changes.wrapping_add(1);
            }
            if !self.has_more::<S>(&mut left) {
                break;
            }
        }
    }

    /// Counts the last element as changed, unless it has been.
    pub(super) fn count_change(&mut self) {
        self.changes = self.changes.wrapping_add(core::mem::take(&mut self.uncounted));
    }

    /// Turns the coder to the next element.
    fn next_element<S: Settings>(&mut self) {
        if S::HAS_ARRAYS {
            self.coder.offset = self.coder.offset.wrapping_add(self.stride);
            self.coder.parameters =
                self.coder.parameters.wrapping_add(self.parameters_stride.into());
        }
    }

    /// Takes an element's bytes from those that are `left`, and turns to the next if there is one.
    pub(super) fn has_more<S: Settings>(&mut self, left: &mut u8) -> bool {
        *left = left.saturating_sub(self.coder.length);
        self.next_element::<S>();
        S::HAS_ARRAYS && *left > 0
    }

    /// A choice is saved as the key of its variant.
    fn copy_element<S: Settings>(&mut self, values: &S::Bytes) {
        let coder = &mut self.coder;
        let (mut offset, mut left) = (usize::from(coder.offset), coder.size);
        for byte in &mut coder.bytes[BODY as usize..] {
            let (1.., Some(&value)) = (left, values.as_ref().get(offset)) else { break };
            (*byte, offset, left) = (value, offset + 1, left - 1);
        }
        if coder.is::<S>(kind::CHOICE) {
            let mut key = coder.variant_key::<S>(coder.bytes[BODY as usize]);
            coder.bytes[BODY as usize..][..4].fill_with(|| key.byte());
        }
    }

    /// Puts the rest of a long text in place of its first half.
    fn copy_second_half<S: Settings>(&mut self, values: &S::Bytes) {
        let stride = if S::HAS_ARRAYS { self.stride } else { 0 };
        let mut offset = self.coder.offset.wrapping_sub(stride);
        for byte in &mut self.coder.bytes[BODY as usize..] {
            self.coder.difference |= *byte ^ Coder::<Short>::value::<S>(values, offset);
            *byte = Coder::<Short>::value::<S>(values, offset.wrapping_add(SHORT_TEXT.into()));
            offset = offset.wrapping_add(1);
        }
        (self.next, self.end) = (BODY, self.end.wrapping_sub(SHORT_TEXT));
    }

    /// Whether, since the last call, it has given the halves of two different texts.
    pub(super) fn take_mixed(&mut self) -> bool {
        core::mem::take(&mut self.coder.difference) != 0
    }

    /// The record's next byte, from its head to its last element.
    pub(super) fn next_byte<S: Settings>(&mut self, values: &S::Bytes) -> u8 {
        if self.next == self.end {
            // An element is copied whole, as the user may change it while its bytes are written.
            self.copy_element::<S>(values);
            (self.next, self.end, self.uncounted) = (BODY, BODY.wrapping_add(self.coder.length), 1);
            self.next_element::<S>();
        } else if const { has_long_text::<S>() } && self.next == BODY + SHORT_TEXT {
            self.copy_second_half::<S>(values);
        }
        self.next = self.next.wrapping_add(1);
        self.coder.bytes.get(usize::from(self.next.wrapping_sub(1))).copied().unwrap_or(0)
    }
}
