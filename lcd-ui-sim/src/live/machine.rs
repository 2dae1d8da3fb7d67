//! A menu with a stand-in for the machine behind it.

use lcd_ui::{Key, Menu, Tree};
use lcd_ui_compiler::Field;
use lcd_ui_core::format::menu::{GONE_UP, THE_MENU};

use super::LiveSettings;
use super::subject::{Subject, Values, packed};
use super::tables::{LiveEvent, LiveItem, LiveTree};

/// In a browser, one entry in so many is a folder.
const FOLDER_EVERY: u16 = 4;

/// A menu whose machine takes each value that it is given, and has made-up folders and files.
#[derive(Clone, Debug)]
pub struct LiveMenu {
    /// The menu itself.
    pub menu: Menu<LiveTree>,
    tree: LiveTree,
}

impl LiveMenu {
    /// The menu at its first item, or at its home if that is a page, or if Select may do
    /// something else there.
    pub fn open(subject: &Subject, values: &Values, now_ms: u32) -> Option<Self> {
        let (options, tree) = (subject.menu()?.options, LiveTree(subject.clone()));
        let mut live = Self { menu: Menu::new(tree.clone()), tree };
        let opens = live.menu.screen() == Some(options.home)
            && !options.bindings.any()
            && matches!(options.shortcuts[0], 0 | THE_MENU);
        live.menu.update(opens.then_some(Key::Select), now_ms);
        live.set_inputs(values);
        live.set_settings(values);
        Some(live)
    }

    fn pack(&self, values: &Values) -> Vec<u8> {
        let mut bytes = self.tree.values();
        for field in self.tree.0.fields() {
            bytes[field.offset..][..field.kind.size()].copy_from_slice(&packed(field, values));
        }
        bytes
    }

    /// Gives the menu its inputs.
    pub fn set_inputs(&mut self, values: &Values) {
        self.menu.set_inputs(&self.pack(values));
    }

    /// Gives the menu its settings.
    pub fn set_settings(&mut self, values: &Values) {
        self.menu.set_settings(&LiveSettings(self.pack(values)));
    }

    /// Each setting, with its value as it would be typed.
    pub fn settings(&self) -> Vec<(&Field, String)> {
        let bytes = self.menu.settings().0;
        let spell = |field: &Field| field.kind.spell(&bytes[field.offset..][..field.kind.size()]);
        self.tree.menu().settings.iter().map(|field| (field, spell(field))).collect()
    }

    /// The item of a name, which has the index of any loop, like `period[0][1]`.
    pub fn item(&self, name: &str) -> Option<LiveItem> {
        self.tree.item(self.tree.menu().names.iter().position(|own| own.as_deref() == Some(name))? as u16)
    }

    /// Gives the menu any key, and returns its events. What they change is kept in `values`.
    pub fn update(
        &mut self,
        mut key: Option<Key>,
        now_ms: u32,
        values: &mut Values,
    ) -> Vec<LiveEvent> {
        let (before, mut events) = (self.menu.settings().0, Vec::new());
        while let Some(event) = self.menu.update(key.take(), now_ms) {
            self.obey(&event, values);
            events.push(event);
        }
        let after = self.menu.settings().0;
        for field in &self.tree.menu().settings {
            let place = field.offset..field.offset + field.kind.size();
            values.extend(
                (before[place.clone()] != after[place.clone()])
                    .then(|| (field.name.clone(), field.kind.spell(&after[place]))),
            );
        }
        events
    }

    fn obey(&mut self, event: &LiveEvent, values: &mut Values) {
        let (menu, mut bytes) = (self.tree.menu(), self.pack(values));
        let find = |fields: &[(u16, Field)], item| {
            fields.iter().find(|(own, _)| *own == item).map(|(_, field)| field.clone())
        };
        let offset = if let Some(field) = find(&menu.owned, event.number) {
            bytes[field.offset..][..field.kind.size()]
                .copy_from_slice(&event.value[..field.kind.size()]);
            field.offset
        } else if let Some(Field { offset, .. }) = find(&menu.depths, event.number & !GONE_UP) {
            bytes[offset] = match (event.number & GONE_UP, event.value.as_slice()) {
                (GONE_UP, _) => bytes[offset].saturating_sub(1),
                (0, &[low, high, ..]) if u16::from_le_bytes([low, high]) % FOLDER_EVERY == 0 => {
                    bytes[offset].saturating_add(1)
                }
                _ => return,
            };
            offset
        } else {
            return;
        };
        let input = menu.inputs.iter().rfind(|input| input.offset <= offset);
        values.extend(input.map(|input| {
            (input.name.clone(), input.kind.spell(&bytes[input.offset..][..input.kind.size()]))
        }));
        self.set_inputs(values);
    }

    /// A made-up entry of a list or a browser.
    pub(super) fn entry(&self, list: LiveItem, index: u16) -> String {
        let is_folder = index.is_multiple_of(FOLDER_EVERY)
            && self.tree.menu().depths.iter().any(|(item, _)| *item == list.0);
        format!("{list:?} {}{}", u32::from(index) + 1, if is_folder { "/" } else { "" })
    }

    /// The name of the screen that the menu asks for.
    pub(super) fn screen(&self) -> Option<&str> {
        Some(&self.tree.menu().screens[usize::from(self.menu.screen()?) - 1].0)
    }
}
