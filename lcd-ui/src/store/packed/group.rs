//! The groups of a menu's schema, and the heads of their records.

use core::marker::PhantomData;

use lcd_ui_core::Table;
use lcd_ui_core::format::settings::{GROUP, HEAD, KIND_SHIFT, form, kind};

use crate::Settings;
use crate::store::value::{NONE, Setting, is_kind};

/// A record's two marks, its head and its CRC.
pub(super) const OVERHEAD: u8 = 2 + HEAD as u8 + 2;

/// The bytes of a head that say whose it is.
pub(super) const KEY: usize = 3;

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

/// The bytes of a menu's longest record.
pub(super) const fn longest<S: Settings>() -> u8 {
    let (mut groups, mut longest) = (S::GROUPS, 0);
    while let [size, rest @ ..] = groups {
        if OVERHEAD + *size > longest {
            longest = OVERHEAD + *size;
        }
        groups = rest;
    }
    longest
}

/// What a record holds, as the last two bytes of its head tell.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Shape {
    pub(super) form: u8,
    pub(super) kind_and_count: u8,
}

impl Shape {
    pub(super) fn kind(self) -> u8 {
        self.kind_and_count >> KIND_SHIFT
    }

    /// How many elements it has.
    pub(super) fn count(self) -> u8 {
        self.kind_and_count % (1 << KIND_SHIFT)
    }

    /// The bytes of each.
    pub(super) fn width(self) -> u8 {
        if self.kind() == kind::TEXT { self.form } else { self.form & form::WIDTH }
    }

    /// The bytes of them all.
    #[inline(never)]
    pub(super) fn size(self) -> usize {
        usize::from(self.count()) * usize::from(self.width())
    }
}

/// A row of the schema's groups.
pub(super) struct Group<S>(Table<'static>, PhantomData<S>);

impl<S: Settings> Group<S> {
    pub(super) fn at(index: u16) -> Self {
        Self(S::__groups().at(index.wrapping_mul(GROUP)), PhantomData)
    }

    /// The index of the group that has this key, or [`NONE`].
    pub(super) fn find([a, b, c]: [u8; KEY]) -> u16 {
        let mut rows = S::__groups();
        let has_key = |_: &u16| {
            let mut row = rows.take(GROUP);
            row.byte() == a && row.byte() == b && row.byte() == c
        };
        (0..count::<S>()).find(has_key).unwrap_or(NONE)
    }

    /// The head of its record.
    pub(super) fn head(&self) -> Table<'static> {
        self.0
    }

    pub(super) fn shape(&self) -> Shape {
        let mut row = self.0.at(KEY as u16);
        Shape { form: row.byte(), kind_and_count: row.byte() }
    }

    /// The bytes of its record.
    pub(super) fn record_size(&self) -> usize {
        self.shape().size() + usize::from(OVERHEAD)
    }

    #[inline(never)]
    pub(super) fn element(&self, index: u8) -> Setting<S> {
        let (shape, mut row, index) = (self.shape(), self.0.at(HEAD as u16), u16::from(index));
        Setting {
            kind: shape.kind(),
            size: if is_kind::<S>(shape.kind(), kind::CHOICE) { 1 } else { shape.width() },
            offset: row.u16().wrapping_add(row.u16().wrapping_mul(index)),
            parameters: row.u16().wrapping_add(u16::from(row.byte()) * index),
            menu: PhantomData,
        }
    }
}
