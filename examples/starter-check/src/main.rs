//! Runs each board's starter and self-test in an emulator, and judges its display with lcd-ui-sim.
//!
//! ```sh
//! examples/starter-check/rigs/setup
//! examples/firmware/build
//! cargo run -p starter-check -- [BOARD]...
//! ```
//!
//! All times are the emulated board's, so each run is the same.

mod board;
mod checks;
mod scene;
mod trace;
mod uno;

use std::process::ExitCode;

use board::{BOARDS, Bench};
use checks::CHECKS;

fn main() -> ExitCode {
    let names = Vec::from_iter(std::env::args().skip(1));
    let known = BOARDS.map(|board| board.name);
    if let Some(name) = names.iter().find(|name| !known.contains(&name.as_str())) {
        eprintln!("error: no board is called `{name}`: choose from {}", known.join(", "));
        return ExitCode::FAILURE;
    }
    let boards =
        BOARDS.iter().filter(|board| names.is_empty() || names.contains(&board.name.into()));
    let outcomes = std::thread::scope(|scope| {
        let threads = Vec::from_iter(boards.map(|board| scope.spawn(|| check(board))));
        Vec::from_iter(threads.into_iter().flat_map(|thread| thread.join().unwrap_or(vec![false])))
    });
    let failed = outcomes.iter().filter(|&&has_passed| !has_passed).count();
    println!("starters: {} passed, {failed} failed", outcomes.len() - failed);
    if failed == 0 { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}

/// Whether each check that suits the board has passed.
fn check(board: &'static board::Board) -> Vec<bool> {
    let checks = CHECKS.iter().filter(|check| (check.suits)(board));
    Vec::from_iter(checks.map(|check| {
        let outcome = Bench::new(board).and_then(|mut bench| (check.run)(&mut bench));
        match &outcome {
            Ok(()) => println!("ok      {}: {}", board.name, check.title),
            Err(error) => println!("FAILED  {}: {}: {error:#}", board.name, check.title),
        }
        outcome.is_ok()
    }))
}
