//! `gallery`: one HTML page that needs no other file.

use base64::prelude::{BASE64_STANDARD, Engine};
use lcd_ui_compiler::printable_lines;
use lcd_ui_sim::live::{LiveMenu, Stage, Subject, Values};
use lcd_ui_sim::{Glass, Tint};

use crate::source::Source;

const START: &str = "<!doctype html>\n<html lang=\"en\"><meta charset=\"utf-8\"><title>";
const STYLE: &str = "body{font:15px system-ui,sans-serif;margin:2em;color-scheme:light dark}\
    section{display:flex;flex-wrap:wrap;gap:1.5em}figure{margin:0}\
    img{width:380px;max-width:100%;border:8px solid #222;border-radius:4px}\
    figcaption,p{color:#777}pre{font-size:13px}";

fn escape(text: &str) -> String {
    printable_lines(text)
        .replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace('"', "&quot;")
}

fn figure(caption: &str, glass: &Glass, tint: Tint) -> String {
    let png =
        BASE64_STANDARD.encode(glass.picture().with_tint(tint).with_pixels_per_mm(10).to_png());
    let (caption, rows, text) =
        (escape(caption), escape(&glass.rows().join("\n")), escape(&glass.to_string()));
    format!(
        "<figure><img src=\"data:image/png;base64,{png}\" alt=\"{rows}\"><figcaption>{caption}</figcaption>\
        <details><summary>Text</summary><pre>{text}</pre></details></figure>\n"
    )
}

/// Whether the text is one that [`page`] makes.
pub(crate) fn is_page(text: &str) -> bool {
    text.starts_with(START)
        && text.contains(&format!("</title><style>{STYLE}</style>"))
        && text.ends_with("</html>\n")
}

pub(crate) fn page(source: &Source, tint: Tint) -> String {
    let (program, samples) = (&source.program, Values::new());
    let title = escape(&source.path.file_name().unwrap_or_default().to_string_lossy());
    let mut page = format!("{START}{title}</title><style>{STYLE}</style>\n<h1>{title}</h1>\n");
    for subject in Subject::all(program) {
        let fields = subject
            .fields()
            .into_iter()
            .map(|field| format!(" {} = {};", field.name, field.sample));
        let about = format!(
            "{} of {} glyph slots.{}",
            subject.slots(),
            program.slots,
            fields.collect::<String>()
        );
        page += &format!(
            "<h2>{}</h2><p>{}</p>\n<section>\n",
            escape(subject.name()),
            escape(about.trim_end_matches(';'))
        );
        for (index, language) in program.languages.iter().enumerate() {
            let mut stage = Stage::new(program);
            stage.set_language(index);
            if let Some(screen) = subject.screen() {
                stage.show_screen(screen, &samples);
                stage.flush();
                page += &figure(&language.name, &stage.sim.glass(), tint);
            }
            let stops = LiveMenu::open(&subject, &samples, 0)
                .map_or(Vec::new(), |menu| stage.tour(&menu, &samples));
            page.extend(stops.iter().map(|(name, glass)| {
                figure(format!("{} {name}", language.name).trim(), glass, tint)
            }));
        }
        page += "</section>\n";
    }
    page + "</html>\n"
}
