//! Follows the values, but only once the application has heard each event and answered it with its
//! inputs.
//!
//! A hand-written main loop may draw before it answers. So until then the menu *guesses*: it judges
//! by the values that it has, and keeps the scene from before. The answer takes the guess back.

use lcd_ui_core::format::menu::feature::{self, MenuFeatures};
use lcd_ui_core::format::menu::{flag, kind};

use super::covers::Queue;
use super::tree::{Array, IfNeeded};
use super::views::{Kind, Stack, browser, rows};
use super::{Menu, Tree, change};

/// What can move the cursor without a key.
pub(super) const FOLLOWS: MenuFeatures =
    MenuFeatures::all(&[feature::JUDGED, feature::of(kind::HEADING)]);

/// All that judging can change.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub(super) struct Scene<V, R, Q> {
    /// The number of the alarm that shows.
    pub(super) alarm: u8,
    pub(super) queue: Q,
    pub(super) request: R,
    pub(super) views: Stack<V>,
}

/// An item that the application has asked to open, and the function that does so. As a pointer, that
/// is linked only into firmware that asks.
pub(super) type Request<T> = Option<(u16, fn(&mut Menu<T>, u16, bool))>;

pub(super) type SceneOf<T> = Scene<<T as Tree>::Views, IfJudged<T, Request<T>>, IfJudged<T, Queue>>;

type IfJudged<T, S> = IfNeeded<<T as Tree>::NeedsJudging, S>;

#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub(super) struct Judging<S> {
    /// The application has given its inputs since the last event, and since it last moved the menu.
    pub(super) is_answered: bool,
    pub(super) is_guess: bool,
    /// The scene from before the guess.
    pub(super) sure: S,
}

impl<T: Tree> Menu<T> {
    /// Judges until nothing more follows, and scrolls.
    #[inline(never)]
    pub(super) fn settle(&mut self) {
        while self.items.has(FOLLOWS) && self.judge(true) {}
        rows::scroll(self.scene.views.top_mut(), &self.items);
        self.is_drawn = false;
    }

    /// Notes whether the application has answered, and settles again for that.
    pub(super) fn resume(&mut self, is_answered: bool) {
        self.take_guess_back();
        if let Some(judging) = self.judging.get_mut() {
            judging.is_answered = is_answered;
            self.settle();
        }
    }

    /// A key has come before the answer, and acts on what shows. So any guess stands.
    pub(super) fn stop_waiting(&mut self) {
        if let Some(judging) = self.judging.get_mut() {
            (judging.is_answered, judging.is_guess) = (true, false);
            while self.judge(false) {}
        }
    }

    pub(super) fn take_guess_back(&mut self) {
        if let Some(judging) = self.judging.get_mut().filter(|judging| judging.is_guess) {
            (self.scene, judging.is_guess) = (judging.sure, false);
        }
    }

    pub(super) fn sure_scene(&self) -> Option<&SceneOf<T>> {
        self.judging.get().filter(|judging| judging.is_guess).map(|judging| &judging.sure)
    }

    fn must_wait(&self) -> bool {
        self.judging.get().is_some_and(|judging| !judging.is_answered || self.has_event())
    }

    /// Starts a guess if the menu must wait. What is being entered is not in the scene and could not
    /// be brought back, so there is no guess during an edit, a PIN prompt or a draft.
    fn may_judge(&mut self) -> bool {
        let starts_guess = self.sure_scene().is_none() && self.must_wait();
        match (self.judging.get_mut(), self.scene.views.top().kind) {
            (Some(_), Kind::Editor | Kind::Pin { .. }) if starts_guess => return false,
            _ if starts_guess && self.items.has_edited_draft() => return false,
            (Some(judging), _) if starts_guess => {
                (judging.sure, judging.is_guess) = (self.scene, true)
            }
            _ => {}
        }
        true
    }

    /// Does one thing that follows from the values, and says whether there was one.
    #[inline(never)]
    fn judge(&mut self, waits: bool) -> bool {
        self.items.refresh_drafts();
        let may_judge = |menu: &mut Self| !waits || menu.may_judge();
        // What the application asked to open goes before the events of pages, since it changes
        // which pages are open. So it waits only for the inputs, and for other events.
        let is_answered = self.judging.get().is_some_and(|judging| judging.is_answered);
        let may_open = is_answered && !self.has_report() || may_judge(self);
        if may_open && self.open_requested(true) {
            return true;
        } else if !may_judge(self) {
            return false;
        }
        self.follow_alarms();
        // A guess could not take back what a browser remembers.
        if self.sure_scene().is_none() && matches!(self.scene.views.top().kind, Kind::Rows { .. }) {
            browser::follow_depth(self.scene.views.top_mut(), false, &mut self.items);
        }
        let may_owe = self.has(feature::CHANGES) && self.has(feature::of_flag(flag::LIMITED));
        self.judge_view() || may_owe && !self.must_wait() && self.pay_debt()
    }

    pub(super) fn open_requested(&mut self, is_judged: bool) -> bool {
        let request = self.scene.request.get_mut().and_then(Option::take);
        request.map(|(item, open)| open(self, item, is_judged)).is_some()
    }

    fn pay_debt(&mut self) -> bool {
        if let Some(change) = self.change.get_mut()
            && !change.resume_undo(&self.items)
            && change.is_free()
            && self.items.has(feature::OWES)
        {
            self.report.number = change::pay_debt(&mut self.report.value, &mut self.items);
        }
        self.has_report()
    }
}
