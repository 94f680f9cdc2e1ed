//! `fibery.app/…`: making, changing and deleting a space.

use crate::support::*;

const APP: &str = "fibery/app";

fn save(app: Value) -> Value {
    command("fibery.app/save", json!({"app": app}))
}

fn install(name: &str) -> Value {
    command("fibery.app/install", json!({"name": name, "version": "1.0.0"}))
}

fn spaces(server: &Client) -> Value {
    server.column(APP, json!(["fibery/name"]), json!({}))
}

on_both_databases! {
    fn a_space_is_saved_installed_and_changed(db: Database) {
        let server = Server::start(db);
        server.fail(install("Shed")).mentions("\"Shed\" space was not found").hints("fibery.app/save");
        let shed = json!({
            "fibery/id": id("Shed"), "fibery/name": "Shed 2", "fibery/namespace": "Shed", "fibery/title": "The shed",
            "fibery/version": "1.0.0", "fibery/color": "#885522", "fibery/categories": [], "fibery/created-by": "",
            "fibery/schema": {"fibery/name": "Shed", "fibery/types": [new_type("Shed/Tool", &[])["args"]]},
        });
        assert_eq!(pluck(&server.run(batch(vec![save(shed), install("Shed")])), "result"), json!(["ok", "ok"]));
        server.run(add("Shed/Tool", "Rake", json!({})));

        server.run(save(json!({"fibery/name": "Shed", "fibery/description": "Tools"})));
        server.run(command("fibery.app/update", with(link("Shed"), json!({"fibery/icon": "saw"}))));
        let expected = json!({
            "fibery/id": id("Shed"), "fibery/title": "Shed", "fibery/namespace": "Shed", "fibery/color": "#885522",
            "fibery/description": "Tools", "fibery/icon": "saw", "fibery/status": "app/installed",
            "fibery/preinstalled?": false, "fibery/show-in-menu?": true,
        });
        let fields = json!(Vec::from_iter(expected.as_object().unwrap().keys()));
        assert_eq!(server.run(select(APP, fields, json!({}))), json!([expected]));

        let namesake = with(link("another"), json!({"fibery/name": "Shed"}));
        server.fail(save(namesake)).named("entity.error/schema-field-unique-failed");
        for name in ["", " ", "In/Out", "Tab\t", &"x".repeat(1023)] {
            server.fail(save(json!({"fibery/name": name}))).mentions("name of a space");
        }
        let faulty = json!({"fibery/name": "Loft", "fibery/schema": {"fibery/types": [{"fibery/name": "Shed/Tool"}]}});
        server.fail(save(faulty)).mentions("already exists");
        assert_eq!(spaces(&server), json!(["Shed"]));
    }

    fn all_that_no_user_has_made_is_marked_as_the_platforms(db: Database) {
        let server = Server::start(db);
        server.run(schema_batch(vec![new_type("Shed/Tool", &[])]));
        let mut types = items(&server.schema()["fibery/types"]).to_vec();
        types.retain(|listed| listed["fibery/meta"]["fibery/platform?"] != true);
        assert_eq!(pluck(&json!(types), "fibery/name"), json!(["Shed/Tool"]));
    }

    fn a_space_is_deleted_only_without_types_and_its_grants_go_with_it(db: Database) {
        let server = Server::start(db);
        server.run(save(with(link("Shed"), json!({"fibery/name": "Shed"}))));
        let member = server.user("kim", "member");
        server.grant(&member, "creator", json!({"space": "Shed"}));
        member.run(schema_batch(vec![new_type("Shed/Tool", &[])]));

        let [uninstall, remove] = ["fibery.app/uninstall", "fibery.app/delete"].map(|name| command(name, link("Shed")));
        for removal in [&uninstall, &remove] {
            server.fail(removal.clone()).mentions("still has \"Shed/Tool\"");
        }
        server.run(alter("schema.type/delete", json!({"name": "Shed/Tool"})));
        server.run(uninstall);
        assert_eq!(server.read(APP, "Shed", &["fibery/status"]), "app/uninstalled");
        server.run(remove);
        assert_eq!(spaces(&server), json!([]));

        server.run(schema_batch(vec![new_type("Shed/Safe", &[])]));
        assert_eq!(member.schema_type("Shed/Safe"), Value::Null);
    }
}
