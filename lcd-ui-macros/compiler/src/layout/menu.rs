//! Takes a menu's pages through its languages.

mod line;
mod marks;
mod question;
mod rows;

use std::collections::HashMap;
use std::ops::RangeInclusive;

use lcd_ui_core::format::menu::flag;
use rows::Rows;

use super::given::Given;
use super::nodes::{Cell, Node};
use super::{Laid, Layout, Unit};
use crate::base::diagnostic::{Fault, Report};
use crate::base::limits::Size;
use crate::model::Model;
use crate::model::menu::Menu;
use crate::model::menu::items::{Item, Kind};

/// A menu that is laid out.
#[derive(Default)]
pub(crate) struct Pages {
    /// Each language that differs from the source's, with the place of each item.
    pub(crate) languages: Vec<(usize, Vec<Place>)>,
    /// The values that each item's plan must have copies of, in every language.
    pub(crate) gathers: Vec<Option<Given>>,
}

/// The unit and the layer that an item's nodes are in, if it has any.
pub(crate) type Place = Option<(usize, usize)>;

/// What the runtime gives an item's plan unless it gathers: all of the values, or else these.
fn usual(item: &Item) -> Option<Given> {
    match &item.kind {
        Kind::Editor(editor) => {
            let field = &editor.view.field;
            Some(Given { values: vec![(field.offset, field.kind.size())], strings: Vec::new() })
        }
        Kind::List(list) if list.folders.is_none() && item.reads_near => None,
        Kind::Title
        | Kind::Back
        | Kind::Action(_)
        | Kind::Value(_)
        | Kind::Heading
        | Kind::Row(_)
            if item.reads_near && item.fields == 0 =>
        {
            None
        }
        _ => Some(Given::default()),
    }
}

pub(super) fn lay_out<'m>(
    menu: &Menu,
    model: &'m Model,
    laid: &mut Laid<'m>,
    size: &Size,
    report: &mut Report,
) -> Pages {
    let items = &menu.items;
    let mut pages = Pages { languages: Vec::new(), gathers: items.iter().map(usual).collect() };
    let rows = usize::from(model.display.geometry().rows());
    for language in 0..if menu.is_sound { model.languages.len() } else { 0 } {
        let (start, faults, mut is_translated) = (laid.units.len(), report.faults, language == 0);
        let mut places = vec![None; items.len()];
        for page in
            items.iter().filter(|item| item.has_rows() || matches!(item.kind, Kind::Page(_)))
        {
            let (mut layers, mut fallbacks, mut cuts) = (Vec::new(), Vec::new(), Vec::new());
            let rows = if page.has_rows() {
                rows - usize::from(matches!(items[page.first - 1].kind, Kind::Title))
            } else {
                0
            };
            for (index, window) in windows(page, items, rows) {
                places[index] = Some((laid.units.len(), layers.len()));
                let (item, mut layout) =
                    (&items[index], Layout::new(model, laid, size, report, language));
                layout.given = pages.gathers[index].take();
                let mut own = Rows {
                    layout: &mut layout,
                    marks: &menu.setup.marks,
                    start: menu.setup.marks.has_first_cell().into(),
                    cuts: Vec::new(),
                    is_asking: false,
                };
                let nodes = own.item(item);
                if let Kind::Mark(_, Some(plain)) = item.kind {
                    fallbacks
                        .push((layers.len(), own.mark(Cell::Code(plain), menu.name.span).nodes));
                }
                cuts.extend(own.cuts.into_iter().map(|cut| (cut, item)));
                layers.push((window, layout.check::<Vec<Node>>(0, nodes).unwrap_or_default()));
                is_translated |= !layout.origins.is_empty();
                pages.gathers[index] = layout.given;
            }
            let suffix = model.languages.suffix(language);
            if is_translated {
                advise_of_cuts(&cuts, &suffix, report);
            }
            let label = Some(page.label.spelling()).filter(|label| !label.is_empty());
            let label = label
                .or_else(|| Some(page.identity.as_ref()?.name.text.clone()))
                .unwrap_or_default();
            let name = format!("the page \"{label}\"{suffix}");
            laid.units.push(Unit {
                name,
                span: page.label.span(),
                layers,
                fallbacks,
                rows,
                used: [0; 2],
            });
        }
        if language == 0 && report.faults > faults {
            break;
        }
        if is_translated {
            pages.languages.push((language, places))
        } else {
            laid.units.truncate(start)
        }
    }
    for (gathers, item) in pages.gathers.iter_mut().zip(items) {
        gathers.take_if(|given| Some(&*given) == usual(item).as_ref());
    }
    pages
}

/// The items of a page, each with a range that overlaps another's if the two can show together.
fn windows(page: &Item, items: &[Item], rows: usize) -> Vec<(usize, RangeInclusive<usize>)> {
    let first = page.first;
    if !page.has_rows() {
        return vec![(first - 1, 0..=0)];
    }
    let is_fixture = |&index: &usize| {
        matches!(items[index].kind, Kind::Title | Kind::Mark(..) | Kind::Pointer(_) | Kind::Lender)
    };
    let mut windows = Vec::from_iter(
        (0..first).rev().take_while(is_fixture).map(|index| (index, 0..=usize::MAX)),
    );
    let mut rank = 0;
    for index in
        (first..items.len()).take_while(|&index| items[index].parent == items[first].parent)
    {
        // An item that can be hidden keeps no others apart.
        let Item { conditions: [hidden, _], flags, .. } = &items[index];
        let can_vanish =
            (!hidden.is_never() || flags & flag::ROWLESS != 0 || items[index].is_inline())
                && rows > 1;
        windows.push((index, rank..=rank + rows - 1 - usize::from(can_vanish)));
        rank += usize::from(!can_vanish);
    }
    // A question or a PIN that has no row is asked alone, among the top page's fixtures.
    let is_asked = |&index: &usize| {
        items[index].is_rowless()
            && (items[index].question().is_some()
                || matches!(items[index].kind, Kind::Submenu(Some(_))))
    };
    let asked = (0..if page.parent.is_none() { items.len() } else { 0 }).filter(is_asked);
    windows.extend(asked.zip(rank + rows..).map(|(index, rank)| (index, rank..=rank)));
    windows
}

/// Tells of labels on one page that differ only in what is cut off.
fn advise_of_cuts(cuts: &[(line::Cut, &Item)], language: &str, report: &mut Report) {
    let mut seen = HashMap::new();
    for (cut, item) in cuts {
        let (whole, first) = seen.entry(&cut.shown).or_insert((&cut.whole, item));
        if *whole != &cut.whole {
            let message = format!(
                "`{}` and `{}` both show as `{}`{language}",
                first.label.spelling(),
                item.label.spelling(),
                cut.shown
            );
            report.advise(Fault::new(
                item.label.span(),
                message,
                "shorten them, or put what differs first",
            ));
        }
    }
}
