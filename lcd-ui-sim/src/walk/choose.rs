//! Chooses the steps of a walk at random.

use proptest::collection::vec;
use proptest::sample::select;
use proptest::strategy::{Strategy, Union};
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};

use super::{Action, Walks};

const MOST_STEPS: usize = 80;
/// The longest waits of each sort but the last: within a debounce, a message, and an idle time.
const WAITS_MS: [u32; 3] = [100, 3000, 60_000];

/// Most steps are keys, since it takes many to reach an item, and one long wait undoes them.
pub(super) fn walks<A>(walks: &Walks<A>) -> impl Strategy<Value = Vec<Action>> + use<A> {
    let mut steps = Vec::new();
    if !walks.keys.is_empty() {
        steps.push((48, select(walks.keys.clone()).prop_map(Action::Press).boxed()));
    }
    for longest in WAITS_MS.into_iter().chain([u32::MAX]) {
        steps.push((1, (0..=longest.min(walks.longest_wait_ms)).prop_map(Action::WaitMs).boxed()));
    }
    let sensors = walks.sensors.iter().enumerate().map(|(sensor, it)| {
        (0..it.values.len()).prop_map(move |value| Action::Set { sensor, value })
    });
    if !walks.sensors.is_empty() {
        steps.push((6, Union::new(sensors).boxed()));
    }
    vec(Union::new_weighted(steps), 1..=MOST_STEPS)
}

pub(super) fn runner(seed: u64) -> TestRunner {
    let bytes = fastrand::Rng::with_seed(seed).u128(1..).to_le_bytes();
    let config = Config { failure_persistence: None, ..Config::default() };
    TestRunner::new_with_rng(config, TestRng::from_seed(RngAlgorithm::XorShift, &bytes))
}
