//! Users, their credentials and their grants.

use sea_orm::entity::prelude::*;

tables! {
    /// What is kept of a user outside their `fibery/user` entity.
    #[sea_orm(table_name = "members")]
    mod members {
        #[sea_orm(primary_key, auto_increment = false)]
        pub user_id: Uuid,
        /// Counts unless the entity says that they are an admin.
        pub role: String,
        pub password_hash: Option<String>,
        /// The user's own token that set the password, and with which it ends.
        pub password_set_with: Option<Uuid>,
    }

    /// A group of users.
    #[sea_orm(table_name = "user_groups")]
    mod user_groups {
        #[sea_orm(primary_key, auto_increment = false)]
        pub id: Uuid,
        pub name: String,
    }

    /// A user's place in a group.
    #[sea_orm(table_name = "group_members")]
    mod group_members {
        #[sea_orm(primary_key, auto_increment = false)]
        pub user_id: Uuid,
        #[sea_orm(primary_key, auto_increment = false)]
        pub group_id: Uuid,
    }

    /// A level that a subject has on a space, a type or an entity.
    #[sea_orm(table_name = "grants")]
    mod grants {
        #[sea_orm(primary_key, auto_increment = false)]
        pub subject: String,
        /// 0 for a space.
        #[sea_orm(primary_key, auto_increment = false)]
        pub type_key: i32,
        /// 0 for a space or a type. A grant outlives its entity, so that it holds for its history and after a restore.
        #[sea_orm(primary_key, auto_increment = false)]
        pub entity_key: i64,
        #[sea_orm(primary_key, auto_increment = false)]
        pub level: String,
        /// Empty for a type or an entity.
        #[sea_orm(primary_key, auto_increment = false)]
        pub space: String,
        pub entity_id: Option<Uuid>,
    }

    /// An API token.
    #[sea_orm(table_name = "tokens")]
    mod tokens {
        #[sea_orm(primary_key, auto_increment = false)]
        pub id: Uuid,
        pub user_id: Uuid,
        pub hash: String,
        /// Its first characters, by which its owner can tell it from others.
        pub prefix: String,
        pub name: Option<String>,
        pub created_at: i64,
        pub last_used_at: Option<i64>,
        pub expires_at: Option<i64>,
        pub is_read_only: bool,
        /// The same user's token that made it, and with which it ends.
        pub made_with: Option<Uuid>,
    }

    /// A session that has not been ended.
    #[sea_orm(table_name = "sessions")]
    mod sessions {
        #[sea_orm(primary_key, auto_increment = false)]
        pub id: Uuid,
        pub user_id: Uuid,
        pub expires_at: i64,
    }

    /// A change to users, groups, grants or tokens.
    #[sea_orm(table_name = "access_log")]
    mod access_log {
        #[sea_orm(primary_key, auto_increment = false)]
        pub id: Uuid,
        pub created_at: i64,
        pub author_id: Uuid,
        pub action: String,
        /// A JSON object.
        pub details: String,
    }
}
