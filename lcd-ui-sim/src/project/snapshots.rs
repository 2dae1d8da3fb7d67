//! Writes a design's tests, and the snapshots that they are to find. The real runtime draws both.

use lcd_ui::Menu;

use super::board::starter;
use super::rust::{camel_case, stems};
use super::{Design, fill};
use crate::live::{LiveTree, Stage, Subject, Values};

pub(super) fn files(design: &Design) -> Vec<(String, String)> {
    let (screens, menus) = stems(&design.program);
    let (mut files, mut tests) = (Vec::new(), String::new());
    for (subject, stem) in Subject::all(&design.program).zip(screens.iter().chain(&menus)) {
        let expression = match subject.screen() {
            Some(_) => format!("screen(&samples::{stem}_screen())"),
            None => format!("tour(design::{})", subject.name()),
        };
        tests += &format!(
            "\n#[test]\nfn {stem}_matches_its_snapshot() {{\n    \
             insta::assert_snapshot!({stem:?}, {expression});\n}}\n"
        );
        let pictures = pictures(design, &subject);
        let text =
            format!("---\nsource: tests/screens.rs\nexpression: {expression:?}\n---\n{pictures}\n");
        files.push((format!("tests/snapshots/screens__{stem}.snap"), text));
    }
    files.push(("tests/screens.rs".into(), frame(design) + &tests));
    files
}

/// All of the tests' file but the snapshot tests.
fn frame(design: &Design) -> String {
    let (has_screens, menu) = (!design.program.screens.is_empty(), design.menu());
    let has_design = menu.is_some() || design.interface.languages.is_some();
    let list = |names: &[(&str, bool)]| {
        Vec::from_iter(names.iter().filter(|name| name.1).map(|name| name.0)).join(", ")
    };
    let is_menu = menu.is_some();
    let parts = [
        (starter!("design/tests.rs.in"), true),
        (starter!("design/tests-screen.rs.in"), has_screens),
        (starter!("design/tests-tour.rs.in"), is_menu),
        (starter!("design/tests-run.rs.in"), true),
    ];
    let text = String::from_iter(parts.iter().filter(|part| part.1).map(|part| part.0));
    fill(&text, |blank| {
        match (blank, menu, &design.interface.languages) {
        ("app", ..) => list(&[("Panel", true), ("design", has_design), ("samples", has_screens)]),
        ("lcd_ui", ..) => list(&[
            ("Lcd", true),
            ("Menu", is_menu),
            ("Screen", has_screens),
            ("Tree", is_menu),
            ("Ui", is_menu),
        ]),
        ("pictures", _, Some(languages)) => {
            starter!("design/tests-languages.rs.in").trim().replace("{{languages}}", languages)
        }
        ("pictures", ..) => "let sim = Sim::new(MODULE);\n    draw(&sim, &mut sim.lcd())".into(),
        ("start", Some(menu), _) => format!("let mut ui = Ui::new(design::{}, sim.lcd(), ());", menu.name),
        ("start", ..) => "let mut lcd = sim.lcd();".into(),
        (_, Some(_), _) => "ui.turn(&mut machine, key, now_ms).unwrap()".into(),
        _ => "{\n        machine.update(&mut lcd, key, now_ms);\n        lcd.flush().unwrap();\n    }".into(),
    }
    })
}

/// What the tests' own `pictures` gives.
fn pictures(design: &Design, subject: &Subject) -> String {
    let in_language = |index| {
        let mut stage = Stage::new(&design.program);
        stage.set_language(index);
        match subject.screen() {
            Some(screen) => {
                stage.show_screen(screen, &Values::new());
                stage.flush();
                stage.sim.glass().to_string()
            }
            None => tour(&mut stage, subject),
        }
    };
    let name = design.interface.languages.as_ref();
    match design.program.enums.iter().find(|one| Some(&one.name) == name) {
        Some(languages) => {
            let each = languages.variants.iter().enumerate();
            Vec::from_iter(each.map(|(index, name)| format!("## {name}\n{}", in_language(index))))
                .join("\n\n")
        }
        None => in_language(0),
    }
}

fn tour(stage: &mut Stage, subject: &Subject) -> String {
    let tour = stage.sim.clone().tour_with(&Menu::new(LiveTree(subject.clone())), |menu| {
        stage.lcd.show(&menu.with_entries(|_, _| "Entry"));
        stage.flush();
    });
    let stops = tour.stops().iter().map(|(name, glass)| format!("# {}\n{glass}", heading(name)));
    Vec::from_iter(stops).join("\n\n")
}

/// `period[0][1], open` as Rust names it: `Period(0, 1), open`. A label, which is quoted, stays.
fn heading(name: &str) -> String {
    match name.starts_with('"') {
        true => name.into(),
        false => camel_case(name).replace("][", ", ").replace('[', "(").replace(']', ")"),
    }
}
