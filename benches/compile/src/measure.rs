//! Runs a program and measures it.

use std::io;
use std::process::Command;
use std::time::Instant;

use wait4::Wait4;

#[derive(Clone, Copy)]
pub struct Cost {
    pub seconds: f64,
    /// Of the program and all that it started.
    pub cpu_seconds: f64,
    pub peak_mebibytes: f64,
}

pub fn measure(command: &mut Command) -> io::Result<Cost> {
    let start = Instant::now();
    let done = command.spawn()?.wait4()?;
    if !done.status.success() {
        return Err(io::Error::other(format!("{command:?} failed")));
    }
    Ok(Cost {
        seconds: start.elapsed().as_secs_f64(),
        cpu_seconds: (done.rusage.utime + done.rusage.stime).as_secs_f64(),
        peak_mebibytes: done.rusage.maxrss as f64 / f64::from(1 << 20),
    })
}

/// The median of each figure.
pub fn median(costs: &[Cost]) -> Cost {
    let of = |figure: fn(&Cost) -> f64| {
        let mut figures: Vec<f64> = costs.iter().map(figure).collect();
        figures.sort_by(f64::total_cmp);
        figures[figures.len() / 2]
    };
    Cost {
        seconds: of(|cost| cost.seconds),
        cpu_seconds: of(|cost| cost.cpu_seconds),
        peak_mebibytes: of(|cost| cost.peak_mebibytes),
    }
}
