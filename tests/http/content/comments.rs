//! Comments.

use super::*;

const COMMENT: &str = "comments/comment";

fn comments_of(server: &Server, piece: &str) -> Value {
    let selection = json!({
        "id": "fibery/id", "author": ["comment/author", "fibery/id"], "parent": ["comments/parent", "fibery/id"],
    });
    let comments = json!({"comments": {"q/from": "comments/comments", "q/select": selection}});
    server.run(select(PIECE, comments, json!({"q/where": ["=", ["fibery/id"], id(piece)]})))[0]["comments"].take()
}

on_both_databases! {
    fn a_client_may_write_a_comments_document_before_or_after_it_makes_the_comment(db: Database) {
        let server = studio(db);
        let (early, late) = (id("early secret"), id("late secret"));
        server.write_markdown(&early, "Too loose");
        server.run(batch(vec![
            create(COMMENT, json!({"fibery/id": id("early"), "comment/document-secret": early})),
            create(
                COMMENT,
                json!({"fibery/id": id("late"), "comment/document-secret": late, "comment/parent": link("early")}),
            ),
            collection("add", PIECE, "Rug", "comments/comments", &["early", "late"]),
        ]));
        server.write_markdown(&late, "Beat harder");

        let me = server.my_id();
        let expected = json!([{"id": id("early"), "author": me, "parent": null}, {"id": id("late"), "author": me, "parent": id("early")}]);
        assert_eq!(comments_of(&server, "Rug"), expected);
        assert_eq!([server.document(&early, "md"), server.document(&late, "md")], ["Too loose", "Beat harder"]);

        assert_eq!(server.read(COMMENT, "late", &["comment/parent", "fibery/id"]), id("early"));
        server.fail(create(COMMENT, json!({"comment/parent": null, "comments/parent": null}))).mentions("given twice");

        server.run(delete(COMMENT, "early"));
        server.get_document(&early, "md").error(404);
        assert_eq!(comments_of(&server, "Rug"), json!([{"id": id("late"), "author": me, "parent": null}]));
    }

    fn a_comment_that_several_hold_goes_with_the_last_of_them(db: Database) {
        let server = studio(db);
        let mixin = command("fibery.app/install-mixins", json!({"types": {"Studio/Loom": ["comments/comments-mixin"]}}));
        server.run(schema_batch(vec![new_type("Studio/Loom", &[]), mixin]));
        let secret = server.comment("Rug", "shared", "Same warp");
        server.run(collection("add", PIECE, "Scarf", "comments/comments", &["shared"]));
        server.run(add("Studio/Loom", "Floor loom", json!({"comments/comments": links(&["shared"])})));

        server.run(delete(PIECE, "Rug"));
        server.run(alter("schema.type/delete", json!({"name": "Studio/Loom", "delete-entities?": true})));
        assert_eq!(pluck(&comments_of(&server, "Scarf"), "id"), json!([id("shared")]));
        assert_eq!(server.document(&secret, "md"), "Same warp");

        server.run(delete(PIECE, "Scarf"));
        assert_eq!(server.count(COMMENT), 0);
        server.run(batch(vec![restore("Rug"), restore("Scarf")]));
        assert_eq!(comments_of(&server, "Rug"), comments_of(&server, "Scarf"));
        assert_eq!(server.document(&secret, "md"), "Same warp");
    }

    fn one_call_makes_attaches_and_writes_a_comment_or_does_nothing(db: Database) {
        let server = studio(db);
        let secret = server.comment("Rug", "first", "Nice *selvedge*");
        assert_eq!(server.document(&secret, "html"), "<p>Nice <em>selvedge</em></p>");

        let reply = |changes| {
            let comment = json!({
                "holderType": PIECE, "holderId": id("Rug"), "commentId": id("reply"),
                "commentSecret": id("reply's secret"),
                "commentContent": "Thanks", "commentParentId": id("first"),
            });
            server.post("/api/documents/commands/create-comment", &with(comment, changes))
        };
        reply(json!({"holderId": id("Nothing")})).error(404);
        reply(json!({"commentParentId": id("Nothing")})).error(404);
        reply(json!({"holderType": "fibery/user"})).error(400).hints("comments/comments-mixin");
        reply(json!({"commentSecret": secret})).error(409);
        reply(json!({"commentSecret": server.notes_of("Scarf")})).error(400).at("commentSecret");
        assert_eq!((server.count(COMMENT), server.document(&id("reply's secret"), "md")), (1, json!("")));

        reply(json!({})).expect(200);
        assert_eq!(pluck(&comments_of(&server, "Rug"), "parent"), json!([null, id("first")]));
        assert_eq!(server.document(&secret, "md"), "Nice *selvedge*");
    }
}
