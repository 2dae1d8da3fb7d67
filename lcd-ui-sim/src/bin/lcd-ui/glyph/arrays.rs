//! Finds the arrays of rows in a program, and reads them as its compiler and the controller would.

use std::collections::HashSet;

use super::declaration::Declaration;
use super::elements::{self, Row, designated};
use super::number::Numbers;
use super::tree::{self, Node, items};
use super::yaml::with_brackets;
use super::{Found, tokens};

/// The libraries' names for the call that defines a character, in lower case and without `_`.
const CALLS: [&str; 4] = ["createchar", "customchar", "loadcustomcharacter", "setcustomchar"];
/// The controller keeps a row's low five bits.
const DOTS: i64 = 0x1F;
/// Shorter arrays are taken to be something else, such as a keypad's pins.
const FEWEST_BYTES: usize = 5;

#[derive(Default)]
struct Search<'a> {
    numbers: Numbers<'a>,
    /// The names that are given to one of `CALLS`.
    used: HashSet<&'a str>,
    /// Arrays that are declared with no rows, each with its line, and the names of those that have some.
    bare: Vec<(usize, &'a str)>,
    filled: HashSet<&'a str>,
    /// Whether there has been an `#if` that cannot be worked out.
    has_guessed: bool,
    /// Constants that such branches give different values.
    in_doubt: HashSet<&'a str>,
    found: Found,
}

pub(super) fn read(code: &str, is_rust: bool) -> Found {
    let is_rust = is_rust
        || code.contains("[u8;")
        || ["[u8]", "let "].iter().any(|mark| code.contains(mark)) && !code.contains("};");
    let code = if code.contains("};") { code.into() } else { with_brackets(code) };
    let nodes = tree::grow(tokens::read(&code));
    let numbers = Numbers { is_rust, ..Numbers::default() };
    let mut search = Search { numbers, ..Search::default() };
    search.note_calls(&nodes);
    search.scan(&nodes, &Declaration::default());
    if search.found.glyphs.is_empty()
        && !nodes.iter().any(Node::is_group)
        && items(&nodes).count() > 1
    {
        search.list(&nodes, 1, &Declaration::default());
    }
    for (line, name) in search.bare.into_iter().filter(|(_, name)| !search.filled.contains(name)) {
        let remark = format!("`{name:.100}` is left out: it is declared without its rows");
        search.found.remarks.push((line, remark));
    }
    search.found
}

/// Whether a group holds elements, and is not an index, a size or the arguments of a call.
fn is_list(nodes: &[Node], at: usize) -> bool {
    let before = at.checked_sub(1).map(|at| &nodes[at]);
    let before = before
        .filter(|before| before.line == nodes[at].line && !matches!(before.text, "in" | "return"));
    let is_attached =
        before.is_some_and(|before| before.is_name() || matches!(before.text, "[" | "(" | "#"));
    match nodes[at].text {
        "{" => true,
        "[" => !is_attached,
        "(" => {
            !is_attached
                && items(&nodes[at].inside).nth(1).is_some()
                && before.is_none_or(|before| before.text != "!")
        }
        _ => false,
    }
}

/// Whether this is a flat list that Python adds to another or repeats.
fn is_sum(nodes: &[Node], at: usize) -> bool {
    let is_operator = |at: usize| nodes.get(at).is_some_and(|node| matches!(node.text, "+" | "*"));
    nodes[at].text != "{"
        && is_list(nodes, at)
        && (is_operator(at + 1) || is_operator(at.wrapping_sub(1)))
        && !has_list(&nodes[at].inside)
}

fn has_list(nodes: &[Node]) -> bool {
    (0..nodes.len())
        .any(|at| is_list(nodes, at) || is_bytes(nodes, at) || has_list(&nodes[at].inside))
}

fn is_call(name: &Node) -> bool {
    let name = name.text.to_lowercase().replace('_', "");
    CALLS.iter().any(|call| name.ends_with(call))
}

/// Whether this is a string like Python's `b"\x04"`.
fn is_bytes(nodes: &[Node], at: usize) -> bool {
    at > 0 && nodes[at - 1].text == "b" && nodes[at].string().is_some()
}

impl<'a> Search<'a> {
    fn note_calls(&mut self, nodes: &'a [Node<'a>]) {
        for (at, node) in nodes.iter().enumerate().filter(|(_, node)| node.is_group()) {
            if at > 0 && is_call(&nodes[at - 1]) {
                let arguments = items(&node.inside).skip(1).flatten();
                self.used.extend(arguments.filter(|node| node.is_name()).map(|node| node.text));
            }
            self.note_calls(&node.inside);
        }
    }

    /// Goes through statements, or through the elements of the table that is `outer`.
    fn scan(&mut self, nodes: &'a [Node<'a>], outer: &Declaration<'a>) {
        let (mut own, mut read) = (None, 0);
        for (at, node) in nodes.iter().enumerate() {
            if at < read {
                continue;
            }
            self.has_guessed |= node.text == "#";
            let before = at.checked_sub(1).map(|at| &nodes[at]);
            let starts_line = before.is_some_and(|before| {
                before.line < node.line && !matches!(before.text, "=" | ":" | "-")
            });
            if matches!(node.text, ";" | ",") || starts_line && !matches!(node.text, "-" | "{") {
                own = None;
            }
            if node.text == "=" || node.text == ":" {
                let declared = Declaration::ending(&nodes[..at], &self.numbers);
                if node.text == "=" {
                    self.assigned(&declared, &nodes[at + 1..]);
                }
                own = Some(declared);
            } else if node.text == ";" && before.is_some_and(|before| before.text == "[") {
                let declared = Declaration::ending(&nodes[..at], &self.numbers);
                if declared.is_bytes && declared.rows() == Some(8) {
                    let name = declared.name.filter(|name| self.used.contains(name));
                    self.bare.extend(name.map(|name| (node.line, name)));
                }
            } else if is_sum(nodes, at) {
                let (mut rows, count) = elements::summed(&nodes[at..], &self.numbers);
                if before.is_some_and(|before| matches!(before.text, "+" | "*")) {
                    rows.push(Err(nodes[at.saturating_sub(2)].text));
                }
                // `[0] * 8` is a buffer.
                if rows.iter().any(|row| *row != Ok(0)) {
                    self.rows(rows, node.line, own.as_ref().unwrap_or(outer), false);
                }
                read = at + count;
            } else if is_list(nodes, at) {
                // C++ may leave out the `=`.
                let is_sized = node.text == "{"
                    && own.is_none()
                    && before.is_some_and(|before| {
                        matches!(before.text, "[" | "PROGMEM")
                            || self.used.contains(before.text)
                                && !node.inside.iter().any(|node| node.text == ";")
                    });
                let sized = is_sized.then(|| Declaration::ending(&nodes[..at], &self.numbers));
                self.group(node, sized.as_ref().or(own.as_ref()).unwrap_or(outer));
            } else if let (Some("fromhex"), [argument]) = (before.map(|it| it.text), &*node.inside)
            {
                self.rows(
                    elements::from_hex(argument),
                    node.line,
                    own.as_ref().unwrap_or(outer),
                    false,
                );
            } else if node.is_group() && before.is_some_and(is_call) {
                self.scan(
                    &node.inside,
                    &Declaration { is_argument: true, ..Declaration::default() },
                );
            } else if node.is_group() {
                self.scan(&node.inside, own.as_ref().unwrap_or(outer));
            } else if let Some(string) = node.string() {
                let declared = own.as_ref().unwrap_or(outer);
                let is_meant = is_bytes(nodes, at)
                    || declared.is_bytes
                        && !declared.sizes.is_empty()
                        && node.text.starts_with('"');
                if is_meant && elements::is_escaped(string) {
                    let (rows, count) = elements::quoted(&nodes[at..]);
                    read = at + count;
                    self.rows(rows, node.line, declared, false);
                }
            }
        }
    }

    /// Keeps a constant, or names an array whose value is no list.
    fn assigned(&mut self, declared: &Declaration<'a>, after: &'a [Node<'a>]) {
        let (Some(name), Some(first)) = (declared.name, after.first()) else { return };
        let is_own =
            |node: &&Node| node.line == first.line && !matches!(node.text, ";" | "," | "=");
        let value = &after[..after.iter().take_while(is_own).count()];
        let number = match value {
            [word, group] if word.text == "const" => self.numbers.value(&group.inside),
            _ => self.numbers.value(value),
        };
        let old = self.numbers.constants.remove(name);
        if self.has_guessed && old.is_some() && old != number {
            self.in_doubt.insert(name);
        }
        if let Some(number) = number.filter(|_| declared.is_constant && declared.sizes.is_empty()) {
            if !self.in_doubt.contains(name) {
                self.numbers.constants.insert(name, number);
            }
        } else if declared.is_bytes
            && declared.rows() == Some(8)
            && first.is_name()
            && !has_list(value)
        {
            self.rows(vec![Err(first.text)], first.line, declared, false);
        }
    }

    fn group(&mut self, group: &'a Node<'a>, declared: &Declaration<'a>) {
        let nodes = &group.inside;
        let end = nodes.iter().position(|node| node.text == ";");
        if let Some(end) = end.filter(|_| group.text == "[") {
            // Rust's `[0; 8]`. Its type looks alike, but has no number before the `;`.
            if let (Some(row), Some(8)) =
                (self.numbers.value(&nodes[..end]), self.numbers.value(&nodes[end + 1..]))
            {
                self.rows(vec![Ok(row); 8], group.line, declared, false);
            }
        } else if end.is_some() {
            self.scan(nodes, &Declaration::default());
        } else if items(nodes).any(|item| designated(item).0.is_some()) {
            if items(nodes).any(|item| has_list(designated(item).1)) {
                items(nodes).for_each(|item| self.scan(designated(item).1, &declared.element()));
            } else {
                self.list(nodes, group.line, declared);
            }
        } else if has_list(nodes) {
            for item in items(nodes).filter(|item| declared.sizes.len() > 1 && !has_list(item)) {
                self.rows(vec![Err(item[0].text)], item[0].line, declared, false);
            }
            self.scan(nodes, &declared.element());
        } else {
            self.list(nodes, group.line, declared);
        }
    }

    fn list(&mut self, nodes: &'a [Node<'a>], line: usize, declared: &Declaration<'a>) {
        let is_binary =
            |node: &Node| ["0b", "0B", "B0", "B1"].iter().any(|start| node.text.starts_with(start));
        let is_text = |node: &Node| {
            node.string().is_some_and(|text| !text.starts_with('\\') && text.chars().count() != 5)
        };
        if !nodes.iter().all(|node| node.text == "," || is_text(node)) || nodes.is_empty() {
            self.rows(
                elements::listed(nodes, &self.numbers),
                line,
                declared,
                nodes.iter().any(is_binary),
            );
        }
    }

    /// Takes the rows as glyphs, or says why not if they may have been meant as some.
    fn rows(&mut self, rows: Vec<Row>, line: usize, declared: &Declaration<'a>, is_binary: bool) {
        self.filled.extend(declared.name);
        let is_used =
            declared.is_argument || declared.name.is_some_and(|name| self.used.contains(name));
        let is_short = declared.rows().is_some_and(|size| size > rows.len());
        let is_buffer =
            is_short && declared.rows() != Some(8) && rows.iter().all(|row| *row == Ok(0));
        let size = declared.rows().unwrap_or(0).max(rows.len());
        let is_likely = match declared.is_bytes {
            true => size >= FEWEST_BYTES && !is_buffer,
            false => size >= 7 && rows.iter().any(Result::is_ok) && !is_buffer,
        };
        if !(is_used && size > 0 || is_binary || is_likely) {
            return;
        }
        let subject = declared.name.map_or("this array".into(), |name| format!("`{name:.100}`"));
        match cells(&rows, declared, is_used) {
            Err(problem) => {
                self.found.remarks.push((line, format!("{subject} is left out: {problem}")))
            }
            Ok(cells) => {
                if let Some(row) = rows.iter().flatten().find(|&&row| row & !DOTS != 0) {
                    let remark = format!(
                        "the row {:#04X} of {subject} has more than five dots, and the low five show",
                        row & 0xFF
                    );
                    self.found.remarks.push((line, remark));
                }
                let name: String = declared.name.unwrap_or("custom").chars().take(100).collect();
                self.found.glyphs.extend(cells.into_iter().map(|cell| (name.clone(), cell)));
            }
        }
    }
}

/// The dots of each glyph in an array. Rows that an initialiser leaves out are dark.
fn cells(
    rows: &[Row],
    declared: &Declaration,
    is_used: bool,
) -> Result<Vec<super::Bitmap>, String> {
    let byte = |row: &Row| match *row {
        Ok(row @ -256..256) => Ok((0..5).rev().map(|bit| row >> bit & 1 != 0).collect()),
        Ok(row) => Err(format!("the row {row} is more than a byte")),
        Err("#") => Err("its rows depend on an `#if`".to_owned()),
        Err(text) => Err(format!("`{text:.40}` cannot be worked out as a number")),
    };
    let mut rows: Vec<Vec<bool>> = rows.iter().map(byte).collect::<Result<_, _>>()?;
    let size = declared.rows().unwrap_or(rows.len());
    if rows.len() > size && declared.sizes.len() == 1 {
        return Err(format!("it has {} rows, and is declared with {size}", rows.len()));
    }
    let is_table = size > 8 && size.is_multiple_of(8) && (is_used || !declared.is_wider);
    if !(matches!(size, 7 | 8) || is_table) {
        return Err(format!("it has {size} rows, and a glyph has 8"));
    }
    rows.resize(rows.len().max(1), vec![false; 5]);
    Ok(rows.chunks(size.min(8)).map(Vec::from).collect())
}
