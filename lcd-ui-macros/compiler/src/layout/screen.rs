//! Takes a screen through its languages.

use super::{Laid, Layout, Unit};
use crate::base::diagnostic::Report;
use crate::base::limits::{PIECE, Size};
use crate::model::Model;
use crate::model::screen::Screen;
use crate::syntax::Name;

/// Its unit in each language, or none after an error.
pub(super) fn lay_out<'m>(
    screen: &Screen,
    model: &'m Model,
    laid: &mut Laid<'m>,
    size: &Size,
    report: &mut Report,
) -> Vec<usize> {
    let (Name { text: name, span }, mut units) = (&screen.name, Vec::new());
    for language in 0..if model.display.is_known { model.languages.len() } else { 0 } {
        if report.is_full() || size.grow(PIECE, *span).is_err() {
            return Vec::new();
        }
        let faults = report.faults;
        let mut layout = Layout::new(model, laid, size, report, language);
        let nodes = layout.screen(&screen.body);
        let is_sound = layout.report.faults == faults;
        if language > 0 && (layout.origins.is_empty() || !is_sound) {
            units.push(units[0]);
            continue;
        }
        // What is left of a faulty screen still has its slots counted, so that all errors come at once.
        laid.units.push(Unit {
            name: format!("`{name}`{}", model.languages.suffix(language)),
            span: *span,
            layers: vec![(0..=0, nodes)],
            fallbacks: Vec::new(),
            rows: 0,
            used: [0; 2],
        });
        if !is_sound {
            break;
        }
        units.push(laid.units.len() - 1);
    }
    units
}
