//! What a key would act on. A `Ui` compares that before and after it gives the menu its inputs.

use lcd_ui_core::format::menu::notes::{Binding, action};
use lcd_ui_core::format::menu::{feature, flag};

use super::gesture::{Button, Gesture};
use super::items::TOP;
use super::views::{Kind, Reply, browser, home, rows};
use super::{Menu, Tree};

impl<T: Tree> Menu<T> {
    /// What is the same for as long as the key would do the same.
    #[inline(always)]
    pub(crate) fn aim(&self, key: Gesture) -> impl PartialEq + use<T> {
        let binding = if self.has_bindings() { self.binding(key) } else { None };
        let key = match binding {
            Some(Binding { action: action::AS, by, .. }) => key.acting_as(by),
            _ => key,
        };
        let item = binding.map(|own| own.item).filter(|&item| self.items.is_placed(item));
        let state = item.map(|item| (self.items.is_barred(item), self.items.is_on(item)));
        (self.aim_in_view(key), binding, state)
    }

    /// Whether values can change what a key would act on.
    pub(super) fn follows_values(&self) -> bool {
        self.has(feature::JUDGED | feature::CHANGES | feature::of_flag(flag::WATCHED))
            || self.has_bindings()
    }

    #[inline(never)]
    fn aim_in_view(&self, key: Gesture) -> [u16; 6] {
        let (items, views, mut aim) = (&self.items, &self.scene.views, [0; 6]);
        let ([view, item, entry, state, low, high], top) = (&mut aim, views.top());
        *view = self.cover_number().into();
        if *view != 0 {
            return aim;
        }
        let is_waiting = self.wait_ms() > 0 && matches!(top.kind, Kind::Pin { .. });
        *view = u16::from_le_bytes([is_waiting.into(), views.depth + 1]);
        *item = match (top.kind, home::press(key, items)) {
            (Kind::Home, Reply::Shortcut(item)) if key.digit().is_none() => item,
            (Kind::Home, _) => TOP,
            _ => top.item,
        };
        if self.follows_values() {
            let selects = top.kind == Kind::Home || key.button == Button::Select;
            let flags = u8::from(items.is_barred(*item)) | u8::from(items.is_on(*item)) << 1;
            let depth = browser::depth(top, items).unwrap_or(0);
            *state = u16::from_le_bytes([depth, if selects { flags } else { 0 }]);
            *entry = rows::place(top, items).entry;
        }
        let is_number = top.kind == Kind::Editor && items.is_flagged(*item, flag::LIMITED);
        if is_number && key.button != Button::Back {
            let number: u32 = items.key(*item, &self.editor.value).into();
            (*low, *high) = (number as u16, (number >> 16) as u16);
        }
        aim
    }
}
