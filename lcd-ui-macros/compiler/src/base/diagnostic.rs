//! Errors and warnings, each with its place and its cure.

use std::collections::HashSet;
use std::fmt;

/// Where something is in the source: a range of bytes in a file, or of tokens in a macro.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Span {
    /// The index of its file among the block's sources. The block's own is 0.
    pub file: usize,
    /// The first byte or token.
    pub start: usize,
    /// One past the last.
    pub end: usize,
}

impl Span {
    pub(crate) fn holds(self, inner: Self) -> bool {
        self.file == inner.file && self.start <= inner.start && inner.end <= self.end
    }

    pub(crate) fn to(self, last: Self) -> Self {
        Self { end: last.end.max(self.end), ..self }
    }
}

/// Whether a diagnostic stops the build.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Severity {
    /// It does.
    Error,
    /// It does not.
    Warning,
    /// It does not, and only the command shows it. In a crate that denies warnings, one from the
    /// macro would stop a build that is correct.
    Advice,
}

/// Something that is wrong with the source.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Diagnostic {
    /// Whether it stops the build.
    pub severity: Severity,
    /// Where it is.
    pub span: Span,
    /// What is wrong, in one line.
    pub message: String,
    /// Drawings and lists, each to be shown in a fixed-width font.
    pub notes: Vec<String>,
    /// What to do about it.
    pub help: String,
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{}", self.message)?;
        self.notes.iter().try_for_each(|note| writeln!(f, "{note}"))?;
        write!(f, "help: {}", self.help)
    }
}

/// Why a piece of the source was given up. It is empty if the cause is reported already, so that
/// one mistake gives one error.
#[derive(Clone, Debug)]
pub(crate) struct Fault(Option<Box<Diagnostic>>);

pub(crate) type Outcome<T> = Result<T, Fault>;

impl Fault {
    pub(crate) const REPORTED: Self = Self(None);

    pub(crate) fn new(span: Span, message: impl Into<String>, help: impl Into<String>) -> Self {
        let (message, help) = (message.into(), help.into());
        let severity = Severity::Error;
        Self(Some(Box::new(Diagnostic { severity, span, message, notes: Vec::new(), help })))
    }

    /// A name that is none of the `known` ones.
    pub(crate) fn unknown<S: AsRef<str>>(
        span: Span,
        what: &str,
        name: &str,
        known: impl IntoIterator<Item = S>,
    ) -> Self {
        let mut known: Vec<String> = known.into_iter().map(|name| name.as_ref().into()).collect();
        known.sort();
        let short: String = name.to_lowercase().chars().take(40).collect();
        let length = short.chars().count();
        let most = (length / 3).max(1);
        let closest = (known.iter())
            .filter(|other| other.chars().count().abs_diff(length) <= most)
            .map(|other| (strsim::osa_distance(&short, &other.to_lowercase()), other))
            .min()
            .filter(|&(distance, _)| distance <= most);
        let help = match closest {
            Some((_, other)) => format!("did you mean `{other}`?"),
            None if known.is_empty() => format!("declare the {what} first: there is none yet"),
            None => format!("use {}", list(&known, "or")),
        };
        Self::new(span, format!("unknown {what} `{name}`"), help)
    }

    #[must_use]
    pub(crate) fn edit(mut self, change: impl FnOnce(&mut Diagnostic)) -> Self {
        self.0.as_deref_mut().map(change);
        self
    }

    #[must_use]
    pub(crate) fn note(self, note: impl Into<String>) -> Self {
        self.edit(|diagnostic| diagnostic.notes.push(note.into()))
    }

    /// Gives a better cure, where the mistake is a known one.
    #[must_use]
    pub(crate) fn help_if(self, applies: bool, help: String) -> Self {
        if applies { self.edit(|diagnostic| diagnostic.help = help) } else { self }
    }

    /// Points at part of a string, which stable Rust cannot underline in the source.
    #[must_use]
    pub(crate) fn caret(self, text: &str, start: usize, length: usize) -> Self {
        use unicode_width::UnicodeWidthStr;
        let skipped = start.saturating_sub(50);
        let shown = |skip, take| -> String {
            let visible = |c: char| if c.is_control() { '·' } else { c };
            text.chars().skip(skip).take(take).map(visible).collect()
        };
        let indent = " ".repeat(shown(skipped, start - skipped).width());
        let marks = "^".repeat(shown(start, length.min(50)).width().max(1));
        self.note(format!("  \"{}\"\n   {indent}{marks}", shown(skipped, 100)))
    }
}

pub(crate) fn fail<T>(
    span: Span,
    message: impl Into<String>,
    help: impl Into<String>,
) -> Outcome<T> {
    Err(Fault::new(span, message, help))
}

/// "`a`, `b` or `c`", cut short where it is long.
pub(crate) fn list<S: AsRef<str>>(names: &[S], conjunction: &str) -> String {
    const MOST: usize = 40;
    let (shown, more) = names.split_at(if names.len() > MOST { MOST - 1 } else { names.len() });
    let mut names: Vec<_> = shown.iter().map(|name| format!("`{}`", name.as_ref())).collect();
    names.extend((!more.is_empty()).then(|| format!("{} more", more.len())));
    match names.split_last() {
        Some((last, rest)) if !rest.is_empty() => {
            format!("{} {conjunction} {last}", rest.join(", "))
        }
        _ => names.concat(),
    }
}

/// "1 cell", "2 cells".
pub(crate) fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// Collects all of a source's diagnostics.
#[derive(Debug, Default)]
pub(crate) struct Report {
    diagnostics: Vec<Diagnostic>,
    seen: HashSet<Diagnostic>,
    errors: usize,
    /// The most errors to keep, if that is fewer than usual.
    hushed_at: Option<usize>,
    /// Every fault so far, repeats included: a stage has failed if this has grown.
    pub(crate) faults: usize,
}

impl Report {
    /// Past this many, more errors help nobody.
    pub(crate) const MOST: usize = 100;

    pub(crate) fn add(&mut self, fault: Fault) {
        self.faults += 1;
        self.keep(fault);
    }

    pub(crate) fn warn(&mut self, fault: Fault) {
        self.keep(fault.edit(|diagnostic| diagnostic.severity = Severity::Warning));
    }

    pub(crate) fn advise(&mut self, fault: Fault) {
        self.keep(fault.edit(|diagnostic| diagnostic.severity = Severity::Advice));
    }

    fn keep(&mut self, fault: Fault) {
        let Some(diagnostic) = fault.0 else { return };
        let is_error = diagnostic.severity == Severity::Error;
        let alike = if is_error { self.errors } else { self.diagnostics.len() - self.errors };
        let is_hushed = self.hushed_at.is_some_and(|most| self.errors >= most);
        if alike < Self::MOST && !is_hushed && self.seen.insert((*diagnostic).clone()) {
            self.errors += usize::from(is_error);
            self.diagnostics.push(*diagnostic);
        }
    }

    /// Keeps one more error, and none of those that may only follow from it.
    pub(crate) fn hush_after_next(&mut self) {
        self.hushed_at.get_or_insert(self.errors + 1);
    }

    pub(crate) fn is_full(&self) -> bool {
        self.errors >= Self::MOST
    }

    pub(crate) fn check<T>(&mut self, outcome: Outcome<T>) -> Option<T> {
        outcome.map_err(|fault| self.add(fault)).ok()
    }

    pub(crate) fn finish(mut self) -> Vec<Diagnostic> {
        for Diagnostic { message, notes, help, .. } in &mut self.diagnostics {
            (*message, *help) = (printable(message), printable(help));
            notes.iter_mut().for_each(|note| *note = printable_lines(note));
        }
        self.diagnostics.sort_by_key(|Diagnostic { span, .. }| (span.file, span.start));
        self.diagnostics
    }
}

/// The text with each character that a terminal would obey written as an escape, like `\u{1b}`.
pub fn printable(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for character in text.chars() {
        let turns_text = matches!(character, '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}');
        if character.is_control() || turns_text {
            shown.extend(character.escape_default());
        } else {
            shown.push(character);
        }
    }
    shown
}

/// As [`printable`], but line ends stay.
pub fn printable_lines(text: &str) -> String {
    text.split('\n').map(printable).collect::<Vec<_>>().join("\n")
}

/// The line and the column of a byte of `text`, each counted from 1.
pub fn line_and_column(text: &str, offset: usize) -> (usize, usize) {
    let before = text.get(..offset).unwrap_or(text);
    let line = before.rsplit('\n').next().unwrap_or_default();
    (before.matches('\n').count() + 1, line.chars().count() + 1)
}
