//! Versions of a firmware, whose settings can be handled by name.

use std::collections::BTreeMap;

use fastrand::Rng;
use lcd_ui::store::{Fallback, PackedStore, eeprom_room, flash_room, packed_room};

use crate::memory::{Failure, Memory, PAGE, Store};

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Value {
    Number(i64),
    Text(String),
}

pub(super) type Values = BTreeMap<String, Value>;
type Told = Vec<(String, Fallback)>;

pub(super) struct Firmware {
    /// Each text's name and length. The default is empty.
    pub(super) texts: &'static [(&'static str, usize)],
    /// Each number's name and range. The default is 0.
    pub(super) numbers: &'static [(&'static str, i64, i64)],
    /// The same for each array of numbers, with its length.
    pub(super) arrays: &'static [(&'static str, i64, i64, usize)],
    /// The room that it needs in each kind of store.
    pub(super) room: [usize; 3],
    /// The bytes of each packed record's elements.
    groups: &'static [u8],
    pub(super) save: fn(&mut Memory, &Values) -> Result<usize, Failure>,
    pub(super) load: fn(&mut Memory) -> (Values, Told),
    pub(super) prune: fn(&mut Memory) -> Result<(), Failure>,
    pub(super) take_over: fn(&mut Memory) -> Result<(), Failure>,
}

impl Firmware {
    /// The room that it needs to take the place of other firmware. A packed record may have grown.
    pub(super) fn room_to_upgrade(&self, store: Store) -> usize {
        let longest = 9 + usize::from(*self.groups.iter().max().unwrap());
        self.room[store as usize] + if store == Store::Packed { longest } else { 0 }
    }

    /// Each number and each element, with its range.
    fn all_numbers(&self) -> impl Iterator<Item = (String, i64, i64)> {
        let elements = self.arrays.iter().flat_map(|&(name, low, high, length)| {
            (0..length).map(move |index| (format!("{name}({index})"), low, high))
        });
        self.numbers.iter().map(|&(name, low, high)| (name.into(), low, high)).chain(elements)
    }

    pub(super) fn defaults(&self) -> Values {
        let texts = self.texts.iter().map(|&(name, _)| (name.into(), Value::Text(String::new())));
        texts.chain(self.all_numbers().map(|(name, ..)| (name, Value::Number(0)))).collect()
    }

    pub(super) fn allows(&self, name: &str, value: &Value) -> bool {
        match value {
            Value::Text(text) => self.texts.iter().any(|t| t.0 == name && text.len() <= t.1),
            Value::Number(n) => self.all_numbers().any(|t| t.0 == name && (t.1..=t.2).contains(n)),
        }
    }

    /// Changes some of the values. Texts are often at their longest, which fills the room.
    pub(super) fn edit(&self, values: &mut Values, rng: &mut Rng) {
        let odds = rng.u8(1..4);
        for &(name, longest) in self.texts {
            let length = if rng.bool() { longest } else { rng.usize(..=longest) };
            if rng.u8(..odds) == 0 {
                values.insert(
                    name.into(),
                    Value::Text((0..length).map(|_| rng.char('!'..='~')).collect()),
                );
            }
        }
        for (name, low, high) in self.all_numbers() {
            if rng.u8(..if name.ends_with(')') { 9 * odds } else { odds }) == 0 {
                let number = [low, high, rng.i64(low..=high), rng.i64(0..=9)][rng.usize(..4)];
                values.insert(name, Value::Number(number));
            }
        }
    }
}

macro_rules! firmware {
    ($($text:ident $length:tt),* ; $($number:ident $type:ident [$($low:tt)+] $high:tt),* $(; $($array:ident $count:tt $element:ident [$($least:tt)+] $most:tt),*)?) => {{
        lcd_ui::ui! {
            display 40x2;
            menu M {
                $(number $number "N": $type = 0, range: $($low)+..=$high;)*
                $(text $text "T", length: $length;)*
                $($(for n in 1..=$count { number $array "A": $element = 0, range: $($least)+..=$most; })*)?
            }
        }
        Firmware {
            texts: &[$((stringify!($text), $length)),*],
            numbers: &[$((stringify!($number), $($low)+, $high)),*],
            arrays: &[$($((stringify!($array), $($least)+, $most, $count)),*)?],
            room: [eeprom_room::<MSettings>(), flash_room::<MSettings>(PAGE, 4), packed_room::<MSettings>()],
            groups: <MSettings as lcd_ui::Settings>::GROUPS,
            save: |memory, values| memory.save(&MSettings {
                $($text: match &values[stringify!($text)] {
                    Value::Text(text) => text.as_str().try_into().unwrap(),
                    Value::Number(_) => unreachable!(),
                },)*
                $($number: match values[stringify!($number)] {
                    Value::Number(number) => number as $type,
                    Value::Text(_) => unreachable!(),
                },)*
                $($($array: std::array::from_fn(|index| match values[&format!("{}({index})", stringify!($array))] {
                    Value::Number(number) => number as $element,
                    Value::Text(_) => unreachable!(),
                }),)*)?
            }),
            load: |memory| {
                let (settings, told) = memory.load::<MSettings>();
                let mut values = Values::new();
                $(values.insert(stringify!($text).into(), Value::Text(settings.$text.as_str().into()));)*
                $(values.insert(stringify!($number).into(), Value::Number(settings.$number.into()));)*
                $($(for (index, &number) in settings.$array.iter().enumerate() {
                    values.insert(format!("{}({index})", stringify!($array)), Value::Number(number.into()));
                })*)?
                let name = |(item, why)| (format!("{item:?}").to_lowercase(), why);
                (values, told.into_iter().map(name).collect())
            },
            prune: Memory::prune::<MSettings>,
            take_over: |memory| PackedStore::new(memory).take_over::<MSettings>(|item, why| panic!("{item:?} is {why:?}")),
        }
    }};
}

macro_rules! lone_texts {
    ($($length:tt)*) => { [$(firmware!(a $length;)),*] };
}

/// A text of each length, alone.
pub(super) static LONE_TEXTS: [Firmware; 32] = lone_texts!(
    1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27 28 29 30 31 32
);

/// They share names, with other lengths, types and kinds.
pub(super) static MIXED: [Firmware; 7] = [
    firmware!(; a u8 [0] 255, b i8 [-128] 127),
    firmware!(a 12; b u8 [0] 200, c i16 [-300] 300),
    firmware!(a 8, b 23, c 7;),
    firmware!(a 32, b 24, c 32, d 16; e i32 [-2147483648] 2147483647),
    firmware!(d 32, a 9; b u32 [0] 4294967295, c u16 [0] 65535, e i8 [-9] 9, f u8 [0] 9),
    firmware!(d 3; a u8 [0] 9, b i32 [-70000] 70000, c u8 [0] 9, e u32 [0] 4294967295, f u8 [0] 9, g u8 [0] 9, h u8 [0] 9, i u8 [0] 9, j u8 [0] 9, k u8 [0] 9),
    firmware!(a 32, b 32, c 32, d 32, e 32, f 25, g 23, h 23, i 8, j 8; k u8 [0] 9, l u8 [0] 9),
];

/// Arrays that grow, shrink, cross from one group to two, and change their types.
pub(super) static ARRAYS: [Firmware; 6] = [
    firmware!(; n u8 [0] 255; a 3 u8 [0] 255, b 5 i16 [-300] 300),
    firmware!(t 5; n u16 [0] 65535; a 20 u8 [0] 200, b 4 i32 [-70000] 70000, c 7 u16 [0] 65535),
    firmware!(t 9; m i8 [-9] 9; a 26 u16 [0] 999, c 7 u8 [0] 255, b 9 i8 [-128] 127),
    firmware!(; n u8 [0] 9, m u8 [0] 9; c 24 u32 [0] 4294967295, a 2 u8 [0] 255),
    firmware!(t 20; ; a 10 u8 [0] 255, b 10 i8 [-128] 127, c 10 u8 [0] 255, d 10 u8 [0] 255, e 1 u8 [0] 255),
    firmware!(t 21; ; a 11 u8 [0] 255, b 11 i16 [-128] 127, c 11 u8 [0] 255, d 11 u8 [0] 255, e 2 u8 [0] 255),
];
