//! `render` and `plan`: one screen, as the glass shows it and as the bus carries it.

use std::path::Path;

use lcd_ui::Key;
use lcd_ui_compiler::printable;
use lcd_ui_sim::live::{LiveMenu, Stage, Subject, Values, key_named, key_names};
use lcd_ui_sim::{LogEntry, Tint};

use crate::View;
use crate::output::{self, Kind};
use crate::source::{Failure, Source, warn};

pub(crate) fn render(
    source: &Source,
    view: &View,
    png: Option<&Path>,
    tint: Tint,
) -> Result<String, Failure> {
    let glass = perform(source, view, None)?.sim.glass();
    if let Some(path) = png {
        output::write(
            path,
            Kind::Picture,
            &glass.picture().with_tint(tint).to_png(),
            &source.inputs,
        )?;
    }
    Ok(format!("{glass}\n"))
}

pub(crate) fn plan(source: &Source, view: &View, from: Option<&str>) -> Result<String, Failure> {
    let module = source.program.module;
    let mut in_cgram = [false; 2];
    let line = |entry: LogEntry| {
        let in_cgram = &mut in_cgram[usize::from(entry.controller)];
        let comment = match (entry.is_data, entry.byte) {
            (false, address @ 0x80..) => format!("DDRAM address 0x{:02X}", address & 0x7F),
            (false, address @ 0x40..) => {
                format!("CGRAM slot {}, row {}", address >> 3 & 7, address & 7)
            }
            (false, _) => "display control".into(),
            (true, dots) if *in_cgram => format!("{dots:05b}").replace('0', ".").replace('1', "@"),
            (true, slot @ ..0x10) => format!("slot {slot}"),
            (true, code) => {
                let mut chart =
                    module.characters().iter().copied().chain(module.rom().characters());
                chart
                    .find(|&(known, _)| known == code)
                    .map_or("no character".into(), |(_, character)| {
                        format!("'{}'", printable(&character.to_string()))
                    })
            }
        };
        if !entry.is_data && entry.byte >= 0x40 {
            *in_cgram = entry.byte < 0x80;
        }
        let half = if module.geometry().controllers() == 2 {
            ["E1: ", "E2: "][usize::from(entry.controller)]
        } else {
            ""
        };
        format!("{entry} # {half}{comment}\n")
    };
    Ok(perform(source, view, from)?.sim.log().into_iter().map(line).collect())
}

/// Shows the view, and leaves in the simulator's log only what that took.
fn perform(source: &Source, view: &View, from: Option<&str>) -> Result<Stage, Failure> {
    let (program, subjects) = (&source.program, Vec::from_iter(Subject::all(&source.program)));
    let find = |name: &str| {
        let unknown = || source.unknown("screen", name, subjects.iter().map(Subject::name));
        subjects.iter().find(|subject| subject.name() == name).ok_or_else(unknown)
    };
    let (subject, from) = (find(&view.screen)?, from.map(find).transpose()?);
    let values = values(source, &view.values, subject, from)?;
    if subject.screen().is_some() && !view.keys.is_empty() {
        return Err(Failure::new(
            format!("`{}` is a screen, which takes no keys", view.screen),
            "leave `--keys` out, or name a menu",
        ));
    }
    let keys = keys(&view.keys, subject)?;

    let mut stage = Stage::new(program);
    if let Some(name) = &view.language {
        let names = || program.languages.iter().map(|language| language.name.as_str());
        stage.set_language(
            names()
                .position(|known| known == name)
                .ok_or_else(|| source.unknown("language", name, names()))?,
        );
    }
    if let Some(menu) = LiveMenu::open(subject, &values, 0) {
        for (field, kept) in menu.settings() {
            if let Some(given) = values
                .get(&field.name)
                .filter(|given| field.kind.parse(given) != field.kind.parse(&kept))
            {
                let message = format!("`{}` cannot be `{given}`, so it is `{kept}`", field.name);
                warn(message, "give a value that its item allows");
            }
        }
    }
    if let Some(from) = from {
        // From a screen to itself, the change is from its samples to the values that are given.
        let samples = Values::new();
        show(
            &mut stage,
            from,
            if from.name() == subject.name() { &samples } else { &values },
            &[],
            0,
        );
        stage.lcd.forget_address();
    }
    stage.sim.take_log();
    show(&mut stage, subject, &values, &keys, view.time);
    Ok(stage)
}

fn show(stage: &mut Stage, subject: &Subject, values: &Values, keys: &[Key], time_ms: u32) {
    if let Some(screen) = subject.screen() {
        for now_ms in [0, time_ms] {
            stage.lcd.set_time(now_ms);
            stage.show_screen(screen, values);
        }
    }
    if let Some(mut menu) = LiveMenu::open(subject, values, 0) {
        let mut values = values.clone();
        keys.iter().for_each(|&key| _ = menu.update(Some(key), 0, &mut values));
        menu.update(None, time_ms, &mut values);
        stage.show_menu(&menu, &values);
    }
    stage.flush();
}

fn keys(names: &[String], subject: &Subject) -> Result<Vec<Key>, Failure> {
    let unknown = |name| {
        let known = Vec::from_iter(key_names(subject.keys())).join(", ");
        Failure::new(format!("unknown key `{name}`"), format!("use {known} or a digit"))
    };
    names.iter().map(|name| key_named(name, subject.keys()).ok_or_else(|| unknown(name))).collect()
}

fn values(
    source: &Source,
    arguments: &[String],
    subject: &Subject,
    from: Option<&Subject>,
) -> Result<Values, Failure> {
    let fields: Vec<_> = [subject].into_iter().chain(from).flat_map(Subject::fields).collect();
    let mut values = Values::new();
    for argument in arguments {
        let Some((name, text)) = argument.split_once('=') else {
            return Err(Failure::new(
                format!("`{argument}` gives no value"),
                format!("write it like `{argument}=1`"),
            ));
        };
        let Some(field) = fields.iter().find(|field| field.name == name) else {
            return Err(source.unknown(
                "field",
                name,
                fields.iter().map(|field| field.name.as_str()),
            ));
        };
        let message = || {
            format!(
                "{}: `{text}` is not a value of `{name}: {}`",
                source.place_of(field.span),
                field.kind
            )
        };
        field.kind.parse(text).map_err(|help| Failure::new(message(), help))?;
        if let Some(first) = values.insert(name.into(), text.into()).filter(|first| first != text) {
            let message = format!("`{name}` is given twice, as `{first}` and as `{text}`");
            return Err(Failure::new(message, "give it once"));
        }
        if let Some(other) =
            fields.iter().find(|other| other.name == name && other.kind.parse(text).is_err())
        {
            let message =
                format!("`{text}` is not a value of the other screen's `{name}: {}`", other.kind);
            warn(message, "that screen shows its sample");
        }
    }
    Ok(values)
}
