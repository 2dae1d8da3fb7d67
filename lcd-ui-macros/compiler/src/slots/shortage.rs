//! Explains who has used up the slots.

use super::graph::{Graph, Use};
use crate::base::diagnostic::{Fault, Span, count};
use crate::layout::{Glyphs, Unit};

/// The uses from which a crowded moment is looked for.
const SEEDS: usize = 400;
/// A crowd so large that a larger one would tell no more.
const THRONG: usize = 32;

pub(super) fn fault(unit: &Unit, graph: &Graph, glyphs: &Glyphs) -> Fault {
    let slots = usize::from(glyphs.display.slots);
    let seeds = (0..graph.uses.len()).step_by(graph.uses.len().div_ceil(SEEDS).max(1));
    let mut largest = Vec::new();
    for crowd in seeds.map(|seed| crowd(graph, seed)) {
        largest = if crowd.len() > largest.len() { crowd } else { largest };
        if largest.len() >= THRONG {
            break;
        }
    }
    let crowd = largest;
    let users: Vec<_> = crowd.iter().map(|(found, _)| glyphs.user(found.glyph)).collect();
    if let (0, Some((_, span))) = (slots, crowd.first()) {
        return Fault::new(
            *span,
            format!("{} needs a slot for {}", unit.name, users[0]),
            format!("{}, or keep to the ROM's characters", glyphs.display.way_to_slots()),
        );
    }
    let line = |(index, user): (usize, &&str)| match index < slots {
        true => format!("  slot {index}:  {user}"),
        false => format!("  no slot: {user}"),
    };
    let list = users.iter().enumerate().take(slots + 8).map(line).collect::<Vec<_>>().join("\n");

    let mut cures = Vec::new();
    let any = |prefix: &str| users.iter().any(|user| user.starts_with(prefix));
    cures.extend(
        any("the character")
            .then_some("use words with fewer letters that the ROM lacks, or a ROM that has them"),
    );
    cures.extend(
        any("the glyph").then_some("drop a glyph, or show it in an `if` in turn with another"),
    );
    cures.extend(any("the levels").then_some("give the sparkline fewer than 7 samples"));
    cures.extend(any("a `").then_some("drop a widget, or make a canvas smaller"));
    cures.push("move something to another screen or page");
    let Some((_, span)) = crowd.get(slots) else {
        let message =
            format!("the alternatives of {} cannot share the {slots} glyph slots", unit.name);
        return Fault::new(unit.span, message, format!("free a slot: {}", cures.join("; ")))
            .note(list);
    };
    let excess = crowd.len() - slots;
    let message = format!(
        "{} needs {} glyph slots at once, {excess} more than there are",
        unit.name,
        crowd.len()
    );
    Fault::new(*span, message, format!("free {}: {}", count(excess, "slot"), cures.join("; ")))
        .note(list)
}

/// Different glyphs that can all show with one use, in the order that they are drawn.
fn crowd(graph: &Graph, seed: usize) -> Vec<&(Use, Span)> {
    let mut members = vec![seed];
    for (index, (candidate, _)) in graph.uses.iter().enumerate() {
        let fits = |&member: &usize| {
            graph.uses[member].0.glyph != candidate.glyph && graph.uses[member].0.meets(candidate)
        };
        if members.iter().all(fits) {
            members.push(index);
        }
    }
    members.sort_unstable();
    members.into_iter().map(|index| &graph.uses[index]).collect()
}
