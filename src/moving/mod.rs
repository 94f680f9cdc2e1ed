//! The subcommands that move a whole workspace, or its schema.

pub(crate) mod backup;
pub(crate) mod clone;
pub(crate) mod restore;
pub(crate) mod schema;

use std::time::Duration;

use anyhow::Result;
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

/// It shows only on a terminal, and is cleared when it is dropped.
fn progress_bar(template: &str) -> Result<ProgressBar> {
    let style = ProgressStyle::with_template(template)?.progress_chars("=> ");
    let bar = ProgressBar::no_length().with_style(style).with_finish(ProgressFinish::AndClear);
    bar.enable_steady_tick(Duration::from_millis(150));
    Ok(bar)
}
