//! The home screen, where Select opens the menu and other keys may be shortcuts.

use lcd_ui_core::format::menu::{THE_MENU, feature};

use super::{Ending, Reply};
use crate::Tree;
use crate::menu::gesture::{Button, Gesture};
use crate::menu::items::{Items, TOP};

pub(in crate::menu) fn press<T: Tree>(key: Gesture, items: &Items<T>) -> Reply {
    let [select, back, up, down] = items.tree.options().shortcuts;
    let item = match key.button {
        Button::Select if select == TOP => THE_MENU,
        Button::Select => select,
        Button::Back => back,
        _ => match key.steps(false) {
            1.. => up,
            0 => TOP,
            ..0 => down,
        },
    };
    match item {
        THE_MENU => Reply::End(Ending::Accepted),
        1.. if items.has(feature::SHORTCUTS) => Reply::Shortcut(item),
        _ => Reply::Nothing,
    }
}
