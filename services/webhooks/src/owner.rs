//! A webhook sends in its owner's name, and so is paused once the owner may no longer see its type.

use ramie_domain::feed::Selection;
use ramie_domain::{Actor, Result};
use ramie_engine::{BackgroundPool, Engine};
use ramie_store::PauseReason::OwnerLostAccess;

/// Whether the user, who is active, may be told of the selected type. One that is deleted has nothing more to tell.
pub(crate) fn may_hear(engine: &Engine, user: &Actor, selection: &Selection) -> bool {
    let user_schema = engine.snapshot().schema_for(user);
    selection.type_key.and_then(|key| user_schema.get_type(key)).is_none_or(|entity_type| entity_type.access.is_visible)
}

/// Does nothing if the webhook has been edited since that revision.
pub(crate) async fn pause_for_owner(engine: &Engine, webhook: i64, revision: i64) -> Result<()> {
    let pause = engine.write_in_background(BackgroundPool::Urgent, (), move |session, ()| {
        Box::pin(async move { Ok(session.pauses().pause_webhook(webhook, revision, OwnerLostAccess).await?) })
    });
    pause.await?;
    engine.note_webhook_edit();
    Ok(())
}
