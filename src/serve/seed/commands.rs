//! A seed that is a JSON file of commands, and the running of commands as the first admin.

use std::path::Path;

use anyhow::{Result, anyhow, ensure};
use ramie_domain::command::{Call, Command, Request};
use ramie_domain::json::{self, FromJson};
use ramie_domain::wording::printable;
use ramie_domain::{Actor, Json};
use ramie_engine::Engine;

use crate::client::in_words;

/// The command of a batch that has failed.
#[derive(Debug, thiserror::Error)]
#[error("command {number}, {name}{place}: {words}")]
pub(super) struct Fault {
    /// From 1.
    number: usize,
    name: String,
    place: String,
    pub(super) words: String,
}

pub(super) async fn fill(engine: &Engine, path: &Path) -> Result<()> {
    let commands = match json::parse(&std::fs::read(path)?)? {
        Json::Array(commands) => commands,
        command => vec![command],
    };
    ensure!(commands.iter().all(Json::is_object), "it must hold a command, or an array of commands");
    run_batch(engine, commands).await.map(drop)
}

/// In one transaction, however many there are. Returns the result of the last.
pub(in crate::serve) async fn run_batch(engine: &Engine, commands: Vec<Json>) -> Result<Json> {
    let names = Vec::from_iter(commands.iter().map(|it| printable(it["command"].as_str().unwrap_or("without a name"))));
    let batch = Vec::from_json(commands.into()).map(Command::Batch).map_err(|error| error.at("commands").at("args"));
    let call = batch.map(|command| Call { command, correlation_id: None, is_dry_run: false });
    let request = Request { is_array: false, calls: vec![call] };
    let reply = engine.execute(&Actor::admin(engine.first_user().await?), request).await?;

    let mut envelope: Json = serde_json::from_slice(&reply.into_bytes().await?)?;
    match envelope["result"].take() {
        Json::Array(mut envelopes) => Ok(envelopes.pop().unwrap_or_default()["result"].take()),
        error => Err(fault(&error, &names).map_or_else(|| anyhow!(in_words(&error).unwrap_or_default()), Into::into)),
    }
}

fn fault(error: &Json, names: &[String]) -> Option<Fault> {
    let (index, place) = error["data"]["path"].as_str()?.strip_prefix("args.commands[")?.split_once(']')?;
    let index: usize = index.parse().ok()?;
    Some(Fault {
        number: index + 1,
        name: names.get(index)?.clone(),
        place: printable(&place.replacen('.', ", at ", 1)),
        words: in_words(error)?,
    })
}
