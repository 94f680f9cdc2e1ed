//! Documents, files, comments, views and search. The stories play in a studio, whose pieces have all of them.

mod access;
mod comments;
mod documents;
mod file_links;
mod files;
mod lifetime;
mod rich_text_fields;
mod round_trips;
mod s3;
mod search;
mod uploads;
mod views;

use std::path::Path;

use reqwest::Method;
use reqwest::blocking::multipart::{Form, Part};

use crate::support::*;

const PIECE: &str = "Studio/Piece";
const NOTES: &str = "Studio/Notes";
const DOCUMENT: &str = "Collaboration~Documents/Document";
const SECRET: &str = "Collaboration~Documents/secret";

/// A server with the pieces `Scarf` and `Rug`.
#[track_caller]
fn studio(db: Database) -> Server {
    furnished(Server::start(db))
}

#[track_caller]
fn furnished(server: Server) -> Server {
    let mixins = json!({"types": {PIECE: ["Files/Files-mixin", "comments/comments-mixin"]}});
    server.run(batch(vec![
        schema_batch(vec![
            new_type(PIECE, &[(NOTES, DOCUMENT), ("Studio/Fibre", "fibery/text")]),
            command("fibery.app/install-mixins", mixins),
        ]),
        add(PIECE, "Scarf", json!({})),
        add(PIECE, "Rug", json!({})),
    ]));
    server
}

fn text(value: &Value) -> String {
    value.as_str().unwrap_or_else(|| panic!("not a string: {value}")).to_owned()
}

fn restore(word: &str) -> Value {
    command("ramie.entity/restore", json!({"type": PIECE, "entity": link(word)}))
}

/// Bytes that show any shift or repetition.
fn pattern(length: usize) -> Vec<u8> {
    (0..length).map(|index| (index % 251) as u8).collect()
}

fn stored_files(folder: &Path) -> usize {
    stored_files_in(folder).len()
}

impl Client {
    /// The secret of a piece's notes.
    #[track_caller]
    fn notes_of(&self, piece: &str) -> String {
        text(&self.read(PIECE, piece, &[NOTES, SECRET]))
    }

    #[track_caller]
    fn get_document(&self, secret: &str, format: &str) -> Reply {
        self.get(&format!("/api/documents/{secret}?format={format}"))
    }

    #[track_caller]
    fn document(&self, secret: &str, format: &str) -> Value {
        self.get_document(secret, format).expect(200).json()["content"].take()
    }

    #[track_caller]
    fn put_document(&self, secret: &str, format: &str, content: impl Into<Value>) -> Reply {
        let request = self.request(Method::PUT, &format!("/api/documents/{secret}?format={format}"));
        Reply::to(request.json(&json!({"content": content.into()})))
    }

    #[track_caller]
    fn write_markdown(&self, secret: &str, markdown: &str) {
        assert_eq!(self.put_document(secret, "md", markdown).expect(200).json(), true);
    }

    #[track_caller]
    fn document_command(&self, name: &str, args: Value) -> Reply {
        self.post("/api/documents/commands", &command(name, args))
    }

    /// Comments on a piece. The comment's id comes from `word`, and its secret is returned.
    #[track_caller]
    fn comment(&self, piece: &str, word: &str, content: &str) -> String {
        let secret = id(&format!("secret of {word}"));
        let comment = json!({
            "holderType": PIECE, "holderId": id(piece), "commentId": id(word),
            "commentSecret": secret, "commentContent": content,
        });
        assert_eq!(self.post("/api/documents/commands/create-comment", &comment).expect(200).json(), true);
        secret
    }

    #[track_caller]
    fn upload_part(&self, part: Part) -> Reply {
        Reply::to(self.request(Method::POST, "/api/files").multipart(Form::new().part("file", part)))
    }

    #[track_caller]
    fn upload(&self, name: &str, bytes: impl Into<Vec<u8>>) -> Value {
        self.upload_part(Part::bytes(bytes.into()).file_name(name.to_owned())).expect(200).json()
    }

    #[track_caller]
    fn attach(&self, piece: &str, file: &Value) {
        self.run(collection("add", PIECE, piece, "Files/Files", &[&text(&file["fibery/id"])]));
    }

    #[track_caller]
    fn download(&self, file: &Value) -> Reply {
        self.get(&format!("/api/files/{}", text(&file["fibery/secret"])))
    }

    #[track_caller]
    fn download_range(&self, file: &Value, range: &str) -> Reply {
        let path = format!("/api/files/{}", text(&file["fibery/secret"]));
        Reply::to(self.request(Method::GET, &path).header("Range", range))
    }

    /// The whole JSON-RPC reply to a call without an id.
    #[track_caller]
    fn call_views(&self, method: &str, params: Value) -> Value {
        self.post("/api/views/json-rpc", &json!({"jsonrpc": "2.0", "method": method, "params": params}))
            .expect(200)
            .json()
    }

    #[track_caller]
    fn views(&self, method: &str, params: Value) -> Value {
        let mut reply = self.call_views(method, params);
        assert!(reply["error"].is_null(), "{reply}");
        reply["result"].take()
    }
}
