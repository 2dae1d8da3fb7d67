//! Reads the records of a menu's items.

use lcd_ui_core::Table;
use lcd_ui_core::format::SIGNED;
use lcd_ui_core::format::menu::{feature, flag, kind, record};

use super::{Menu, TOP, Tree};
use crate::keys::holds;

/// An item's conditions, in the order of its parameters.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Condition {
    Hidden,
    Disabled,
}

/// Where a column of the records starts.
#[inline(always)]
fn column<T: Tree>(tree: &T, column: u8) -> Table<'_> {
    tree.items().at(tree.options().items.wrapping_add(1).wrapping_mul(column.into()))
}

/// A field of an item's record that can have a high byte.
#[inline(always)]
pub(super) fn field<T: Tree>(tree: &T, item: u16, field: u8) -> u16 {
    let is_large = tree.options().features & feature::LARGE != 0;
    let high = if is_large { column(tree, field + record::HIGH).at(item).byte() } else { 0 };
    u16::from_le_bytes([column(tree, field).at(item).byte(), high])
}

impl<T: Tree> Menu<T> {
    #[inline(always)]
    pub(crate) fn has(&self, features: u64) -> bool {
        self.tree.options().features & features != 0
    }

    fn kind_byte(&self, item: u16) -> u8 {
        column(&self.tree, record::KIND).at(item).byte()
    }

    pub(super) fn kind(&self, item: u16) -> u8 {
        self.kind_byte(item) & if self.has(feature::LIVE) { !kind::LIVE } else { !0 }
    }

    pub(super) fn is_live(&self, item: u16) -> bool {
        self.has(feature::LIVE) && self.kind_byte(item) & kind::LIVE != 0
    }

    /// Whether an item is of a kind. For one that the menu lacks, this is known when it is compiled.
    #[inline(always)]
    pub(super) fn is(&self, item: u16, kind: u8) -> bool {
        self.has(feature::of(kind)) && self.kind(item) == kind
    }

    /// The size of its value, with its sign.
    pub(super) fn size(&self, item: u16) -> u8 {
        column(&self.tree, record::SIZE).at(item).byte()
    }

    pub(super) fn parent(&self, item: u16) -> u16 {
        field(&self.tree, item, record::PARENT)
    }

    pub(super) fn target(&self, item: u16) -> u16 {
        field(&self.tree, item, record::TARGET)
    }

    #[doc(hidden)]
    pub fn item_count(&self) -> u16 {
        self.tree.options().items
    }

    pub(super) fn is_on_page(&self, item: u16) -> bool {
        item < self.item_count() && self.parent(item) < self.item_count()
    }

    /// The values from an offset on.
    pub(super) fn values_at(&self, offset: u16) -> &[u8] {
        let values = self.values.as_ref();
        values.get(values.len().min(offset.into())..).unwrap_or_default()
    }

    /// The byte at an offset of the values.
    pub(super) fn byte_at(&self, offset: u16) -> u8 {
        self.values.as_ref().get(usize::from(offset)).copied().unwrap_or(0)
    }

    /// The values from an item's own on.
    pub(super) fn value(&self, item: u16) -> &[u8] {
        self.values_at(self.target(item))
    }

    /// Copies an item's value to the spare buffer, with zeros after it.
    #[inline(never)]
    pub(super) fn take_value(&mut self, item: u16) {
        let (mut offset, mut left) = (usize::from(self.target(item)), self.size(item) & !SIGNED);
        for spare in self.spare.as_mut() {
            *spare = 0;
            if let (1.., Some(&value)) = (left, self.values.as_ref().get(offset)) {
                (*spare, offset, left) = (value, offset + 1, left - 1);
            }
        }
        self.pick_day(item);
    }

    /// Copies it back.
    #[inline(never)]
    pub(super) fn put_value(&mut self, item: u16) {
        let (mut offset, mut left) = (usize::from(self.target(item)), self.size(item) & !SIGNED);
        for &spare in self.spare.as_ref() {
            if let (1.., Some(value)) = (left, self.values.as_mut().get_mut(offset)) {
                self.has_change |= *value != spare && offset >= self.tree.options().inputs.into();
                (*value, offset, left) = (spare, offset + 1, left - 1);
            }
        }
    }

    /// The parameters from an offset on.
    fn parameters_at(&self, offset: u16) -> Table<'_> {
        column(&self.tree, record::columns(self.tree.options().features)).at(offset)
    }

    /// Its parameters from the first on, and its flags.
    fn head(&self, item: u16) -> (Table<'_>, u8) {
        let mut table = self.parameters_at(field(&self.tree, item, record::PARAMETERS));
        let flags = if self.has(feature::FLAGS) { table.byte() } else { 0 };
        (table, flags)
    }

    #[inline(always)]
    pub(super) fn is_flagged(&self, item: u16, flag: u8) -> bool {
        self.has(feature::of_flag(flag)) && self.head(item).1 & flag != 0
    }

    /// Its parameters after its conditions, and its flags.
    fn tail(&self, item: u16) -> (Table<'_>, u8) {
        let (mut table, flags) = self.head(item);
        if self.has(feature::CONDITIONS) {
            self.test(&mut table);
            self.test(&mut table);
        }
        (table, flags)
    }

    /// The list of the values that its plan is given.
    pub(super) fn gathered(&self, item: u16) -> Table<'_> {
        self.parameters_at(self.tail(item).0.u16())
    }

    /// The parameters of its kind.
    pub(super) fn parameters(&self, item: u16) -> Table<'_> {
        let (table, flags) = self.tail(item);
        let gathers = self.has(feature::of_flag(flag::GATHERS)) && flags & flag::GATHERS != 0;
        table.at(if gathers { 2 } else { 0 })
    }

    #[inline(always)]
    pub(super) fn meets(&self, item: u16, condition: Condition) -> bool {
        self.has(feature::CONDITIONS) && self.test_item(item, condition)
    }

    #[inline(never)]
    fn test_item(&self, item: u16, condition: Condition) -> bool {
        let (mut table, _) = self.head(item);
        if condition == Condition::Disabled {
            self.test(&mut table);
        }
        !self.reveals && self.test(&mut table)
    }

    /// Whether it cannot be selected or stay open.
    pub(super) fn is_closed(&self, item: u16) -> bool {
        self.meets(item, Condition::Hidden)
            || self.meets(item, Condition::Disabled)
            || !self.reveals && self.has_no_value(item)
    }

    /// Reads a condition, and says whether it holds.
    #[inline(never)]
    pub(super) fn test(&self, table: &mut Table) -> bool {
        holds(table, self.values.as_ref(), self.has(feature::COMPARES))
    }

    /// An item and those that it is in, from the innermost.
    pub(super) fn and_parents(&self, item: u16) -> impl Iterator<Item = u16> {
        let mut next = item;
        core::iter::from_fn(move || {
            (next != TOP).then(|| {
                let parent = self.parent(next);
                core::mem::replace(&mut next, parent)
            })
        })
    }

    /// The item whose editor is open, and the pages that the cursor is in.
    pub(super) fn open_items(&self) -> impl Iterator<Item = u16> {
        self.and_parents(if self.editing { self.edited() } else { self.parent(self.cursor.item) })
    }
}
