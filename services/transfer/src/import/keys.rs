//! Finds the entity that a row updates, by its value in the key column.

use ramie_domain::query::builder::Expr;
use ramie_domain::schema::{Field, Uniqueness};
use ramie_domain::value::Value;
use ramie_domain::{Error, Result, code, json};
use uuid::Uuid;

use crate::directory::{Directory, Match};
use crate::pages::{Pages, Sight};

pub(super) struct Keys {
    /// Each with whether a row has had it.
    directory: Directory<bool>,
    matching: Uniqueness,
    /// How many rows had the key of an earlier one.
    pub(super) repeats: u64,
}

impl Keys {
    pub(super) async fn load(sight: Sight<'_>, field: &Field) -> Result<Self> {
        let kind = field.kind().ok_or_else(|| Error::internal("the key is not a plain field"))?;
        let (mut directory, matching) = (Directory::default(), field.uniqueness.unwrap_or(Uniqueness::Exact));
        let mut pages = Pages::new(&sight.user_schema[field.holder], [Expr::name(&field.name)]);
        while let Some(page) = pages.next(sight).await? {
            for entity in page {
                directory.add(&matching.normalize(&kind.read(&entity.values[0])?), entity.id, false);
            }
        }
        Ok(Self { directory, matching, repeats: 0 })
    }

    /// The entity that has the key. If none has, the one with the id `new` has it from now on.
    pub(super) fn claim(&mut self, key: &Value, new: Uuid) -> Result<Option<Uuid>> {
        if key.is_null() {
            return Ok(None);
        }
        let normalized = self.matching.normalize(key);
        let present = match self.directory.find(&normalized) {
            None => None,
            Some((Match::One(id), is_repeat)) => {
                self.repeats += u64::from(is_repeat);
                Some(id)
            }
            Some((Match::Several, _)) => {
                let message = format!("Several entities have the key {}.", json::describe(&key.to_json()));
                return Err(Error::new(code::VALUE_INVALID, message));
            }
        };
        self.directory.add(&normalized, present.unwrap_or(new), true);
        Ok(present)
    }
}
