//! What a menu's `on` lines make of a key, before the top view has it.

use lcd_ui_core::format::menu::notes::{Binding, HOME, action, key};
use lcd_ui_core::format::menu::{DISMISSED, PRESSED, THE_MENU, kind};

use super::editor::Editor;
use super::gesture::Gesture;
use super::items::TOP;
use super::views::form::{self, Progress};
use super::views::{Ending, Kind, Reply};
use super::{Menu, Tree};
use crate::Key;

impl<T: Tree> Menu<T> {
    #[inline(always)]
    pub(super) fn has_bindings(&self) -> bool {
        self.items.tree.options().bindings.any()
    }

    /// The binding that a key has now. That of the nearest place wins.
    #[inline(never)]
    pub(super) fn binding(&self, key: Gesture) -> Option<Binding> {
        let (items, top, code) = (&self.items, self.scene.views.top(), key.code()?);
        let at = |place| {
            items.find_note(items.tree.options().bindings, |own: &Binding| {
                (own.key, own.place) == (code, place)
                    && !items.holds(TOP, &mut items.parameters_at(own.unless))
            })
        };
        match (self.alarm(), self.cover_number()) {
            (0, 0) => {}
            (0, _) => return None,
            (alarm, _) => return at(DISMISSED | u16::from(alarm)),
        }
        let (is_named, opened) = (code >= key::NAMED, top.opened(items));
        // An editor needs Select, up and down, so it never takes those from its page.
        let reaches = |&place: &u16| match top.kind {
            _ if is_named => true,
            Kind::Pin { .. } => false,
            Kind::Leaves { .. } => place == opened || place == items.parent(opened),
            _ if place == opened => true,
            _ => code == key::BACK && (items.is_form(place) || items.is(place, kind::WIZARD)),
        };
        let home_page = items.tree.options().home_page;
        let is_top_page = opened == TOP && !top.is_home();
        (self.entered().take_while(reaches))
            .chain(Some(home_page).filter(|&page| page != TOP && top.kind == Kind::Home))
            .chain(top.is_home().then_some(HOME))
            .chain((is_named || is_top_page).then_some(TOP))
            .find_map(at)
    }

    /// What the top view has open, and all that guards it. A PIN's page is not open while its
    /// prompt is.
    pub(super) fn entered(&self) -> impl Iterator<Item = u16> {
        let top = self.scene.views.top();
        let is_prompt = matches!(top.kind, Kind::Pin { .. });
        self.items.and_guards(top.opened(&self.items)).skip(is_prompt.into())
    }

    /// Does what a key is bound to, and gives any key that is left for the covers and the views.
    #[inline(never)]
    pub(super) fn press_bound(&mut self, key: Gesture) -> Option<Gesture> {
        let Some(binding) = self.binding(key).filter(|_| self.is_awake()) else { return Some(key) };
        self.touch();
        match binding.action {
            action::AS => return Some(key.acting_as(binding.by)),
            action::OPEN => self.open_bound(binding.item),
            action::STEP => self.step_bound(binding.item, key, binding.by as i8),
            action::REPORT => {
                self.report.number = PRESSED | u16::from(binding.key);
                self.report.value.as_mut().fill(key.amount() as u8);
            }
            action::ACCEPT => _ = self.accept_all(),
            action::GO_HOME => self.go_home_by_key(),
            action::FINISH => _ = self.accept_all().then(|| self.go_home_by_key()),
            _ => {}
        }
        None
    }

    fn go_home_by_key(&mut self) {
        // A wizard whose last step has just been accepted ends well.
        if matches!(self.scene.views.top().kind, Kind::Wizard(_)) && !self.has_report() {
            self.judge_view();
        }
        // One key dismisses one alarm, though another may wait behind it.
        if self.report.number == TOP {
            self.dismiss();
        }
        self.start_over();
    }

    fn open_bound(&mut self, item: u16) {
        if item == THE_MENU {
            self.dismiss();
            return match self.scene.views.top().is_home() {
                true => self.end(Ending::Accepted),
                false => self.go_to(self.items.tree.options().first),
            };
        }
        let (items, row) = (&self.items, self.items.row_of(item));
        let is_entered = |&guard: &u16| self.entered().any(|own| own == guard);
        let passed = items.and_guards(row).find(is_entered).unwrap_or(TOP);
        if items.is_barred(item) {
            return;
        } else if self.only_runs(row) && self.pin_before(row, passed).is_none() {
            self.run(row);
            return self.conclude(TOP, Ending::Accepted);
        }
        self.dismiss();
        // A second press must not throw away the edit that the first has opened.
        let (items, top) = (&self.items, self.scene.views.top());
        let is_in_turn = items.is_form(item) || items.is(item, kind::WIZARD);
        if top.has_open(item, items)
            || is_in_turn && top.is_editing() && items.and_parents(top.item).any(|own| own == item)
        {
            return;
        }
        self.make_way(row);
        if passed == row && self.items.is(row, kind::LOCKED) {
            self.enter(row, true);
        } else {
            self.follow_shortcut(item, passed);
        }
    }

    /// Moves a number or a choice without opening it. If it is open, its edit takes the steps.
    fn step_bound(&mut self, item: u16, key: Gesture, by: i8) {
        let (items, key) = (&self.items, key.turning());
        if self.scene.views.top().kind == Kind::Editor
            && items.target(self.editor.item) == items.target(item)
        {
            self.editor.turn(key, false, by, items);
            return self.obey(Reply::Stepped);
        }
        let mut editor = Editor::new();
        if !items.is_barred(item) && editor.nudge(item, key, by, items) {
            self.accept(item, &editor.value);
            self.conclude(TOP, Ending::Accepted);
        }
    }

    /// Accepts what is open, with any row or page that it is in. It fails at a typed value that
    /// the item cannot have.
    fn accept_all(&mut self) -> bool {
        let top = *self.scene.views.top();
        match top.kind {
            _ if self.alarm() != 0 => self.dismiss(),
            Kind::Editor if !self.editor.end_typing(&self.items) => return false,
            Kind::Editor if self.items.row_of(top.item) != top.item => {
                self.end(Ending::Accepted);
                self.scene.views.top_mut().kind = Kind::Form(Progress::Resting);
                return self.accept_all();
            }
            Kind::Question(mut question) => self.obey(question.press(Key::Select.into())),
            Kind::Form(_) if form::waits(top.item, &self.items) => {}
            Kind::Pin { .. } => {}
            _ if top.is_home() => {}
            _ => self.end(Ending::Accepted),
        }
        true
    }
}
