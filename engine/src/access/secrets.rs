//! A secret grants nothing, so a user may not come by a document or a file by putting its secret in an entity.

use ramie_domain::access::{EditReview, Permission, forbidden};
use ramie_domain::document::Secret;
use ramie_domain::schema::names;
use ramie_domain::write::Assignment;
use ramie_domain::{Locate, Result};

use crate::Transaction;
use crate::documents::{lock_holders, reachable};

impl Transaction {
    /// Each document that the edit names must have no other holder, and be one that the user may write.
    pub(crate) async fn check_named_secrets(&mut self, review: &EditReview<'_>) -> Result<()> {
        let EditReview { user_schema, actor, edit } = *review;
        for (field, assignment) in &edit.assignments {
            let (field, Assignment::Value(value)) = (&user_schema[*field], assignment) else { continue };
            if field.name == names::FILE_SECRET && user_schema[field.holder].name == names::FILE {
                return Err(forbidden("Only an upload gives a file its secret.").at(&field.name));
            }
            let is_secret = user_schema.secret_fields().any(|secret_field| secret_field.key == field.key);
            let Some(secret) = Secret::from_value(value).filter(|_| is_secret).map(|secret| [secret]) else { continue };

            let holders = lock_holders(self, &secret).await?;
            let is_held_elsewhere =
                holders.values().any(|holder| (holder.field, holder.entity.id) != (field.key, edit.id));
            let checker = self.checker(user_schema, actor).await?;
            if is_held_elsewhere || reachable(checker, Permission::Edit, &secret, &holders).await?.is_empty() {
                return Err(forbidden("This secret is another's. Make a new one.")).at(&field.name);
            }
        }
        Ok(())
    }
}
