//! Tells on standard error what is taking long. Quick work stays silent.

use std::io::{IsTerminal, Write, stderr};
use std::sync::mpsc::{Receiver, RecvTimeoutError, channel};
use std::time::Duration;

/// Seconds between two lines in a log. On a terminal, one line is rewritten each second.
const LOG_INTERVAL: usize = 5;

pub fn during<T>(activity: &str, work: impl FnOnce() -> T) -> T {
    let (working, done) = channel();
    std::thread::scope(|scope| {
        scope.spawn(move || tick(activity, &done));
        let result = work();
        drop(working);
        result
    })
}

fn tick(activity: &str, done: &Receiver<()>) {
    let is_terminal = stderr().is_terminal();
    let mut seconds = 0;
    let mut shown = 0;
    while done.recv_timeout(Duration::from_secs(1)) == Err(RecvTimeoutError::Timeout) {
        seconds += 1;
        let line = format!("{activity}: {seconds} s");
        if is_terminal {
            shown = line.len();
            _ = write!(stderr(), "\r{line}");
        } else if seconds % LOG_INTERVAL == 2 {
            _ = writeln!(stderr(), "{line}");
        }
    }
    if shown > 0 {
        _ = write!(stderr(), "\r{:shown$}\r", "");
    }
}
