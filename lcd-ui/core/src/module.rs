//! The modules that can be named in a `display` line.

use crate::{Geometry, Rom};

/// A display module: its size, its character ROM and its glyph slots.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Module {
    name: Option<&'static str>,
    geometry: Geometry,
    rom: Rom,
    characters: &'static [(u8, char)],
    slots: u8,
}

impl Module {
    /// The AC-204A: 20x4, A00.
    pub const AC_204A: Self = Self::four_rows("AC_204A", 20);
    /// The AMC2004A: 20x4, A00. Its datasheet's addresses for the lower rows are wrong.
    pub const AMC2004A: Self = Self::four_rows("AMC2004A", 20);
    /// The ACM1604D: 16x4, A00.
    pub const ACM1604D: Self = Self::four_rows("ACM1604D", 16);
    /// The AC-164A: 16x4, Cyrillic.
    pub const AC_164A: Self = Self::four_rows("AC_164A", 16).with_rom(Rom::Cyrillic);
    /// The ASI-E-204CS: a large 20x4, A00.
    pub const ASI_E_204CS: Self = Self::four_rows("ASI_E_204CS", 20);

    /// Every module that has a name.
    pub const NAMED: &'static [Self] =
        &[Self::AC_204A, Self::AMC2004A, Self::ACM1604D, Self::AC_164A, Self::ASI_E_204CS];

    const fn four_rows(name: &'static str, columns: u8) -> Self {
        Self { name: Some(name), ..Self::plain(Geometry::new(columns, 4).unwrap()) }
    }

    /// A module known only by its size, with the A00 ROM.
    pub const fn plain(geometry: Geometry) -> Self {
        Self { name: None, geometry, rom: Rom::A00, characters: &[], slots: geometry.slots() }
    }

    /// The same module with another ROM.
    #[must_use]
    pub const fn with_rom(self, rom: Rom) -> Self {
        Self { rom, ..self }
    }

    /// The same module, where these codes show other characters than its ROM's chart says.
    #[must_use]
    pub const fn with_characters(self, characters: &'static [(u8, char)]) -> Self {
        Self { characters, ..self }
    }

    /// The same module with fewer glyph slots. An ST7032 can be wired for six, or for none.
    #[must_use]
    pub const fn with_slots(self, slots: u8) -> Self {
        let most = self.geometry.slots();
        Self { slots: if slots < most { slots } else { most }, ..self }
    }

    /// The glyph slots of each of its controllers.
    pub const fn slots(self) -> u8 {
        self.slots
    }

    /// The name as a `display` line spells it.
    pub const fn name(self) -> Option<&'static str> {
        self.name
    }

    /// Its size and addresses.
    pub const fn geometry(self) -> Geometry {
        self.geometry
    }

    /// Its character ROM.
    pub const fn rom(self) -> Rom {
        self.rom
    }

    /// The codes that differ from the ROM's chart.
    pub const fn characters(self) -> &'static [(u8, char)] {
        self.characters
    }
}
