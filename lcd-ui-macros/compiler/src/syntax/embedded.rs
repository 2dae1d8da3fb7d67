//! Finds the `ui!` blocks of a Rust file, for a tool that is not rustc.

use std::ops::Range;

/// The bytes between the brackets of each block.
pub fn blocks_in_rust(text: &str) -> Vec<Range<usize>> {
    let (mut blocks, mut depth, mut open, mut at) = (Vec::new(), 0usize, None, 0);
    while let Some(character) = text[at..].chars().next() {
        match character {
            '{' | '(' | '[' => {
                let name = text[..at].trim_end().strip_suffix("ui!");
                if open.is_none()
                    && name.is_some_and(|before| !before.ends_with(unicode_ident::is_xid_continue))
                {
                    open = Some((at + 1, depth));
                }
                depth += 1;
            }
            '}' | ')' | ']' => {
                depth = depth.saturating_sub(1);
                if let Some((start, _)) = open.take_if(|(_, outer)| *outer == depth) {
                    blocks.push(start..at);
                }
            }
            _ => {}
        }
        at += opaque_length(&text[at..]).unwrap_or(character.len_utf8());
    }
    blocks
}

/// The length of the comment or the literal that `rest` starts with, in which brackets do not count.
fn opaque_length(rest: &str) -> Option<usize> {
    let through = |start: usize, end: &str| {
        rest[start..].find(end).map_or(rest.len(), |at| start + at + end.len())
    };
    let hashes =
        rest.strip_prefix('r').map(|after| after.len() - after.trim_start_matches('#').len());
    Some(match rest.as_bytes() {
        [b'/', b'/', ..] => through(2, "\n"),
        [b'/', b'*', ..] => through(2, "*/"),
        [b'\'', b'\\', escaped, ..] if escaped.is_ascii() => through(3, "'"),
        [b'\'', character, b'\'', ..] if character.is_ascii() => 3,
        [b'"', inner @ ..] => {
            let mut is_escaped = false;
            let is_end = |&byte: &u8| {
                let is_end = !is_escaped && byte == b'"';
                is_escaped = !is_escaped && byte == b'\\';
                is_end
            };
            inner.iter().position(is_end).map_or(rest.len(), |end| end + 2)
        }
        _ => {
            let hashes = hashes.filter(|hashes| rest[1 + hashes..].starts_with('"'))?;
            through(hashes + 2, &format!("\"{}", "#".repeat(hashes)))
        }
    })
}
