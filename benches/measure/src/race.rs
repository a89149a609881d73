//! Times closures on a machine that may be busy.

use std::hint::black_box;
use std::time::{Duration, Instant};

/// The result of `work`, and how long it took. The result is dropped outside that time.
pub fn timed<T>(work: impl FnOnce() -> T) -> (T, Duration) {
    // glibc defers merging small freed blocks until the next large request. Make that request now,
    // or this work would pay for the drop of the last result.
    drop(black_box(Vec::<u8>::with_capacity(64 << 10)));
    let start = Instant::now();
    let result = black_box(work());
    (result, start.elapsed())
}

/// Gives the allocator 256 MB that it cannot hand back, since a block above them stays in use.
/// Otherwise it is chance which contender pays page faults for what the one before it freed.
pub fn warm_heap() {
    let mut blocks: Vec<_> = (0..4096).map(|_| vec![1_u8; 64 << 10]).collect();
    std::mem::forget(black_box(&mut blocks).pop());
}

/// The least time of each contender. They take turns, so that all meet the same disturbances.
pub fn best_times<C>(
    rounds: usize,
    contenders: &[C],
    mut time: impl FnMut(&C) -> Duration,
) -> Vec<Duration> {
    let mut best = vec![Duration::MAX; contenders.len()];
    for _ in 0..rounds {
        for (contender, best) in contenders.iter().zip(&mut best) {
            *best = time(contender).min(*best);
        }
    }
    best
}
