//! A menu's home, and what the keys open from there.

use lcd_ui_core::format::menu::{THE_MENU, feature};

use super::Setup;
use crate::base::diagnostic::{Fault, Outcome, Report, Span, fail};
use crate::model::Resolver;
use crate::model::arguments::Arguments;
use crate::model::menu::items::{Item, Kind, and_parents, distance, is_declared_behind_pin};
use crate::model::menu::too_many;
use crate::syntax::Value;

/// Each key's name, and its places among [`Options::shortcuts`](lcd_ui_core::format::menu::Options).
pub(in crate::model) const KEYS: [(&str, &[usize]); 5] =
    [("select", &[0]), ("back", &[1]), ("up", &[2]), ("down", &[3]), ("turn", &[2, 3])];

/// An item by its name and its turns, or with none the menu itself.
#[derive(Clone)]
pub(super) struct Target(Option<(String, Vec<usize>)>, Span);

impl Target {
    fn new(value: &Value, resolver: &mut Resolver) -> Outcome<(Self, bool)> {
        let value = resolver.bind(value);
        if value.word() == Some("menu") {
            return Ok((Self(None, value.span), false));
        }
        let placed = resolver.declaration(&value)?;
        let identity = placed.identity.get().ok_or(Fault::REPORTED)?;
        Ok((
            Self(Some((identity.name.text.clone(), identity.indices.clone())), value.span),
            placed.word() == "page",
        ))
    }

    /// Of its places that no PIN guards, one on the home page, or else where it is declared.
    fn find(&self, items: &[Item], home: u16) -> Outcome<u16> {
        let Self(Some((name, indices)), span) = self else { return Ok(THE_MENU) };
        let is_it = |item: &Item| {
            item.identity
                .as_ref()
                .is_some_and(|own| own.name.text == *name && own.indices == *indices)
        };
        let mut places = Vec::from_iter(
            items.iter().zip(0u16..).filter(|(item, _)| is_it(item) && item.parent.is_some()),
        );
        if places.is_empty() {
            return fail(
                *span,
                format!("`{name}` shows nowhere"),
                format!("give it a label, or put `edit({name})` in a `page`"),
            );
        }
        let is_locked = |page: &Item| matches!(page.kind, Kind::Submenu(Some(_)));
        places.retain(|&(_, index)| !and_parents(items, index.into()).skip(1).any(is_locked));
        let best = places.iter().min_by_key(|&&(item, index)| {
            let (is_away, index) = (home == 0 || item.parent != Some(home.into()), index.into());
            (is_away, is_declared_behind_pin(items, index), distance(items, index))
        });
        best.map(|&(_, index)| index).ok_or_else(|| {
            Fault::new(*span, "this would lead past a PIN", "name the submenu that has the PIN")
        })
    }
}

impl Setup {
    /// A screen goes before a page of the same name.
    pub(super) fn home(&mut self, value: &Value, resolver: &mut Resolver) -> Outcome<()> {
        let is_screen = value.word().is_some_and(|word| resolver.screens.contains_key(word));
        match (!is_screen).then(|| Target::new(value, resolver)) {
            Some(Ok((page, true))) => self.home_page = Some(page),
            _ => self.options.home = self.screen(value, resolver)?,
        }
        Ok(())
    }

    pub(super) fn shortcut(
        &mut self,
        item: &Value,
        arguments: &Arguments,
        resolver: &mut Resolver,
    ) -> Outcome<()> {
        let ((target, _), key) =
            (Target::new(item, resolver)?, resolver.bind(arguments.need("key")?).name("key")?);
        let unknown = || Fault::unknown(key.span, "key", &key.text, KEYS.map(|(name, _)| name));
        for &place in KEYS.iter().find(|(name, _)| *name == key.text).ok_or_else(unknown)?.1 {
            if self.shortcuts[place].replace(target.clone()).is_some() {
                return fail(key.span, "this key has a shortcut already", "remove one of them");
            }
        }
        Ok(())
    }

    /// For a menu with no rows: has Select open the home page, and says whether no key opens the menu.
    pub(in crate::model::menu) fn keep_to_home(&mut self) -> bool {
        self.shortcuts[0] = self.shortcuts[0].take().or(self.home_page.clone());
        self.shortcuts[0].is_some()
            && self.shortcuts.iter().flatten().all(|target| target.0.is_some())
    }

    /// Looks the home page and the shortcuts up, once the items are listed.
    pub(in crate::model::menu) fn find_items(&mut self, items: &[Item], report: &mut Report) {
        if let Some(page) = &self.home_page {
            // Its number is that of no screen, so the menu draws it.
            let number = u8::try_from(self.screens.len() + 1)
                .map_err(|_| too_many(page.1, u8::MAX.into(), "screens"));
            self.options.home = report.check(number).unwrap_or(0);
            self.options.home_page = report.check(page.find(items, 0)).unwrap_or(0);
        }
        for (index, target) in self
            .shortcuts
            .iter()
            .enumerate()
            .filter_map(|(index, target)| Some((index, target.as_ref()?)))
        {
            let found = match self.options.home {
                0 => fail(
                    target.1,
                    "a shortcut is a key on the home screen",
                    "add a line like `home Status;`",
                ),
                _ => target.find(items, self.options.home_page),
            };
            self.options.shortcuts[index] = report.check(found).unwrap_or(0);
            self.options.features |= feature::SHORTCUTS;
        }
    }
}
