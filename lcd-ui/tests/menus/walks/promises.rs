//! Holds each turn of a walk to promises 2 to 5 of docs/menus.md, knowing only the design, the
//! display and the application's log.

use std::collections::{BTreeMap, BTreeSet};

use lcd_ui::Key;

use super::design::{Action, Design, Item, Kind, OWNED, PIN, RANGE};
use super::machine::{Inputs, Note};
use super::world::Sight;

/// One turn, with the settings before and after it by their names.
#[derive(Clone, Copy)]
pub(crate) struct Turn<'t> {
    pub(crate) shown: &'t Sight,
    /// The key, unless it only woke the display.
    pub(crate) key: Option<Key>,
    pub(crate) log: &'t [Note],
    pub(crate) after: &'t Sight,
    pub(crate) settings: [&'t BTreeMap<String, Vec<u8>>; 2],
}

pub(crate) struct Witness<'d> {
    design: &'d Design,
    /// The editor that the user has stepped, while nobody else has set its value.
    stepped: Option<usize>,
    /// What the machine had before the steps of an input's edit.
    before: Option<u8>,
    /// The last that the application has heard of each number that is a setting.
    heard: BTreeMap<usize, u8>,
    /// The settings whose edits may have ended while their limits kept them from being told.
    owed: BTreeSet<usize>,
    /// The input whose undo may be waiting for its limits to allow a value.
    blocked: Option<usize>,
    entered: Vec<usize>,
    is_past_pin: bool,
    /// The fewest views that have been open behind that PIN. A key can open more over them.
    pin_depth: Option<usize>,
    /// The editors whose edits may be waiting for the end of a page or a wizard.
    held: BTreeSet<usize>,
    /// The item that this turn's key steps without opening it.
    nudged: Option<usize>,
    /// What is open may have been opened by the application, over a step of a wizard.
    is_led: bool,
    inputs: Inputs,
    /// How often each promise has been put to the test.
    pub(crate) trials: BTreeMap<&'static str, usize>,
}

macro_rules! promise {
    ($holds:expr, $($why:tt)*) => {
        if !$holds {
            return Err(format!($($why)*));
        }
    };
}

fn is_closed(item: &Item, inputs: &Inputs) -> bool {
    item.closes.iter().any(|&own| inputs.holds(own)) || item.is_limited && inputs.most < RANGE.0
}

impl<'d> Witness<'d> {
    pub(crate) fn new(design: &'d Design, inputs: Inputs) -> Self {
        let (stepped, before, heard, owed, entered, is_past_pin, is_led, trials) =
            Default::default();
        let (pin_depth, held, nudged, blocked) = Default::default();
        Self {
            blocked,
            pin_depth,
            held,
            nudged,
            design,
            stepped,
            before,
            heard,
            owed,
            entered,
            is_past_pin,
            is_led,
            inputs,
            trials,
        }
    }

    /// Takes the log of the first turn, in which the home may be entered.
    pub(crate) fn start(&mut self, log: &[Note]) {
        for note in log {
            match note {
                Note::Gave(inputs) => self.inputs = *inputs,
                Note::Heard(name, word, _) if word == "entered" => {
                    self.entered.extend(self.design.find(name))
                }
                Note::Heard(..) => _ = self.entered.pop(),
                Note::Led(_) => self.is_past_pin = true,
                _ => {}
            }
        }
    }

    fn count(&mut self, trial: &'static str) {
        *self.trials.entry(trial).or_default() += 1;
    }

    /// The item whose editor, question, page or prompt is open.
    fn open(&self, sight: &Sight) -> Option<usize> {
        self.design.find(sight.selected.as_ref()?).filter(|_| sight.is_editing)
    }

    fn is_barred(&self, index: usize, inputs: &Inputs) -> bool {
        self.design.and_guards(index).any(|own| is_closed(&self.design.items[own], inputs))
    }

    fn is_behind_pin(&self, index: usize) -> bool {
        self.design.and_guards(index).skip(1).any(|own| self.design.items[own].kind == Kind::Locked)
    }

    pub(crate) fn check(&mut self, turn: &Turn) -> Result<(), String> {
        let design = self.design;
        let action = match turn.key {
            Some(Key::Named { index, .. }) => Some(
                design.keys.get(usize::from(index)).map_or(Action::Other, |(flag, actions)| {
                    actions[usize::from(self.inputs.flags[*flag])]
                }),
            ),
            _ => None,
        };
        let key = match action {
            Some(Action::As(key)) => Some(key),
            Some(Action::Accept) => Some(Key::Select),
            _ => turn.key,
        };
        let turn = &Turn { key, ..*turn };
        let in_view =
            self.open(turn.shown).filter(|_| turn.shown.screen.is_none() && turn.shown.is_awake);
        let is_prompt = in_view.is_some_and(|own| design.items[own].kind == Kind::Locked);
        let enters_pin = turn.key == Some(Key::Digit(PIN))
            || turn.key == Some(Key::Select) && turn.shown.glass.contains(&format!("[{PIN}]"));
        let is_led = turn.log.iter().any(|note| matches!(note, Note::Led(_)));
        self.is_past_pin |= is_prompt && enters_pin || is_led;
        let opens = matches!(action, Some(Action::Open(_)))
            || turn.shown.depth > 1 && !turn.shown.is_editing;
        self.is_led =
            is_led || opens && !design.keys.is_empty() || self.is_led && turn.shown.is_editing;
        let keyed = in_view.filter(|&own| match action {
            Some(Action::Step(item)) => item == own,
            Some(Action::Open(_) | Action::Other) => false,
            _ => turn.key.is_some(),
        });
        self.nudged = if let Some(Action::Step(item)) = action { Some(item) } else { None };
        self.nudged = self.nudged.filter(|_| keyed.is_none());
        // A text's last digit accepts it.
        let accepts = matches!(turn.key, Some(Key::Select | Key::Digit(_)));
        self.held.extend(keyed.filter(|_| accepts).or(self.nudged));
        let steps = !matches!(turn.key, Some(Key::Select | Key::Back));

        let (mut changed, mut told) = (BTreeSet::new(), BTreeSet::new());
        let mut has_been_led = false;
        for note in turn.log {
            match note {
                Note::Gave(inputs) => {
                    self.inputs = *inputs;
                    let is_past = |&own: &usize| {
                        let (item, mut settings) = (&design.items[own], turn.settings.iter());
                        item.is_limited
                            && settings.any(|all| {
                                all.get(&item.name).is_some_and(|own| own[0] > inputs.most)
                            })
                    };
                    self.owed.extend(self.stepped.filter(is_past));
                    let is_blocked = |&own: &usize| {
                        let item = &design.items[own];
                        item.is_limited && OWNED.contains(&&*item.name) && inputs.most < RANGE.0
                    };
                    self.blocked = self.stepped.filter(is_blocked).or(self.blocked);
                }
                Note::Set(name) => {
                    let index = design.find(name);
                    self.heard.retain(|&own, _| Some(own) != index);
                    if OWNED.contains(&name.as_str()) && self.stepped == index {
                        (self.stepped, self.before) = (None, None);
                    }
                    changed.insert(name);
                }
                Note::Heard(name, word, value) => {
                    let Some(index) = design.find(name) else { continue };
                    match word.as_str() {
                        "" => {
                            // A key has one event at most.
                            let keyed = keyed.filter(|_| told.insert(index));
                            self.hear_value(index, *value, keyed, steps, turn)?;
                            // A call has ended the edit, and may open it again.
                            self.before = self.before.filter(|_| !has_been_led);
                        }
                        "declined" => {
                            self.count("4: edits are declined");
                            self.held.retain(|&own| design.whole(own) != Some(index));
                        }
                        "entered" => {
                            promise!(!self.entered.contains(&index), "4: {name} is entered twice");
                            self.entered.push(index);
                        }
                        "left" => promise!(
                            self.entered.pop() == Some(index),
                            "4: {name} is left out of turn"
                        ),
                        _ => {}
                    }
                    changed.extend(word.is_empty().then_some(name));
                }
                Note::Led(_) => has_been_led = true,
                Note::Called(_) => {}
            }
        }
        for (name, value) in turn.settings[1] {
            // An edit that is kept while its limits leave it no value is told later.
            let is_told = changed.contains(name) || self.stepped == design.find(name);
            promise!(is_told || turn.settings[0][name] == *value, "4: {name} has changed untold");
        }
        let is_set = |own: usize| turn.log.contains(&Note::Set(design.items[own].name.clone()));
        let stays = keyed.filter(|&own| {
            steps && !(is_set(own) && design.items[own].is_live && self.stepped.is_none())
        });
        self.stepped = stays.or(self.stepped).filter(|&own| self.open(turn.after) == Some(own));
        self.before = self.before.filter(|_| self.stepped.is_some());
        self.check_wizard(turn, keyed)?;
        self.check_rest(turn)
    }

    fn hear_value(
        &mut self,
        index: usize,
        value: u8,
        keyed: Option<usize>,
        steps: bool,
        turn: &Turn,
    ) -> Result<(), String> {
        let (item, inputs) = (&self.design.items[index], self.inputs);
        let (name, is_keyed) = (&item.name, keyed == Some(index));
        if !matches!(item.kind, Kind::Number | Kind::Editor) {
            self.count("5: an item acts");
            promise!(turn.key.is_some(), "2: {name} acts with no key");
            // A last Yes is told after the edits, whose events may have closed it.
            let was_open =
                |note: &Note| matches!(note, Note::Gave(own) if !self.is_barred(index, own));
            let is_late = self.design.whole(index).is_some() && turn.log.iter().any(was_open);
            promise!(
                is_late || !self.is_barred(index, &inputs),
                "5: {name} acts while it is closed"
            );
            promise!(self.is_past_pin || !self.is_behind_pin(index), "5: {name} acts past its PIN");
            return Ok(());
        }
        if self.design.whole(index).is_some() {
            self.count("2: an edit counts late");
            promise!(self.held.remove(&index), "2: {name} is told, though it was not accepted");
            let setting = turn.settings[1].get(name).filter(|_| item.kind == Kind::Number);
            self.heard.extend(setting.map(|own| (index, own[0])));
            let is_set = turn.log.contains(&Note::Set(name.clone()));
            promise!(
                setting.is_none_or(|own| own[0] == value) || is_set,
                "2: {name} is told wrongly"
            );
            return Ok(());
        }
        let owned = OWNED.iter().position(|own| own == name).map(|own| inputs.owned[own]);
        let is_users = is_keyed && turn.key != Some(Key::Back) || self.nudged == Some(index);
        let setting = turn.settings[1].get(name).map(|bytes| bytes[0]);
        let was_blocked = self.blocked.take_if(|own| *own == index).is_some();
        let is_owed = self.owed.contains(&index) || was_blocked;
        let may_be_told = self.stepped == Some(index) && (item.is_live || item.keeps);
        promise!(
            is_users || may_be_told || is_owed,
            "2: {name} is told, though nobody has changed it"
        );
        if is_keyed && steps && item.is_live {
            (self.stepped, self.before) = (Some(index), self.before.or(owned));
        }
        if setting == Some(value) {
            self.owed.remove(&index);
        }
        if item.kind != Kind::Number {
            return Ok(());
        }
        let high = if item.is_limited { inputs.most } else { RANGE.1 };
        let is_undo =
            (!is_users || self.open(turn.after) != Some(index)) && self.before == Some(value);
        promise!(
            is_undo || (RANGE.0..=high).contains(&value),
            "2: {name} is told outside its limits"
        );
        if let (Some(before), true) =
            (self.before, is_keyed && turn.key == Some(Key::Back) && !item.counts_on_leaving)
        {
            self.count("2: an undo");
            promise!(
                is_undo || item.is_limited && before > high,
                "2: {name} is not undone to {before}"
            );
        }
        self.heard.extend(setting.map(|_| (index, value)));
        Ok(())
    }

    /// A wizard passes over a step only by the inputs that it has after the event of the one before.
    fn check_wizard(&mut self, turn: &Turn, keyed: Option<usize>) -> Result<(), String> {
        let design = self.design;
        let is_step = |own: &usize| {
            design.items[*own].parent.is_some_and(|own| design.items[own].kind == Kind::Wizard)
        };
        let step_of = |index: Option<usize>| design.and_guards(index?).find(is_step);
        let heard = turn
            .log
            .iter()
            .position(|note| matches!(note, Note::Heard(_, word, _) if word != "entered"));
        let (Some(from), Some(to), Some(heard), Some(Key::Select), true) =
            (step_of(keyed), step_of(self.open(turn.after)), heard, turn.key, !self.is_led)
        else {
            return Ok(());
        };
        let wizard = design.items[from].parent;
        let is_between =
            |own: &usize| design.items[*own].parent == wizard && design.items[to].parent == wizard;
        for step in (from + 1..to).filter(is_between) {
            let (item, fields) =
                (&design.items[step], design.items.iter().filter(|own| own.parent == Some(step)));
            let passes = |inputs: &Inputs| {
                is_closed(item, inputs)
                    || inputs.holds(item.until)
                    || item.kind == Kind::Row && fields.clone().all(|own| is_closed(own, inputs))
            };
            let is_fair =
                turn.log[heard..].iter().any(|note| matches!(note, Note::Gave(own) if passes(own)));
            self.count("3: a step is passed over");
            promise!(is_fair, "3: {} is passed over by old inputs", item.name);
        }
        Ok(())
    }

    /// What must hold once a turn is over.
    fn check_rest(&mut self, turn: &Turn) -> Result<(), String> {
        let (design, open) = (self.design, self.open(turn.after));
        for (&index, &heard) in &self.heard {
            let (item, setting) =
                (&design.items[index], turn.settings[1][&design.items[index].name][0]);
            let is_allowed = !item.is_limited || setting <= self.inputs.most;
            promise!(
                heard == setting || !is_allowed || open == Some(index),
                "2: {} is {setting}, and was told as {heard}",
                item.name
            );
        }
        let Some(selected) = turn.after.selected.as_ref().and_then(|name| design.find(name)) else {
            return Ok(());
        };
        let item = &design.items[selected];
        let is_leaf = item.parent.is_some_and(|own| design.items[own].kind == Kind::Pages);
        let is_open = is_leaf || open.is_some() && item.kind != Kind::Locked;
        let pages = design.and_parents(selected).skip(usize::from(!is_open));
        let mut pages = Vec::from_iter(
            pages.filter(|own| own.has_events).map(|own| design.find(&own.name).unwrap()),
        );
        pages.reverse();
        promise!(
            pages == self.entered,
            "4: {:?} are entered, and {pages:?} are open",
            self.entered
        );

        let inside = if open.is_some() { Some(selected) } else { item.parent };
        promise!(
            inside.is_none_or(|own| !self.is_barred(own, &self.inputs)),
            "5: a closed item is open"
        );
        let until = design.and_guards(selected).take(2).find_map(|own| design.items[own].until);
        promise!(open.is_none() || !self.inputs.holds(until), "4: a page outlasts its `until`");
        if self.is_behind_pin(selected) {
            self.count("5: behind a PIN");
            promise!(self.is_past_pin, "5: {} shows past its PIN", item.name);
        }
        let depth = turn.after.depth;
        if self.is_behind_pin(selected) {
            self.pin_depth = Some(self.pin_depth.map_or(depth, |own| own.min(depth)));
        } else if design.keys.is_empty() || self.pin_depth.is_none_or(|own| depth <= own) {
            (self.is_past_pin, self.pin_depth) = (false, None);
        }
        Ok(())
    }
}
