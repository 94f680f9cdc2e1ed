//! What a user may not see does not exist for them.

use reqwest::Method;

use crate::support::*;

const NOT_FOUND: &str = "entity.error/schema-type-not-found";

on_both_databases!(
    fn nothing_is_granted_by_default(db: Database) {
        let server = yard::planted(db);
        let member = server.user("member", "member");
        let failure = member.fail(select(PLANT, json!(["Yard/Name"]), json!({}))).named(NOT_FOUND);
        assert_eq!(failure.data["hint"], Value::Null);
        assert_eq!(member.fail(select("Yard/Plnt", json!(["Yard/Name"]), json!({}))).data["hint"], Value::Null);
        assert!(!member.schema().to_string().contains("Yard"));
        assert_eq!(member.count("fibery/app"), 0);
    }

    fn a_link_to_a_hidden_type_reads_as_null_and_is_not_in_the_schema(db: Database) {
        let server = yard::planted(db);
        let member = server.user("member", "member");
        server.grant(&member, "viewer", json!({"type": PLANT}));

        assert_eq!(member.linked(PLANT, "Basil", "Yard/Bed"), Value::Null);
        assert_eq!(member.linked(PLANT, "Basil", "Yard/Pests"), json!([]));
        assert_eq!(member.matching(PLANT, json!(["=", ["Yard/Bed", "Yard/Name"], "North"]), json!({})), json!([]));
        assert_eq!(member.read(PLANT, "Basil", &["Yard/Light", "enum/name"]), "Sun");

        let schema = member.schema();
        let names = pluck(&schema["fibery/types"], "fibery/name");
        assert!(!schema.to_string().contains("\"Yard/Bed\"") && items(&names).contains(&json!(LIGHT)));
        for field in items(&schema["fibery/types"]).iter().flat_map(|listed| items(&listed["fibery/fields"])) {
            assert!(items(&names).contains(&field["fibery/type"]), "{field} has a type that is not listed");
        }
        assert_eq!(member.fail(select(PLANT, json!({"x": ["Yard/Bedd"]}), json!({}))).data["hint"], Value::Null);
    }

    fn limits_counts_and_order_know_only_shared_entities(db: Database) {
        let server = yard::planted(db);
        let guest = server.user("guest", "guest");
        server.grant(&guest, "viewer", json!({"type": BED}));
        for plant in ["fern", "Chive"] {
            server.grant(&guest, "viewer", json!({"type": PLANT, "entity": id(plant)}));
        }
        assert_eq!(guest.column(PLANT, json!("Yard/Name"), json!({"q/limit": 1})), json!(["fern"]));
        assert_eq!(guest.count(PLANT), 2);
        assert_eq!(
            guest.column(BED, json!(["q/sum", ["Yard/Plants", "Yard/Cost"]]), json!({})),
            json!(["9", "10", "0"])
        );

        server.revoke(&guest, json!({"type": PLANT, "entity": id("fern")}));
        assert_eq!(guest.titles(PLANT), json!(["Chive"]));
    }

    fn pages_by_id_hold_exactly_what_is_shared_when_that_is_thousands(db: Database) {
        let server = yard::bare(db);
        let member = server.user("member", "member");
        let mut ids: Vec<_> = (0..2_400).map(|number| id(&format!("pest {number}"))).collect();
        ids.sort();
        server.run(batch(ids.iter().map(|id| create(PEST, link(id))).collect()));
        let shared: Vec<_> = ids.chunks(8).flat_map(|eight| &eight[1..]).collect();
        let grant = |id| json!({"user": member.id, "level": "viewer", "type": PEST, "entity": id});
        server.run(batch(shared.iter().map(|id| command("ramie.access/grant", grant(id))).collect()));

        let page =
            json!({"q/where": [">", ["fibery/id"], "$id"], "q/order-by": [[["fibery/id"], "q/asc"]], "q/limit": 30});
        let found = member.run(bind(select(PEST, json!(["fibery/id"]), page), json!({"$id": shared[99]})));
        assert_eq!(pluck(&found, "fibery/id"), json!(shared[100..130]));
    }

    fn grants_to_groups_and_to_everyone_add_up_but_guests_are_not_everyone(db: Database) {
        let server = yard::planted(db);
        let (member, guest) = (server.user("member", "member"), server.user("guest", "guest"));
        let group = server.run(command("ramie.group/create", json!({"name": "Diggers"})))["id"].clone();
        server.run(command("ramie.group/set-members", json!({"group": group, "users": [member.id, guest.id]})));
        server.run(command("ramie.access/grant", json!({"group": group, "type": BED, "level": "viewer"})));
        server.run(command("ramie.access/grant", json!({"everyone": true, "space": "Yard", "level": "viewer"})));

        assert_eq!((member.count(BED), member.count(PLANT), guest.count(BED)), (3, 4, 3));
        assert_eq!(guest.schema_type(PLANT), Value::Null);
        assert_eq!((member.count("fibery/user"), guest.count("fibery/user")), (3, 1));
        assert_eq!(member.column("fibery/app", json!("fibery/name"), json!({})), json!(["Yard"]));

        server.run(command("ramie.group/delete", json!({"group": group})));
        assert_eq!(guest.schema_type(BED), Value::Null);
        assert_eq!(items(&server.run(command("ramie.access/query", json!({})))).len(), 1);
    }

    fn users_with_equal_rights_share_a_plan_but_not_its_results(db: Database) {
        let server = yard::planted(db);
        let users = ["one", "other"].map(|name| (name, server.user(name, "member")));
        for (name, user) in &users {
            server.grant(user, "submitter", json!({"type": PLANT}));
            user.run(add(PLANT, name, json!({})));
        }
        for (name, user) in &users {
            assert_eq!(user.titles(PLANT), json!([name]));
        }
    }

    fn a_component_has_the_access_of_its_holder(db: Database) {
        let server = yard::planted(db);
        let meta = json!({"fibery/collection?": true, "fibery/entity-component?": true});
        server.run(schema_batch(vec![
            new_type("Parts/Label", &[]),
            new_field(PLANT, "Yard/Labels", "Parts/Label", meta),
        ]));
        for (plant, label) in [("Basil", "shared"), ("fern", "private")] {
            server.run(add("Parts/Label", label, json!({})));
            server.run(collection("add", PLANT, plant, "Yard/Labels", &[label]));
        }
        let member = server.user("member", "member");
        server.grant(&member, "editor", json!({"type": PLANT, "entity": id("Basil")}));

        assert_eq!(member.titles("Parts/Label"), json!(["shared"]));
        member.run(update("Parts/Label", "shared", json!({"Parts/Name": "renamed"})));
        member
            .fail(collection("add", PLANT, "Basil", "Yard/Labels", &["private"]))
            .named("entity.error/entity-not-found");
        member.run(add("Parts/Label", "new", json!({})));
        member.run(collection("add", PLANT, "Basil", "Yard/Labels", &["new"]));

        server.revoke(&member, json!({"type": PLANT, "entity": id("Basil")}));
        server.grant(&member, "editor", json!({"type": PLANT, "entity": id("Moss")}));
        assert_eq!(member.titles("Parts/Label"), json!([]));
    }

    fn components_of_their_own_type_follow_their_holder_four_levels_down(db: Database) {
        let server = yard::bare(db);
        server.run(set_field_meta(PLANT, "Yard/Cuttings", "fibery/entity-component?", json!(true)));
        server.run(add(PLANT, "0", json!({})));
        for depth in 1..=4 {
            server.run(add(PLANT, &depth.to_string(), json!({"Yard/Parent": link(&(depth - 1).to_string())})));
        }
        let member = server.user("member", "member");
        server.grant(&member, "viewer", json!({"type": PLANT, "entity": id("0")}));
        assert_eq!(member.count(PLANT), 5);
    }

    fn the_tag_of_the_schema_changes_with_a_grant(db: Database) {
        let server = yard::bare(db);
        let member = server.user("member", "member");
        let tag = member.get("/api/schema").header("ETag").unwrap().to_owned();
        let ask = || Reply::to(member.request(Method::GET, "/api/schema").header("If-None-Match", &tag));
        ask().expect(304);
        server.grant(&member, "viewer", json!({"space": "Yard"}));
        ask().expect(200);
    }
);
