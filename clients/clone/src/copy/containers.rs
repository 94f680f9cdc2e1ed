//! A view names the entity that it is on by its public id, which may be another here.

use std::collections::{BTreeMap, HashMap};

use anyhow::Result;
use ramie_domain::query::builder::Expr;
use ramie_domain::schema::names;
use ramie_domain::value::{Kind, read_entity_id};

use super::Copier;
use super::repeats::digest;
use crate::blueprint::Blueprint;
use crate::checkpoint::Cursor;
use crate::remote::{Row, Selected};

impl Copier<'_> {
    /// Gives each view its entity's public id here. Takes out those whose entity is not here, and returns them.
    pub(super) async fn renumber_containers(
        &mut self,
        blueprint: &Blueprint,
        views: &mut Vec<Row>,
    ) -> Result<Vec<Row>> {
        let type_of = |view: &Row| {
            let id = read_entity_id(&view.values[names::CONTAINER_ENTITY_TYPE]).ok()?;
            blueprint.find(&self.source_schema.types.iter().find(|listed| listed.id == id)?.name)
        };
        let types = HashMap::<_, _>::from_iter(views.iter().filter_map(|view| Some((view.id, type_of(view)?))));

        let mut numbers = BTreeMap::new();
        for (name, carried) in BTreeMap::from_iter(types.values().map(|carried| (&carried.name, carried))) {
            let (select, mut cursor) = ([Selected::Value(names::PUBLIC_ID.to_owned())], Cursor::default());
            while !cursor.is_at_end {
                let rows = self.next_page(carried, &select, &mut cursor).await?;
                let mut present = self.counterparts(carried, &[Expr::name(names::PUBLIC_ID)], &rows).await?;
                for row in rows {
                    let (there, here) =
                        (digest(Kind::PublicId, &row.values[names::PUBLIC_ID]), present.remove(&row.id));
                    numbers.extend(here.map(|mut here| ((name, there), here[names::PUBLIC_ID].take())));
                }
            }
        }

        let is_homeless = |view: &mut Row| {
            let Some(carried) = types.get(&view.id) else { return false };
            let container = &mut view.values[names::CONTAINER_ENTITY_ID];
            let here = numbers.get(&(&carried.name, digest(Kind::PublicId, container)));
            here.map(|here| container.clone_from(here)).is_none()
        };
        Ok(views.extract_if(.., is_homeless).collect())
    }
}
