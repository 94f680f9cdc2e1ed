//! Files in an S3 bucket, served on loopback by moto. `RAMIE_TEST_MOTO` names its `moto_server`.

use std::collections::HashMap;
use std::io::{BufRead, BufReader, Read, Write};
use std::net::{TcpListener, TcpStream};
use std::process::{Child, Command, Stdio};
use std::sync::{Arc, Mutex};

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

fn server_on(endpoint: &str) -> Server {
    Launch::new(Database::Sqlite)
        .flags(&["--files-url", "s3://studio/files", "--keep-changes", "0s"])
        .without_env("SSL_CERT_FILE")
        .env("AWS_ENDPOINT", endpoint)
        .env("AWS_ENDPOINT_URL_S3", endpoint)
        .env("AWS_ALLOW_HTTP", "true")
        .env("AWS_ACCESS_KEY_ID", "a-key")
        .env("AWS_SECRET_ACCESS_KEY", "its-secret")
        .env("no_proxy", "127.0.0.1")
        .env("NO_PROXY", "127.0.0.1")
        .start()
}

/// A store without bulk delete, whose policy has no `ListBucket`. Returns its address and the lengths of its objects.
fn frugal_store() -> (String, Arc<Mutex<HashMap<String, usize>>>) {
    let (listener, objects) = (TcpListener::bind("127.0.0.1:0").unwrap(), Arc::<Mutex<HashMap<_, _>>>::default());
    let (url, stored) = (format!("http://{}", listener.local_addr().unwrap()), objects.clone());
    let answer = move |mut stream: TcpStream| {
        let mut reader = BufReader::new(stream.try_clone().ok()?);
        let head = Vec::from_iter(reader.by_ref().lines().map_while(Result::ok).take_while(|line| !line.is_empty()));
        let length = head.iter().find_map(|line| line.strip_prefix("content-length: ")?.parse().ok()).unwrap_or(0);
        reader.read_exact(&mut vec![0; length]).ok()?;
        let (mut words, mut objects) = (head.first()?.split(' '), stored.lock().unwrap());
        let status = match (words.next()?, words.next()?) {
            ("PUT", key) => {
                objects.insert(key.to_owned(), length);
                200
            }
            ("DELETE", key) if objects.remove(key).is_some() => 204,
            ("GET" | "HEAD", key) if !objects.contains_key(key) => 403,
            _ => 400,
        };
        write!(stream, "HTTP/1.1 {status} Frugal\r\nETag: \"1\"\r\nContent-Length: 0\r\nConnection: close\r\n\r\n").ok()
    };
    std::thread::spawn(move || listener.incoming().flatten().filter_map(answer).count());
    (url, objects)
}

#[test]
fn no_bulk_delete_is_needed_and_a_refusal_is_not_taken_for_a_loss() {
    let (endpoint, objects) = frugal_store();
    let server = server_on(&endpoint);
    let [deleted, hidden] = [10, 20].map(|size| server.upload("draft.bin", pattern(size)));
    server.run(delete("fibery/file", &text(&deleted["fibery/id"])));
    wait_until("its bytes are deleted", || !objects.lock().unwrap().values().any(|length| *length == 10));

    objects.lock().unwrap().retain(|_, length| *length != 20);
    server.download(&hidden).error(503).mentions("s3:ListBucket");
    server.post("/api/backup/accept-lost-files", &json!({})).error(503).mentions("s3:ListBucket");
}

#[test]
fn files_stream_through_a_bucket_and_leave_nothing_behind() {
    let Some(moto) = Moto::start() else { return };
    let server = server_on(&moto.url);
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
