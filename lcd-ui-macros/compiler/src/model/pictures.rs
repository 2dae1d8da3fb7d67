//! Reads glyph art.

use std::rc::Rc;

use super::{Names, Resolver, widgets};
use crate::base::diagnostic::{Fault, Outcome, Report, Span, count, fail};
use crate::base::files::art::{self, parse_png};
use crate::base::{font, limits};
use crate::syntax::{Art, Glyph, Name, Value, ValueKind};

pub(super) const FUNCTIONS: [&str; 4] = ["mirror", "flip", "invert", "png"];

pub(crate) type Bitmap = Vec<Vec<bool>>;

/// Art of one cell or more, with one frame unless it is animated.
#[derive(Clone, Debug)]
pub(crate) struct Picture {
    pub(crate) frames: Vec<Bitmap>,
    pub(crate) period: u16,
}

impl Picture {
    fn still(bitmap: Bitmap) -> Self {
        Self { frames: vec![bitmap], period: 0 }
    }

    /// What a copy of it adds to the block's size.
    pub(crate) fn cells(&self) -> usize {
        let (width, height) = self.size();
        self.frames.len() * height * (3 + width / 8)
    }

    /// Its width and height in dots.
    pub(crate) fn size(&self) -> (usize, usize) {
        let rows = &self.frames[0];
        (rows.first().map_or(0, Vec::len), rows.len())
    }
}

impl Resolver<'_, '_> {
    /// A glyph can be made from those above it.
    pub(super) fn draw_pictures(&mut self, glyphs: &[Glyph]) {
        let mut names = Names::default();
        for Glyph { name, art } in glyphs {
            if self.report.check(names.claim(name, "glyph")).is_some() {
                let picture = self.art(art, name.span).map(Rc::new);
                self.pictures.insert(name.text.clone(), (name.span, self.report.check(picture)));
            }
        }
    }

    /// A declared glyph, or an icon.
    pub(super) fn picture(&mut self, name: &str, span: Span) -> Outcome<Rc<Picture>> {
        if let Some(icon) = name.strip_prefix("icon.") {
            let known = || font::icons().map(|(name, _)| name);
            let dots =
                font::icon(icon).ok_or_else(|| Fault::unknown(span, "icon", icon, known()))?;
            let row = |bits: &u8| (0..5).rev().map(|bit| bits >> bit & 1 != 0).collect();
            let picture = Picture::still(dots[..8].iter().map(row).collect());
            return self.size.grow(picture.cells(), span).map(|()| Rc::new(picture));
        }
        match self.pictures.get(name).cloned() {
            Some((declared, picture)) => {
                self.note_use(span, declared);
                picture.ok_or(Fault::REPORTED)
            }
            None => Err(self
                .unknown(span, "glyph", name, self.pictures.keys())
                .help_if(
                    font::icon(name).is_some(),
                    format!("declare it, or use the built-in `icon.{name}`"),
                )
                .help_if(
                    widgets::is_widget(name),
                    format!("`{name}` is a widget: write it outside the string"),
                )),
        }
    }

    pub(super) fn has_picture(&self, name: &str) -> bool {
        self.pictures.contains_key(name) || name.starts_with("icon.")
    }

    fn art(&mut self, art: &Art, span: Span) -> Outcome<Picture> {
        match art {
            Art::Rows(rows) => {
                let bitmap = bitmap(rows, self.report)?;
                self.whole_cells(Picture::still(bitmap), span)
            }
            Art::Derived(value) => self.derived(value, false),
            Art::Frames(period, frames) => {
                if !(2..=limits::ARMS).contains(&frames.len()) {
                    let message = format!("this animation has {}", count(frames.len(), "frame"));
                    return fail(span, message, format!("give it from 2 to {}", limits::ARMS));
                }
                let mut picture =
                    Picture { frames: Vec::new(), period: self.bind(period).period()? };
                for (span, art) in frames {
                    let frame = self.art(art, *span)?;
                    if frame.period != 0 {
                        return fail(
                            *span,
                            "a frame cannot be animated itself",
                            "list its frames here",
                        );
                    }
                    if !picture.frames.is_empty() && frame.size() != picture.size() {
                        let ((width, height), (wanted_width, wanted_height)) =
                            (frame.size(), picture.size());
                        let help =
                            format!("make it {wanted_width}x{wanted_height}, like the first");
                        return fail(*span, format!("this frame is {width}x{height} dots"), help);
                    }
                    picture.frames.extend(frame.frames);
                }
                Ok(picture)
            }
        }
    }

    fn derived(&mut self, value: &Value, is_inverted: bool) -> Outcome<Picture> {
        let ValueKind::Call(call) = &value.kind else {
            let picture = self.picture(&value.name("glyph")?.text, value.span)?;
            return self.size.grow(picture.cells(), value.span).map(|()| Picture::clone(&picture));
        };
        let [(None, argument)] = call.arguments.as_slice() else {
            return fail(
                value.span,
                format!("`{}` takes one argument", call.name.text),
                "write it like `mirror(arrow)` or `png(\"logo.png\")`",
            );
        };
        let change: fn(&mut Bitmap) = match call.name.text.as_str() {
            "png" => {
                let file = self.bind(argument).text()?;
                return self.png(&file, is_inverted);
            }
            "mirror" => |rows| rows.iter_mut().for_each(|row| row.reverse()),
            "flip" => |rows| rows.reverse(),
            "invert" => |rows| rows.iter_mut().flatten().for_each(|lit| *lit = !*lit),
            other => {
                return Err(Fault::unknown(call.name.span, "function", other, FUNCTIONS));
            }
        };
        let mut picture = self.derived(argument, is_inverted != (call.name.text == "invert"))?;
        picture.frames.iter_mut().for_each(change);
        Ok(picture)
    }

    fn png(&mut self, file: &Name, is_inverted: bool) -> Outcome<Picture> {
        let mut bitmap =
            self.sources.read(&file.text, file.span, self.size, |bytes| parse_png(&bytes?))?;
        let negative = art::negative(&bitmap).filter(|_| !is_inverted);
        for doubt in negative.into_iter().chain(art::scaled(&bitmap)) {
            self.report.advise(Fault::new(file.span, doubt.message_in(&file.text), doubt.help));
        }
        let height = match bitmap.len() {
            height @ 9.. if self.display.geometry().is_tall() => height.max(10),
            height => height.next_multiple_of(8),
        };
        // The padding is dark in the finished glyph, so it is lit in art that will be inverted.
        let turn =
            |rows: &mut Bitmap| rows.iter_mut().flatten().for_each(|lit| *lit ^= is_inverted);
        turn(&mut bitmap);
        art::pad(&mut bitmap, height);
        turn(&mut bitmap);
        let picture = Picture::still(bitmap);
        self.size.grow(picture.cells(), file.span)?;
        self.whole_cells(picture, file.span)
    }

    fn whole_cells(&self, picture: Picture, span: Span) -> Outcome<Picture> {
        let (width, height) = picture.size();
        let is_tall = self.display.geometry().is_tall();
        let wanted = |size: usize, cell: usize| ((size + cell / 2) / cell).max(1) * cell;

        if is_tall && !matches!(height, 8 | 10 | 11) {
            return fail(
                span,
                format!("this art has {}", count(height, "row")),
                "give a glyph of the tall font 8, 10 or 11",
            );
        }
        if !is_tall && height != wanted(height, 8) {
            let message = format!("this art has {}, and a cell has 8", count(height, "row"));
            return fail(span, message, mend(height, wanted(height, 8), "row"));
        }
        if width != wanted(width, 5) {
            let message = format!("this art is {} wide, and a cell is 5", count(width, "dot"));
            return fail(span, message, mend(width, wanted(width, 5), "column"));
        }
        if width > 200 || height > 32 {
            return fail(
                span,
                format!("this art is {width}x{height} dots, more than any display has"),
                "make it 200x32 at most",
            );
        }
        Ok(picture)
    }
}

/// "add 2 rows", or "remove 1 dot".
fn mend(size: usize, wanted: usize, noun: &str) -> String {
    let verb = if size < wanted { "add" } else { "remove" };
    format!("{verb} {}", count(size.abs_diff(wanted), noun))
}

/// Reports every bad row.
fn bitmap(rows: &[Name], report: &mut Report) -> Outcome<Bitmap> {
    let widths: Vec<_> = rows.iter().map(|row| row.text.chars().count()).collect();
    let votes = |width: &usize| {
        (width.is_multiple_of(5), widths.iter().take(64).filter(|other| *other == width).count())
    };
    let width = widths.iter().take(64).rev().copied().max_by_key(votes).unwrap_or(0);
    let read = |Name { text, span }: &Name| {
        let dot = |(index, mark)| match mark {
            '#' => Ok(true),
            '.' => Ok(false),
            _ => Err(Fault::new(
                *span,
                format!("{mark:?} is not a dot"),
                "write `#` for a lit dot and `.` for a dark one",
            )
            .caret(text, index, 1)),
        };
        let row: Vec<bool> = text.chars().enumerate().map(dot).collect::<Outcome<_>>()?;
        if row.len() == width {
            return Ok(row);
        }
        let help = mend(row.len(), width, "dot");
        fail(
            *span,
            format!("this row has {}, and the others have {width}", count(row.len(), "dot")),
            help,
        )
    };
    let rows: Vec<_> = rows.iter().map(|row| report.check(read(row))).collect();
    rows.into_iter().collect::<Option<_>>().ok_or(Fault::REPORTED)
}
