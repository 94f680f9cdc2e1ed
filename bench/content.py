"""Measures a large file's way up and down, and searches among many entities.

python3 bench/content.py target/dist/ramie {file,search} [--postgres] [--files-url URL]
"""

import hashlib
import itertools
import json
import random
import statistics
import time
from collections.abc import Iterator

from harness.ramie import Ramie, empty_workspace, serving, workspace_parser
from harness.server import Json

MEBIBYTES = 1024
ENTITIES = 100_000
ROUNDS = 50
TYPE = "Archive/Record"


def measure_file(server: Ramie) -> None:
    block, sent, received = random.randbytes(1 << 20), hashlib.sha1(), hashlib.sha1()

    def form() -> Iterator[bytes]:
        yield b'--edge\r\nContent-Disposition: form-data; name="file"; filename="large.bin"\r\n\r\n'
        for number in range(MEBIBYTES):
            piece = number.to_bytes(4) + block[4:]
            sent.update(piece)
            yield piece
        yield b"\r\n--edge--\r\n"

    started = time.perf_counter()
    file = json.load(server.send("POST", "/api/files", form(), {"Content-Type": "multipart/form-data; boundary=edge"}))
    uploaded = time.perf_counter()
    reply = server.send("GET", f"/api/files/{file['fibery/secret']}", None)
    while piece := reply.read(1 << 20):
        received.update(piece)
    if received.digest() != sent.digest():
        raise SystemExit("the file came back changed")
    print(f"{MEBIBYTES} MiB: up in {uploaded - started:.1f} s, down in {time.perf_counter() - uploaded:.1f} s")
    print(f"Peak resident memory of the server: {server.peak_megabytes():.0f} MB")


def seconds_until_found(server: Ramie, title: str) -> float:
    """Makes an entity, and waits for it. The index goes in order, so it then has all that came before."""
    server.run("fibery.entity/create", {"type": TYPE, "entity": {"Archive/Title": title}})
    started = time.perf_counter()
    while not server.search(title):
        time.sleep(0.01)
    return time.perf_counter() - started


def measure_search(server: Ramie) -> None:
    fields: list[Json] = [
        {"fibery/name": "Archive/Title", "fibery/type": "fibery/text", "fibery/meta": {"ui/title?": True}},
        {"fibery/name": "Archive/Summary", "fibery/type": "fibery/text"},
        {"fibery/name": "Archive/Body", "fibery/type": "Collaboration~Documents/Document"},
    ]
    server.create_type(TYPE, fields)

    # Words follow Zipf's law, as in prose.
    random.seed(1)
    syllables = [consonant + vowel for consonant in "bdfgklmnprst" for vowel in "aeiou"]
    words = ["".join(parts) for parts in random.sample(list(itertools.product(syllables, repeat=3)), 20_000)]
    weights = list(itertools.accumulate(1 / rank for rank in range(1, len(words) + 1)))

    def prose(length: int) -> str:
        return " ".join(random.choices(words, cum_weights=weights, k=length))

    def record(number: int) -> Json:
        return {
            "Archive/Title": f"Record {number} {prose(3)}",
            "Archive/Summary": prose(10),
            "Archive/Body": prose(30),
        }

    started = time.perf_counter()
    server.create_all(TYPE, map(record, range(ENTITIES)))
    loading = time.perf_counter() - started
    print(f"Loaded in {loading:.0f} s, and indexed {seconds_until_found(server, 'zzlast'):.0f} s later")
    lags = [seconds_until_found(server, f"zzfresh{number}x") * 1000 for number in range(20)]
    print(f"From a write to its first hit: median {statistics.median(lags):.0f} ms, worst {max(lags):.0f} ms")

    queries = {
        "A rare word": words[15_000],
        "A word in every title": "record",
        "The commonest word of the text": words[0],
        "Three common words": " ".join(words[:3]),
        "A common word and a prefix": f"record {words[500][:4]}",
        "One letter": "b",
        "No match": f"record {words[0]} zzz",
    }
    for name, query in queries.items():
        times = []
        for _ in range(ROUNDS):
            started = time.perf_counter()
            hits = server.search(query)
            times.append((time.perf_counter() - started) * 1000)
        print(f"{name}: median {statistics.median(times):.1f} ms, worst {max(times):.1f} ms, {len(hits)} hits")


def main() -> None:
    parser = workspace_parser(__doc__)
    parser.add_argument("subject", choices=["file", "search"])
    options, server_flags = parser.parse_known_args()
    with empty_workspace(options, server_flags) as serve, serving(serve) as server:
        (measure_file if options.subject == "file" else measure_search)(server)


if __name__ == "__main__":
    main()
