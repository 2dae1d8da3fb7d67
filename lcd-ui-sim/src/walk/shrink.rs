//! Makes a walk that fails as short as it can.

use proptest::strategy::ValueTree;

use super::Action;

/// `walk` fails after so many `steps`. `fails_after` says the same of any other walk that fails
/// in the same way.
pub(super) fn shortest(
    mut walk: impl ValueTree<Value = Vec<Action>>,
    steps: usize,
    fails_after: impl Fn(&[Action]) -> Option<usize>,
) -> Vec<Action> {
    let failing = |mut actions: Vec<Action>| {
        actions.truncate(fails_after(&actions)?);
        Some(actions)
    };
    let mut best = walk.current();
    best.truncate(steps);

    let mut has_more = walk.simplify();
    while has_more {
        has_more = match failing(walk.current()) {
            Some(simpler) => {
                best = simpler;
                walk.simplify()
            }
            None => walk.complicate(),
        };
    }
    // Proptest takes out one step at a time. A menu's steps often go only together, such as the
    // keys that enter a page and leave it again.
    loop {
        let Some(shorter) = without_some(&best).find_map(failing) else { return best };
        best = shorter;
    }
}

/// The walk without each stretch of its steps, the longest first, and then without each two steps.
fn without_some(actions: &[Action]) -> impl Iterator<Item = Vec<Action>> {
    let count = actions.len();
    let stretches = (1..=count).rev().flat_map(move |length| {
        (0..=count - length).map(move |at| [&actions[..at], &actions[at + length..]].concat())
    });
    let pairs = (0..count).flat_map(move |first| {
        (first + 2..count).map(move |second| {
            [&actions[..first], &actions[first + 1..second], &actions[second + 1..]].concat()
        })
    });
    stretches.chain(pairs)
}
