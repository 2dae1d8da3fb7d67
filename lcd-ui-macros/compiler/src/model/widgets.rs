//! The widgets that a row can call, with their arguments checked.

use std::rc::Rc;

use super::arguments::Arguments;
use super::body::PieceKind;
use super::condition::{Keys, pattern};
use super::text::Text;
use super::{Field, Resolver, Type};
use crate::base::diagnostic::{Fault, Outcome, Span, fail};
use crate::syntax::{Call, Value};

pub(crate) const SCROLL_MS: u16 = 300;
const SPIN_MS: u16 = 150;

pub(crate) struct Widget {
    pub(crate) name: &'static str,
    pub(crate) span: Span,
    pub(crate) width: Option<usize>,
    /// It takes the cells that the rest of its row leaves.
    pub(crate) is_flexible: bool,
    pub(crate) kind: Kind,
}

pub(crate) enum Kind {
    Fill(Option<Text>),
    Bar(Gauge),
    CenterBar(Gauge),
    /// A vertical bar for each sample.
    Columns {
        gauge: Gauge,
        count: usize,
        rows: usize,
    },
    Big {
        text: Text,
        rows: usize,
        blinks: bool,
    },
    Marquee {
        text: Prose,
        period: u16,
    },
    Wrap {
        text: Prose,
        rows: Option<usize>,
        is_centered: bool,
        turns: Option<Turns>,
    },
    Spinner {
        frames: Option<Text>,
        period: u16,
    },
    Canvas {
        field: Rc<Field>,
        columns: usize,
        rows: usize,
    },
}

/// A number that a bar shows, and the keys of its empty and its full end.
pub(crate) struct Gauge {
    pub(crate) field: Rc<Field>,
    pub(crate) keys: Keys,
}

pub(crate) enum Prose {
    /// A `str` field, and where it is named.
    Field(Rc<Field>, Span),
    Text(Text),
}

/// What turns the pages of wrapped text.
pub(crate) enum Turns {
    Clock(u16),
    Field(Rc<Field>, Span),
}

struct Form {
    /// Its arguments, of which the first `positional` need no name.
    names: &'static [&'static str],
    positional: usize,
    /// Its name is what comes before the bracket.
    example: &'static str,
    read: fn(&mut Resolver, &Arguments) -> Outcome<Kind>,
}

const FORMS: [Form; 10] = [
    Form { names: &["text", "width"], positional: 1, example: "fill(\"-\")", read: fill },
    Form {
        names: &["field", "range", "width"],
        positional: 2,
        example: "bar(level, 0..=100)",
        read: bar,
    },
    Form {
        names: &["field", "range", "width"],
        positional: 2,
        example: "center_bar(trim, -50..=50)",
        read: center_bar,
    },
    Form {
        names: &["field", "range", "rows"],
        positional: 2,
        example: "vertical_bar(level, 0..=100, rows: 2)",
        read: vertical_bar,
    },
    Form {
        names: &["field", "range", "rows"],
        positional: 2,
        example: "sparkline(history)",
        read: sparkline,
    },
    Form {
        names: &["text", "rows", "blink"],
        positional: 1,
        example: "big(\"{time:%H:%M}\", rows: 2)",
        read: big,
    },
    Form {
        names: &["text", "width", "every"],
        positional: 1,
        example: "marquee(title, every: 300 ms)",
        read: marquee,
    },
    Form {
        names: &["text", "width", "rows", "every", "page", "center"],
        positional: 1,
        example: "wrap(note, rows: 3, every: 2 s)",
        read: wrap,
    },
    Form {
        names: &["text", "every"],
        positional: 1,
        example: "spinner(\".oOo\", every: 200 ms)",
        read: spinner,
    },
    Form { names: &["field"], positional: 1, example: "canvas(plot)", read: canvas },
];

impl Form {
    fn name(&self) -> &'static str {
        self.example.split('(').next().unwrap_or_default()
    }
}

pub(super) fn is_widget(name: &str) -> bool {
    FORMS.iter().any(|form| form.name() == name)
}

impl Resolver<'_, '_> {
    pub(super) fn widget(&mut self, call: &Call) -> Outcome<PieceKind> {
        let (call, span) = (self.bound(call), call.name.span);
        let name = &call.name.text;
        let Some(form) = FORMS.iter().find(|form| form.name() == name) else {
            if self.fields.contains_key(name) {
                let help = format!("show it in a string, like `\"{{{name}}}\"`");
                return fail(span, format!("`{name}` is a field, not a widget"), help);
            }
            let known = FORMS.iter().map(Form::name).chain(["blink", "left", "center", "right"]);
            return Err(Fault::unknown(span, "widget", name, known));
        };
        let arguments = Arguments::new(&call, form.names, form.positional, form.example)?;
        let width = arguments.count("width", 1..=40)?;
        let is_flexible = width.is_none() && form.names.contains(&"width");
        let kind = (form.read)(self, &arguments)?;
        Ok(PieceKind::Widget(Box::new(Widget {
            name: form.name(),
            span,
            width,
            is_flexible,
            kind,
        })))
    }

    /// The field that is a widget's first argument.
    fn subject(&mut self, arguments: &Arguments) -> Outcome<(Rc<Field>, Span)> {
        let name = arguments.need("field")?.name("field")?;
        Ok((self.field(&name)?, name.span))
    }

    fn prose(&mut self, arguments: &Arguments) -> Outcome<Prose> {
        let text = arguments.need("text")?;
        if text.word().is_none() {
            return self.text(&text.text()?).map(Prose::Text);
        }
        let field = self.field(&text.name("field")?)?;
        match field.kind {
            Type::Str => Ok(Prose::Field(field, text.span)),
            _ => Err(field.mismatch(text.span, "is not text", "give a `str` field, or a string")),
        }
    }
}

impl Gauge {
    /// With no range, the ends are equal.
    pub(super) fn new(field: Rc<Field>, span: Span, range: Option<&Value>) -> Outcome<Self> {
        if field.kind.number().is_none() || field.kind.size() > 4 {
            let help = "use an integer or a `Fixed` of up to 32 bits";
            return Err(field.mismatch(span, "a bar cannot show", help));
        }
        let Some(range) = range else { return Ok(Self { field, keys: (0, 0) }) };
        let keys = range.range().and_then(|_| pattern(range, &field))?;
        if keys.0 == keys.1 {
            return fail(range.span, "this range has one value", "give it two different ends");
        }
        Ok(Self { field, keys })
    }

    fn read(resolver: &mut Resolver, arguments: &Arguments) -> Outcome<Self> {
        let (field, span) = resolver.subject(arguments)?;
        Self::new(field, span, Some(arguments.need("range")?))
    }
}

fn fill(resolver: &mut Resolver, arguments: &Arguments) -> Outcome<Kind> {
    arguments.get("text").map(|text| resolver.text(&text.text()?)).transpose().map(Kind::Fill)
}

fn bar(resolver: &mut Resolver, arguments: &Arguments) -> Outcome<Kind> {
    Gauge::read(resolver, arguments).map(Kind::Bar)
}

fn center_bar(resolver: &mut Resolver, arguments: &Arguments) -> Outcome<Kind> {
    let gauge = Gauge::read(resolver, arguments)?;
    let (zero, (low, high)) = (gauge.field.kind.zero_key(), gauge.keys);
    if low >= zero || high <= zero {
        return fail(
            arguments.need("range")?.span,
            "a `center_bar` needs a range on both sides of zero",
            "write it like `-50..=50`, with a signed field",
        );
    }
    Ok(Kind::CenterBar(gauge))
}

fn vertical_bar(resolver: &mut Resolver, arguments: &Arguments) -> Outcome<Kind> {
    let gauge = Gauge::read(resolver, arguments)?;
    Ok(Kind::Columns { gauge, count: 1, rows: arguments.count("rows", 1..=4)?.unwrap_or(1) })
}

fn sparkline(resolver: &mut Resolver, arguments: &Arguments) -> Outcome<Kind> {
    let (field, span) = resolver.subject(arguments)?;
    let Type::Array(element, count) = &field.kind else {
        return Err(field.mismatch(span, "is not a row of samples", "declare it like `[u8; 8]`"));
    };
    let first = Rc::new(Field { kind: Type::clone(element), ..Field::clone(&field) });
    let gauge = Gauge::new(first, span, arguments.get("range"))?;
    Ok(Kind::Columns { gauge, count: *count, rows: arguments.count("rows", 1..=4)?.unwrap_or(1) })
}

fn big(resolver: &mut Resolver, arguments: &Arguments) -> Outcome<Kind> {
    let value = arguments.need("text")?;
    let text = match value.word() {
        Some(_) => resolver.parameter_alone(value)?,
        None => resolver.verbatim(&value.text()?)?,
    };
    let rows = arguments.count("rows", 2..=4)?.unwrap_or(2);
    if rows == 3 {
        return fail(arguments.need("rows")?.span, "there are no digits of 3 rows", "give 2 or 4");
    }
    Ok(Kind::Big { text, rows, blinks: arguments.flag("blink")? })
}

fn marquee(resolver: &mut Resolver, arguments: &Arguments) -> Outcome<Kind> {
    let period = arguments.period("every")?.unwrap_or(SCROLL_MS);
    Ok(Kind::Marquee { text: resolver.prose(arguments)?, period })
}

fn wrap(resolver: &mut Resolver, arguments: &Arguments) -> Outcome<Kind> {
    let (rows, is_centered) = (arguments.count("rows", 1..=4)?, arguments.flag("center")?);
    let turns = match (arguments.period("every")?, arguments.get("page")) {
        (Some(_), Some(page)) => {
            return fail(page.span, "pages turn by `every` or by `page`, not both", "remove one");
        }
        (None, Some(page)) => {
            let field = resolver.field(&page.name("field")?)?;
            if !matches!(field.kind, Type::Integer(integer) if integer.name == "u8") {
                return Err(field.mismatch(page.span, "cannot number pages", "make it a `u8`"));
            }
            Some(Turns::Field(field, page.span))
        }
        (period, None) => period.map(Turns::Clock),
    };
    Ok(Kind::Wrap { text: resolver.prose(arguments)?, rows, is_centered, turns })
}

fn spinner(resolver: &mut Resolver, arguments: &Arguments) -> Outcome<Kind> {
    let period = arguments.period("every")?.unwrap_or(SPIN_MS);
    let frames = arguments.get("text").map(|text| resolver.verbatim(&text.text()?)).transpose()?;
    Ok(Kind::Spinner { frames, period })
}

fn canvas(resolver: &mut Resolver, arguments: &Arguments) -> Outcome<Kind> {
    let (field, span) = resolver.subject(arguments)?;
    match field.kind {
        Type::Canvas(columns, rows) => Ok(Kind::Canvas { field, columns, rows }),
        _ => Err(field.mismatch(span, "is not a canvas", "declare it like `Canvas<3, 2>`")),
    }
}
