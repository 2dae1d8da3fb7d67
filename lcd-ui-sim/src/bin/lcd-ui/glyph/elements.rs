//! The rows of an array, in each of the ways that a language has to spell them.

use super::number::{Numbers, escaped};
use super::tree::{Node, items};

/// A row, or the text that is in its place.
pub(super) type Row<'a> = Result<i64, &'a str>;

/// Repeats and indices make no more rows than eight glyphs have, so a short text stays cheap.
const MOST_MADE: usize = 64;

/// What follows the `[2] =` of an element that C gives a place, and that place.
pub(super) fn designated<'a>(item: &'a [Node<'a>]) -> (Option<&'a Node<'a>>, &'a [Node<'a>]) {
    match item {
        [index, mark, value @ ..] if index.text == "[" && mark.text == "=" && !value.is_empty() => {
            (Some(index), value)
        }
        _ => (None, item),
    }
}

fn small(numbers: &Numbers, nodes: &[Node]) -> Option<usize> {
    numbers.value(nodes)?.try_into().ok().filter(|&number| number <= MOST_MADE)
}

/// The elements between commas.
pub(super) fn listed<'a>(nodes: &'a [Node<'a>], numbers: &Numbers) -> Vec<Row<'a>> {
    let (mut rows, mut at) = (Vec::new(), 0);
    for (index, value) in items(nodes).map(designated) {
        if let Some(index) = index {
            let Some(place) = small(numbers, &index.inside) else {
                rows.push(Err(index.inside.first().unwrap_or(index).text));
                break;
            };
            at = place;
        }
        let unknown = value.iter().find(|node| node.is_name()).unwrap_or(&value[0]);
        rows.resize(rows.len().max(at + 1), Ok(0));
        rows[at] = numbers.value(value).ok_or(unknown.text);
        at += 1;
    }
    rows
}

/// Python's `[31] + [17] * 6 + [31]` from its first list on, and how many nodes that is.
pub(super) fn summed<'a>(nodes: &'a [Node<'a>], numbers: &Numbers) -> (Vec<Row<'a>>, usize) {
    let (mut rows, mut term, mut at) = (Vec::new(), listed(&nodes[0].inside, numbers), 1);
    while let [mark, next, ..] = &nodes[at..] {
        match (mark.text, small(numbers, &nodes[at + 1..at + 2])) {
            ("*", Some(count)) if count * term.len() <= MOST_MADE => term = term.repeat(count),
            ("+", _) if matches!(next.text, "[" | "(") => {
                rows.append(&mut term);
                term = listed(&next.inside, numbers);
            }
            ("*" | "+", _) => term.push(Err(next.text)),
            _ => break,
        }
        at += 2;
    }
    rows.append(&mut term);
    (rows, at)
}

/// Whether a string is bytes that are written as escapes, and not a text.
pub(super) fn is_escaped(string: &str) -> bool {
    let is_code = |rest: &str| rest.starts_with(|c: char| c == 'x' || c.is_digit(8));
    string.starts_with('\\') && string.split('\\').skip(1).any(is_code)
}

/// The bytes of strings that stand side by side, and how many nodes they are.
pub(super) fn quoted<'a>(nodes: &'a [Node<'a>]) -> (Vec<Row<'a>>, usize) {
    let count = nodes.iter().take_while(|node| node.string().is_some() || node.text == "b").count();
    let count = nodes[..count].iter().rposition(|node| node.text != "b").map_or(1, |last| last + 1);
    let bytes = |node: &'a Node<'a>| match node.string().map(escaped) {
        Some(Some(bytes)) => bytes.into_iter().map(Ok).collect(),
        Some(None) => vec![Err(node.text)],
        None => Vec::new(),
    };
    (nodes[..count].iter().flat_map(bytes).collect(), count)
}

/// The bytes of the argument of Python's `bytes.fromhex`.
pub(super) fn from_hex<'a>(argument: &'a Node<'a>) -> Vec<Row<'a>> {
    let digits: Vec<_> = argument.string().unwrap_or("?").chars().filter(|&c| c != ' ').collect();
    let byte = |pair: &[char]| Some(pair[0].to_digit(16)? << 4 | pair.get(1)?.to_digit(16)?);
    digits.chunks(2).map(|pair| byte(pair).map(i64::from).ok_or(argument.text)).collect()
}
