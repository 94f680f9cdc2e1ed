//! An entry of the change log.

use ramie_domain::effect::PackedEffects;
use sea_orm::entity::prelude::*;

#[derive(Debug, Clone, PartialEq, Eq, DeriveEntityModel)]
#[sea_orm(table_name = "changes")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub sequence: i64,
    pub author_id: Uuid,
    pub created_at: i64,
    pub correlation_id: String,
    /// A `CauseKind`.
    pub cause: i16,
    pub depth: i16,
    /// The types that it touches, as `,3,14,`, so that readers can pass over it without parsing its effects.
    pub type_keys: String,
    /// The length of the effects once they are unpacked.
    pub json_bytes: i64,
    pub effects: Vec<u8>,
}

impl Model {
    pub(crate) fn take_effects(&mut self) -> crate::Result<PackedEffects> {
        let json_bytes = self.json_bytes.try_into().map_err(crate::Error::internal)?;
        Ok(PackedEffects { lz4_block: std::mem::take(&mut self.effects), json_bytes })
    }
}

#[derive(Debug, Clone, Copy, EnumIter, DeriveRelation)]
pub enum Relation {}

impl ActiveModelBehavior for ActiveModel {}
