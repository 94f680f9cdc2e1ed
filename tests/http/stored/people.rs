//! Users, groups, grants, tokens and passwords.

use super::*;

pub(super) fn users_groups_and_grants_are_there(orchard: &Orchard) {
    let ask = |name| orchard.run(command(name, json!({})));
    let users = ask("ramie.user/query");
    assert_eq!(pluck(&users, "name"), json!(["Admin", "owner", "picker", "visitor", "former"]));
    assert_eq!(pluck(&users, "role"), json!(["admin", "admin", "member", "guest", "member"]));
    let shown =
        |field| orchard.column("fibery/user", json!([field]), json!({"q/order-by": [[["fibery/rank"], "q/asc"]]}));
    assert_eq!(shown("fibery/role"), json!(["role/admin", "role/admin", "role/member", "role/guest", "role/member"]));
    assert_eq!(shown("fibery/guest?"), json!([false, false, false, true, false]));
    assert_eq!(pluck(&users, "active"), json!([true, true, true, true, false]));
    assert_has(&ask("ramie.group/query")[0], json!({"name": "Harvest", "users": [users[2]["id"]]}));
    let log = ask("ramie.access/log");
    assert_eq!(items(&log).iter().filter(|entry| entry["action"] == "ramie.access/grant").count(), 3);

    let (picker, visitor) = (orchard.with_stored_token("picker"), orchard.with_stored_token("visitor"));
    assert_eq!(visitor.titles(TREE), json!(["Pear"]));
    assert_eq!(picker.titles("Orchard/Row"), json!(["East", "West"]));
    assert_eq!(picker.effects(update(TREE, "Pear", json!({"Orchard/int": 1}))).len(), 1);
    picker.fail(delete("Orchard/Row", "East")).named("access.error/forbidden");
    assert_eq!(picker.schema_type("Nursery/Sapling"), Value::Null);
}

pub(super) fn tokens_and_passwords_work(orchard: &Orchard) {
    let reports = orchard.with_stored_token("readOnly");
    let listed = json!({"name": "Reports", "readOnly": true, "expiresAt": "9000-01-01T00:00:00.000Z"});
    assert_has(&reports.get("/api/tokens").expect(200).json()[1], listed);
    reports.post("/api/commands", &delete(TREE, "Pear")).refusal().mentions("read-only");
    for ended in ["expired", "revoked", "deactivated"] {
        orchard.with_stored_token(ended).get("/api/schema").error(401);
    }

    let sign_in = |password| {
        orchard.anonymous().post("/api/sessions", &json!({"email": "picker@example.com", "password": password}))
    };
    sign_in("windfalls are dear").error(401);
    let session = sign_in("windfalls are free").expect(200).json();
    assert_eq!(orchard.with_token(text(&session["token"])).my_id(), reports.my_id());
}
