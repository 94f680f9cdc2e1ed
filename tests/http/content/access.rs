//! Documents, files, comments, views and hits have the access of what holds them. A secret alone opens nothing.

use super::*;

fn only(piece: &str) -> Value {
    json!({"type": PIECE, "entity": id(piece)})
}

on_both_databases! {
    fn a_document_is_read_and_written_as_its_entity_is(db: Database) {
        let server = studio(db);
        let [scarf, rug] = ["Scarf", "Rug"].map(|piece| server.notes_of(piece));
        [&scarf, &rug].into_iter().for_each(|secret| server.write_markdown(secret, "Wool"));
        let user = server.user("ines", "member");
        user.get_document(&scarf, "md").error(404);

        server.grant(&user, "viewer", only("Scarf"));
        assert_eq!(
            pluck(&user.document_command("get-documents", json!([scarf, rug])).json(), "content"),
            json!(["Wool", ""])
        );
        user.put_document(&scarf, "md", "Mine").error(403);
        user.put_document(&rug, "md", "Mine").error(404);
        user.document_command("replace-in-documents", json!([{"secret": rug, "search": "Silk", "replace": ""}]))
            .error(404);

        server.grant(&user, "editor", only("Rug"));
        user.write_markdown(&rug, "Mine");
        let read_only = user.with_token(&text(&user.post("/api/tokens", &json!({"readOnly": true})).json()["token"]));
        read_only.document_command("delete-documents", json!([rug])).error(403);
        read_only.document_command("create-or-update-documents", json!([{"secret": "new", "content": "a"}])).error(403);
        assert_eq!([read_only.document(&scarf, "md"), read_only.document(&rug, "md")], ["Wool", "Mine"]);
    }

    fn a_viewer_comments_and_cannot_take_over_anothers_document_by_naming_it(db: Database) {
        let server = studio(db);
        let (viewer, stranger) = (server.user("ines", "observer"), server.user("otto", "member"));
        server.grant(&viewer, "viewer", only("Scarf"));
        let (admins, own) = (server.comment("Scarf", "first", "Even"), viewer.comment("Scarf", "second", "Soft"));
        viewer.write_markdown(&own, "Very soft");
        viewer.put_document(&admins, "md", "Uneven").error(403);
        assert_eq!(viewer.document(&admins, "md"), "Even");
        stranger.get_document(&own, "md").error(404);

        let (draft, deleted) = (id("draft"), server.comment("Rug", "withdrawn", "Ugly"));
        viewer.write_markdown(&draft, "Not yet");
        server.run(delete("comments/comment", "withdrawn"));
        for secret in [&draft, &deleted, &admins, &server.notes_of("Rug")] {
            stranger.get_document(secret, "md").error(404);
            stranger
                .fail(create("comments/comment", json!({"comment/document-secret": secret})))
                .named("access.error/forbidden");
            let reply =
                stranger.call_views("create-views", json!({"views": [{"fibery/meta": {"documentSecret": secret}}]}));
            assert_eq!(reply["error"]["data"]["name"], "access.error/forbidden", "{reply}");
        }
        viewer.run(create("comments/comment", json!({"comment/document-secret": draft})));
    }

    fn a_file_is_its_uploaders_until_it_is_attached_and_then_its_holders(db: Database) {
        let server = studio(db);
        let (maker, viewer) = (server.user("ines", "member"), server.user("otto", "observer"));
        server.grant(&maker, "editor", only("Rug"));
        server.grant(&viewer, "viewer", only("Rug"));
        viewer.upload_part(Part::text("a")).error(403);
        let file = maker.upload("draft.txt", "draft");
        let sign =
            |client: &Client| client.post("/api/files/sign-urls", &json!({"secrets": [file["fibery/secret"]]})).status;
        assert_eq!((maker.download(&file).status, viewer.download(&file).status, sign(&viewer)), (200, 404, 404));

        maker.attach("Rug", &file);
        assert_eq!((viewer.download(&file).status, sign(&viewer)), (200, 200));
        server.revoke(&maker, only("Rug"));
        maker.download(&file).error(404);
        server.run(delete(PIECE, "Rug"));
        maker
            .fail(create("fibery/file", json!({"fibery/secret": file["fibery/secret"]})))
            .named("access.error/forbidden");
    }

    fn an_uploader_shares_an_unattached_file_by_embedding_it_and_nobody_else_can(db: Database) {
        let server = studio(db);
        let [maker, reader, other] = ["ines", "otto", "uma"].map(|name| server.user(name, "member"));
        server.grant(&maker, "editor", json!({"type": PIECE}));
        server.grant(&reader, "viewer", only("Rug"));
        server.grant(&other, "editor", only("Scarf"));
        let (rug, scarf, file) = (server.notes_of("Rug"), server.notes_of("Scarf"), maker.upload("weave.png", "weave"));
        let image = format!("![weave](/api/files/{})", text(&file["fibery/secret"]));
        let statuses = || [&reader, &other].map(|user| user.download(&file).status);

        other.write_markdown(&scarf, &image);
        other.write_markdown(&id("a draft"), &image);
        maker.write_markdown(&scarf, &format!("{image} and a mended word"));
        assert_eq!(statuses(), [404, 404]);

        maker.write_markdown(&rug, &image);
        server.document_command("create-or-append-documents", json!([{"secret": rug, "content": "Nice"}])).expect(200);
        assert_eq!(statuses(), [200, 404]);
        reader.post("/api/files/sign-urls", &json!({"secrets": [file["fibery/secret"]]})).expect(200);

        server.run(delete(PIECE, "Rug"));
        assert_eq!(statuses(), [404, 404]);
        server.run(restore("Rug"));
        assert_eq!(statuses(), [200, 404]);
        maker.write_markdown(&rug, "No picture");
        assert_eq!(statuses(), [404, 404]);

        maker.write_markdown(&rug, &image);
        maker.attach("Scarf", &file);
        assert_eq!(statuses(), [404, 200], "an attached file has its holder's access");
    }

    fn a_view_has_the_access_of_its_entity_or_its_space_unless_it_is_private(db: Database) {
        let server = studio(db);
        let space = json!({"fibery/id": server.column("fibery/app", json!(["fibery/id"]), json!({}))[0]});
        let in_space = |name| json!({"fibery/id": id(name), "fibery/name": name, "fibery/container-app": space});
        let type_id = server.schema_type(PIECE)["fibery/id"].take();
        let on = |name, piece| {
            with(in_space(name), json!({"fibery/container-entity-type": type_id, "fibery/container-entity-id": piece}))
        };
        let private = |name| with(in_space(name), json!({"fibery/private?": true}));
        let wiki = with(in_space("Wiki"), json!({"fibery/meta": {"documentSecret": "wiki"}}));
        server
            .views("create-views", json!({"views": [wiki, on("On scarf", "1"), on("On rug", "2"), private("Diary")]}));

        let user = server.user("ines", "member");
        let seen = || pluck(&user.views("query-views", json!({})), "fibery/name");
        let failure = |method, params| user.call_views(method, params)["error"]["data"]["name"].take();
        assert_eq!(seen(), json!([]));
        server.grant(&user, "editor", only("Rug"));
        user.views("create-views", json!({"views": [on("Mine", "2"), private("My diary")]}));
        assert_eq!(seen(), json!(["On rug", "Mine", "My diary"]));
        assert_eq!(failure("create-views", json!({"views": [on("Hidden", "1")]})), "entity.error/entity-not-found");
        user.get_document("wiki", "md").error(404);

        server.grant(&user, "viewer", json!({"space": "Studio"}));
        assert_eq!(seen(), json!(["Wiki", "On scarf", "On rug", "Mine", "My diary"]));
        assert_eq!(failure("create-views", json!({"views": [in_space("New")]})), "access.error/forbidden");
        assert_eq!(failure("delete-views", json!({"ids": [id("Wiki")]})), "access.error/forbidden");
        user.fail(update("fibery/view", "My diary", json!({"fibery/private?": false}))).named("access.error/forbidden");
        user.put_document("wiki", "md", "Mine").error(403);

        server.grant(&user, "editor", json!({"space": "Studio"}));
        user.write_markdown("wiki", "Mine");
        user.views(
            "update-views",
            json!({"updates": [{"id": id("Wiki"), "values": {"fibery/meta": {"documentSecret": "wiki"}}}]}),
        );
        user.views("delete-views", json!({"ids": [id("Wiki")]}));
    }

    fn a_search_finds_only_what_the_user_may_see_and_still_fills_its_limit(db: Database) {
        let server = studio(db);
        server.run(batch((0..30).map(|n| add(PIECE, &format!("Throw {n}"), json!({}))).collect()));
        server.views("create-views", json!({"views": [{"fibery/name": "Throw plans"}]}));
        server.wait_to_find("plans", &["Throw plans"]);
        let user = server.user("ines", "guest");
        assert_eq!(user.found("throw"), json!([]));
        user.post("/api/search/v2", &json!({"query": "throw", "types": [PIECE]})).error(400).mentions("not found");
        user.post("/api/search/rebuild", &json!({})).error(403);

        server.grant(&user, "viewer", only("Throw 15"));
        assert_eq!(pluck(&user.search(json!({"query": "throw", "limit": 1})), "title"), json!(["Throw 15"]));
        server.grant(&user, "viewer", json!({"type": PIECE}));
        assert_eq!(items(&user.search(json!({"query": "throw", "limit": 100}))).len(), 30);
    }
}
