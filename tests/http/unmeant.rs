//! Requests whose sender meant something else than a write, or another write. None of them changes anything.

use reqwest::Method;

use crate::support::*;

const ARGS_INVALID: &str = "commands.error/args-invalid";
const CHANGED: &str = "entity.error/entity-changed";

fn with_args(mut command: Value, more: Value) -> Value {
    command["args"] = with(command["args"].take(), more);
    command
}

fn expecting(command: Value, values: Value) -> Value {
    with_args(command, json!({"ramie/expect": values}))
}

on_both_databases!(
    fn a_misspelt_or_misplaced_dry_run_writes_nothing(db: Database) {
        let server = yard::planted(db);
        let (before, write) = (server.everything(), delete(PLANT, "Moss"));
        let dropping =
            command("schema.field/delete", json!({"holder-type": BED, "name": "Yard/Area", "delete-values?": true}));
        for (command, path) in [
            (with_args(write.clone(), json!({"dryRun": true})), "args.dryRun"),
            (with(write.clone(), json!({"dry-run": true})), "dry-run"),
            (with(write.clone(), json!({"dry_run": "yes"})), "dry_run"),
            (with(write.clone(), json!({"dryrun": true})), "dryrun"),
            (
                with_args(write.clone(), json!({"entity": with(link("Moss"), json!({"dryRun": true}))})),
                "args.entity.dryRun",
            ),
            (with_args(batch(vec![write.clone()]), json!({"dryRun": true})), "args.dryRun"),
            (batch(vec![with(write.clone(), json!({"DryRun": true}))]), "args.commands[0].DryRun"),
            (schema_batch(vec![with_args(dropping, json!({"dry-run?": true}))]), "args.commands[0].args.dry-run?"),
        ] {
            server.fail(command).named(ARGS_INVALID).at(path).hints("outermost");
        }

        let mutation = json!({"query": "mutation { beds(limit: 9) { delete { message } } }", "dryRun": true});
        let view = json!({"jsonrpc": "2.0", "method": "create-views", "params": {"views": [{}], "dryRun": true}});
        server.post("/api/commands?dryRun=true", &write).error(400).mentions("dryRun");
        server.post("/api/graphql/space/Yard", &mutation).error(400).mentions("dryRun");
        server
            .post_bytes("/api/import?type=Yard/Bed&dry_run=true", "Name\nWest\n".into())
            .error(400)
            .mentions("dry_run");
        for path in ["/api/webhooks/v2/1".to_owned(), format!("/api/syncs/{}?delete-data=true", id("sync"))] {
            Reply::to(server.request(Method::DELETE, &path).json(&json!({"dryRun": true}))).error(400).at("dryRun");
        }
        let document = command("delete-documents", json!([{"secret": id("notes"), "dryRun": true}]));
        server.post("/api/documents/commands", &document).error(400).mentions("dryRun");
        assert!(server.post("/api/views/json-rpc", &view).json()["error"].to_string().contains("dryRun"));
        assert_eq!(server.everything(), before);

        server.run(with_args(with(write, json!({"client": "script"})), json!({"skip-checks?": true})));
        assert_eq!(server.count(PLANT), 3);
    }

    fn what_is_ramies_own_refuses_keys_that_it_does_not_know(db: Database) {
        let server = yard::planted(db);
        let user = server.user("member", "member");
        let change = |args| server.fail(command("ramie.user/update", with(json!({"user": user.id}), args)));
        change(json!({"email": "other@example.com"})).at("args.email").hints("role, active, password");
        change(json!({"activ": false, "role": "guest"})).hints("\"active\"");
        change(json!({})).mentions("at least one");
        let grant = json!({"user": user.id, "type": PLANT, "entitiy": id("Moss"), "level": "viewer"});
        server.fail(command("ramie.access/grant", grant)).hints("\"entity\"");
        server.fail(alter("ramie.schema/set-description", json!({"type": BED, "description": "Soil"})));
        server.fail(with_args(update(BED, "North", json!({})), json!({"ramie/expected": {}}))).hints("ramie/expect");
        assert_eq!(server.run(command("ramie.access/query", json!({}))), json!([]));

        let hook = json!({"url": "https://hooks.example/yard", "type": PLANT});
        for (method, path, body, key) in [
            (Method::POST, "/api/tokens", json!({"readonly": true}), "readonly"),
            (Method::POST, "/api/search/v2", json!({"query": "moss", "type": [BED]}), "type"),
            (Method::POST, "/api/webhooks/v2", with(hook, json!({"feilds": ["Yard/Name"]})), "feilds"),
            (Method::PATCH, "/api/webhooks/v2/1", json!({"status": "paused"}), "status"),
            (Method::POST, "/api/syncs", json!({"account": id("it"), "space": "Shed", "keep": true}), "keep"),
            (Method::POST, &format!("/api/syncs/{}/runs", id("it")), json!({"ful": true}), "ful"),
        ] {
            Reply::to(server.request(method, path).json(&body)).error(400).at(key);
        }
        server.post("/api/sessions", &json!({"token": ADMIN_TOKEN, "readOnly": true})).error(400);
    }

    fn an_update_that_expects_other_values_overwrites_nothing(db: Database) {
        let server = yard::planted(db);
        let write = |values, expected| expecting(update(PLANT, "Basil", values), expected);
        let read = json!({"Yard/Height": 30, "Yard/Cost": 2.50, "Yard/Bed": link("North"), "Yard/Parent": null});
        server.run(write(json!({"Yard/Height": 31}), read.clone()));
        server.run(write(json!({"Yard/Height": 31}), read.clone()));

        let stale = server.fail(write(json!({"Yard/Height": 32}), read)).named(CHANGED);
        assert_eq!([&stale.data["field"], &stale.data["value"]], [&json!(["Yard/Height"]), &json!(31)]);
        server.fail(write(json!({"Yard/Bed": null}), json!({"Yard/Bed": link("South")}))).named(CHANGED);
        server.fail(write(json!({}), json!({"Yard/Pests": []}))).named(ARGS_INVALID);

        let answers = at_once(6, |index| server.send(write(json!({"Yard/Height": index}), json!({"Yard/Height": 31}))));
        assert_eq!(answers.iter().filter(|answer| answer["success"] == true).count(), 1);

        let member = server.user("member", "member");
        server.grant(&member, "editor", json!({"type": PLANT, "entity": id("Moss")}));
        member.fail(write(json!({}), json!({"Yard/Height": 99}))).named("entity.error/entity-not-found");
        server.grant(&member, "editor", json!({"type": PLANT}));
        member.run(write(json!({"Yard/Notes": "Water"}), json!({"Yard/Bed": null})));
    }

    fn members_are_added_and_removed_without_touching_the_others(db: Database) {
        let server = Server::start(db);
        let [one, other] = ["one", "other"].map(|name| server.user(name, "member").id);
        let group = server.run(command("ramie.group/create", json!({"name": "Crew"})))["id"].take();
        let members_after = |verb: &str, user: &str| {
            server.run(command(&format!("ramie.group/{verb}-members"), json!({"group": group, "users": [user]})));
            server.run(command("ramie.group/query", json!({})))[0]["users"].take()
        };
        assert_eq!(members_after("add", &one), json!([one]));
        assert_eq!(members_after("add", &other), json!([one, other]));
        assert_eq!(members_after("add", &one), json!([one, other]));
        assert_eq!(members_after("remove", &one), json!([other]));
    }
);
