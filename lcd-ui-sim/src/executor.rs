//! Running and cancelling async drivers in a test.

use std::future::poll_fn;
use std::pin::pin;
use std::task::{Context, Poll, Waker};

/// Runs a future that awaits only the simulator's delays and buses.
pub fn block_on<F: Future>(future: F) -> F::Output {
    cancel_after(usize::MAX, future).expect("no future is pending that often")
}

/// Lets a future pass `awaits` await points and drops it at the next, unless it ends first.
///
/// The simulator has an await point in each delay and ahead of each byte on a bus.
pub fn cancel_after<F: Future>(awaits: usize, future: F) -> Option<F::Output> {
    let mut future = pin!(future);
    let mut context = Context::from_waker(Waker::noop());
    (0..=awaits).find_map(|_| match future.as_mut().poll(&mut context) {
        Poll::Ready(output) => Some(output),
        Poll::Pending => None,
    })
}

pub(crate) fn yield_once() -> impl Future<Output = ()> {
    let mut yielded = false;
    poll_fn(move |context| {
        if std::mem::replace(&mut yielded, true) {
            return Poll::Ready(());
        }
        context.waker().wake_by_ref();
        Poll::Pending
    })
}
