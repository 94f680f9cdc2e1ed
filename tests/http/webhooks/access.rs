//! Who may manage a webhook, and what it may tell.

use reqwest::Method;

use super::{Hook, ROUTE, planted, sow};
use crate::support::*;

fn bed_of(delivery: &Delivery) -> &Value {
    &delivery.change["effects"][0]["values"]["Yard/Bed"]
}

on_both_databases!(
    fn only_a_types_creators_manage_its_webhooks(db: Database) {
        let server = planted(db);
        let (cy, on_pests) = (server.user("cy", "member"), Hook::on(&server, PEST));
        server.grant(&cy, "creator", json!({"type": PLANT}));
        server.grant(&cy, "editor", json!({"type": PEST}));
        cy.post(ROUTE, &json!({"url": on_pests.url(), "type": PEST})).error(403);
        cy.post(ROUTE, &json!({"url": on_pests.url(), "type": BED}))
            .error(400)
            .named("entity.error/schema-type-not-found");

        let on_plants = Hook::on(&cy, PLANT);
        assert_eq!(pluck(&cy.get(ROUTE).json(), "id"), json!([on_plants.made["id"]]));
        assert_eq!(items(&server.get(ROUTE).json()).len(), 2);
        cy.get(&on_pests.path("")).error(404);
        on_pests.patch(&cy, json!({"state": "paused"})).error(404);
        cy.post(&on_pests.path("/replay"), &json!({"since": 999})).error(404);
        cy.post(&on_pests.path("/rotate-secret"), &json!({})).error(404);
        Reply::to(cy.request(Method::DELETE, &on_pests.path(""))).error(404);
    }

    fn a_webhook_tells_what_its_owner_may_see_when_it_is_delivered(db: Database) {
        let server = planted(db);
        let cy = server.user("cy", "member");
        server.grant(&cy, "creator", json!({"type": PLANT}));
        server.grant(&cy, "viewer", json!({"type": BED}));
        let hook = Hook::on(&cy, PLANT);
        server.run(add(PLANT, "Sage", json!({"Yard/Bed": link("North")})));
        assert_eq!(*bed_of(&hook.wait_for(1)[0]), link("North"));

        hook.patch(&cy, json!({"state": "paused"})).expect(200);
        server.run(update(PLANT, "Sage", json!({"Yard/Bed": link("South")})));
        server.run(add(PLANT, "Dill", json!({"Yard/Bed": link("North")})));
        server.revoke(&cy, json!({"type": BED}));
        hook.patch(&cy, json!({"state": "active"})).expect(200);
        assert_eq!(hook.names(2), ["Sage", "Dill"]);
        assert_eq!(*bed_of(&hook.taken()[1]), Value::Null);
    }

    fn a_member_who_moves_an_admins_webhook_becomes_its_owner(db: Database) {
        let server = planted(db);
        let (cy, hook, theirs) = (server.user("cy", "member"), Hook::on(&server, PLANT), Receiver::start());
        server.grant(&cy, "creator", json!({"type": PLANT}));
        hook.patch(&cy, json!({"url": theirs.url()})).expect(200);
        server.run(add(PLANT, "Sage", json!({"Yard/Bed": link("North")})));
        assert_eq!(*bed_of(&theirs.wait_for(1)[0]), Value::Null);
    }

    fn a_leavers_webhook_is_paused_with_its_backlog_until_a_person_resumes_it(db: Database) {
        let server = planted(db);
        let cy = server.user("cy", "admin");
        let set_active =
            |is_active| server.run(command("ramie.user/update", json!({"user": cy.id, "active": is_active})));
        let (hook, witness) = (Hook::on(&cy, PLANT), Hook::on(&server, PLANT));
        set_active(false);
        set_active(true);
        sow(&server, &["Sage", "Dill"]);
        witness.wait_for(2);
        let shown = server.get(&hook.path("")).json();
        assert_eq!([&shown["state"], &shown["pauseReason"]], ["paused", "owner-lost-access"]);
        assert!(hook.tries().is_empty());
        hook.patch(&server, json!({"state": "active"})).expect(200);
        assert_eq!(hook.names(2), ["Sage", "Dill"]);

        set_active(false);
        sow(&server, &["Mint"]);
        hook.patch(&server, json!({"state": "active"})).error(403).hints("takeOver");
        let taken = hook.patch(&server, json!({"state": "active", "takeOver": true})).expect(200).json();
        assert_eq!([&taken["state"], &taken["pauseReason"]], [&json!("active"), &Value::Null]);
        assert_eq!(hook.names(3), ["Sage", "Dill", "Mint"]);
    }

    fn a_webhook_whose_owner_loses_sight_of_its_type_skips_nothing(db: Database) {
        let server = planted(db);
        let cy = server.user("cy", "member");
        server.grant(&cy, "creator", json!({"space": "Yard"}));
        let (idle, busy, witness) = (Hook::on(&cy, KEEPER), Hook::on(&cy, PLANT), Hook::on(&server, PLANT));
        server.revoke(&cy, json!({"space": "Yard"}));
        sow(&server, &["Sage"]);
        witness.wait_for(1);
        let reasons = || [&idle, &busy].map(|hook| server.get(&hook.path("")).json()["pauseReason"].take());
        assert_eq!(reasons(), ["owner-lost-access"; 2]);

        server.grant(&cy, "creator", json!({"space": "Yard"}));
        assert_eq!(reasons(), ["owner-lost-access"; 2]);
        busy.patch(&cy, json!({"state": "active"})).expect(200);
        assert_eq!(busy.names(1), ["Sage"]);
    }
);
