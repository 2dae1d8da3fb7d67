//! Works out a constant expression, as a C compiler does.

use std::collections::HashMap;

use super::plain;
use super::tree::Node;

/// From the loosest binding to the tightest.
const OPERATORS: [&[&str]; 10] = [
    &["||"],
    &["&&"],
    &["|"],
    &["^"],
    &["&"],
    &["==", "!="],
    &["<", ">", "<=", ">="],
    &["<<", ">>"],
    &["+", "-"],
    &["*", "/", "%"],
];
/// Longer expressions are not read, which keeps the stack shallow.
const LONGEST: usize = 64;
pub(super) const BYTES: [&str; 8] =
    ["byte", "uint8_t", "int8_t", "char", "u8", "uchar", "bytes", "bytearray"];
pub(super) const WIDER: [&str; 15] = [
    "int", "unsigned", "short", "long", "word", "float", "double", "uint16_t", "int16_t",
    "uint32_t", "int32_t", "u16", "u32", "i32", "usize",
];

#[derive(Default)]
pub(super) struct Numbers<'a> {
    /// In Rust, a leading zero does not make a number octal.
    pub(super) is_rust: bool,
    pub(super) constants: HashMap<&'a str, i64>,
}

impl Numbers<'_> {
    pub(super) fn value(&self, nodes: &[Node]) -> Option<i64> {
        let mut steps = 4 * LONGEST;
        self.expression(nodes, &mut steps)
    }

    fn expression(&self, nodes: &[Node], steps: &mut usize) -> Option<i64> {
        *steps = steps.checked_sub(1).filter(|_| nodes.len() <= LONGEST)?;
        let follows_value = |at: usize| {
            let before = &nodes[at - 1];
            before.text.ends_with(|c: char| c.is_alphanumeric() || c == '_')
                || before.text == "(" && cast(&before.inside).is_none()
        };
        let has_template = nodes.iter().any(|node| node.text == "static_cast");
        let is_operator =
            |at: usize| follows_value(at) && !(has_template && matches!(nodes[at].text, "<" | ">"));
        let find = |level: &&[&str]| {
            (1..nodes.len()).rfind(|&at| level.contains(&nodes[at].text) && is_operator(at))
        };
        if let Some(at) = OPERATORS.iter().find_map(find) {
            let (left, right) =
                (self.expression(&nodes[..at], steps)?, self.expression(&nodes[at + 1..], steps)?);
            return operate(left, nodes[at].text, right);
        }
        let mut of = |nodes: &[Node]| self.expression(nodes, steps);
        match nodes {
            [group] if group.text == "(" => of(&group.inside),
            [one] => self.constants.get(one.text).copied().or_else(|| self.literal(one)),
            [rest @ .., word, _] if word.text == "as" => {
                Some(of(rest)? & cast(&nodes[nodes.len() - 1..])?)
            }
            [mark, rest @ ..] if mark.text == "~" || mark.text == "!" && self.is_rust => {
                Some(!of(rest)?)
            }
            [mark, rest @ ..] if mark.text == "!" => Some((of(rest)? == 0).into()),
            [mark, rest @ ..] if mark.text == "-" => of(rest)?.checked_neg(),
            [mark, rest @ ..] if mark.text == "+" => of(rest),
            [group, rest @ ..] if group.text == "(" => Some(of(rest)? & cast(&group.inside)?),
            [name, group] if group.text == "(" && matches!(name.text, "_BV" | "bit") => {
                operate(1, "<<", of(&group.inside)?)
            }
            [_, group] if group.text == "(" => Some(of(&group.inside)? & cast(&nodes[..1])?),
            [word, _, kind @ .., _, group] if word.text == "static_cast" => {
                Some(of(&group.inside)? & cast(kind)?)
            }
            _ => None,
        }
    }

    fn literal(&self, node: &Node) -> Option<i64> {
        if let Some(string) = node.string() {
            return match plain::row(string) {
                Some(dots) if dots.len() == 5 => {
                    Some(dots.iter().fold(0, |bits, &lit| bits << 1 | i64::from(lit)))
                }
                _ if node.text.starts_with('\'') => {
                    escaped(string).filter(|bytes| bytes.len() == 1)?.pop()
                }
                _ => None,
            };
        }
        let text = node.text.to_ascii_lowercase().replace(['_', '\''], "");
        if let Some(digits) = node.text.strip_prefix(['B', 'b']) {
            return i64::from_str_radix(digits, 2).ok();
        }
        let text = text
            .strip_suffix("u8")
            .or(text.strip_suffix("usize"))
            .unwrap_or(text.trim_end_matches(['u', 'l']));
        let (digits, radix) = match text.split_at_checked(2) {
            Some(("0x", digits)) => (digits, 16),
            Some(("0b", digits)) => (digits, 2),
            Some(("0o", digits)) => (digits, 8),
            _ => (text, if text.starts_with('0') && !self.is_rust { 8 } else { 10 }),
        };
        i64::from_str_radix(digits, radix).ok().filter(|_| !node.is_name())
    }
}

/// The bits that a cast to this type keeps.
fn cast(kind: &[Node]) -> Option<i64> {
    let last = kind.last()?.text;
    BYTES.contains(&last).then_some(0xFF).or(WIDER.contains(&last).then_some(-1))
}

fn operate(left: i64, operator: &str, right: i64) -> Option<i64> {
    match operator {
        "==" => Some((left == right).into()),
        "!=" => Some((left != right).into()),
        "<" => Some((left < right).into()),
        ">" => Some((left > right).into()),
        "<=" => Some((left <= right).into()),
        ">=" => Some((left >= right).into()),
        "&&" => Some((left != 0 && right != 0).into()),
        "||" => Some((left != 0 || right != 0).into()),
        "|" => Some(left | right),
        "^" => Some(left ^ right),
        "&" => Some(left & right),
        "<<" => left.checked_shl(right.try_into().ok()?),
        ">>" => left.checked_shr(right.try_into().ok()?),
        "+" => left.checked_add(right),
        "-" => left.checked_sub(right),
        "*" => left.checked_mul(right),
        "/" => left.checked_div(right),
        _ => left.checked_rem(right),
    }
}

/// The bytes of a string like `\x04\n\0`.
pub(super) fn escaped(mut rest: &str) -> Option<Vec<i64>> {
    let mut bytes = Vec::new();
    while let Some(first) = rest.chars().next() {
        let digits = |skip: usize, most, radix| {
            let count = rest[skip..].chars().take(most).take_while(|c| c.is_digit(radix)).count();
            Some((i64::from_str_radix(&rest[skip..skip + count], radix).ok()?, skip + count))
        };
        let (byte, length) = match rest.as_bytes() {
            [b'\\', b'x', ..] => digits(2, 2, 16)?,
            [b'\\', b'0'..=b'7', ..] => digits(1, 3, 8)?,
            [b'\\', letter, ..] => {
                (7 + b"abtnvfr".iter().position(|known| known == letter)? as i64, 2)
            }
            _ => (u32::from(first).into(), first.len_utf8()),
        };
        bytes.push(byte);
        rest = &rest[length..];
    }
    Some(bytes)
}
