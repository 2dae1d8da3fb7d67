//! Writes the application round a design: a machine that shows its samples, and takes its events.

use lcd_ui_compiler::{Event, Field, Menu, MenuInterface, Screen, Type};
use lcd_ui_core::format::menu::{feature, kind};

use super::board::starter;
use super::rust::{braces, fold_signature, match_arm, named_keys, sample, screen_type, stems};
use super::{Design, fill};

pub(super) fn files(design: &Design) -> Vec<(String, String)> {
    let path = format!("{:?}", design.path.strip_prefix("src/").unwrap_or(&design.path));
    let keys = design.menu().and_then(keys);
    let (library, terminal) = match design.menu() {
        Some(menu) => (
            fill(starter!("design/menus.rs.in"), |blank| match blank {
                "path" => path.clone(),
                "modules" if keys.is_some() => {
                    "mod keys;\npub mod samples;\n\npub use keys::NamedKeys;".into()
                }
                "modules" => "pub mod samples;\n".into(),
                "menu" => menu.name.clone(),
                _ => machine(design),
            }),
            starter!("library/examples/terminal.rs")
                .replace("{Machine, Setup}", "{Machine, design}")
                .replace("(Setup", &format!("(design::{}", menu.name)),
        ),
        None => (screens(design, &path), starter!("design/terminal.rs.in").into()),
    };
    let files = [
        ("build.rs", design.build_script()),
        ("examples/terminal.rs", Some(terminal)),
        ("src/keys.rs", keys),
        ("src/lib.rs", Some(library)),
        ("src/samples.rs", Some(samples(design))),
    ];
    files.into_iter().filter_map(|(path, text)| Some((path.into(), text?))).collect()
}

/// The README's first words.
pub(super) fn about(design: &Design) -> String {
    let geometry = design.program.module.geometry();
    let running = match design.program.menus.as_slice() {
        [] => "The keys step from screen to screen.".into(),
        [menu] => format!("The firmware runs the menu `{}`.", menu.name),
        [menu, ..] => format!(
            "The firmware runs the first menu, `{}`. To run another, give its name to `Ui::new`,\n\
             and in `firmware/src/settings.rs`.",
            menu.name
        ),
    };
    format!(
        "Your design on a {}x{} display. It shows the sample values in `src/samples.rs` until you give it\n\
         real ones in `src/lib.rs`. {running}",
        geometry.columns(),
        geometry.rows()
    )
}

fn samples(design: &Design) -> String {
    let (program, (screens, menus)) = (&design.program, stems(&design.program));
    let function = |name: String, result: String, own: String, fields: &[Field]| {
        let each = fields.iter().map(|field| format!("{}: {}", field.name, sample(field)));
        let body = braces(4, &format!("design::{own}"), &Vec::from_iter(each), "");
        format!("\npub fn {name}() -> {result} {{\n{body}}}\n")
    };
    let of_screens = program.screens.iter().zip(screens).map(|(screen, stem)| {
        function(stem + "_screen", screen_type(screen), screen.name.clone(), &screen.fields)
    });
    let of_menus = program.menus.iter().zip(menus).map(|(menu, stem)| {
        let name = format!("{}Inputs", menu.name);
        function(stem + "_inputs", format!("design::{name}"), name, &menu.inputs)
    });
    let fields = program.screens.iter().flat_map(|screen| &screen.fields);
    let mut fields = fields.chain(program.menus.iter().flat_map(|menu| &menu.inputs));
    let lint = match fields.any(|field| field.kind.to_string().contains("f32")) {
        true => "#![allow(clippy::approx_constant, reason = \"a sample may be close to π\")]\n",
        false => "",
    };
    let all = String::from_iter(of_screens.chain(of_menus));
    format!(
        "//! The design's sample values, which stand in for the machine's.\n{lint}\nuse crate::design;\n{all}"
    )
}

fn screens(design: &Design, path: &str) -> String {
    let (all, (names, _)) = (&design.program.screens, stems(&design.program));
    let show = |stem| format!("lcd.show(&samples::{stem}_screen())");
    let arms = names.iter().enumerate().map(|(index, stem)| {
        let pattern = if index + 1 == names.len() { "_".into() } else { index.to_string() };
        format!("            {pattern} => {},\n", show(stem))
    });
    let showing = match names.as_slice() {
        [only] => format!("{};", show(only)),
        _ => format!("match self.screen {{\n{}        }}", String::from_iter(arms)),
    };
    fill(starter!("design/screens.rs.in"), |blank| match blank {
        "path" => path.into(),
        "type" => screen_type(&all[0]),
        "first" => all[0].name.clone(),
        "last" => (all.len() - 1).to_string(),
        _ => showing.clone(),
    })
}

fn keys(menu: &Menu) -> Option<String> {
    let keys = Some(named_keys(menu)).filter(|keys| !keys.is_empty())?;
    let each =
        String::from_iter(keys.iter().map(|key| format!("    design::{}Key::{key},\n", menu.name)));
    Some(fill(starter!("design/keys.rs.in"), |blank| match blank {
        "menu" => menu.name.clone(),
        "count" => keys.len().to_string(),
        _ => each.trim_end().into(),
    }))
}

/// The machine, and an `Appliance` for each menu.
fn machine(design: &Design) -> String {
    let (menus, (_, stems)) = (&design.program.menus, stems(&design.program));
    let fields = menus.iter().zip(&stems);
    let fields =
        fields.map(|(menu, stem)| format!("    pub {stem}_inputs: design::{}Inputs,\n", menu.name));
    let values = stems.iter().map(|stem| format!("{stem}_inputs: samples::{stem}_inputs()"));
    let appliances = menus.iter().zip(&design.interface.menus).zip(&stems);
    let appliances = appliances.map(|((menu, interface), stem)| {
        Appliance { design, menu, interface, inputs: format!("self.{stem}_inputs") }.write()
    });
    format!(
        "pub struct Machine {{\n{}}}\n\nimpl Default for Machine {{\n    fn default() -> Self {{\n{}    }}\n}}\n{}",
        String::from_iter(fields),
        braces(8, "Self", &Vec::from_iter(values), ""),
        String::from_iter(appliances).trim_end()
    )
}

struct Appliance<'a> {
    design: &'a Design,
    menu: &'a Menu,
    interface: &'a MenuInterface,
    /// The machine's field that holds the menu's inputs.
    inputs: String,
}

impl Appliance<'_> {
    fn write(&self) -> String {
        let (program, (stems, _)) = (&self.design.program, stems(&self.design.program));
        let screens = self.menu.screens.iter().filter_map(|(name, _)| {
            program.screens.iter().zip(&stems).find(|(screen, _)| screen.name == *name)
        });
        let screens = String::from_iter(screens.map(|(screen, stem)| self.show(screen, stem)));
        let events =
            String::from_iter(self.interface.events.iter().map(|event| self.handle(event)));
        let arms = |arms: &str| match arms {
            "" => "{}".into(),
            _ => format!("{{\n{arms}        }}"),
        };
        let named = |name: &str, is_used: bool| format!("{}{name}", if is_used { "" } else { "_" });
        let has_entries = self.menu.options.features.has(feature::of(kind::ENTRY));
        let text = [starter!("design/appliance.rs.in"), starter!("design/entry.rs.in")];
        let text = format!("\n{}}}\n", text[..=usize::from(has_entries)].concat());
        let filled = fill(&text, |blank| match blank {
            "menu" => self.menu.name.clone(),
            "inputs" => self.inputs.clone(),
            "events" => arms(&events),
            "screens" => arms(&screens),
            "settings" => named("settings", screens.contains("settings.")),
            _ => named("surface", !screens.is_empty()),
        });
        filled.lines().map(fold_signature).collect()
    }

    /// The arm of an event. One that edits an input gives the machine the new value.
    fn handle(&self, event: &Event) -> String {
        let variant = format!("design::{}Event::{}", self.menu.name, event.name);
        let arm = |indices: Vec<String>, value: &str, body: String| {
            let parts = indices.into_iter().chain(event.payload.as_ref().map(|_| value.into()));
            let parts = Some(Vec::from_iter(parts).join(", ")).filter(|parts| !parts.is_empty());
            let pattern = parts.map_or(variant.clone(), |parts| format!("{variant}({parts})"));
            match_arm(&pattern, &body)
        };
        let depth = event.places.first().map_or(0, |(_, indices)| indices.len());
        let names = Vec::from_iter((0..depth).map(|at| match depth {
            1 => "index".into(),
            _ => format!("index_{at}"),
        }));
        let ignored =
            arm(names.iter().map(|name| format!("_{name}")).collect(), "_value", "{}".into());
        let subscripts =
            |all: &[String]| String::from_iter(all.iter().map(|one| format!("[{one}]")));
        let edits = event.places.iter().filter_map(|(number, indices)| {
            let (_, field) = self.menu.owned.iter().find(|(item, _)| item == number)?;
            Some((Vec::from_iter(indices.iter().map(usize::to_string)), field))
        });
        let mut edits = Vec::from_iter(edits);
        edits.sort_by(|one, other| one.0.cmp(&other.0));
        edits.dedup_by(|one, other| one.0 == other.0);
        let assign =
            |place: &str| format!("{}.{place} = {}", self.inputs, self.stored(place, event));
        let arms = match edits.as_slice() {
            [] => ignored,
            [(_, first), ..] => {
                let input = first.name.split('[').next().unwrap_or_default();
                if edits
                    .iter()
                    .all(|(at, field)| field.name == format!("{input}{}", subscripts(at)))
                {
                    arm(names.clone(), "value", assign(&format!("{input}{}", subscripts(&names))))
                } else {
                    let each = edits
                        .iter()
                        .map(|(at, field)| arm(at.clone(), "value", assign(&field.name)));
                    each.chain((depth > 0).then_some(ignored)).collect()
                }
            }
        };
        // The rest of the doc has an editor's range and default, which the design may change.
        let doc =
            event.doc.split_once("`:").map_or(event.doc.clone(), |(doc, _)| format!("{doc}`."));
        format!("            // {doc}\n{arms}")
    }

    /// An event's value, as the input at `place` holds it.
    fn stored(&self, place: &str, event: &Event) -> &'static str {
        let mut parts = place.split('[');
        let name = parts.next();
        let input = self.menu.inputs.iter().find(|input| Some(input.name.as_str()) == name);
        let kind = input.map(|input| {
            parts.fold(
                &input.kind,
                |kind, _| if let Type::Array(one, _) = kind { one } else { kind },
            )
        });
        match (kind, &event.payload) {
            (Some(Type::Line(_)), Some(Type::Text(_))) => "lcd_ui::Str::new(&value)",
            (Some(Type::Optional(_)), Some(kind)) if !matches!(kind, Type::Optional(_)) => {
                "Some(value)"
            }
            _ => "value",
        }
    }

    /// The arm of a screen. A field shows the setting or the input of its name and type, if there is one.
    fn show(&self, screen: &Screen, stem: &str) -> String {
        let settings = self.interface.settings.iter().map(|field| ("settings", field));
        let inputs = self.menu.inputs.iter().map(|field| (self.inputs.as_str(), field));
        let values = settings.chain(inputs);
        let fields = screen.fields.iter().filter_map(|Field { name, kind, .. }| {
            let (owner, value) = values.clone().find(|(_, value)| value.name == *name)?;
            match value.kind {
                Type::Text(_) | Type::Line(_) if kind.is_string() => {
                    Some(format!("{name}: {owner}.{name}.as_str()"))
                }
                _ if value.kind.to_string() == kind.to_string() => {
                    Some(format!("{name}: {owner}.{name}"))
                }
                _ => None,
            }
        });
        let (mut fields, samples) = (Vec::from_iter(fields), format!("samples::{stem}_screen()"));
        let pattern = format!("design::{}Screen::{}", self.menu.name, screen.name);
        if fields.is_empty() {
            return match_arm(&pattern, &format!("surface.show(&{samples})"));
        }
        fields.extend((fields.len() < screen.fields.len()).then(|| format!("..{samples}")));
        let screen = braces(16, &format!("let screen = design::{}", screen.name), &fields, ";");
        format!(
            "            {pattern} => {{\n{screen}                surface.show(&screen);\n            }}\n"
        )
    }
}
