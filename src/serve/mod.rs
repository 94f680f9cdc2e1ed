//! `ramie serve`: from settings to a running server, and to a clean stop.

mod args;
mod data_dir;
mod demo;
mod greeting;
mod storage;
mod tls;

use std::io::Write;
use std::net::{Ipv4Addr, Ipv6Addr, SocketAddr};

use anyhow::{Context, Result, anyhow};
use ramie_api::{Server, ServerSettings};
use ramie_connectors::client::Patience;
use ramie_connectors::host::Host;
use ramie_engine::{Engine, Settings, StoreSettings};
use secrecy::ExposeSecret;
use tokio::net::{TcpSocket, lookup_host};

pub(crate) use self::args::Args;
use self::greeting::Greeting;
pub(crate) use self::storage::StorageArgs;

pub(crate) async fn run(args: Args) -> Result<()> {
    let stop_signal = stop_signal().context("could not listen for signals")?;
    let admin_token = args::admin_token()?;
    let (data_dir, database, files) = args.storage.open()?;
    let tls = tls::load(&args, &data_dir)?;
    let listener = listen(&args.listen).await.with_context(|| format!("could not listen on {}", args.listen))?;
    let scheme = if tls.is_some() { "https" } else { "http" };
    let address = listener.local_addr()?;
    let local_url = format!("{scheme}://{}", reachable(address));

    let outbound_rules = args.allow_outbound.clone().unwrap_or_default();
    let makes_token = admin_token.is_none();
    let engine = Engine::start(Settings {
        store: StoreSettings {
            database,
            replica_url: args.read_database_url.as_ref().map(|url| url.expose_secret().to_owned()),
            query_timeout: args.query_timeout,
        },
        scratch_dir: data_dir.path().into(),
        secret_key: data_dir.secret_key()?,
        admin_token,
        files,
        outbound: ramie_outbound::Client::new(if args.demo { outbound_rules.with_loopback() } else { outbound_rules })?,
        public_url: args.public_url.clone().unwrap_or_else(|| local_url.clone()),
    })
    .await
    // Its message already tells its cause.
    .map_err(|error| anyhow!("{error}"))?;

    if args.demo {
        demo::fill(&engine).await.context("could not make the demo space")?;
    }
    engine.start_tending_log(args.keep_changes);
    ramie_webhooks::start_delivery(&engine);
    let patience = Patience { timeout: args.connector_timeout, retries: args.connector_retries };
    let connectors = Host::start(engine.clone(), patience).await?;

    let server = Server::new(
        engine.clone(),
        ServerSettings {
            listener,
            tls,
            connectors,
            rate_limit: args.rate_limit,
            cors_origins: args.cors_origin.clone(),
        },
    )?;
    let new_token = match (args.new_admin_token, makes_token) {
        (true, _) => Some(engine.recover_admin().await?),
        (false, true) => engine.create_first_token().await?,
        (false, false) => None,
    };
    let greeting = Greeting {
        listening_on: format!("{scheme}://{address}"),
        url: local_url,
        public_url: engine.settings().public_url.clone(),
        sign_in_link: if new_token.is_some() { Some(engine.create_sign_in_link().await?) } else { None },
        new_token,
        self_signed_certificate: args.tls_self_signed.then(|| data_dir.certificate_path()),
        is_demo: args.demo,
    };
    // A closed stdout is no reason not to serve.
    let _ = std::io::stdout().write_all(greeting.to_string().as_bytes());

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

async fn listen(address: &str) -> std::io::Result<std::net::TcpListener> {
    const BACKLOG: u32 = 2048;
    let address =
        lookup_host(address).await?.min_by_key(SocketAddr::is_ipv6).ok_or(std::io::ErrorKind::AddrNotAvailable)?;
    let socket = if address.is_ipv4() { TcpSocket::new_v4()? } else { TcpSocket::new_v6()? };
    socket.set_reuseaddr(cfg!(unix))?;
    socket.bind(address)?;
    socket.listen(BACKLOG)?.into_std()
}

/// The address at which this machine reaches a listener.
pub(crate) fn reachable(mut address: SocketAddr) -> SocketAddr {
    if address.ip().is_unspecified() {
        address.set_ip(if address.is_ipv4() { Ipv4Addr::LOCALHOST.into() } else { Ipv6Addr::LOCALHOST.into() });
    }
    address
}

#[cfg(unix)]
fn stop_signal() -> std::io::Result<impl Future<Output = ()>> {
    use tokio::signal::unix::{SignalKind, signal};
    let (mut terminate, mut interrupt) = (signal(SignalKind::terminate())?, signal(SignalKind::interrupt())?);
    Ok(async move {
        tokio::select! {
            _ = terminate.recv() => {}
            _ = interrupt.recv() => {}
        }
    })
}

#[cfg(not(unix))]
fn stop_signal() -> std::io::Result<impl Future<Output = ()>> {
    Ok(async { drop(tokio::signal::ctrl_c().await) })
}
