//! Timing that stands up to a noisy machine: short interleaved rounds, and their median.

use std::hint::black_box;
use std::thread;
use std::time::{Duration, Instant};

use cpu_time::ThreadTime;

const ROUNDS: usize = 101;
const ROUND: Duration = Duration::from_millis(2);

/// Starting a thread must not count for much, so these rounds are longer.
const THREADED_ROUNDS: usize = 15;
const THREADED_ROUND: Duration = Duration::from_millis(40);

/// Renders a page from the data set whose turn it is.
pub type Job<'a> = Box<dyn Fn(usize) -> String + Sync + 'a>;

/// The median seconds that each job takes for one render, which includes freeing the page.
pub fn seconds(jobs: &[Job<'_>]) -> Vec<f64> {
    let counts: Vec<usize> = jobs.iter().map(|job| renders_in(ROUND, job)).collect();
    let mut samples = vec![Vec::new(); jobs.len()];
    for round in 0..ROUNDS {
        // The order rotates, so that no job always runs first.
        for index in (0..jobs.len()).map(|step| (round + step) % jobs.len()) {
            samples[index].push(run(&jobs[index], counts[index]).as_secs_f64() / counts[index] as f64);
        }
    }
    samples.into_iter().map(median).collect()
}

/// How many times more pages two threads render than one.
pub fn speed_up(job: &Job<'_>) -> f64 {
    let count = renders_in(THREADED_ROUND, job);
    let time = |threads| {
        let start = Instant::now();
        thread::scope(|scope| {
            for _ in 0..threads {
                scope.spawn(|| run(job, count));
            }
        });
        start.elapsed().as_secs_f64()
    };
    median((0..THREADED_ROUNDS).map(|_| 2.0 * time(1) / time(2)).collect())
}

/// Renders `count` pages. The result is this thread's CPU time, so another process's turn does not count.
///
/// It stays a function, so that a profiler can collect in it alone.
#[inline(never)]
pub fn run(job: &Job<'_>, count: usize) -> Duration {
    let start = ThreadTime::now();
    for turn in 0..count {
        black_box(&job(black_box(turn)));
    }
    start.elapsed()
}

/// Warms the job up, and finds a count of whole rotations through the data that takes at least `time`.
fn renders_in(time: Duration, job: &Job<'_>) -> usize {
    let mut count = render::data::SETS;
    run(job, count);
    while run(job, count) < time {
        count *= 2;
    }
    count
}

fn median(mut samples: Vec<f64>) -> f64 {
    samples.sort_by(f64::total_cmp);
    samples[samples.len() / 2]
}
