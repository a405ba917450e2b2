//! Polls the parts of one page, each only when it has been woken.

use std::collections::{HashSet, VecDeque};
use std::sync::{Arc, Mutex, Weak};
use std::task::{Context, Poll, Wake, Waker};

use super::part::{Outcome, Part, lock};
use crate::Buffer;
use crate::page::{Event, Kind};

/// How many woken parts are polled in one turn. Once a task has used its budget, tokio makes every part wait and wakes
/// it again, so a turn that polled them all would take quadratic time.
const MOST_POLLS: usize = 64;

/// What becomes of a part in another's fallback.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Fallbacks {
    AreRun,
    AreSkipped,
}

/// It does not hold its parts, so one whose markup has been dropped is cancelled at once.
pub(super) struct Runner {
    fallbacks: Fallbacks,
    jobs: Vec<Job>,
    /// The ids of the jobs' parts.
    known: HashSet<usize>,
    /// The jobs from this one on have never been polled.
    first_new: usize,
    running: usize,
    queue: Arc<Mutex<Queue>>,
}

struct Job {
    part: Weak<Part>,
    /// It is `None` once the part has finished.
    waker: Option<Waker>,
}

#[derive(Default)]
struct Queue {
    woken: VecDeque<usize>,
    task: Option<Waker>,
}

struct JobWaker {
    job: usize,
    queue: Arc<Mutex<Queue>>,
}

impl Wake for JobWaker {
    fn wake(self: Arc<Self>) {
        let mut queue = lock(&self.queue);
        queue.woken.push_back(self.job);
        let task = queue.task.take();
        drop(queue);
        if let Some(task) = task {
            task.wake();
        }
    }
}

impl Runner {
    pub(super) fn new(fallbacks: Fallbacks) -> Self {
        Self { fallbacks, jobs: Vec::new(), known: HashSet::new(), first_new: 0, running: 0, queue: Arc::default() }
    }

    /// Adds the parts in `markup`. Those in their content are added as they finish.
    pub(super) fn start(&mut self, markup: &Buffer) {
        let mut events = markup.events();
        while let Some(event) = events.next() {
            let Event::Annotation(Kind::Part(deferred)) = event else { continue };
            if self.known.insert(deferred.part.id()) {
                let waker = Arc::new(JobWaker { job: self.jobs.len(), queue: self.queue.clone() });
                self.jobs.push(Job { part: Arc::downgrade(&deferred.part), waker: Some(waker.into()) });
                self.running += 1;
            }
            if self.fallbacks == Fallbacks::AreSkipped {
                events.take_range();
            }
        }
    }

    /// Whether every part has finished.
    pub(super) fn is_idle(&self) -> bool {
        self.running == 0
    }

    /// Polls each new part once, and returns those that have finished.
    pub(super) fn poll_new(&mut self) -> Vec<Arc<Part>> {
        let mut finished = Vec::new();
        while self.first_new < self.jobs.len() {
            self.first_new += 1;
            finished.extend(self.poll_job(self.first_new - 1));
        }
        finished
    }

    /// Takes one turn, and returns the parts that have finished in it, if any have.
    pub(super) fn poll(&mut self, context: &Context<'_>) -> Poll<Vec<Arc<Part>>> {
        let woken: Vec<usize> = {
            let mut queue = lock(&self.queue);
            let count = queue.woken.len().min(MOST_POLLS);
            queue.woken.drain(..count).collect()
        };
        let mut finished = Vec::from_iter(woken.into_iter().filter_map(|job| self.poll_job(job)));
        finished.extend(self.poll_new());
        if !finished.is_empty() {
            return Poll::Ready(finished);
        }
        let mut queue = lock(&self.queue);
        if queue.woken.is_empty() {
            queue.task = Some(context.waker().clone());
        } else {
            drop(queue);
            context.waker().wake_by_ref();
        }
        Poll::Pending
    }

    fn poll_job(&mut self, index: usize) -> Option<Arc<Part>> {
        let job = &mut self.jobs[index];
        let part = job.part.upgrade()?;
        let Poll::Ready(outcome) = part.poll(job.waker.as_ref()?) else {
            return None;
        };
        job.waker = None;
        self.running -= 1;
        if let Outcome::Content(content) = outcome {
            self.start(content);
        }
        Some(part)
    }
}
