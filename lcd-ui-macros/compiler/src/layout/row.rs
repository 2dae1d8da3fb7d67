//! Shares a row's width among its pieces.

use lcd_ui_core::format::flag;

use super::{Layout, Strip, longest};
use crate::arguments::Arguments;
use crate::block::Block;
use crate::diagnostic::{Fault, Outcome, Span, count, fail};
use crate::nodes::Selector;
use crate::syntax::{Call, Piece, ValueKind};
use crate::widgets::{self, Room};

/// The words that start a row's sections, in the order that they must come.
const SECTIONS: [(&str, u8); 3] = [("left", flag::LEFT), ("center", flag::CENTER), ("right", 0)];
const BLINK_MS: u16 = 500;

impl Piece {
    fn span(&self) -> Span {
        match self {
            Self::Text(text) => text.span,
            Self::Call(call) | Self::Blink(call, _) => call.name.span,
            Self::Choice(choice) => choice.span(),
        }
    }
}

/// A piece, with the section that it is in. One that takes what is left has no strip at first.
struct Entry<'p> {
    piece: &'p Piece,
    section: usize,
    strip: Option<Strip>,
    /// Its longest translation.
    origin: Option<String>,
}

impl Layout<'_, '_> {
    /// Lays out a row that has `width` cells, and `height` rows to the bottom of its area.
    pub(super) fn whole_row(
        &mut self,
        pieces: &[Piece],
        width: usize,
        height: usize,
    ) -> Outcome<Strip> {
        let mut strip = self.strip(pieces, Room { width, height }, flag::LEFT)?;
        strip.loosen(width.saturating_sub(strip.width));
        self.note_room(&strip);
        Ok(strip)
    }

    pub(crate) fn note_room(&mut self, strip: &Strip) {
        if self.language == 0 {
            strip
                .phrases
                .iter()
                .for_each(|&(phrase, room)| self.block.languages.limit(phrase, room));
        }
    }

    fn section(&self, piece: &Piece) -> Option<usize> {
        let Piece::Call(Call { name, .. }) = piece else { return None };
        SECTIONS.iter().position(|(word, _)| *word == name.text && self.argument(word).is_none())
    }

    /// Whether a piece takes the cells that the others leave.
    fn is_flexible(&self, piece: &Piece) -> bool {
        self.block.size.add(1);
        let any = |pieces: &[Piece]| {
            pieces.iter().any(|piece| self.section(piece).is_some() || self.is_flexible(piece))
        };
        match piece {
            Piece::Text(_) => false,
            Piece::Blink(_, body) => any(body),
            Piece::Choice(choice) => choice.bodies().into_iter().any(any),
            Piece::Call(call) => {
                match self.argument(&call.name.text).map(|(value, _)| value.kind) {
                    Some(ValueKind::Call(call)) => widgets::is_flexible(&call),
                    Some(_) => false,
                    None => widgets::is_flexible(call),
                }
            }
        }
    }

    /// The strip is as wide as its pieces, or fills the room if it has sections or flexible ones.
    fn strip(&mut self, pieces: &[Piece], room: Room, alignment: u8) -> Outcome<Strip> {
        let (mut entries, mut section) = (Vec::new(), None);
        let faults = self.report.faults;
        for piece in pieces {
            self.spend(piece.span())?;
            if let Some(next) = self.section(piece) {
                if section >= Some(next)
                    || matches!(piece, Piece::Call(call) if !call.arguments.is_empty())
                {
                    return fail(
                        piece.span(),
                        "a row's sections are `left`, `center` and `right`, in that order",
                        "write it like `row \"Tank\" right \"{level}\";`",
                    );
                }
                section = Some(next);
                continue;
            }
            let origins = self.origins.len();
            let alignment = section.map_or(alignment, |section| SECTIONS[section].1);
            let strip = (!self.is_flexible(piece)).then(|| {
                let outcome = self.piece(piece, room, alignment);
                self.check(origins, outcome).unwrap_or(Strip::blank(0))
            });
            entries.push(Entry {
                piece,
                section: section.unwrap_or(0),
                strip,
                origin: longest(&self.origins[origins..]).cloned(),
            });
        }
        let spare = spare_cells(&entries, room.width, self.block)?;
        if self.report.faults > faults {
            return Err(Fault::REPORTED);
        }

        let flexible = entries.iter().filter(|entry| entry.strip.is_none()).count();
        let (mut sections, mut shared) = ([const { None::<Strip> }; 3], 0);
        for Entry { piece, section: index, strip, .. } in entries {
            let strip = match strip {
                Some(mut strip) => {
                    strip.loosen(if flexible > 0 || section.is_some() { spare } else { 0 });
                    strip
                }
                None => {
                    let width = least_width(piece) + (spare + shared) / flexible;
                    shared += 1;
                    self.piece(piece, Room { width, ..room }, SECTIONS[index].1)?
                        .widened(width, SECTIONS[index].1)
                }
            };
            sections[index].get_or_insert(Strip::blank(0)).push(strip);
        }
        let [mut strip, center, right] = sections.map(|strip| strip.unwrap_or(Strip::blank(0)));
        if section.is_some() {
            let start = room.width - right.width;
            strip.put(
                0,
                ((room.width - center.width) / 2).min(start - center.width).max(strip.width),
                center,
            );
            strip.put(0, start, right);
        }
        Ok(strip)
    }

    fn bound_widget(&mut self, call: &Call, room: Room) -> Outcome<Strip> {
        self.grow(0, call.name.span)?;
        let strip = self.widget(&self.bound(call), room);
        self.counted(strip)
    }

    fn piece(&mut self, piece: &Piece, room: Room, alignment: u8) -> Outcome<Strip> {
        let (span, scope) = (piece.span(), self.scope.clone());
        match piece {
            Piece::Text(text) => self.text(text),
            Piece::Blink(call, body) => {
                let period = Arguments::new(
                    &self.bound(call),
                    &["every"],
                    0,
                    "blink(every: 300 ms) \"HOT\"",
                )?
                .period("every")?;
                let body =
                    self.within(scope, span, |layout| layout.strip(body, room, alignment))?;
                Ok(Strip::branch(
                    span,
                    Selector::Clock(period.unwrap_or(BLINK_MS)),
                    vec![body, Strip::blank(0)],
                    alignment,
                ))
            }
            Piece::Choice(choice) => {
                self.block.size.add_choice(choice);
                let (selector, bodies) = self.choose(choice)?;
                let arms = self.within(scope, span, |layout| {
                    bodies.iter().map(|body| layout.strip(body, room, alignment)).collect()
                })?;
                Ok(Strip::branch(span, selector, arms, alignment))
            }
            Piece::Call(call) => match self.argument(&call.name.text) {
                None => self.bound_widget(call, room),
                Some((value, scope)) => self.within(scope, span, |layout| match &value.kind {
                    ValueKind::Call(call) => layout.bound_widget(call, room),
                    _ => layout.parameter(&value, None),
                }),
            },
        }
    }
}

/// A `fill` can shrink to nothing.
fn least_width(piece: &Piece) -> usize {
    usize::from(!matches!(piece, Piece::Call(call) if call.name.text == "fill"))
}

fn spare_cells(entries: &[Entry], room: usize, block: &Block) -> Outcome<usize> {
    let width =
        |entry: &Entry| entry.strip.as_ref().map_or(least_width(entry.piece), |strip| strip.width);
    let needed: usize = entries.iter().map(width).sum();
    let mut used = 0;
    let Some(culprit) = entries.iter().find(|entry| {
        used += width(entry);
        used > room
    }) else {
        return Ok(room - needed);
    };
    // In a translation, the source fitted, so the widest piece that is translated is to blame.
    let culprit = entries
        .iter()
        .filter(|entry| entry.origin.is_some())
        .max_by_key(|entry| width(entry))
        .unwrap_or(culprit);
    let excess = count(needed - room, "cell");
    let fault = Fault::new(
        culprit.piece.span(),
        format!("this row is {excess} too wide"),
        format!("shorten its text or narrow its fields by {excess}, or scroll it with `marquee`"),
    );
    let sketch = |entry: &Entry| {
        entry.strip.as_ref().map_or("#".repeat(width(entry)), |strip| strip.sketch(block))
    };
    let cells: Vec<char> = entries
        .iter()
        .flat_map(|entry| Vec::from_iter(sketch(entry).chars()))
        .take(room + 40)
        .collect();
    let (inside, outside) = (String::from_iter(&cells[..room]), String::from_iter(&cells[room..]));
    let fault = fault.note(format!(
        "  |{inside}|{outside}\n   {:room$} {} it needs {needed}, and has room for {room}",
        "",
        "^".repeat(cells.len() - room)
    ));
    Err(match &culprit.origin {
        Some(origin) => fault
            .note(origin)
            .help_if(true, format!("shorten this translation by {excess}, or another in its row")),
        None => fault,
    })
}
