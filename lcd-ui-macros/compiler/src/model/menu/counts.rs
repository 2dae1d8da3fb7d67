//! When an edit counts: at Select, on leaving its editor, or at the end of its page or wizard.

use lcd_ui_core::format::menu::flag;

use super::editor::Control;
use super::items::{Item, Kind};
use super::options::Setup;
use crate::base::diagnostic::{Fault, Outcome, fail};
use crate::model::Resolver;
use crate::syntax::Value;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum Counts {
    #[default]
    Select,
    Leave,
    End,
}

pub(in crate::model) const COUNTS: [(&str, Counts); 3] =
    [("select", Counts::Select), ("leave", Counts::Leave), ("end", Counts::End)];

/// A page or a wizard whose edits count at its end.
pub(crate) struct Whole {
    pub(crate) item: usize,
    /// The offset of the byte that says that it has been declined.
    pub(crate) state: usize,
    pub(crate) copies: Vec<Copied>,
}

/// A value that a whole edits.
pub(crate) struct Copied {
    /// The first of its editors there.
    pub(crate) item: usize,
    pub(crate) value: usize,
    pub(crate) size: usize,
    /// The offset of its copy, which the byte of its state follows.
    pub(crate) copy: usize,
}

impl Whole {
    /// Where the items in it find the byte at an offset.
    pub(crate) fn locate(&self, offset: usize) -> usize {
        let copied =
            self.copies.iter().find(|own| (own.value..own.value + own.size).contains(&offset));
        copied.map_or(offset, |own| own.copy + offset - own.value)
    }
}

impl Resolver<'_, '_> {
    pub(super) fn counts(&mut self, value: &Value, can_end: bool) -> Outcome<Counts> {
        let name = self.bind(value).name("moment")?;
        match COUNTS.into_iter().find(|(word, _)| *word == name.text) {
            Some((_, Counts::End)) if !can_end => fail(
                name.span,
                "only a `page` or a `wizard` has an end",
                "put the editors in one, and give that `counts: end`",
            ),
            Some((_, counts)) => Ok(counts),
            None => Err(Fault::unknown(name.span, "moment", &name.text, COUNTS.map(|own| own.0))),
        }
    }

    /// Hands `counts` down to each editor. The nearest goes first, but the outermost `end` goes
    /// before all. An item comes after the one that it is in.
    pub(super) fn spread_counts(&mut self, items: &mut [Item], setup: &mut Setup) {
        for index in 0..items.len() {
            let Some(parent) = items[index].parent else {
                items[index].counts = (index == 0).then_some(setup.counts);
                continue;
            };
            let outer = if items[index].is_rowless() { items[index - 1].first } else { parent };
            let inherited = items[outer].counts.filter(|&counts| counts != Counts::End);
            let whole = items[parent]
                .whole
                .or_else(|| setup.wholes.iter().rposition(|own| own.item == parent));
            let item = &mut items[index];
            (item.whole, item.counts) = (whole, item.counts.or(inherited));
            if whole.is_none() && item.counts == Some(Counts::End) {
                setup.wholes.push(Whole {
                    item: index,
                    state: self.reserve(1),
                    copies: Vec::new(),
                });
            }
            match (whole, item.editor()) {
                (Some(whole), Some(editor)) => {
                    let (value, size, copies) =
                        (editor.view.field.offset, item.size(), &mut setup.wholes[whole].copies);
                    if copies.iter().all(|own| own.value != value) {
                        copies.push(Copied {
                            item: index,
                            value,
                            size,
                            copy: self.reserve(size + 1),
                        });
                    }
                    (item.is_live, item.flags, item.counts) =
                        (false, item.flags & !flag::KEEPS, None);
                }
                (None, Some(editor)) if matches!(editor.control, Control::Toggle(_)) => {
                    item.counts = None
                }
                (None, Some(_)) if item.counts == Some(Counts::Leave) => item.flags |= flag::KEEPS,
                _ => {}
            }
            // A copy is not among the first of the values.
            item.reads_near &= whole.is_none();
            if matches!(item.kind, Kind::Page(_)) {
                let (face, own) =
                    (item.first - 1, setup.wholes.iter().rposition(|own| own.item == index));
                items[face].whole = whole.or(own);
            }
        }
    }
}
