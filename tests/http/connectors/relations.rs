//! Relations, whenever and however their targets arrive.

use super::harbour::*;
use super::mock::Mock;
use crate::support::*;

on_both_databases!(
    fn clashing_names_are_all_made_under_distinct_ones(db: Database) {
        let to_dock = |name| with(relates(name, "many-to-one", "dock.id", "Boats"), json!({"name": name}));
        let boat = json!({
            "a": to_dock("Home"),
            "b": to_dock("From"),
            "c": to_dock("To"),
            "d": to_dock("Via"),
            "alias": field("Name", "text"),
        });
        let mock = Mock::start(json!({"boat": fields(boat), "dock": fields(json!({}))}));
        mock.set("boat", json!([{"id": 1, "name": "Auk", "alias": "Little", "a": "N", "b": "S", "c": "S", "d": "N"}]));
        mock.set("dock", named(&["N", "S"]));
        let (server, sync) = synced(db, &mock);
        server.sync(&sync);
        assert_eq!(server.by_id(BOAT, &["Port/From", "Port/Name"]), json!({"1": "S"}));
        assert_eq!(server.by_id(BOAT, &["Port/From 2"]), json!({"1": "S"}));
        assert_eq!(server.by_id(BOAT, &["Port/Name 2"]), json!({"1": "Little"}));
        let at_north = ["Boats", "Boats 2", "Boats 3", "Boats 4"]
            .map(|end| server.by_id(DOCK, &[&format!("Port/{end}"), "Port/Id"])["N"].take());
        assert_eq!(json!(at_north), json!([["1"], [], [], ["1"]]));
    }

    fn an_array_matched_on_names_gives_a_link_for_each_and_follows_them(db: Database) {
        let boat = json!({"docks": relates("Docks", "many-to-many", "dock.name", "Boats")});
        let mock = Mock::start(json!({"boat": fields(boat), "dock": fields(json!({}))}));
        mock.set("boat", json!([{"id": "a", "docks": ["North", "South, outer", "West"]}]));
        mock.set(
            "dock",
            json!([{"id": 1, "name": "North"}, {"id": 2, "name": "South, outer"}, {"id": 3, "name": "East"}]),
        );
        let (server, sync) = synced(db, &mock);
        server.sync(&sync);
        assert_eq!(server.by_id(BOAT, &["Port/Docks", "Port/Id"]), json!({"a": ["1", "2"]}));

        mock.state().is_delta = true;
        mock.set("boat", json!([]));
        mock.set("dock", json!([{"id": 1, "name": "Old North"}, {"id": 3, "name": "West"}]));
        server.sync(&sync);
        assert_eq!(server.by_id(BOAT, &["Port/Docks", "Port/Id"]), json!({"a": ["2", "3"]}));
    }

    fn a_text_of_several_keys_gives_a_link_for_each(db: Database) {
        let mock = harbour();
        mock.state().page_size = 20;
        mock.state().schema["boat"]["calls"] = relates("Calls", "many-to-many", "dock.id", "Callers");
        mock.set("dock", named(&["a", "b", "12", "|7|"]));
        let long = format!("{}b", "nowhere;".repeat(300));
        let values = json!({
            "semicolons": "a;b", "commas": "b, a", "json": r#"["a", 12]"#, "bars": "|12|", "both": "|7|;|12|",
            "array": ["a;b"], "long": long,
        });
        let boat = |(id, value): (&String, &Value)| json!({"id": id, "calls": value, "dock": value});
        mock.set("boat", values.as_object().unwrap().iter().map(boat).collect());
        let (server, sync) = synced(db, &mock);
        assert_eq!(server.sync(&sync)["warnings"], json!([]));
        assert_eq!(
            server.by_id(BOAT, &["Port/Calls", "Port/Id"]),
            json!({
                "semicolons": ["a", "b"], "commas": ["a", "b"], "json": ["a", "12"], "bars": ["12"],
                "both": ["12", "|7|"], "array": [], "long": ["b"],
            })
        );
        assert_eq!(
            server.by_id(BOAT, &["Port/Dock", "Port/Id"]),
            json!({"semicolons": "a", "commas": null, "json": "a", "bars": "12", "both": "|7|", "array": null, "long": null})
        );
        assert_eq!(server.by_id(BOAT, &["Port/Calls key"])["semicolons"], "a;b");
    }

    fn a_whole_key_wins_over_its_parts_whenever_its_target_comes_or_goes(db: Database) {
        let boat = json!({
            "calls": relates("Calls", "many-to-many", "dock.id", "Callers"),
            "owns": relates("Owns", "one-to-many", "dock.name", "Owner"),
        });
        let mock = Mock::start(json!({"boat": fields(boat), "dock": fields(json!({}))}));
        mock.set("dock", named(&["a"]));
        mock.set(
            "boat",
            json!([{"id": 1, "calls": ["a;b", "a"], "owns": "a"}, {"id": 2, "calls": "a;b", "owns": "a;b"}]),
        );
        let (server, sync) = synced(db, &mock);
        let links_after = |docks: Value| {
            mock.set("dock", docks);
            server.sync(&sync);
            mock.state().is_delta = true;
            mock.set("boat", json!([]));
            json!(["Port/Calls", "Port/Owns"].map(|field| server.by_id(BOAT, &[field, "Port/Id"])))
        };
        let apart = json!([{"1": ["a"], "2": ["a", "b"]}, {"1": [], "2": ["a", "b"]}]);
        assert_eq!(links_after(named(&["a"])), json!([{"1": ["a"], "2": ["a"]}, {"1": [], "2": ["a"]}]));
        assert_eq!(links_after(named(&["b"])), apart);
        assert_eq!(
            links_after(named(&["a;b"])),
            json!([{"1": ["a", "a;b"], "2": ["a;b"]}, {"1": ["a"], "2": ["a;b"]}])
        );
        assert_eq!(links_after(json!([removal("a;b")])), apart);
    }

    fn a_user_is_found_by_name_unless_another_of_its_fields_is_named(db: Database) {
        let server = launch(db).start();
        let native = |name, cardinality, target| {
            let mut field = relates(name, cardinality, target, name);
            field["relation"]["kind"] = json!("native");
            field
        };
        let mock = Mock::start(json!({"boat": fields(json!({
            "owner": native("Owner", "many-to-one", "fibery/user.name"),
            "mate": native("Mate", "many-to-one", "fibery/user.user/name"),
            "crew": native("Crew", "many-to-many", "fibery/user."),
        }))}));
        let name = server.read("fibery/user", &server.my_id(), &["user/name"]);
        let crew = format!("Nobody;{}", name.as_str().unwrap());
        mock.set("boat", json!([{"id": "a", "owner": name, "mate": name, "crew": crew}]));
        assert_eq!(server.sync(&server.add_sync(&mock, json!({})))["warnings"], json!([]));
        let linked =
            ["Port/Owner", "Port/Mate", "Port/Crew"].map(|it| server.by_id(BOAT, &[it, "user/name"])["a"].take());
        assert_eq!(json!(linked), json!([name, name, [name]]));
    }

    fn a_link_is_made_whenever_its_target_arrives(db: Database) {
        let mock = harbour();
        mock.state().schema["boat"]["tows"] = relates("Tows", "one-to-one", "boat.id", "Towed by");
        mock.set("boat", json!([{"id": 1, "tows": 3, "dock": "South"}, {"id": 2, "tows": "", "dock": ["North"]}, {"id": 3, "tows": "2"}]));
        let (server, sync) = synced(db, &mock);
        server.sync(&sync);
        assert_eq!(server.by_id(BOAT, &["Port/Tows", "Port/Id"]), json!({"1": "3", "2": null, "3": "2"}));
        let docks = || server.by_id(BOAT, &["Port/Dock", "Port/Id"]);
        assert_eq!(docks(), json!({"1": null, "2": "North", "3": null}));

        mock.state().is_delta = true;
        mock.set("boat", json!([]));
        mock.set("dock", json!([{"id": "South"}, removal("North")]));
        server.sync(&sync);
        assert_eq!(docks(), json!({"1": "South", "2": null, "3": null}));
        mock.set("dock", named(&["North"]));
        server.sync(&sync);
        assert_eq!(docks(), json!({"1": "South", "2": "North", "3": null}));
    }

    fn a_target_that_two_items_claim_goes_back_when_one_lets_go(db: Database) {
        let boat = json!({"docks": relates("Docks", "one-to-many", "dock.id", "Boat")});
        let mock = Mock::start(json!({"boat": fields(boat), "dock": fields(json!({}))}));
        mock.set("dock", named(&["North", "South"]));
        mock.set("boat", json!([{"id": "a", "docks": ["North", "South"]}, {"id": "b", "docks": "South"}]));
        let (server, sync) = synced(db, &mock);
        server.sync(&sync);
        assert_eq!(server.by_id(DOCK, &["Port/Boat", "Port/Id"]), json!({"North": "a", "South": "b"}));
        mock.set("boat", json!([{"id": "a", "docks": ["North", "South"]}, {"id": "b"}]));
        server.sync(&sync);
        assert_eq!(server.by_id(DOCK, &["Port/Boat", "Port/Id"]), json!({"North": "a", "South": "a"}));
    }

    fn a_key_stays_text_until_its_target_type_is_synced(db: Database) {
        let (server, mock) = (launch(db).start(), harbour());
        mock.set("boat", json!([{"id": 1, "dock": "North"}]));
        let sync = server.add_sync(&mock, json!({"types": ["boat"]}));
        assert_eq!(server.sync(&sync)["warnings"], json!([]));
        assert_eq!(server.by_id(BOAT, &["Port/Dock key"]), json!({"1": "North"}));
        assert_eq!(server.schema_field(BOAT, "Port/Dock"), Value::Null);

        server.patch(&sync, &json!({"types": ["boat", "dock"]})).expect(200);
        server.sync(&sync);
        assert_eq!(server.by_id(BOAT, &["Port/Dock", "Port/Name"]), json!({"1": "North"}));
    }

    fn a_native_relation_follows_the_workspaces_own_entities(db: Database) {
        let server = launch(db).start();
        server.run(schema_batch(vec![new_type("Crew/Sailor", &[("Crew/Badge", "fibery/int")])]));
        server.run(add("Crew/Sailor", "Ines", json!({"Crew/Badge": 7})));
        let native = |name, target| {
            let mut field = relates(name, "many-to-one", target, name);
            field["relation"]["kind"] = json!("native");
            field
        };
        let boat = json!({
            "skipper": native("Skipper", "Crew/Sailor.Crew/Badge"),
            "owner": native("Owner", "fibery/user.user/email"),
        });
        let mock = Mock::start(json!({"boat": fields(boat)}));
        let email = server.read("fibery/user", &server.my_id(), &["user/email"]).as_str().unwrap().to_uppercase();
        mock.set("boat", json!([{"id": "a", "skipper": "7", "owner": email}, {"id": "b", "skipper": 8}, {"id": "c", "skipper": "?"}]));
        let sync = server.add_sync(&mock, json!({}));
        server.sync(&sync);
        let skippers = || server.by_id(BOAT, &["Port/Skipper", "Crew/Name"]);
        assert_eq!(skippers(), json!({"a": "Ines", "b": null, "c": null}));
        assert_eq!(server.by_id(BOAT, &["Port/Owner", "fibery/id"])["a"], server.my_id());

        server.run(delete("Crew/Sailor", "Ines"));
        server.run(add("Crew/Sailor", "Joao", json!({"Crew/Badge": 8})));
        server.sync(&sync);
        assert_eq!(skippers(), json!({"a": null, "b": "Joao", "c": null}));
    }
);
