//! What the keyboard does in a preview.

use std::ops::ControlFlow;

use lcd_ui::Key;
use lcd_ui_compiler::{Field, Type};
use lcd_ui_sim::live::{Subject, value_of};
use lcd_ui_sim::terminal::session::menu_key;
use ratatui::crossterm::event::KeyCode;

use super::Preview;

impl Preview {
    /// Acts on a key, or passes it on to the menu.
    pub(super) fn press(&mut self, code: KeyCode) -> ControlFlow<(), Option<Key>> {
        let (subject, subjects) = (self.subject(), self.subjects());
        let fields = subject.as_ref().map(Subject::fields).unwrap_or_default();
        let field = self.field.and_then(|index| fields.get(index).copied());
        let turned = |index: usize, count: usize, forward: bool| {
            (index + if forward { 1 } else { count.max(1) - 1 }) % count.max(1)
        };
        match (code, &mut self.typed, field) {
            (KeyCode::Null, ..) => {}
            (KeyCode::Char(character), Some(typed), _) => typed.push(character),
            (KeyCode::Backspace, Some(typed), _) => _ = typed.pop(),
            (KeyCode::Enter, Some(typed), Some(field)) => {
                let text = typed.clone();
                self.set(field, text);
            }
            (_, Some(_), _) => (self.typed, self.note) = (None, String::new()),
            (KeyCode::Char('q'), ..) => return ControlFlow::Break(()),
            (KeyCode::Tab | KeyCode::BackTab, ..) => {
                let index =
                    subjects.iter().position(|subject| subject.name() == self.name).unwrap_or(0);
                self.select(
                    subjects.get(turned(index, subjects.len(), code == KeyCode::Tab)).cloned(),
                );
            }
            (KeyCode::Char('l'), ..) => {
                self.language = turned(
                    self.language,
                    self.stage.as_ref().map_or(1, |stage| stage.program.languages.len()),
                    true,
                );
            }
            (KeyCode::Char('f'), ..) if self.menu.is_some() => self.field = self.field.xor(Some(0)),
            _ if self.field.is_none() => return ControlFlow::Continue(menu_key(code)),
            (KeyCode::Up | KeyCode::Down, ..) => {
                self.field =
                    self.field.map(|index| turned(index, fields.len(), code == KeyCode::Down))
            }
            (KeyCode::Enter, _, Some(_)) => self.typed = Some(String::new()),
            (KeyCode::Left | KeyCode::Right | KeyCode::Char('+' | '-'), _, Some(field)) => {
                match stepped(
                    &field.kind,
                    value_of(field, &self.values),
                    matches!(code, KeyCode::Right | KeyCode::Char('+')),
                ) {
                    Some(text) => self.set(field, text),
                    None => self.note = "press Enter and type this value".into(),
                }
            }
            _ => {}
        }
        ControlFlow::Continue(None)
    }

    fn set(&mut self, field: &Field, text: String) {
        if let Err(help) = field.kind.parse(&text) {
            self.note = format!("{}: {help}", field.name);
            return;
        }
        self.values.insert(field.name.clone(), text);
        (self.typed, self.note) = (None, String::new());
        let is_setting = |tree: &lcd_ui_compiler::Menu| {
            tree.settings.iter().any(|setting| setting.name == field.name)
        };
        let is_setting =
            self.subject().is_some_and(|subject| subject.menu().is_some_and(is_setting));
        if let Some(menu) = &mut self.menu {
            if is_setting { menu.set_settings(&self.values) } else { menu.set_inputs(&self.values) }
        }
    }
}

/// The next value up or down, for the types that have one.
fn stepped(kind: &Type, text: &str, up: bool) -> Option<String> {
    let step = if up { 1 } else { -1 };
    Some(match kind {
        Type::Bool => (text.trim() != "true").to_string(),
        Type::Enum(declared) => {
            let index =
                declared.variants.iter().position(|variant| variant == text.trim())? as i128 + step;
            declared.variants[index.rem_euclid(declared.variants.len() as i128) as usize].clone()
        }
        Type::Integer(_) => text.trim().parse::<i128>().ok()?.checked_add(step)?.to_string(),
        Type::Fixed(_, places) => format!(
            "{:.*}",
            usize::from(*places),
            text.trim().parse::<f64>().ok()? + step as f64 / 10f64.powi((*places).into())
        ),
        Type::Optional(inner) => return stepped(inner, text, up),
        Type::Float => (text.trim().parse::<f32>().ok()? + step as f32).to_string(),
        _ => return None,
    })
}
