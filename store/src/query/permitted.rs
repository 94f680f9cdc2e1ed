//! Grants on single entities as a condition, and the selects that ask what a user may do.

use ramie_domain::Actor;
use ramie_domain::access::{self, Permission};
use ramie_domain::query::{Alias, Bound, Column, Scalar, SingleGrants, Test};
use ramie_domain::schema::{Schema, TypeKey};
use ramie_domain::value::{Kind, Value};
use sea_orm::sea_query::{Expr, ExprTrait, Query, SelectStatement};
use uuid::Uuid;

use super::rows::{Reached, column};
use super::{Compiler, Context, Input};
use crate::Result;
use crate::dialect::{ITEM, constant, literal};
use crate::subjects::EntityStore;

impl Compiler {
    /// Listing the caller's grants takes as long as they are many, so it is left to queries that may meet them all.
    pub(super) fn granted(&mut self, alias: Alias, grants: SingleGrants) -> Expr {
        let SingleGrants { type_key, levels, are_many } = grants;
        let subjects = self.input(Input::Subjects, Kind::Text);
        let subjects = Query::select()
            .expr(self.dialect.item(Expr::col(("subjects", ITEM)), Kind::Text))
            .from_function(self.dialect.array_items(subjects, true), "subjects")
            .take();
        let grant = |name| Expr::col(("grants", name));
        let shared = Query::select()
            .expr(grant("entity_key"))
            .from("grants")
            .and_where(grant("subject").in_subquery(subjects))
            .and_where(grant("type_key").eq(Expr::Constant(type_key.0.into())))
            .and_where(grant("level").is_in(levels.iter().map(|level| literal(level.name()))))
            .take();
        let key = column(alias, Column::Key);
        match self.reached.get(&alias) {
            Some(Reached::ByLink { .. } | Reached::ById) => is_among(key, shared),
            // PostgreSQL makes a join of a bare EXISTS, which it probes for each entity. This one it may hash.
            Some(Reached::InPagesById) if are_many => is_among(key, shared).is(constant(true)),
            Some(Reached::InPagesById) | None => key.in_subquery(shared),
        }
    }
}

fn is_among(key: Expr, mut grants: SelectStatement) -> Expr {
    Expr::exists(grants.and_where(Expr::col(("grants", "entity_key")).eq(key)).take())
}

impl EntityStore<'_> {
    /// Those of the entities that exist and on which the actor has the permission. `user_schema` is the actor's.
    pub async fn permitted(
        self,
        user_schema: &Schema,
        actor: &Actor,
        permission: Permission,
        type_key: TypeKey,
        ids: &[Uuid],
    ) -> Result<Vec<Uuid>> {
        let mut select = access::permitted_entities(user_schema, permission, type_key, Scalar::id);
        let is_asked = Test::InList(Scalar::id(select.rows.sources[0].alias), 0);
        select.rows.filter = is_asked.and(select.rows.filter);
        let ids = Bound::List(ids.iter().copied().map(Value::Uuid).collect());
        self.session.fetch_in(Some(Context { schema_version: user_schema.version(), actor }), &select, &[ids]).await
    }

    /// A select of the keys of the entities that the actor may see, to go inside another statement.
    pub(crate) fn visible_keys(
        self,
        user_schema: &Schema,
        actor: &Actor,
        type_key: TypeKey,
    ) -> Result<SelectStatement> {
        let rows = access::permitted_entities(user_schema, Permission::See, type_key, Scalar::key).rows;
        let mut compiler = Compiler::new(self.session.dialect());
        compiler.embedded.insert(Input::CallerKey, actor.user.key.into());
        compiler.embedded.insert(Input::Subjects, serde_json::to_string(&actor.subjects)?.into());
        Ok(compiler.rows(&rows).expr(column(rows.sources[0].alias, Column::Key)).take())
    }
}
