//! Finds the items whose numbers go up by the same strides from one to the next, as a loop's do.

use std::collections::{BTreeSet, HashMap};
use std::hash::Hash;

/// How many of the items that follow one are tried as its next turn. Those in between are of
/// inner loops.
const TRIED: usize = 64;

/// An item's numbers, as those of turn 0 and what each turn adds to them.
#[derive(Clone)]
pub(super) struct Strided {
    pub(super) turn: u8,
    /// Each stride, and its number in turn 0.
    pub(super) numbers: Vec<(u8, u16)>,
}

/// Each item is given as its declaration and its numbers. Those of one declaration are put in the
/// longest runs that are found, which need not follow the innermost loop.
pub(super) fn find<D: Hash + Eq>(items: &[(D, Vec<u16>)]) -> Vec<Strided> {
    let mut declarations = HashMap::<_, BTreeSet<&[u16]>>::new();
    for (declaration, numbers) in items {
        declarations.entry((declaration, numbers.len())).or_default().insert(numbers);
    }
    let mut found = HashMap::new();
    for ((declaration, _), mut left) in declarations {
        while let Some(first) = left.pop_first() {
            let tried = left.iter().take(TRIED).filter_map(|next| strides_between(first, next));
            let runs = tried.map(|strides| (run(first, &strides, &left), strides));
            let longest = runs.min_by_key(|(run, _)| std::cmp::Reverse(run.len()));
            let (run, strides) = longest.unwrap_or((Vec::new(), vec![0; first.len()]));
            let numbers = Vec::from_iter(strides.into_iter().zip(first.iter().copied()));
            for (own, turn) in [first].into_iter().chain(run).zip(0..=u8::MAX) {
                left.remove(own);
                found.insert((declaration, own), Strided { turn, numbers: numbers.clone() });
            }
        }
    }
    items.iter().map(|(declaration, own)| found[&(declaration, own.as_slice())].clone()).collect()
}

fn strides_between(first: &[u16], next: &[u16]) -> Option<Vec<u8>> {
    first.iter().zip(next).map(|(first, next)| next.checked_sub(*first)?.try_into().ok()).collect()
}

/// The items that follow the first by these strides.
fn run<'a>(first: &[u16], strides: &[u8], left: &BTreeSet<&'a [u16]>) -> Vec<&'a [u16]> {
    let at_turn = |turn: u8| {
        let moved =
            |(first, &stride): (&u16, &u8)| first.checked_add(u16::from(stride) * u16::from(turn));
        let numbers: Vec<u16> = first.iter().zip(strides).map(moved).collect::<Option<_>>()?;
        left.get(numbers.as_slice()).copied()
    };
    (1..=u8::MAX).map_while(at_turn).collect()
}
