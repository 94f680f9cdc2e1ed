//! `ramie health`, for containers that have no other HTTP client, and for scripts that wait for a server.

use std::time::Duration;

use anyhow::{Context, Result, anyhow};
use ramie_outbound::{is_loopback, parse_url};
use tokio::time::{sleep, timeout};

use crate::client::{Client, Refusal};
use crate::serve::{DEFAULT_ADDRESS, reachable, seconds};

const BETWEEN_TRIES: Duration = Duration::from_millis(50);

#[derive(clap::Args)]
pub(crate) struct Args {
    /// The server's URL [default: RAMIE_LISTEN or 127.0.0.1:7878, by HTTP or HTTPS]
    #[arg(long, env = "RAMIE_URL")]
    url: Option<String>,

    /// Keep asking until the server is healthy, for at most this long [default: 60]
    #[arg(long, value_name = "SECONDS", num_args = 0..=1, default_missing_value = "60", value_parser = seconds)]
    wait: Option<Duration>,
}

pub(crate) async fn run(args: Args) -> Result<()> {
    let ways = ways_to(args.url)?;
    match args.wait {
        Some(patience) => wait(&ways, patience).await?,
        None => check(&ways).await?,
    }
    println!("ok");
    Ok(())
}

/// The server may have got its TLS from a flag, which no variable tells of. So without a URL both schemes are tried.
fn ways_to(url: Option<String>) -> Result<Vec<Client>> {
    let local = |url: &str| Ok(Client::anonymous(ramie_outbound::Client::for_local_health_check()?, url));
    let Some(url) = url else {
        let listen = std::env::var("RAMIE_LISTEN").unwrap_or_else(|_| DEFAULT_ADDRESS.to_owned());
        let address = listen.parse().map_or(listen, |address| reachable(address).to_string());
        return ["http", "https"].iter().map(|scheme| local(&format!("{scheme}://{address}"))).collect();
    };
    let is_local = is_loopback(&parse_url(&url).context("the server's URL is not valid")?);
    Ok(vec![if is_local { local(&url) } else { Client::new(&url, None) }?])
}

/// Goes by the first way on which a server answers.
async fn check(ways: &[Client]) -> Result<()> {
    let mut first_failure = None;
    for way in ways {
        match way.get("/healthz").await {
            Ok(_) => return Ok(()),
            Err(error) if error.is::<Refusal>() => return Err(error),
            Err(error) => first_failure = first_failure.or(Some(error)),
        }
    }
    Err(first_failure.context("there is no way to the server")?)
}

async fn wait(ways: &[Client], patience: Duration) -> Result<()> {
    let mut last_failure = anyhow!("it has not answered");
    let keep_asking = async {
        while let Err(error) = check(ways).await {
            last_failure = error;
            sleep(BETWEEN_TRIES).await;
        }
    };
    let outcome = timeout(patience, keep_asking).await;
    outcome.map_err(|_| last_failure.context(format!("the server is not healthy after {patience:?}")))
}
