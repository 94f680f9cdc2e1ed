//! What clients are told of a user's role, and of what they may do.

use crate::support::*;

const USER: &str = "fibery/user";

fn shown_role(server: &Client, user: &str) -> Value {
    ["fibery/role", "fibery/admin?", "fibery/guest?"].iter().map(|field| server.read(USER, user, &[field])).collect()
}

on_both_databases! {
    fn a_users_fields_show_their_role_and_only_the_user_commands_change_it(db: Database) {
        let server = Server::start(db);
        assert_eq!(shown_role(&server, &server.my_id()), json!(["role/admin", true, false]));
        let user = server.user("kim", "guest");
        assert_eq!(shown_role(&user, &user.id), json!(["role/guest", false, true]));
        for (role, shown) in [("admin", "role/admin"), ("observer", "role/read-only"), ("member", "role/member")] {
            server.run(command("ramie.user/update", json!({"user": user.id, "role": role})));
            assert_eq!(shown_role(&server, &user.id), json!([shown, role == "admin", false]));
        }

        for values in [json!({"fibery/role": "role/admin"}), json!({"fibery/guest?": true})] {
            server.fail(update(USER, &user.id, values.clone())).mentions("read-only");
            server.fail(create(USER, values)).hints("ramie.user/create");
        }
        server.run(create(USER, with(link("lee"), json!({"user/name": "lee"}))));
        assert_eq!(shown_role(&server, "lee"), json!(["role/member", false, false]));

        let by_rank = json!({"q/order-by": [[["fibery/rank"], "q/desc"]]});
        assert_eq!(server.column(USER, json!(["user/name"]), by_rank), json!(["lee", "kim", "Admin"]));
        assert_eq!(server.read(USER, "lee", &["avatar/avatars", "fibery/id"]), json!([]));
    }

    fn the_caller_is_told_who_they_are_and_where(db: Database) {
        let server = Server::start(db);
        let guest = server.user("kim", "guest");
        let expected = json!({
            "id": guest.id, "name": "kim", "email": "kim@example.com", "role": "guest", "active": true,
            "workspaces": [{"name": server.address(), "title": server.address()}],
        });
        assert_eq!(guest.get("/api/users/me").expect(200).json(), expected);
    }

    fn capabilities_are_listed_for_the_types_that_they_hold_for(db: Database) {
        let server = yard::planted(db);
        let asking = |args| command("fibery.type/query-user-capabilities", args);
        let to_create = asking(json!({"capabilities": ["entity.create"]}));
        let member = server.user("kim", "member");
        assert_eq!(member.run(asking(json!({}))), json!({}));

        server.grant(&member, "contributor", json!({"type": BED}));
        server.grant(&member, "viewer", json!({"type": PEST}));
        let all = ["entity.read", "entity.create", "entity.update", "entity.delete"];
        assert_eq!(member.run(asking(json!({}))), json!({BED: all, PEST: ["entity.read"]}));
        assert_eq!(member.run(to_create.clone()), json!({BED: ["entity.create"]}));

        let reading = server.post("/api/tokens", &json!({"readOnly": true})).expect(200).json();
        assert_eq!(server.with_token(reading["token"].as_str().unwrap()).run(to_create), json!({}));
        server.fail(asking(json!({"capabilities": ["entity.fly"]}))).mentions("entity.create").at("args.capabilities[0]");
    }
}
