//! Plain stand-ins, for when there is neither a ROM code nor a free slot.

use unicode_normalization::char::{decompose_canonical, is_combining_mark};

use super::twins;

/// The ASCII character that a reader would accept for this one: `e` for `é`, `"` for `“`.
///
/// It is never a different letter, so `б`, `й` and `æ` have none. Nor has ASCII itself.
pub fn look_alike(character: char) -> Option<char> {
    if character.is_ascii() {
        return None;
    }
    plain(character).or_else(|| {
        // Ў and ў are letters of their own, and the stroke of ≠ reverses its meaning.
        let accented = character.is_alphabetic() && !matches!(character, 'Ў' | 'ў');
        accented.then(|| without_accents(character)).flatten().and_then(plain)
    })
}

fn without_accents(character: char) -> Option<char> {
    let mut base = None;
    decompose_canonical(character, |part| {
        if !is_combining_mark(part) {
            base = Some(part);
        }
    });
    base
}

/// The stand-ins that Unicode's decompositions do not give.
fn plain(character: char) -> Option<char> {
    Some(match character {
        _ if character.is_ascii() => character,
        'Ð' | 'Đ' => 'D',
        'đ' => 'd',
        'Ħ' => 'H',
        'ħ' => 'h',
        'ı' => 'i',
        'Ł' | 'Ŀ' => 'L',
        'ł' | 'ŀ' => 'l',
        'Ø' => 'O',
        'ø' => 'o',
        'Ŧ' => 'T',
        'ŧ' => 't',
        'ª' => 'a',
        '“' | '”' | '„' | '«' | '»' | '″' => '"',
        '‘' | '‚' | '´' | '′' => '\'',
        '‹' | '←' | '◀' | '◄' => '<',
        '›' | '→' | '▶' | '►' => '>',
        '↑' | '▲' => '^',
        '↓' | '▼' => 'v',
        '—' | '―' | '─' => '-',
        '×' | '✗' | '✘' => 'x',
        '•' | '●' | '★' => '*',
        '…' => '.',
        '█' | '■' => '#',
        '¦' | '│' => '|',
        '≈' => '~',
        '¡' => '!',
        '¿' => '?',
        '\u{2000}'..='\u{200A}' | '\u{3000}' => ' ',
        _ => return twins(character).find(char::is_ascii),
    })
}
