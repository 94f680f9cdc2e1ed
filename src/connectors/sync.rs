//! `ramie sync`.

use anyhow::{Result, bail};
use ramie_domain::Json;
use serde_json::json;

use super::inputs::SelectionInputs;
use super::progress;
use crate::client::Client;
use crate::listing::{Common, find, list, print_table, shown};

const COUNTS: [&str; 7] = ["fetched", "created", "updated", "unchanged", "removed", "held", "skipped"];

#[derive(clap::Subcommand)]
pub(crate) enum SyncCommand {
    /// Make the databases for an account's types, and fill them
    Create(CreateArgs),
    /// Run a sync now. Ctrl-C cancels the run
    Run(RunArgs),
    /// List the syncs
    List(Common),
}

#[derive(clap::Args)]
pub(crate) struct CreateArgs {
    /// The account's name or id, or its connector's name
    account: String,

    /// The space for the databases [default: the connector's name]
    #[arg(long)]
    space: Option<String>,

    #[command(flatten)]
    selection: SelectionInputs,

    /// Run by itself at this interval
    #[arg(long, value_name = "MINUTES")]
    every: Option<f64>,

    /// Mark the entities that leave the source, and don't delete them
    #[arg(long)]
    keep_unsynced: bool,

    /// Only make the databases
    #[arg(long)]
    no_run: bool,

    #[command(flatten)]
    common: Common,
}

#[derive(clap::Args)]
pub(crate) struct RunArgs {
    /// The sync's space or id
    sync: String,

    /// Ask for all items, not only for changes
    #[arg(long)]
    full: bool,

    /// Make the removals that would be held, such as those of all or most of a database
    #[arg(long)]
    force: bool,

    #[command(flatten)]
    common: Common,
}

impl SyncCommand {
    pub(crate) async fn run(self) -> Result<()> {
        match self {
            Self::Create(args) => create(args).await,
            Self::Run(RunArgs { sync, full, force, common }) => {
                let client = common.server.connect()?;
                let sync = find(&client, "sync", &sync, &["space"]).await?;
                run(&client, &sync, json!({"full": full, "force": force}), common.json).await
            }
            Self::List(common) => {
                let columns = [
                    ("ID", "/id"),
                    ("SPACE", "/space"),
                    ("EVERY (MIN)", "/intervalMinutes"),
                    ("LAST RUN", "/lastRun/startedAt"),
                    ("STATE", "/lastRun/state"),
                ];
                list(common, "/api/syncs", &columns).await
            }
        }
    }
}

async fn create(args: CreateArgs) -> Result<()> {
    let client = args.common.server.connect()?;
    let account = find(&client, "account", &args.account, &["name", "connectorName"]).await?;
    let settings = json!({
        "account": account["id"],
        "space": args.space.unwrap_or_else(|| shown(&account["connectorName"]).replace('/', " ")),
        "filter": args.selection.filter(),
        "types": args.selection.types,
        "intervalMinutes": args.every,
        "keepUnsynced": args.keep_unsynced,
    });
    let sync = client.post("/api/syncs", &settings).await?;
    eprintln!("Made the sync {} into the space {}.", shown(&sync["id"]), shown(&sync["space"]));
    if !args.no_run {
        return run(&client, &sync, json!({}), args.common.json).await;
    }
    println!("{}", if args.common.json { format!("{sync:#}") } else { shown(&sync["id"]) });
    Ok(())
}

async fn run(client: &Client, sync: &Json, options: Json, as_json: bool) -> Result<()> {
    let runs = format!("/api/syncs/{}/runs", shown(&sync["id"]));
    let started = client.post(&runs, &options).await?;
    let run = progress::follow(client, &format!("{runs}/{}", shown(&started["id"]))).await?;

    if as_json {
        println!("{run:#}");
    } else {
        let headings = ["database"].iter().chain(&COUNTS).map(|heading| heading.to_uppercase()).collect();
        let row = |(type_id, counts): (&String, &Json)| {
            let database = sync["databases"].get(type_id).cloned().unwrap_or_else(|| json!(type_id));
            [shown(&database)].into_iter().chain(COUNTS.map(|count| shown(&counts[count]))).collect()
        };
        print_table(headings, run["types"].as_object().into_iter().flatten().map(row));
        run["warnings"].as_array().into_iter().flatten().for_each(|warning| eprintln!("warning: {}", shown(warning)));
    }
    match run["state"].as_str() {
        Some("succeeded") => Ok(()),
        Some("cancelled") => bail!("the run was cancelled"),
        _ => bail!("the run failed: {}", shown(&run["error"])),
    }
}
