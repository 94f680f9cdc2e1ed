//! Copies users and spaces. The target may have some already under other ids, and those stand for the source's.

use std::collections::HashMap;

use anyhow::Result;
use ramie_domain::Json;
use ramie_domain::query::builder::Expr;
use ramie_domain::schema::names;
use ramie_domain::value::text;
use uuid::Uuid;

use super::{Copier, roles, values};
use crate::blueprint::CarriedType;
use crate::checkpoint::Cursor;
use crate::remote::{Row, Selected};

impl Copier<'_> {
    pub(super) async fn copy_spaces(&mut self, spaces: &CarriedType) -> Result<()> {
        let rows = self.new_among(spaces, values::select(spaces), names::NAME, str::to_owned).await?;
        self.spaces = self.create_all(spaces, &rows).await?.into_keys().collect();
        Ok(())
    }

    /// They come without passwords or tokens.
    pub(super) async fn copy_users(&mut self, users: &CarriedType) -> Result<()> {
        let signs = roles::signs(&self.source_schema);
        let select = values::select(users).into_iter().chain(signs.iter().map(|sign| Selected::Value((*sign).into())));
        let rows = self.new_among(users, select.collect(), names::USER_EMAIL, text::fold_case).await?;
        self.users =
            self.target.rows(names::USER, &[], None).await?.into_keys().chain(rows.iter().map(|row| row.id)).collect();
        self.users = self.create_all(users, &rows).await?.into_keys().collect();
        self.copy_roles(&signs, &rows).await
    }

    /// All of the source's that have no namesake in `field`, oldest first, so that each comes after its creator.
    async fn new_among(
        &mut self,
        carried: &CarriedType,
        select: Vec<Selected>,
        field: &str,
        fold: fn(&str) -> String,
    ) -> Result<Vec<Row>> {
        self.tell(&carried.name);
        let (mut rows, mut cursor) = (Vec::new(), Cursor::default());
        while !cursor.is_at_end {
            rows.extend(self.next_page(carried, &select, &mut cursor).await?);
        }
        rows.sort_by_key(values::public_id);

        let present = self.target.rows(&carried.name, &[Expr::name(field)], None).await?;
        let by_name: HashMap<String, Uuid> =
            present.iter().filter_map(|(id, row)| Some((fold(row[field].as_str()?), *id))).collect();
        for row in rows.iter().filter(|row| !present.contains_key(&row.id)) {
            let Some(name) = row.values[field].as_str() else { continue };
            if let Some(namesake) = by_name.get(&fold(name)) {
                self.aliases.insert(row.id, *namesake);
                let what = "the target has it already, and keeps its own id and values";
                self.losses().note(format_args!("{}, {name}", carried.name), what);
            }
        }
        let (namesakes, others): (Vec<_>, _) = rows.into_iter().partition(|row| self.aliases.contains_key(&row.id));
        // Nothing has been copied to one without a record, so the source's links fill what it has left empty.
        let mut records = self.records_of(&namesakes).await?;
        for id in namesakes.iter().map(|row| self.id_here(row.id)).filter(|_| !self.record.is_partial) {
            records.set(id, records.get(id).cloned().unwrap_or_default());
        }
        self.save_records(&mut records).await?;
        Ok(others)
    }

    /// Returns all that the target then has.
    async fn create_all(&mut self, carried: &CarriedType, rows: &[Row]) -> Result<HashMap<Uuid, Json>> {
        self.copy_values(carried, rows).await?;
        if self.checkpoint.with_latecomers.contains(&carried.name) {
            self.copy_latecomers(carried, rows).await?;
        }
        self.target.rows(&carried.name, &[], None).await
    }
}
