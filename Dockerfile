FROM node:22-bookworm-slim AS graphiql
WORKDIR /src
COPY api/graphiql .
RUN npm ci

FROM rust:1.95-bookworm AS build
WORKDIR /src
COPY . .
COPY --from=graphiql /src/node_modules api/graphiql/node_modules
RUN --mount=type=cache,target=/usr/local/cargo/registry \
    --mount=type=cache,target=/src/target \
    cargo build --profile dist --locked --bin ramie \
    && install -D -s target/dist/ramie /out/ramie

FROM debian:bookworm-slim
# The certificates are for calls to webhooks, connectors and PostgreSQL over TLS.
# hadolint ignore=DL3008
RUN apt-get update \
    && apt-get install --yes --no-install-recommends ca-certificates \
    && rm -rf /var/lib/apt/lists/* \
    && groupadd --gid 10001 ramie \
    && useradd --uid 10001 --gid ramie --no-create-home --shell /usr/sbin/nologin ramie \
    && install --directory --owner ramie --group ramie --mode 700 /data
COPY --from=build /out/ramie /usr/local/bin/ramie

USER 10001:10001
ENV RAMIE_LISTEN=0.0.0.0:7878 \
    RAMIE_DATA_DIR=/data
VOLUME /data
EXPOSE 7878
HEALTHCHECK --interval=10s --timeout=5s --start-period=30s CMD ["ramie", "health"]
ENTRYPOINT ["ramie"]
CMD ["serve"]
