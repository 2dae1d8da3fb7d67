//! A menu's own keys, and its `on` lines, which say what a key does in a place.

use std::rc::Rc;

use lcd_ui_core::format::menu::notes::{HOME, action, key};
use lcd_ui_core::format::menu::{THE_MENU, feature};

use super::checks;
use super::editor::Control;
use super::items::{Item, Kind};
use super::options::{Setup, arguments};
use super::place::Placed;
use super::targets::{Target, is_past_pin};
use super::too_many;
use crate::base::diagnostic::{Fault, Outcome, Report, Span, fail};
use crate::model::Resolver;
use crate::model::arguments::Arguments;
use crate::model::choice::checked;
use crate::model::condition::Condition;
use crate::syntax::{Name, Value};

/// The usual keys, with the codes that each stands for.
pub(in crate::model) const KEYS: [(&str, &[u8]); 5] = [
    ("select", &[key::SELECT]),
    ("back", &[key::BACK]),
    ("up", &[key::UP]),
    ("down", &[key::DOWN]),
    ("turn", &[key::UP, key::DOWN]),
];
/// The options of `on` that say what the key does.
const ACTIONS: [(&str, u8); 7] = [
    ("open", action::OPEN),
    ("step", action::STEP),
    ("as", action::AS),
    ("report", action::REPORT),
    ("accept", action::ACCEPT),
    ("home", action::GO_HOME),
    ("ignore", action::IGNORE),
];
const MOST_KEYS: usize = 100;

/// A key that a menu declares.
pub(crate) struct NamedKey {
    pub(crate) name: Name,
    pub(crate) head: Span,
    /// It is a knob, so its event says which way.
    pub(super) turns: bool,
}

/// A [`Binding`](lcd_ui_core::format::menu::notes::Binding), with its condition.
#[derive(Clone)]
pub(crate) struct Binding {
    pub(crate) key: u8,
    pub(crate) place: u16,
    pub(crate) action: u8,
    pub(crate) item: u16,
    pub(crate) by: u8,
    pub(crate) unless: Condition,
    /// Where its key is named.
    pub(super) span: Span,
    target: Option<Target>,
    is_shortcut: bool,
}

impl Binding {
    fn new(place: u16, action: u8, span: Span) -> Self {
        let (key, item, by, unless, target, is_shortcut) = (0, 0, 1, Condition::NEVER, None, false);
        Self { key, place, action, item, by, unless, span, target, is_shortcut }
    }

    fn find_item(&mut self, items: &[Item], home_page: u16) -> Outcome<()> {
        let Some(target) = &self.target else { return Ok(()) };
        let from = usize::from(if self.place == HOME { home_page } else { self.place });
        let from = if from < items.len() { from } else { 0 };
        self.item = match self.is_shortcut {
            true => target.find_unlocked(items, from)?,
            false => target.find(items, from)?,
        };
        let Some(item) = items.get(usize::from(self.item)).filter(|_| !self.is_shortcut) else {
            return match self.action {
                action::STEP => Err(cannot_step(target)),
                _ => Ok(()),
            };
        };
        // On the home screen no PIN has been entered, wherever its page is declared.
        let entered = if self.place == HOME { 0 } else { from };
        match (self.action, item.editor().map(|editor| &editor.control)) {
            (action::OPEN, _) if is_inert(item) => {
                let message = format!("this `{}` has nothing to open", target.word);
                fail(target.span, message, "name an editor, an action or a page")
            }
            (action::OPEN, _) => Ok(()),
            _ if is_past_pin(items, self.item.into(), entered) => fail(
                target.span,
                "this would change a value past a PIN",
                "move this line into the submenu that has the PIN, or write `open:`",
            ),
            (_, Some(Control::Toggle(_))) => {
                self.action = action::OPEN;
                Ok(())
            }
            (_, Some(Control::Number(_) | Control::Choice(_))) => Ok(()),
            _ => Err(cannot_step(target)),
        }
    }
}

fn is_inert(item: &Item) -> bool {
    matches!(item.kind, Kind::Value(_) | Kind::Heading | Kind::Back | Kind::Entry(_))
}

fn cannot_step(target: &Target) -> Fault {
    let help = "name a number, a choice or a toggle, or write `open:`";
    Fault::new(target.span, format!("a key cannot step this `{}`", target.word), help)
}

impl Resolver<'_, '_> {
    pub(super) fn declare_key(&mut self, placed: &Placed) -> Outcome<()> {
        let entry = placed.entry().ok_or(Fault::REPORTED)?;
        let turns = arguments(placed)?.flag("turns")?;
        let name = self.bind(&entry.subjects[0]).name("key")?;
        if self.codes(&name).is_ok() {
            return fail(
                name.span,
                format!("there is a key `{}` already", name.text),
                "give this one another name",
            );
        } else if self.menu.keys.len() == MOST_KEYS {
            return Err(too_many(name.span, MOST_KEYS, "keys"));
        }
        self.menu.keys.push(NamedKey { name, head: placed.span(), turns });
        Ok(())
    }

    fn codes(&mut self, name: &Name) -> Outcome<Vec<u8>> {
        let keys = &self.menu.keys;
        if let Some(index) = keys.iter().position(|own| own.name.text == name.text) {
            self.note_use(name.span, keys[index].name.span);
            return Ok(vec![key::NAMED + index as u8]);
        }
        let names =
            KEYS.map(|(name, _)| name).into_iter().chain(keys.iter().map(|own| &*own.name.text));
        let usual = KEYS.iter().find(|(own, _)| *own == name.text);
        usual
            .map(|(_, codes)| codes.to_vec())
            .ok_or_else(|| Fault::unknown(name.span, "key", &name.text, names))
    }

    /// The binding for each code that a key stands for.
    fn for_codes(&mut self, key: &Value, binding: Binding) -> Outcome<Vec<Binding>> {
        let name = self.bind(key).name("key")?;
        let codes = self.codes(&name)?;
        Ok(codes.into_iter().map(|key| Binding { key, ..binding.clone() }).collect())
    }

    /// Reads `on` lines. One with a fault is reported and left out.
    pub(super) fn bindings(&mut self, lines: &[Rc<Placed>], place: u16) -> Vec<Binding> {
        let each = lines.iter().flat_map(|line| {
            let outcome = self.in_scope(line.scope.clone(), |scope| scope.binding(line, place));
            self.or(outcome, Vec::new())
        });
        each.collect()
    }

    fn binding(&mut self, line: &Placed, place: u16) -> Outcome<Vec<Binding>> {
        let (arguments, entry) = (arguments(line)?, line.entry().ok_or(Fault::REPORTED)?);
        let mut given = Vec::new();
        for (name, action) in ACTIONS {
            let has_value = matches!(action, action::OPEN | action::STEP | action::AS);
            let is_given =
                if has_value { arguments.get(name).is_some() } else { arguments.flag(name)? };
            given.extend(is_given.then_some(action));
        }
        let action = match given[..] {
            [action] => action,
            [action::ACCEPT, action::GO_HOME] => action::FINISH,
            _ => {
                let help = "give it one of `open:`, `step:`, `as:`, `report`, `accept`, `home` and `ignore`, or `accept, home`";
                return fail(line.span(), "a key does one thing", help);
            }
        };
        let mut binding = Binding::new(place, action, entry.subjects[0].span);
        binding.unless = checked(self.is_unplaced(line)?, line.span())?;
        if let Some(item) = arguments.get("open").or(arguments.get("step")) {
            binding.target = Some(Target::new(item, self)?);
        }
        binding.by = self.amount(&arguments, action)?;
        self.for_codes(&entry.subjects[0], binding)
    }

    /// The steps of `by:`, or the key of `as:`.
    fn amount(&mut self, arguments: &Arguments, action: u8) -> Outcome<u8> {
        match (arguments.get("by").map(|by| self.bind(by)), arguments.get("as")) {
            (Some(by), _) if action != action::STEP => {
                fail(by.span, "only `step:` has a `by:`", "remove it")
            }
            (Some(by), _) => match by.spelling().replace(' ', "").parse::<i8>() {
                Ok(steps @ (-100..=-1 | 1..=100)) => Ok(steps as u8),
                _ => fail(
                    by.span,
                    "this `by` is out of range",
                    "give from -100 to 100 steps, but not 0",
                ),
            },
            (None, Some(key)) => {
                let (name, names) = (self.bind(key).name("key")?, KEYS.map(|(name, _)| name));
                let code = names.iter().position(|own| *own == name.text).map(|code| code as u8);
                code.ok_or_else(|| Fault::unknown(name.span, "usual key", &name.text, names))
            }
            (None, None) => Ok(1),
        }
    }
}

impl Setup {
    /// `shortcut volume, key: turn;` is `on turn, open: volume;` on the home screen.
    pub(super) fn shortcut(
        &mut self,
        item: &Value,
        key: &Value,
        resolver: &mut Resolver,
    ) -> Outcome<()> {
        let (target, binding) =
            (Some(Target::new(item, resolver)?), Binding::new(HOME, action::OPEN, key.span));
        for new in resolver.for_codes(key, Binding { target, is_shortcut: true, ..binding })? {
            if self.bindings.iter().any(|own| own.is_shortcut && own.key == new.key) {
                return fail(key.span, "this key has a shortcut already", "remove one of them");
            }
            self.bindings.push(new);
        }
        Ok(())
    }

    /// For a menu with no rows: has Select open the home page, and says whether no key opens the menu.
    pub(super) fn keep_to_home(&mut self) -> bool {
        let is_select =
            |own: &Binding| (own.place, own.key) == (HOME, key::SELECT) && own.unless.is_never();
        if let Some(page) = self.home_page.clone().filter(|_| !self.bindings.iter().any(is_select))
        {
            let binding = Binding::new(HOME, action::OPEN, page.span);
            self.bindings.push(Binding { target: Some(page), is_shortcut: true, ..binding });
        }
        let opens_menu = |own: &Binding| own.target.as_ref().is_some_and(|own| own.word == "menu");
        self.bindings.iter().any(is_select) && !self.bindings.iter().any(opens_menu)
    }

    /// Looks the home page and each binding's item up, once the items are listed.
    pub(super) fn find_items(&mut self, items: &mut [Item], report: &mut Report) {
        let faults = report.faults;
        report.check(self.find_home(items));
        for (item, place) in items.iter_mut().zip(0..).filter(|(item, _)| item.parent.is_some()) {
            self.bindings.extend(item.bindings.drain(..).map(|own| Binding { place, ..own }));
        }
        for binding in &mut self.bindings {
            let outcome = match &binding.target {
                Some(target) if binding.is_shortcut && self.options.home == 0 => fail(
                    target.span,
                    "a shortcut is a key on the home screen",
                    "add a line like `home Status;`",
                ),
                _ => binding.find_item(items, self.options.home_page),
            };
            report.check(outcome);
            self.options.features |= feature::SHORTCUTS.when(binding.action == action::OPEN);
        }
        if report.faults == faults {
            let written =
                Vec::from_iter(self.bindings.iter().filter(|own| {
                    self.home_page.as_ref().is_none_or(|page| page.span != own.span)
                }));
            checks::bindings(&written, items, self.options.home != 0, report);
        }
    }

    fn find_home(&mut self, items: &[Item]) -> Outcome<()> {
        let Some(page) = &self.home_page else { return Ok(()) };
        // Its number is that of no screen, so the menu draws it.
        self.options.home = u8::try_from(self.screens.len() + 1)
            .map_err(|_| too_many(page.span, u8::MAX.into(), "screens"))?;
        self.options.home_page = page.find_unlocked(items, 0)?;
        let index = usize::from(self.options.home_page);
        let is_guarded = super::items::and_guards(items, index).count() > 2
            || !items[index].conditions.iter().all(Condition::is_never);
        if page.word == "pages" && is_guarded {
            let help = "declare them outside any submenu, and put `hidden:` on each page in them";
            return fail(page.span, "the home's `pages` must always be there", help);
        } else if page.word == "pages" && checks::can_all_close(items, index) {
            let help = "give it a page that shows whenever the others are hidden or disabled";
            return fail(page.span, "the home can have no page to show", help);
        }
        Ok(())
    }

    /// The items of the four usual keys, if all that the bindings do is open those from the home
    /// screen. The runtime then needs no table of them.
    pub(crate) fn shortcuts(&self) -> Option<[u16; 4]> {
        let has_pages = self.home_page.as_ref().is_some_and(|page| page.word == "pages");
        let mut items = [0; 4];
        for own in &self.bindings {
            let is_plain = (own.place, own.action) == (HOME, action::OPEN) && own.unless.is_never();
            let item = items.get_mut(usize::from(own.key)).filter(|item| **item == 0);
            *item.filter(|_| is_plain && !has_pages)? = own.item;
        }
        Some(items)
    }

    /// The items that keys open.
    pub(crate) fn opened_by_keys(&self) -> impl Iterator<Item = usize> {
        let opens =
            self.bindings.iter().filter(|own| own.action == action::OPEN && own.item != THE_MENU);
        opens.map(|own| own.item.into())
    }
}
