//! The answers to requests that came with an `Idempotency-Key`.

use chrono::{DateTime, Utc};
use sea_orm::sea_query::{Expr, ExprTrait, OnConflict};
use sea_orm::{ColumnTrait, EntityTrait, IntoActiveModel, QueryFilter, QuerySelect, QueryTrait};
use uuid::Uuid;

use crate::Result;
use crate::subjects::AnswerStore;
pub use crate::tables::idempotency_keys::Model as StoredAnswer;
use crate::tables::idempotency_keys::{Column, Entity};

/// So that other writers get their turn.
const REMOVED_AT_A_TIME: u64 = 2000;

impl AnswerStore<'_> {
    /// Takes the key, or returns what an earlier request has stored under it since `expired`. While another
    /// transaction has taken the key, this waits for it to end.
    pub async fn claim_key(self, claim: StoredAnswer, expired: DateTime<Utc>) -> Result<Option<StoredAnswer>> {
        let id = (claim.user_id, claim.key.clone());
        let unless_live = OnConflict::columns([Column::UserId, Column::Key])
            .update_columns([Column::CreatedAt, Column::RequestHash, Column::Answer])
            .action_and_where(Column::CreatedAt.lt(expired.timestamp_millis()))
            .to_owned();
        match Entity::insert(claim.into_active_model())
            .on_conflict(unless_live)
            .exec_without_returning(self.session)
            .await?
        {
            0 => Ok(Entity::find_by_id(id).one(self.session).await?),
            _ => Ok(None),
        }
    }

    /// The hash of the request that has used the key since `expired`.
    pub async fn answer_to(self, user: Uuid, key: &str, expired: DateTime<Utc>) -> Result<Option<String>> {
        let live = Entity::find_by_id((user, key.to_owned())).filter(Column::CreatedAt.gte(expired.timestamp_millis()));
        Ok(live.select_only().column(Column::RequestHash).into_tuple().one(self.session).await?)
    }

    pub async fn save(self, user: Uuid, key: &str, answer: Vec<u8>) -> Result<()> {
        let store = Entity::update_many().col_expr(Column::Answer, Expr::val(answer));
        store.filter(Column::UserId.eq(user)).filter(Column::Key.eq(key)).exec(self.session).await?;
        Ok(())
    }

    pub async fn any_from_before(self, moment: DateTime<Utc>) -> Result<bool> {
        Ok(keys_from_before(moment).into_tuple::<(Uuid, String)>().one(self.session).await?.is_some())
    }

    /// Removes some of them.
    pub async fn remove_from_before(self, moment: DateTime<Utc>) -> Result<()> {
        let key = Expr::tuple([Column::UserId, Column::Key].map(Expr::col));
        Entity::delete_many()
            .filter(key.in_subquery(keys_from_before(moment).limit(REMOVED_AT_A_TIME).into_query()))
            // A key may be taken anew while this waits for its row.
            .filter(Column::CreatedAt.lt(moment.timestamp_millis()))
            .exec(self.session)
            .await?;
        Ok(())
    }
}

fn keys_from_before(moment: DateTime<Utc>) -> sea_orm::Select<Entity> {
    let old = Entity::find().filter(Column::CreatedAt.lt(moment.timestamp_millis()));
    old.select_only().columns([Column::UserId, Column::Key])
}
