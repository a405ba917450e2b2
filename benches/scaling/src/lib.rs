//! Measures time and memory.

use std::time::{Duration, Instant};

/// What one run takes.
pub struct Cost {
    /// The mean.
    pub time: Duration,
    /// The peak.
    pub bytes: u64,
}

impl Cost {
    /// Runs `job` on this thread.
    pub fn of(runs: u32, job: impl Fn()) -> Self {
        let (clock, before) = (Instant::now(), processor_time());
        let memory = allocation_counter::measure(|| (0..runs).for_each(|_| job()));
        let time = processor_time().zip(before).map_or(clock.elapsed(), |(after, before)| after - before);
        Self { time: time / runs, bytes: memory.bytes_max }
    }
}

/// The time for which this thread has run, where Linux tells it. Unlike the clock, it leaves out other programs.
fn processor_time() -> Option<Duration> {
    let statistics = std::fs::read_to_string("/proc/thread-self/schedstat").ok()?;
    statistics.split(' ').next()?.parse().ok().map(Duration::from_nanos)
}
