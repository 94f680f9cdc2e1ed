//! Makes users' tables, columns and indexes follow a change of the schema.
//!
//! There are no foreign keys and no constraints on fields: a writer holds the lock of each type that it changes and
//! checks the rules itself, so that its errors can name the offender.

use ramie_domain::query::Column;
use ramie_domain::schema::{EntityType, Field, FieldKey, FieldRole, SchemaDiff, Storage, Uniqueness};
use ramie_domain::value::Kind;
use ramie_domain::{Error, code};
use sea_orm::ConnectionTrait;
use sea_orm::sea_query::{ColumnDef, Index, Table};

use crate::dialect::IndexKind;
use crate::error::Failure;
use crate::subjects::CatalogStore;
use crate::{Result, layout};

impl CatalogStore<'_> {
    pub async fn change_tables(self, diff: SchemaDiff<'_>) -> Result<()> {
        self.drop_deleted(diff.reversed()).await?;
        for entity_type in diff.created_types() {
            self.create_table(entity_type).await?;
        }
        for field in diff.added_fields().filter(|field| has_own_column(field)) {
            self.add_column(&diff.after[field.holder], field).await?;
        }
        for field in diff.created_fields().filter(|field| owns_pairs(field)) {
            self.create_pairs_table(field.key).await?;
        }

        let kept = diff.kept_fields().map(|(before, after)| (index_kinds(before), after));
        let changes: Vec<_> = kept.chain(diff.created_fields().map(|field| (Vec::new(), field))).collect();
        for (before, field) in changes {
            let after = index_kinds(field);
            for kind in before.iter().filter(|kind| !after.contains(kind)) {
                self.drop_index(field, *kind).await?;
            }
            for kind in after.iter().filter(|kind| !before.contains(kind)) {
                let (table, column) = (layout::table(field.holder), layout::column(Column::of(field)));
                self.session
                    .run(&self.session.dialect().create_index(&index_name(field, *kind), *kind, &table, &column))
                    .await?;
            }
        }
        Ok(())
    }

    /// Drops what `undo` would create.
    async fn drop_deleted(self, undo: SchemaDiff<'_>) -> Result<()> {
        let pairs_tables =
            undo.created_fields().filter(|field| owns_pairs(field)).map(|field| layout::pairs_table(field.key));
        let tables: Vec<String> =
            pairs_tables.chain(undo.created_types().map(|deleted| layout::table(deleted.key))).collect();
        for table in tables {
            self.session.execute(&Table::drop().table(table).take()).await?;
        }
        for field in undo.created_fields().filter(|field| field.secrets().is_some()) {
            self.session.documents().remove_documents_of(field.key).await?;
        }
        for field in undo.added_fields().filter(|field| has_own_column(field)) {
            for kind in index_kinds(field) {
                self.drop_index(field, kind).await?;
            }
            let column = layout::column(Column::of(field));
            self.session.execute(&Table::alter().table(layout::table(field.holder)).drop_column(column).take()).await?;
        }
        Ok(())
    }

    async fn create_table(self, entity_type: &EntityType) -> Result<()> {
        let mut table = Table::create();
        table
            .table(layout::table(entity_type.key))
            .col(self.typed_column(layout::KEY.to_owned(), Kind::Int).not_null().primary_key())
            .col(self.typed_column(layout::ID.to_owned(), Kind::Uuid).not_null().unique_key());
        for field in entity_type.fields.iter().filter(|field| has_own_column(field)) {
            table.col(self.column_def(field));
        }
        self.session.execute(&table).await?;
        Ok(())
    }

    async fn add_column(self, holder: &EntityType, field: &Field) -> Result<()> {
        let alter = Table::alter().table(layout::table(holder.key)).add_column(self.column_def(field)).take();
        match self.session.execute(&alter).await {
            Ok(_) => Ok(()),
            Err(cause) if Failure::of(&cause) == Failure::TooManyColumns => {
                let message = format!(
                    "\"{}\" database can't get another field: PostgreSQL's limit of 1,600 columns counts the deleted \
                     fields too.",
                    holder.name
                );
                let hint = "A backup, restored into an empty database, frees the columns of deleted fields.";
                Err(Error::new(code::LIMIT_EXCEEDED, message)
                    .with_hint(hint)
                    .about_field(&holder.name, &field.name)
                    .into())
            }
            Err(cause) => Err(cause.into()),
        }
    }

    async fn create_pairs_table(self, owner: FieldKey) -> Result<()> {
        let name = layout::pairs_table(owner);
        let table = Table::create()
            .table(name.clone())
            .col(self.typed_column(layout::SOURCE.to_owned(), Kind::Int).not_null())
            .col(self.typed_column(layout::TARGET.to_owned(), Kind::Int).not_null())
            .primary_key(Index::create().col(layout::SOURCE).col(layout::TARGET))
            .extra(self.session.dialect().pairs_table_options())
            .take();
        self.session.execute(&table).await?;
        self.session
            .execute(
                &Index::create()
                    .name(format!("{name}_reversed"))
                    .table(name)
                    .col(layout::TARGET)
                    .col(layout::SOURCE)
                    .take(),
            )
            .await?;
        Ok(())
    }

    async fn drop_index(self, field: &Field, kind: IndexKind) -> Result<()> {
        self.session.run(&format!("DROP INDEX {}", index_name(field, kind))).await
    }

    fn column_def(self, field: &Field) -> ColumnDef {
        self.typed_column(layout::column(Column::of(field)), field.kind().unwrap_or(Kind::Int))
    }

    fn typed_column(self, name: String, kind: Kind) -> ColumnDef {
        ColumnDef::new(name).custom(self.session.dialect().column_type(kind)).take()
    }
}

/// Every table has the id and the public id from the start.
pub(crate) fn has_own_column(field: &Field) -> bool {
    field.has_column() && !matches!(field.role, Some(FieldRole::Id | FieldRole::PublicId))
}

pub(crate) fn owns_pairs(field: &Field) -> bool {
    field.link().is_some_and(|link| matches!(link.storage, Storage::Pairs { owner, .. } if owner == field.key))
}

fn index_kinds(field: &Field) -> Vec<IndexKind> {
    match field.kind() {
        _ if !has_own_column(field) => Vec::new(),
        None => vec![IndexKind::Link],
        Some(kind) => {
            let by_value = field.has_value_index().then_some(IndexKind::Value(kind));
            let folded = (field.uniqueness == Some(Uniqueness::IgnoringCase)).then_some(IndexKind::FoldedText);
            by_value.into_iter().chain(folded).collect()
        }
    }
}

fn index_name(field: &Field, kind: IndexKind) -> String {
    let suffix = if kind == IndexKind::FoldedText { "folded" } else { "index" };
    format!("{}_{}_{suffix}", layout::table(field.holder), layout::column(Column::of(field)))
}
