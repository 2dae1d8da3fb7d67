//! The user's own impls on generated types, which nothing generated may clash with or hide.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};

use lcd_ui::*;

use crate::menus::*;
use crate::screens::Language;

#[derive(Debug, PartialEq)]
pub struct Mine;

macro_rules! inherent {
    ($($kind:ty),*) => { $(
        #[allow(dead_code)]
        impl $kind {
            pub const DEFAULT: Mine = Mine;
            pub const COUNT: Mine = Mine;
            pub const NAME: Mine = Mine;
            pub const LABELS: Mine = Mine;
            pub const SAMPLE: Mine = Mine;
            pub const SIZE: Mine = Mine;
            pub const ROOM: Mine = Mine;
            pub const EEPROM_BYTES: Mine = Mine;
            pub fn new() {}
            pub fn from_index(_: usize) {}
            pub fn label(&self) {}
            pub fn index(&self) {}
            pub fn name(&self) {}
            pub fn discriminant(&self) {}
        }
        impl fmt::Display for $kind {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result { write!(f, "{self:?}") }
        }
        impl std::str::FromStr for $kind {
            type Err = Mine;
            fn from_str(_: &str) -> Result<Self, Mine> { Err(Mine) }
        }
        impl From<$kind> for u8 {
            fn from(_: $kind) -> u8 { 0 }
        }
        impl TryFrom<u8> for $kind {
            type Error = Mine;
            fn try_from(_: u8) -> Result<Self, Mine> { Err(Mine) }
        }
        impl PartialOrd for $kind {
            fn partial_cmp(&self, other: &Self) -> Option<Ordering> { Some(self.cmp(other)) }
        }
        impl Ord for $kind {
            fn cmp(&self, other: &Self) -> Ordering { self.to_string().cmp(&other.to_string()) }
        }
        impl Likely for $kind {}
    )* };
}

macro_rules! hashed {
    ($($kind:ty),*) => { $(
        impl Hash for $kind {
            fn hash<H: Hasher>(&self, state: &mut H) { self.to_string().hash(state) }
        }
    )* };
}

macro_rules! defaults {
    ($($kind:ty = $value:expr),*) => { $(
        impl Default for $kind {
            fn default() -> Self { $value }
        }
    )* };
}

/// A generated method of one of these names would be called in place of the user's.
macro_rules! likely {
    ($($method:ident)*) => {
        trait Likely: Sized {
            $(fn $method(self) -> Mine { Mine })*
        }

        call_each! { [$($method)*]
            Mode::Eco, Language::English, Oven, OvenSettings::default(), OvenInputs::default(),
            OvenEvent::Clean, OvenItem::Heat, OvenScreen::Fire, Status::default(), About
        }
    };
}

macro_rules! call_each {
    (@ $value:expr, [$($method:ident)*]) => { $(assert_eq!($value.$method(), Mine);)* };
    ($methods:tt $($value:expr),*) => {
        #[test]
        fn the_users_methods_are_the_ones_called() {
            $(call_each!(@ $value, $methods);)*
        }
    };
}

inherent!(
    Mode,
    Language,
    Oven,
    OvenSettings,
    OvenInputs,
    OvenEvent,
    OvenItem,
    OvenScreen,
    Status,
    About
);
hashed!(Oven, OvenSettings, OvenInputs, OvenEvent, Status, About);
defaults!(
    OvenInputs = OvenInputs { core: 0, faults: 0, locked: false },
    Status = Status { heat: 0, mode: Mode::default() },
    About = About,
    OvenItem = OvenItem::Heat,
    OvenScreen = OvenScreen::Status,
    OvenEvent = OvenEvent::Clean
);
impl Eq for OvenInputs {}
impl Eq for Status {}
impl Eq for About {}
impl OvenItem {
    pub const ALL: Mine = Mine;
}
impl OvenScreen {
    pub const ALL: Mine = Mine;
}
impl From<OvenEvent> for OvenItem {
    fn from(_: OvenEvent) -> Self {
        Self::Clean
    }
}

likely!(next previous as_str text title get set apply reset load save show draw value page parent is_default iter);

#[test]
fn generated_types_keep_their_traits() {
    fn plain<T: Copy + fmt::Debug + Default + Eq + Hash + Send + Sync>() {}
    plain::<(Mode, Language, Oven, OvenInputs, OvenItem, OvenScreen, Status, About)>();
    plain::<(Time, Date, Fixed<i16, 1>, Timing, Rom, Plan, Canvas<1, 1>, input::Pace, bus::Color)>(
    );
    fn copied<T: Copy + Eq>() {}
    copied::<(BareSettings, BareEvent, crate::screens::PorchSettings, crate::screens::PorchEvent)>(
    );
    let all: [Mode; 3] = Mode::ALL;
    assert_eq!(all.map(|mode| mode as u8), [0, 1, 2]);
    assert_eq!((OvenItem::ALL, OvenScreen::ALL), (Mine, Mine));
    let OvenInputs { core, faults, locked } = OvenInputs::default();
    let Status { heat, mode } = Status::default();
    assert_eq!((core, faults, locked, heat, mode), (0i16, 0u8, false, 0u8, Mode::Off));
}
