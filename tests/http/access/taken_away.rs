//! Access that was taken away doesn't come back by another way.

use crate::support::*;

const PASSWORD: &str = "correct-trowel-handle";

/// A client with a token that `maker` has made, and the token's id.
fn token_made_by(maker: &Client, options: Value) -> (Client, String) {
    let made = maker.post("/api/tokens", &options).expect(200).json();
    (maker.with_token(made["token"].as_str().unwrap()), made["id"].as_str().unwrap().to_owned())
}

fn sign_in(server: &Server, email: &str) -> Option<Client> {
    let reply = server.anonymous().post("/api/sessions", &json!({"email": email, "password": PASSWORD}));
    reply.json()["token"].as_str().map(|jwt| server.with_token(jwt))
}

fn works(client: &Client) -> bool {
    client.get("/api/tokens").status == 200
}

fn change(user: &str, args: Value) -> Value {
    command("ramie.user/update", with(json!({"user": user}), args))
}

fn on(type_name: &str, word: &str) -> Value {
    json!({"type": type_name, "entity": id(word)})
}

fn grants(server: &Server) -> usize {
    items(&server.run(command("ramie.access/query", json!({})))).len()
}

on_both_databases!(
    fn all_that_a_leaked_token_made_for_its_user_ends_with_it(db: Database) {
        let server = Server::start(db);
        let member = server.user("member", "member");
        let (leaked, leaked_id) = token_made_by(&server, json!({"user": member.id}));
        let (child, _) = token_made_by(&leaked, json!({}));
        let (grandchild, _) = token_made_by(&child, json!({"readOnly": true}));
        let jwt = server.anonymous().post("/api/sessions", &json!({"token": member.token})).json()["token"].take();
        let (sibling, _) = token_made_by(&server.with_token(jwt.as_str().unwrap()), json!({}));
        child.run(change(&member.id, json!({"password": PASSWORD})));
        let session = sign_in(&server, "member@example.com").unwrap();
        let (by_password, _) = token_made_by(&session, json!({}));

        let listed = member.get("/api/tokens").json();
        assert_eq!(pluck(&listed, "setPassword"), json!([false, false, true, false, false, false]));
        assert_eq!([&listed[2]["madeWith"], &listed[4]["madeWith"]], [&json!(leaked_id), &listed[0]["id"]]);

        member.delete(&format!("/api/tokens/{leaked_id}")).expect(200);
        assert_eq!([&leaked, &child, &grandchild, &session, &by_password].map(works), [false; 5]);
        assert!(sign_in(&server, "member@example.com").is_none());
        assert!(works(&member) && works(&sibling));
    }

    fn an_admins_revocation_spares_other_users_and_the_password_in_use(db: Database) {
        let server = Server::start(db);
        let member = server.user("member", "member");
        let (first, first_id) = token_made_by(&server, json!({}));
        let (members, _) = token_made_by(&first, json!({"user": member.id}));
        first.run(change(&member.id, json!({"password": PASSWORD})));
        first.run(change(&server.my_id(), json!({"password": PASSWORD})));
        let session = sign_in(&server, "admin@localhost").unwrap();
        let (own, _) = token_made_by(&session, json!({}));

        session.delete(&format!("/api/tokens/{first_id}")).expect(200);
        assert_eq!([&first, &members, &session, &own].map(works), [false, true, true, true]);
        assert!(["admin@localhost", "member@example.com"].iter().all(|email| sign_in(&server, email).is_some()));
    }

    fn a_user_who_comes_back_has_no_old_token_or_session(db: Database) {
        let server = Server::start(db);
        let member = server.user("member", "member");
        server.run(change(&member.id, json!({"password": PASSWORD})));
        let (session, (child, _)) =
            (sign_in(&server, "member@example.com").unwrap(), token_made_by(&member, json!({})));

        server.run(change(&member.id, json!({"active": false})));
        server.post("/api/tokens", &json!({"user": member.id})).error(403).mentions("deactivated");
        server.run(change(&member.id, json!({"active": true})));
        assert_eq!([&*member, &child, &session].map(works), [false; 3]);
        assert!(works(&sign_in(&server, "member@example.com").unwrap()));
    }

    fn a_deleted_entitys_grants_go_to_no_other_and_can_be_revoked(db: Database) {
        let server = yard::planted(db);
        let member = server.user("member", "member");
        for plant in ["Basil", "fern", "Chive", "Moss"] {
            server.grant(&member, "editor", on(PLANT, plant));
            server.run(delete(PLANT, plant));
        }
        let since = server.last_change() - 1;
        server.run(add(PLANT, "Usurper", json!({"fibery/public-id": "1"})));
        server.run(add(PLANT, "Moss", json!({"Yard/Notes": "Another with its id"})));
        server.revoke(&member, on(PLANT, "fern"));
        server.fail(command(
            "ramie.access/grant",
            with(on(PLANT, "Chive"), json!({"user": member.id, "level": "viewer"})),
        ));
        server.run(batch(vec![restore(PLANT, "fern"), restore(PLANT, "Chive")]));

        assert_eq!(member.titles(PLANT), json!(["Chive"]));
        let told = json!(member.changes_since(since, "")).to_string();
        assert!(told.contains("Moss") && !told.contains("Usurper") && !told.contains("Another"), "{told}");
        server.revoke(&member, on(PLANT, "Moss"));
        assert_eq!(grants(&server), 1);
    }

    fn a_later_space_of_the_same_name_gets_no_old_grants(db: Database) {
        let server = Server::start(db);
        let member = server.user("member", "member");
        let make_type = || schema_batch(vec![new_type("Shed/Tool", &[])]);
        let drop_type = || alter("schema.type/delete", json!({"name": "Shed/Tool"}));
        let drop_app = || {
            delete(
                "fibery/app",
                server.column("fibery/app", json!(["fibery/id"]), json!({"q/where": ["=", ["fibery/name"], "Shed"]}))
                    [0]
                .as_str()
                .unwrap(),
            )
        };
        let orders: [[&dyn Fn() -> Value; 2]; 2] = [[&drop_type, &drop_app], [&drop_app, &drop_type]];
        for [first, last] in orders {
            server.run(make_type());
            server.grant(&member, "creator", json!({"space": "Shed"}));
            server.run(first());
            assert_eq!(grants(&server), 1);
            server.run(last());
            assert_eq!(grants(&server), 0);
            member.fail(make_type()).named("access.error/forbidden");
        }
    }
);
