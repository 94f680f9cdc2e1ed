//! The one gate between the change log and its readers: the feed, webhooks and history.

use ramie_domain::effect::Effect;
use ramie_domain::schema::Schema;
use ramie_domain::{Actor, Result};

use crate::{Checker, Engine};

impl Engine {
    /// Each effect as the reader may see it now, or `None`. `user_schema` is the reader's.
    pub(super) async fn as_seen_by(
        &self,
        reader: &Actor,
        user_schema: &Schema,
        effects: Vec<Effect>,
    ) -> Result<Vec<Option<Effect>>> {
        Checker { session: &self.reader().await?, user_schema, actor: reader }.visible_effects(effects).await
    }
}
