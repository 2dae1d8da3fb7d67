//! Makes a large value where its caller keeps it.
#![allow(unsafe_code)]

use core::mem::MaybeUninit;

/// The value that `make` gives, once `finish` has changed it.
///
/// A function that borrows a value and then returns it has a second copy on the stack, and a menu
/// can fill half of a small chip's RAM. The compiler leaves out that copy only if one call writes
/// the whole value.
pub(crate) fn finished<T>(make: impl FnOnce() -> T, finish: impl FnOnce(&mut T)) -> T {
    #[inline(never)]
    fn fill<T>(room: &mut MaybeUninit<T>, make: impl FnOnce() -> T, finish: impl FnOnce(&mut T)) {
        finish(room.write(make()));
    }

    let mut room = MaybeUninit::uninit();
    fill(&mut room, make, finish);
    // SAFETY: `fill` has returned, so it has written the value.
    unsafe { room.assume_init() }
}
