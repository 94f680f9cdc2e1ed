//! `ramie serve`: from settings to a running server, and to a clean stop.

mod args;
mod data_dir;
mod demo;
mod greeting;
mod listener;
mod memory;
mod signals;
mod storage;
mod tls;

use std::io::Write;

use anyhow::{Context, Result, anyhow};
use ramie_api::{Server, ServerSettings};
use ramie_connectors::client::Patience;
use ramie_connectors::host::Host;
use ramie_engine::{Engine, Settings};
use secrecy::SecretString;

pub(crate) use self::args::Args;
use self::greeting::Greeting;
use self::listener::listen;
pub(crate) use self::listener::reachable;
use self::signals::stop_signal;
pub(crate) use self::storage::StorageArgs;
use crate::moving::resume::pause_notice;

pub(crate) async fn run(args: Args) -> Result<()> {
    let stop_signal = stop_signal().context("could not listen for signals")?;
    let admin_token = args::admin_token()?;
    let (data_dir, database, files) = args.storage.open()?;
    let tls = tls::load(&args, &data_dir)?;
    let listener = listen(&args.listen).await.with_context(|| format!("could not listen on {}", args.listen))?;
    let scheme = if tls.is_some() { "https" } else { "http" };
    let address = listener.local_addr()?;
    let local_url = format!("{scheme}://{}", reachable(address));

    let settings = Settings {
        store: args.store_settings(database),
        scratch_dir: data_dir.path().into(),
        secret_key: data_dir.secret_key()?,
        admin_token,
        files,
        adopts_files: args.adopt_files,
        retention: args.retention(),
        outbound: ramie_outbound::Client::new(args.outbound_rules())?,
        public_url: args.public_url.clone().unwrap_or_else(|| local_url.clone()),
    };
    let (engine, connectors) = start_engine(&args, settings).await?;
    let (rate_limit, cors_origins) = (args.rate_limit, args.cors_origin.clone());
    let server = Server::new(engine.clone(), ServerSettings { listener, tls, connectors, rate_limit, cors_origins })?;

    let new_token = token_to_print(&args, &engine).await?;
    let greeting = Greeting {
        listening_on: format!("{scheme}://{address}"),
        url: local_url,
        public_url: engine.settings().public_url.clone(),
        sign_in_link: if new_token.is_some() { Some(engine.create_sign_in_link().await?) } else { None },
        new_token,
        self_signed_certificate: args.tls_self_signed.then(|| data_dir.certificate_path()),
        is_demo: args.demo,
        pause_notice: pause_notice(engine.reader().await?.pauses().paused_by_restore().await?),
    };
    // A closed stdout is no reason not to serve.
    let _ = std::io::stdout().write_all(greeting.to_string().as_bytes());

    serve_until(stop_signal, server, engine).await
}

/// With all the work that goes on beside requests.
async fn start_engine(args: &Args, settings: Settings) -> Result<(Engine, Host)> {
    // Its message already tells its cause.
    let engine = Engine::start(settings).await.map_err(|error| anyhow!("{error}"))?;
    if args.demo {
        demo::fill(&engine).await.context("could not make the demo space")?;
    }
    engine.start_upkeep();
    engine.spawn(memory::keep_releasing(engine.clone()));
    ramie_webhooks::start_delivery(&engine);
    let patience = Patience { timeout: args.connector_timeout, retries: args.connector_retries };
    let connectors = Host::start(engine.clone(), patience).await?;
    Ok((engine, connectors))
}

async fn token_to_print(args: &Args, engine: &Engine) -> Result<Option<SecretString>> {
    Ok(match engine.settings().admin_token {
        _ if args.new_admin_token => Some(engine.recover_admin().await?),
        Some(_) => None,
        None => engine.create_first_token().await?,
    })
}

async fn serve_until(
    stop_signal: impl Future<Output = ()> + Send + 'static,
    server: Server,
    engine: Engine,
) -> Result<()> {
    let stopper = engine.clone();
    tokio::spawn(async move {
        stop_signal.await;
        tracing::info!("stopping once running requests have ended");
        stopper.begin_stop();
    });
    let served = server.run().await;
    engine.stop().await;
    Ok(served?)
}
