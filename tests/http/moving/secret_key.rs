//! Restoring with another secret key than the backup's.

use super::*;
use crate::connectors::harbour::{BOAT, harbour, named};
use crate::webhooks::{Hook, sow};

const OTHER_KEY: &str = "another-key-altogether-but-just-as-long";

#[test]
fn a_workspace_without_sealed_secrets_takes_the_key_of_its_new_store() {
    let server = Server::start(Database::Sqlite);
    build_mill(&server);
    let storage = Launch::new(Database::Sqlite);
    assert_says(&restoring(&back_up(&server), &storage).succeeds(), &["secret key is not the one"]);
    assert_eq!(storage.start().everything(), server.everything());
}

#[test]
fn a_connector_without_accounts_needs_the_key_too() {
    let (server, storage) = (launch(Database::Sqlite).start(), Launch::new(Database::Sqlite));
    server.add_connector(&harbour());
    assert_says(&restoring(&back_up(&server), &storage).fails(), &["1 connector need", "RAMIE_SECRET_KEY"]);
}

#[test]
fn the_key_file_of_the_old_data_directory_opens_the_secrets() {
    let server = crate::webhooks::launch(Database::Sqlite).start();
    server.run(yard::schema());
    let hook = Hook::on(&server, PLANT);
    assert_says(&cli(&server, &["backup", "backup.zip"]).succeeds(), &["1 webhook ", "secret-key"]);

    let (archive, storage) = (server.launch().path("backup.zip"), crate::webhooks::launch(Database::Sqlite));
    assert_says(&restoring(&archive, &storage).fails(), &["1 webhook ", "RAMIE_SECRET_KEY", "--without-secrets"]);
    std::fs::copy(server.launch().data_dir().join("secret-key"), storage.data_dir().join("secret-key")).unwrap();
    let copy = restored(&archive, storage);
    cli(&copy, &["resume"]).succeeds();
    sow(&copy, &["Flax"]);
    assert_eq!(hook.names(1), ["Flax"]);
}

on_both_databases!(
    fn without_the_key_all_but_the_secrets_is_restored_on_request(db: Database) {
        let (server, mock) = (launch(Database::Sqlite).start(), harbour());
        server.run(yard::schema());
        mock.set("boat", named(&["Tern"]));
        server.sync(&server.add_sync(&mock, json!({})));
        let (hook, archive) = (Hook::on(&server, PLANT), back_up(&server));

        let storage = launch(db).env("RAMIE_SECRET_KEY", OTHER_KEY);
        assert_says(
            &restoring(&archive, &storage).fails(),
            &["1 webhook, 1 connector, 1 connector account and 1 sync"],
        );
        assert_says(&restoring(&archive, &storage).arg("--without-secrets").succeeds(), &["Webhooks are paused"]);

        let copy = storage.start();
        assert_eq!([copy.get("/api/syncs").json(), copy.get("/api/accounts").json()], [json!([]), json!([])]);
        copy.run(update(BOAT, &copy.entity_of(BOAT, "Tern"), json!({"Port/Name": "Arctic tern"})));
        sow(&copy, &["Flax"]);
        cli(&copy, &["resume"]).succeeds();
        assert_eq!(hook.listed_when(&copy, |listed| listed["pending"] == 1)["pauseReason"], "secret-replaced");
        copy.post(&hook.path("/rotate-secret"), &json!({})).expect(200);
        hook.patch(&copy, json!({"state": "active"})).expect(200);
        assert_eq!(hook.names(1), ["Flax"]);
    }
);
