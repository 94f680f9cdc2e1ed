//! `ramie schema`.

use std::path::PathBuf;

use anyhow::Result;
use ramie_domain::wording::counted;
use ramie_schema_files::{Discard, Push, PushOptions, pull};

use crate::client::ServerArgs;

#[derive(clap::Subcommand)]
pub(crate) enum Command {
    /// Write a JSON file for each type, and an AGENTS.md that explains them. Edits that are not yet pushed are kept
    Pull {
        dir: PathBuf,

        /// Where the server and a file have both changed a value, take the server's
        #[arg(long)]
        theirs: bool,

        /// Discard all edits that are not yet pushed
        #[arg(long)]
        force: bool,

        #[command(flatten)]
        server: ServerArgs,
    },
    /// Show what the files would change on the server, and apply all of it or none
    Push {
        dir: PathBuf,

        /// Show the plan and try it on the server's data, but keep nothing
        #[arg(long)]
        dry_run: bool,

        /// Drop the types and fields that are not in the files, with their data
        #[arg(long)]
        prune: bool,

        /// Overwrite what has changed on the server since the pull
        #[arg(long)]
        force: bool,

        #[command(flatten)]
        server: ServerArgs,
    },
}

impl Command {
    pub(crate) async fn run(self) -> Result<()> {
        match self {
            Self::Pull { dir, theirs, force, server } => {
                let discard = match (force, theirs) {
                    (true, _) => Discard::All,
                    (false, true) => Discard::Conflicts,
                    (false, false) => Discard::Nothing,
                };
                let client = server.connect()?;
                let pulled = pull(&async |command| client.run(command).await, &dir, discard).await?;
                pulled.notes.iter().for_each(|note| eprintln!("{note}"));
                println!("Pulled {} into {}.", counted(pulled.types, "type"), dir.display());
            }
            Self::Push { dir, dry_run, prune, force, server } => {
                let client = server.connect()?;
                let server = async |command| client.run(command).await;
                let push = Push::prepare(&server, &dir, PushOptions { prunes: prune, overwrites: force }).await?;
                push.plan.steps.iter().for_each(|step| println!("{step}"));
                push.plan.notes.iter().for_each(|note| eprintln!("{note}"));
                match push.plan.steps.len() {
                    0 => println!("No changes."),
                    count if dry_run => {
                        push.try_out(&server).await?;
                        println!("{}; this was a dry run.", counted(count, "change"));
                    }
                    count => {
                        push.apply(&server).await?.inspect(|note| eprintln!("{note}"));
                        println!("Applied {}.", counted(count, "change"));
                    }
                }
            }
        }
        Ok(())
    }
}
