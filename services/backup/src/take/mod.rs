//! Takes a backup of a running server.

mod outlet;
mod writer;

use std::time::Duration;

use futures_util::{StreamExt, stream};
use ramie_domain::{Actor, Error, Result};
use ramie_engine::{ByteStream, Engine, LeaseOn};
use tokio::sync::mpsc;
use uuid::Uuid;

use self::writer::Snapshot;
use crate::lost_files;

/// Chunks of the archive that wait in memory for the client.
const CHUNKS_UNDER_WAY: usize = 8;
/// For finding lost files while the reply can still say so. One that is found later breaks the archive off.
const TIME_TO_LOOK: Duration = Duration::from_secs(10);

/// The archive, as of this call. The stream ends with an error if it can't be finished.
pub async fn take(engine: &Engine, actor: &Actor) -> Result<ByteStream> {
    actor.require_admin("take a backup")?;
    // In this order, so that each file in the snapshot is doomed, if at all, under the lease.
    let lease = engine.take_lease(LeaseOn::Backup(Uuid::new_v4())).await?;
    let lease = lease.ok_or_else(|| Error::internal("a new backup's lease was taken"))?;
    refuse_lost_files(engine).await?;
    let snapshot = Snapshot::begin(engine).await?;

    let (sender, mut chunks) = mpsc::channel(CHUNKS_UNDER_WAY);
    let writer_engine = engine.clone();
    engine.spawn(async move {
        let client = sender.clone();
        let writing = tokio::task::spawn_blocking(move || writer::write(&writer_engine, snapshot, &lease, client));
        if let Err(cause) = writing.await.unwrap_or_else(|cause| Err(cause.into())) {
            tracing::warn!(%cause, "a backup was given up");
            // The client may be why.
            let _ = sender.send(Err(cause)).await;
        }
    });
    Ok(stream::poll_fn(move |context| chunks.poll_recv(context)).boxed())
}

async fn refuse_lost_files(engine: &Engine) -> Result<()> {
    let (storage, schema) = (&engine.settings().files, engine.current_snapshot().await?);
    let expected = engine.reader().await?.files().expected(&schema).await?;
    let lost =
        tokio::time::timeout(TIME_TO_LOOK, lost_files::find(storage, &expected)).await.unwrap_or(Ok(Vec::new()))?;
    lost.first().map_or(Ok(()), |first| Err(lost_files::refusal(storage, lost.len(), *first)))
}
