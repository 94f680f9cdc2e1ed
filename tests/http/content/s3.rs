//! Files in an S3 bucket, served on loopback by moto. `RAMIE_TEST_MOTO` names its `moto_server`.

use std::io::Write;
use std::net::{TcpListener, TcpStream};
use std::process::{Child, Command, Stdio};

use super::uploads::begin_upload;
use super::*;

struct Moto {
    process: Child,
    url: String,
}

impl Moto {
    fn start() -> Option<Self> {
        let Some(program) = std::env::var_os("RAMIE_TEST_MOTO") else {
            assert!(std::env::var_os("CI").is_none(), "RAMIE_TEST_MOTO must name moto_server");
            // Past the test harness, which would hide it.
            let _ = writeln!(
                std::io::stderr(),
                "\nWARNING: S3 is NOT TESTED: set RAMIE_TEST_MOTO to the path of moto_server."
            );
            return None;
        };
        let address = TcpListener::bind("127.0.0.1:0").unwrap().local_addr().unwrap();
        let mut command = Command::new(program);
        command
            .args(["--host", "127.0.0.1", "--port", &address.port().to_string()])
            .stdout(Stdio::null())
            .stderr(Stdio::null());
        let moto = Self { process: command.spawn().unwrap(), url: format!("http://{address}") };
        wait_until("moto listens", || TcpStream::connect(address).is_ok());
        Some(moto)
    }

    fn call(&self, method: Method, path: &str) -> String {
        let client = reqwest::blocking::Client::builder().no_proxy().tls_certs_only([]).build().unwrap();
        Reply::to(client.request(method, format!("{}{path}", self.url))).expect(200).text()
    }
}

impl Drop for Moto {
    fn drop(&mut self) {
        let _ = self.process.kill();
        let _ = self.process.wait();
    }
}

#[test]
fn files_stream_through_a_bucket_and_leave_nothing_behind() {
    let Some(moto) = Moto::start() else { return };
    let server = Launch::new(Database::Sqlite)
        .flags(&["--files-url", "s3://studio/files", "--keep-changes", "0s"])
        .without_env("SSL_CERT_FILE")
        .env("AWS_ENDPOINT", &moto.url)
        .env("AWS_ENDPOINT_URL_S3", &moto.url)
        .env("AWS_ALLOW_HTTP", "true")
        .env("AWS_ACCESS_KEY_ID", "a-key")
        .env("AWS_SECRET_ACCESS_KEY", "its-secret")
        .env("no_proxy", "127.0.0.1")
        .env("NO_PROXY", "127.0.0.1")
        .start();
    server.upload_part(Part::text("no bucket yet")).error(503).named("file.error/storage-unavailable");
    moto.call(Method::PUT, "/studio");

    let sizes = [0, 1000, 11 << 20];
    let files = sizes.map(|size| server.upload("draft.bin", pattern(size)));
    for (file, size) in files.iter().zip(sizes) {
        assert!(server.download(file).expect(200).body == pattern(size));
        assert!(
            moto.call(Method::GET, "/studio").contains(&format!("<Key>files/{}</Key>", text(&file["fibery/secret"])))
        );
    }
    assert_eq!(server.download_range(&files[2], "bytes=251-253").expect(206).body, [0, 1, 2]);

    let has_open_upload = || moto.call(Method::GET, "/studio?uploads").contains("<UploadId>");
    let connection = begin_upload(&server, 20 << 20, 6 << 20);
    wait_until("the upload has reached the bucket", has_open_upload);
    drop(connection);
    wait_until("the upload is aborted", || !has_open_upload());

    server.run(batch(files.iter().map(|file| delete("fibery/file", &text(&file["fibery/id"]))).collect()));
    wait_until("only the mark is left", || moto.call(Method::GET, "/studio").matches("<Key>").count() == 1);
}
