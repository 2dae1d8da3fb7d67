//! Presses a product's buttons at random, to find its deepest stack.

use std::path::Path;

use anyhow::{Result, ensure};

use crate::images::{BACK, DOWN, SELECT, UP};
use crate::replay;
use crate::simavr::Simavr;

const PRESSES: usize = 200;
const SEED: u64 = 1;
/// Back is the rarest, so that the walk goes deep.
const BUTTONS: [u8; 8] = [UP, DOWN, DOWN, DOWN, SELECT, SELECT, SELECT, BACK];

/// The deepest stack in bytes. The image must answer its keys, and break no rule of the display.
pub(crate) fn stack(image: &Path, simavr: &Simavr) -> Result<u64> {
    let mut random = fastrand::Rng::with_seed(SEED);
    let buttons = [(); PRESSES].map(|()| BUTTONS[usize::from(random.u8(..)) % BUTTONS.len()]);
    let trace = simavr.run_roomy(image, &buttons)?;
    let pictures = replay::pictures(&trace)?;
    ensure!(pictures >= PRESSES / 20, "{PRESSES} keys have led to only {pictures} pictures");
    Ok(trace.stack)
}
