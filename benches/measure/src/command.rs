//! The CPU time and peak memory of a command.

use crate::{Result, scratch};
use std::fs::{self, File};
use std::process::{self, Command, ExitStatus, Stdio};
use std::time::{Duration, Instant};
use wait4::Wait4;

#[derive(Clone, Debug)]
pub struct Usage {
    /// User and system time, of the command and of all that it started.
    pub cpu: Duration,
    pub wall: Duration,
    /// The largest resident set of any one of those processes.
    pub peak_bytes: u64,
    pub status: ExitStatus,
    pub stdout: String,
    pub stderr: String,
}

/// Runs a command that has to succeed.
pub fn run(command: &mut Command) -> Result<Usage> {
    let usage = run_unchecked(command)?;
    if !usage.status.success() {
        return Err(format!("{command:?} ended with {}:\n{}", usage.status, usage.stderr).into());
    }
    Ok(usage)
}

/// Runs a command whose exit status is for the caller to judge.
pub fn run_unchecked(command: &mut Command) -> Result<Usage> {
    // Files never fill up and block the command, as pipes would.
    let folder = scratch(&format!("output-{}", process::id()))?;
    let (stdout, stderr) = (folder.join("stdout"), folder.join("stderr"));
    command.stdin(Stdio::null()).stdout(File::create(&stdout)?).stderr(File::create(&stderr)?);
    let start = Instant::now();
    let child = command.spawn().map_err(|cause| format!("cannot run {command:?}: {cause}"))?;
    let ended = child.wait4()?;
    let usage = Usage {
        cpu: ended.rusage.utime + ended.rusage.stime,
        wall: start.elapsed(),
        peak_bytes: ended.rusage.maxrss,
        status: ended.status,
        stdout: String::from_utf8_lossy(&fs::read(stdout)?).into(),
        stderr: String::from_utf8_lossy(&fs::read(stderr)?).into(),
    };
    fs::remove_dir_all(folder)?;
    Ok(usage)
}
