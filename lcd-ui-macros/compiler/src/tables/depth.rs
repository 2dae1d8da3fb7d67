//! Works out how deep a menu's stack of views can be.

use std::collections::HashSet;

use lcd_ui_core::format::menu::DETOURS;

use crate::model::menu::Menu;
use crate::model::menu::items::Kind;

/// The most views that can be open at once.
pub(super) fn most_views(Menu { items, setup, .. }: &Menu) -> usize {
    // What opening each item can push, but for the one editor, question or PIN prompt on top.
    let mut pushes = vec![0; items.len()];
    // An item comes after the page that it is on.
    for (index, item) in items.iter().enumerate().skip(1).rev() {
        let is_form = item.fields > 0 || matches!(item.kind, Kind::Page(_));
        pushes[index] +=
            usize::from(is_form || item.has_rows() || matches!(item.kind, Kind::Link(_)));
        if let Some(parent) = item.parent.filter(|_| !item.is_rowless()) {
            pushes[parent] = pushes[parent].max(pushes[index]);
        }
    }
    let opened = HashSet::<usize>::from_iter(setup.opened_by_keys().flat_map(|index| {
        let row = items[index].parent.filter(|&row| items[row].fields > 0);
        [index].into_iter().chain(row)
    }));
    let can_be_detour = |&index: &usize| {
        let item = &items[index];
        let is_whole = matches!(item.kind, Kind::Page(_) | Kind::Wizard);
        item.is_rowless() || is_whole || opened.contains(&index)
    };
    let mut detours =
        Vec::from_iter((1..items.len()).filter(can_be_detour).map(|index| pushes[index]));
    detours.sort_unstable();
    let home = usize::from(setup.options.home_page);
    let leaves = items
        .get(home)
        .filter(|own| matches!(own.kind, Kind::Pages(_)))
        .map_or(0, |_| pushes[home]);
    let by_keys =
        pushes.first().map_or(0, |&top| top.max(usize::from(setup.options.home != 0) + leaves));
    1 + by_keys + detours.iter().rev().take(DETOURS).sum::<usize>() + 1
}
