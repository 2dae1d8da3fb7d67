//! What a menu's items are.

use std::rc::Rc;

use lcd_ui_core::format::menu::flag;

use super::bindings::Binding;
use super::counts::Counts;
use super::editor::{Control, Editor};
use super::settings::Identity;
use crate::model::Field;
use crate::model::body::{Piece, Statement};
use crate::model::condition::Condition;
use crate::model::text::Text;

pub(crate) struct Item {
    pub(crate) kind: Kind,
    pub(crate) identity: Option<Identity>,
    pub(crate) label: Rc<Text>,
    /// What its row shows after its label, unless it is an editor.
    pub(crate) shows: Option<Piece>,
    /// `None` for what is on no page.
    pub(crate) parent: Option<usize>,
    /// The first item of the page that it opens, or its first field.
    pub(crate) first: usize,
    pub(crate) fields: usize,
    /// What hides it, and what disables it.
    pub(crate) conditions: [Condition; 2],
    /// Its [flag](lcd_ui_core::format::menu::flag)s, but for those that follow from its layout.
    pub(crate) flags: u8,
    pub(crate) is_live: bool,
    /// Its `on` lines, until they are moved to the menu's.
    pub(super) bindings: Vec<Binding>,
    pub(crate) counts: Option<Counts>,
    /// Which of the menu's wholes it is in.
    pub(crate) whole: Option<usize>,
    /// Its `speedup` and its `coarse`, each 0 if it has none.
    pub(crate) speed: Option<(u16, u32)>,
    /// `item` or `edit` has put it here.
    pub(super) is_placed: bool,
    /// All that it shows is among the first of the values, and is no string.
    pub(crate) reads_near: bool,
}

pub(crate) enum Kind {
    Title,
    /// A scroll mark, and any plain code that stands in for it if the slots run out.
    Mark(Rc<Text>, Option<u8>),
    Pointer(Rc<Text>),
    /// It lends its page's free slots to letters.
    Lender,
    /// It keeps an item that has no row from its neighbours. Its `first` is where that is declared.
    Gap,
    Submenu(Option<Box<Lock>>),
    Wizard,
    /// With the milliseconds that each shows for, or 0.
    Pages(u16),
    Back,
    Action(Option<Box<Question>>),
    Editor(Box<Editor>),
    Value(Text),
    Heading,
    Link(u8),
    List(Box<List>),
    Entry(Rc<Field>),
    Row(Vec<Piece>),
    /// With the condition that ends it. What it shows is its `Face`, just before its fields.
    Page(Condition),
    Face(Vec<Statement>),
}

pub(crate) struct List {
    pub(crate) count: Rc<Field>,
    /// The label of any row that leaves it.
    pub(crate) back: Option<Rc<Text>>,
    /// A browser's depth, and the offset of what it remembers.
    pub(crate) folders: Option<(Rc<Field>, usize)>,
}

pub(crate) struct Question {
    pub(crate) words: Piece,
    /// No, and yes.
    pub(crate) answers: [Text; 2],
    /// While this holds, it is not asked.
    pub(crate) unless: Condition,
}

/// A PIN, with the words of its prompt.
pub(crate) struct Lock {
    pub(crate) pin: Pin,
    pub(crate) length: usize,
    /// The offset of the count of its wrong tries.
    pub(crate) tries: usize,
    pub(crate) ask: Text,
    pub(crate) wait: Text,
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Pin {
    Digits(String),
    /// The offset of the text setting that holds it.
    Setting(usize),
}

impl Item {
    pub(super) fn new(kind: Kind, label: Rc<Text>, parent: Option<usize>) -> Self {
        let (identity, shows, first, fields, flags, is_live) = Default::default();
        let (bindings, counts, whole, speed) = Default::default();
        let conditions = [Condition::NEVER; 2];
        Self {
            kind,
            identity,
            label,
            shows,
            parent,
            first,
            fields,
            conditions,
            flags,
            is_live,
            bindings,
            counts,
            whole,
            speed,
            is_placed: false,
            reads_near: false,
        }
    }

    pub(crate) fn editor(&self) -> Option<&Editor> {
        if let Kind::Editor(editor) = &self.kind { Some(editor) } else { None }
    }

    pub(crate) fn question(&self) -> Option<&Question> {
        match (&self.kind, self.editor().map(|editor| &editor.control)) {
            (Kind::Action(question), _) | (_, Some(Control::Toggle(question))) => {
                question.as_deref()
            }
            _ => None,
        }
    }

    /// Whether it opens a page of rows.
    pub(crate) fn has_rows(&self) -> bool {
        matches!(self.kind, Kind::Submenu(_) | Kind::Wizard | Kind::Pages(_) | Kind::List(_))
    }

    /// Whether it is a list whose entries are among other rows.
    pub(crate) fn is_inline(&self) -> bool {
        matches!(self.kind, Kind::Entry(_)) && self.identity.is_some()
    }

    /// Whether only a shortcut or the application can open it.
    pub(crate) fn is_rowless(&self) -> bool {
        self.flags & flag::ROWLESS != 0 && self.parent == Some(0)
    }

    /// The bytes that its editor works on.
    pub(crate) fn size(&self) -> usize {
        match &self.kind {
            Kind::Submenu(Some(lock)) => lock.length,
            Kind::Editor(editor) => editor.view.field.kind.size(),
            Kind::Action(Some(_)) => 1,
            _ => 0,
        }
    }
}

/// An item and those that it is in, from the innermost.
pub(super) fn and_parents(items: &[Item], index: usize) -> impl Iterator<Item = &Item> {
    std::iter::successors(items.get(index), |item| items.get(item.parent?))
}

/// An item and those that it is declared in, whose conditions and PINs guard it.
pub(super) fn and_guards(items: &[Item], index: usize) -> impl Iterator<Item = usize> {
    std::iter::successors(Some(index), |&index| match items[index].is_rowless() {
        true => Some(items[index - 1].first),
        false => items[index].parent,
    })
}

/// How far an item is from its declaration. Of several places, a name stands for the nearest.
pub(super) fn distance(items: &[Item], index: usize) -> usize {
    and_parents(items, index).filter(|item| item.is_placed).count()
}
