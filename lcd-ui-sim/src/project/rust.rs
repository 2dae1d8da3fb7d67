//! Spells names and values as Rust, laid out as rustfmt would.

use std::collections::BTreeSet;

use lcd_ui_compiler::{Field, Menu, Program, Screen, Type};

const WIDTH: usize = 100;

/// `HotWater` as `hot_water`.
pub(super) fn snake_case(name: &str) -> String {
    let (mut snake, mut follows_lower) = (String::new(), false);
    for character in name.chars() {
        snake.extend((follows_lower && character.is_uppercase()).then_some('_'));
        snake.extend(character.to_lowercase());
        follows_lower = character.is_lowercase() || character.is_numeric();
    }
    Vec::from_iter(snake.split('_').filter(|word| !word.is_empty())).join("_")
}

/// `hot_water` as `HotWater`.
pub(super) fn camel_case(name: &str) -> String {
    let capital = |word: &str| {
        let first = word.chars().take(1).flat_map(char::to_uppercase);
        String::from_iter(first.chain(word.chars().skip(1)))
    };
    name.split('_').map(capital).collect()
}

/// The variants of a menu's named keys.
pub(super) fn named_keys(menu: &Menu) -> Vec<String> {
    menu.keys.iter().map(|key| camel_case(key)).collect()
}

/// A name in snake case for each screen, and for each menu. No two are the same.
pub(super) fn stems(program: &Program) -> (Vec<String>, Vec<String>) {
    let mut taken = BTreeSet::new();
    let mut stem = |name: &str| {
        let mut stem = snake_case(name);
        while !taken.insert(stem.clone()) {
            stem += "_2";
        }
        stem
    };
    let screens = program.screens.iter().map(|screen| stem(&screen.name)).collect();
    (screens, program.menus.iter().map(|menu| stem(&menu.name)).collect())
}

/// A screen's type, with the lifetime of its samples if it borrows.
pub(super) fn screen_type(screen: &Screen) -> String {
    let borrows = |field: &Field| field.kind.is_string() || matches!(field.kind, Type::Canvas(..));
    let lifetime = if screen.fields.iter().any(borrows) { "<'static>" } else { "" };
    format!("design::{}{lifetime}", screen.name)
}

/// `head { fields }tail`, on one line if it fits, and else with a line for each field.
pub(super) fn braces(indent: usize, head: &str, fields: &[String], tail: &str) -> String {
    let pad = " ".repeat(indent);
    let line = match fields {
        [] => format!("{pad}{head} {{}}{tail}\n"),
        _ => format!("{pad}{head} {{ {} }}{tail}\n", fields.join(", ")),
    };
    if line.chars().count() <= WIDTH + 1 {
        return line;
    }
    let comma = |field: &str| if field.starts_with("..") { "" } else { "," };
    let each = fields.iter().map(|field| format!("{pad}    {field}{}\n", comma(field)));
    format!("{pad}{head} {{\n{}{pad}}}{tail}\n", String::from_iter(each))
}

/// `head = [elements];` for a place that is indented so far. The lines are not indented yet.
pub(super) fn array(indent: usize, head: &str, elements: &[String]) -> String {
    let all = elements.join(", ");
    let fits = |text: &String| text.lines().all(|line| indent + line.chars().count() <= WIDTH);
    let forms = [format!("{head} = [{all}];"), format!("{head} =\n    [{all}];")];
    let each = || format!("{head} = [\n    {},\n];", elements.join(",\n    "));
    forms.into_iter().find(fits).unwrap_or_else(each)
}

/// An arm of a `match` in a method.
pub(super) fn match_arm(pattern: &str, body: &str) -> String {
    let (pad, comma) = (" ".repeat(12), if body == "{}" { "" } else { "," });
    match format!("{pad}{pattern} => {body}{comma}\n") {
        line if line.chars().count() <= WIDTH + 1 || body == "{}" => line,
        _ => format!("{pad}{pattern} => {{\n{pad}    {body}\n{pad}}}\n"),
    }
}

/// A line and its end. A method's signature that is too long gets a line for each parameter.
pub(super) fn fold_signature(line: &str) -> String {
    let parts = line.split_once('(').and_then(|(name, rest)| Some((name, rest.rsplit_once(')')?)));
    match parts.filter(|_| line.starts_with("    fn ") && line.chars().count() > WIDTH) {
        Some((name, (parameters, tail))) => {
            format!("{name}(\n        {},\n    ){tail}\n", parameters.replace(", ", ",\n        "))
        }
        None => format!("{line}\n"),
    }
}

/// A field's sample.
pub(super) fn sample(Field { kind, sample, .. }: &Field) -> String {
    match kind {
        Type::Str | Type::Ascii => format!("{sample:?}"),
        Type::Canvas(..) => "&const { lcd_ui::Canvas::new() }".into(),
        _ => value(kind, &kind.parse(sample).unwrap_or(vec![0; kind.size()])),
    }
}

fn value(kind: &Type, bytes: &[u8]) -> String {
    let text = kind.spell(bytes);
    match (kind, bytes) {
        (Type::Fixed(..), _) => {
            format!("lcd_ui::Fixed({})", text.replace('.', "").parse::<i128>().unwrap_or(0))
        }
        (Type::Float, _) => match text.parse().unwrap_or(f32::NAN) {
            f32::INFINITY => "f32::INFINITY".into(),
            f32::NEG_INFINITY => "f32::NEG_INFINITY".into(),
            number if number.is_nan() => "f32::NAN".into(),
            number => format!("{number:?}"),
        },
        (Type::Char, _) => format!("{:?}", text.chars().next().unwrap_or(' ')),
        (Type::Enum(declared), _) => format!("design::{}::{text}", declared.name),
        (Type::Time, [hour, minute, second]) => {
            format!("lcd_ui::Time::new({hour}, {minute}, {second})")
        }
        (Type::Date, &[century, year, month, day]) => {
            let year = u16::from(century) * 100 + u16::from(year);
            format!("lcd_ui::Date::new({year}, {month}, {day})")
        }
        (Type::Duration | Type::ComparedDuration, _) => {
            format!("core::time::Duration::from_secs({})", text.trim_end_matches('s'))
        }
        (Type::Ipv4, _) => format!("core::net::Ipv4Addr::new({})", text.replace('.', ", ")),
        (Type::Line(_), _) => format!("lcd_ui::Str::new({text:?})"),
        (Type::Optional(inner), [packed @ .., 1]) => format!("Some({})", value(inner, packed)),
        (Type::Array(element, length), _) => {
            let each = bytes.chunks(element.size().max(1)).map(|one| value(element, one));
            match Vec::from_iter(each).as_slice() {
                [first, rest @ ..] if rest.iter().all(|one| one == first) => {
                    format!("[{first}; {length}]")
                }
                each => format!("[{}]", each.join(", ")),
            }
        }
        _ => text,
    }
}
