//! Imports several tables whose rows link to each other's, in an order that works.

use std::fs::File;
use std::path::PathBuf;

use ramie_domain::schema::FieldRole;
use ramie_domain::{Actor, Error, Result, code};
use ramie_engine::{Engine, off_thread};
use ramie_tabular::Table;

use super::{ImportOptions, Progress, import};
use crate::headers::field_for;

pub struct RelatedTable {
    pub path: PathBuf,
    pub options: ImportOptions,
}

/// Each table is whole or missing, but the tables are not one transaction. Returns those that failed: one with a fault,
/// and any that link to its rows.
pub async fn import_related(engine: &Engine, actor: &Actor, mut tables: Vec<RelatedTable>) -> Vec<(PathBuf, Error)> {
    loop {
        let (count, mut failed) = (tables.len(), Vec::new());
        for table in tables {
            if let Err(error) = table.import(engine, actor, table.options.clone()).await {
                failed.push((table, error));
            }
        }
        // If none got in, they may be waiting for each other, as the exports of a relation's two ends are.
        let mut has_moved_on = failed.len() < count;
        for (table, _) in &mut failed {
            has_moved_on = has_moved_on || table.import_without_links(engine, actor).await.unwrap_or(false);
        }
        if !has_moved_on {
            return failed.into_iter().map(|(table, error)| (table.path, error)).collect();
        }
        tables = failed.into_iter().map(|(table, _)| table).collect();
    }
}

impl RelatedTable {
    fn open(&self) -> Result<File> {
        File::open(&self.path).map_err(|cause| Error::new(code::REQUEST_INVALID, format!("It can't be read: {cause}.")))
    }

    async fn import(&self, engine: &Engine, actor: &Actor, options: ImportOptions) -> Result<()> {
        let report = import(engine, actor, self.open()?, options, Progress::default()).await?;
        report.notes.iter().for_each(|note| tracing::info!(table = ?self.path, note));
        Ok(())
    }

    /// Makes the entities, if the rows have ids by which the next import finds them again. Returns whether it has.
    async fn import_without_links(&mut self, engine: &Engine, actor: &Actor) -> Result<bool> {
        let user_schema = engine.schema_for(actor).await?;
        let entity_type = user_schema.type_named(&self.options.type_name)?;
        let (file, mut options) = (self.open()?, self.options.clone());
        let reading = options.reading.clone();
        let survey = off_thread(move || Table::open(file, reading)?.survey(|_| Ok(()))).await?;

        let mut key = None;
        for column in survey.columns {
            match field_for(entity_type, &column.name)? {
                Some(field) if field.role == Some(FieldRole::Id) => key = Some(column.name),
                Some(field) if field.link().is_some() && field.role.is_none() && !field.is_required => {
                    options.reading.skip.push(column.name);
                }
                _ => {}
            }
        }
        if key.is_none() || self.options.key.is_some() {
            return Ok(false);
        }
        self.import(engine, actor, options).await?;
        self.options.key = key;
        Ok(true)
    }
}
