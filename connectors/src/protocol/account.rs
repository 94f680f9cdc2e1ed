//! An account as a connector sees it: one flat object of whatever it takes to sign in.

use std::fmt;

use serde::{Deserialize, Serialize};
use serde_json::Value;
use uuid::Uuid;

use super::Object;

/// Keys that describe an account and open nothing.
const PUBLIC_KEYS: [&str; 6] = ["_id", "app", "auth", "enabled", "name", "owner"];

/// A shorter value would be found inside ordinary words.
const SHORTEST_SECRET: usize = 6;

/// An account's fields. They are left out of `Debug`, so that no log can show them.
#[derive(Clone, Default, PartialEq, Deserialize, Serialize)]
#[serde(transparent)]
pub struct Credentials(Object);

impl Credentials {
    /// A user's fields, with the keys that Fibery adds. Some connectors file their own state under `_id`.
    pub fn new(auth: &str, mut fields: Object, account: Uuid, connector: Uuid, owner: Uuid) -> Self {
        fields.insert("auth".into(), auth.into());
        for (key, id) in [("_id", account), ("app", connector), ("owner", owner)] {
            fields.entry(key).or_insert_with(|| id.to_string().into());
        }
        fields.entry("enabled").or_insert(true.into());
        Self(fields)
    }

    /// The id of the way of authenticating.
    pub fn auth(&self) -> &str {
        self.0.get("auth").and_then(Value::as_str).unwrap_or_default()
    }

    /// What the connector calls this account.
    pub fn name(&self) -> Option<String> {
        self.0.get("name").map(|name| crate::scalar::text(name).replace('\0', "")).filter(|name| !name.is_empty())
    }

    pub fn fields(&self) -> &Object {
        &self.0
    }

    /// Takes in new values, such as a refreshed token. The way of authenticating stays.
    pub(crate) fn merge(&mut self, fields: Object) {
        self.0.extend(fields.into_iter().filter(|(key, _)| key != "auth"));
    }

    /// Hides this account's values in a message from the connector, which may well quote a request or a URL.
    pub(crate) fn redact(&self, message: &str) -> String {
        let mut secrets = Vec::new();
        let private = self.0.iter().filter(|(key, _)| !PUBLIC_KEYS.contains(&key.as_str()));
        private.for_each(|(_, value)| collect_spellings(value, &mut secrets));
        // The longest go first, since one secret may hold another.
        secrets.sort_by_key(|secret| std::cmp::Reverse(secret.len()));
        secrets.iter().fold(message.to_owned(), |message, secret| message.replace(secret, "[hidden]"))
    }
}

fn collect_spellings(value: &Value, into: &mut Vec<String>) {
    match value {
        Value::String(text) if text.len() >= SHORTEST_SECRET => {
            let in_a_form: String = url::form_urlencoded::byte_serialize(text.as_bytes()).collect();
            let in_json = value.to_string();
            into.extend([text.clone(), in_a_form.replace('+', "%20"), in_a_form, in_json[1..in_json.len() - 1].into()]);
        }
        Value::Number(number) if number.as_str().len() >= SHORTEST_SECRET => into.push(number.to_string()),
        Value::Array(items) => items.iter().for_each(|item| collect_spellings(item, into)),
        Value::Object(fields) => fields.values().for_each(|field| collect_spellings(field, into)),
        _ => {}
    }
}

impl fmt::Debug for Credentials {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Credentials").field("auth", &self.auth()).finish_non_exhaustive()
    }
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    #[test]
    fn secrets_are_hidden_however_they_are_spelled() {
        let account: Credentials = serde_json::from_value(
            json!({"auth": "api-key", "name": "Harbour", "pin": 481516, "keys": {"main": "s3 \"cr/t"}}),
        )
        .unwrap();
        assert_eq!(
            account.redact(r#"Harbour's api-key s3 "cr/t failed at ?k=s3%20%22cr%2Ft with {"main":"s3 \"cr/t"}"#),
            r#"Harbour's api-key [hidden] failed at ?k=[hidden] with {"main":"[hidden]"}"#
        );
        assert_eq!(account.redact("bad pin 481516"), "bad pin [hidden]");
        assert!(!format!("{account:?}").contains("s3"));
    }
}
