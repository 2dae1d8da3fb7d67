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

/// Two bytes of an item's record.
#[inline(never)]
pub(super) fn field(items: Table, item: u16, offset: u8) -> u16 {
    items.at(item.wrapping_mul(record::LENGTH.into()) | u16::from(offset)).u16()
}

impl<T: Tree> Menu<T> {
    #[inline(always)]
    pub(crate) fn has(&self, features: u64) -> bool {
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

    /// Its parameters from the first on, and its flags.
    #[inline(always)]
    fn head(&self, item: u16) -> (Table<'_>, u8) {
        let mut table = self.tree.items().at(self.field(item, record::PARAMETERS));
        let flags = if self.has(feature::FLAGS) { table.byte() } else { 0 };
        (table, flags)
    }

    #[inline(always)]
    pub(super) fn is_flagged(&self, item: u16, flag: u8) -> bool {
        self.has(feature::of_flag(flag)) && self.head(item).1 & flag != 0
    }

    /// Its parameters after its conditions, and its flags.
    #[inline(always)]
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
        self.tree.items().at(self.tail(item).0.u16())
    }

    /// The parameters of its kind.
    #[inline(always)]
    pub(super) fn parameters(&self, item: u16) -> Table<'_> {
        let (table, flags) = self.tail(item);
        let gathers = self.has(feature::of_flag(flag::GATHERS)) && flags & flag::GATHERS != 0;
        table.at(if gathers { 2 } else { 0 })
    }

    #[inline(always)]
    pub(super) fn meets(&self, item: u16, condition: Condition) -> bool {
        if !self.has(feature::CONDITIONS) || self.reveals {
            return false;
        }
        let (mut table, _) = self.head(item);
        let is_hidden = self.test(&mut table);
        if condition == Condition::Hidden { is_hidden } else { self.test(&mut table) }
    }

    /// Whether it cannot be selected or stay open.
    #[inline(always)]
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
    #[inline(always)]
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
    #[inline(always)]
    pub(super) fn open_items(&self) -> impl Iterator<Item = u16> {
        self.and_parents(if self.editing { self.edited() } else { self.parent(self.cursor.item) })
    }
}
