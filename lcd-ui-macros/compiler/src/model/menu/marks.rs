//! The lines of a menu that change its marks, or leave them out.

use std::rc::Rc;

use lcd_ui_core::format::menu::feature::{self, MenuFeatures};
use lcd_ui_core::format::menu::mark;
use lcd_ui_core::planner::BLANK;

use super::items::Kind;
use crate::base::diagnostic::{Fault, Outcome, Span};
use crate::model::Resolver;
use crate::model::text::Text;
use crate::syntax::{Name, Value};

pub(crate) struct Marks {
    /// The code of each [`mark`], unless it is left out.
    codes: [Option<u8>; mark::COUNT],
    pub(crate) brackets: [Option<u8>; 2],
    /// The cells between a row's end and its scroll mark.
    pub(crate) margin: usize,
    /// The menu's own arrows, for a row that leads on and for one that leads back.
    pub(crate) arrows: Option<[Rc<Text>; 2]>,
    /// The marks that are not simply codes of the ROM.
    pointer: Option<Rc<Text>>,
    scroll: Vec<(Rc<Text>, Option<u8>)>,
}

impl Default for Marks {
    fn default() -> Self {
        let (margin, arrows, pointer, scroll) = Default::default();
        let (codes, brackets) = (b">x-?^v:".map(Some), b"[]".map(Some));
        Self { codes, brackets, margin, arrows, pointer, scroll }
    }
}

impl Marks {
    /// Whether each row's first cell is kept for the cursor's mark.
    pub(crate) fn has_first_cell(&self) -> bool {
        self.codes[mark::CURSOR].is_some()
    }

    /// Whether its last cell is kept for the scroll marks.
    pub(crate) fn has_last_cell(&self) -> bool {
        self.codes[mark::UP..].iter().any(Option::is_some)
    }

    pub(crate) fn marks_disabled(&self) -> bool {
        self.codes[mark::DISABLED].or(self.codes[mark::CURSOR_ON_DISABLED]).is_some()
    }

    /// The codes as the runtime takes them.
    pub(super) fn codes(&self) -> [u8; mark::COUNT] {
        std::array::from_fn(|index| {
            let has_cell = index >= mark::UP || self.has_first_cell();
            self.codes[index].unwrap_or(if has_cell { BLANK } else { mark::NONE })
        })
    }

    pub(super) fn features(&self) -> MenuFeatures {
        feature::POINTER.when(self.pointer.is_some())
            | feature::ARROWS.when(!self.scroll.is_empty())
    }

    /// The marks that have plans of their own.
    pub(super) fn fixtures(&self) -> impl Iterator<Item = Kind> {
        let scroll = self.scroll.iter().map(|(text, plain)| Kind::Mark(text.clone(), *plain));
        self.pointer.clone().map(Kind::Pointer).into_iter().chain(scroll)
    }

    /// Reads a line that starts with this word, and has as many values as it may.
    pub(super) fn read(
        &mut self,
        Name { text: word, span }: &Name,
        values: &[Value],
        resolver: &mut Resolver,
    ) -> Outcome<()> {
        match (word.as_str(), values) {
            ("margin", [cells]) => self.margin = resolver.bind(cells).count("margin", 0..=2)?,
            ("brackets", [open, close]) => {
                self.brackets = [resolver.mark_code(open)?, resolver.mark_code(close)?]
            }
            ("cursor", [cursor, others @ ..]) => {
                match resolver.mark_code(cursor) {
                    Ok(code) => self.codes[mark::CURSOR] = code,
                    Err(_) => self.pointer = Some(resolver.mark(cursor)?),
                }
                for (code, value) in self.codes[mark::CURSOR_ON_DISABLED..].iter_mut().zip(others) {
                    *code = resolver.mark_code(value)?;
                }
            }
            ("arrows", [on, back]) => {
                self.arrows = Some([resolver.mark(on)?, resolver.mark(back)?])
            }
            ("scroll", [up, down, both @ ..]) => {
                self.read_scroll([up, down], both.first(), resolver)?
            }
            _ => self.scroll_with_arrows(*span, resolver)?,
        }
        Ok(())
    }

    fn read_scroll(
        &mut self,
        [up, down]: [&Value; 2],
        both_ways: Option<&Value>,
        resolver: &mut Resolver,
    ) -> Outcome<()> {
        if let (Ok(up), Ok(down)) = (resolver.mark_code(up), resolver.mark_code(down)) {
            (self.codes[mark::UP], self.codes[mark::DOWN]) = (up, down);
            if up.and(down).is_none() {
                self.codes[mark::BOTH_WAYS] = up.or(down);
            }
        } else {
            self.scroll = vec![(resolver.mark(up)?, None), (resolver.mark(down)?, None)];
        }
        if let Some(value) = both_ways {
            self.codes[mark::BOTH_WAYS] = resolver.mark_code(value)?;
        }
        Ok(())
    }

    /// The scroll marks are arrows wherever there are slots for those.
    fn scroll_with_arrows(&mut self, span: Span, resolver: &mut Resolver) -> Outcome<()> {
        for (arrow, plain) in [("↑", b'^'), ("↓", b'v')] {
            let arrow = resolver.verbatim(&Name { text: arrow.into(), span })?;
            self.scroll.push((Rc::new(arrow), Some(plain)));
        }
        Ok(())
    }
}

impl Resolver<'_, '_> {
    /// The code of a string of one character, or `None` for an empty string.
    fn mark_code(&mut self, value: &Value) -> Outcome<Option<u8>> {
        let text = self.bind(value).text()?.text;
        let code = text.parse().ok().and_then(|character| self.display.charset.code(character));
        if code.is_none() && !text.is_empty() {
            let help = "write it like \"*\", or leave it out with \"\"";
            return Err(Fault::new(value.span, "this is not one character of the ROM", help));
        }
        Ok(code)
    }

    fn mark(&mut self, value: &Value) -> Outcome<Rc<Text>> {
        let text = self.bind(value).text()?;
        self.verbatim(&text).map(Rc::new)
    }
}
