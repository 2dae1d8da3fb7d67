//! Finds how much RAM the stack has never reached. The program must have no heap.
#![allow(unsafe_code)]

const PATTERN: u8 = 0xA5;
const STACK_POINTER: usize = 0x5D;

unsafe extern "C" {
    /// The linker puts it just after the statics.
    static mut __heap_start: u8;
}

/// Each byte between the statics and the stack.
fn free() -> impl Iterator<Item = *mut u8> {
    // SAFETY: reading the stack pointer has no effect.
    let top = unsafe { core::ptr::with_exposed_provenance::<usize>(STACK_POINTER).read_volatile() };
    // The margin is for the calls that these functions make, if they are not optimised.
    ((&raw mut __heap_start).addr()..top.saturating_sub(32))
        .map(core::ptr::with_exposed_provenance_mut)
}

/// Fills the free RAM with a pattern.
pub fn paint() {
    // SAFETY: nothing is kept between the statics and the stack.
    free().for_each(|byte| unsafe { byte.write_volatile(PATTERN) });
}

/// How many bytes the stack has left alone since [`paint`].
pub fn never_used() -> usize {
    // SAFETY: as in `paint`.
    free().take_while(|byte| unsafe { byte.read_volatile() } == PATTERN).count()
}
