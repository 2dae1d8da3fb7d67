//! What a preview shows round the glass.

use std::time::Duration;

use lcd_ui_compiler::printable;
use lcd_ui_sim::live::{Subject, value_of};
use lcd_ui_sim::terminal::session::{MENU_KEYS, own_keys_help};
use lcd_ui_sim::terminal::view::View;
use ratatui::Frame;
use ratatui::layout::{Constraint, Layout};
use ratatui::style::Stylize;
use ratatui::text::Line;
use ratatui::widgets::{List, ListState, Paragraph, Wrap};

use super::Preview;

/// The lines for all but the glass: a title, the figures, a note, help, and some fields or errors.
const SPARE: u16 = 9;

impl Preview {
    pub(super) fn draw(&self, frame: &mut Frame, now: Duration) {
        let view = self
            .stage
            .as_ref()
            .map(|stage| View::fitting(stage.sim.glass(), self.tint, now, frame.area(), SPARE));
        let fields = self.field_lines();
        // Errors come before fields, and warnings after them.
        let has_errors = self.report.lines().any(|line| line.starts_with("error"));
        let (line, height) = (Constraint::Length(1), view.as_ref().map_or(0, View::height));
        let list = Constraint::Max(if has_errors { 0 } else { fields.len() as u16 });
        let subject = self.subject().filter(|_| self.field.is_none());
        let own_keys =
            own_keys_help(subject.as_ref().map_or(&[], Subject::keys), frame.area().width);
        let [title, glass, figures, note, list, report, keys, help] = Layout::vertical([
            line,
            Constraint::Length(height),
            line,
            line,
            list,
            Constraint::Fill(1),
            Constraint::Length(own_keys.len() as u16),
            line,
        ])
        .areas(frame.area());

        frame.render_widget(Line::from(printable(&self.title())).bold(), title);
        if let (Some(view), Some(stage)) = (view, &self.stage) {
            frame.render_widget(view, glass);
            let (used, slots) =
                (self.subject().as_ref().map_or(0, Subject::slots), stage.program.slots);
            frame.render_widget(
                Line::from(format!("slots: {used} of {slots}   {}", self.cost)),
                figures,
            );
        }
        frame.render_widget(Line::from(self.note.as_str()).italic(), note);
        frame.render_stateful_widget(
            List::new(fields).highlight_symbol("> "),
            list,
            &mut ListState::default().with_selected(self.field),
        );
        let text = Paragraph::new(self.report.as_str()).wrap(Wrap { trim: false });
        frame.render_widget(if has_errors { text.red() } else { text.yellow() }, report);
        frame.render_widget(Paragraph::new(own_keys).dim(), keys);
        frame.render_widget(Line::from(self.help()).dim(), help);
    }

    fn title(&self) -> String {
        let subjects = self.subjects();
        let number = subjects
            .iter()
            .position(|subject| subject.name() == self.name)
            .map_or(0, |index| index + 1);
        let language =
            self.stage.as_ref().map_or("", |stage| &stage.program.languages[self.language].name);
        let file = self.path.file_name().unwrap_or_default().display();
        format!("{file}  {} ({number} of {})  {language}", self.name, subjects.len())
    }

    /// A menu's settings are on its glass, so its fields are listed only while they are changed.
    fn field_lines(&self) -> Vec<String> {
        let subject = self.subject().filter(|_| self.field.is_some());
        let fields = subject.as_ref().map(Subject::fields).unwrap_or_default();
        let line = |(index, field): (usize, &&lcd_ui_compiler::Field)| match self
            .typed
            .as_ref()
            .filter(|_| self.field == Some(index))
        {
            Some(typed) => format!("{}: {} = {typed}_", field.name, field.kind),
            None => format!("{}: {} = {}", field.name, field.kind, value_of(field, &self.values)),
        };
        fields.iter().enumerate().map(line).map(|line| printable(&line)).collect()
    }

    fn help(&self) -> String {
        match (&self.typed, self.field, &self.menu) {
            (Some(_), ..) => "Enter accept  Esc cancel".into(),
            (_, None, _) => format!("{MENU_KEYS}  Tab  f fields  l language  q quit"),
            (_, _, Some(_)) => {
                "↑↓ field  ←→ change  Enter type  f menu  Tab screen  l language  q quit".into()
            }
            _ => "Tab screen  ↑↓ field  ←→ change  Enter type  l language  q quit".into(),
        }
    }
}
