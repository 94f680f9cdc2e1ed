//! A layout bound to one version of the schema: the keys of the types and fields that each column is written to.

use std::sync::Arc;

use ramie_domain::schema::{Authority, Field, FieldKey, Schema, TypeKey};
use ramie_domain::{Actor, Error, Result};
use ramie_engine::{Snapshot, Transaction};
use sha2::{Digest, Sha256};

use super::options;
use super::options::Select;
use crate::mapping::{Blueprint, Cardinality, Database, Kind, Layout, Link, Space};
use crate::source::Selection;

pub(crate) struct SyncPlan {
    pub(super) snapshot: Arc<Snapshot>,
    /// One for each of the blueprint's tables.
    pub(super) targets: Vec<SyncedType>,
    pub(crate) faults: Vec<String>,
}

#[derive(Debug)]
pub(super) struct SyncedType {
    pub(super) type_key: TypeKey,
    pub(super) columns: Vec<Binding>,
    /// The links that lead here, from any table.
    pub(super) incoming: Vec<BoundLink>,
    pub(super) removal_mark: Option<FieldKey>,
    pub(super) keeps_removed: bool,
}

#[derive(Debug)]
pub(super) struct Binding {
    pub(super) value: Option<FieldKey>,
    pub(super) select: Option<Select>,
    pub(super) files: Option<FieldKey>,
    pub(super) link: Option<BoundLink>,
}

#[derive(Debug, Clone, Copy)]
pub(super) struct BoundLink {
    pub(super) holder: TypeKey,
    pub(super) field: FieldKey,
    pub(super) target: TypeKey,
    pub(super) far_end: FieldKey,
    pub(super) cardinality: Cardinality,
    pub(super) by: Match,
}

/// What a link's keys are matched against.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Match {
    Id,
    Column(usize),
    /// A field of a type that the sync doesn't fill.
    Native(FieldKey),
}

impl SyncPlan {
    /// Makes whichever of the blueprint's types, fields and declared options are missing.
    pub(crate) async fn settle(
        transaction: &mut Transaction,
        owner: &Actor,
        blueprint: &Blueprint,
        space: Space<'_>,
    ) -> Result<Self> {
        transaction.act_as_sync();
        let (before, user_schema, actor) =
            (transaction.snapshot(), transaction.schema_for(owner), &Actor::admin(owner.user));
        let layout = Layout::new(blueprint, before.catalog(), &user_schema, space);
        if !layout.changes.is_empty() {
            transaction.change_schema(actor, &layout.changes, Authority::Server).await?;
        }

        let snapshot = transaction.snapshot();
        let bind = |database| SyncedType::bind(&snapshot, blueprint, database);
        let mut targets: Vec<SyncedType> = layout.databases.iter().map(bind).collect::<Result<_>>()?;
        let links: Vec<BoundLink> = targets.iter().flat_map(SyncedType::links).copied().collect();
        for (target, table) in targets.iter_mut().zip(&blueprint.tables) {
            target.incoming =
                links.iter().filter(|link| link.target == target.type_key && !link.is_native()).copied().collect();
            for (binding, column) in target.columns.iter().zip(&table.columns) {
                if let Some(select) = &binding.select {
                    options::declare(transaction, actor, select, column).await?;
                }
            }
        }
        Ok(Self { snapshot, targets, faults: layout.faults })
    }

    /// Differs whenever the filter, the types, the fields or the config's version do.
    pub(crate) fn fingerprint(&self, selection: &Selection) -> String {
        let mut filter = serde_json::Value::Object(selection.filter.clone());
        filter.sort_all_objects();
        // In the order of their keys, since some connectors list types and fields in a new order each time.
        let mut fields: Vec<_> =
            self.targets.iter().flat_map(|target| &target.columns).filter_map(|column| column.value).collect();
        let mut links: Vec<_> = self
            .targets
            .iter()
            .flat_map(SyncedType::links)
            .map(|link| (link.field, self.matched_field(link)))
            .collect();
        fields.sort_unstable();
        links.sort_unstable();
        let mut parts = vec![filter, serde_json::json!(fields), serde_json::json!(links)];
        parts.extend(selection.version.clone());
        hex::encode(Sha256::digest(serde_json::Value::Array(parts).to_string()))
    }

    pub(super) fn file_fields(&self) -> Vec<FieldKey> {
        self.targets.iter().flat_map(|target| &target.columns).filter_map(|column| column.files).collect()
    }

    fn matched_field(&self, link: &BoundLink) -> Option<FieldKey> {
        match link.by {
            Match::Id => None,
            Match::Native(field) => Some(field),
            Match::Column(column) => {
                let target = self.targets.iter().find(|target| target.type_key == link.target)?;
                target.columns[column].value.or(Some(link.far_end))
            }
        }
    }
}

impl SyncedType {
    fn bind(schema: &Schema, blueprint: &Blueprint, database: &Database<'_>) -> Result<Self> {
        let holder = schema.type_named(&database.name)?;
        let field = |name: &Option<String>| name.as_ref().map(|name| holder.field_named(name)).transpose();
        let mut columns = Vec::new();
        for (column, placement) in database.table.columns.iter().zip(&database.placements) {
            let value = field(&placement.value)?;
            let link = field(&placement.link)?.zip(column.link.as_ref());
            columns.push(Binding {
                value: value.map(|field| field.key),
                files: value.filter(|_| column.kind == Kind::Files).map(|field| field.key),
                select: value.and_then(|field| Select::bind(field, column)),
                link: link.map(|(field, link)| BoundLink::bind(schema, blueprint, field, link)).transpose()?,
            });
        }
        let removal_mark = field(&database.removal_mark)?.map(|field| field.key);
        Ok(Self {
            type_key: holder.key,
            columns,
            incoming: Vec::new(),
            removal_mark,
            keeps_removed: database.keeps_removed,
        })
    }

    pub(super) fn links(&self) -> impl Iterator<Item = &BoundLink> {
        self.columns.iter().filter_map(|column| column.link.as_ref())
    }
}

impl BoundLink {
    fn bind(schema: &Schema, blueprint: &Blueprint, field: &Field, link: &Link) -> Result<Self> {
        let far_end = schema.opposite(field).ok_or_else(|| Error::internal("a synced relation has one end"))?;
        let by = if link.is_native {
            let matched = link.native_field(&schema[far_end.holder]);
            Match::Native(matched.ok_or_else(|| Error::internal("a native link has no field to match"))?.key)
        } else {
            let table =
                blueprint.tables.iter().find(|table| table.id == link.target_type && table.key != link.target_field);
            let column = table.and_then(|table| table.columns.iter().position(|column| column.id == link.target_field));
            column.map_or(Match::Id, Match::Column)
        };
        let (target, cardinality) = (far_end.holder, link.cardinality);
        Ok(Self { holder: field.holder, field: field.key, target, far_end: far_end.key, cardinality, by })
    }

    pub(super) fn is_native(&self) -> bool {
        matches!(self.by, Match::Native(_))
    }
}
