//! Which token each token was made with, and each password set with, so that revoking that one ends them too.

use sea_orm_migration::prelude::*;
use sea_orm_migration::schema::uuid_null;

pub(super) async fn up(manager: &SchemaManager<'_>) -> Result<(), DbErr> {
    manager.alter_table(Table::alter().table("tokens").add_column(uuid_null("made_with")).take()).await?;
    manager.alter_table(Table::alter().table("members").add_column(uuid_null("password_set_with")).take()).await
}
