//! What follows once all entities are there: links, documents and files' bytes.

use std::collections::HashMap;

use anyhow::Result;
use ramie_domain::Json;
use ramie_domain::query::builder::Expr;
use ramie_domain::schema::names;
use ramie_domain::value::parse_uuid;
use uuid::Uuid;

use super::Copier;
use super::documents::Passage;
use super::links::Pair;
use crate::blueprint::{CarriedField, CarriedType, Way};
use crate::remote::{Row, Selected};

/// The field in which an entity of a built-in type has the secret of its document or its bytes.
fn own_secret(carried: &CarriedType) -> Option<&'static str> {
    let secrets = [(names::COMMENT, names::COMMENT_SECRET), (names::FILE, names::FILE_SECRET)];
    secrets.into_iter().find(|(holder, field)| *holder == carried.name && carried.has(field)).map(|(_, field)| field)
}

fn fields(carried: &CarriedType) -> impl Iterator<Item = &CarriedField> {
    carried.fields.iter().filter(|field| !matches!(field.way, Way::Value(_) | Way::Author))
}

pub(super) fn select(carried: &CarriedType) -> Vec<Selected> {
    let secret = own_secret(carried).map(|field| Selected::Value(field.to_owned()));
    fields(carried).map(CarriedField::selected).chain(secret).collect()
}

impl Copier<'_> {
    pub(super) async fn copy_contents(&mut self, carried: &CarriedType, rows: &[Row]) -> Result<()> {
        let select = Vec::from_iter(fields(carried).map(CarriedField::selected_here));
        let (present, mut records) = (self.counterparts(carried, &select, rows).await?, self.records_of(rows).await?);
        let pair = |row: &'_ Row| Some((self.id_here(row.id), present.get(&row.id)?));
        let pairs = rows.iter().filter_map(|row| pair(row).map(|(id, here)| Pair { id, here, there: &row.values }));
        let pairs = Vec::from_iter(pairs);

        for field in fields(carried) {
            match &field.way {
                Way::One(linked) => self.copy_links(carried, field, linked, &pairs, &mut records).await?,
                Way::Many(linked) => self.copy_items(carried, field, linked, &pairs, &mut records).await?,
                _ => {}
            }
        }

        let mut passages = Vec::new();
        for Pair { id, here, there } in pairs {
            for field in fields(carried).filter(|field| field.way == Way::Document) {
                let [from, to] = [&there[&field.name], &here[&field.target_name]].map(|it| &it[names::DOCUMENT_SECRET]);
                passages.extend(Passage::new(id, field.key, from, to));
            }
            match own_secret(carried).and_then(|field| there.get(field)) {
                Some(secret) if carried.name == names::FILE => self.copy_bytes(id, secret).await?,
                Some(secret) => passages.extend(Passage::at_own_secret(id, secret)),
                None => {}
            }
        }
        self.copy_documents(&carried.name, &passages, &mut records).await?;
        self.save_records(&mut records).await
    }

    /// What the target has of each of the rows, by the source's id.
    pub(super) async fn counterparts(
        &self,
        carried: &CarriedType,
        select: &[Expr],
        rows: &[Row],
    ) -> Result<HashMap<Uuid, Json>> {
        let ids = Vec::from_iter(rows.iter().map(|row| self.id_here(row.id)));
        let mut found = self.target.rows(&carried.target_name, select, Some(&ids)).await?;
        Ok(rows.iter().zip(&ids).filter_map(|(row, id)| Some((row.id, found.remove(id)?))).collect())
    }

    async fn copy_bytes(&mut self, file: Uuid, secret: &Json) -> Result<()> {
        let why = match secret.as_str().and_then(parse_uuid) {
            Some(secret) => match self.target.fill_file(&self.source, secret).await {
                Ok(outcome) => outcome.err().map(|refusal| refusal.to_string()),
                // If both servers still answer, the fault is this file's.
                Err(error) if self.source.schema().await.and(self.target.schema().await).is_ok() => {
                    Some(format!("{error:#}"))
                }
                Err(error) => return Err(error),
            },
            None => Some(format!("its secret is {secret}")),
        };
        if let Some(why) = why {
            self.losses().note_gap(names::FILE, "has no bytes", file, why);
        }
        Ok(())
    }
}
