//! Gives each user the role that they have at the source, and in doubt the least.

use std::collections::HashMap;

use anyhow::Result;
use ramie_domain::Json;
use ramie_domain::access::UserRole;
use ramie_domain::command::command;
use ramie_domain::schema::listing::Listing;
use ramie_domain::schema::names::{self, USER_GUEST as GUEST, USER_ROLE as ROLE};
use ramie_domain::value::parse_uuid;
use serde_json::json;
use uuid::Uuid;

use super::Copier;
use crate::record::Digest;
use crate::remote::{Item, Row};

/// Fibery's versions also tell a user's role by this field, which Ramie doesn't have.
const CLAIMS: &str = "fibery/claims";

/// The fields of the source's users that tell their roles.
pub(super) fn signs(source: &Listing) -> Vec<&'static str> {
    let fields = source.types.iter().filter(|listed| listed.name == names::USER).flat_map(|listed| &listed.fields);
    let is_listed = |sign: &&str| fields.clone().any(|field| field.name == *sign && !field.is_deleted);
    [names::USER_ADMIN, ROLE, GUEST, CLAIMS].into_iter().filter(is_listed).collect()
}

/// `None` if a sign that could lower the role is unread or not understood, or if there is no sign at all.
fn role_by_signs(signs: &[&str], user: &Json) -> Option<UserRole> {
    if user[GUEST] == true {
        return Some(UserRole::Guest);
    }
    if let Some(role) = user[ROLE].as_str() {
        return named(role.strip_prefix("role/").unwrap_or(role));
    }
    if user[names::USER_ADMIN] == true {
        return Some(UserRole::Admin);
    }
    if signs.contains(&ROLE) || signs.iter().any(|sign| user.get(sign).is_none()) {
        return None;
    }
    match user[CLAIMS]["write"].as_bool() {
        Some(true) => Some(UserRole::Member),
        Some(false) => Some(UserRole::Observer),
        None => (user[GUEST] == false).then_some(UserRole::Member),
    }
}

fn named(name: &str) -> Option<UserRole> {
    if name == "read-only" { Some(UserRole::Observer) } else { UserRole::from_name(name) }
}

fn by_id(users: Vec<Json>) -> HashMap<Uuid, Json> {
    users.into_iter().filter_map(|user| Some((parse_uuid(user["id"].as_str()?)?, user))).collect()
}

/// `None` for what a user is when created, which is what a new record stands for.
fn digest(value: &Json) -> Option<Digest> {
    Digest::of(value).filter(|_| *value != true && *value != UserRole::Member.name())
}

impl Copier<'_> {
    /// Also whether each is active.
    pub(super) async fn copy_roles(&mut self, signs: &[&str], rows: &[Row]) -> Result<()> {
        let may_be_ramie = !signs.contains(&CLAIMS);
        let told = by_id(if may_be_ramie { self.source.ramie_users().await? } else { Vec::new() });
        self.is_from_ramie = !told.is_empty();
        let (present, mut records) = (by_id(self.target.users().await?), self.records_of(rows).await?);

        for setting in ["role", "active"] {
            let (subject, key) = (format!("{}, {setting}", names::USER), Digest::of_name(setting));
            let (mut updates, mut taken) = (Vec::new(), Vec::new());
            for (row, here) in rows.iter().filter_map(|row| Some((row, &present.get(&row.id)?[setting]))) {
                let record = records.of(row.id);
                let there = match setting {
                    "role" => self.role_of(signs, row, told.get(&row.id), record.was_empty(key) && !record.has_role),
                    _ => row.values[names::USER_ACTIVE].as_bool().map(Json::from),
                };
                let Some(there) = there else { continue };
                if self.takes(record.judge(key, digest(here), digest(&there)), &subject, row.id) {
                    taken.push((row.id, digest(&there)));
                    let json = command("ramie.user/update", json!({ "user": row.id, setting: there }));
                    updates.push(Item { id: row.id, json });
                }
            }
            let refused = self.write(&subject, "not set", &updates).await?;
            for (id, there) in taken.into_iter().filter(|(id, _)| !refused.contains(id)) {
                records.of(id).note(key, there);
            }
        }
        rows.iter().filter(|row| present.contains_key(&row.id)).for_each(|row| records.of(row.id).has_role = true);
        self.save_records(&mut records).await
    }

    /// A doubt makes a new user a guest, and leaves any other as they are.
    fn role_of(&mut self, signs: &[&str], row: &Row, told: Option<&Json>, is_new: bool) -> Option<Json> {
        let role = match told {
            Some(user) => user["role"].as_str().and_then(named),
            None => role_by_signs(signs, &row.values),
        };
        if role.is_none() {
            let what = if is_new { "is made a guest" } else { "keeps their role" };
            self.losses().note_entity(names::USER, what, row.id, "the source does not tell their role");
        }
        role.or(is_new.then_some(UserRole::Guest)).map(|role| role.name().into())
    }
}

#[cfg(test)]
mod tests {
    use UserRole::*;

    use super::*;

    #[test]
    fn a_role_is_never_more_than_its_signs_show() {
        for (signs, user, expected) in [
            (&[ROLE][..], json!({ROLE: "role/admin"}), Some(Admin)),
            (&[ROLE], json!({ROLE: "role/observer"}), Some(Observer)),
            (&[ROLE], json!({ROLE: "role/patron"}), None),
            (&[ROLE, GUEST], json!({ROLE: "role/member", GUEST: true}), Some(Guest)),
            (&[ROLE, GUEST], json!({GUEST: false}), None),
            (&[GUEST], json!({GUEST: false}), Some(Member)),
            (&[GUEST, CLAIMS], json!({CLAIMS: {"write": true}}), None),
            (&[CLAIMS], json!({CLAIMS: {"read": true, "write": false}}), Some(Observer)),
            (&[names::USER_ADMIN], json!({names::USER_ADMIN: true}), Some(Admin)),
            (&[names::USER_ADMIN], json!({names::USER_ADMIN: false}), None),
        ] {
            assert_eq!(role_by_signs(signs, &user), expected, "{user}");
        }
    }
}
