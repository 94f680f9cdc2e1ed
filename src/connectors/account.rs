//! `ramie account`.

use std::io::IsTerminal;
use std::path::Path;
use std::time::{Duration, Instant};

use anyhow::{Result, anyhow, bail};
use console::Term;
use ramie_connectors::limits::OAUTH_TIME;
use ramie_connectors::protocol::{AuthMethod, Manifest};
use ramie_domain::{Json, JsonObject};
use serde_json::json;

use super::inputs::AccountInputs;
use crate::client::Client;
use crate::listing::{Common, find, list, quoted, shown};
use crate::upload;

#[derive(clap::Subcommand)]
pub(crate) enum AccountCommand {
    /// Sign in to a connector. On a terminal, it asks for the fields that no flag gives
    Add {
        /// The connector's name, URL or id; or a built-in source: csv, json, rest or sql
        connector: String,
        #[command(flatten)]
        inputs: AccountInputs,
        #[command(flatten)]
        common: Common,
    },
    /// List the accounts
    List(Common),
}

impl AccountCommand {
    pub(crate) async fn run(self) -> Result<()> {
        match self {
            Self::Add { connector, inputs, common } => add(&connector, inputs, common).await,
            Self::List(common) => {
                let columns = [("ID", "/id"), ("NAME", "/name"), ("CONNECTOR", "/connectorName"), ("AUTH", "/auth")];
                list(common, "/api/accounts", &columns).await
            }
        }
    }
}

async fn add(connector: &str, inputs: AccountInputs, common: Common) -> Result<()> {
    let client = common.server.connect()?;
    let connector = find(&client, "connector", connector, &["name", "url"]).await?;
    let manifest: Manifest = serde_json::from_value(connector.clone())?;
    let method = manifest.auth_method(inputs.auth.as_deref()).map_err(|fault| anyhow!(fault))?;
    let mut fields = inputs.fields()?;
    if std::io::stdin().is_terminal() {
        ask_for_missing(method, &mut fields)?;
    }
    if connector["builtIn"] == true
        && let Some(Json::String(file)) = fields.get_mut("file")
        && ramie_domain::value::parse_uuid(file).is_none()
    {
        *file = shown(&upload::file(&client, Path::new(file)).await?["fibery/secret"]);
    }

    let path = format!("/api/connectors/{}", shown(&connector["id"]));
    let body = json!({"auth": method.id, "fields": fields});
    let account = match method.oauth() {
        Some(_) if !fields.contains_key("access_token") => consent(&client, &path, &body).await?,
        _ => client.post(&format!("{path}/accounts"), &body).await?,
    };
    println!("{}", if common.json { format!("{account:#}") } else { shown(&account["id"]) });
    eprintln!("Signed in as {}. Next: ramie sync create {}", shown(&account["name"]), quoted(&account["name"]));
    Ok(())
}

fn ask_for_missing(method: &AuthMethod, fields: &mut JsonObject) -> Result<()> {
    let terminal = Term::stderr();
    for input in method.inputs() {
        let Some(id) = input["id"].as_str().filter(|id| !fields.contains_key(*id)) else { continue };
        let label = ["title", "name", "id"].iter().map(|key| shown(&input[key])).find(|label| !label.is_empty());
        let remark = if input["optional"] == true { " (optional)" } else { "" };
        terminal.write_str(&format!("{}{remark}: ", label.unwrap_or_default()))?;
        let answer = if input["type"] == "password" { terminal.read_secure_line()? } else { terminal.read_line()? };
        if !answer.is_empty() {
            fields.insert(id.to_owned(), answer.into());
        }
    }
    Ok(())
}

/// Sends the user to the service, and waits for the account that their consent makes.
async fn consent(client: &Client, connector_path: &str, body: &Json) -> Result<Json> {
    let flow = client.post(&format!("{connector_path}/oauth"), body).await?;
    eprintln!("Open this in a browser, and give your consent:\n\n  {}\n", shown(&flow["redirect_uri"]));
    let started = Instant::now();
    while started.elapsed() < OAUTH_TIME {
        tokio::time::sleep(Duration::from_secs(1)).await;
        let accounts = client.get("/api/accounts").await?;
        if let Some(account) =
            accounts.as_array().into_iter().flatten().find(|account| account["id"] == flow["account"])
        {
            return Ok(account.clone());
        }
    }
    bail!("no consent was given in time")
}
