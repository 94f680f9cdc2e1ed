//! Rich-text fields in the schema, in queries and in entity commands.

use super::*;

on_both_databases! {
    fn every_entity_has_a_document_of_its_own_also_one_older_than_the_field(db: Database) {
        let server = studio(db);
        let meta = json!({"fibery/required?": true, "fibery/entity-component?": true});
        server.run(add_field(PIECE, "Studio/Care", DOCUMENT, meta));
        server.run(add(PIECE, "Far", json!({"fibery/public-id": "9007199254740991"})));

        let rows = server.run(select(PIECE, json!([{NOTES: [SECRET], "Studio/Care": [SECRET]}]), json!({})));
        let secrets =
            items(&rows).iter().flat_map(|row| [text(&row[NOTES][SECRET]), text(&row["Studio/Care"][SECRET])]);
        let secrets: Vec<_> = secrets.collect();
        assert_eq!(secrets.len(), 6);
        for secret in &secrets {
            assert_eq!(&id(secret), secret, "a secret is a UUID");
            let never_written = json!({"secret": secret, "content": "", "modificationDate": null});
            assert_eq!(server.get(&format!("/api/documents/{secret}")).expect(200).json(), never_written);
            server.write_markdown(secret, secret);
        }
        let server = server.restart();
        assert_eq!(server.notes_of("Far"), secrets[4]);
        for secret in &secrets {
            assert_eq!(server.document(secret, "md"), **secret);
        }
    }

    fn creates_with_long_texts_take_the_schema_and_the_defaults_of_their_turn(db: Database) {
        let server = studio(db);
        server.run(add_field(PIECE, "Studio/Rows", "fibery/int", json!({"fibery/default-value": 1})));
        let notes = "Warp and weft. ".repeat(10_000).trim_end().to_owned();
        let piece = |word| add(PIECE, word, json!({NOTES: notes}));
        let new_default = set_field_meta(PIECE, "Studio/Rows", "fibery/default-value", json!(2));
        server.run(piece("Shawl"));
        server.run(batch(vec![piece("Sash"), new_default, piece("Throw")]));
        for (word, rows) in [("Shawl", 1), ("Sash", 1), ("Throw", 2)] {
            assert_eq!(server.read(PIECE, word, &["Studio/Rows"]), rows);
            assert!(server.document(&server.notes_of(word), "md") == notes);
        }
    }

    fn the_secret_is_selected_and_filtered_on_like_a_linked_entitys_field(db: Database) {
        let server = studio(db);
        server.run(add_field(PIECE, "Studio/Model", PIECE, json!({})));
        server.run(update(PIECE, "Rug", json!({"Studio/Model": link("Scarf")})));
        let secret = server.notes_of("Scarf");
        let first = |selection| server.run(select(PIECE, selection, json!({})))[0].take();

        assert_eq!(
            first(json!([{NOTES: ["fibery/id", SECRET]}])),
            json!({NOTES: {"fibery/id": secret, SECRET: secret}})
        );
        assert_eq!(first(json!({NOTES: [NOTES, SECRET]})), json!({NOTES: secret}));
        assert_eq!(first(json!([{NOTES: {"q/select": {"s": SECRET}, "q/limit": 1}}])), json!({NOTES: {"s": secret}}));
        assert_eq!(server.column(PIECE, json!(["Studio/Model", NOTES, SECRET]), json!({})), json!([null, secret]));
        assert_eq!(
            server.matching(PIECE, json!(["=", [NOTES, SECRET], "$s"]), json!({"$s": secret})),
            json!(["Scarf"])
        );
        assert_eq!(
            server.matching(PIECE, json!(["q/null?", ["Studio/Model", NOTES, SECRET]]), json!({})),
            json!(["Scarf"])
        );

        for selection in [json!([NOTES]), json!({"notes": NOTES}), json!({"notes": [NOTES]})] {
            let failure = server.fail(select(PIECE, selection, json!({})));
            assert_eq!(
                failure.named("entity.error/query-primitive-field-expr-invalid").hints(SECRET).data["field"],
                json!([NOTES])
            );
        }
        server
            .fail(select(PIECE, json!([{NOTES: ["Studio/Name"]}]), json!({})))
            .named("entity.error/schema-field-not-found");
    }

    fn create_update_and_upsert_take_markdown(db: Database) {
        let server = studio(db);
        let mut created = server.run(add(PIECE, "Shawl", json!({NOTES: "# Lace"})));
        let secret = server.notes_of("Shawl");
        assert_eq!(server.document(&secret, "html"), "<h1>Lace</h1>");

        created["Studio/Fibre"] = json!("silk");
        server.run(update(PIECE, "Shawl", created));
        assert_eq!(server.document(&secret, "md"), "# Lace", "sending a reply back leaves the document alone");

        let entities = json!([{"Studio/Name": "Shawl", NOTES: "Blocked"}]);
        server.run(create_or_update(PIECE, "Studio/Name", "update-latest", entities));
        assert_eq!(server.document(&secret, "md"), "Blocked");
        server.run(update(PIECE, "Shawl", json!({NOTES: null})));
        assert_eq!(server.document(&secret, "md"), "");
        server.fail(update(PIECE, "Shawl", json!({NOTES: 5}))).mentions("Markdown").at("args.entity.Studio/Notes");
    }

    fn a_document_is_written_only_with_its_command_and_only_if_it_differs(db: Database) {
        let server = studio(db);
        let (secret, write) = (server.notes_of("Rug"), update(PIECE, "Rug", json!({NOTES: "Wool"})));
        let effect = json!({
            "effect": "ramie.document/update", "type": PIECE, "id": id("Rug"), "field": NOTES, "secret": secret,
        });
        assert_eq!(server.effects(write.clone()), [effect]);
        server.fail(batch(vec![write.clone(), delete(PIECE, "Nothing")]));
        assert_eq!(server.document(&secret, "md"), "");

        server.run(write.clone());
        assert_eq!(server.effects(write), [] as [Value; 0]);
        assert_eq!(server.effects(add(PIECE, "Mat", json!({NOTES: ""}))).len(), 1);
    }

    fn a_read_only_field_keeps_its_document(db: Database) {
        let server = studio(db);
        server.run(set_field_meta(PIECE, NOTES, "fibery/readonly?", json!(true)));
        server.run(add(PIECE, "Sample", json!({NOTES: "As found"})));
        let secret = server.notes_of("Sample");
        server.put_document(&secret, "md", "Altered").error(400).mentions("read-only");
        assert_eq!(server.document(&secret, "md"), "As found");
    }

    fn documents_follow_a_renamed_field_and_go_with_a_deleted_one(db: Database) {
        let server = studio(db);
        let secret = server.notes_of("Rug");
        server.write_markdown(&secret, "Wool");
        let rename =
            |from, to| alter("schema.field/rename", json!({"holder-type": PIECE, "from-name": from, "to-name": to}));
        server.run(rename(NOTES, "Studio/Story"));
        assert_eq!(server.read(PIECE, "Rug", &["Studio/Story", SECRET]), secret);
        server.run(rename("Studio/Story", NOTES));

        let careful = alter("schema.field/delete", json!({"holder-type": PIECE, "name": NOTES}));
        server.fail(careful.clone()).hints("delete-values?");
        server.run(drop_field(PIECE, NOTES));
        server.get_document(&secret, "md").error(404);
        server.run(add_field(PIECE, NOTES, DOCUMENT, json!({})));
        assert_eq!(server.document(&server.notes_of("Rug"), "md"), "");
        server.run(careful);
    }
}

#[test]
fn the_schema_lists_the_types_and_mixins_that_clients_look_up() {
    let server = studio(Database::Sqlite);
    assert_eq!(server.schema_field(PIECE, NOTES)["fibery/type"], DOCUMENT);
    assert_eq!(server.schema_field(DOCUMENT, SECRET)["fibery/type"], "fibery/uuid");
    for (mixin, field, target) in [
        ("Files/Files-mixin", "Files/Files", "fibery/file"),
        ("avatar/avatar-mixin", "avatar/avatars", "fibery/file"),
        ("comments/comments-mixin", "comments/comments", "comments/comment"),
    ] {
        assert_eq!(server.schema_field(mixin, field)["fibery/type"], target);
        assert_eq!(server.schema_type(target)["fibery/meta"]["fibery/entity-component?"], true);
    }
    for meta in [json!({"fibery/collection?": true}), json!({"fibery/default-value": "text"})] {
        server.fail(add_field(PIECE, "Studio/Odd", DOCUMENT, meta)).mentions("rich text");
    }
}
