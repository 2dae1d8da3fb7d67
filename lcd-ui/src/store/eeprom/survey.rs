//! What one pass over the cells finds for each setting.

use super::entry::{Entry, FREE};
use crate::Settings;
use crate::store::Fallback;
use crate::store::schema::Setting;

pub(super) const ABSENT: u8 = 0;
pub(super) const DAMAGED: u8 = 1;
pub(super) const SOUND: u8 = 2;
const OUT_OF_RANGE: u8 = 3;

pub(super) struct Survey<S: Settings>(S::Marks);

/// What an entry is to a menu.
pub(super) enum Finding {
    /// It is none of the menu's.
    Other,
    /// It holds a setting's value.
    Value(Setting),
    /// It is a setting's, but is damaged or comes after the one that counts.
    Waste,
}

impl<S: Settings> Survey<S> {
    pub(super) const NEW: Self = Self(S::NO_MARKS);

    pub(super) fn get(&self, setting: Setting) -> u8 {
        self.0.as_ref().get(usize::from(setting.index())).copied().unwrap_or(ABSENT)
    }

    pub(super) fn set(&mut self, setting: Setting, mark: u8) {
        if let Some(old) = self.0.as_mut().get_mut(usize::from(setting.index())) {
            *old = mark;
        }
    }

    /// Takes note of the next entry. Of two sound ones for a setting, the first counts.
    #[inline(never)]
    pub(super) fn note(&mut self, entry: &Entry) -> Finding {
        if entry.mark() == FREE {
            return Finding::Other;
        }
        let is_sound = entry.is_sound();
        let Some(setting) = (if is_sound { entry.setting::<S>() } else { entry.victim::<S>() })
        else {
            return Finding::Other;
        };
        if self.get(setting) >= SOUND {
            return Finding::Waste;
        }
        self.set(setting, if is_sound { SOUND } else { DAMAGED });
        if is_sound { Finding::Value(setting) } else { Finding::Waste }
    }

    /// Takes note of the next entry, and puts its value among the others.
    #[inline(never)]
    pub(super) fn load(&mut self, entry: &Entry, values: &mut [u8]) {
        if let Finding::Value(setting) = self.note(entry)
            && !entry.record.decode::<S>(setting, values)
        {
            self.set(setting, OUT_OF_RANGE);
        }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.0.as_ref().iter().all(|&mark| mark == ABSENT)
    }

    pub(super) fn report(&self, mut tell: impl FnMut(S::Item, Fallback)) {
        for (index, &mark) in self.0.as_ref().iter().enumerate() {
            let fallback = match mark {
                DAMAGED => Fallback::Damaged,
                OUT_OF_RANGE => Fallback::OutOfRange,
                _ => continue,
            };
            if let Some(item) = S::item(index as u16) {
                tell(item, fallback);
            }
        }
    }
}
