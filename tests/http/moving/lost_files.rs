//! Files whose bytes are not where they should be.

use std::fs;

use super::archive::repacked;
use super::*;

on_both_databases!(
    fn a_backup_fails_on_lost_or_cut_bytes_until_their_loss_is_accepted(db: Database) {
        let server = launch(db).start();
        build_mill(&server);
        let [kept, lost, cut] = ["Dobby", "Jack", "Dobby"].map(|loom| attach(&server, loom, "drawing", &noise(900)));
        // A deleted file can be restored, so its bytes count too.
        server.run(delete(LOOM, "Jack"));
        let (archive, folder) = (back_up(&server), server.launch().data_dir());
        let (earlier, bytes_of) = (fs::read(&archive).unwrap(), |file: &str| folder.join(&file["/api/".len()..]));

        fs::remove_file(bytes_of(&lost)).unwrap();
        assert_says(&cli(&server, &["backup", "backup.zip"]).fails(), &["--files-url", "1 file,", &lost[11..]]);
        fs::write(bytes_of(&cut), noise(10)).unwrap();
        server.get("/api/backup").error(409).mentions("2 files");
        assert!(fs::read(&archive).unwrap() == earlier);

        assert_says(&cli(&server, &["backup", "backup.zip", "--accept-lost-files"]).succeeds(), &[&lost[11..]]);
        let copy = restored(&back_up(&server), launch(other_than(db)));
        assert!(copy.get(&kept).expect(200).body == noise(900));

        // What was accepted excuses no later loss.
        fs::remove_file(bytes_of(&kept)).unwrap();
        server.get("/api/backup").error(409).mentions("1 file,");
    }

    fn a_restore_fails_on_a_file_that_is_cut_or_left_out(db: Database) {
        let (server, storage) = (launch(Database::Sqlite).start(), launch(db));
        build_mill(&server);
        let file = attach(&server, "Dobby", "drawing", &noise(900));
        let (archive, entry) = (back_up(&server), &file["/api/".len()..]);

        let cut = repacked(&archive, |entries| entries.get_mut(entry).unwrap().truncate(10));
        assert_says(&restoring(&cut, &storage).fails(), &["was not restored", &file[11..]]);
        let swapped = repacked(&archive, |entries| {
            let bytes = entries.remove(entry).unwrap();
            entries.insert(format!("files/{}", id("another")), bytes);
        });
        assert_says(&restoring(&swapped, &storage).fails(), &["was not restored", "--accept-lost-files"]);

        restoring(&swapped, &storage).arg("--accept-lost-files").succeeds();
        assert_eq!(storage.start().titles(LOOM), json!(["Dobby", "Jack"]));
    }
);

#[test]
fn a_file_counts_as_lost_only_once_it_has_had_bytes() {
    let server = launch(Database::Sqlite).start();
    server.run(create("fibery/file", json!({"fibery/secret": id("bare"), "fibery/content-length": 5})));
    let server = server.restart();
    assert_says(&cli(&server, &["backup", "backup.zip"]).succeeds(), &["no bytes for 1 of its files", &id("bare")]);
    back_up(&restored(&back_up(&server), launch(Database::Sqlite)));

    Reply::to(server.request(Method::PUT, &format!("/api/files/{}", id("bare"))).body("twill")).expect(200);
    fs::remove_file(server.launch().data_dir().join("files").join(id("bare"))).unwrap();
    assert_says(&cli(&server, &["backup", "backup.zip"]).fails(), &["--files-url"]);
}
