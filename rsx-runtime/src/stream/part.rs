//! A future that runs once, however many pages hold it.

use std::any::Any;
use std::panic::{self, AssertUnwindSafe, Location};
use std::pin::Pin;
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};
use std::task::{Context, Poll, Wake, Waker};

use crate::Buffer;
use crate::context::Snapshot;
use crate::page::Kind;

pub(super) type Content = Pin<Box<dyn Future<Output = Buffer> + Send>>;
type Listener = Box<dyn FnOnce(&Outcome) + Send>;

pub(crate) struct Part {
    /// Where its tag stands.
    pub place: &'static Location<'static>,
    outcome: OnceLock<Outcome>,
    state: Mutex<State>,
    readers: Arc<Readers>,
}

pub(crate) enum Outcome {
    Content(Buffer),
    Panicked,
}

#[derive(Default)]
struct State {
    running: Option<(Content, Snapshot)>,
    listeners: Vec<Listener>,
    panic: Option<Box<dyn Any + Send>>,
    /// The content's text, which a page that the app keeps would serve again.
    #[cfg(rsx_dev)]
    followed: Option<crate::dev::Followed>,
}

/// The future's waker, which wakes all who wait for it. So any of them may stop reading.
#[derive(Default)]
struct Readers(Mutex<Vec<Waker>>);

impl Wake for Readers {
    fn wake(self: Arc<Self>) {
        self.wake_by_ref();
    }

    fn wake_by_ref(self: &Arc<Self>) {
        let readers = std::mem::take(&mut *lock(&self.0));
        readers.into_iter().for_each(Waker::wake);
    }
}

impl Part {
    /// A part that will run with the context that is visible now.
    pub(super) fn new(place: &'static Location<'static>, content: Content) -> Self {
        let mut part = Self::blank(place);
        part.state = Mutex::new(State { running: Some((content, Snapshot::take())), ..State::default() });
        part
    }

    /// A part that runs nothing, and is given its outcome by [`fill`](Self::fill).
    pub(crate) fn blank(place: &'static Location<'static>) -> Self {
        Self { place, outcome: OnceLock::new(), state: Mutex::default(), readers: Arc::default() }
    }

    pub(crate) fn fill(&self, outcome: Outcome) -> &Outcome {
        self.outcome.get_or_init(|| outcome)
    }

    pub(crate) fn outcome(&self) -> Option<&Outcome> {
        self.outcome.get()
    }

    /// Tells parts apart, for as long as an `Arc` or a `Weak` of this one exists.
    pub(super) fn id(&self) -> usize {
        std::ptr::from_ref(self).addr()
    }

    /// Runs the future until it waits. `reader` is woken once, when it can go on or has finished.
    pub(super) fn poll(&self, reader: &Waker) -> Poll<&Outcome> {
        // A reader on another thread waits here for the length of one poll.
        let mut state = lock(&self.state);
        let Some((content, context)) = &mut state.running else {
            return self.outcome().map_or(Poll::Pending, Poll::Ready);
        };
        lock(&self.readers.0).push(reader.clone());
        let waker = Waker::from(self.readers.clone());
        let poll = || context.enter(|| content.as_mut().poll(&mut Context::from_waker(&waker)));
        let outcome = self.fill(match panic::catch_unwind(AssertUnwindSafe(poll)) {
            Ok(Poll::Pending) => return Poll::Pending,
            Ok(Poll::Ready(content)) => Outcome::Content(content),
            Err(panic) => {
                state.panic = Some(panic);
                Outcome::Panicked
            }
        });
        #[cfg(rsx_dev)]
        if let Outcome::Content(content) = outcome {
            state.followed = crate::dev::follow(content.text.as_str());
        }
        let (finished, listeners) = (state.running.take(), std::mem::take(&mut state.listeners));
        drop((state, finished));
        lock(&self.readers.0).retain(|other| !other.will_wake(reader));
        waker.wake();
        listeners.into_iter().for_each(|listener| listener(outcome));
        Poll::Ready(outcome)
    }

    /// Calls `listener` when the part has finished, which may be now or never.
    pub(crate) fn on_outcome(&self, listener: Listener) {
        let mut state = lock(&self.state);
        match self.outcome() {
            Some(outcome) => {
                drop(state);
                listener(outcome);
            }
            None => state.listeners.push(listener),
        }
    }

    /// Panics if the part has. Only the first caller can have the original payload.
    pub(super) fn pass_panic_on(&self) {
        if let Some(Outcome::Panicked) = self.outcome() {
            let panic = lock(&self.state).panic.take();
            panic::resume_unwind(panic.unwrap_or_else(|| Box::new(format!("the part at {} panicked", self.place))));
        }
    }
}

/// Parts can nest deeper than the stack would let a recursive drop go.
impl Drop for Part {
    fn drop(&mut self) {
        let mut outcomes = Vec::from_iter(self.outcome.take());
        while let Some(outcome) = outcomes.pop() {
            let Outcome::Content(mut content) = outcome else { continue };
            for annotation in content.annotations.since_mut(0) {
                if let Kind::Part(deferred) = std::mem::replace(&mut annotation.kind, Kind::End) {
                    outcomes.extend(Arc::into_inner(deferred.part).and_then(|mut part| part.outcome.take()));
                }
            }
        }
    }
}

/// No panic can leave what these locks guard half changed.
pub(super) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
