//! Files: uploading, attaching and downloading.

use super::*;

on_both_databases! {
    fn a_file_goes_up_is_attached_and_comes_down(db: Database) {
        let server = studio(db);
        let bytes = pattern(11 << 20);
        let file = server.upload("draft.pdf", bytes.clone());
        let expected = json!({
            "fibery/name": "draft.pdf", "fibery/content-type": "application/pdf", "fibery/content-length": 11 << 20,
        });
        assert_eq!(with(file.clone(), expected), file);

        server.attach("Rug", &file);
        server.run(add_field(PIECE, "Studio/Photo", "fibery/file", json!({})));
        server.run(update(PIECE, "Scarf", json!({"Studio/Photo": {"fibery/id": file["fibery/id"]}})));
        assert_eq!(server.read(PIECE, "Rug", &["Files/Files", "fibery/secret"]), json!([file["fibery/secret"]]));
        assert_eq!(server.read(PIECE, "Scarf", &["Studio/Photo", "fibery/content-length"]), 11 << 20);

        let server = server.restart();
        let download = server.download(&file).expect(200);
        assert_eq!(download.header("Content-Type"), Some("application/pdf"));
        assert!(download.body == bytes);
        assert_eq!(server.download(&server.upload("empty", [])).expect(200).body, b"");
        server.anonymous().download(&file).error(401);
    }

    fn a_signed_link_opens_its_file_without_a_token_until_the_file_is_deleted(db: Database) {
        let server = studio(db);
        let [file, other] = ["one", "two"].map(|name| server.upload(name, name));
        let sign = |secrets| server.post("/api/files/sign-urls", &json!({"secrets": secrets}));
        let secrets = json!([file["fibery/secret"], other["fibery/secret"]]);
        let links = sign(secrets.clone()).expect(200).json();
        assert_eq!(pluck(&links, "secret"), secrets);

        let [path, other_path] =
            [0, 1].map(|index| text(&links[index]["url"]).strip_prefix(server.url()).unwrap().to_owned());
        let anyone = server.anonymous();
        assert_eq!([anyone.get(&path).expect(200).text(), anyone.get(&other_path).expect(200).text()], ["one", "two"]);
        let with_other_signature =
            format!("{}.{}", path.rsplit_once('.').unwrap().0, other_path.rsplit_once('.').unwrap().1);
        anyone.get(&with_other_signature).error(401);
        anyone.with_token(path.rsplit_once('/').unwrap().1).get("/api/schema").error(401);
        anyone.post("/api/files/sign-urls", &json!({"secrets": secrets})).error(401);
        sign(json!([file["fibery/secret"], id("no file")])).error(404).at("secrets[1]");

        server.run(delete("fibery/file", &text(&file["fibery/id"])));
        anyone.get(&path).error(404);
    }
}

on_postgres! {
    fn nodes_share_files_through_files_url(db: Database) {
        let launch = Launch::new(db);
        let folder = launch.path("shared files");
        let server = launch.flags(&["--files-url", &format!("file://{}", folder.display())]).start();
        let file = server.upload("a.txt", "shared");
        assert_eq!(server.another_node().download(&file).expect(200).text(), "shared");
        assert_eq!(stored_files(&folder), 1);
    }
}

#[test]
fn a_range_gives_just_its_bytes() {
    let server = Server::start(Database::Sqlite);
    let file = server.upload("digits.txt", "0123456789");
    for (range, content_range, body) in [
        ("bytes=2-4", "bytes 2-4/10", "234"),
        ("bytes=7-", "bytes 7-9/10", "789"),
        ("bytes=-2", "bytes 8-9/10", "89"),
        ("bytes=9-99", "bytes 9-9/10", "9"),
    ] {
        let reply = server.download_range(&file, range).expect(206);
        assert_eq!((reply.header("Content-Range"), reply.text().as_str()), (Some(content_range), body));
    }
    assert_eq!(server.download_range(&file, "bytes=10-").expect(416).header("Content-Range"), Some("bytes */10"));
    for whole in ["bytes=0-1,4-5", "lines=1-2", "bytes=x"] {
        assert_eq!(server.download_range(&file, whole).expect(200).text(), "0123456789");
    }
    let head =
        Reply::to(server.request(Method::HEAD, &format!("/api/files/{}", text(&file["fibery/secret"])))).expect(200);
    assert_eq!((head.header("Content-Length"), head.header("Accept-Ranges")), (Some("10"), Some("bytes")));
}

#[test]
fn a_browser_saves_an_uploaded_page_and_never_runs_it() {
    let server = Server::start(Database::Sqlite);
    for name in ["page.html", "logo.svg", "unnamed"] {
        let reply = server.download(&server.upload(name, "<script>run()</script>")).expect(200);
        assert!(reply.header("Content-Disposition").unwrap().starts_with("attachment;"));
        assert_eq!(reply.header("X-Content-Type-Options"), Some("nosniff"));
        assert_eq!(reply.header("Content-Security-Policy"), Some("sandbox; default-src 'none'"));
    }
}

#[test]
fn a_files_name_and_secret_stay_text() {
    let server = Server::start(Database::Sqlite);
    let file = server.upload("../Жаккард 1.txt", "a");
    assert_eq!(file["fibery/name"], "../Жаккард 1.txt");
    let folder = server.launch().data_dir().join("files");
    assert!(folder.join(text(&file["fibery/secret"])).is_file() && stored_files(&folder) == 1);

    server.run(update(
        "fibery/file",
        &text(&file["fibery/id"]),
        json!({"fibery/name": "../é\"\r\nSet-Cookie: a=b;.txt"}),
    ));
    let reply = server.download(&file).expect(200);
    let expected = r#"attachment; filename=".._____Set-Cookie_ a_b_.txt"; filename*=UTF-8''.._%C3%A9%22__Set%2DCookie%3A%20a%3Db%3B.txt"#;
    assert_eq!(reply.header("Content-Disposition"), Some(expected));
    assert_eq!(reply.header("Set-Cookie"), None);

    server.run(create("fibery/file", json!({"fibery/secret": "../secret-key"})));
    server.run(create("fibery/file", json!({"fibery/secret": id("no bytes")})));
    for secret in ["..%2Fsecret-key", &id("no bytes"), &id("no file")] {
        server.get(&format!("/api/files/{secret}")).error(404).named("file.error/not-found");
    }
}

#[test]
fn a_files_url_of_another_kind_is_refused_at_the_start() {
    let reason = Launch::new(Database::Sqlite).flags(&["--files-url", "ftp://localhost/files"]).refused();
    assert!(reason.contains("--files-url") && reason.contains("s3://"), "{reason}");
}
