//! Hands tables to the runtime, as the macro's output does.

use std::fmt;

use lcd_ui::__private::{Entries, Frame, Options, Table, View, show, show_menu};
use lcd_ui::{Geometry, Menu, Screen, Str, Tree};
use lcd_ui_compiler::Program;
use lcd_ui_core::format::feature::CHANGING_SLOTS;
use lcd_ui_core::format::menu::{DEPTH, DETOURS, DISMISSED, EDIT_BYTES, ENTERED, GONE_UP, LEFT};

use super::LiveSettings;
use super::subject::{Subject, Values, packed, value_of};

const ALL_FEATURES: u64 = u64::MAX;
/// This is the one feature that changes what is sent, so a block without it is run without it.
const STILL_SLOTS: u64 = !CHANGING_SLOTS.0;
/// Each detour can be as deep as the menu, with a form and an editor over its last submenu.
const MOST_VIEWS: usize = (DETOURS + 1) * (DEPTH + 2) + 1;

/// A compiled screen with its values.
#[derive(Debug)]
pub struct LiveScreen<'a> {
    program: &'a Program,
    table: &'a [u8],
    bytes: Vec<u8>,
    strings: Vec<&'a [u8]>,
}

impl<'a> LiveScreen<'a> {
    /// A field that is given no value has its sample.
    pub fn new(
        program: &'a Program,
        screen: &'a lcd_ui_compiler::Screen,
        values: &'a Values,
    ) -> Self {
        let bytes = screen
            .fields
            .iter()
            .flat_map(|field| packed(field, values))
            .chain(screen.constants.iter().copied());
        let strings = screen
            .fields
            .iter()
            .filter(|field| field.kind.is_string())
            .map(|field| value_of(field, values).as_bytes());
        Self { program, table: &screen.table, bytes: bytes.collect(), strings: strings.collect() }
    }
}

impl Screen for LiveScreen<'_> {
    type Panel = Geometry;

    fn render(&self, frame: &mut Frame<Geometry>) {
        let show = match CHANGING_SLOTS.is_in(self.program.features) {
            true => show::<_, ALL_FEATURES>,
            false => show::<_, STILL_SLOTS>,
        };
        show(
            frame,
            Table::new(&self.program.art),
            Table::new(self.table),
            &self.bytes,
            &self.strings,
        );
    }
}

/// A compiled menu.
#[derive(Clone, Debug)]
pub struct LiveTree(pub Subject);

/// A named item. `Debug` gives its name.
#[derive(Clone, Copy, PartialEq)]
pub struct LiveItem(pub(super) u16, Str<255>);

impl fmt::Debug for LiveItem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.1.as_str())
    }
}

/// What a menu has reported. `Display` names it.
#[derive(Clone, Debug)]
pub struct LiveEvent {
    /// Its item's index, with the mark of anything other than a value or a choice.
    pub(super) number: u16,
    name: String,
    /// Its packed value, if it has one, and then zeros.
    pub value: Vec<u8>,
}

impl fmt::Display for LiveEvent {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.name)
    }
}

impl LiveTree {
    pub(super) fn menu(&self) -> &lcd_ui_compiler::Menu {
        self.0.menu().expect("a tree is made only of a menu")
    }
}

/// Its settings and its inputs are each all of the values, of which the others count for nothing.
impl Tree for LiveTree {
    type Panel = Geometry;
    type Settings = LiveSettings;
    type Inputs = Vec<u8>;
    type Event = LiveEvent;
    type Item = LiveItem;
    type Screen = u8;
    type Values = Vec<u8>;
    type Buffer = [u8; EDIT_BYTES];
    type Word = u32;
    type Reading = u32;
    type Views = [View; MOST_VIEWS];
    type NeedsClock = [(); 1];
    type NeedsLock = [(); 1];
    type NeedsTyping = [(); 1];
    type NeedsChange = [(); 1];
    type NeedsJudging = [(); 1];

    fn panel(&self) -> Geometry {
        self.0.program.module.geometry()
    }

    fn options(&self) -> Options {
        self.menu().options
    }

    fn items(&self) -> Table<'_> {
        Table::new(&self.menu().items)
    }

    fn text(&self, group: u8) -> Table<'_> {
        Table::new(&self.menu().texts[usize::from(group)])
    }

    fn values(&self) -> Vec<u8> {
        self.menu().values.clone()
    }

    fn __fill_values(&self, values: &mut Vec<u8>) {
        values.clone_from(&self.menu().values);
    }

    fn render(&self, menu: &Menu<Self>, frame: &mut Frame<Geometry>, entries: Option<Entries>) {
        let show_menu = match CHANGING_SLOTS.is_in(self.0.program.features) {
            true => show_menu::<_, ALL_FEATURES>,
            false => show_menu::<_, STILL_SLOTS>,
        };
        show_menu(menu, frame, entries, &mut vec![0; self.menu().gathered]);
    }

    fn art(&self) -> Table<'_> {
        Table::new(&self.0.program.art)
    }

    fn event(&self, number: u16, value: &[u8]) -> Option<LiveEvent> {
        let item = self.item(number & !GONE_UP);
        let name = match number & GONE_UP {
            _ if number & DISMISSED != 0 => {
                format!("{} dismissed", self.menu().screens.get(usize::from(number as u8) - 1)?.0)
            }
            GONE_UP => format!("{:?} up", item?),
            ENTERED => format!("{:?} entered", item?),
            LEFT => format!("{:?} left", item?),
            _ => format!("{:?}", item?),
        };
        Some(LiveEvent { number, name, value: value.into() })
    }

    fn settings(&self, values: &[u8]) -> LiveSettings {
        LiveSettings(values.into())
    }

    fn __unpack_settings(&self, values: &[u8], settings: &mut LiveSettings) {
        *settings = self.settings(values);
    }

    fn pack_settings(&self, LiveSettings(settings): &LiveSettings, values: &mut [u8]) {
        for setting in &self.menu().settings {
            let place = setting.offset..setting.offset + setting.kind.size();
            values[place.clone()].copy_from_slice(&settings[place]);
        }
    }

    fn pack_inputs(&self, inputs: &Vec<u8>, values: &mut [u8]) {
        let size = self.options().inputs.into();
        values[..size].copy_from_slice(&inputs[..size]);
    }

    fn index(&self, item: LiveItem) -> u16 {
        item.0
    }

    fn item(&self, index: u16) -> Option<LiveItem> {
        Some(LiveItem(index, Str::new(self.menu().names.get(usize::from(index))?.as_ref()?)))
    }

    fn screen(&self, number: u8) -> Option<u8> {
        (1..=self.menu().screens.len()).contains(&number.into()).then_some(number)
    }

    fn language(&self, _: &[u8]) -> Option<u16> {
        None
    }

    fn cover(&self, number: u8) -> (u8, u16) {
        (number, self.menu().screens[usize::from(number) - 1].1)
    }
}
