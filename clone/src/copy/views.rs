//! Copies folders and views, and with them the documents that stand alone.

use std::collections::HashMap;

use anyhow::Result;
use ramie_domain::schema::names;
use ramie_domain::value::read_entity_id;
use ramie_domain::view::Item as Kind;
use ramie_domain::{Json, limits};
use serde_json::json;
use uuid::Uuid;

use super::documents::Passage;
use super::values::is_about_public_id;
use super::{Copier, Count};
use crate::remote::{Item, Row, id_of};

/// Each with its methods to query and to create, and the key of the latter's list.
const KINDS: [(Kind, &str, &str, &str); 2] =
    [(Kind::Folder, "query-folders", "create-folders", "values"), (Kind::View, "query-views", "create-views", "views")];

impl Copier<'_> {
    /// Those that the target has already are left as they are.
    pub(super) async fn copy_views(&mut self) -> Result<Vec<Count>> {
        self.tell("views");
        let mut counts = Vec::new();
        for (kind, query, create, key) in KINDS {
            let type_name = kind.type_name();
            let rows = match self.source.views(query).await? {
                Ok(rows) => rows,
                Err(refusal) => {
                    self.losses()
                        .note(type_name, format_args!("not copied, since the source would not list them: {refusal}"));
                    continue;
                }
            };
            let (source, present) = (rows.len() as u64, self.target.rows(type_name, &[], None).await?);
            let mut rows = parents_first(kind, rows);
            rows.retain(|row| !present.contains_key(&row.id));

            // Before their views, whose modification dates they would move.
            let passage = |row: &Row| {
                let secret = &row.values[names::VIEW_META]["documentSecret"];
                Passage::new(row.id, secret, secret)
            };
            self.copy_documents(type_name, &Vec::from_iter(rows.iter().filter_map(passage))).await?;
            let views = Vec::from_iter(rows.into_iter().map(|row| self.view(type_name, row)));
            self.create_views(type_name, create, key, &views).await?;

            let target = self.target.rows(type_name, &[], None).await?.len() as u64;
            counts.push(Count { type_name: type_name.to_owned(), source, target });
        }
        Ok(counts)
    }

    /// What is refused gets a second try, without its public id if that was why, and so after its parent.
    async fn create_views(&mut self, type_name: &str, method: &str, key: &str, views: &[Item]) -> Result<()> {
        let mut latecomers = Vec::new();
        for (view, refusal) in self.target.create_views(method, key, views).await? {
            let mut view = view.clone();
            if is_about_public_id(&refusal) {
                self.note_new_public_id(type_name, view.id, &view.json[names::PUBLIC_ID].take());
            }
            latecomers.push(view);
        }
        for (view, refusal) in self.target.create_views(method, key, &latecomers).await? {
            self.losses().note_gap(type_name, "not copied", view.id, refusal);
        }
        Ok(())
    }

    fn view(&mut self, type_name: &str, Row { id, mut values }: Row) -> Item {
        values[names::CREATED_BY] = self.author(&values[names::CREATED_BY], type_name, id);
        let space = id_of(&values[names::CONTAINER_APP]).map(|space| self.id_here(space));
        values[names::CONTAINER_APP] = json!(space.filter(|space| self.spaces.contains(space)));
        Item { id, json: values }
    }
}

fn parents_first(kind: Kind, mut rows: Vec<Row>) -> Vec<Row> {
    let parent = |values: &Json| read_entity_id(&values[kind.parent_field()]).ok();
    let parents: HashMap<Uuid, Uuid> = rows.iter().filter_map(|row| Some((row.id, parent(&row.values)?))).collect();
    let depth =
        |row: &Row| std::iter::successors(Some(&row.id), |id| parents.get(*id)).take(limits::SIDEBAR_DEPTH + 1).count();
    rows.sort_by_cached_key(depth);
    rows
}
