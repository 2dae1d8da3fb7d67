//! A screen or a menu of a compiled program, and the values that its fields are given.

use std::collections::HashMap;
use std::sync::Arc;

use lcd_ui_compiler::{Field, Menu, Program, Screen};

/// Values as they were typed, by the names of their fields.
pub type Values = HashMap<String, String>;

/// Something that can be shown.
#[derive(Clone, Debug)]
pub struct Subject {
    pub(super) program: Arc<Program>,
    /// Among the screens, and then the menus.
    index: usize,
}

impl Subject {
    /// Each screen, and then each menu.
    pub fn all(program: &Arc<Program>) -> impl Iterator<Item = Self> {
        (0..program.screens.len() + program.menus.len())
            .map(|index| Self { program: program.clone(), index })
    }

    /// The screen, if it is one.
    pub fn screen(&self) -> Option<&Screen> {
        self.program.screens.get(self.index)
    }

    /// The menu, if it is one.
    pub fn menu(&self) -> Option<&Menu> {
        self.program.menus.get(self.index.checked_sub(self.program.screens.len())?)
    }

    /// Its name.
    pub fn name(&self) -> &str {
        self.screen()
            .map(|screen| &screen.name)
            .or(self.menu().map(|menu| &menu.name))
            .map_or("", String::as_str)
    }

    /// The names of a menu's own keys.
    pub fn keys(&self) -> &[String] {
        self.menu().map_or(&[], |menu| &menu.keys)
    }

    /// The most glyph slots that it uses.
    pub fn slots(&self) -> usize {
        self.screen().map(|screen| screen.slots).or(self.menu().map(|menu| menu.slots)).unwrap_or(0)
    }

    /// A screen's fields, or a menu's inputs and settings.
    pub fn fields(&self) -> Vec<&Field> {
        let of_menu =
            self.menu().into_iter().flat_map(|menu| menu.inputs.iter().chain(&menu.settings));
        self.screen().into_iter().flat_map(|screen| &screen.fields).chain(of_menu).collect()
    }
}

/// A field's value: the one that was given if it suits the field, and else its sample.
pub fn value_of<'a>(field: &'a Field, values: &'a Values) -> &'a str {
    values.get(&field.name).filter(|text| field.kind.parse(text).is_ok()).unwrap_or(&field.sample)
}

pub(super) fn packed(field: &Field, values: &Values) -> Vec<u8> {
    field.kind.parse(value_of(field, values)).unwrap_or_default()
}
