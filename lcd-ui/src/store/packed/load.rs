//! Loads records that any firmware has saved.

use core::ops::Range;

use lcd_ui_core::format::settings::{form, kind};

use super::group::{Group, KEY, Shape, count};
use super::has_room;
use super::walk::{MARKS, Met, Walk};
use crate::Settings;
use crate::store::number::split;
use crate::store::record::item_at;
use crate::store::value::{Setting, Value};
use crate::store::{Eeprom, Error, Fallback};

// A group's place is the address of its record's shape, or one of these, where no shape can be.
const ABSENT: usize = 0;
const DAMAGED: usize = 1;

/// Gives each setting its saved value or its default, and says whether the memory has any record.
/// If the memory fails from the start, the values stay as they are.
#[inline(never)]
pub(super) fn load<M: Eeprom, S: Settings>(
    memory: &mut M,
    range: Range<usize>,
    values: &mut S::Bytes,
    mut on_fallback: impl FnMut(S::Item, Fallback),
) -> Result<bool, Error<M::Error>> {
    let (mut walk, mut places, mut has_any) = (Walk::NEW, S::NO_PLACES, false);
    (walk.at, walk.end) = (range.start, range.end);
    while walk.at < walk.end {
        match walk.next::<M, S>(memory, range.end, values).map_err(Error::Memory)? {
            Met::Nothing => {}
            Met::Stray => note_damage::<M, S>(memory, &walk, &mut places).map_err(Error::Memory)?,
            // Of two records for a group, the first counts.
            Met::Record => {
                if let Some(place @ ..=DAMAGED) = places.as_mut().get_mut(usize::from(walk.group)) {
                    (*place, has_any) = (walk.at - 4 - walk.shape().size(), true);
                }
            }
        }
    }
    if !has_any && !has_room::<S>(&range) {
        return Err(Error::Full);
    }
    for (index, &place) in (0..count::<S>()).zip(places.as_ref()) {
        let mut saved = Shape { form: 0, kind_and_count: 0 };
        if place > DAMAGED {
            walk.at = place;
            saved.form = walk.read(memory).map_err(Error::Memory)?;
            saved.kind_and_count = walk.read(memory).map_err(Error::Memory)?;
        }
        let group = Group::<S>::at(index);
        for element in 0..group.shape().count() {
            let setting = group.element(element);
            setting.set_default(values);
            let why = if element < saved.count() {
                let is_allowed = read_element(memory, &mut walk, saved, &setting, values);
                (!is_allowed.map_err(Error::Memory)?).then_some(Fallback::OutOfRange)
            } else {
                (place == DAMAGED).then_some(Fallback::Damaged)
            };
            if let Some(why) = why
                && let Some(item) = item_at::<S>(setting.offset)
            {
                on_fallback(item, why);
            }
        }
    }
    Ok(has_any)
}

/// A record that is not sound was a group's if at most one byte of its marks and its key is wrong.
fn note_damage<M: Eeprom, S: Settings>(
    memory: &mut M,
    walk: &Walk,
    places: &mut S::Places,
) -> Result<(), M::Error> {
    let has_both_marks = walk.at < walk.end && memory.read(walk.at)? == MARKS[1];
    for (index, place) in (0..).zip(places.as_mut()) {
        let (mut key, mut wrong) = (Group::<S>::at(index).head(), u8::from(!has_both_marks));
        walk.head[..KEY].iter().for_each(|&byte| wrong += u8::from(byte != key.byte()));
        if wrong <= 1 && *place == ABSENT {
            *place = DAMAGED;
        }
    }
    Ok(())
}

/// Gives a setting the walk's next element if it allows that, and says whether it does.
#[inline(never)]
fn read_element<M: Eeprom, S: Settings>(
    memory: &mut M,
    walk: &mut Walk,
    saved: Shape,
    setting: &Setting<S>,
    values: &mut S::Bytes,
) -> Result<bool, M::Error> {
    let (mut value, width, mut head): (Value, _, _) = ([0; _], saved.width(), 0);
    for byte in value.iter_mut().take(width.into()) {
        *byte = walk.read(memory)?;
    }
    if let Some(number) = value.first_chunk_mut().filter(|_| setting.is(kind::NUMBER)) {
        let places = (saved.form & !form::SIGNED) >> form::PLACES_SHIFT;
        head = split(number, width, places, saved.form & form::SIGNED != 0);
    }
    Ok(saved.kind() == setting.kind && setting.set(values, &mut value, width, head))
}
