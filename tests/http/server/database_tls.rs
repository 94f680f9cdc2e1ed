//! `sslmode` and `sslrootcert`, against a PostgreSQL whose certificate is made out to `localhost`.

use std::fs;

use base64::prelude::*;
use rcgen::{BasicConstraints, CertificateParams, CertifiedIssuer, IsCa, KeyPair};
use reqwest::Method;

use crate::support::postgres::WithTls;
use crate::support::*;

fn authority() -> CertifiedIssuer<'static, KeyPair> {
    let mut params = CertificateParams::default();
    params.is_ca = IsCa::Ca(BasicConstraints::Unconstrained);
    CertifiedIssuer::self_signed(params, KeyPair::generate().unwrap()).unwrap()
}

on_postgres!(
    fn the_certificate_is_checked_against_the_given_root_and_no_other(_db: Database) {
        let (ours, theirs, key) = (authority(), authority(), KeyPair::generate().unwrap());
        let certificate = CertificateParams::new(["localhost".to_owned()]).unwrap().signed_by(&key, &ours).unwrap();
        let database = WithTls::start(&certificate.pem(), &key.serialize_pem());

        let plain = crate::webhooks::launch(Database::Sqlite);
        let home = plain.path("home");
        fs::create_dir_all(home.join(".postgresql")).unwrap();
        let [right, wrong, missing] = [plain.path("ours.pem"), home.join(".postgresql/root.crt"), plain.path("none")]
            .map(|it| it.display().to_string());
        fs::write(&right, ours.pem()).unwrap();
        fs::write(&wrong, theirs.pem()).unwrap();
        let by_address = |options: &str| format!("{}?{options}", database.url());
        let by_name =
            |options: &str| by_address(&format!("hostaddr=127.0.0.1&{options}")).replacen("127.0.0.1", "localhost", 1);
        let with = |url: String| plain.clone().env("HOME", &missing).env("RAMIE_DATABASE_URL", &url);
        let trusting = |url| with(url).env("SSL_CERT_FILE", &right);

        for (launch, cause) in [
            (trusting(by_address(&format!("sslmode=require&sslrootcert={wrong}"))), "certificate"),
            (with(by_address("sslmode=require")).env("PGSSLROOTCERT", &wrong), "certificate"),
            (with(by_address(&format!("sslrootcert={wrong}"))).env("PGSSLMODE", "require"), "certificate"),
            (with(by_address("sslmode=require")).env("HOME", home.to_str().unwrap()), "certificate"),
            (with(by_address(&format!("sslmode=require&sslrootcert={missing}"))), "could not read"),
            (with(by_address(&format!("sslmode=verify-full&sslrootcert={right}"))), "not valid for name"),
            (trusting(by_address("sslmode=verify-ca")), "not valid for name"),
            (with(by_name("sslrootcert=system")), "certificate"),
            (trusting(by_name("sslmode=require&sslrootcert=system")), "needs sslmode=verify-full"),
            (with(by_address("sslmode=require&sslcrl=list.pem")), "sslcrl"),
        ] {
            let reason = launch.refused();
            assert!(reason.contains(cause), "{cause} is not named in: {reason}");
        }
        with(by_address("sslmode=require")).start().stop();
        trusting(by_name("sslrootcert=system")).start().stop();

        let replica = by_address(&format!("sslmode=require&sslrootcert={wrong}"));
        let server = with(by_address(&format!("sslmode=require&sslrootcert={right}")))
            .env("RAMIE_READ_DATABASE_URL", &replica)
            .start();
        let listeners =
            "SELECT count(*) FROM pg_stat_ssl JOIN pg_locks USING (pid) WHERE ssl AND locktype = 'advisory'";
        wait_until("the node listens over TLS", || database.sql(listeners) == "1");
        let query = select("fibery/user", json!(["user/name"]), json!({}));
        Reply::to(server.request(Method::POST, "/api/commands").header("Prefer", "stale-ok").json(&query)).expect(200);
        wait_until("the replica is passed over", || server.log().contains("queries go to the primary"));

        let connect = |root: String| {
            let root: String = url::form_urlencoded::byte_serialize(root.as_bytes()).collect();
            let url = by_address(&format!("sslmode=require&sslrootcert={root}"));
            server.post("/api/connectors/sql/accounts", &json!({"fields": {"url": url}}))
        };
        connect(theirs.pem()).error(400).mentions("certificate");
        connect(ours.pem()).expect(200);
    }

    fn a_certificate_of_version_1_is_explained(_db: Database) {
        let made = rcgen::generate_simple_self_signed(["localhost".to_owned()]).unwrap();
        let mut der = made.cert.der().to_vec();
        let version_3 = [0xA0, 3, 2, 1, 2];
        let place = der.windows(version_3.len()).position(|bytes| bytes == version_3).unwrap();
        der[place + version_3.len() - 1] = 0;
        let lines = Vec::from_iter(der.chunks(48).map(|bytes| BASE64_STANDARD.encode(bytes)));
        let pem = format!("-----BEGIN CERTIFICATE-----\n{}\n-----END CERTIFICATE-----\n", lines.join("\n"));
        let database = WithTls::start(&pem, &made.signing_key.serialize_pem());

        let launch = crate::webhooks::launch(Database::Sqlite);
        let reason = launch.clone().env("RAMIE_DATABASE_URL", &database.url()).refused();
        assert!(reason.contains("X.509 version 1") && reason.contains("-extfile"), "{reason}");
        let account = json!({"fields": {"url": database.url()}});
        launch.start().post("/api/connectors/sql/accounts", &account).error(400).mentions("X.509 version 1");
    }
);
