//! Shows on a terminal how far a run has come. In a pipe it shows nothing.

use std::time::Duration;

use anyhow::Result;
use indicatif::{ProgressBar, ProgressStyle};
use ramie_domain::Json;
use ramie_outbound::Method;
use serde_json::json;

use crate::client::Client;
use crate::progress::spinner;

const POLL: Duration = Duration::from_millis(150);

/// Waits for the run to end, and returns it. Ctrl-C cancels it.
pub(super) async fn follow(client: &Client, path: &str) -> Result<Json> {
    let bar = spinner();
    // A connector never says how many items there are, so the bar counts types.
    bar.set_style(ProgressStyle::with_template("{spinner} {elapsed} [{bar:20}] {wide_msg}")?.progress_chars("=> "));
    let watch = async {
        loop {
            let run = client.get(path).await?;
            if run["state"] != "running" {
                return Ok(run);
            }
            show(&bar, &run);
            tokio::time::sleep(POLL).await;
        }
    };
    let run = tokio::select! {
        run = watch => run,
        Ok(()) = tokio::signal::ctrl_c() => client.call(Method::DELETE, path, &json!({})).await,
    };
    bar.finish_and_clear();
    run
}

fn show(bar: &ProgressBar, run: &Json) {
    let types = run["types"].as_object().into_iter().flatten();
    let fetched: Vec<_> = types.map(|(id, counts)| (id, counts["fetched"].as_u64().unwrap_or_default())).collect();
    let begun: Vec<_> = fetched.iter().filter(|(_, count)| *count > 0).collect();
    bar.set_length(fetched.len().max(1) as u64);
    bar.set_position(begun.len().saturating_sub(1) as u64);
    let wait = run["waiting"]["until"].as_str().map(|until| format!("asked to wait until {}", until.escape_debug()));
    let counts = begun.iter().map(|(id, count)| format!("{} {count}", id.escape_debug()));
    bar.set_message(Vec::from_iter(wait.into_iter().chain(counts)).join(", "));
}
