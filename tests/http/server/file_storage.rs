//! Every node has the storage in which the workspace's files are.

use std::fs;
use std::path::Path;

use reqwest::Method;
use reqwest::blocking::multipart::{Form, Part};

use crate::support::*;

fn upload(server: &Client) -> Reply {
    let form = Form::new().part("file", Part::text("Seeds").file_name("list.txt"));
    Reply::to(server.request(Method::POST, "/api/files").multipart(form))
}

fn with_folder(launch: &Launch, folder: &Path) -> Launch {
    launch.clone().env("RAMIE_FILES_URL", &format!("file://{}", folder.display()))
}

#[track_caller]
fn assert_refused(launch: &Launch) {
    let reason = launch.refused();
    assert!(reason.contains("--files-url") && reason.contains("--adopt-files"), "{reason}");
}

on_postgres!(
    fn a_node_with_a_folder_of_its_own_does_not_join(db: Database) {
        let server = Server::start(db);
        let (launch, twin) = (server.launch(), server.launch().path("twin"));
        let apart = launch.another_node().without_env("RAMIE_FILES_URL");
        assert_refused(&apart);
        assert_refused(&apart.flags(&["--adopt-files"]));

        // Nor does one whose folder was copied a moment ago.
        fs::create_dir(&twin).unwrap();
        for entry in fs::read_dir(launch.data_dir().join("files")).unwrap().map(Result::unwrap) {
            fs::copy(entry.path(), twin.join(entry.file_name())).unwrap();
        }
        assert_refused(&with_folder(&launch.another_node(), &twin));

        let secret = upload(&server.another_node()).expect(200).json()["fibery/secret"].take();
        assert_eq!(server.restart().get(&format!("/api/files/{}", secret.as_str().unwrap())).text(), "Seeds");
    }
);

on_both_databases!(
    fn files_may_be_moved_whole_and_another_storage_is_taken_only_on_request(db: Database) {
        let server = Server::start(db);
        let file = format!("/api/files/{}", upload(&server).expect(200).json()["fibery/secret"].as_str().unwrap());
        let launch = server.stop();
        let [moved, empty] = ["moved", "empty"].map(|name| with_folder(&launch, &launch.path(name)));

        fs::rename(launch.data_dir().join("files"), launch.path("moved")).unwrap();
        assert_refused(&launch);
        let server = moved.start();
        assert_eq!(server.get(&file).text(), "Seeds");
        server.stop();

        empty.clone().flags(&["--adopt-files"]).start().stop();
        assert_refused(&moved);
        let server = empty.start();
        upload(&server).expect(200);
        server.get("/api/backup").error(409).hints("--files-url");
    }

    fn a_storage_that_is_away_at_the_start_is_checked_before_it_takes_a_file(db: Database) {
        let server = Server::start(db);
        upload(&server).expect(200);
        let (launch, folder) = (server.launch().clone(), server.stop().data_dir().join("files"));
        let mut names = fs::read_dir(&folder).unwrap().map(|entry| entry.unwrap().file_name().into_string().unwrap());
        let (mark, aside) =
            (folder.join(names.find(|name| name.starts_with("workspace-")).unwrap()), launch.path("mark"));
        fs::rename(&mark, &aside).unwrap();
        // A link to itself can't be read, and is not missing either.
        std::os::unix::fs::symlink(&mark, &mark).unwrap();

        let server = launch.start();
        fs::remove_file(&mark).unwrap();
        upload(&server).error(503).mentions("--files-url");
        fs::rename(&aside, &mark).unwrap();
        upload(&server).expect(200);
    }
);
