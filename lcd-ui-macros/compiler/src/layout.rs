//! Gives every cell its place, in each language: for screens, widgets and a menu's rows alike.

mod clock;
pub(crate) mod conditions;
mod cursor;
mod editor;
mod field;
pub(crate) mod given;
pub(crate) mod glyphs;
pub(crate) mod menu;
pub(crate) mod nodes;
mod phrases;
mod row;
mod screen;
mod spare;
mod statements;
mod strip;
mod text;
mod tight;
mod widgets;

use std::ops::RangeInclusive;

pub(crate) use glyphs::Glyphs;
use lcd_ui_core::Geometry;
use nodes::Node;
pub use phrases::Phrase;
use phrases::Phrases;
pub(crate) use spare::Spares;
use strip::Strip;

use crate::base::diagnostic::{Fault, Outcome, Report, Span};
use crate::base::limits::{PIECE, Size};
use crate::model::Model;

/// A block that is laid out.
pub(crate) struct Laid<'m> {
    pub(crate) glyphs: Glyphs<'m>,
    phrases: Phrases,
    pub(crate) spares: Spares,
    pub(crate) units: Vec<Unit>,
    /// Each screen's unit in each language, or none after an error. Languages that change nothing
    /// share the source's.
    pub(crate) screens: Vec<Vec<usize>>,
    pub(crate) menus: Vec<menu::Pages>,
}

/// What holds the slots at one time: a screen or a menu's page, in one language.
#[derive(Debug)]
pub(crate) struct Unit {
    /// As an error names it.
    pub(crate) name: String,
    pub(crate) span: Span,
    /// A screen's nodes, or each item's with the scroll positions that show it.
    pub(crate) layers: Vec<(RangeInclusive<usize>, Vec<Node>)>,
    /// Layers that give way to these plainer nodes if the slots run out.
    pub(crate) fallbacks: Vec<(usize, Vec<Node>)>,
    /// The rows that a page's items share, or 0 for a screen.
    pub(crate) rows: usize,
    /// A bit for each slot that it uses, in each controller.
    pub(crate) used: [u8; 2],
}

impl Unit {
    pub(crate) fn slots(&self) -> usize {
        self.used[0].count_ones().max(self.used[1].count_ones()) as usize
    }
}

pub(crate) fn lay_out<'m>(model: &'m Model, size: &Size, report: &mut Report) -> Laid<'m> {
    let (glyphs, phrases) = (Glyphs::new(&model.display), Phrases::new(model.languages.len()));
    let (spares, units, screens, menus) = Default::default();
    let mut laid = Laid { glyphs, phrases, spares, units, screens, menus };
    for written in &model.screens {
        let units = screen::lay_out(written, model, &mut laid, size, report);
        laid.screens.push(units);
    }
    for written in &model.menus {
        let places = menu::lay_out(written, model, &mut laid, size, report);
        laid.menus.push(places);
    }
    laid.phrases.report_missing(&model.languages, report);
    laid
}

impl Laid<'_> {
    /// The pairs of units that have a transition between them.
    pub(crate) fn neighbours(&self, model: &Model) -> Vec<(usize, usize)> {
        let pairs = model.screens.iter().zip(&self.screens).flat_map(|(screen, to)| {
            screen.sources.iter().flat_map(move |&from| self.screens[from].iter().zip(to))
        });
        pairs.map(|(&from, &to)| (from, to)).collect()
    }

    /// A screen as text, with `#` for a value and `@` for a glyph.
    pub(crate) fn sketch(&self, screen: usize) -> Vec<String> {
        let geometry = self.glyphs.display.geometry();
        let Some(&unit) = self.screens[screen].first() else { return Vec::new() };
        let row = |row| {
            strip::sketch(
                &self.units[unit].layers[0].1,
                row,
                geometry.columns().into(),
                &self.glyphs,
            )
        };
        (0..geometry.rows().into()).map(row).collect()
    }

    pub(crate) fn into_phrases(self) -> Vec<Phrase> {
        self.phrases.list
    }
}

/// The state of laying one thing out in one language.
struct Layout<'a, 'm> {
    model: &'m Model,
    glyphs: &'a mut Glyphs<'m>,
    phrases: &'a mut Phrases,
    spares: &'a mut Spares,
    /// The fewest cells that a strip has left free, since this was taken.
    spare: Option<usize>,
    size: &'a Size,
    report: &'a mut Report,
    language: usize,
    /// The values that the plan is given, unless it is given them all.
    given: Option<given::Given>,
    /// The editor that is being laid out, if it has a cursor.
    focus: Option<editor::Focus>,
    /// Padding is to be taken out at run time.
    is_tight: bool,
    /// Where each translated string so far came from.
    origins: Vec<String>,
}

impl<'a, 'm> Layout<'a, 'm> {
    fn new(
        model: &'m Model,
        Laid { glyphs, phrases, spares, .. }: &'a mut Laid<'m>,
        size: &'a Size,
        report: &'a mut Report,
        language: usize,
    ) -> Self {
        Self {
            model,
            glyphs,
            phrases,
            spares,
            spare: None,
            size,
            report,
            language,
            given: None,
            focus: None,
            is_tight: false,
            origins: Vec::new(),
        }
    }

    fn geometry(&self) -> Geometry {
        self.model.display.geometry()
    }

    /// Reports a fault with its language, and with the longest translation since `origins`.
    fn check<T>(&mut self, origins: usize, outcome: Outcome<T>) -> Option<T> {
        // What fails once the work has been cut short may be no mistake of the source's.
        let is_cut_short = self.size.is_over();
        self.report.check(outcome.map_err(|fault| {
            let fault = if is_cut_short { Fault::REPORTED } else { fault };
            self.model.languages.blame(self.language, fault).edit(|diagnostic| {
                self.size.add(PIECE);
                self.size.add_steps(diagnostic.message.len() + diagnostic.help.len());
                let origins = &self.origins[origins..];
                if !diagnostic.notes.iter().any(|note| origins.contains(note)) {
                    diagnostic.notes.extend(longest(origins).cloned());
                }
            })
        }))
    }

    /// Adds to the block's size. It fails once that is over its limit, or enough errors are known.
    fn grow(&self, cells: usize, span: Span) -> Outcome<()> {
        if self.report.is_full() { Err(Fault::REPORTED) } else { self.size.grow(cells, span) }
    }

    /// Adds what a widget or a placeholder has made to the block's size.
    fn counted(&self, outcome: Outcome<Strip>) -> Outcome<Strip> {
        outcome.inspect(|strip| nodes::weigh(&strip.nodes, self.size))
    }
}

/// The origin of the longest translation, which is the likeliest not to fit.
fn longest(origins: &[String]) -> Option<&String> {
    origins.iter().max_by_key(|origin| origin.split_once('"').map(|(_, text)| text.chars().count()))
}
