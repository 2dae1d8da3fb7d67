//! A menu's items and their values: all that a view sees, besides its own state.

use lcd_ui_core::Table;
use lcd_ui_core::format::SIGNED;
use lcd_ui_core::format::menu::feature::{self, MenuFeatures};
use lcd_ui_core::format::menu::notes::Notes;
use lcd_ui_core::format::menu::record::{self, Field, Head, Own};
use lcd_ui_core::format::menu::{flag, kind};
use lcd_ui_core::format::operands::Operand;

use super::Tree;
use crate::keys::holds;

/// The item that stands for the whole menu. Nothing happens to it, so it also means "none".
pub(super) const TOP: u16 = 0;

#[derive(Clone, Debug)]
#[repr(C)]
pub(super) struct Items<T: Tree> {
    /// A setting has been written since a `Ui` last asked.
    pub(super) has_change: bool,
    /// No condition holds, so that a tour can show every item.
    #[cfg(feature = "tour")]
    pub(super) is_toured: bool,
    /// The inputs, the settings, and what PINs and browsers remember.
    pub(super) values: T::Values,
    pub(super) tree: T,
}

impl<T: Tree> Items<T> {
    /// Whether the menu has any of these. In firmware this is known when it is compiled.
    #[inline(always)]
    pub(super) fn has(&self, features: MenuFeatures) -> bool {
        self.tree.options().features.has(features)
    }

    pub(super) fn is_one_button(&self) -> bool {
        self.has(feature::ONE_BUTTON)
    }

    pub(super) fn is_toured(&self) -> bool {
        #[cfg(feature = "tour")]
        return self.is_toured;
        #[cfg(not(feature = "tour"))]
        false
    }

    fn shares_records(&self) -> bool {
        self.tree.options().shared_records != 0
    }

    #[inline(always)]
    fn own(&self, item: u16) -> Own {
        record::own(self.tree.items(), self.tree.options(), item)
    }

    /// The index of its record, which is also that of its plan.
    pub(super) fn record(&self, item: u16) -> u16 {
        self.own(item).record
    }

    /// The turn of its loop, if the menu's records are shared.
    pub(super) fn turn(&self, item: u16) -> Option<u8> {
        self.shares_records().then(|| self.own(item).turn)
    }

    #[inline(always)]
    fn field(&self, item: u16, field: Field) -> u16 {
        record::read(self.tree.items(), self.tree.options(), self.record(item), field)
    }

    pub(super) fn kind(&self, item: u16) -> u8 {
        let mark = |feature, mark| if self.has(feature) { mark } else { 0 };
        let marks = mark(feature::LIVE, kind::LIVE) | mark(feature::LEAVES, kind::LEAVES);
        self.field(item, Field::Kind) as u8 & !marks
    }

    #[inline(always)]
    pub(super) fn is(&self, item: u16, kind: u8) -> bool {
        self.has(feature::of(kind)) && self.kind(item) == kind
    }

    pub(super) fn is_live(&self, item: u16) -> bool {
        self.has(feature::LIVE) && self.field(item, Field::Kind) as u8 & kind::LIVE != 0
    }

    /// Whether `Back` accepts its edit.
    pub(super) fn counts_on_leaving(&self, item: u16) -> bool {
        self.has(feature::LEAVES) && self.field(item, Field::Kind) as u8 & kind::LEAVES != 0
    }

    /// The list that an `ENTRY` is of. One that is among other rows is its own.
    pub(super) fn list_of(&self, entry: u16) -> u16 {
        let page = self.parent(entry);
        let has_page = self.is(page, kind::LIST) || self.is(page, kind::BROWSER);
        if self.has(feature::INLINE) && !has_page { entry } else { page }
    }

    pub(super) fn is_form(&self, item: u16) -> bool {
        self.is(item, kind::FIELDS) || self.is(item, kind::PAGE)
    }

    pub(super) fn has_segments(&self, item: u16) -> bool {
        self.is(item, kind::SEGMENTS) || self.is(item, kind::DATE)
    }

    pub(super) fn has_editor(&self, item: u16) -> bool {
        let is = |kind| self.is(item, kind);
        is(kind::NUMBER) || is(kind::CHOICE) || is(kind::TEXT) || self.has_segments(item)
    }

    /// Whether an editor's value is one that the application owns.
    pub(super) fn is_input(&self, item: u16) -> bool {
        self.has(feature::OWNED) && self.target(item) < self.tree.options().inputs
    }

    /// The size of its value, with its sign.
    pub(super) fn size(&self, item: u16) -> u8 {
        self.field(item, Field::Size) as u8
    }

    pub(super) fn parent(&self, item: u16) -> u16 {
        self.own(item).parent
    }

    pub(super) fn target(&self, item: u16) -> u16 {
        let shift = |turn| self.field(item, Field::Stride).wrapping_mul(u16::from(turn));
        self.field(item, Field::Target).wrapping_add(self.turn(item).map_or(0, shift))
    }

    /// Whether there is such an item, and it can be shown.
    pub(super) fn is_placed(&self, item: u16) -> bool {
        item < self.tree.options().items && self.parent(item) < self.tree.options().items
    }

    /// The row or the page that a field is in. Any other item is in its own.
    pub(super) fn row_of(&self, item: u16) -> u16 {
        if self.is_form(self.parent(item)) { self.parent(item) } else { item }
    }

    /// Whether only a shortcut or the application can open it.
    pub(super) fn is_rowless(&self, item: u16) -> bool {
        self.is_flagged(item, flag::ROWLESS) && self.parent(item) == TOP
    }

    /// An item and the pages that lead to it, from the innermost.
    pub(super) fn and_parents(&self, item: u16) -> impl Iterator<Item = u16> {
        outward(item, |item| self.parent(item))
    }

    /// An item and those that it is declared in, whose conditions and PINs guard it.
    pub(super) fn and_guards(&self, item: u16) -> impl Iterator<Item = u16> {
        outward(item, |item| match self.is_rowless(item) {
            true => self.target(item.wrapping_sub(1)),
            false => self.parent(item),
        })
    }

    /// The values from an offset on.
    pub(super) fn values_at(&self, offset: u16) -> &[u8] {
        let values = self.values.as_ref();
        values.get(values.len().min(offset.into())..).unwrap_or_default()
    }

    pub(super) fn byte_at(&self, offset: u16) -> u8 {
        self.values.as_ref().get(usize::from(offset)).copied().unwrap_or(0)
    }

    pub(super) fn byte_mut(&mut self, offset: u16) -> Option<&mut u8> {
        self.values.as_mut().get_mut(usize::from(offset))
    }

    /// Copies an item's value to a buffer, with zeros after it.
    #[inline(never)]
    pub(super) fn load(&self, item: u16, buffer: &mut T::Buffer) {
        let (mut offset, mut left) = (usize::from(self.target(item)), self.size(item) & !SIGNED);
        for byte in buffer.as_mut() {
            *byte = 0;
            if let (1.., Some(&value)) = (left, self.values.as_ref().get(offset)) {
                (*byte, offset, left) = (value, offset + 1, left - 1);
            }
        }
    }

    /// Copies it back.
    #[inline(never)]
    pub(super) fn store(&mut self, item: u16, buffer: &T::Buffer) {
        self.has_change |= !self.is_input(item);
        let (mut offset, mut left) = (usize::from(self.target(item)), self.size(item) & !SIGNED);
        for &byte in buffer.as_ref() {
            if let (1.., Some(value)) = (left, self.values.as_mut().get_mut(offset)) {
                (*value, offset, left) = (byte, offset + 1, left - 1);
            }
        }
    }

    /// A part of the head of its parameters.
    #[inline(always)]
    fn head(&self, item: u16, part: Head) -> Table<'_> {
        let offset = record::head(self.tree.options().features, part);
        self.parameters_at(offset).at(self.field(item, Field::Parameters))
    }

    /// Takes the first of some notes.
    #[inline(always)]
    pub(super) fn next_note<O: Operand>(&self, notes: &mut Notes) -> Option<O> {
        let mut table = notes.any().then(|| self.parameters_at(notes.start))?;
        let (start, note) = (table.address(), O::read(&mut table));
        notes.start = notes.start.wrapping_add(table.address().wrapping_sub(start) as u16);
        Some(note)
    }

    /// The first of some notes that passes a test. With no notes, none of this is linked.
    #[inline(always)]
    pub(super) fn find_note<O: Operand>(
        &self,
        mut notes: Notes,
        is_it: impl Fn(&O) -> bool,
    ) -> Option<O> {
        loop {
            let note = self.next_note(&mut notes)?;
            if is_it(&note) {
                return Some(note);
            }
        }
    }

    pub(super) fn parameters_at(&self, offset: u16) -> Table<'_> {
        record::parameters(self.tree.items(), self.tree.options()).at(offset)
    }

    #[inline(always)]
    pub(super) fn is_flagged(&self, item: u16, flag: u8) -> bool {
        self.has(feature::of_flag(flag)) && self.flags(item) & flag != 0
    }

    fn flags(&self, item: u16) -> u8 {
        self.head(item, Head::Flags).byte()
    }

    fn conditions(&self, item: u16) -> Table<'_> {
        self.parameters_at(self.head(item, Head::Conditions).u16())
    }

    /// The list of the values that its plan is given.
    pub(super) fn gathered(&self, item: u16) -> Table<'_> {
        self.parameters_at(self.head(item, Head::Gathered).u16())
    }

    /// The parameters of its kind.
    pub(super) fn parameters(&self, item: u16) -> Table<'_> {
        self.head(item, Head::End)
    }

    /// Reads one of an item's conditions, and says whether it holds.
    pub(super) fn holds(&self, item: u16, table: &mut Table) -> bool {
        holds(table, self.values.as_ref(), self.has(feature::COMPARES), self.turn(item))
            && !self.is_toured()
    }

    pub(super) fn is_hidden(&self, item: u16) -> bool {
        self.has(feature::CONDITIONS) && self.holds(item, &mut self.conditions(item))
    }

    /// Whether it is hidden or disabled, or has no value that it could take.
    pub(super) fn is_closed(&self, item: u16) -> bool {
        let mut table = self.conditions(item);
        self.has(feature::CONDITIONS)
            && (self.holds(item, &mut table) || self.holds(item, &mut table))
            || !self.is_toured() && self.has_no_value(item)
    }

    /// Whether it or anything that guards it is closed.
    pub(super) fn is_barred(&self, item: u16) -> bool {
        self.has(feature::CLOSES) && self.and_guards(item).any(|item| self.is_closed(item))
    }

    /// Whether selecting it asks a question now.
    pub(super) fn asks(&self, item: u16) -> bool {
        (self.is(item, kind::CONFIRM) || self.is(item, kind::GUARDED))
            && !(self.has(feature::UNLESS) && self.holds(item, &mut self.parameters(item)))
    }

    pub(super) fn is_toggle(&self, item: u16) -> bool {
        self.is(item, kind::TOGGLE) || self.is(item, kind::GUARDED)
    }

    /// Whether it is a toggle, and is on.
    pub(super) fn is_on(&self, item: u16) -> bool {
        self.is_toggle(item) && self.byte_at(self.target(item)) != 0
    }
}

fn outward(mut next: u16, outer: impl Fn(u16) -> u16) -> impl Iterator<Item = u16> {
    core::iter::from_fn(move || {
        let item = next;
        (item != TOP).then(|| {
            next = outer(item);
            item
        })
    })
}
