//! Documents, comments, files, views and the search index.

use super::*;

impl Orchard {
    #[track_caller]
    fn document(&self, secret: &str, format: &str) -> Value {
        self.get(&format!("/api/documents/{secret}?format={format}")).expect(200).json()["content"].take()
    }

    #[track_caller]
    pub(super) fn notes_of(&self, tree: &str, format: &str) -> Value {
        self.document(text(&self.read(TREE, tree, &["Orchard/Notes", "Collaboration~Documents/secret"])), format)
    }

    #[track_caller]
    pub(super) fn file_of(&self, tree: &str) -> Reply {
        let secrets = self.read(TREE, tree, &["Files/Files", "fibery/secret"]);
        self.get(&format!("/api/files/{}", text(&secrets[0]))).expect(200)
    }

    /// The index is built in the background, if it was not stored or a release has changed it.
    #[track_caller]
    pub(super) fn assert_finds(&self, query: &str, title: &str) {
        wait_until(&format!("a search for {query} finds {title}"), || {
            let hits = self.post("/api/search/v2", &json!({"query": query})).expect(200).json();
            pluck(&hits["items"], "title") == json!([title])
        });
    }

    fn path_of_sketch(&self) -> String {
        let named = json!({"q/where": ["=", ["fibery/name"], "sketch.txt"]});
        format!("/api/files/{}", text(&self.column("fibery/file", json!(["fibery/secret"]), named)[0]))
    }
}

pub(super) fn documents_and_comments_are_there(orchard: &Orchard) {
    assert_eq!(orchard.notes_of("Quince", "md"), "Prune in *February*\n\n* [x] mulch");
    assert_eq!(orchard.notes_of("Pear", "md"), format!("Tie it as in the [sketch]({})", orchard.path_of_sketch()));
    assert_eq!(orchard.notes_of("Plum", "json")["doc"]["content"][0]["content"][0]["text"], "Wasps came early");

    let secrets = orchard.read(TREE, "Quince", &["comments/comments", "comment/document-secret"]);
    let comments = items(&secrets).iter().map(|secret| orchard.document(text(secret), "md"));
    assert_eq!(Vec::from_iter(comments), ["Any canker?", "None"]);
    assert_eq!(orchard.read("comments/comment", "answer", &["comment/parent", "fibery/id"]), id("question"));
}

pub(super) fn files_are_there(orchard: &Orchard) {
    let blossom = orchard.file_of("Quince");
    assert_eq!(blossom.body, Vec::from_iter(0..=255));
    assert_eq!(blossom.header("Content-Type"), Some("image/png"));
    assert!(blossom.header("Content-Disposition").unwrap().contains("blossom.png"));
    // Only its place in Pear's notes lets the visitor see it.
    assert_eq!(orchard.with_stored_token("visitor").get(&orchard.path_of_sketch()).expect(200).text(), "Espalier");
}

pub(super) fn views_are_there(orchard: &Orchard) {
    let all =
        |method| orchard.post("/api/views/json-rpc", &json!({"method": method})).expect(200).json()["result"].take();
    assert_eq!(pluck(&all("query-folders"), "fibery/name"), json!(["Papers"]));
    let almanac = json!({
        "fibery/name": "Almanac", "fibery/type": "document", "fibery/Folder": link("Papers"), "my/tint": "teal",
        "fibery/meta": {"documentSecret": id("Almanac text")},
    });
    assert_has(&all("query-views")[0], almanac);
    assert_eq!(orchard.document(&id("Almanac text"), "html"), "<h1>Frost dates</h1>");
}

pub(super) fn search_finds_it(orchard: &Orchard) {
    for (query, title) in [("dablik", "Quince"), ("canker", "Quince"), ("wasps ear", "Plum"), ("frost", "Almanac")] {
        orchard.assert_finds(query, title);
    }
}
