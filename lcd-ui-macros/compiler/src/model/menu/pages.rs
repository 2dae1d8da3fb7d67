//! Lists a menu's items page by page, as its tables have them.

use std::collections::{HashMap, HashSet, VecDeque};
use std::rc::Rc;

use lcd_ui_core::format::menu::{DEPTH, flag};

use super::forms::{EDITORS, arguments};
use super::items::{Item, Kind, distance};
use super::options::{Setup, example_of};
use super::place::Placed;
use super::read::{Below, Standing};
use super::{checks, too_many};
use crate::base::diagnostic::{Fault, Outcome, fail};
use crate::base::limits;
use crate::model::Resolver;
use crate::syntax::{Entry, Name};

/// An item that has no row, and the item that it is declared in.
type Rowless<'a> = (Rc<Placed<'a>>, Option<Rc<Placed<'a>>>);

struct Listing<'a, 's> {
    items: Vec<Item>,
    /// Each item whose rows or fields are yet to be listed, and how deep it is.
    pending: VecDeque<(usize, usize, Below<'a>)>,
    setup: &'s mut Setup,
    /// How many items the source has asked for so far.
    count: usize,
    /// Each declaration's item. One that is listed twice has that nearest to where it is declared.
    indices: HashMap<*const Placed<'a>, usize>,
}

impl<'a> Listing<'a, '_> {
    fn push(&mut self, placed: &Placed<'a>, read: (Item, Below<'a>), parent: usize, depth: usize) {
        let (index, (item, below)) = (self.items.len(), read);
        self.pending.push_back((index, depth, below));
        self.items.push(Item { parent: Some(parent), ..item });
        let known = self.indices.entry(placed).or_insert(index);
        if distance(&self.items, index) < distance(&self.items, *known) {
            *known = index;
        }
    }
}

impl<'a> Resolver<'a, '_> {
    /// The menu itself, and then each page's fixtures and items. What has no row comes last.
    pub(super) fn pages(
        &mut self,
        name: &Name,
        placed: &[Rc<Placed<'a>>],
        setup: &mut Setup,
    ) -> Vec<Item> {
        self.pieces = 0;
        let title = setup.title.clone().map_or_else(|| self.text(name).map(Rc::new), Ok);
        let Some(title) = self.report.check(title) else { return Vec::new() };
        let top = placed.iter().filter(|own| example_of(own.word()).is_none()).cloned().collect();
        let (items, pending) =
            (vec![Item::new(Kind::Submenu(None), title, None)], [(0, 0, Below::Rows(top))].into());
        let mut listing = Listing { items, pending, setup, count: 0, indices: HashMap::new() };
        let mut rowless = Vec::new();
        self.find_rowless(placed, None, &mut rowless);
        let (editors, others): (Vec<_>, Vec<_>) =
            rowless.into_iter().partition(|(own, _)| EDITORS.contains(&own.word()));
        let outcome = self.list_pending(&mut listing).and_then(|()| {
            others.iter().try_for_each(|(own, around)| {
                let read = self.item(own, Standing::Rowless, listing.setup);
                if let Some((item, below)) = self.or(read.map(Some), None) {
                    let guard =
                        around.as_ref().and_then(|own| listing.indices.get(&Rc::as_ptr(own)));
                    let gap = Item::new(Kind::Gap, item.label.clone(), None);
                    listing.items.push(Item { first: guard.copied().unwrap_or(0), ..gap });
                    let item = Item { flags: item.flags | flag::ROWLESS, ..item };
                    listing.push(own, (item, below), 0, 1);
                }
                self.list_pending(&mut listing)
            })
        });
        if self.report.check(outcome).is_some() {
            self.list_unplaced(&editors, &mut listing);
        }
        checks::keep_pins_to_digits(&mut listing.items);
        listing.items
    }

    /// A wizard's steps need no labels, but an editor there with none is for `edit`.
    fn has_row(&mut self, placed: &Placed, is_step: bool) -> bool {
        let subjects = |entry| self.in_scope(placed.scope.clone(), |scope| scope.subjects(entry));
        placed.word() == "item"
            || placed.word() == "list" && placed.entry().is_some_and(is_inline)
            || is_step && !EDITORS.contains(&placed.word())
            || !matches!(placed.entry().map(subjects), Some(Ok(own)) if own.strings.is_empty())
    }

    fn find_rowless(
        &mut self,
        placed: &[Rc<Placed<'a>>],
        around: Option<&Rc<Placed<'a>>>,
        found: &mut Vec<Rowless<'a>>,
    ) {
        let word = around.map_or("menu", |around| around.word());
        for own in placed {
            if !self.has_row(own, matches!(word, "wizard" | "pages")) {
                found.push((own.clone(), around.cloned()));
            } else if word == "page" {
                let wrong = own.entry().and_then(|entry| {
                    self.in_scope(own.scope.clone(), |scope| scope.subjects(entry)).err()
                });
                let help =
                    "leave its label out, and put it in one of the page's rows with `edit(name)`";
                self.report.add(wrong.unwrap_or(Fault::new(
                    own.span(),
                    "an item in a `page` has no row of its own",
                    help,
                )));
            }
            self.find_rowless(&own.children, Some(own), found);
        }
    }

    /// An editor that stands nowhere still keeps its setting within its range.
    fn list_unplaced(&mut self, editors: &[Rowless<'a>], listing: &mut Listing) {
        let edited = listing.items.iter().filter_map(|item| Some(item.editor()?.view.field.offset));
        let edited: HashSet<usize> = edited.collect();
        for (own, _) in editors {
            if own
                .identity
                .get()
                .and_then(|identity| identity.field.as_ref())
                .is_some_and(|field| !edited.contains(&field.offset))
            {
                let read =
                    self.item(own, Standing::Rowless, listing.setup).map(|(item, _)| Some(item));
                listing.items.extend(self.or(read, None));
            }
        }
    }

    fn list_pending(&mut self, listing: &mut Listing<'a, '_>) -> Outcome<()> {
        while let Some((page, depth, below)) = listing.pending.pop_front() {
            let span = listing.items[page].label.span();
            match below {
                Below::Nothing => continue,
                Below::Rows(_) if depth > DEPTH => {
                    return Err(too_many(span, DEPTH, "levels of submenus"));
                }
                Below::Rows(rows) => self.list_rows(page, depth, &rows, listing)?,
                Below::Fields(face, fields) => {
                    listing.items.extend(face.map(|face| *face));
                    listing.count += fields.len();
                    (listing.items[page].first, listing.items[page].fields) =
                        (listing.items.len(), fields.len());
                    listing.items.extend(
                        fields.into_iter().map(|field| Item { parent: Some(page), ..field }),
                    );
                }
            }
            if listing.count > limits::ITEMS {
                return Err(too_many(span, limits::ITEMS, "items"));
            }
        }
        Ok(())
    }

    fn list_rows(
        &mut self,
        page: usize,
        depth: usize,
        rows: &[Rc<Placed<'a>>],
        listing: &mut Listing<'a, '_>,
    ) -> Outcome<()> {
        let (label, reads_near, faults) =
            (listing.items[page].label.clone(), listing.items[page].reads_near, self.report.faults);
        let lender = (!self.notes.letters.is_empty()).then_some(Kind::Lender);
        let fixtures = lender.into_iter().chain(listing.setup.fixtures());
        listing.items.extend(
            fixtures.map(|kind| Item { reads_near, ..Item::new(kind, label.clone(), None) }),
        );
        let first = listing.items.len();
        listing.items[page].first = first;
        if let Kind::List(list) = &listing.items[page].kind {
            let back = list.back.clone().map(|label| Item::new(Kind::Back, label, Some(page)));
            let entry = Item::new(Kind::Entry(list.count.clone()), label.clone(), Some(page));
            listing.items.extend(back.into_iter().chain([entry]));
        }
        let has_leaves = matches!(listing.items[page].kind, Kind::Pages(_));
        let standing = if has_leaves || matches!(listing.items[page].kind, Kind::Wizard) {
            Standing::Step
        } else {
            Standing::Row
        };
        for own in rows {
            self.grow(0, own.span())?;
            if self.has_row(own, standing == Standing::Step) {
                listing.count += 1;
                let read =
                    self.item(own, standing, listing.setup).and_then(|read| match standing {
                        _ if has_leaves => {
                            as_leaf(own, read, listing.items.len() - first).map(Some)
                        }
                        Standing::Step => as_step(own, read).map(Some),
                        _ => Ok(Some(read)),
                    });
                self.or(read, None)
                    .into_iter()
                    .for_each(|read| listing.push(own, read, page, depth + 1));
            }
        }
        // The cursor needs a row to rest on, even where no key can bring it into view.
        if page == 0 && listing.items.len() == first && listing.setup.keep_to_home() {
            listing.items.push(Item::new(Kind::Row(Vec::new()), label, Some(0)));
        }
        if self.report.faults == faults {
            checks::page(&listing.items[page], &listing.items[first..], listing.setup, self.report);
        }
        Ok(())
    }
}

fn is_inline(entry: &Entry) -> bool {
    arguments(entry).and_then(|own| own.flag("inline")).unwrap_or(false)
}

/// Each of some `pages` fills the display, and stays until the user or the clock turns it.
fn as_leaf<'a>(
    placed: &Placed,
    read: (Item, Below<'a>),
    before: usize,
) -> Outcome<(Item, Below<'a>)> {
    match &read.0.kind {
        _ if before == usize::from(u8::MAX) => {
            Err(too_many(placed.span(), before, "pages together"))
        }
        Kind::Page(until) if !until.is_never() => fail(
            placed.span(),
            "one of some `pages` cannot wait",
            "write `hidden:` in place of `until:`",
        ),
        Kind::Page(_) | Kind::Link(_) => Ok(read),
        _ => {
            let message = format!("this `{}` cannot be one of some `pages`", placed.word());
            fail(placed.span(), message, "each is a `page`, or a `link` to a screen")
        }
    }
}

/// A wizard opens each of its steps, so each must be something that stays open. One with no label
/// has no row among the others.
fn as_step<'a>(
    placed: &Placed,
    (mut item, below): (Item, Below<'a>),
) -> Outcome<(Item, Below<'a>)> {
    if item.question().is_some_and(|question| !question.unless.is_never()) {
        return fail(
            placed.span(),
            "a wizard asks each question that it comes to",
            "write `hidden:` in place of `when:`",
        );
    }
    if item.editor().is_some() || item.question().is_some() || matches!(below, Below::Fields(..)) {
        if item.label.spelling().is_empty() && matches!(item.kind, Kind::Page(_) | Kind::Action(_))
        {
            item.flags |= flag::ROWLESS;
        }
        return Ok((item, below));
    }
    let help =
        "a step is an editor, a `row` with `edit` in it, a `page`, or an `action` with `confirm`";
    fail(placed.span(), format!("this `{}` cannot be a step of a wizard", placed.word()), help)
}
