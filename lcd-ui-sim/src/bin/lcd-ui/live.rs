//! Hands tables that were compiled just now to the real runtime, as the macro's output does.

use std::fmt;

use lcd_ui::__private::{Clock, Entries, Frame, Lock, Options, Table, Typed, show, show_menu};
use lcd_ui::{Geometry, Locale, Menu, Screen, Tree};
use lcd_ui_compiler::Program;
use lcd_ui_core::format::menu::EDIT_BYTES;

const ALL_FEATURES: u64 = u64::MAX;

#[derive(Clone, Copy)]
pub(crate) struct LiveLanguage(pub(crate) u16);

impl Locale for LiveLanguage {
    fn key(self) -> u16 {
        self.0
    }
}

pub(crate) struct LiveScreen<'a> {
    pub(crate) program: &'static Program,
    pub(crate) table: &'static [u8],
    pub(crate) bytes: Vec<u8>,
    pub(crate) strings: Vec<&'a str>,
}

impl Screen for LiveScreen<'_> {
    type Panel = Geometry;

    fn render(&self, frame: &mut Frame<Geometry>) {
        show::<_, ALL_FEATURES>(
            frame,
            Table::new(&self.program.art),
            Table::new(self.table),
            &self.bytes,
            &self.strings,
        );
    }
}

#[derive(Clone, Copy)]
pub(crate) struct LiveTree {
    pub(crate) program: &'static Program,
    pub(crate) menu: &'static lcd_ui_compiler::Menu,
}

#[derive(Clone, Copy)]
pub(crate) struct LiveItem(u16, &'static str);

impl fmt::Debug for LiveItem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.1)
    }
}

impl LiveTree {
    fn inputs_size(&self) -> usize {
        self.menu.inputs.iter().map(|input| input.kind.size()).sum()
    }
}

impl Tree for LiveTree {
    type Panel = Geometry;
    type Settings = Vec<u8>;
    type Inputs = Vec<u8>;
    type Event = LiveItem;
    type Item = LiveItem;
    type Screen = &'static str;
    type Values = Vec<u8>;
    type Spare = [u8; EDIT_BYTES];
    type Clock = [Clock; 1];
    type Lock = [Lock; 1];
    type Typed = [Typed; 1];

    fn panel(&self) -> Geometry {
        self.program.module.geometry()
    }

    fn options(&self) -> Options {
        self.menu.options
    }

    fn items(&self) -> Table<'_> {
        Table::new(&self.menu.items)
    }

    fn text(&self, group: u8) -> Table<'_> {
        Table::new(&self.menu.texts[usize::from(group)])
    }

    fn values(&self) -> Vec<u8> {
        self.menu.values.clone()
    }

    fn render(&self, menu: &Menu<Self>, frame: &mut Frame<Geometry>, entries: Option<Entries>) {
        show_menu::<_, ALL_FEATURES>(menu, frame, Table::new(&self.program.art), entries);
    }

    fn event(&self, item: u16, _: &[u8]) -> Option<LiveItem> {
        self.item(item)
    }

    fn settings(&self, values: &[u8]) -> Vec<u8> {
        let size = self.menu.settings.iter().map(|setting| setting.kind.size()).sum();
        values[self.inputs_size()..][..size].into()
    }

    fn pack_settings(&self, settings: &Vec<u8>, values: &mut [u8]) {
        values[self.inputs_size()..][..settings.len()].copy_from_slice(settings);
    }

    fn pack_inputs(&self, inputs: &Vec<u8>, values: &mut [u8]) {
        values[..inputs.len()].copy_from_slice(inputs);
    }

    fn index(&self, item: LiveItem) -> u16 {
        item.0
    }

    fn item(&self, index: u16) -> Option<LiveItem> {
        Some(LiveItem(index, self.menu.names.get(usize::from(index))?.as_ref()?))
    }

    fn screen(&self, number: u8) -> Option<&'static str> {
        Some(&self.menu.screens.get(usize::from(number).checked_sub(1)?)?.0)
    }

    fn cover(&self, screen: &'static str) -> (u8, u16) {
        let found = (1..=u8::MAX).zip(&self.menu.screens).find(|(_, (name, _))| name == screen);
        found.map_or((0, 0), |(number, (_, ms))| (number, *ms))
    }
}
