//! Files whose bytes the storage once took, and no longer has whole. A backup fails on them until an admin accepts that.

use futures_util::{StreamExt, TryStreamExt, stream};
use ramie_domain::wording::counted;
use ramie_domain::{Actor, Error, Result, code};
use ramie_engine::{Engine, FileStorage};
use ramie_store::ExpectedFiles;
use uuid::Uuid;

const LOOK_UPS_AT_ONCE: usize = 32;

/// Lets backups go on without the bytes that are lost now, and returns their files' secrets.
pub async fn accept_lost_files(engine: &Engine, actor: &Actor) -> Result<Vec<Uuid>> {
    actor.require_admin("accept the loss of files")?;
    actor.require_write()?;
    let schema = engine.current_snapshot().await?;
    let expected = engine.reader().await?.files().expected(&schema).await?;
    let lost = find(&engine.settings().files, &expected).await?;
    engine
        .write_with(lost, |transaction, lost| {
            Box::pin(async move { Ok(transaction.session().files().forget_stored(lost).await.map(|()| lost.clone())?) })
        })
        .await
}

pub(crate) async fn find(storage: &FileStorage, expected: &ExpectedFiles) -> Result<Vec<Uuid>> {
    let stored = Vec::from_iter(expected.iter().filter_map(|(secret, length)| Some((*secret, (*length)?))));
    let look_up =
        |(secret, length)| async move { Ok((storage.length(secret).await? != Some(length)).then_some(secret)) };
    let found: Result<Vec<_>> = stream::iter(stored).map(look_up).buffered(LOOK_UPS_AT_ONCE).try_collect().await;
    Ok(found?.into_iter().flatten().collect())
}

pub(crate) fn refusal(storage: &FileStorage, count: usize, first: Uuid) -> Error {
    let (files, location) = (counted(count, "file"), storage.location());
    let message =
        format!("No backup was taken: {location} lacks the bytes of {files}, or has them cut, such as {first}.");
    Error::new(code::FILES_LOST, message).with_hint(
        "Give every node the same --files-url, and put all files there. \
         If they are lost for good, run `ramie backup` once with --accept-lost-files.",
    )
}
