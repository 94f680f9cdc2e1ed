//! Members and groups.

use sea_orm::{ColumnTrait, EntityTrait, QueryFilter, QueryOrder};
use uuid::Uuid;

use super::{Group, Member};
use crate::Result;
use crate::subjects::PeopleStore;
use crate::tables::{grants, group_members, insert_all, members, user_groups};

impl PeopleStore<'_> {
    pub async fn member(self, user: Uuid) -> Result<Option<Member>> {
        Ok(members::Entity::find_by_id(user).one(self.session).await?)
    }

    pub async fn members(self) -> Result<Vec<Member>> {
        Ok(members::Entity::find().all(self.session).await?)
    }

    pub async fn save_member(self, member: Member) -> Result<()> {
        members::Entity::delete_by_id(member.user_id).exec(self.session).await?;
        insert_all(self.session, vec![member]).await
    }

    pub async fn groups(self) -> Result<Vec<Group>> {
        Ok(user_groups::Entity::find().order_by_asc(user_groups::Column::Id).all(self.session).await?)
    }

    pub async fn insert_group(self, group: Group) -> Result<()> {
        insert_all(self.session, vec![group]).await
    }

    /// With its grants.
    pub async fn delete_group(self, group: Uuid) -> Result<()> {
        self.set_group_members(group, []).await?;
        grants::Entity::delete_many().filter(grants::Column::Subject.eq(group.to_string())).exec(self.session).await?;
        user_groups::Entity::delete_by_id(group).exec(self.session).await?;
        Ok(())
    }

    pub async fn set_group_members(self, group_id: Uuid, users: impl IntoIterator<Item = Uuid>) -> Result<()> {
        let rows = users.into_iter().map(|user_id| group_members::Model { user_id, group_id }).collect();
        let present = group_members::Column::GroupId.eq(group_id);
        group_members::Entity::delete_many().filter(present).exec(self.session).await?;
        insert_all(self.session, rows).await
    }

    pub async fn members_of(self, group: Uuid) -> Result<Vec<Uuid>> {
        let rows =
            group_members::Entity::find().filter(group_members::Column::GroupId.eq(group)).all(self.session).await?;
        Ok(rows.into_iter().map(|row| row.user_id).collect())
    }

    pub async fn groups_of(self, user: Uuid) -> Result<Vec<Uuid>> {
        let rows =
            group_members::Entity::find().filter(group_members::Column::UserId.eq(user)).all(self.session).await?;
        Ok(rows.into_iter().map(|row| row.group_id).collect())
    }

    /// Each group's id with each of its users'.
    pub async fn group_memberships(self) -> Result<Vec<(Uuid, Uuid)>> {
        let rows = group_members::Entity::find().order_by_asc(group_members::Column::UserId).all(self.session).await?;
        Ok(rows.into_iter().map(|row| (row.group_id, row.user_id)).collect())
    }
}
