//! A block's tables, with what it takes to run them.

use std::sync::Arc;

use lcd_ui_core::format::menu::Options;
use lcd_ui_core::{Module, Plan};

use super::schema::Schema;
use crate::layout::Phrase;
use crate::model::{Enum, Field, Language};

/// One block's tables, with the names and types that go with them.
#[derive(Debug)]
#[non_exhaustive]
pub struct Program {
    /// The display.
    pub module: Module,
    /// The glyph slots of each of its controllers, which are none if it is `rom_only`.
    pub slots: u8,
    /// The glyphs, fonts and ROM map that its screens share.
    pub art: Vec<u8>,
    /// The rows of CGRAM, if it is `fixed_glyphs`.
    pub fixed_glyphs: Option<Vec<u8>>,
    /// The parts of the runtime that it needs.
    pub features: u64,
    /// Its enums, that of its languages included.
    pub enums: Vec<Arc<Enum>>,
    /// Its languages. The first is the source's, which has no name unless they are declared.
    pub languages: Vec<Language>,
    /// Its screens.
    pub screens: Vec<Screen>,
    /// Its menus.
    pub menus: Vec<Menu>,
    /// The strings to translate.
    pub phrases: Vec<Phrase>,
}

impl Program {
    /// The bytes of all of its tables.
    pub fn table_bytes(&self) -> usize {
        let screens = self.screens.iter().map(|screen| screen.table.len());
        self.art.len() + screens.chain(self.menus.iter().map(Menu::table_bytes)).sum::<usize>()
    }

    /// The bytes of its longest table, and whose that is.
    pub fn longest_table(&self) -> (usize, String) {
        let screens = self
            .screens
            .iter()
            .map(|screen| (screen.table.len(), format!("screen {}", screen.name)));
        let menus = self.menus.iter().map(|menu| {
            let tables = menu.texts.iter().chain([&menu.items, &menu.values]).map(Vec::len);
            (tables.fold(menu.schema.longest().len(), usize::max), format!("menu {}", menu.name))
        });
        screens.chain(menus).fold((self.art.len(), "the glyphs and fonts".into()), Ord::max)
    }
}

/// A compiled screen.
#[derive(Debug)]
#[non_exhaustive]
pub struct Screen {
    /// Its name.
    pub name: String,
    /// Its fields.
    pub fields: Vec<Field>,
    /// What is packed after its fields: the crate's constants, each at its highest.
    pub constants: Vec<u8>,
    /// Its rows as text, with `#` for a value and `@` for a glyph.
    pub sketch: Vec<String>,
    /// Its plans.
    pub table: Vec<u8>,
    /// The most glyph slots that it uses in one controller, in any language.
    pub slots: usize,
    /// The most that showing it after any other screen can send.
    pub entry: Plan,
    /// The most that a change of its fields can send.
    pub update: Plan,
    /// The same for each screen that has a `transition` to it.
    pub transitions: Vec<(String, Plan)>,
}

/// A compiled menu.
#[derive(Debug)]
#[non_exhaustive]
pub struct Menu {
    /// Its name.
    pub name: String,
    /// The values that the application feeds it.
    pub inputs: Vec<Field>,
    /// The values that it saves, with their defaults as their samples. An array is here as its elements.
    pub settings: Vec<Field>,
    /// The names of its own keys, by their indices.
    pub keys: Vec<String>,
    /// The screens that it can ask for, each with how long it stays as a message, `ALARM` or `PLAIN`.
    pub screens: Vec<(String, u16)>,
    /// Its items' records.
    pub items: Vec<u8>,
    /// The plans of each group of those records.
    pub texts: Vec<Vec<u8>>,
    /// How it behaves.
    pub options: Options,
    /// The name of each item that has one, by its index.
    pub names: Vec<Option<String>>,
    /// The packed inputs, the settings, and what the menu keeps for itself, as they start.
    pub values: Vec<u8>,
    /// The most glyph slots that one of its pages uses, in any language.
    pub slots: usize,
    /// The index of each item that edits an input, and that input or its element.
    pub owned: Vec<(u16, Field)>,
    /// The index of each browser's item, and the field that says how deep it is.
    pub depths: Vec<(u16, Field)>,
    /// The most bytes that one of its plans is given copies of.
    pub gathered: usize,
    /// The most views that can be open at once.
    pub views: usize,
    pub(crate) schema: Schema,
    /// The index of the item of each setting.
    pub(crate) editors: Vec<u16>,
    /// The bytes that an edit works on.
    pub(crate) buffer: usize,
}

impl Menu {
    /// The bytes of its tables.
    pub fn table_bytes(&self) -> usize {
        self.items.len() + self.values.len() + self.texts.iter().map(Vec::len).sum::<usize>()
    }

    /// The most bytes of tables that a store adds to those.
    pub fn store_table_bytes(&self) -> usize {
        let Schema { parameters, entries, groups, .. } = &self.schema;
        parameters.len() + entries.len().max(groups.len()) + size_of_val(self.editors.as_slice())
    }

    /// The size of each setting's record in an `EepromStore` or in flash.
    pub fn record_sizes(&self) -> &[u8] {
        &self.schema.records
    }

    /// The size of each group of settings in a `PackedStore`.
    pub fn group_sizes(&self) -> &[u8] {
        &self.schema.group_sizes
    }
}
