//! A source's schema and items, and what they are mapped to.

use ramie_domain::command::SchemaCommand;
use serde_json::value::RawValue;
use serde_json::{Value, json};
use uuid::Uuid;

use super::*;

fn blueprint(schema: Value) -> Blueprint {
    let ids: Vec<String> = schema.as_object().unwrap().keys().cloned().collect();
    let types: Vec<_> = ids.iter().map(|id| json!({"id": id, "name": id.to_uppercase()})).collect();
    let config = serde_json::from_value(json!({"types": types, "filters": null})).unwrap();
    Blueprint::new(&config, &serde_json::from_value(schema).unwrap(), &ids).unwrap()
}

/// The names of the fields that an empty workspace would get, as `holder: field`.
fn field_names(blueprint: &Blueprint) -> Vec<String> {
    let space = Space { sync: Uuid::nil(), name: "Port", keep_unsynced: false };
    let workspace = ownership::new_workspace().unwrap();
    let changes = Layout::new(blueprint, workspace.catalog(), &workspace, space).changes.into_iter();
    let names = changes.filter_map(|change| match change {
        SchemaCommand::CreateField { holder, field } => Some(format!("{holder}: {}", field.name).replace("Port/", "")),
        _ => None,
    });
    names.collect()
}

/// Reads one value, given as JSON text, for a field of the given `type/subType`.
fn read(kind: &str, value: &str) -> Result<Value, String> {
    let (kind, sub_type) = kind.split_once('/').unwrap_or((kind, ""));
    let fields = json!({"v": {"type": kind, "subType": sub_type}, "id": {"type": "id"}, "name": {"type": "text"}});
    let item = RawValue::from_string(format!(r#"{{"id": 1, "v": {value}}}"#)).unwrap();
    let mut warnings = String::new();
    let record = Record::read(&blueprint(json!({"t": fields})).tables[0], &item, true, &mut |w| warnings += &w)?;
    Ok(match record.readings[0].clone().ok_or(warnings)?.cell {
        Cell::Plain(value) => value.to_json(),
        Cell::Document(document) => json!(String::from_iter(document.sources().map(|(_, source)| source))),
        Cell::Attached(files) => json!(files),
        Cell::Options(names) | Cell::Files(names) => json!(names),
    })
}

#[test]
fn values_are_read_as_connectors_send_them() {
    let days = json!({"start": "2031-05-06", "end": "2031-05-09"});
    let place = json!({"latitude": 60.5, "longitude": -5.25});
    for (kind, value, expected) in [
        ("text", r#"["Skiff"]"#, json!("Skiff")),
        ("text", "7.0", json!("7")),
        ("text/novel", r#"{"a": 1}"#, json!(r#"{"a":1}"#)),
        ("text", r#""cut \ud83d""#, json!("cut ")),
        ("ID", "12345678901234567890123", json!("12345678901234567890123")),
        ("array[text]", r#"["a", null, 2]"#, json!("a, 2")),
        ("text/boolean", r#""Checked""#, json!(true)),
        ("text/boolean", r#""""#, json!(false)),
        ("text/boolean", "0", json!(false)),
        ("text/boolean", "null", json!(null)),
        ("number", "1.50e1", json!("15")),
        ("number", r#"" 0.10 ""#, json!("0.1")),
        ("number", "0.123456789012345678901234567891", json!("0.1234567890123456789012345679")),
        ("number", "5e-324", json!("0")),
        ("number", r#""""#, json!(null)),
        ("number", "[3]", json!("3")),
        ("number/integer", r#""9007199254740993""#, json!(9_007_199_254_740_993_i64)),
        ("number/integer", "4.0", json!(4)),
        ("date", r#""2031-05-06T09:30:00.123456+02:00""#, json!("2031-05-06T07:30:00.123Z")),
        ("date", r#""2031-05-06T09:30:00+0200""#, json!("2031-05-06T07:30:00.000Z")),
        ("date", r#""2031-05-06 09:30:00""#, json!("2031-05-06T09:30:00.000Z")),
        ("date", r#""Tue, 06 May 2031 09:30:00 GMT""#, json!("2031-05-06T09:30:00.000Z")),
        ("date", r#""2031-05-06""#, json!("2031-05-06T00:00:00.000Z")),
        ("date", "1935792000000", json!("2031-05-06T00:00:00.000Z")),
        ("date/day", r#""2031-05-06T23:30:00-02:00""#, json!("2031-05-06")),
        ("date/day", r#""2031-05-06T00:00:00+09:00""#, json!("2031-05-06")),
        ("date/day", r#""Tue, 06 May 2031 00:30:00 +0200""#, json!("2031-05-06")),
        ("date/day", r#""Tue May 06 2031 00:30:00 GMT+0200 (Central European Summer Time)""#, json!("2031-05-06")),
        ("date/day", r#""5/6/2031""#, json!("2031-05-06")),
        ("date", r#""5/6/2031, 7:08 AM""#, json!("2031-05-06T07:08:00.000Z")),
        ("date", r#""05/06/2031, 12:08:09\u202fAM""#, json!("2031-05-06T00:08:09.000Z")),
        ("date", r#""May 6, 2031 at 7:08 PM""#, json!("2031-05-06T19:08:00.000Z")),
        ("date", r#""6 May 2031, 19:08""#, json!("2031-05-06T19:08:00.000Z")),
        ("date", r#""2031/5/6 7:08:00""#, json!("2031-05-06T07:08:00.000Z")),
        ("date", r#""6.5.2031, 19:08:00""#, json!("2031-05-06T19:08:00.000Z")),
        ("date", r#""Tue May 06 2031 09:30:00 GMT+0200 (CEST)""#, json!("2031-05-06T07:30:00.000Z")),
        ("text/date-range", r#"{"start": "2031-05-06T00:00+02:00", "end": "2031-05-09T23:00-02:00"}"#, days.clone()),
        ("text/location", r#""60.5, -5.25""#, place.clone()),
        ("text/location", r#""60° 30' 0\" N 5° 15' 0\" W""#, place.clone()),
        ("text/location", r#""N60°30′, W5°15′""#, place.clone()),
        ("text/location", r#""{\"longitude\": \"-5.25\", \"latitude\": \"60.5\"}""#, place.clone()),
        ("text/location", r#""""#, json!(null)),
        ("text/md", r#"["Very ", "calm", "."]"#, json!("Very calm.")),
        ("array[text]/md", r#"["- fore", null, "aft"]"#, json!("- fore\n\naft")),
        ("text/date-range", &days.to_string(), days.clone()),
        ("text/date-range", &json!(days.to_string()).to_string(), days.clone()),
        ("text/date-range", r#"{"start": null, "end": null}"#, json!(null)),
        ("text/single-select", r#""""#, json!([])),
        ("text/multi-select", r#""fore, aft,fore,""#, json!(["fore", "aft"])),
        ("text/multi-select", r#""[\"a,b\"]""#, json!(["a,b"])),
        ("array[text]/multi-select", r#"["a,b", 2]"#, json!(["a,b", "2"])),
        ("text/avatar", r#""app://resource?id=1""#, json!(["app://resource?id=1"])),
        ("text/md", "null", json!("")),
    ] {
        assert_eq!(read(kind, value), Ok(expected), "{kind} from {value}");
    }
}

#[test]
fn an_unreadable_value_is_a_warning_that_says_where() {
    assert_eq!(read("date", r#""soon""#), Err(r#"t, item 1, field v: "soon" is not a date"#.into()));
    for (kind, value) in [
        ("text", r#""a\u0000""#),
        ("text", &format!("{}{}", "[".repeat(500), "]".repeat(500))),
        ("text/boolean", r#""maybe""#),
        ("number", "1e28"),
        ("number", "1e999999999999"),
        ("number", r#""1_000""#),
        ("number", "true"),
        ("number/integer", "2.5"),
        ("number/integer", "9223372036854775808"),
        ("date", "1935792000"),
        ("date", r#""03-04-24""#),
        ("date/day", r#""2031-02-30""#),
        ("date", r#""06/05/2031""#),
        ("date", r#""6/5/2031, 19:08:00""#),
        ("date", r#""6/5/2031, 7:08:00 am""#),
        ("date", r#""5/6/31, 7:08 AM""#),
        ("date", r#""5/6/2031, 7:08 AM PST""#),
        ("text/location", r#""North Sea""#),
        ("text/location", r#""91, 5""#),
        ("text/location", r#""60,5 5,25""#),
        ("text/date-range", r#"{"start": "2031-05-06", "end": "2031-05-05"}"#),
    ] {
        assert!(
            read(kind, value).is_err_and(|warning| warning.starts_with("t, item 1, field v")),
            "{kind} from {value}"
        );
    }
}

#[test]
fn a_missing_field_is_kept_in_a_delta_and_cleared_otherwise() {
    let blueprint = blueprint(json!({"t": {"id": {"type": "id"}, "name": {"type": "text"}}}));
    let read = |item: &str, is_delta| {
        Record::read(&blueprint.tables[0], &RawValue::from_string(item.into()).unwrap(), is_delta, &mut drop)
    };
    assert_eq!(read(r#"{"id": 7}"#, true).unwrap().readings[1], None);
    assert_eq!(
        read(r#"{"id": "7"}"#, false).unwrap().readings[1].as_ref().unwrap().cell,
        Cell::Plain(Default::default())
    );
    assert_eq!(read(r#"{"id": 7}"#, false), read(r#"{"id": "7", "extra": 1}"#, false));
    for skipped in [r#"{"name": "x"}"#, r#"{"id": ""}"#, r#"{"id": null}"#, r#"{"id": {}}"#, "null", "[1]"] {
        assert!(read(skipped, false).is_err(), "{skipped}");
    }
}

#[test]
fn clashing_names_are_numbered_and_a_relation_wins_over_its_key() {
    let to_crew = |name| {
        let relation = json!({"cardinality": "many-to-one", "name": name, "targetName": "Trips", "targetType": "crew"});
        json!({"name": name, "type": "text", "relation": relation})
    };
    let text = |name| json!({"name": name, "type": "text"});
    let blueprint = blueprint(json!({
        "trip": {"id": text("Id"), "name": text("Name"), "alias": text("Name"), "a": to_crew("Cook"), "b": to_crew("Mate"),
                 "__syncAction": text("Action"), "hidden": {"name": "Hidden", "ignore": true}},
        "crew": {"id": text("Id"), "name": text("Trips")},
    }));
    assert_eq!(blueprint.faults, [""; 0]);
    assert_eq!(
        field_names(&blueprint).join(", "),
        "TRIP: Id, TRIP: Name, TRIP: Name 2, TRIP: Cook, TRIP: Cook 2, TRIP: Mate, TRIP: Mate 2, \
         CREW: Id, CREW: Trips, CREW: Trips 2, CREW: Trips 3"
    );
}

#[test]
fn a_faulty_schema_is_reported_and_still_usable() {
    let link = |target, field| {
        json!({"relation": {
            "cardinality": "many-to-one",
            "targetType": target,
            "targetFieldId": field,
        }})
    };
    let blueprint =
        blueprint(json!({"t": {"size": {"type": "float"}, "a": link("nope", "id"), "b": link("t", "code")}}));
    assert_eq!(
        blueprint.faults,
        [
            "t: the schema has no field \"id\"; items are told apart by their \"id\"",
            "t: the schema has no field \"name\" and none with subType title; the id is the title",
            "t, field size: \"float\" is not a field type; it is read as text",
            "t, field a: its relation leads to \"nope\", which is not a type in the config; its value stays as text",
            "t, field b: its relation is matched on \"code\", which t doesn't have; its value stays as text",
        ]
    );
    assert_eq!(field_names(&blueprint), ["T: size", "T: a", "T: b", "T: Id"]);
}
