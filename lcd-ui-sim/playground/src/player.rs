//! A compiled design, running on a simulated module.

use std::collections::HashMap;
use std::sync::Arc;

use lcd_ui::Key;
use lcd_ui_compiler::Program;
use lcd_ui_core::format::menu::{ALARM, PLAIN};
use lcd_ui_sim::live::{LiveMenu, Stage, Subject, Values, key_named, value_of};
use lcd_ui_sim::{Glass, Tint};
use serde_json::{Value, json};

use crate::{fields, glass, list, text};

pub(crate) struct Player {
    stage: Stage,
    subject: Option<Subject>,
    menu: Option<LiveMenu>,
    values: Values,
    language: usize,
    events: Vec<Value>,
    /// What the page has, and need not be sent again.
    sent_glass: Option<(Glass, Tint)>,
    sent_panel: Option<(Values, usize)>,
}

impl Player {
    /// It goes on from where the player of the source before an edit was, as far as it can.
    pub(crate) fn new(program: Program, before: Option<Self>, now_ms: u32) -> Self {
        let mut player = Self {
            stage: Stage::new(&Arc::new(program)),
            subject: None,
            menu: None,
            values: Values::new(),
            language: 0,
            events: Vec::new(),
            sent_glass: None,
            sent_panel: None,
        };
        let Some(before) = before else {
            player.show("", now_ms);
            return player;
        };
        // A sample that has been edited in the source is what its author wants to see.
        let (old, new) = (before.samples(), player.samples());
        player.values = before.values.clone();
        player.values.retain(|name, _| old.get(name) == new.get(name));
        player.pick_language(&before.stage.program.languages[before.language].name);
        player.show(before.subject.as_ref().map_or("", Subject::name), now_ms);
        player.resume(&before, now_ms);
        player
    }

    fn samples(&self) -> HashMap<String, Vec<String>> {
        let mut samples = HashMap::<_, Vec<_>>::new();
        for subject in Subject::all(&self.stage.program) {
            for field in subject.fields() {
                samples.entry(field.name.clone()).or_default().push(field.sample.clone());
            }
        }
        samples
    }

    fn resume(&mut self, before: &Self, now_ms: u32) -> Option<()> {
        let (old, live) = (&before.menu.as_ref()?.menu, self.menu.as_mut()?);
        if let Some(number) = old.screen() {
            let (name, _) = &before.subject.as_ref()?.menu()?.screens[usize::from(number) - 1];
            self.cover(name, now_ms)
        } else {
            match old.selected().and_then(|item| live.item(&format!("{item:?}"))) {
                Some(item) => live.menu.jump(item, now_ms),
                None => *live = LiveMenu::open(self.subject.as_ref()?, &self.values, now_ms)?,
            }
            Some(())
        }
    }

    /// Shows a screen, or a menu at its home. If none has the name, it is the first menu or screen.
    fn show(&mut self, name: &str, now_ms: u32) {
        let all = || Subject::all(&self.stage.program);
        self.subject = (all().find(|subject| subject.name() == name))
            .or_else(|| all().find(|subject| subject.menu().is_some()))
            .or_else(|| all().next());
        self.sent_panel = None;
        self.menu = self.subject.as_ref().and_then(|it| LiveMenu::open(it, &self.values, now_ms));
        self.menu.iter_mut().for_each(|live| live.menu.go_home(now_ms));
        let field = self.subject.as_ref().and_then(|it| fields::language(&self.stage.program, it));
        match field.map(|field| value_of(field, &self.values).to_owned()) {
            Some(setting) if self.language == 0 => self.pick_language(&setting),
            _ => self.set_language(&self.stage.program.languages[self.language].name.clone()),
        }
    }

    fn cover(&mut self, name: &str, now_ms: u32) -> Option<()> {
        let screens = &self.subject.as_ref()?.menu()?.screens;
        let number = screens.iter().position(|(own, _)| own == name)? + 1;
        self.menu.as_mut()?.menu.cover(number as u8, now_ms);
        Some(())
    }

    fn pick_language(&mut self, name: &str) {
        let found = self.stage.program.languages.iter().position(|own| own.name == name);
        self.language = found.unwrap_or(self.language);
    }

    /// Picks a language, in the menu's own setting too.
    fn set_language(&mut self, name: &str) {
        self.pick_language(name);
        let field = self.subject.as_ref().and_then(|it| fields::language(&self.stage.program, it));
        if let Some(field) = field.map(|field| field.name.clone()) {
            _ = self.set(&field, name);
        }
    }

    fn set(&mut self, name: &str, value: &str) -> Result<(), String> {
        let (program, Some(subject)) = (self.stage.program.clone(), self.subject.clone()) else {
            return Ok(());
        };
        for (_, field) in fields::of(&program, &subject).iter().filter(|it| it.1.name == name) {
            field.kind.parse(value)?;
        }
        self.values.insert(name.into(), value.into());
        if fields::language(&program, &subject).is_some_and(|field| field.name == name) {
            self.pick_language(value);
        }
        let Some(live) = &mut self.menu else { return Ok(()) };
        live.set_inputs(&self.values);
        if live.settings().iter().any(|(field, _)| field.name == name) {
            // The menu brings a setting within its range.
            live.set_settings(&self.values);
            let kept = live.settings().into_iter().filter(|(field, _)| field.name == name);
            self.values.extend(kept.map(|(field, value)| (field.name.clone(), value)));
            self.sent_panel = None;
        }
        Ok(())
    }

    /// Gives the menu the time and any key.
    fn press(&mut self, key: Option<Key>, now_ms: u32) {
        let (Some(subject), Some(live)) = (self.subject.clone(), &mut self.menu) else { return };
        for event in live.update(key, now_ms, &mut self.values) {
            let edited = fields::edited(&subject, &event);
            if let Some((field, value)) = &edited
                && fields::language(&self.stage.program, &subject)
                    .is_some_and(|language| language.name == field.name)
            {
                self.pick_language(value);
            }
            let value = edited.map(|(_, value)| value);
            self.events.push(json!({ "name": event.to_string(), "value": value, "at": now_ms }));
        }
    }

    /// Does the request's actions, draws, and returns what has changed.
    pub(crate) fn step(&mut self, request: &Value, now_ms: u32) -> Value {
        let mut refusals = Vec::new();
        for action in list(&request["actions"]) {
            let name = text(&action["name"]);
            match text(&action["do"]) {
                "show" => self.show(name, now_ms),
                "cover" => _ = self.cover(name, now_ms),
                "language" => self.set_language(name),
                "set" => {
                    let refusal = self.set(name, text(&action["value"])).err();
                    refusals.extend(refusal.map(|help| json!({ "name": name, "help": help })));
                }
                "turn" => {
                    let steps = action["steps"].as_i64().unwrap_or(0).clamp(-127, 127) as i8;
                    self.press(Some(Key::Turn { rows: steps, steps }), now_ms);
                }
                _ => {
                    let own = self.subject.as_ref().map_or(&[][..], Subject::keys);
                    self.press(key_named(name, own), now_ms);
                }
            }
        }
        self.press(None, now_ms);
        let cost = self.draw(now_ms);

        let tint = match text(&request["tint"]) {
            "grey" => Tint::Grey,
            "blue" => Tint::Blue,
            _ => Tint::YellowGreen,
        };
        let seen = (self.stage.sim.glass(), tint);
        let is_new = self.sent_glass.as_ref() != Some(&seen);
        let glass = is_new.then(|| glass::describe(&seen.0, tint));
        self.sent_glass = Some(seen);
        let state = Some((self.values.clone(), self.language));
        let panel = (self.sent_panel != state).then(|| self.panel());
        self.sent_panel = state;
        let events = std::mem::take(&mut self.events);
        json!({ "glass": glass, "panel": panel, "cost": cost, "events": events, "refusals": refusals })
    }

    /// What was sent, if anything was.
    fn draw(&mut self, now_ms: u32) -> Option<Value> {
        let stage = &mut self.stage;
        let before = stage.sim.counters();
        stage.set_language(self.language);
        stage.lcd.set_time(now_ms);
        stage.lcd.set_backlight(true);
        match (self.subject.as_ref().and_then(Subject::screen), &self.menu) {
            (Some(screen), _) => stage.show_screen(screen, &self.values),
            (None, Some(live)) => stage.show_menu(live, &self.values),
            (None, None) => stage.lcd.clear(),
        }
        stage.flush();
        stage.sim.take_log();
        let sent = stage.sim.counters() - before;
        let us = sent.elapsed.as_micros() as u64;
        (sent.instructions > 0).then(|| json!({ "instructions": sent.instructions, "us": us }))
    }

    fn panel(&self) -> Value {
        let (program, subject) = (&self.stage.program, self.subject.as_ref());
        let (geometry, menu) = (program.module.geometry(), subject.and_then(Subject::menu));
        let fields = subject.into_iter().flat_map(|subject| fields::of(program, subject));
        let fields = fields.map(|(heading, field)| fields::describe(heading, field, &self.values));
        let asked_for =
            |name: &str| menu.is_some_and(|it| it.screens.iter().any(|it| it.0 == name));
        let screens = program.screens.iter().filter(|screen| asked_for(&screen.name));
        let most_slots =
            screens.map(|screen| screen.slots).chain(subject.map(Subject::slots)).max();
        let covers = menu.into_iter().flat_map(|menu| &menu.screens).filter(|it| it.1 != PLAIN);
        let covers = covers.map(|(name, ms)| json!({ "name": name, "isAlarm": *ms == ALARM }));
        json!({
            "module": program.module.name(),
            "columns": geometry.columns(),
            "rows": geometry.rows(),
            "dotRows": geometry.dot_rows(),
            "screens": Value::from_iter(program.screens.iter().map(|screen| screen.name.as_str())),
            "menus": Value::from_iter(program.menus.iter().map(|menu| menu.name.as_str())),
            "subject": subject.map_or("", Subject::name),
            "languages": Value::from_iter(program.languages.iter().map(|it| it.name.as_str())),
            "language": program.languages[self.language].name,
            "fields": Value::from_iter(fields),
            "keys": subject.map_or(&[][..], Subject::keys),
            "covers": Value::from_iter(covers),
            "slots": program.slots,
            "mostSlots": most_slots.unwrap_or(0),
        })
    }
}
