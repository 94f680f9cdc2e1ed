//! Finds what holds a document: an entity's rich-text field, a comment or a view.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use ramie_domain::Result;
use ramie_domain::access::Permission;
use ramie_domain::document::Secret;
use ramie_domain::schema::{Field, FieldKey, Schema, TypeKey, Uniqueness};
use ramie_domain::value::{EntityRef, RowKey};
use ramie_store::{DbSession, DocumentHead};
use uuid::Uuid;

use crate::{Checker, Transaction};

#[derive(Debug, Clone, Copy)]
pub(crate) struct Holder {
    pub(crate) field: FieldKey,
    pub(crate) entity: EntityRef,
}

/// Of those secrets that have one.
pub(crate) async fn holders(
    session: &DbSession,
    schema: &Schema,
    secrets: &[Secret],
) -> Result<HashMap<Secret, Holder>> {
    let (mut computed, mut own) = (BTreeMap::<FieldKey, Vec<RowKey>>::new(), Vec::new());
    for secret in secrets {
        match schema.source_of_secret(secret) {
            Some((field, key)) => computed.entry(field).or_default().push(key),
            None => own.push(secret.as_str().into()),
        }
    }

    let mut rows = Vec::new();
    for (field, keys) in computed {
        if let Some(field) = rich_text_field(schema, field) {
            rows.push((field, session.entities().by_key(&schema[field.holder], keys).await?));
        }
    }
    for field in Vec::from_iter(schema.secret_fields().filter(|_| !own.is_empty())) {
        let values = own.iter().filter_map(|secret| field.kind()?.read(secret).ok()).collect();
        rows.push((field, session.entities().by_value(schema, field, Uniqueness::Exact, values).await?));
    }

    // Only an admin can name a secret twice. The oldest comment, or else the oldest view, then holds it.
    let mut holders = HashMap::new();
    for (field, rows) in rows {
        for (secret, entity) in rows.iter().filter_map(|row| Some((row.secret(field)?, row.entity))) {
            holders.entry(secret).or_insert(Holder { field: field.key, entity });
        }
    }
    Ok(holders)
}

/// As [`holders`], and until the commit nobody else changes those documents or what holds them.
pub(crate) async fn lock_holders(transaction: &mut Transaction, secrets: &[Secret]) -> Result<HashMap<Secret, Holder>> {
    let (schema, mut types) = (transaction.snapshot(), BTreeSet::new());
    for secret in secrets {
        match schema.source_of_secret(secret) {
            Some((field, _)) => types.extend(rich_text_field(&schema, field).map(|field| field.holder)),
            None => types.extend(schema.secret_fields().map(|field| field.holder)),
        }
    }
    for type_key in types {
        transaction.claim(type_key).await?;
    }
    transaction.flush().await?;
    holders(transaction.session(), &schema, secrets).await
}

/// Those of the documents that exist and on which the user has the permission, each with its head if it was written.
///
/// A document has the access of its holder. One that nothing has named yet is its author's, or anyone's to write first.
pub(crate) async fn reachable(
    checker: Checker<'_>,
    permission: Permission,
    secrets: &[Secret],
    holders: &HashMap<Secret, Holder>,
) -> Result<HashMap<Secret, Option<DocumentHead>>> {
    let Checker { session, user_schema, actor } = checker;
    let mut by_type = BTreeMap::<TypeKey, Vec<Uuid>>::new();
    for holder in holders.values() {
        by_type.entry(user_schema[holder.field].holder).or_default().push(holder.entity.id);
    }
    let mut permitted = HashMap::new();
    for (type_key, ids) in by_type {
        permitted.insert(type_key, checker.permitted(permission, type_key, &ids).await?);
    }

    let heads: HashMap<_, _> =
        session.documents().heads(secrets).await?.into_iter().map(|head| (head.secret.clone(), head)).collect();
    let is_reachable = |secret: &&Secret| match (holders.get(*secret), heads.get(*secret)) {
        (Some(holder), _) => permitted[&user_schema[holder.field].holder].contains(&holder.entity.id),
        (None, _) if user_schema.source_of_secret(secret).is_some() => false,
        (None, Some(head)) => !head.has_lost_holder && (head.author == actor.user.id || actor.is_admin()),
        (None, None) => true,
    };
    Ok(secrets.iter().filter(is_reachable).map(|secret| (secret.clone(), heads.get(secret).cloned())).collect())
}

fn rich_text_field(schema: &Schema, field: FieldKey) -> Option<&Field> {
    schema.get_field(field).filter(|field| field.secrets().is_some())
}
