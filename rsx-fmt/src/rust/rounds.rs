//! Formats many sources in step, so that one call of `rustfmt` serves them all.
//!
//! The work on a source is a future, only so that it can stop where it needs `rustfmt` and go on in the next round.

use std::cell::RefCell;
use std::future::poll_fn;
use std::mem;
use std::task::{Context, Poll, Waker};

use crate::RustfmtAll;

#[derive(Default)]
pub(crate) struct Rounds {
    /// What this round has asked so far.
    inputs: RefCell<Vec<String>>,
    /// The results of the last round's inputs.
    outputs: RefCell<Vec<Result<String, String>>>,
}

impl Rounds {
    /// The output of `rustfmt` for the file `rust`, or its messages.
    pub(super) async fn rustfmt(&self, rust: String) -> Result<String, String> {
        let index = self.inputs.borrow().len();
        self.inputs.borrow_mut().push(rust);
        let mut has_waited = false;
        poll_fn(|_| if mem::replace(&mut has_waited, true) { Poll::Ready(()) } else { Poll::Pending }).await;
        match self.outputs.borrow_mut().get_mut(index) {
            Some(output) => mem::replace(output, Ok(String::new())),
            None => Err("it gave no output".to_owned()),
        }
    }

    /// Runs the `tasks` to their ends, and returns their results in order.
    pub(crate) fn finish<T>(&self, tasks: impl Iterator<Item: Future<Output = T>>, rustfmt: &RustfmtAll<'_>) -> Vec<T> {
        let mut running = Vec::from_iter(tasks.map(Box::pin).enumerate());
        let mut results = Vec::from_iter(running.iter().map(|_| None));
        loop {
            running.retain_mut(|(index, task)| {
                if let Poll::Ready(result) = task.as_mut().poll(&mut Context::from_waker(Waker::noop())) {
                    results[*index] = Some(result);
                }
                results[*index].is_none()
            });
            if running.is_empty() {
                return results.into_iter().flatten().collect();
            }
            self.outputs.replace(rustfmt(&self.inputs.take()));
        }
    }
}
