//! Reads art that is drawn in characters, such as rows of `.` and `*`.

use super::tokens::is_word;
use super::{Bitmap, Found};

const LIT: &str = "#*Xx@Oo1█■●";
const DARK: &str = "._-0·░□○";

/// The dots of a line of art, which may have spaces between them.
pub(super) fn row(text: &str) -> Option<Vec<bool>> {
    let is_spaced = text.chars().skip(1).step_by(2).all(|c| c == ' ');
    let dot = |c: char| LIT.contains(c).then_some(true).or(DARK.contains(c).then_some(false));
    text.chars()
        .step_by(1 + usize::from(is_spaced))
        .map(dot)
        .collect::<Option<Vec<_>>>()
        .filter(|row| !row.is_empty())
}

/// Each run of lines is a glyph, and a word above it is its name.
pub(super) fn read(text: &str) -> Found {
    let bare = |line| str::trim_matches(line, [' ', '\t', '"', '\'', ',', '|']);
    let lines: Vec<_> = text.lines().map(bare).zip(1..).collect();
    let is_art = |line: &str| {
        2 * line.chars().filter(|&c| LIT.contains(c) || DARK.contains(c)).count()
            > line.replace(' ', "").chars().count()
    };
    let (mut found, mut name) = (Found::default(), "custom");
    for mut run in lines.chunk_by(|(one, _), (next, _)| is_art(one) && is_art(next)) {
        let (first, number) = run[0];
        if !is_art(first) {
            name = first.rsplit(|c| !is_word(c)).find(|word| !word.is_empty()).unwrap_or(name);
            continue;
        }
        if run.get(1).is_some_and(|(next, _)| is_name(first, next)) {
            (name, run) = (first.trim_end_matches(':'), &run[1..]);
        }
        match bitmap(run) {
            Ok(rows) if rows.len() > 1 => {
                found.glyphs.push((name.chars().take(100).collect(), rows))
            }
            Ok(_) => found.remarks.push((number, "this art is left out: it has one row".into())),
            Err((line, problem)) => {
                found.remarks.push((line, format!("this art is left out: {problem}")))
            }
        }
    }
    found
}

/// Whether a word that is mostly dots, such as `box` or `icon_10`, is a name and not a mistyped row.
fn is_name(line: &str, next: &str) -> bool {
    line.trim_end_matches(':').chars().all(is_word)
        && row(line).is_none()
        && (line.chars().count() != next.chars().count()
            || !line.starts_with(|c| LIT.contains(c) || DARK.contains(c)))
}

fn bitmap(lines: &[(&str, usize)]) -> Result<Bitmap, (usize, String)> {
    let mut rows = Bitmap::new();
    for &(text, line) in lines {
        let row = row(text).ok_or((line, format!("`{text:.40}` is not all dots, like `..#..`")))?;
        if let Some(first) = rows.first().filter(|first| first.len() != row.len()) {
            return Err((
                line,
                format!("this row has {} dots, and the first has {}", row.len(), first.len()),
            ));
        }
        rows.push(row);
    }
    Ok(rows)
}
