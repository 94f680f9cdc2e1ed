//! Turns the filter that a user gave into the one that a connector is sent: checked, typed and with its defaults.

mod date_range;

use chrono::NaiveDate;
use ramie_domain::wording::excerpt;
use serde_json::Value;

use crate::protocol::{FilterField, Object};
use crate::scalar;

/// How alike two ids must be for one to count as a misspelling of the other.
const MISSPELLING: f64 = 0.75;

/// Adds to `settled` the default of each filter that needs one for the first time, or null if it has none. A connector
/// may work a default out anew on each call, and a sync that followed it would lose its older items.
pub(crate) fn settle_defaults(fields: &[FilterField], given: &Object, settled: &mut Object, today: NaiveDate) {
    for field in fields.iter().filter(|field| given.get(&field.id).is_none_or(is_unset)) {
        let is_settled = settled.get(&field.id).is_some_and(|value| field.is_optional() || !is_unset(value));
        if !is_settled {
            let default = field.default_value().cloned().unwrap_or_default();
            let fixed = (field.kind() == "date").then(|| date_range::with_fixed_start(&default, today)).flatten();
            settled.insert(field.id.clone(), fixed.unwrap_or(default));
        }
    }
}

/// The filters, with the settled defaults in place of their own.
pub(crate) fn with_defaults(fields: &[FilterField], settled: &Object) -> Vec<FilterField> {
    let mut fields = fields.to_vec();
    for field in &mut fields {
        field.other.insert("defaultValue".to_owned(), settled.get(&field.id).cloned().unwrap_or_default());
    }
    fields
}

/// The filter to send today. Ranges such as `last week` are worked out anew on each run.
pub(crate) fn resolve(fields: &[FilterField], given: &Object, today: NaiveDate) -> Result<Object, String> {
    refuse_misspellings(fields, given)?;
    let mut resolved = given.clone();
    for field in fields.iter().filter(|field| field.kind() != "link") {
        let value = given.get(&field.id).into_iter().chain(field.default_value()).find(|value| !is_unset(value));
        match value {
            Some(value) => {
                let typed =
                    read(field, value, today).map_err(|fault| format!("the filter \"{}\" {fault}", field.id))?;
                resolved.insert(field.id.clone(), typed);
            }
            None if field.is_optional() => {}
            // An unticked box is an answer.
            None if field.kind() == "bool" => drop(resolved.insert(field.id.clone(), false.into())),
            None => return Err(format!("the filter \"{}\" is required", field.id)),
        }
    }
    Ok(resolved)
}

pub(crate) fn is_unset(value: &Value) -> bool {
    value.is_null() || value == "" || value.as_array().is_some_and(Vec::is_empty)
}

/// Undeclared keys are the connector's business, but a misspelt filter would silently sync everything.
fn refuse_misspellings(fields: &[FilterField], given: &Object) -> Result<(), String> {
    for key in given.keys().filter(|key| fields.iter().all(|field| field.id != **key)) {
        let is_alike =
            |id: &str| strsim::normalized_damerau_levenshtein(&key.to_lowercase(), &id.to_lowercase()) >= MISSPELLING;
        let comparable = |id: &str| key.len().abs_diff(id.len()) <= id.len() && !given.contains_key(id);
        if let Some(meant) = fields.iter().find(|field| comparable(&field.id) && is_alike(&field.id)) {
            return Err(format!("there is no filter \"{key}\"; did you mean \"{}\"?", meant.id));
        }
    }
    Ok(())
}

fn read(field: &FilterField, value: &Value, today: NaiveDate) -> Result<Value, String> {
    let (typed, expected) = match field.kind() {
        "number" => {
            let number = scalar::number(value).and_then(|number| number.to_plain_string().parse().ok());
            (number.map(Value::Number), "a number")
        }
        "bool" => (scalar::boolean(value).map(Value::Bool), "true or false"),
        "datebox" => (scalar::instant(value).map(|_| value.clone()), "a date such as 2031-05-06"),
        "date" => (
            date_range::read(value, today),
            "a date or a range such as \"6 May 2031\", \"last 3 weeks\" or \"between 2 months ago and today\"",
        ),
        "multidropdown" if !value.is_array() => return Ok(Value::Array(vec![value.clone()])),
        "text" | "password" | "highlightText" => {
            let is_scalar = !value.is_array() && !value.is_object();
            (is_scalar.then(|| scalar::text(value).into()), "text")
        }
        _ => return Ok(value.clone()),
    };
    typed.ok_or_else(|| format!("must be {expected}, not {}", excerpt(&value.to_string(), 60)))
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    fn resolved(given: Value) -> Result<Value, String> {
        let fields = json!([
            {"id": "harbours", "type": "multidropdown"},
            {"id": "depth", "type": "number", "optional": true},
            {"id": "tidal", "type": "bool"},
            {"id": "flag", "type": "text", "optional": true, "defaultValue": "NO"},
            {"id": "since", "type": "datebox", "optional": true},
            {"id": "seen", "type": "date", "optional": true},
        ]);
        let fields: Vec<FilterField> = serde_json::from_value(fields).unwrap();
        resolve(&fields, given.as_object().unwrap(), "2031-05-14".parse().unwrap()).map(Value::Object)
    }

    #[test]
    fn values_are_typed_and_defaults_filled() {
        assert_eq!(
            resolved(json!({"harbours": "Bodø", "depth": "4.50", "seen": "from yesterday", "custom": 1})),
            Ok(json!({
                "harbours": ["Bodø"], "depth": 4.5, "seen": {"_min": "2031-05-13T00:00:00"},
                "custom": 1, "tidal": false, "flag": "NO",
            }))
        );
    }

    #[test]
    fn a_fault_names_its_filter() {
        for (given, fault) in [
            (json!({"harbours": []}), "the filter \"harbours\" is required"),
            (json!({"harbours": 1, "depth": "deep"}), "the filter \"depth\" must be a number, not \"deep\""),
            (json!({"harbours": 1, "since": 3}), "the filter \"since\" must be a date such as 2031-05-06, not 3"),
            (json!({"harbours": 1, "detph": 3}), "there is no filter \"detph\"; did you mean \"depth\"?"),
        ] {
            assert_eq!(resolved(given), Err(fault.into()));
        }
    }
}
