//! Who may use connectors, accounts and syncs.

use super::harbour::*;
use super::mock::{Answer, Mock, TOKEN};
use crate::support::*;

fn account_of(user: &Client, connector: &str) -> String {
    path_of("accounts", user.post(&format!("{connector}/accounts"), &json!({"fields": {"token": TOKEN}})))
}

on_both_databases!(
    fn an_account_is_its_owners(db: Database) {
        let (server, mock) = (launch(db).start(), harbour());
        let (ines, joao) = (server.user("ines", "member"), server.user("joao", "member"));
        ines.post("/api/connectors", &json!({"url": mock.url})).error(403);
        let account = account_of(&ines, &server.add_connector(&mock));

        assert_eq!(joao.get("/api/accounts").json(), json!([]));
        joao.get(&format!("{account}/config")).error(404);
        joao.delete(&account).error(404);
        server.get(&format!("{account}/config")).error(403);
        server.try_sync(&account, json!({})).error(403);
        ines.get(&format!("{account}/config")).expect(200);
        server.delete(&account).expect(200);
    }

    fn the_server_calls_out_for_no_observer_and_no_guest_who_is_no_creator(db: Database) {
        let (server, mock) = (launch(db).start(), harbour());
        server.run(schema_batch(vec![new_type("Bay/Buoy", &[])]));
        let connector = server.add_connector(&mock);
        let users =
            [("ines", "guest"), ("gus", "guest"), ("olga", "observer")].map(|(name, role)| server.user(name, role));
        let [ines, gus, olga] = &users;
        server.grant(gus, "editor", json!({"space": "Bay"}));
        server.grant(ines, "creator", json!({"space": "Bay"}));
        server.grant(olga, "creator", json!({"space": "Bay"}));
        let account = account_of(ines, &connector);
        let at_mock = json!({"fields": {"url": format!("{}/boats", mock.url)}});
        mock.on("boats", |_| Answer::Json(200, named(&["Auk"])));
        let source = path_of("accounts", ines.post("/api/connectors/rest/accounts", &at_mock));
        server.revoke(ines, json!({"space": "Bay"}));

        let calls = || ["validate", "config", "datalist", "logo", "boats"].map(|name| mock.calls(name).len());
        let before = calls();
        for user in &users {
            for route in ["accounts", "oauth"] {
                user.post(&format!("{connector}/{route}"), &json!({"fields": {"token": TOKEN}})).error(403);
            }
            for source in ["csv", "json", "rest", "sql"] {
                user.post(&format!("/api/connectors/{source}/accounts"), &at_mock).error(403).mentions("creator");
            }
            user.get(&format!("{connector}/logo")).error(403);
        }
        for account in [account, source] {
            ines.get(&format!("{account}/config")).error(403);
            ines.post(&format!("{account}/datalist"), &json!({"field": "town"})).error(403);
            ines.patch(&account, &at_mock).error(403);
            ines.delete(&account).expect(200);
        }
        assert_eq!(calls(), before);
    }

    fn a_sync_needs_a_creator_for_as_long_as_it_runs(db: Database) {
        let server = launch(db).start();
        server.run(schema_batch(vec![new_type("Port/Rule", &[]), new_type("Office/Clerk", &[])]));
        let mut clerk = relates("Clerk", "many-to-one", "Office/Clerk.Office/Name", "Boats");
        clerk["relation"]["kind"] = json!("native");
        let mock = Mock::start(json!({"boat": fields(json!({"clerk": clerk}))}));
        mock.set("boat", named(&["Auk"]));
        let (ines, joao) = (server.user("ines", "member"), server.user("joao", "member"));
        let account = account_of(&ines, &server.add_connector(&mock));
        ines.try_sync(&account, json!({})).error(403);

        server.grant(&ines, "creator", json!({"space": "Port"}));
        let sync = path_of("syncs", ines.try_sync(&account, json!({})));
        assert!(ines.sync(&sync)["warnings"][0].as_str().unwrap().contains("stays as text"));
        assert_eq!(ines.titles(BOAT), json!(["Auk"]));
        assert_eq!(server.schema_field("Office/Clerk", "Port/Boats"), Value::Null);

        assert_eq!(joao.get("/api/syncs").json(), json!([]));
        joao.post(&format!("{sync}/runs"), &json!({})).error(404);
        server.grant(&joao, "creator", json!({"space": "Port"}));
        joao.sync(&sync);
        joao.patch(&sync, &json!({"filter": {"all": true}})).error(403);

        server.revoke(&ines, json!({"space": "Port"}));
        assert!(server.failed_sync(&sync).contains("no longer a creator"));
        ines.delete(&format!("{sync}?delete-data=true")).error(403);
    }
);
