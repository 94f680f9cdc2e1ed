//! Progress bars. They go to stderr, and in a pipe they show nothing.

use std::time::Duration;

use anyhow::Result;
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

const TICK: Duration = Duration::from_millis(150);

/// It clears itself when it is dropped, as do the others.
pub(crate) fn spinner() -> ProgressBar {
    let bar = ProgressBar::new_spinner().with_finish(ProgressFinish::AndClear);
    bar.enable_steady_tick(TICK);
    bar
}

pub(crate) fn bytes(length: u64) -> Result<ProgressBar> {
    measuring(length, "{bytes} of {total_bytes}")
}

pub(crate) fn count(length: u64) -> Result<ProgressBar> {
    measuring(length, "{human_pos} of {human_len}")
}

/// For work whose units would mean nothing to a user.
pub(crate) fn share() -> Result<ProgressBar> {
    measuring(1, "{percent}%")
}

/// For a download whose length is not known.
pub(crate) fn bytes_so_far() -> Result<ProgressBar> {
    Ok(spinner().with_style(ProgressStyle::with_template("{spinner} {elapsed} {bytes}, {bytes_per_sec}")?))
}

fn measuring(length: u64, amount: &str) -> Result<ProgressBar> {
    let style = ProgressStyle::with_template(&format!("{{spinner}} {{elapsed}} [{{bar:20}}] {amount} {{wide_msg}}"))?;
    let bar = spinner().with_style(style.progress_chars("=> "));
    bar.set_length(length);
    Ok(bar)
}
