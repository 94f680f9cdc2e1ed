//! Views and folders.

use super::*;

fn named(word: &str, values: Value) -> Value {
    with(json!({"fibery/id": id(word), "fibery/name": word}), values)
}

fn names(server: &Server, filter: Value) -> Value {
    pluck(&server.views("query-views", json!({"filter": filter})), "fibery/name")
}

/// The JSON-RPC code of a call that has to fail, and its error.
#[track_caller]
fn refusal(server: &Server, method: &str, params: Value) -> (i64, Failure) {
    let error = server.call_views(method, params)["error"].take();
    (error["code"].as_i64().expect("the call fails"), Failure::new(error["data"].clone()))
}

on_both_databases! {
    fn views_are_made_found_changed_and_deleted(db: Database) {
        let server = studio(db);
        let space = json!({"fibery/id": server.column("fibery/app", json!(["fibery/id"]), json!({}))[0]});
        let given = json!({
            "fibery/type": "board",
            "fibery/meta": {"lanes": [1, {"x": null}]},
            "fibery/container-app": space,
            "mine/tint": "teal",
        });
        let views = json!([named("Board", given.clone()), named("Diary", json!({"fibery/private?": true}))]);
        let made = server.views("create-views", json!({"views": views}));
        assert_eq!(with(made[0].clone(), given), made[0]);
        assert_eq!(pluck(&made, "fibery/public-id"), json!(["1", "2"]));
        assert_eq!(server.views("query-views", Value::Null), made);

        assert_eq!(names(&server, json!({"ids": [id("Diary")]})), json!(["Diary"]));
        assert_eq!(names(&server, json!({"publicIds": ["1", "7"]})), json!(["Board"]));
        assert_eq!(names(&server, json!({"isPrivate": false})), json!(["Board"]));
        assert_eq!(names(&server, json!({"isPrivate": true, "ids": [id("Board")]})), json!([]));
        assert_eq!(names(&server, json!({"container": {"type": "app", "id": space["fibery/id"]}})), json!(["Board"]));

        let values = json!({"fibery/name": "Wall", "fibery/meta": {}, "mine/size": 2});
        let updated = server.views("update-views", json!({"updates": [{"id": id("Board"), "values": values}]}));
        let kept = json!({"fibery/type": "board", "mine/tint": "teal"});
        assert_eq!(with(with(updated[0].clone(), values), kept), updated[0]);
        server.views("delete-views", json!({"ids": [id("Diary")]}));
        assert_eq!(server.views("query-views", json!({})), updated);
    }

    fn a_view_on_an_entity_names_it_by_public_id_and_goes_and_comes_back_with_it(db: Database) {
        let server = studio(db);
        let type_id = server.schema_type(PIECE)["fibery/id"].take();
        let on = |entity: &str| json!({
            "fibery/container-entity-type": {"fibery/id": type_id}, "fibery/container-entity-id": entity,
        });
        let made = server.views("create-views", json!({"views": [named("Plan", on("2")), named("Loose", json!({}))]}));
        assert_eq!(with(with(made[0].clone(), on("2")), json!({"fibery/container-type": "object"})), made[0]);

        let on_piece = |public_id| {
            names(&server, json!({"container": {"type": "entity", "typeId": type_id, "publicIds": [public_id]}}))
        };
        assert_eq!([on_piece("2"), on_piece("1")], [json!(["Plan"]), json!([])]);
        refusal(&server, "create-views", json!({"views": [on(&id("Rug"))]})).1.mentions("public id");
        refusal(&server, "create-views", json!({"views": [{}, on("9")]}))
            .1
            .at("params.views[1].fibery/container-entity-id");

        server.run(delete(PIECE, "Rug"));
        assert_eq!(names(&server, json!({})), json!(["Loose"]));
        server.run(restore("Rug"));
        assert_eq!(names(&server, json!({})), json!(["Plan", "Loose"]));
    }

    fn views_and_folders_are_deleted_with_their_entity_and_removed_with_its_trash(db: Database) {
        let server = studio(db);
        let type_id = server.schema_type(PIECE)["fibery/id"].take();
        let on = |entity: &str| json!({"fibery/container-entity-type": type_id, "fibery/container-entity-id": entity});
        let page = |word, entity| named(word, with(on(entity), json!({"fibery/meta": {"documentSecret": word}})));
        server.views("create-folders", json!({"values": [named("Drawer", on("2"))]}));
        let plan = with(page("Plan", "02"), json!({"fibery/Folder": link("Drawer")}));
        server.views("create-views", json!({"views": [plan, page("Scrap", "2"), page("Label", "1")]}));
        server.write_markdown("Plan", "Herringbone");
        server.views("delete-views", json!({"ids": [id("Scrap")]}));
        server.wait_to_find("herringbone", &["Plan"]);
        let stored = |type_name| server.column(type_name, json!(["fibery/name"]), json!({}));
        let restore_view = |word| crate::support::restore("fibery/view", word);

        server.run(delete(PIECE, "Rug"));
        assert_eq!([stored("fibery/view"), stored("fibery/Folder")], [json!(["Label"]), json!([])]);
        server.get_document("Plan", "md").error(404);
        server.wait_to_find("herringbone", &[]);
        server.fail(restore_view("Plan")).mentions("the entity that it was on is deleted");

        server.run(batch(vec![restore("Rug"), delete(PIECE, "Rug")]));
        assert_eq!(stored("fibery/view"), json!(["Label"]));
        server.run(restore("Rug"));
        assert_eq!(stored("fibery/view"), json!(["Plan", "Label"]));
        assert_eq!(server.read("fibery/view", "Plan", &["fibery/Folder", "fibery/name"]), "Drawer");
        assert_eq!(server.document("Plan", "md"), "Herringbone");
        server.run(restore_view("Scrap"));

        server.run(delete(PIECE, "Rug"));
        let server = server.stop().flags(&["--keep-changes", "0s"]).start();
        wait_until("the plan's secret is free again", || server.get_document("Plan", "md").status == 200);
        assert_eq!(server.document("Plan", "md"), "");

        server.run(alter("schema.type/delete", json!({"name": PIECE, "delete-entities?": true})));
        assert_eq!(server.count("fibery/view"), 0);
    }

    fn folders_and_pages_nest_but_never_in_themselves(db: Database) {
        let server = studio(db);
        let folders =
            json!([named("Outer", json!({})), named("Inner", json!({"fibery/Parent Folder": link("Outer")}))]);
        server.views("create-folders", json!({"values": folders}));
        let views = json!([
            named("Page", json!({"fibery/Folder": link("Inner")})),
            named("Child", json!({"fibery/parent-page-id": id("Page")}))
        ]);
        let made = server.views("create-views", json!({"views": views}));
        assert_eq!(
            (&made[0]["fibery/Folder"], &made[1]["fibery/parent-page-id"]),
            (&link("Inner"), &json!(id("Page")))
        );
        let inner = server.views("query-folders", json!({"filter": {"ids": [id("Inner")]}}));
        assert_eq!(pluck(&inner, "fibery/Parent Folder"), json!([link("Outer")]));

        let change = |word, values| json!({"updates": [{"id": id(word), "values": values}]});
        refusal(&server, "update-folders", change("Outer", json!({"fibery/Parent Folder": link("Inner")})))
            .1
            .mentions("inside itself");
        refusal(&server, "update-views", change("Page", json!({"fibery/parent-page-id": id("Page")})))
            .1
            .mentions("inside itself");

        server.views("delete-folders", json!({"ids": [id("Inner")]}));
        assert_eq!(pluck(&server.views("query-folders", json!({})), "fibery/name"), json!(["Outer"]));
        assert_eq!(pluck(&server.views("query-views", json!({})), "fibery/Folder"), json!([null, null]));
    }

    fn a_document_view_has_its_text_at_its_secret_until_it_is_deleted(db: Database) {
        let server = studio(db);
        server.write_markdown("handbook-1", "Early");
        let page =
            named("Handbook", json!({"fibery/type": "document", "fibery/meta": {"documentSecret": "handbook-1"}}));
        server.views("create-views", json!({"views": [page]}));
        server
            .document_command("create-or-append-documents", json!([{"secret": "handbook-1", "content": "Late"}]))
            .expect(200);
        assert_eq!(server.document("handbook-1", "md"), "Early\n\nLate");
        server.views("delete-views", json!({"ids": [id("Handbook")]}));
        server.get_document("handbook-1", "md").error(404);
    }
}

#[test]
fn the_route_speaks_json_rpc() {
    let server = Server::start(Database::Sqlite);
    let send = |body| server.post("/api/views/json-rpc", &body).expect(200).json();
    let replies =
        send(json!([{"jsonrpc": "2.0", "id": "a", "method": "query-views"}, {"id": 7, "method": "query-view"}, 5]));
    assert_eq!(replies[0], json!({"jsonrpc": "2.0", "id": "a", "result": []}));
    assert_eq!(pluck(&replies, "id"), json!(["a", 7, null]));
    assert_eq!(pluck(&pluck(&replies, "error"), "code"), json!([null, -32601, -32600]));
    assert_eq!(send(json!([]))["error"]["code"], -32600);

    for (method, params) in [
        ("create-views", json!({"values": []})),
        ("create-views", json!({"views": [{"fibery/name": 5}]})),
        ("create-views", json!({"views": [{"fibery/container-app": link("No space")}]})),
        ("create-views", json!({"views": [link("Twice"), link("Twice")]})),
        ("update-views", json!({"updates": [{"id": id("Nothing"), "values": {}}]})),
        ("delete-folders", json!({"ids": [id("Nothing")]})),
        ("query-views", json!({"filter": {"ids": ["1"]}})),
    ] {
        assert_eq!(refusal(&server, method, params).0, -32602, "{method}");
    }
    assert_eq!(names(&server, json!({})), json!([]));
    server.anonymous().post("/api/views/json-rpc", &json!({"method": "query-views"})).error(401);
}
