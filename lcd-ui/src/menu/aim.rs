//! What a key would act on. A `Ui` compares that before and after it gives the menu its inputs.

use lcd_ui_core::format::menu::{feature, flag};

use super::items::TOP;
use super::views::{Kind, Reply, browser, home};
use super::{Menu, Tree};
use crate::Key;

#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Aim<W> {
    cover: u8,
    kind: Kind,
    item: u16,
    /// The depth of a browser, or what the item that the key would select is like.
    state: [u8; 3],
    /// The number in an editor.
    number: W,
}

impl<T: Tree> Menu<T> {
    pub(crate) fn aim(&self, key: Option<Key>) -> Aim<T::Word> {
        let (items, top, cover) = (&self.items, &self.scene.views.top, self.cover_number());
        let mut aim = Aim { cover, kind: Kind::Home, item: TOP, state: [0; 3], number: 0.into() };
        if cover != 0 {
            return aim;
        }
        if top.kind != Kind::Home {
            (aim.kind, aim.item) = (top.kind, top.item);
        }
        let selected = match (top.kind, key) {
            (Kind::Rows { .. }, Some(Key::Select)) => top.item,
            (Kind::Home, Some(key)) => match home::press(key, items) {
                Reply::Shortcut(item) => item,
                _ => TOP,
            },
            _ => TOP,
        };
        if items.has(feature::JUDGED | feature::CHANGES | feature::of_flag(flag::WATCHED)) {
            let depth = browser::depth(top, items).unwrap_or(0);
            aim.state = [depth, items.is_barred(selected).into(), items.is_on(selected).into()];
        }
        if top.kind == Kind::Editor
            && key != Some(Key::Back)
            && items.is_flagged(top.item, flag::LIMITED)
        {
            aim.number = items.key(top.item, &self.editor.value);
        }
        aim
    }
}
