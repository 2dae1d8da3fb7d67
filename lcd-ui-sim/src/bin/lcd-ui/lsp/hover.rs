//! A screen as the glass shows it, or a glyph's dots.

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use lcd_ui_compiler::editor::{Analysis, Sight};
use lcd_ui_compiler::printable_lines;
use lcd_ui_sim::Glass;
use lcd_ui_sim::live::{LiveMenu, Stage, Subject, Values};
use serde_json::{Value, json};

use super::project::View;

/// The most dots across, over all the frames that are drawn side by side.
const WIDEST: usize = 60;

/// Only some editors can show `pictures`.
pub(super) fn hover(views: &[View], pictures: bool) -> Option<Value> {
    let (view, (span, sight)) = views
        .iter()
        .find_map(|view| Some((view, view.block.analysis.sight(view.file, view.offset)?)))?;
    let value = match sight {
        Sight::Declaration(line) => fenced("lcd", &line),
        Sight::Dots(frames) => fenced("text", &dots(&frames)),
        Sight::Glass(name) => {
            match views.iter().find_map(|view| glass(&view.block.analysis, &name)) {
                Some(glass) if pictures => picture(&glass),
                Some(glass) => fenced("text", &glass.to_string()),
                None => format!("`{name}` cannot be drawn until its errors are mended."),
            }
        }
    };
    Some(
        json!({ "range": view.block.range(span), "contents": { "kind": "markdown", "value": value } }),
    )
}

/// With its samples, at time 0. An error elsewhere in the block does not keep it from showing.
fn glass(analysis: &Analysis, name: &str) -> Option<Glass> {
    let subject = Subject::all(&analysis.program).find(|subject| subject.name() == name)?;
    let (mut stage, values) = (Stage::new(&analysis.program), Values::new());
    match (subject.screen(), subject.menu()) {
        (Some(screen), _) if !screen.table.is_empty() => stage.show_screen(screen, &values),
        (_, Some(menu)) if !menu.texts.is_empty() => {
            stage.show_menu(&LiveMenu::open(&subject, &values, 0)?, &values);
        }
        _ => return None,
    }
    stage.flush();
    Some(stage.sim.glass())
}

fn picture(glass: &Glass) -> String {
    let png = glass.picture().with_pixels_per_mm(4).to_png();
    format!("![The display](data:image/png;base64,{})", STANDARD.encode(png))
}

fn dots(frames: &[Vec<Vec<bool>>]) -> String {
    let rows = frames.first().map_or(&[][..], Vec::as_slice);
    let shown =
        (WIDEST / rows.first().map_or(1, |row| row.len() + 1)).clamp(1, frames.len().max(1));
    let line = |row: usize| {
        let dots = |frame: &Vec<Vec<bool>>| {
            frame[row].iter().map(|&is_lit| if is_lit { "██" } else { "··" }).collect::<String>()
        };
        Vec::from_iter(frames[..shown].iter().map(dots)).join("  ")
    };
    let more = (frames.len() > shown).then(|| format!("{shown} of {} frames", frames.len()));
    Vec::from_iter((0..rows.len()).map(line).chain(more)).join("\n")
}

/// The fence is longer than any run of its marks in the text, which so stays text.
fn fenced(language: &str, text: &str) -> String {
    let longest = text.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(longest.max(2) + 1);
    format!("{fence}{language}\n{}\n{fence}", printable_lines(text))
}
