//! Keeps every node from removing files' bytes while a backup may still need them.

use std::time::{Duration, Instant};

use ramie_domain::{Error, Result, code};
use ramie_engine::{BackgroundPool, Engine};
use uuid::Uuid;

/// How long a hold outlasts a node that dies with it.
const TERM: Duration = Duration::from_secs(15 * 60);
const RENEWED_AFTER: Duration = Duration::from_secs(60);

/// It ends when it is dropped.
pub(super) struct FileHold {
    engine: Engine,
    id: Uuid,
    renewed_at: Instant,
}

impl FileHold {
    pub(super) async fn take(engine: &Engine) -> Result<Self> {
        let hold = Self { engine: engine.clone(), id: Uuid::now_v7(), renewed_at: Instant::now() };
        engine
            .write_in_background(BackgroundPool::Urgent, hold.id, |session, id| {
                Box::pin(async move { Ok(session.hold_files(*id, TERM).await?) })
            })
            .await?;
        Ok(hold)
    }

    pub(super) async fn renew_if_due(&mut self) -> Result<()> {
        if self.renewed_at.elapsed() < RENEWED_AFTER { Ok(()) } else { self.renew().await }
    }

    /// Fails unless the hold has been in force all along.
    pub(super) async fn renew(&mut self) -> Result<()> {
        self.renewed_at = Instant::now();
        match set_term(&self.engine, self.id, TERM).await? {
            true => Ok(()),
            false => Err(Error::new(code::OVERLOADED, "The backup stood still for too long to be sure of its files.")),
        }
    }
}

impl Drop for FileHold {
    fn drop(&mut self) {
        let (engine, id) = (self.engine.clone(), self.id);
        // If this fails, the hold runs out by itself.
        self.engine.spawn(async move { drop(set_term(&engine, id, Duration::ZERO).await) });
    }
}

async fn set_term(engine: &Engine, id: Uuid, term: Duration) -> Result<bool> {
    engine
        .write_in_background(BackgroundPool::Urgent, (id, term), |session, (id, term)| {
            Box::pin(async move { Ok(session.renew_file_hold(*id, *term).await?) })
        })
        .await
}
