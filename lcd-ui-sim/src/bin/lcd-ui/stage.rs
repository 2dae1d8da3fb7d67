//! A compiled file on a simulated module, with the values that its fields have been given.

use std::collections::HashMap;

use lcd_ui::{Geometry, Lcd, Menu};
use lcd_ui_compiler::{Field, Program, Screen, Type};
use lcd_ui_sim::{Delay, Sim, SimGpio};

use crate::live::{LiveLanguage, LiveScreen, LiveTree};

/// Values as they were typed, by the names of their fields.
pub(crate) type Values = HashMap<String, String>;

/// Something that can be shown.
#[derive(Clone, Copy)]
pub(crate) enum Subject {
    Screen(&'static Screen),
    Menu(&'static lcd_ui_compiler::Menu),
}

impl Subject {
    pub(crate) fn all(program: &'static Program) -> impl Iterator<Item = Self> {
        program.screens.iter().map(Self::Screen).chain(program.menus.iter().map(Self::Menu))
    }

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Screen(screen) => &screen.name,
            Self::Menu(menu) => &menu.name,
        }
    }

    pub(crate) fn slots(self) -> usize {
        match self {
            Self::Screen(screen) => screen.slots,
            Self::Menu(menu) => menu.slots,
        }
    }

    pub(crate) fn fields(self) -> Vec<&'static Field> {
        match self {
            Self::Screen(screen) => screen.fields.iter().collect(),
            Self::Menu(menu) => menu.inputs.iter().chain(&menu.settings).collect(),
        }
    }
}

/// A field's value: the one that was given if it suits the field, and else its sample.
pub(crate) fn value_of<'a>(field: &'a Field, values: &'a Values) -> &'a str {
    values.get(&field.name).filter(|text| field.kind.parse(text).is_ok()).unwrap_or(&field.sample)
}

pub(crate) fn pack(fields: &[Field], values: &Values) -> Vec<u8> {
    fields
        .iter()
        .flat_map(|field| field.kind.parse(value_of(field, values)).unwrap_or_default())
        .collect()
}

/// Each setting of an open menu, with its value as it would be typed.
pub(crate) fn settings_of(
    tree: &'static lcd_ui_compiler::Menu,
    menu: &Menu<LiveTree>,
) -> Vec<(&'static Field, String)> {
    let (bytes, start) = (menu.settings(), tree.settings.first().map_or(0, |first| first.offset));
    let spell =
        |field: &Field| spelled(&field.kind, &bytes[field.offset - start..][..field.kind.size()]);
    tree.settings.iter().map(|field| (field, spell(field))).collect()
}

fn spelled(kind: &Type, bytes: &[u8]) -> String {
    let number = |is_signed: bool| {
        let is_negative = is_signed && bytes.last().is_some_and(|&top| top >= 0x80);
        bytes.iter().rfold(-i64::from(is_negative), |number, &byte| number << 8 | i64::from(byte))
    };
    match (kind, bytes) {
        (Type::Integer(integer), _) => number(integer.signed).to_string(),
        (&Type::Fixed(integer, places), _) => {
            let value = number(integer.signed) as f64 / 10f64.powi(places.into());
            format!("{value:.*}", usize::from(places))
        }
        (Type::Bool, [flag]) => (*flag != 0).to_string(),
        (Type::Enum(declared), &[index]) => {
            declared.variants.get(usize::from(index)).cloned().unwrap_or_default()
        }
        (Type::Time, [hour, minute, second]) => format!("{hour:02}:{minute:02}:{second:02}"),
        (Type::Date, [century, year, month, day]) => {
            format!("{century:02}{year:02}-{month:02}-{day:02}")
        }
        (Type::Ipv4, [a, b, c, d]) => format!("{a}.{b}.{c}.{d}"),
        _ => String::from_utf8_lossy(bytes).trim_end().into(),
    }
}

pub(crate) struct Stage {
    pub(crate) program: &'static Program,
    pub(crate) sim: Sim,
    pub(crate) lcd: Lcd<Geometry, SimGpio, Delay>,
}

impl Stage {
    /// A display that has been started, and is clear.
    pub(crate) fn new(program: &'static Program) -> Self {
        let sim = Sim::new(program.module);
        let lcd = Lcd::with_panel(program.module.geometry(), sim.gpio(), sim.delay());
        let mut stage = Self { program, sim, lcd };
        stage.flush();
        stage
    }

    pub(crate) fn set_language(&mut self, index: usize) {
        self.lcd.set_language(LiveLanguage(
            self.program.languages.get(index).map_or(0, |language| language.key),
        ));
    }

    pub(crate) fn flush(&mut self) {
        self.lcd.flush().expect("the simulator's pins cannot fail");
    }

    pub(crate) fn show_screen(&mut self, screen: &'static Screen, values: &Values) {
        let strings = screen
            .fields
            .iter()
            .filter(|field| matches!(field.kind, Type::Str))
            .map(|field| value_of(field, values));
        self.lcd.show(&LiveScreen {
            program: self.program,
            table: &screen.table,
            bytes: pack(&screen.fields, values),
            strings: strings.collect(),
        });
    }

    /// A menu that is open at its first item.
    pub(crate) fn open(
        &self,
        menu: &'static lcd_ui_compiler::Menu,
        values: &Values,
        now_ms: u32,
    ) -> Menu<LiveTree> {
        let mut open = Menu::new(LiveTree { program: self.program, menu });
        open.set_inputs(&pack(&menu.inputs, values));
        open.set_settings(&pack(&menu.settings, values));
        open.update(open.screen().map(|_| lcd_ui::Key::Select), now_ms);
        open
    }

    /// Shows a menu with made-up entries in its lists, or the screen that it asks for.
    pub(crate) fn show_menu(&mut self, menu: &Menu<LiveTree>, values: &Values) {
        match self.program.screens.iter().find(|screen| Some(screen.name.as_str()) == menu.screen())
        {
            Some(screen) => self.show_screen(screen, values),
            None => self.lcd.show(
                &menu.with_entries(|list, index| format!("{list:?} {}", u32::from(index) + 1)),
            ),
        }
        self.lcd.set_backlight(menu.is_awake());
    }
}
