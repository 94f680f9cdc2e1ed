//! Short ways to read the feed, and to tell its changes apart.

use super::{Client, Value, items};

impl Client {
    /// The sequence id of the last change.
    #[track_caller]
    pub(crate) fn last_change(&self) -> u64 {
        self.get("/api/changes?since=now").expect(200).json()["next"].as_u64().unwrap()
    }

    /// Follows `next` to the end of the feed. `more` is further parameters, each with its `&`.
    #[track_caller]
    pub(crate) fn changes_since(&self, mut since: u64, more: &str) -> Vec<Value> {
        let mut changes = Vec::new();
        loop {
            let page = self.get(&format!("/api/changes?since={since}{more}")).expect(200).json();
            if items(&page["changes"]).is_empty() {
                return changes;
            }
            changes.extend_from_slice(items(&page["changes"]));
            since = page["next"].as_u64().unwrap();
        }
    }
}

/// The title of the entity that a change's first effect creates, in the space `Yard`.
#[track_caller]
pub(crate) fn created_name(change: &Value) -> &str {
    change["effects"][0]["values"]["Yard/Name"].as_str().unwrap_or_else(|| panic!("it creates nothing: {change}"))
}

impl Client {
    /// Only a search by `entityState` waits for it.
    pub(crate) fn wait_for_history_index(&self) {
        let deleted =
            serde_json::json!({"where": [{"field": "entityState", "operator": "=", "value": "DELETED"}], "limit": 1});
        self.post("/api/history/v2/search", &deleted).expect(200);
    }
}
