//! Gives each glyph of a `fixed_glyphs` block a slot of its own.

use super::graph::Graph;
use crate::base::diagnostic::{Fault, Report};
use crate::layout::glyphs::Shape;
use crate::layout::{Glyphs, Unit};

const CURE: &str = "take `fixed_glyphs` off the `display` line";

pub(super) fn assign(units: &mut [Unit], graphs: &[Graph], glyphs: &Glyphs, report: &mut Report) {
    let mut held: Vec<usize> = Vec::new();
    for (found, span) in graphs.iter().flat_map(|graph| &graph.uses) {
        if held.contains(&found.glyph) {
            continue;
        }
        let (user, slots) = (glyphs.user(found.glyph), glyphs.display.slots);
        if !matches!(glyphs.shape(found.glyph), Shape::Still(_)) {
            let message = format!("the dots of {user} change, and this display's glyphs are fixed");
            return report.add(Fault::new(*span, message, CURE));
        } else if held.len() == slots.into() {
            let message = format!("all {slots} fixed slots are taken, and {user} needs another");
            let line = |(slot, &glyph)| format!("  slot {slot}:  {}", glyphs.user(glyph));
            let list: Vec<_> = held.iter().enumerate().map(line).collect();
            let help = format!("drop a glyph from the block, or {CURE}");
            return report.add(Fault::new(*span, message, help).note(list.join("\n")));
        }
        held.push(found.glyph);
    }
    for (unit, graph) in units.iter_mut().zip(graphs) {
        let slot = |glyph| held.iter().position(|other| other == glyph).unwrap_or(0) as u8;
        graph.apply(
            unit,
            &Vec::from_iter(graph.glyphs.iter().map(slot)),
            glyphs.display.geometry(),
        );
    }
}
