//! The self-test, as someone who watches the glass sees it.

mod backpacks;
mod keys;
mod modules;

use std::cell::RefCell;

use lcd_ui::self_test::{Input, SelfTest};
use lcd_ui_sim::{Delay, Geometry, Glass, Module, Sim};

/// What a user does, given the top row and the milliseconds for which it has been there.
trait User: FnMut(&str, u32) -> Input {}
impl<F: FnMut(&str, u32) -> Input> User for F {}

type Test<'a> = SelfTest<Delay, &'a mut dyn FnMut(u32) -> Input>;

/// Each picture that stood on the glass while the test waited.
struct Seen(Vec<Glass>);

fn watch(sim: &Sim, mut user: impl User, run: impl FnOnce(&mut Test)) -> Seen {
    let seen = RefCell::new(Vec::new());
    let (mut top, mut since_ms, mut looked_at) = (String::new(), 0, sim.now());
    let mut read = |now_ms| {
        // Only a gap of more than the test's own millisecond can have changed the glass.
        if (sim.now() - std::mem::replace(&mut looked_at, sim.now())).as_micros() > 1100 {
            let glass = sim.glass();
            let row = glass.rows().swap_remove(0);
            if row != top {
                (top, since_ms) = (row, now_ms);
            }
            seen.borrow_mut().push(glass);
        }
        user(top.trim_end(), now_ms - since_ms)
    };
    run(&mut SelfTest::new(sim.delay()).with_input(&mut read));
    Seen(seen.take())
}

fn watch_gpio(sim: &Sim, user: impl User) -> Seen {
    let seen = watch(sim, user, |test| test.run(&mut sim.gpio()).unwrap());
    sim.assert_no_violations();
    seen
}

fn idle(_: &str, _: u32) -> Input {
    Input::Key(None)
}

fn plain(columns: u8, rows: u8) -> Module {
    Module::plain(Geometry::new(columns, rows).unwrap())
}

impl Seen {
    fn tops(&self) -> Vec<String> {
        let mut tops: Vec<String> =
            self.0.iter().map(|glass| glass.rows()[0].trim_end().into()).collect();
        tops.dedup();
        tops
    }

    /// The first picture whose top row begins so.
    #[track_caller]
    fn page(&self, start: &str) -> &Glass {
        let page = self.0.iter().find(|glass| glass.rows()[0].starts_with(start));
        page.unwrap_or_else(|| panic!("no page begins {start:?}: {:?}", self.tops()))
    }
}
