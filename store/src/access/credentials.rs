//! API tokens, by their hashes, and sessions.

use sea_orm::sea_query::Expr;
use sea_orm::{ColumnTrait, EntityTrait, QueryFilter, QueryOrder};
use uuid::Uuid;

use super::{StoredSession, StoredToken};
use crate::Result;
use crate::subjects::CredentialStore;
use crate::tables::{insert_all, sessions, tokens};

impl CredentialStore<'_> {
    pub async fn insert_token(self, token: StoredToken) -> Result<()> {
        insert_all(self.session, vec![token]).await
    }

    pub async fn token_by_hash(self, hash: &str) -> Result<Option<StoredToken>> {
        Ok(tokens::Entity::find().filter(tokens::Column::Hash.eq(hash)).one(self.session).await?)
    }

    pub async fn token_by_id(self, id: Uuid) -> Result<Option<StoredToken>> {
        Ok(tokens::Entity::find_by_id(id).one(self.session).await?)
    }

    pub async fn tokens_of(self, user: Uuid) -> Result<Vec<StoredToken>> {
        let own = tokens::Entity::find().filter(tokens::Column::UserId.eq(user));
        Ok(own.order_by_asc(tokens::Column::Id).all(self.session).await?)
    }

    pub async fn note_token_use(self, id: Uuid, at: i64) -> Result<()> {
        let update = tokens::Entity::update_many().col_expr(tokens::Column::LastUsedAt, Expr::val(at));
        update.filter(tokens::Column::Id.eq(id)).exec(self.session).await?;
        Ok(())
    }

    pub async fn delete_tokens(self, ids: &[Uuid]) -> Result<()> {
        tokens::Entity::delete_many().filter(tokens::Column::Id.is_in(ids.iter().copied())).exec(self.session).await?;
        Ok(())
    }

    /// Also clears away the sessions that had expired by `now`.
    pub async fn insert_session(self, session: StoredSession, now: i64) -> Result<()> {
        sessions::Entity::delete_many().filter(sessions::Column::ExpiresAt.lt(now)).exec(self.session).await?;
        insert_all(self.session, vec![session]).await
    }

    pub async fn session_by_id(self, id: Uuid) -> Result<Option<StoredSession>> {
        Ok(sessions::Entity::find_by_id(id).one(self.session).await?)
    }

    pub async fn delete_session(self, id: Uuid) -> Result<()> {
        sessions::Entity::delete_by_id(id).exec(self.session).await?;
        Ok(())
    }

    pub async fn delete_sessions_of(self, user: Uuid) -> Result<()> {
        sessions::Entity::delete_many().filter(sessions::Column::UserId.eq(user)).exec(self.session).await?;
        Ok(())
    }
}
