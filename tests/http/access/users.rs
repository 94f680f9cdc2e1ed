//! Managing users, groups and grants, by command and from the command line.

use crate::support::*;

fn change(user: &str, changes: Value) -> Value {
    command("ramie.user/update", with(changes, json!({"user": user})))
}

/// Runs a subcommand that has to succeed, and returns what it printed.
fn cli(server: &Server, words: &str, input: &str) -> String {
    printed(server.subcommand(words, input)).trim().to_owned()
}

on_both_databases!(
    fn the_last_admin_stays_one(db: Database) {
        let server = Server::start(db);
        let first = server.my_id();
        for changes in [json!({"role": "member"}), json!({"active": false})] {
            server.fail(change(&first, changes)).named("access.error/last-admin");
        }
        let second = server.user("second", "admin");
        let demotions = at_once(2, |turn| match turn {
            0 => server.send(change(&second.id, json!({"role": "guest"}))),
            _ => second.send(change(&first, json!({"role": "guest"}))),
        });
        assert_eq!(demotions.iter().filter(|envelope| envelope["success"] == true).count(), 1);
    }

    fn bad_users_and_grants_are_refused(db: Database) {
        let server = yard::planted(db);
        let member = server.user("member", "member");
        let new_user = |more| {
            command(
                "ramie.user/create",
                with(json!({"email": "new@example.com", "name": "New", "role": "guest"}), more),
            )
        };
        server.fail(new_user(json!({"email": "MEMBER@example.com"}))).named("entity.error/schema-field-unique-failed");
        server.fail(new_user(json!({"email": "nobody"}))).mentions("email address");
        server.fail(new_user(json!({"role": "boss"}))).mentions("observer");
        assert!(!server.fail(new_user(json!({"password": "brief"}))).mentions("8").message.contains("brief"));

        let grant = |more| command("ramie.access/grant", with(json!({"user": member.id, "level": "viewer"}), more));
        server.fail(grant(json!({}))).mentions("space");
        server.fail(grant(json!({"space": "Yard", "everyone": true}))).mentions("exactly one");
        server.fail(grant(json!({"space": "Yart"}))).hints("Yard");
        server.fail(grant(json!({"type": PLANT, "entity": id("None")}))).named("entity.error/entity-not-found");
        server.fail(grant(json!({"type": PLANT, "user": id("None")}))).named("entity.error/entity-not-found");
        assert_eq!(server.run(command("ramie.access/query", json!({}))), json!([]));
    }

    fn changes_to_access_are_logged_with_who_made_them(db: Database) {
        let server = yard::bare(db);
        let (creator, guest) = (server.user("creator", "member"), server.user("guest", "guest"));
        server.grant(&creator, "creator", json!({"type": BED}));
        creator.grant(&guest, "viewer", json!({"type": BED}));
        server.effects(command("ramie.group/create", json!({"name": "Never made"})));

        let grant = json!({"user": guest.id, "type": BED, "level": "viewer"});
        let log = server.run(command("ramie.access/log", json!({"limit": 2})));
        assert_eq!(pluck(&log, "author"), json!([creator.id, server.my_id()]));
        assert_eq!((&log[0]["action"], &log[0]["details"]), (&json!("ramie.access/grant"), &grant));
        assert_eq!(server.run(command("ramie.access/log", json!({"before": log[0]["id"]})))[0], log[1]);
        assert_eq!(guest.run(command("ramie.access/query", json!({}))), json!([grant]));
        assert_eq!(creator.run(command("ramie.access/query", json!({"user": guest.id}))), json!([grant]));
    }

    fn the_command_line_takes_a_user_from_nothing_to_data(db: Database) {
        let server = yard::planted(db);
        cli(&server, "user add reader@example.com --role guest --password", "a long password\n");
        cli(&server, "user grant reader@example.com viewer --type Yard/Bed", "");
        let reader =
            server.with_token(&cli(&server, "token create --user reader@example.com --read-only --name reports", ""));
        assert_eq!(reader.count(BED), 3);
        server
            .post("/api/sessions", &json!({"email": "reader@example.com", "password": "a long password"}))
            .expect(200);

        cli(&server, "user update reader@example.com --role observer", "");
        assert!(cli(&server, "user list", "").contains("observer"));
        let tokens: Value = cli(&server, "token list --user reader@example.com --json", "").parse().unwrap();
        cli(&server, &format!("token revoke {}", tokens[0]["id"].as_str().unwrap()), "");
        reader.get("/api/schema").error(401);
    }

    fn an_operator_without_a_token_gets_back_in(db: Database) {
        let server = Server::start(db);
        let (first, second) = (server.my_id(), server.user("second", "admin"));
        second.run(change(&first, json!({"active": false})));
        server.get("/api/schema").error(401);

        let server = server.stop().without_env("RAMIE_ADMIN_TOKEN").flags(&["--new-admin-token"]).start();
        let greeting = server.stdout();
        let token = greeting.split_once("RAMIE_TOKEN=").unwrap().1.lines().next().unwrap();
        assert_eq!(server.with_token(token).my_id(), second.id);
    }
);
