//! The users and groups that the actor may know of.

use ramie_domain::Json;
use ramie_domain::access::UserRole;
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
        let query = json!({
            "q/from": names::USER,
            "q/select": { "id": [names::ID], "name": [names::USER_NAME], "email": [names::USER_EMAIL] },
            "q/order-by": [[[names::USER_NAME], "q/asc"]],
            "q/limit": "q/no-limit",
        });
        let groups = match visit.actor.rights.role {
            UserRole::Guest => Vec::new(),
            _ => visit.list("ramie.group/query", json!({})).await?,
        };
        Ok(Self { users: visit.query(query, json!({})).await?, groups })
    }

    /// Of a user or a group.
    pub(super) fn name_of(&self, id: &Json) -> String {
        let found = self.users.iter().chain(&self.groups).find(|known| known["id"] == *id);
        found.map_or("Someone".into(), |known| text(&known["name"])).into_owned()
    }
}
