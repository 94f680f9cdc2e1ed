//! `ramie.access/grant`, `…/revoke` and `…/query`.

use std::collections::HashSet;

use ramie_domain::access::{EVERYONE, Level, Permission, Scope};
use ramie_domain::command::{GrantArgs, Grantee, NamedScope};
use ramie_domain::error::shortened;
use ramie_domain::schema::{EntityType, Schema, Uniqueness, names};
use ramie_domain::value::Value;
use ramie_domain::write::entity_not_found;
use ramie_domain::{Actor, Error, Json, Locate, Result, code};
use ramie_store::{DbSession, GrantFilter, StoredGrant};
use serde_json::json;
use uuid::Uuid;

use super::actors::User;
use super::{Checker, groups, users};
use crate::Transaction;

/// Whether a scope may name a deleted entity. It keeps its grants, since it can be restored and has a history.
#[derive(Clone, Copy)]
enum Deleted {
    Found,
    NotFound,
}

pub(super) async fn grant(transaction: &mut Transaction, actor: &Actor, args: &GrantArgs, level: Level) -> Result<()> {
    let scope = check(transaction, actor, args, Deleted::NotFound).await?;
    if level == Level::Submitter && matches!(scope, Scope::Entity(..)) {
        let message = "The submitter level is about creating entities, so it can't be granted on one.";
        return Err(Error::new(code::ARGS_INVALID, message).at("level"));
    }
    let details = describe(&transaction.snapshot(), args.grantee, &scope, Some(level));
    transaction.session().grants().insert(&StoredGrant { subject: args.grantee.subject(), scope, level }).await?;
    transaction.log_access(actor, "ramie.access/grant", details).await
}

pub(super) async fn revoke(
    transaction: &mut Transaction,
    actor: &Actor,
    args: &GrantArgs,
    level: Option<Level>,
) -> Result<()> {
    let scope = check(transaction, actor, args, Deleted::Found).await?;
    transaction.session().grants().delete(args.grantee.subject(), &scope, level).await?;
    let details = describe(&transaction.snapshot(), args.grantee, &scope, level);
    transaction.log_access(actor, "ramie.access/revoke", details).await
}

/// Makes sure that the actor may manage the scope, and that the grantee exists.
async fn check(transaction: &mut Transaction, actor: &Actor, args: &GrantArgs, deleted: Deleted) -> Result<Scope> {
    let user_schema = transaction.schema_for(actor);
    let checker = transaction.checker(&user_schema, actor).await?;
    let scope = resolve(checker, &args.scope, deleted).await?;
    match &scope {
        Scope::Space(space) => actor.require_space_creator(space)?,
        Scope::Type(type_key) => user_schema[*type_key].require_creator()?,
        Scope::Entity(type_key, entity) => checker.require(Permission::Manage, *type_key, &[entity.id]).await?,
    }
    match args.grantee {
        Grantee::User(user) => drop(users::find(transaction, user).await.at("user")?),
        Grantee::Group(group) => drop(groups::find(transaction, group).await?),
        Grantee::Everyone => {}
    }
    Ok(scope)
}

/// Fails for what the actor can't see as it does for what isn't there.
async fn resolve(checker: Checker<'_>, scope: &NamedScope, deleted: Deleted) -> Result<Scope> {
    let Checker { session, user_schema, actor } = checker;
    match scope {
        NamedScope::Space(space) if user_schema.visible_types().any(|known| known.space() == space) => {
            Ok(Scope::Space(space.clone()))
        }
        NamedScope::Space(space) => {
            if has_app(session, user_schema, space).await? && actor.may_in_space(Permission::See, space) {
                return Ok(Scope::Space(space.clone()));
            }
            Err(Error::new(code::SUBJECT_NOT_FOUND, format!("\"{}\" space was not found.", shortened(space)))
                .with_suggestion(space, user_schema.visible_types().map(EntityType::space))
                .at("space"))
        }
        NamedScope::Type(name) => Ok(Scope::Type(user_schema.type_named(name).at("type")?.key)),
        NamedScope::Entity(name, id) => {
            let entity_type = user_schema.type_named(name).at("type")?;
            checker.require(Permission::See, entity_type.key, &[*id]).await.at("entity")?;
            let found = match (session.entities().by_id(entity_type, [*id]).await?.pop(), deleted) {
                (Some(row), _) => Some(Scope::Entity(entity_type.key, row.entity)),
                (None, Deleted::Found) => session.grants().granted_entity(entity_type.key, *id).await?,
                (None, Deleted::NotFound) => None,
            };
            found.ok_or_else(|| entity_not_found(user_schema, entity_type.key, *id).at("entity"))
        }
    }
}

/// Whether there is a `fibery/app` entity of this name. It keeps a space in being that has no types.
async fn has_app(session: &DbSession, schema: &Schema, space: &str) -> Result<bool> {
    let (name, values) =
        (schema.type_named(names::APP)?.field_named(names::NAME)?, vec![Value::Text(space.to_owned())]);
    Ok(!session.entities().by_value(schema, name, Uniqueness::Exact, values).await?.is_empty())
}

impl Transaction {
    /// Grants name their space, so they must go with it, or a later space of that name would get them. A space that
    /// had no types `before` is such a later one.
    pub(crate) async fn end_grants_on_lost_spaces(&mut self, before: &Schema) -> Result<()> {
        self.flush().await?;
        let after = self.snapshot();
        for space in self.session().grants().granted_spaces().await? {
            let has_types = |schema: &Schema| schema.types().any(|entity_type| entity_type.space() == space);
            if !((has_types(before) && has_types(&after)) || has_app(self.session(), &after, &space).await?) {
                self.session().grants().delete_on_space(&space).await?;
                self.has_changed_access = true;
            }
        }
        Ok(())
    }
}

/// The grants that the actor has, and those that they manage. With `user`, those that count for that user.
pub(super) async fn list(checker: Checker<'_>, scope: Option<&NamedScope>, user: Option<Uuid>) -> Result<Json> {
    let Checker { session, user_schema, actor } = checker;
    let scope = match scope {
        Some(scope) => Some(resolve(checker, scope, Deleted::Found).await?),
        None => None,
    };
    let subjects = match user {
        Some(id) => {
            let user_type = user_schema.type_named(names::USER)?.key;
            checker.require(Permission::See, user_type, &[id]).await.at("user")?;
            let user = User::load(session, user_schema, id)
                .await?
                .ok_or_else(|| entity_not_found(user_schema, user_type, id).at("user"))?;
            Some(user.subjects(session).await?)
        }
        None => None,
    };
    let manages_all = match &scope {
        Some(Scope::Entity(type_key, entity)) => {
            !checker.permitted(Permission::Manage, *type_key, &[entity.id]).await?.is_empty()
        }
        _ => false,
    };
    let is_shown = |grant: &StoredGrant| {
        let is_own = actor.subjects.contains(&grant.subject);
        match &grant.scope {
            Scope::Space(space) => is_own || actor.may_in_space(Permission::Manage, space),
            Scope::Type(key) | Scope::Entity(key, _) => user_schema
                .get_type(*key)
                .is_some_and(|on| is_own || manages_all || on.access.may_always(Permission::Manage)),
        }
    };

    let groups: HashSet<Uuid> = session.people().groups().await?.into_iter().map(|group| group.id).collect();
    let grantee = |subject| match subject {
        EVERYONE => Grantee::Everyone,
        id if groups.contains(&id) => Grantee::Group(id),
        id => Grantee::User(id),
    };
    let grants =
        session.grants().matching(GrantFilter { subjects: subjects.as_deref(), scope: scope.as_ref() }).await?;
    let shown = grants.into_iter().filter(is_shown);
    Ok(shown.map(|grant| describe(user_schema, grantee(grant.subject), &grant.scope, Some(grant.level))).collect())
}

/// As the args of `ramie.access/grant`.
fn describe(schema: &Schema, grantee: Grantee, scope: &Scope, level: Option<Level>) -> Json {
    let mut grant = match grantee {
        Grantee::User(id) => json!({ "user": id }),
        Grantee::Group(id) => json!({ "group": id }),
        Grantee::Everyone => json!({ "everyone": true }),
    };
    match scope {
        Scope::Space(space) => grant["space"] = json!(space),
        Scope::Type(key) | Scope::Entity(key, _) => grant["type"] = json!(schema[*key].name),
    }
    if let Scope::Entity(_, entity) = scope {
        grant["entity"] = json!(entity.id);
    }
    grant["level"] = json!(level);
    grant
}
