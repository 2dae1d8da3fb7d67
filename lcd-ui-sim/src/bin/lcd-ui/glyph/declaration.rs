//! What stands before an array's `=`: its name, its type and its sizes.

use super::number::{BYTES, Numbers, WIDER};
use super::tree::Node;

/// No declaration has more tokens before its `=`.
const LONGEST: usize = 16;

#[derive(Clone, Default)]
pub(super) struct Declaration<'a> {
    pub(super) name: Option<&'a str>,
    /// From the outermost in. One that is left out or cannot be worked out is `None`.
    pub(super) sizes: Vec<Option<usize>>,
    pub(super) is_bytes: bool,
    pub(super) is_wider: bool,
    pub(super) is_constant: bool,
    /// It is written within the call that defines a character.
    pub(super) is_argument: bool,
}

impl<'a> Declaration<'a> {
    /// Reads back from an `=`, or from the `:` of a key.
    pub(super) fn ending(before: &'a [Node<'a>], numbers: &Numbers) -> Self {
        let line = before.last().map_or(0, |last| last.line);
        let is_own =
            |node: &&Node| node.line == line && !matches!(node.text, ";" | "," | "=" | "{");
        let head =
            &before[before.len() - before.iter().rev().take(LONGEST).take_while(is_own).count()..];
        let size = |nodes: &[Node]| numbers.value(nodes).and_then(|size| size.try_into().ok());
        let mut words: Vec<_> = head.iter().map(|node| node.text).collect();
        let mut sizes = Vec::new();
        let end = head.iter().position(|node| matches!(node.text, ":" | "[")).unwrap_or(head.len());
        if head.get(end).is_some_and(|node| node.text == ":") {
            // Rust nests its sizes, as in `[[u8; 8]; 2]`.
            let mut kind = &head[end..];
            while let Some(array) = kind.iter().find(|node| node.text == "[") {
                let mut halves = array.inside.split(|node| node.text == ";");
                kind = halves.next().unwrap_or_default();
                sizes.push(halves.next().and_then(size));
            }
            words.extend(kind.iter().map(|node| node.text));
        } else {
            sizes
                .extend(head.iter().filter(|node| node.text == "[").map(|node| size(&node.inside)));
        }
        let name = |node: &'a Node| node.string().or(node.is_name().then_some(node.text));
        let name = head[..end].iter().rev().filter_map(name).find(|&name| name != "PROGMEM");
        let has = |any: &[&str]| words.iter().any(|word| any.contains(word));
        Self {
            name,
            sizes,
            is_argument: false,
            is_bytes: has(&BYTES),
            is_wider: has(&WIDER) && !has(&BYTES),
            is_constant: has(&["const", "constexpr"])
                || name.is_some_and(|name| !name.contains(char::is_lowercase)),
        }
    }

    /// That of one element of a table.
    pub(super) fn element(&self) -> Self {
        Self { sizes: self.sizes.iter().skip(1).copied().collect(), ..self.clone() }
    }

    /// The rows that each glyph is declared to have.
    pub(super) fn rows(&self) -> Option<usize> {
        self.sizes.last().copied().flatten()
    }
}
