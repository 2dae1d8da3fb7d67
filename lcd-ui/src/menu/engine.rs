//! Takes a key to the top view, acts on the view's reply, and hands the events over.
//!
//! Every view opens in [`select`](Menu::select), and ends in [`end`](Menu::end).

use lcd_ui_core::format::menu::{feature, flag, kind};

use super::gesture::{Button, Gesture};
use super::tree::Array;
use super::views::form::Progress;
use super::views::question::Question;
use super::views::wizard::Way;
use super::views::{Ending, Kind, Reply, View, browser, form, home, leaves, rows, wizard};
use super::{Menu, Tree};

impl<T: Tree> Menu<T> {
    /// Gives a key to whatever covers the views, or else to the top one.
    // It is inlined, so that firmware that has no digit keys does not link typing.
    #[inline(always)]
    pub(crate) fn press(&mut self, key: Gesture) {
        let Some(key) = (if self.has_bindings() { self.press_bound(key) } else { Some(key) })
        else {
            return self.settle();
        };
        let reply = match key.button {
            _ if self.press_cover(key) => Reply::Nothing,
            Button::Named => Reply::Nothing,
            Button::Digit | Button::Minus => self.type_key(key.digit()),
            _ => self.press_view(key),
        };
        self.obey(reply);
        self.settle();
    }

    /// Takes a digit, or with `None` a minus sign.
    #[inline(never)]
    fn type_key(&mut self, digit: Option<u8>) -> Reply {
        let (editor, items) = (&mut self.editor, &mut self.items);
        match (self.scene.views.top().kind, digit, self.lock.get_mut()) {
            (_, Some(10..), _) => Reply::Nothing,
            (Kind::Editor, ..) => editor.type_key(digit, items),
            (Kind::Pin { .. }, Some(digit), Some(lock)) => lock.type_digit(digit, editor, items),
            _ => Reply::Nothing,
        }
    }

    #[inline(never)]
    fn press_view(&mut self, key: Gesture) -> Reply {
        let (view, items) = (self.scene.views.top_mut(), &mut self.items);
        match (&mut view.kind, self.lock.get_mut()) {
            (Kind::Rows { .. }, _) => rows::press(view, key, items),
            (Kind::Editor, _) => self.editor.press(key, items),
            (Kind::Home, _) if items.tree.options().home != 0 => home::press(key, items),
            (Kind::Question(question), _) if items.has(feature::QUESTIONS) => question.press(key),
            (Kind::Pin { .. }, Some(lock)) => lock.press(key, &mut self.editor, items),
            (Kind::Leaves { .. }, _) if items.has(feature::of(kind::PAGES)) => {
                leaves::press(view, key, items)
            }
            // A link's screen ends as a page with no fields does.
            _ if items.has(feature::of(kind::PAGE) | feature::of(kind::LINK)) => {
                form::press(view.item, key, items)
            }
            _ => Reply::Nothing,
        }
    }

    /// Has the top view follow the values, and says whether anything came of it.
    pub(super) fn judge_view(&mut self) -> bool {
        let (view, items) = (self.scene.views.top_mut(), &self.items);
        let (item, is_closed) = (view.item, items.is_barred(view.opened(items)));
        let (has_leaves, home) = (view.has_leaves(items), items.tree.options().home_page);
        let reply = match &mut view.kind {
            _ if has_leaves => leaves::judge(view, items),
            _ if is_closed => Reply::End(Ending::Closed),
            Kind::Home if items.is(home, kind::PAGES) => Reply::Select(home),
            // A list's entry would make the home a page of rows.
            Kind::Home if items.has(feature::INLINE) => Reply::Nothing,
            Kind::Rows { .. } | Kind::Home => rows::judge(view, items),
            Kind::Editor if form::is_over(items.parent(item), items) => {
                Reply::End(Ending::Interrupted)
            }
            Kind::Editor => self.editor.judge(items),
            Kind::Question(question) if items.has(feature::of(kind::GUARDED)) => {
                question.judge(item, items)
            }
            Kind::Form(_) if form::is_over(item, items) => Reply::End(Ending::Accepted),
            Kind::Form(progress) if items.has(feature::FORMS) => progress.judge(item, items),
            &mut Kind::Wizard(way) if items.has(feature::of(kind::WIZARD)) => {
                wizard::judge(view, way, items)
            }
            _ => Reply::Nothing,
        };
        self.obey(reply);
        reply != Reply::Nothing
    }

    #[inline(never)]
    pub(super) fn obey(&mut self, reply: Reply) {
        let view = *self.scene.views.top();
        match reply {
            Reply::Select(item) => self.select(item, false),
            Reply::Shortcut(item) if self.items.has(feature::SHORTCUTS) => {
                self.follow_shortcut(item, super::TOP)
            }
            Reply::Pick if self.items.has(feature::of(kind::ENTRY)) => self.pick(),
            Reply::Report(number) => self.report.number = number,
            Reply::Stepped | Reply::Typed | Reply::Restrained => {
                if let Some(change) = self.change.get_mut() {
                    change.note(reply, &self.editor, &self.items);
                }
            }
            Reply::End(ending) => {
                self.end(ending);
                if let (Kind::Pin { goal }, Ending::Accepted, Some(_)) =
                    (view.kind, ending, self.lock.get())
                {
                    match goal == view.item {
                        true => self.enter(goal, view.is_detour),
                        false => self.follow_shortcut(goal, view.item),
                    }
                }
            }
            _ => {}
        }
    }

    /// The one way in: opens an item, or runs it if it is an action or a toggle.
    pub(super) fn select(&mut self, item: u16, is_detour: bool) {
        let items = &self.items;
        let is = |kind| items.is(item, kind);
        let has_rows = is(kind::SUBMENU) || is(kind::LIST) || is(kind::BROWSER);
        let kind = if has_rows || is(kind::WIZARD) || is(kind::PAGES) {
            return self.enter(item, is_detour);
        } else if is(kind::LOCKED) {
            return self.ask_pin(item, item, is_detour);
        } else if items.asks(item) {
            Kind::Question(Question::new(item, items))
        } else if is(kind::ACTION) || is(kind::CONFIRM) || items.is_toggle(item) {
            return self.run(item);
        } else if is(kind::LINK) {
            Kind::Link
        } else if items.is_form(item) {
            Kind::Form(Progress::At(0))
        } else if items.has_editor(item) {
            self.editor.begin(item, items);
            Kind::Editor
        } else {
            return;
        };
        self.push(item, is_detour).kind = kind;
    }

    #[inline(never)]
    fn push(&mut self, item: u16, is_detour: bool) -> &mut View {
        self.scene.views.push();
        let view = self.scene.views.top_mut();
        view.item = item;
        if self.items.has(feature::DETOURS) {
            view.is_detour = is_detour;
            view.row = if is_detour { rows::last_row(&self.items) } else { view.row };
        }
        view
    }

    /// Opens the rows, the steps or the leaves of a page, past any PIN.
    pub(super) fn enter(&mut self, page: u16, is_detour: bool) {
        if self.items.is(page, kind::PAGES) {
            let is_home = page == self.items.tree.options().home_page
                && self.scene.views.top().kind == Kind::Home;
            let view = self.push(self.items.target(page), is_detour && !is_home);
            return view.kind = Kind::Leaves { is_home };
        }
        let (is_wizard, row) = (self.items.is(page, kind::WIZARD), rows::last_row(&self.items));
        let view = self.push(self.items.target(page), is_detour);
        view.kind = if is_wizard { Kind::Wizard(Way::Here) } else { Kind::Rows { entry: 0 } };
        view.row = row;
        browser::follow_depth(self.scene.views.top_mut(), true, &mut self.items);
    }

    pub(super) fn ask_pin(&mut self, submenu: u16, goal: u16, is_detour: bool) {
        if let Some(lock) = self.lock.get_mut() {
            self.editor.item = submenu;
            lock.begin(&mut self.editor, &self.items);
            self.push(submenu, is_detour).kind = Kind::Pin { goal };
        }
    }

    pub(super) fn run(&mut self, item: u16) {
        self.report.number = item;
        if self.items.is_toggle(item) {
            self.items.load(item, &mut self.report.value);
            self.report.value.as_mut().iter_mut().take(1).for_each(|is_on| *is_on ^= 1);
            self.store_report();
        }
    }

    /// Gives an item a value, and reports it.
    #[inline(always)]
    pub(super) fn accept(&mut self, item: u16, value: &T::Buffer) {
        (self.report.number, self.report.value) = (item, *value);
        self.store_report();
        if let Some(change) = self.change.get_mut() {
            change.forget(item, &mut self.items);
        }
    }

    #[inline(always)]
    fn store_report(&mut self) {
        self.items.store(self.report.number, &self.report.value);
        if self.items.hold_back(self.report.number) {
            self.report.number = super::TOP;
        }
    }

    /// A list with a page of its own ends at a pick. A browser stays open.
    fn pick(&mut self) {
        let place = rows::place(self.scene.views.top(), &self.items);
        if let Some(bytes) = self.report.value.as_mut().first_chunk_mut() {
            *bytes = place.entry.to_le_bytes();
        }
        self.report.number = self.items.list_of(place.item);
        let is_inline = self.has(feature::INLINE) && self.report.number == place.item;
        if !is_inline && !self.items.is(self.report.number, kind::BROWSER) {
            self.end(Ending::Accepted);
        }
    }

    /// The one way out: ends the top view, and any form or wizard that ends with it. The bottom
    /// view never ends: the home screen, if there is one, opens over it.
    pub(super) fn end(&mut self, ending: Ending) {
        while self.end_top(ending) {}
    }

    /// Says whether the view under it ends too.
    #[inline(never)]
    fn end_top(&mut self, ending: Ending) -> bool {
        let view = *self.scene.views.top();
        match view.kind {
            _ if self.scene.views.depth == 0 => {
                if self.items.tree.options().home != 0 {
                    self.push(view.item, false).kind = Kind::Home;
                }
                return false;
            }
            Kind::Editor => self.end_edit(ending),
            Kind::Question(_)
                if ending == Ending::Accepted && self.items.has(feature::QUESTIONS) =>
            {
                self.run(view.item);
                // At a wizard's last Yes, the edits are told before the question is.
                let wizard = self.items.parent(view.item);
                if self.items.parent(view.item.wrapping_add(1)) != wizard {
                    self.items.commit(wizard);
                }
            }
            _ => {}
        }
        self.scene.views.pop();
        self.conclude(view.opened(&self.items), ending);
        if view.has_leaves(&self.items) && view.is_home() {
            return ending == Ending::Accepted;
        }
        if view.is_detour || !self.items.has(feature::JUDGED) {
            return false;
        }
        // Rows may have come and gone while it was open, and the cursor must not jump.
        let under = self.scene.views.top_mut();
        under.row = if view.is_list() { under.row } else { view.row };
        match &mut under.kind {
            Kind::Form(progress) if self.items.has(feature::FORMS) => !progress.outlasts(ending),
            Kind::Wizard(way) if self.items.has(feature::of(kind::WIZARD)) => !way.outlasts(ending),
            _ => false,
        }
    }

    fn end_edit(&mut self, ending: Ending) {
        // The values may open it again before the next key, with another value in it.
        if self.has(feature::JUDGED) {
            self.has_slipped = true;
        }
        let (editor, items) = (&mut self.editor, &mut self.items);
        if ending == Ending::Accepted {
            let (item, value) = (editor.item, editor.value);
            self.accept(item, &value);
        } else if let Some(change) = self.change.get_mut() {
            let keeps = ending == Ending::Interrupted && items.is_flagged(editor.item, flag::KEEPS)
                || ending == Ending::Cancelled && items.counts_on_leaving(editor.item);
            match keeps && editor.end_typing(items) {
                true => change.keep(&editor.value, items),
                false => change.cancel(),
            }
        }
    }

    /// The next event. Until the application has heard it and given its inputs again, no condition
    /// is judged for good.
    // In firmware it is inlined, so that only the events that are used are linked.
    #[cfg_attr(target_os = "none", inline(always))]
    pub(crate) fn next_event(&mut self) -> Option<T::Event> {
        let number = self.next_number();
        self.items.tree.event(number, self.report.value.as_ref())
    }
}
