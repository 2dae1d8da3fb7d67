//! `preview`: a file in the terminal, which follows each save.

mod controls;
mod layout;

use std::fs;
use std::path::{Path, PathBuf};
use std::time::Instant;

use lcd_ui::Key;
use lcd_ui_compiler::Flag;
use lcd_ui_sim::Tint;
use lcd_ui_sim::live::{LiveMenu, Stage, Subject, Values};
use lcd_ui_sim::terminal::session::Session;
use lcd_ui_sim::terminal::view;

use crate::source::{Failure, Source};

struct Preview {
    path: PathBuf,
    flags: Vec<Flag>,
    tint: Tint,
    /// The files that were read, with what they held. A time stamp can be too coarse to tell a save.
    inputs: Vec<(PathBuf, Option<Vec<u8>>)>,
    /// The errors or the warnings of the last save.
    report: String,
    /// The last that compiled.
    stage: Option<Stage>,
    /// What is shown, by its name so that it stays when others are added.
    name: String,
    language: usize,
    now_ms: u32,
    values: Values,
    menu: Option<LiveMenu>,
    /// The field that the keys change. In a menu they go to the menu while there is none.
    field: Option<usize>,
    /// What has been typed for it so far.
    typed: Option<String>,
    /// What the last update cost, and what the last key did or why it was refused.
    cost: String,
    note: String,
}

pub(crate) fn run(path: &Path, flags: &[Flag], tint: Tint) -> Result<(), Failure> {
    if !path.is_file() || !Session::is_possible() {
        Source::load(path, flags).outcome?;
        return Err(Failure::new(
            "`preview` needs a terminal",
            "use `render` or `gallery` to write to a file or a pipe",
        ));
    }
    let (inputs, report, name, values, cost, note) = Default::default();
    let mut preview = Preview {
        path: path.into(),
        flags: flags.into(),
        tint,
        inputs,
        report,
        stage: None,
        name,
        language: 0,
        now_ms: 0,
        values,
        menu: None,
        field: None,
        typed: None,
        cost,
        note,
    };
    preview
        .run()
        .map_err(|error| Failure::new(format!("the terminal failed: {error}"), "try another"))
}

fn contents(path: &Path) -> Option<Vec<u8>> {
    fs::metadata(path)
        .ok()
        .filter(|file| file.is_file() && file.len() <= lcd_ui_compiler::files::MAX_BYTES)?;
    fs::read(path).ok()
}

impl Preview {
    fn run(&mut self) -> std::io::Result<()> {
        let (mut session, start) = (Session::open()?, Instant::now());
        while let Some(code) = session.next_key()? {
            self.now_ms = start.elapsed().as_millis() as u32;
            if self.inputs.is_empty()
                || self.inputs.iter().any(|(path, bytes)| contents(path) != *bytes)
            {
                self.reload();
            }
            let std::ops::ControlFlow::Continue(key) = self.press(code) else { break };
            self.update(key);
            session.draw(|frame| self.draw(frame, start.elapsed()))?;
        }
        Ok(())
    }

    fn reload(&mut self) {
        // The file is read ahead of the compiler, so that a save between the two is not missed.
        let own = contents(&self.path);
        let attempt = Source::load(&self.path, &self.flags);
        self.inputs =
            attempt.inputs.into_iter().map(|path| (path.clone(), contents(&path))).collect();
        self.inputs[0].1 = own;
        let report = match attempt.outcome {
            Err(Failure(errors)) => errors,
            Ok(source) => {
                self.language = self.language.min(source.program.languages.len() - 1);
                self.stage = Some(Stage::new(&source.program));
                let selected = self
                    .menu
                    .as_ref()
                    .and_then(|live| live.menu.selected())
                    .map(|item| format!("{item:?}"));
                let field = self.field;
                self.select(self.subject());
                self.restore(selected, field);
                source.warnings
            }
        };
        self.report = anstream::adapter::strip_str(&report).to_string();
    }

    /// Goes back to the item or the field that was selected before a save, if it is still there.
    fn restore(&mut self, item: Option<String>, field: Option<usize>) {
        let count = self.subject().map_or(0, |subject| subject.fields().len());
        self.field = field.filter(|&field| field < count).or(self.field);
        if let Some(live) = &mut self.menu {
            item.and_then(|name| live.item(&name))
                .into_iter()
                .for_each(|item| live.menu.jump(item, self.now_ms));
        }
    }

    fn subjects(&self) -> Vec<Subject> {
        self.stage.iter().flat_map(|stage| Subject::all(&stage.program)).collect()
    }

    fn subject(&self) -> Option<Subject> {
        let subjects = self.subjects();
        subjects.iter().find(|subject| subject.name() == self.name).or(subjects.first()).cloned()
    }

    fn select(&mut self, subject: Option<Subject>) {
        (self.name, self.typed, self.note) =
            (subject.as_ref().map_or("", Subject::name).into(), None, String::new());
        self.menu = subject.and_then(|subject| LiveMenu::open(&subject, &self.values, self.now_ms));
        self.field = self.menu.is_none().then_some(0);
    }

    fn update(&mut self, key: Option<Key>) {
        let (subject, Some(stage)) = (self.subject(), &mut self.stage) else { return };
        let (before, now_ms) = (stage.sim.counters(), self.now_ms);
        stage.set_language(self.language);
        stage.lcd.set_time(now_ms);
        match (subject.as_ref().and_then(Subject::screen), &mut self.menu) {
            (Some(screen), _) => stage.show_screen(screen, &self.values),
            (None, Some(menu)) => {
                let events = Vec::from_iter(
                    menu.update(key, now_ms, &mut self.values).iter().map(ToString::to_string),
                );
                if !events.is_empty() {
                    self.note = format!("event: {}", events.join(", "));
                }
                stage.show_menu(menu, &self.values);
            }
            _ => stage.lcd.clear(),
        }
        stage.flush();
        self.cost =
            view::cost(stage.sim.counters() - before).unwrap_or(std::mem::take(&mut self.cost));
    }
}
