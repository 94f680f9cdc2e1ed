//! Each kind of field, and schemas that change.

use super::harbour::*;
use super::mock::Mock;
use crate::support::*;

on_both_databases!(
    fn each_plain_kind_gets_its_type_and_value(db: Database) {
        let days = json!({"start": "2031-05-06", "end": "2031-05-09"});
        let hours = json!({"start": "2031-05-06T00:00:00.000Z", "end": "2031-05-09T00:00:00.000Z"});
        let cases = [
            ("text", json!(12), "text", json!("12")),
            ("array[text]", json!(["fore", "aft"]), "text", json!("fore, aft")),
            ("text/url", json!("https://port.example"), "url", json!("https://port.example")),
            ("text/email", json!("mate@port.example"), "email", json!("mate@port.example")),
            ("text/icon", json!("⛵"), "emoji", json!("⛵")),
            ("text/boolean", json!("yes"), "bool", json!(true)),
            ("number", json!("0.10"), "decimal", json!("0.1")),
            ("number/integer", json!(9_007_199_254_740_993_i64), "int", json!(9_007_199_254_740_993_i64)),
            ("date", json!("2031-05-06T09:00:00+02:00"), "date-time", json!("2031-05-06T07:00:00.000Z")),
            ("date/day", json!("2031-05-06"), "date", json!("2031-05-06")),
            ("text/date-range", json!(days.to_string()), "date-range", days.clone()),
            ("text/date-time-range", days, "date-time-range", hours),
        ];
        let mock =
            Mock::start(json!({"boat": fields(cases.iter().map(|case| (case.0, field(case.0, case.0))).collect())}));
        mock.set("boat", json!([with(json!({"id": 1}), cases.iter().map(|case| (case.0, case.1.clone())).collect())]));
        let (server, sync) = synced(db, &mock);
        assert_eq!(server.sync(&sync)["warnings"], json!([]));
        for (kind, _, ours, value) in cases {
            let name = format!("Port/{kind}");
            assert_eq!(server.schema_field(BOAT, &name)["fibery/type"], format!("fibery/{ours}"));
            assert_eq!(server.by_id(BOAT, &[&name])["1"], value, "{kind}");
        }
    }

    fn a_title_in_an_array_and_extra_keys_are_taken_in_stride(db: Database) {
        let name = json!({"name": "Name", "type": "text", "path": ["properties", "title"], "nullable": true});
        let price = with(
            field("Price", "number"),
            json!({"description": "As new", "format": {"format": "Money", "currencyCode": "NOK"}}),
        );
        let schema = json!({
            "id": field("Id", "ID"),
            "name": name,
            "price": price,
            "secret": {"name": "Secret", "ignore": true},
        });
        let mock = Mock::start(json!({"boat": schema}));
        mock.set("boat", json!([{"id": 1, "name": ["Skiff"], "secret": 1, "stray": 2}]));
        let (server, sync) = synced(db, &mock);
        assert_eq!(server.sync(&sync)["warnings"], json!([]));
        assert_eq!(server.titles(BOAT), json!(["Skiff"]));
        assert_eq!(server.schema_field(BOAT, "Port/Name")["fibery/meta"]["ui/title?"], true);
        let price = server.schema_field(BOAT, "Port/Price");
        assert_eq!(
            (&price["fibery/description"], &price["fibery/meta"]["ui/number-currency-code"]),
            (&json!("As new"), &json!("NOK"))
        );
        assert_eq!(server.schema_field(BOAT, "Port/Secret"), Value::Null);
    }

    fn selects_get_the_declared_options_and_those_seen(db: Database) {
        let states = json!([{"name": "Moored", "default": true, "color": "#0055aa"}, {"name": "Sunk", "final": true}]);
        let mock = Mock::start(json!({"boat": fields(json!({
            "state": with(field("State", "text/workflow"), json!({"options": states})),
            "hull": field("Hull", "text/single-select"),
            "gear": field("Gear", "text/multi-select"),
        }))}));
        mock.set(
            "boat",
            json!([{"id": 1, "state": "At sea", "hull": "Oak", "gear": "net, oars"}, {"id": 2, "gear": ["oars"]}]),
        );
        let (server, sync) = synced(db, &mock);
        server.sync(&sync);
        assert_eq!(server.by_id(BOAT, &["Port/State", "enum/name"]), json!({"1": "At sea", "2": "Moored"}));
        assert_eq!(server.by_id(BOAT, &["Port/Hull", "enum/name"]), json!({"1": "Oak", "2": null}));
        assert_eq!(server.by_id(BOAT, &["Port/Gear", "enum/name"]), json!({"1": ["net", "oars"], "2": ["oars"]}));
        let option = |field| server.column("Port/State_Port/Boat", json!([field]), json!({}));
        assert_eq!(option("enum/name"), json!(["Moored", "Sunk", "At sea"]));
        assert_eq!(option("enum/color"), json!(["#0055aa", null, null]));
        assert_eq!(option("workflow/Final"), json!([false, true, false]));

        mock.set("boat", json!([{"id": 1, "state": "Sunk", "gear": "oars,flare"}]));
        server.sync(&sync);
        assert_eq!(server.by_id(BOAT, &["Port/Gear", "enum/name"]), json!({"1": ["oars", "flare"]}));
        assert_eq!(server.count("Port/State_Port/Boat"), 3);
    }

    fn a_bad_value_or_item_is_a_warning_and_spoils_nothing_else(db: Database) {
        let mock = harbour();
        mock.set("boat", json!([{"id": "a", "name": "Auk", "length": 4}]));
        let (server, sync) = synced(db, &mock);
        server.sync(&sync);
        mock.set("boat", json!([{"id": "a", "name": "Great Auk", "length": "long"}, {"name": "Nameless"}, 7]));
        let run = server.sync(&sync);
        assert_eq!(counts(&run, "boat"), "fetched 3, updated 1, skipped 2");
        assert_eq!(run["warnings"][0], "boat, item a, field length: \"long\" is not a number of up to 28 digits");
        assert_eq!(run["warnings"][1], "boat, item number 2: it has no \"id\", so it was skipped");
        assert_eq!(
            (server.titles(BOAT), server.by_id(BOAT, &["Port/Length"])),
            (json!(["Great Auk"]), json!({"a": "4"}))
        );

        mock.state().page_size = 500;
        mock.set("boat", (0..500).map(|id| json!({"id": id, "length": "long"})).collect());
        assert_eq!(items(&server.sync(&sync)["warnings"]).last().unwrap(), "and 400 more warnings");
    }

    fn the_schema_is_followed_without_losing_values(db: Database) {
        let mock =
            Mock::start(json!({"boat": fields(json!({"crew": field("Crew", "text"), "flag": field("Flag", "text")}))}));
        mock.set("boat", json!([{"id": 1, "name": "Auk", "crew": "three", "flag": "NO"}]));
        let (server, sync) = synced(db, &mock);
        server.sync(&sync);

        let renamed =
            json!({"name": field("Called", "text"), "crew": field("Crew", "number"), "beam": field("Beam", "number")});
        mock.state().schema = json!({"boat": fields(renamed)});
        mock.set("boat", json!([{"id": 1, "name": "Great Auk", "crew": 3, "beam": 2}]));
        server.sync(&sync);
        let values = ["Name", "Crew", "Crew 2", "Flag", "Beam"]
            .map(|name| server.by_id(BOAT, &[&format!("Port/{name}")])["1"].take());
        assert_eq!(json!(values), json!(["Great Auk", "three", "3", "NO", "2"]));
    }
);
