//! `ramie resume`: ends the pause with which a restored workspace starts.

use anyhow::{Context, Result};
use ramie_backup::PausedByRestore;
use serde_json::json;

use crate::client::ServerArgs;

#[derive(clap::Args)]
#[command(after_help = "Stop the original first, or both will deliver to its webhooks and use its OAuth tokens.")]
pub(crate) struct Args {
    #[command(flatten)]
    server: ServerArgs,
}

pub(crate) async fn run(args: Args) -> Result<()> {
    let reply = args.server.connect()?.post("/api/resume", &json!({})).await?;
    let resumed: PausedByRestore = serde_json::from_value(reply).context("the server's reply is not understood")?;
    match resumed.in_words() {
        Some(resumed) => println!("Resumed {resumed}."),
        None => println!("Nothing is paused because of a restore."),
    }
    Ok(())
}

/// What `ramie restore` and the server's start both say.
pub(crate) fn pause_notice(paused: PausedByRestore) -> Option<String> {
    paused.in_words().map(|paused| {
        format!(
            "This workspace is restored from a backup, and has {paused} paused. \
             Once the original has stopped, run `ramie resume` against this server."
        )
    })
}
