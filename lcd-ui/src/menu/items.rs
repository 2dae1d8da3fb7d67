//! Reads the records of a menu's items.

use lcd_ui_core::Table;
use lcd_ui_core::format::SIGNED;
use lcd_ui_core::format::menu::{feature, kind, record};

use super::{Menu, TOP, Tree};
use crate::render::key;

/// An item's conditions, in the order of its parameters.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Condition {
    Hidden,
    Disabled,
}

/// Two bytes of an item's record.
#[inline(never)]
pub(super) fn field(items: Table, item: u16, offset: u8) -> u16 {
    items.at(item.wrapping_mul(record::LENGTH.into()) | u16::from(offset)).u16()
}

impl<T: Tree> Menu<T> {
    #[inline(always)]
    pub(super) fn has(&self, features: u32) -> bool {
        self.tree.options().features & features != 0
    }

    #[inline(always)]
    fn field(&self, item: u16, offset: u8) -> u16 {
        field(self.tree.items(), item, offset)
    }

    #[inline(always)]
    pub(super) fn kind(&self, item: u16) -> u8 {
        self.field(item, record::KIND) as u8
            & if self.has(feature::LIVE) { !kind::LIVE } else { !0 }
    }

    #[inline(always)]
    pub(super) fn is_live(&self, item: u16) -> bool {
        self.has(feature::LIVE) && self.field(item, record::KIND) as u8 & kind::LIVE != 0
    }

    /// Whether an item is of a kind. For one that the menu lacks, this is known when it is compiled.
    #[inline(always)]
    pub(super) fn is(&self, item: u16, kind: u8) -> bool {
        self.has(feature::of(kind)) && self.kind(item) == kind
    }

    /// The size of its value, with its sign.
    #[inline(always)]
    pub(super) fn size(&self, item: u16) -> u8 {
        self.field(item, record::SIZE) as u8
    }

    #[inline(always)]
    pub(super) fn parent(&self, item: u16) -> u16 {
        self.field(item, record::PARENT)
    }

    #[inline(always)]
    pub(super) fn target(&self, item: u16) -> u16 {
        self.field(item, record::TARGET)
    }

    /// The parameters of the first item start where the records end.
    #[doc(hidden)]
    pub fn item_count(&self) -> u16 {
        (self.field(TOP, record::PARAMETERS) / u16::from(record::LENGTH)).saturating_sub(1)
    }

    pub(super) fn is_on_page(&self, item: u16) -> bool {
        item < self.item_count() && self.parent(item) != record::NO_PARENT
    }

    /// The values from an offset on.
    #[inline(always)]
    pub(super) fn values_at(&self, offset: u16) -> &[u8] {
        self.values.as_ref().get(offset.into()..).unwrap_or_default()
    }

    /// The values from an item's own on.
    #[inline(never)]
    pub(super) fn value(&self, item: u16) -> &[u8] {
        self.values_at(self.target(item))
    }

    #[inline(always)]
    pub(super) fn value_mut(&mut self, item: u16) -> &mut [u8] {
        let offset = self.target(item).into();
        self.values.as_mut().get_mut(offset..).unwrap_or_default()
    }

    /// Copies an item's value to the spare buffer, or back from it.
    #[inline(never)]
    pub(super) fn copy_value(&mut self, item: u16, back: bool) {
        let (offset, size) = (self.target(item).into(), usize::from(self.size(item) & !SIGNED));
        let value = self.values.as_mut().get_mut(offset..).unwrap_or_default();
        let (from, to) =
            if back { (self.spare.as_ref(), value) } else { (&*value, self.spare.as_mut()) };
        to.iter_mut().zip(from).take(size).for_each(|(to, from)| *to = *from);
    }

    #[inline(always)]
    pub(super) fn parameters(&self, item: u16) -> Table<'_> {
        let mut table = self.tree.items().at(self.field(item, record::PARAMETERS));
        if self.has(feature::CONDITIONS) {
            self.test(&mut table);
            self.test(&mut table);
        }
        table
    }

    #[inline(always)]
    pub(super) fn meets(&self, item: u16, condition: Condition) -> bool {
        if !self.has(feature::CONDITIONS) || self.reveals {
            return false;
        }
        let mut table = self.tree.items().at(self.field(item, record::PARAMETERS));
        let is_hidden = self.test(&mut table);
        if condition == Condition::Hidden { is_hidden } else { self.test(&mut table) }
    }

    /// Reads a condition, and says whether it holds.
    #[inline(never)]
    fn test(&self, table: &mut Table) -> bool {
        let count = table.byte();
        count > 0 && {
            let key = key(self.values_at(table.u16()), table.byte());
            (0..count).fold(false, |holds, _| holds | (table.u32()..=table.u32()).contains(&key))
        }
    }
}
