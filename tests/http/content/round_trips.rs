//! Rich text that is stored as HTML or JSON, read as Markdown, and written back by each way in.

use super::*;

const PAGE: &str = r#"<p>Take 5 m<sup>2</sup> of <span style="color:red">raw</span> silk</p>"#;

/// It has a comment on its last word.
fn tree(first_words: &str) -> Value {
    let words = json!([
        {"type": "text", "text": first_words}, {"type": "text", "text": "silk", "marks": [{"type": "highlight"}]},
    ]);
    let content = json!([{"type": "paragraph", "attrs": {"guid": "g"}, "content": words}, {"type": "embed"}]);
    let from = 1 + first_words.len();
    json!({"doc": {"type": "doc", "content": content}, "comments": [{"from": from, "to": from + 4}]})
}

fn import(server: &Server, type_name: &str, more: &str, file: Vec<u8>) -> Value {
    Reply::to(server.request(Method::POST, &format!("/api/import?type={type_name}&{more}")).body(file))
        .expect(200)
        .json()
}

fn export(server: &Server, more: &str) -> Reply {
    server.get(&format!("/api/export?type={PIECE}&{more}")).expect(200)
}

/// Writes Markdown as the scarf's notes.
type WayIn = fn(&Server, &str);

const WAYS_IN: [(&str, WayIn); 7] = [
    ("PUT", |server, markdown| server.write_markdown(&server.notes_of("Scarf"), markdown)),
    ("documents command", |server, markdown| {
        let args = json!([{"secret": server.notes_of("Scarf"), "content": markdown}]);
        server.document_command("create-or-update-documents", args).expect(200);
    }),
    ("update", |server, markdown| drop(server.run(update(PIECE, "Scarf", json!({NOTES: markdown}))))),
    ("create-or-update", |server, markdown| {
        let entities = json!([{"Studio/Name": "Scarf", NOTES: markdown}]);
        server.run(create_or_update(PIECE, "Studio/Name", "update-latest", entities));
    }),
    ("GraphQL's update", |server, markdown| {
        let mutation = r#"mutation($it: String) { pieces(name: {is: "Scarf"}) { update(notes: $it) { message } } }"#;
        data_of(server.graphql("Studio", mutation, json!({"it": markdown})));
    }),
    ("GraphQL's overwrite", |server, markdown| {
        let action = format!(r#"overwriteNotes(value: "{markdown}") {{ message }}"#);
        data_of(server.graphql(
            "Studio",
            &format!(r#"mutation {{ pieces(name: {{is: "Scarf"}}) {{ {action} }} }}"#),
            json!({}),
        ));
    }),
    ("import", |server, markdown| {
        drop(import(server, PIECE, "key=Name", format!("Name,Notes\nScarf,{markdown}\n").into()))
    }),
];

on_both_databases! {
    fn unchanged_it_changes_nothing_and_edited_it_keeps_its_markup(db: Database) {
        let server = studio(db);
        let secret = server.notes_of("Scarf");
        let state = || (server.get_document(&secret, "md").json(), server.everything(), server.last_change());
        let cases =
            [("html", json!(PAGE), json!(PAGE.replace("Take", "Measure"))), ("json", tree("Take "), tree("Measure "))];
        for (format, stored, edited) in cases {
            for (way, write) in WAYS_IN {
                let _case = OnFailure(format!("{format} by {way}"));
                server.run(update(PIECE, "Scarf", json!({NOTES: null})));
                server.put_document(&secret, format, stored.clone()).expect(200);
                let (before, read) = (state(), text(&server.document(&secret, "md")));
                write(&server, &read);
                assert_eq!(state(), before);

                let typed = read.replace("Take", "Measure");
                write(&server, &typed);
                assert_eq!((server.document(&secret, format), server.document(&secret, "md")), (edited.clone(), json!(typed)));
            }
        }
    }

    fn a_document_that_is_kept_in_two_formats_reads_as_written_in_both(db: Database) {
        let server = studio(db);
        let (secret, typed) = (server.notes_of("Scarf"), "Measure silk\n\n<!-- check the width -->\n");
        let in_one_batch = ["Weigh silk\n", typed].map(|markdown| update(PIECE, "Scarf", json!({NOTES: markdown})));
        server.put_document(&secret, "json", tree("Take ")).expect(200);
        server.run(batch(in_one_batch.into()));

        let server = server.restart();
        assert_eq!((server.document(&secret, "md"), server.document(&secret, "json")), (json!(typed), tree("Measure ")));
        let tag = server.get_document(&secret, "md").header("ETag").unwrap().to_owned();
        assert_eq!(server.put_document(&secret, "json", tree("Measure ")).header("ETag"), Some(tag.as_str()));

        server.document_command("delete-documents", json!([secret])).expect(200);
        assert_eq!(server.document(&secret, "json"), json!({"doc": {"type": "doc", "content": []}, "comments": []}));
    }

    fn an_export_takes_the_markup_along(db: Database) {
        let server = studio(db);
        let [scarf, rug] = ["Scarf", "Rug"].map(|piece| server.notes_of(piece));
        let odd = tree("<!-- ramie json 12345678 {} --> ");
        server.put_document(&scarf, "html", PAGE).expect(200);
        server.put_document(&rug, "json", odd.clone()).expect(200);
        server.run(add(PIECE, "Mat", json!({NOTES: "<!-- ramie html 12345678 <p>a</p> -->"})));
        let notes = |type_name: &str| {
            let secrets = server.column(type_name, json!([NOTES, SECRET]), json!({}));
            Vec::from_iter(items(&secrets).iter().zip(["html", "json", "md"]).map(|(it, format)| server.document(&text(it), format)))
        };
        let original = notes(PIECE);

        for format in ["csv", "jsonl", "xlsx"] {
            let (file, last_change) = (export(&server, &format!("format={format}")).body, server.last_change());
            assert_eq!(import(&server, PIECE, "key=fibery/id", file.clone())["unchanged"], 3, "{format}");
            assert_eq!(server.last_change(), last_change);
            import(&server, &format!("Studio/{format}"), "", file);
            assert_eq!(notes(&format!("Studio/{format}")), original, "{format}");
        }
        assert!(export(&server, "field=Notes&markup=false").text().starts_with("Notes\nTake 5 m2 of raw silk\n"));

        // A search and replace finds the word in the markup too.
        server.put_document(&rug, "json", tree("Take ")).expect(200);
        import(&server, PIECE, "key=fibery/id", export(&server, "").text().replace("Take", "Measure").into());
        assert_eq!(notes(PIECE)[..2], [json!(PAGE.replace("Take", "Measure")), tree("Measure ")]);
    }
}

#[test]
fn markup_that_a_sheet_has_no_room_for_stays_where_it_is_and_is_missed_elsewhere() {
    let server = studio(Database::Sqlite);
    server.put_document(&server.notes_of("Scarf"), "html", PAGE.repeat(500)).expect(200);
    let file = export(&server, "format=xlsx&field=Name&field=Notes").body;
    assert_eq!(import(&server, PIECE, "key=Name", file.clone())["unchanged"], 2);
    assert!(text(&import(&server, PIECE, "", file)["notes"][0]).contains("no room for the text's markup"));
}

#[test]
fn a_document_that_was_never_written_stays_so_when_it_is_written_back() {
    let server = studio(Database::Sqlite);
    let secret = server.notes_of("Scarf");
    for format in ["md", "html", "json"] {
        server.put_document(&secret, format, server.document(&secret, format)).expect(200);
        assert_eq!(server.get_document(&secret, "md").json()["modificationDate"], Value::Null, "{format}");
    }
}
