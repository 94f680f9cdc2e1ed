//! The users and groups that the actor may know of.

use ramie_domain::Json;
use ramie_domain::access::UserRole;
use ramie_domain::query::builder::{Query, field};
use ramie_domain::schema::names;
use serde_json::json;

use crate::problem::Result;
use crate::ui::text;
use crate::visit::Visit;

pub(super) struct Directory {
    /// Each with `id`, `name` and `email`.
    pub(super) users: Vec<Json>,
    /// Each with `id`, `name` and `users`.
    pub(super) groups: Vec<Json>,
}

impl Directory {
    pub(super) async fn load(visit: &Visit) -> Result<Self> {
        let select = [("id", field(names::ID)), ("name", field(names::USER_NAME)), ("email", field(names::USER_EMAIL))];
        let query = Query::of(names::USER).select(select).ascending(field(names::USER_NAME));
        let groups = match visit.actor.rights.role {
            UserRole::Guest => Vec::new(),
            _ => visit.list("ramie.group/query", json!({})).await?,
        };
        Ok(Self { users: visit.query(query).await?, groups })
    }

    /// Of a user or a group.
    pub(super) fn name_of(&self, id: &Json) -> String {
        let found = self.users.iter().chain(&self.groups).find(|known| known["id"] == *id);
        found.map_or("Someone".into(), |known| text(&known["name"])).into_owned()
    }
}
