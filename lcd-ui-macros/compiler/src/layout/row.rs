//! Shares a row's width among its pieces.

use lcd_ui_core::format::flag;

use super::nodes::Selector;
use super::widgets::Room;
use super::{Glyphs, Layout, Strip, longest};
use crate::base::diagnostic::{Fault, Outcome, count};
use crate::base::limits::PIECE;
use crate::model::body::{Piece, PieceKind};
use crate::model::menu::editor::Face;
use crate::model::widgets::Kind;

/// How the left, the centre and the right of a row are aligned.
const SECTIONS: [u8; 3] = [flag::LEFT, flag::CENTER, 0];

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
        self.spare = None;
        let mut strip = self.strip(pieces, Room { width, height }, flag::LEFT)?;
        strip.loosen(width.saturating_sub(strip.width));
        self.note_room(&strip);
        Ok(strip)
    }

    pub(super) fn note_room(&mut self, strip: &Strip) {
        if self.language == 0 {
            strip.phrases.iter().for_each(|&(phrase, room)| self.phrases.limit(phrase, room));
        }
    }

    /// Whether a piece takes the cells that the others leave.
    pub(super) fn is_flexible(&self, piece: &Piece) -> bool {
        self.size.add(1);
        let any = |pieces: &Vec<Piece>| pieces.iter().any(|piece| self.is_flexible(piece));
        match &piece.kind {
            PieceKind::Text(_) | PieceKind::Tight(_) | PieceKind::Cursor(_) | PieceKind::Broken => {
                false
            }
            PieceKind::Edit(edit) => {
                matches!(&edit.view.face, Face::Slider(_, None))
                    || matches!(&edit.view.face, Face::Piece(own) if self.is_flexible(own))
            }
            PieceKind::Section(_) => true,
            PieceKind::Widget(widget) => widget.is_flexible,
            PieceKind::Blink(_, body) | PieceKind::Group(body) => any(body),
            PieceKind::Choice(choice) => choice.arms.iter().any(any),
        }
    }

    /// The strip is as wide as its pieces, or fills the room if it has sections or flexible ones.
    pub(super) fn strip(&mut self, pieces: &[Piece], room: Room, alignment: u8) -> Outcome<Strip> {
        let (mut entries, mut section) = (Vec::new(), None);
        let (faults, outer) = (self.report.faults, self.spare);
        let mut pending = Vec::from_iter(pieces.iter().rev());
        while let Some(piece) = pending.pop() {
            self.grow(PIECE / 2, piece.span)?;
            if let PieceKind::Group(body) = &piece.kind {
                pending.extend(body.iter().rev());
                continue;
            }
            if let PieceKind::Section(next) = piece.kind {
                section = Some(next);
                continue;
            }
            let origins = self.origins.len();
            let alignment = section.map_or(alignment, |section| SECTIONS[section]);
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
        let spare = spare_cells(&entries, room.width, self.glyphs)?;
        if self.report.faults > faults {
            return Err(Fault::REPORTED);
        }

        let flexible = entries.iter().filter(|entry| entry.strip.is_none()).count();
        let (mut sections, mut shared, mut free) = ([const { None::<Strip> }; 3], 0, spare);
        for Entry { piece, section: index, strip, .. } in entries {
            let strip = match strip {
                Some(mut strip) => {
                    strip.loosen(if flexible > 0 || section.is_some() { spare } else { 0 });
                    strip
                }
                None => {
                    let width = least_width(piece) + (spare + shared) / flexible;
                    (shared, self.spare) = (shared + 1, None);
                    let strip = self.piece(piece, Room { width, ..room }, SECTIONS[index])?;
                    free -= self
                        .spare
                        .map_or(0, |own| (width - least_width(piece)).saturating_sub(own));
                    strip.widened(width, SECTIONS[index])
                }
            };
            sections[index].get_or_insert(Strip::blank(0)).push(strip);
        }
        self.spare = Some(outer.map_or(free, |outer| outer.min(free)));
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

    fn piece(&mut self, piece: &Piece, room: Room, alignment: u8) -> Outcome<Strip> {
        let (selector, arms) = match &piece.kind {
            PieceKind::Text(text) => return self.text(text),
            PieceKind::Widget(widget) => return self.widget(widget, room),
            PieceKind::Group(body) => return self.strip(body, room, alignment),
            PieceKind::Tight(body) => return self.tight(body, room, alignment, piece.span),
            PieceKind::Cursor(cursor) => return self.with_cursor(cursor, room, alignment),
            PieceKind::Edit(edit) => return self.field(edit, room, alignment, piece.span),
            PieceKind::Section(_) | PieceKind::Broken => return Err(Fault::REPORTED),
            PieceKind::Blink(period, body) => (
                Selector::Clock(*period),
                vec![self.strip(body, room, alignment)?, Strip::blank(0)],
            ),
            PieceKind::Choice(choice) => {
                let (selector, bodies) = self.choose(choice)?;
                let arms = bodies.iter().map(|body| self.strip(body, room, alignment));
                (selector, arms.collect::<Outcome<_>>()?)
            }
        };
        Ok(Strip::branch(piece.span, selector, arms, alignment))
    }
}

/// A `fill` can shrink to nothing.
fn least_width(piece: &Piece) -> usize {
    usize::from(
        !matches!(&piece.kind, PieceKind::Widget(widget) if matches!(widget.kind, Kind::Fill(_))),
    )
}

fn spare_cells(entries: &[Entry], room: usize, glyphs: &Glyphs) -> Outcome<usize> {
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
        culprit.piece.span,
        format!("this row is {excess} too wide"),
        format!("shorten its text or narrow its fields by {excess}, or scroll it with `marquee`"),
    );
    let sketch = |entry: &Entry| {
        entry.strip.as_ref().map_or("#".repeat(width(entry)), |strip| strip.sketch(glyphs))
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
