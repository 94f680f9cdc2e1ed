//! Grants.

use ramie_domain::access::{Level, Rights, Scope, UserRole};
use ramie_domain::schema::TypeKey;
use ramie_domain::value::{EntityRef, RowKey};
use sea_orm::sea_query::{Expr, ExprTrait, OnConflict};
use sea_orm::{ColumnTrait, Condition, EntityTrait, IntoActiveModel, ModelTrait, QueryFilter, QueryOrder, QuerySelect};
use uuid::Uuid;

use crate::dialect::verbatim;
use crate::subjects::GrantStore;
use crate::tables::grants::{self, Column};
use crate::{Error, Result};

/// From here on, a page is found sooner by walking its index than by listing the grants.
const MANY_SINGLE_GRANTS: i64 = 2000;
const KEYS_IN_A_STATEMENT: usize = 1000;

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct StoredGrant {
    pub subject: Uuid,
    pub scope: Scope,
    pub level: Level,
}

/// What is left out matches all. A type matches the grants on its entities too.
#[derive(Debug, Default)]
pub struct GrantFilter<'a> {
    pub subjects: Option<&'a [Uuid]>,
    pub scope: Option<&'a Scope>,
}

impl GrantStore<'_> {
    pub async fn insert(self, grant: &StoredGrant) -> Result<()> {
        let (type_key, entity_key, space) = columns_of(&grant.scope);
        let entity_id = if let Scope::Entity(_, entity) = grant.scope { Some(entity.id) } else { None };
        let (subject, level, space) = (grant.subject.to_string(), grant.level.name().to_owned(), space.to_owned());
        let row = grants::Model { subject, type_key, entity_key, level, space, entity_id };
        let insert =
            grants::Entity::insert(row.into_active_model()).on_conflict(OnConflict::new().do_nothing().to_owned());
        insert.exec_without_returning(self.session).await?;
        self.session.note_growth("grants".to_owned(), 1);
        Ok(())
    }

    pub async fn delete(self, subject: Uuid, scope: &Scope, level: Option<Level>) -> Result<()> {
        // An entity that was deleted and made again has its id, but may have another key.
        let on = match scope {
            Scope::Entity(type_key, entity) => on_entity_id(*type_key, entity.id),
            scope => exactly(scope),
        };
        let matches = on
            .add(of_subjects(&[subject]))
            .add_option(level.map(|level| ColumnTrait::eq(&Column::Level, level.name())));
        grants::Entity::delete_many().filter(matches).exec(self.session).await?;
        Ok(())
    }

    pub(crate) async fn delete_on_type(self, type_key: TypeKey) -> Result<()> {
        grants::Entity::delete_many().filter(on_type(type_key)).exec(self.session).await?;
        Ok(())
    }

    /// Removes the grants that deleted entities have left under the keys of these new ones.
    pub(crate) async fn delete_inherited(self, type_key: TypeKey, new: &[EntityRef]) -> Result<()> {
        for new in new.chunks(KEYS_IN_A_STATEMENT) {
            let under_keys = Column::EntityKey.is_in(new.iter().map(|entity| entity.key));
            for grant in grants::Entity::find().filter(on_type(type_key)).filter(under_keys).all(self.session).await? {
                if !new.iter().any(|entity| entity.key == grant.entity_key && Some(entity.id) == grant.entity_id) {
                    grant.delete(self.session).await?;
                }
            }
        }
        Ok(())
    }

    pub async fn granted_spaces(self) -> Result<Vec<String>> {
        let on_spaces = grants::Entity::find().filter(on_type(TypeKey(0)));
        Ok(on_spaces.select_only().column(Column::Space).distinct().into_tuple().all(self.session).await?)
    }

    pub async fn delete_on_space(self, space: &str) -> Result<()> {
        grants::Entity::delete_many().filter(exactly(&Scope::Space(space.to_owned()))).exec(self.session).await?;
        Ok(())
    }

    /// The scope of a grant on this entity, which may have been deleted.
    pub async fn granted_entity(self, type_key: TypeKey, id: Uuid) -> Result<Option<Scope>> {
        let grant = grants::Entity::find().filter(on_entity_id(type_key, id)).one(self.session).await?;
        Ok(grant.map(read_grant).transpose()?.map(|grant| grant.scope))
    }

    pub async fn matching(self, filter: GrantFilter<'_>) -> Result<Vec<StoredGrant>> {
        let scope = filter.scope.map(|scope| match scope {
            Scope::Type(type_key) => Condition::all().add(on_type(*type_key)),
            scope => exactly(scope),
        });
        let rows = grants::Entity::find()
            .filter(Condition::all().add_option(scope).add_option(filter.subjects.map(of_subjects)))
            .order_by_asc(Column::TypeKey)
            .order_by_asc(Column::EntityKey)
            .order_by_asc(Column::Subject);
        rows.all(self.session).await?.into_iter().map(read_grant).collect()
    }

    /// Of entities, it learns only in which types there are grants.
    pub async fn rights(self, role: UserRole, subjects: &[Uuid]) -> Result<Rights> {
        let held: Vec<(i32, String, String, bool, i64)> = grants::Entity::find()
            .select_only()
            .columns([Column::TypeKey, Column::Space, Column::Level])
            .expr_as(Expr::col(Column::EntityKey).gt(0), "is_on_entity")
            .expr(Expr::col(Column::Level).count())
            .group_by(verbatim("1, 2, 3, 4"))
            .filter(of_subjects(subjects))
            .into_tuple()
            .all(self.session)
            .await?;
        let mut rights = Rights::of(role);
        for (type_key, space, level, is_on_entity, count) in held {
            if count >= MANY_SINGLE_GRANTS {
                rights.widely_shared.insert(TypeKey(type_key));
            }
            let levels = match (type_key, is_on_entity) {
                (0, _) => rights.spaces.entry(space).or_default(),
                (_, false) => rights.types.entry(TypeKey(type_key)).or_default(),
                (_, true) => rights.shared.entry(TypeKey(type_key)).or_default(),
            };
            *levels = *levels | read_level(&level)?.into();
        }
        Ok(rights)
    }

    /// Those of the entities that are shared with one of the subjects, whether or not they still exist.
    pub async fn shared_among(self, subjects: &[Uuid], type_key: TypeKey, keys: &[RowKey]) -> Result<Vec<EntityRef>> {
        let mut shared = Vec::new();
        for keys in keys.chunks(KEYS_IN_A_STATEMENT) {
            let matches = Condition::all()
                .add(of_subjects(subjects))
                .add(on_type(type_key))
                .add(Column::EntityKey.is_in(keys.to_vec()));
            let rows = grants::Entity::find().filter(matches).all(self.session).await?;
            shared
                .extend(rows.into_iter().filter_map(|row| Some(EntityRef { key: row.entity_key, id: row.entity_id? })));
        }
        Ok(shared)
    }
}

fn columns_of(scope: &Scope) -> (i32, RowKey, &str) {
    match scope {
        Scope::Space(space) => (0, 0, space),
        Scope::Type(type_key) => (type_key.0, 0, ""),
        Scope::Entity(type_key, entity) => (type_key.0, entity.key, ""),
    }
}

fn exactly(scope: &Scope) -> Condition {
    let (type_key, entity_key, space) = columns_of(scope);
    Condition::all()
        .add(on_type(TypeKey(type_key)))
        .add(Expr::col(Column::EntityKey).eq(entity_key))
        .add(Expr::col(Column::Space).eq(space))
}

fn on_entity_id(type_key: TypeKey, id: Uuid) -> Condition {
    Condition::all().add(on_type(type_key)).add(ColumnTrait::eq(&Column::EntityId, id))
}

fn on_type(type_key: TypeKey) -> Expr {
    Expr::col(Column::TypeKey).eq(type_key.0)
}

fn of_subjects(subjects: &[Uuid]) -> Expr {
    Expr::col(Column::Subject).is_in(subjects.iter().map(Uuid::to_string))
}

fn read_level(name: &str) -> Result<Level> {
    Level::from_name(name).ok_or_else(|| Error::internal("a stored grant has an unknown level"))
}

fn read_grant(row: grants::Model) -> Result<StoredGrant> {
    let scope = match (row.type_key, row.entity_id) {
        (0, _) => Scope::Space(row.space),
        (type_key, None) => Scope::Type(TypeKey(type_key)),
        (type_key, Some(id)) => Scope::Entity(TypeKey(type_key), EntityRef { key: row.entity_key, id }),
    };
    Ok(StoredGrant { subject: row.subject.parse().map_err(Error::internal)?, scope, level: read_level(&row.level)? })
}
