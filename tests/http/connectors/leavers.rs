//! The syncs of an owner who has left.

use super::harbour::*;
use super::mock::TOKEN;
use crate::support::*;

on_both_databases!(
    fn a_leavers_sync_is_paused_until_it_is_resumed_or_taken_over(db: Database) {
        let (server, mock) = (launch(db).start(), harbour());
        let (ines, connector) = (server.user("ines", "member"), server.add_connector(&mock));
        let account_of = |user: &Client| {
            path_of("accounts", user.post(&format!("{connector}/accounts"), &json!({"fields": {"token": TOKEN}})))
        };
        server.run(schema_batch(vec![new_type("Port/Rule", &[])]));
        server.grant(&ines, "creator", json!({"space": "Port"}));
        mock.set("boat", named(&["Auk"]));
        let hers = account_of(&ines);
        let sync = path_of("syncs", ines.try_sync(&hers, json!({})));
        ines.sync(&sync);
        let auk = server.entity_of(BOAT, "Auk");
        let resume = |body| server.post(&format!("{sync}/resume"), &body);

        for is_active in [false, true] {
            server.run(command("ramie.user/update", json!({"user": ines.id, "active": is_active})));
        }
        assert_eq!(server.get(&sync).json()["pauseReason"], "owner-lost-access");
        assert_eq!(resume(json!({})).expect(200).json()["state"], "active");

        server.revoke(&ines, json!({"space": "Port"}));
        mock.set("boat", named(&["Auk", "Brant"]));
        assert_eq!(server.patch(&sync, &json!({"intervalMinutes": 0.01})).expect(200).json()["state"], "paused");
        resume(json!({})).error(403).hints("account");
        resume(json!({"account": id_in(&hers)})).error(403);
        resume(json!({"account": id_in(&server.add_account(&mock))})).error(400).mentions("another connector");

        assert_eq!(resume(json!({"account": id_in(&account_of(&server))})).expect(200).json()["owner"], server.my_id());
        wait_until("it runs by itself", || server.count(BOAT) == 2);
        assert_eq!(server.entity_of(BOAT, "Auk"), auk);
    }
);
