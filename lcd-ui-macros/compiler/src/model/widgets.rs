//! The widgets that a row can call, with their arguments checked.

use std::cmp::Ordering;
use std::rc::Rc;

use super::amount::Amount;
use super::arguments::Arguments;
use super::body::PieceKind;
use super::condition::Condition;
use super::text::Text;
use super::vocabulary::Form as Word;
use super::{Field, Resolver, Type};
use crate::base::diagnostic::{Fault, Outcome, Span, fail};
use crate::syntax::{Call, Value, ValueKind};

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

/// A number that a bar shows, and its empty and its full end.
pub(crate) struct Gauge {
    pub(crate) field: Rc<Field>,
    pub(crate) ends: [Amount; 2],
    /// The bar is blank unless this holds.
    pub(crate) is_present: Condition,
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

pub(super) fn vocabulary() -> impl Iterator<Item = Word> {
    FORMS.iter().map(|form| Word::new(form.example, &form.names[form.positional..]))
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
            let known = FORMS
                .iter()
                .map(Form::name)
                .chain(["blink", "tight", "edit", "left", "center", "right"]);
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
        let name = arguments.need("field")?;
        Ok((self.field_of(name)?, name.span))
    }

    fn prose(&mut self, arguments: &Arguments) -> Outcome<Prose> {
        let text = arguments.need("text")?;
        if !matches!(text.kind, ValueKind::Word(_) | ValueKind::Element(..)) {
            return self.text(&text.text()?).map(Prose::Text);
        }
        let field = self.field_of(text)?;
        match field.kind {
            Type::Str | Type::Line(_) => Ok(Prose::Field(field, text.span)),
            Type::Ascii => {
                Err(field.mismatch(text.span, "cannot scroll or wrap", "make it a `str`"))
            }
            _ => Err(field.mismatch(text.span, "is not text", "give a `str` field, or a string")),
        }
    }
}

impl Gauge {
    /// With no range, the ends are equal.
    fn new(
        resolver: &mut Resolver,
        field: Rc<Field>,
        span: Span,
        range: Option<&Value>,
    ) -> Outcome<Self> {
        let (field, is_present) = field.unwrapped().unwrap_or((field, Condition::Known(true)));
        let Some(scalar) = field.kind.scalar().filter(|_| field.kind.number().is_some()) else {
            let help = "use an integer or a `Fixed` of up to 32 bits";
            return Err(field.not_a_number(span, "a bar cannot show", help));
        };
        let Some(range) = range else {
            return Ok(Self { field, ends: [0, 0].map(Amount::literal), is_present });
        };
        let ((low, high), all) = (range.range()?, (0, scalar.last as u32));
        let ends = [resolver.limit(low, &field, all)?, resolver.limit(high, &field, all)?];
        // A longer end would be cut to fit, and the bar would then be too full.
        if let Some(end) = ends
            .iter()
            .flat_map(|end| &end.read)
            .find(|end| end.field.kind.size() > field.kind.size())
        {
            let what = format!("is wider than `{}`, a `{}`", field.name, field.kind);
            return Err(end.field.mismatch(range.span, &what, "give them one type"));
        }
        match ends[0].keys.0.cmp(&ends[1].keys.1) {
            Ordering::Less => Ok(Self { field, ends, is_present }),
            Ordering::Equal => {
                fail(range.span, "this range has one value", "give it two different ends")
            }
            Ordering::Greater => fail(range.span, "this range is empty", "put its lower end first"),
        }
    }

    fn read(resolver: &mut Resolver, arguments: &Arguments) -> Outcome<Self> {
        let (field, span) = resolver.subject(arguments)?;
        Self::new(resolver, field, span, Some(arguments.need("range")?))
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
    let (zero, (low, high)) =
        (gauge.field.kind.zero_key(), (gauge.ends[0].keys.0, gauge.ends[1].keys.1));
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
    let (Type::Array(element, count), Some(first)) = (&field.kind, field.element(0)) else {
        return Err(field.mismatch(span, "is not a row of samples", "declare it like `[u8; 8]`"));
    };
    if matches!(**element, Type::Optional(_)) {
        return Err(field.mismatch(span, "may have holes", "give a sparkline plain numbers"));
    }
    let gauge = Gauge::new(resolver, first, span, arguments.get("range"))?;
    Ok(Kind::Columns { gauge, count: *count, rows: arguments.count("rows", 1..=4)?.unwrap_or(1) })
}

fn big(resolver: &mut Resolver, arguments: &Arguments) -> Outcome<Kind> {
    let value = arguments.need("text")?;
    let text = match value.text() {
        Ok(text) => resolver.verbatim(&text)?,
        Err(_) => resolver.parameter_alone(value)?,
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
            let field = resolver.field_of(page)?;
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
