\set ON_ERROR_STOP on
SET client_encoding = 'UTF8';
SET standard_conforming_strings = on;
SELECT pg_catalog.set_config('search_path', '', false);
SET check_function_bodies = false;
SET xmloption = content;
SET client_min_messages = warning;
SET row_security = off;

CREATE FUNCTION public.ramie_announce_commit() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
    BEGIN
        PERFORM pg_notify('ramie_commits', NEW.last_sequence::text);
        RETURN NULL;
    END $$;


CREATE FUNCTION public.ramie_announce_webhook() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
    BEGIN
        PERFORM pg_notify('ramie_webhooks', '');
        RETURN NULL;
    END $$;


CREATE FUNCTION public.ramie_define_schema_version() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
    BEGIN
        EXECUTE 'CREATE OR REPLACE FUNCTION ramie_schema_version() RETURNS bigint
                 LANGUAGE sql IMMUTABLE PARALLEL SAFE RETURN ' || NEW.schema_version;
        RETURN NULL;
    END $$;


CREATE FUNCTION public.ramie_records(records text) RETURNS TABLE(value jsonb)
    LANGUAGE plpgsql IMMUTABLE ROWS 1 PARALLEL SAFE
    AS $$
    BEGIN
        RETURN QUERY SELECT jsonb_array_elements(records::jsonb);
    END $$;


CREATE FUNCTION public.ramie_schema_changed() RETURNS boolean
    LANGUAGE plpgsql STABLE PARALLEL SAFE
    AS $$
    BEGIN
        RAISE EXCEPTION 'the schema has changed' USING ERRCODE = 'RA001';
    END $$;


CREATE FUNCTION public.ramie_schema_version() RETURNS bigint
    LANGUAGE sql IMMUTABLE PARALLEL SAFE
    RETURN 5;


SET default_tablespace = '';

SET default_table_access_method = heap;

CREATE TABLE public.access_log (
    id uuid NOT NULL,
    created_at bigint NOT NULL,
    author_id uuid NOT NULL,
    action text NOT NULL,
    details text NOT NULL
);


CREATE TABLE public.accounts (
    id uuid NOT NULL,
    connector_id uuid NOT NULL,
    owner_id uuid NOT NULL,
    auth text NOT NULL,
    name text NOT NULL,
    credentials text NOT NULL
);


CREATE TABLE public.background_jobs (
    id uuid NOT NULL,
    user_id uuid NOT NULL,
    node_id uuid NOT NULL,
    started_at bigint NOT NULL,
    outcome text
);


CREATE TABLE public.backups (
    id uuid NOT NULL,
    expires_at bigint NOT NULL
);


CREATE TABLE public.catalog_fields (
    key integer NOT NULL,
    holder_key integer NOT NULL,
    id uuid NOT NULL,
    name text NOT NULL,
    description text,
    meta text NOT NULL,
    value_type text,
    target_key integer
);


CREATE TABLE public.catalog_types (
    key integer NOT NULL,
    id uuid NOT NULL,
    name text NOT NULL,
    description text,
    meta text NOT NULL
);


CREATE TABLE public.change_counter (
    id integer NOT NULL,
    last_sequence bigint NOT NULL
);


CREATE TABLE public.changes (
    sequence bigint NOT NULL,
    author_id uuid NOT NULL,
    created_at bigint NOT NULL,
    correlation_id text NOT NULL,
    is_integration boolean NOT NULL,
    type_keys text NOT NULL,
    effects text NOT NULL
);


CREATE TABLE public.connectors (
    id uuid NOT NULL,
    url text NOT NULL,
    manifest text NOT NULL
);


CREATE TABLE public.documents (
    secret text NOT NULL,
    field_key integer,
    holder_id uuid,
    author_id uuid NOT NULL,
    modified_at bigint NOT NULL,
    has_lost_holder boolean NOT NULL,
    version text NOT NULL,
    size bigint NOT NULL,
    syntax text NOT NULL,
    content text NOT NULL
);


CREATE TABLE public.embedded_files (
    document text NOT NULL,
    file uuid NOT NULL,
    author_id uuid NOT NULL
);


CREATE TABLE public.grants (
    subject text NOT NULL,
    type_key integer NOT NULL,
    entity_key bigint NOT NULL,
    level text NOT NULL,
    space text NOT NULL,
    entity_id uuid
);


CREATE TABLE public.group_members (
    user_id uuid NOT NULL,
    group_id uuid NOT NULL
);


CREATE TABLE public.history (
    id bigint NOT NULL,
    action smallint NOT NULL,
    type_key integer NOT NULL,
    entity_id uuid NOT NULL,
    entity_key bigint NOT NULL,
    author_id uuid NOT NULL,
    created_at bigint NOT NULL,
    is_integration boolean NOT NULL
);


CREATE TABLE public.idempotency_keys (
    user_id uuid NOT NULL,
    key text NOT NULL,
    created_at bigint NOT NULL,
    request_hash text NOT NULL,
    answer bytea NOT NULL
);


CREATE TABLE public.log_marks (
    name text NOT NULL,
    sequence bigint NOT NULL
);


CREATE TABLE public.members (
    user_id uuid NOT NULL,
    role text NOT NULL,
    password_hash text
);


CREATE TABLE public.oauth_flows (
    id uuid NOT NULL,
    connector_id uuid NOT NULL,
    owner_id uuid NOT NULL,
    state_hash text NOT NULL,
    credentials text NOT NULL,
    expires_at bigint NOT NULL
);


CREATE TABLE public.p155 (
    source bigint NOT NULL,
    target bigint NOT NULL
);


CREATE TABLE public.p157 (
    source bigint NOT NULL,
    target bigint NOT NULL
);


CREATE TABLE public.p162 (
    source bigint NOT NULL,
    target bigint NOT NULL
);


CREATE TABLE public.p179 (
    source bigint NOT NULL,
    target bigint NOT NULL
);


CREATE TABLE public.p180 (
    source bigint NOT NULL,
    target bigint NOT NULL
);


CREATE TABLE public.p181 (
    source bigint NOT NULL,
    target bigint NOT NULL
);


CREATE TABLE public.retired_names (
    key integer NOT NULL,
    name text NOT NULL
);


CREATE TABLE public.seaql_migrations (
    version character varying NOT NULL,
    applied_at bigint NOT NULL
);


CREATE TABLE public.search_entries (
    id bigint NOT NULL,
    type_key bigint NOT NULL,
    entity_key bigint NOT NULL,
    title_length bigint NOT NULL,
    length bigint NOT NULL,
    terms text NOT NULL,
    excerpt text NOT NULL
);


CREATE SEQUENCE public.search_entries_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;


ALTER SEQUENCE public.search_entries_id_seq OWNED BY public.search_entries.id;


CREATE TABLE public.search_progress (
    id integer NOT NULL,
    version bigint NOT NULL,
    busy_until bigint NOT NULL,
    types text NOT NULL
);


CREATE TABLE public.sessions (
    id uuid NOT NULL,
    user_id uuid NOT NULL,
    expires_at bigint NOT NULL
);


CREATE TABLE public.sync_events (
    id uuid NOT NULL,
    sync_id uuid NOT NULL,
    received_at bigint NOT NULL,
    request text NOT NULL
);


CREATE TABLE public.sync_items (
    type_key bigint NOT NULL,
    source_id text NOT NULL COLLATE pg_catalog."C",
    entity_id uuid NOT NULL,
    digest bigint,
    seen bigint NOT NULL,
    is_removed boolean NOT NULL
);


CREATE TABLE public.sync_keys (
    field_key bigint NOT NULL,
    entity_id uuid NOT NULL,
    key text NOT NULL COLLATE pg_catalog."C",
    is_stale boolean NOT NULL
);


CREATE TABLE public.sync_leases (
    subject uuid NOT NULL,
    number bigint NOT NULL,
    expires_at bigint NOT NULL
);


CREATE TABLE public.sync_runs (
    id uuid NOT NULL,
    sync_id uuid NOT NULL,
    state text NOT NULL,
    is_full boolean NOT NULL,
    is_forced boolean NOT NULL,
    attempts integer NOT NULL,
    started_at bigint NOT NULL,
    finished_at bigint,
    error text,
    progress text NOT NULL
);


CREATE TABLE public.syncs (
    id uuid NOT NULL,
    account_id uuid NOT NULL,
    owner_id uuid NOT NULL,
    space text NOT NULL,
    types text,
    filter text NOT NULL,
    interval_millis bigint,
    keep_unsynced boolean NOT NULL,
    next_run_at bigint,
    fingerprint text NOT NULL,
    revision bigint NOT NULL,
    synced_at bigint,
    webhook text,
    workspace_id text,
    last_event_error text
);


CREATE TABLE public.t1 (
    key bigint NOT NULL,
    id uuid NOT NULL,
    f2 text COLLATE pg_catalog."C",
    f3 text COLLATE pg_catalog."C",
    f4 boolean,
    f5 boolean,
    f8 timestamp with time zone,
    f9 timestamp with time zone,
    f78 bigint
);


CREATE TABLE public.t10 (
    key bigint NOT NULL,
    id uuid NOT NULL,
    f11 text COLLATE pg_catalog."C",
    f14 timestamp with time zone,
    f15 timestamp with time zone
);


CREATE TABLE public.t103 (
    key bigint NOT NULL,
    id uuid NOT NULL,
    f106 timestamp with time zone,
    f107 timestamp with time zone,
    f108 text COLLATE pg_catalog."C",
    f165 bigint,
    f187 bigint
);


CREATE TABLE public.t115 (
    key bigint NOT NULL,
    id uuid NOT NULL,
    f118 timestamp with time zone,
    f119 timestamp with time zone,
    f120 text COLLATE pg_catalog."C",
    f121 text COLLATE pg_catalog."C",
    f122 text COLLATE pg_catalog."C",
    f123 bigint
);


CREATE TABLE public.t124 (
    key bigint NOT NULL,
    id uuid NOT NULL,
    f127 timestamp with time zone,
    f128 timestamp with time zone,
    f129 text COLLATE pg_catalog."C",
    f130 text COLLATE pg_catalog."C",
    f131 text COLLATE pg_catalog."C",
    f132 bigint
);


CREATE TABLE public.t16 (
    key bigint NOT NULL,
    id uuid NOT NULL,
    f17 uuid,
    f20 timestamp with time zone,
    f21 timestamp with time zone
);


CREATE TABLE public.t167 (
    key bigint NOT NULL,
    id uuid NOT NULL,
    f168 text COLLATE pg_catalog."C",
    f169 text COLLATE pg_catalog."C",
    f170 text COLLATE pg_catalog."C",
    f171 boolean,
    f172 text COLLATE pg_catalog."C",
    f175 timestamp with time zone,
    f176 timestamp with time zone,
    f177 bigint
);


CREATE TABLE public.t189 (
    key bigint NOT NULL,
    id uuid NOT NULL,
    f192 timestamp with time zone,
    f193 timestamp with time zone,
    f199 text COLLATE pg_catalog."C",
    f200 text COLLATE pg_catalog."C",
    f201 numeric,
    f202 timestamp with time zone,
    f212 bigint,
    f214 bigint,
    f215 text COLLATE pg_catalog."C",
    f216 text COLLATE pg_catalog."C",
    f220 bigint
);


CREATE TABLE public.t194 (
    key bigint NOT NULL,
    id uuid NOT NULL,
    f197 timestamp with time zone,
    f198 timestamp with time zone,
    f217 text COLLATE pg_catalog."C",
    f218 text COLLATE pg_catalog."C",
    f221 bigint
);


CREATE TABLE public.t203 (
    key bigint NOT NULL,
    id uuid NOT NULL,
    f204 text COLLATE pg_catalog."C",
    f205 text COLLATE pg_catalog."C",
    f206 text COLLATE pg_catalog."C",
    f209 timestamp with time zone,
    f210 timestamp with time zone,
    f211 bigint
);


CREATE TABLE public.t22 (
    key bigint NOT NULL,
    id uuid NOT NULL,
    f23 text COLLATE pg_catalog."C",
    f24 text COLLATE pg_catalog."C",
    f25 bigint,
    f26 text COLLATE pg_catalog."C",
    f27 bigint,
    f30 timestamp with time zone,
    f31 timestamp with time zone
);


CREATE TABLE public.t222 (
    key bigint NOT NULL,
    id uuid NOT NULL,
    f225 timestamp with time zone,
    f226 timestamp with time zone,
    f227 text COLLATE pg_catalog."C",
    f228 text COLLATE pg_catalog."C",
    f229 numeric,
    f230 bigint
);


CREATE TABLE public.t32 (
    key bigint NOT NULL,
    id uuid NOT NULL,
    f33 text COLLATE pg_catalog."C",
    f34 bigint,
    f35 uuid,
    f36 bigint,
    f37 bigint,
    f40 timestamp with time zone,
    f41 timestamp with time zone
);


CREATE TABLE public.t42 (
    key bigint NOT NULL,
    id uuid NOT NULL,
    f43 text COLLATE pg_catalog."C",
    f44 bigint,
    f45 bigint,
    f46 boolean,
    f47 text COLLATE pg_catalog."C",
    f48 bigint,
    f49 uuid,
    f50 text COLLATE pg_catalog."C",
    f51 text COLLATE pg_catalog."C",
    f52 bigint,
    f55 timestamp with time zone,
    f56 timestamp with time zone
);


CREATE TABLE public.t57 (
    key bigint NOT NULL,
    id uuid NOT NULL,
    f58 text COLLATE pg_catalog."C",
    f59 bigint,
    f60 bigint,
    f61 boolean,
    f62 text COLLATE pg_catalog."C",
    f63 bigint,
    f64 uuid,
    f65 text COLLATE pg_catalog."C",
    f66 text COLLATE pg_catalog."C",
    f67 text COLLATE pg_catalog."C",
    f68 text COLLATE pg_catalog."C",
    f69 text COLLATE pg_catalog."C",
    f70 text COLLATE pg_catalog."C",
    f71 bigint,
    f72 bigint,
    f73 text COLLATE pg_catalog."C",
    f76 timestamp with time zone,
    f77 timestamp with time zone
);


CREATE TABLE public.t79 (
    key bigint NOT NULL,
    id uuid NOT NULL,
    f82 timestamp with time zone,
    f83 timestamp with time zone,
    f84 text COLLATE pg_catalog."C",
    f133 text COLLATE pg_catalog."C",
    f134 text COLLATE pg_catalog."C",
    f135 text COLLATE pg_catalog."C",
    f136 text COLLATE pg_catalog."C",
    f137 text COLLATE pg_catalog."C",
    f138 text COLLATE pg_catalog."C",
    f139 bigint,
    f140 bigint,
    f141 numeric,
    f142 boolean,
    f143 date,
    f144 timestamp with time zone,
    f145 text COLLATE pg_catalog."C",
    f146 text COLLATE pg_catalog."C",
    f147 text COLLATE pg_catalog."C",
    f148 uuid,
    f149 text COLLATE pg_catalog."C",
    f151 text COLLATE pg_catalog."C",
    f152 bigint,
    f154 bigint,
    f156 bigint,
    f158 bigint,
    f160 bigint,
    f166 bigint,
    f178 bigint,
    f182 text COLLATE pg_catalog."C",
    f183 bigint
);


CREATE TABLE public.t85 (
    key bigint NOT NULL,
    id uuid NOT NULL,
    f88 timestamp with time zone,
    f89 timestamp with time zone,
    f90 text COLLATE pg_catalog."C",
    f184 bigint
);


CREATE TABLE public.t91 (
    key bigint NOT NULL,
    id uuid NOT NULL,
    f94 timestamp with time zone,
    f95 timestamp with time zone,
    f96 text COLLATE pg_catalog."C",
    f185 bigint
);


CREATE TABLE public.t97 (
    key bigint NOT NULL,
    id uuid NOT NULL,
    f100 timestamp with time zone,
    f101 timestamp with time zone,
    f102 text COLLATE pg_catalog."C",
    f186 bigint
);


CREATE TABLE public.tokens (
    id uuid NOT NULL,
    user_id uuid NOT NULL,
    hash text NOT NULL,
    prefix text NOT NULL,
    name text,
    created_at bigint NOT NULL,
    last_used_at bigint,
    expires_at bigint,
    is_read_only boolean NOT NULL
);


CREATE TABLE public.trash (
    entity_id uuid NOT NULL,
    type_key integer NOT NULL,
    sequence bigint NOT NULL,
    remains text NOT NULL
);


CREATE TABLE public.type_counters (
    type_key integer NOT NULL,
    last_key bigint NOT NULL,
    last_rank bigint NOT NULL
);


CREATE TABLE public.unheld_files (
    secret uuid NOT NULL,
    state text NOT NULL,
    since bigint NOT NULL
);


CREATE TABLE public.user_groups (
    id uuid NOT NULL,
    name text NOT NULL
);


CREATE TABLE public.webhooks (
    id bigint NOT NULL,
    uid uuid NOT NULL,
    owner_id uuid NOT NULL,
    url text NOT NULL,
    selection text NOT NULL,
    state text NOT NULL,
    secrets text NOT NULL,
    revision bigint NOT NULL,
    replays bigint NOT NULL,
    replay_since bigint,
    cursor bigint NOT NULL,
    backoff text,
    runs text NOT NULL,
    leased_to uuid,
    leased_until bigint NOT NULL,
    fence bigint NOT NULL
);


ALTER TABLE public.webhooks ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.webhooks_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);


CREATE TABLE public.workspace (
    id uuid NOT NULL,
    schema_version bigint NOT NULL,
    last_key integer NOT NULL,
    secret_key_check text NOT NULL
);


ALTER TABLE ONLY public.search_entries ALTER COLUMN id SET DEFAULT nextval('public.search_entries_id_seq'::regclass);


COPY public.access_log (id, created_at, author_id, action, details) FROM stdin;
01a2a88c-1d72-72dc-b49e-bc0db17e0737	1798124084590	01a2a88c-1b32-7338-b883-1dec4e4b0508	ramie.user/create	{"user":"01a2a88c-1d6e-7673-acdd-5806bd7e9b99","email":"owner@example.com","role":"admin"}
01a2a88c-1dbf-7284-94c3-62763cfc4001	1798124084664	01a2a88c-1b32-7338-b883-1dec4e4b0508	ramie.user/create	{"user":"01a2a88c-1db8-77ff-846c-ae0daa6245a1","email":"picker@example.com","role":"member"}
01a2a88c-1dcd-719d-be9b-fb32ccf6232b	1798124084680	01a2a88c-1b32-7338-b883-1dec4e4b0508	ramie.user/create	{"user":"01a2a88c-1dc8-7052-a35f-2cd204dfde9e","email":"visitor@example.com","role":"guest"}
01a2a88c-1dd7-75a3-921b-cf1a1ae9f146	1798124084692	01a2a88c-1b32-7338-b883-1dec4e4b0508	ramie.user/create	{"user":"01a2a88c-1dd4-735c-bb86-981710626371","email":"former@example.com","role":"member"}
01a2a88c-1de0-723a-8f07-ba80271c55f1	1798124084702	01a2a88c-1b32-7338-b883-1dec4e4b0508	ramie.group/create	{"group":"01a2a88c-1de0-723a-8f07-ba7f467a3e13","name":"Harvest"}
01a2a88c-1dea-73b0-b3f7-995d3039055a	1798124084711	01a2a88c-1b32-7338-b883-1dec4e4b0508	ramie.group/set-members	{"group":"01a2a88c-1de0-723a-8f07-ba7f467a3e13","users":["01a2a88c-1db8-77ff-846c-ae0daa6245a1"]}
01a2a88c-1df2-768c-886b-8701de66bcc2	1798124084720	01a2a88c-1b32-7338-b883-1dec4e4b0508	ramie.access/grant	{"group":"01a2a88c-1de0-723a-8f07-ba7f467a3e13","type":"Orchard/Tree","level":"editor"}
01a2a88c-1dfd-7051-a7db-3df511d69816	1798124084732	01a2a88c-1b32-7338-b883-1dec4e4b0508	ramie.access/grant	{"everyone":true,"space":"Orchard","level":"viewer"}
01a2a88c-1e07-75ff-b079-9a5129c16429	1798124084738	01a2a88c-1b32-7338-b883-1dec4e4b0508	ramie.access/grant	{"user":"01a2a88c-1dc8-7052-a35f-2cd204dfde9e","type":"Orchard/Tree","entity":"b66b1779-5ec6-5a51-b43f-1fe07220cb06","level":"viewer"}
01a2a88c-1e1e-7222-8add-ad37cd608d5d	1798124084761	01a2a88c-1b32-7338-b883-1dec4e4b0508	ramie.token/create	{"token":"01a2a88c-1e1d-773b-a041-3150dd768d03","user":"01a2a88c-1d6e-7673-acdd-5806bd7e9b99","readOnly":false}
01a2a88c-1e2d-7535-a66b-5b7dda9ec76f	1798124084776	01a2a88c-1b32-7338-b883-1dec4e4b0508	ramie.token/create	{"token":"01a2a88c-1e2c-7542-a258-d98f6f72896f","user":"01a2a88c-1db8-77ff-846c-ae0daa6245a1","readOnly":false}
01a2a88c-1e37-76a9-b179-fce7cbcdca9f	1798124084789	01a2a88c-1b32-7338-b883-1dec4e4b0508	ramie.token/create	{"token":"01a2a88c-1e37-76a9-b179-fce6bc7af916","user":"01a2a88c-1db8-77ff-846c-ae0daa6245a1","readOnly":true}
01a2a88c-1e40-725f-a9a4-213f856dff3b	1798124084798	01a2a88c-1b32-7338-b883-1dec4e4b0508	ramie.token/create	{"token":"01a2a88c-1e40-725f-a9a4-213e3293a037","user":"01a2a88c-1dc8-7052-a35f-2cd204dfde9e","readOnly":false}
01a2a88c-1e49-76ec-9187-66e2e246509d	1798124084807	01a2a88c-1b32-7338-b883-1dec4e4b0508	ramie.token/create	{"token":"01a2a88c-1e49-76ec-9187-66e1d1ed5aa2","user":"01a2a88c-1dc8-7052-a35f-2cd204dfde9e","readOnly":false}
01a2a88c-1e51-715f-8f56-3d473668e1a6	1798124084815	01a2a88c-1b32-7338-b883-1dec4e4b0508	ramie.token/create	{"token":"01a2a88c-1e51-715f-8f56-3d46ae544398","user":"01a2a88c-1dc8-7052-a35f-2cd204dfde9e","readOnly":false}
01a2a88c-1e59-778d-8e90-3f8609220af7	1798124084823	01a2a88c-1b32-7338-b883-1dec4e4b0508	ramie.token/create	{"token":"01a2a88c-1e59-778d-8e90-3f858657fb6a","user":"01a2a88c-1dd4-735c-bb86-981710626371","readOnly":false}
01a2a88c-1e60-7037-9efa-ba0ff49a32b6	1798124084831	01a2a88c-1b32-7338-b883-1dec4e4b0508	ramie.token/revoke	{"token":"01a2a88c-1e51-715f-8f56-3d46ae544398","user":"01a2a88c-1dc8-7052-a35f-2cd204dfde9e"}
01a2a88c-1e6b-70f6-b8e6-2d35a5666341	1798124084837	01a2a88c-1b32-7338-b883-1dec4e4b0508	ramie.user/update	{"user":"01a2a88c-1dd4-735c-bb86-981710626371","role":null,"active":false,"setsPassword":false}
\.


COPY public.accounts (id, connector_id, owner_id, auth, name, credentials) FROM stdin;
01a2a88c-2ae7-7235-a05f-59eba3d5b6f2	01a2a88c-2ad4-7223-8ac0-c2ec5dd31d2e	01a2a88c-1b32-7338-b883-1dec4e4b0508	token	Trade account	xPZevp5TY12QIt84tGxWF8XYNB+w034DfqhF/VF9LTaUUX04oLobloYrjytHZMBoYeuKu3FTcN0/T85L8v+PTkACDbpjzFXhV/QYR3fynkEEhY6PYUxjl5SAnlmiqOQi2UvOxrZJRuZC+T1sb2tkvL4Nwk75fwd99i194GHXKu5bD1Stl4/+3pabTYnysq71N1V4LJCOYu6X/+7MBjjX+2ki6VALw5QHBHhkiwRKc+ok0ppZHHZuLU6GXrjsK1Unlx5NSqkIzqaeAihDweBkiCEKdg+waWXrGBPJkvjBLOAjtXpumE7BjOK1cJP3GRk9GD6MFnPDX2yOM/L0TOUnDpsK+01aqvBX2z5VJk4=
01a2a88c-2b98-71d8-98d7-030783c91a77	00000000-0000-0000-0000-000000000001	01a2a88c-1b32-7338-b883-1dec4e4b0508	location	crates.csv	1CpMTOls7VS8XeTUP0Q3VMXg/PLBBXE7sAq/YPUKKv38INb1CwTbhPoZtpkzZWZj98Zg40uk9THIbOtKtNmxenQpfenPc3ymOH4KPjQAJ9gbGs7rO86cxJ7KvX2v5DdA3EULqQs/0z20EqT0YtIiSyTJarMnizb49agsJPTSFvbNrfdiqhAyA0M0iH2R7AepatXENaev/kkyD9h0uOBalWQbuMY03UVZtUnD1CDf7S4/AvvvGBIAVaiO/3MiKzJE4qC25WmJ2URywSh3KFolZuGxZCFGeN9TtWYOP2otUJIAyBNU1ehfvFhYgpahmCgJQTP+emAOHW0a4fPadFHl+xQF89BBgokyuct7aJ9y0sahKsIOiKLmpxxPcKgD8kKrBPXBUoXZ7s2J
\.


COPY public.background_jobs (id, user_id, node_id, started_at, outcome) FROM stdin;
\.


COPY public.backups (id, expires_at) FROM stdin;
\.


COPY public.catalog_fields (key, holder_key, id, name, description, meta, value_type, target_key) FROM stdin;
2	1	01a2a88c-1b32-7338-b883-1dee79a1e618	user/name	\N	{"ui/title?":true}	fibery/text	\N
3	1	01a2a88c-1b32-7338-b883-1def8b401e07	user/email	\N	{"fibery/readonly?":true,"fibery/unique?":true,"fibery/case-insensitive-text-unique?":true}	fibery/email	\N
4	1	01a2a88c-1b32-7338-b883-1df0ae65983a	fibery/active?	\N	{"fibery/readonly?":true,"fibery/required?":true,"fibery/default-value":true}	fibery/bool	\N
5	1	01a2a88c-1b32-7338-b883-1df1f7e5d0f1	fibery/admin?	\N	{"fibery/readonly?":true,"fibery/required?":true,"fibery/default-value":false}	fibery/bool	\N
6	1	01a2a88c-1b32-7338-b883-1df2f9aac318	fibery/id	\N	{"fibery/id?":true,"fibery/readonly?":true}	fibery/uuid	\N
7	1	01a2a88c-1b32-7338-b883-1df3144c06e4	fibery/public-id	\N	{"fibery/public-id?":true,"fibery/readonly?":true}	fibery/text	\N
8	1	01a2a88c-1b32-7338-b883-1df4d7c281dd	fibery/creation-date	\N	{"fibery/creation-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now"}	fibery/date-time	\N
9	1	01a2a88c-1b32-7338-b883-1df5baabbffc	fibery/modification-date	\N	{"fibery/modification-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now","fibery/required?":true}	fibery/date-time	\N
78	1	01a2a88c-1b33-7560-b964-fed8c806e9cf	fibery/created-by	\N	{"fibery/readonly?":true,"fibery/default-value":{"fibery/id":"$my-id"}}	\N	1
11	10	01a2a88c-1b32-7338-b883-1df7b5669922	fibery/name	\N	{"ui/title?":true,"fibery/readonly?":true,"fibery/required?":true,"fibery/unique?":true}	fibery/text	\N
12	10	01a2a88c-1b32-7338-b883-1df895248099	fibery/id	\N	{"fibery/id?":true,"fibery/readonly?":true}	fibery/uuid	\N
13	10	01a2a88c-1b32-7338-b883-1df919ff3fc5	fibery/public-id	\N	{"fibery/public-id?":true,"fibery/readonly?":true}	fibery/text	\N
14	10	01a2a88c-1b32-7338-b883-1dfa0c55de35	fibery/creation-date	\N	{"fibery/creation-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now"}	fibery/date-time	\N
15	10	01a2a88c-1b32-7338-b883-1dfb1538c37d	fibery/modification-date	\N	{"fibery/modification-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now","fibery/required?":true}	fibery/date-time	\N
17	16	01a2a88c-1b32-7338-b883-1dfde2b9a4f2	Collaboration~Documents/secret	\N	{"fibery/readonly?":true}	fibery/uuid	\N
18	16	01a2a88c-1b32-7338-b883-1dfe392ece0c	fibery/id	\N	{"fibery/id?":true,"fibery/readonly?":true}	fibery/uuid	\N
19	16	01a2a88c-1b32-7338-b883-1dffc2791648	fibery/public-id	\N	{"fibery/public-id?":true,"fibery/readonly?":true}	fibery/text	\N
20	16	01a2a88c-1b32-7338-b883-1e00a3b4c020	fibery/creation-date	\N	{"fibery/creation-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now"}	fibery/date-time	\N
21	16	01a2a88c-1b32-7338-b883-1e013fbe73fa	fibery/modification-date	\N	{"fibery/modification-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now","fibery/required?":true}	fibery/date-time	\N
23	22	01a2a88c-1b32-7338-b883-1e03e99258a7	fibery/name	\N	{"ui/title?":true}	fibery/text	\N
24	22	01a2a88c-1b32-7338-b883-1e04cbc87b0f	fibery/content-type	\N	{"fibery/readonly?":true}	fibery/text	\N
25	22	01a2a88c-1b32-7338-b883-1e05766bd99a	fibery/content-length	\N	{"fibery/readonly?":true}	fibery/int	\N
26	22	01a2a88c-1b32-7338-b883-1e060524582d	fibery/secret	\N	{"fibery/readonly?":true,"fibery/unique?":true}	fibery/text	\N
27	22	01a2a88c-1b32-7338-b883-1e0769e2ce08	fibery/created-by	\N	{"fibery/readonly?":true,"fibery/default-value":{"fibery/id":"$my-id"}}	\N	1
28	22	01a2a88c-1b32-7338-b883-1e08c7c8d3b3	fibery/id	\N	{"fibery/id?":true,"fibery/readonly?":true}	fibery/uuid	\N
29	22	01a2a88c-1b32-7338-b883-1e0968e94d0b	fibery/public-id	\N	{"fibery/public-id?":true,"fibery/readonly?":true}	fibery/text	\N
30	22	01a2a88c-1b33-7560-b964-fea80defc1b7	fibery/creation-date	\N	{"fibery/creation-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now"}	fibery/date-time	\N
31	22	01a2a88c-1b33-7560-b964-fea90e3da887	fibery/modification-date	\N	{"fibery/modification-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now","fibery/required?":true}	fibery/date-time	\N
33	32	01a2a88c-1b33-7560-b964-feabac86b70c	comment/content	\N	{"ui/title?":true}	fibery/rich-text	\N
34	32	01a2a88c-1b33-7560-b964-feac56591ee7	comment/author	\N	{"fibery/default-value":{"fibery/id":"$my-id"}}	\N	1
35	32	01a2a88c-1b33-7560-b964-fead892f6b76	comment/document-secret	\N	{"fibery/readonly?":true,"fibery/unique?":true}	fibery/uuid	\N
36	32	01a2a88c-1b33-7560-b964-feaee4897b0e	comment/parent	\N	{}	\N	32
37	32	01a2a88c-1b33-7560-b964-feafd191031d	fibery/created-by	\N	{"fibery/readonly?":true,"fibery/default-value":{"fibery/id":"$my-id"}}	\N	1
38	32	01a2a88c-1b33-7560-b964-feb02f070353	fibery/id	\N	{"fibery/id?":true,"fibery/readonly?":true}	fibery/uuid	\N
39	32	01a2a88c-1b33-7560-b964-feb1da90577d	fibery/public-id	\N	{"fibery/public-id?":true,"fibery/readonly?":true}	fibery/text	\N
40	32	01a2a88c-1b33-7560-b964-feb23564c5ef	fibery/creation-date	\N	{"fibery/creation-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now"}	fibery/date-time	\N
41	32	01a2a88c-1b33-7560-b964-feb397c85c3b	fibery/modification-date	\N	{"fibery/modification-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now","fibery/required?":true}	fibery/date-time	\N
43	42	01a2a88c-1b33-7560-b964-feb5534e52e7	fibery/name	\N	{"ui/title?":true}	fibery/text	\N
44	42	01a2a88c-1b33-7560-b964-feb6f3f21b9f	fibery/rank	\N	{}	fibery/rank	\N
45	42	01a2a88c-1b33-7560-b964-feb70851b5ea	fibery/created-by	\N	{"fibery/readonly?":true,"fibery/default-value":{"fibery/id":"$my-id"}}	\N	1
46	42	01a2a88c-1b33-7560-b964-feb8eabc65d2	fibery/private?	\N	{"fibery/default-value":false}	fibery/bool	\N
47	42	01a2a88c-1b33-7560-b964-feb9c8c7254a	fibery/container-type	\N	{"fibery/default-value":"app"}	fibery/text	\N
48	42	01a2a88c-1b33-7560-b964-febaaac989ca	fibery/container-app	\N	{}	\N	10
49	42	01a2a88c-1b33-7560-b964-febb40e3d360	fibery/container-entity-type	\N	{}	fibery/uuid	\N
50	42	01a2a88c-1b33-7560-b964-febc9cf5bc13	fibery/container-entity-id	\N	{"ramie/indexed?":true}	fibery/text	\N
51	42	01a2a88c-1b33-7560-b964-febd21947413	ramie/other-keys	\N	{}	fibery/json-value	\N
52	42	01a2a88c-1b33-7560-b964-febe8e6c3ffe	fibery/Parent Folder	\N	{}	\N	42
53	42	01a2a88c-1b33-7560-b964-febf8597856c	fibery/id	\N	{"fibery/id?":true,"fibery/readonly?":true}	fibery/uuid	\N
54	42	01a2a88c-1b33-7560-b964-fec0b99fb3d7	fibery/public-id	\N	{"fibery/public-id?":true,"fibery/readonly?":true}	fibery/text	\N
55	42	01a2a88c-1b33-7560-b964-fec1997042b9	fibery/creation-date	\N	{"fibery/creation-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now"}	fibery/date-time	\N
56	42	01a2a88c-1b33-7560-b964-fec22aaf40c3	fibery/modification-date	\N	{"fibery/modification-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now","fibery/required?":true}	fibery/date-time	\N
58	57	01a2a88c-1b33-7560-b964-fec4613c6ffd	fibery/name	\N	{"ui/title?":true}	fibery/text	\N
59	57	01a2a88c-1b33-7560-b964-fec58a70a7b2	fibery/rank	\N	{}	fibery/rank	\N
60	57	01a2a88c-1b33-7560-b964-fec6047dd783	fibery/created-by	\N	{"fibery/readonly?":true,"fibery/default-value":{"fibery/id":"$my-id"}}	\N	1
61	57	01a2a88c-1b33-7560-b964-fec784ac2163	fibery/private?	\N	{"fibery/default-value":false}	fibery/bool	\N
62	57	01a2a88c-1b33-7560-b964-fec8f61b23f9	fibery/container-type	\N	{"fibery/default-value":"app"}	fibery/text	\N
63	57	01a2a88c-1b33-7560-b964-fec945c3f0a4	fibery/container-app	\N	{}	\N	10
64	57	01a2a88c-1b33-7560-b964-feca694af7f1	fibery/container-entity-type	\N	{}	fibery/uuid	\N
65	57	01a2a88c-1b33-7560-b964-fecb3db19ed7	fibery/container-entity-id	\N	{"ramie/indexed?":true}	fibery/text	\N
66	57	01a2a88c-1b33-7560-b964-fecc9b3dac9e	ramie/other-keys	\N	{}	fibery/json-value	\N
67	57	01a2a88c-1b33-7560-b964-fecd98c4ba0b	fibery/type	\N	{}	fibery/text	\N
68	57	01a2a88c-1b33-7560-b964-fecee50999fd	fibery/meta	\N	{"fibery/default-value":{}}	fibery/json-value	\N
69	57	01a2a88c-1b33-7560-b964-fecff4554141	fibery/icon	\N	{}	fibery/emoji	\N
70	57	01a2a88c-1b33-7560-b964-fed00defc225	fibery/description	\N	{}	fibery/text	\N
71	57	01a2a88c-1b33-7560-b964-fed1f4294446	fibery/Folder	\N	{}	\N	42
72	57	01a2a88c-1b33-7560-b964-fed26a21f8ef	fibery/parent-page-id	\N	{}	\N	57
73	57	01a2a88c-1b33-7560-b964-fed3f0f0cd27	ramie/document-secret	\N	{"ramie/indexed?":true}	fibery/text	\N
74	57	01a2a88c-1b33-7560-b964-fed44dcdf301	fibery/id	\N	{"fibery/id?":true,"fibery/readonly?":true}	fibery/uuid	\N
75	57	01a2a88c-1b33-7560-b964-fed50b798982	fibery/public-id	\N	{"fibery/public-id?":true,"fibery/readonly?":true}	fibery/text	\N
76	57	01a2a88c-1b33-7560-b964-fed6e0388d76	fibery/creation-date	\N	{"fibery/creation-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now"}	fibery/date-time	\N
77	57	01a2a88c-1b33-7560-b964-fed7608dd0df	fibery/modification-date	\N	{"fibery/modification-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now","fibery/required?":true}	fibery/date-time	\N
86	85	01a2a88c-1c27-7308-855b-a944322382a3	fibery/id	\N	{"fibery/id?":true,"fibery/readonly?":true}	fibery/uuid	\N
87	85	01a2a88c-1c27-7308-855b-a94572a56150	fibery/public-id	\N	{"fibery/public-id?":true,"fibery/readonly?":true}	fibery/text	\N
88	85	01a2a88c-1c27-7308-855b-a9461a261d84	fibery/creation-date	\N	{"fibery/creation-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now"}	fibery/date-time	\N
89	85	01a2a88c-1c27-7308-855b-a94761717e98	fibery/modification-date	\N	{"fibery/modification-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now","fibery/required?":true}	fibery/date-time	\N
90	85	01a2a88c-1c27-7308-855b-a94800bc2e28	Orchard/Name	\N	{"ui/title?":true}	fibery/text	\N
159	85	01a2a88c-1c28-71ac-ae4d-ca828fc5cdbb	Orchard/Trees	\N	{"fibery/collection?":true,"fibery/relation":"66447c35-90e2-583e-b8b4-5b446dc4d18f"}	\N	79
184	85	01a2a88c-1c29-74f3-8516-26ee79631952	fibery/created-by	\N	{"fibery/readonly?":true,"fibery/default-value":{"fibery/id":"$my-id"}}	\N	1
92	91	01a2a88c-1c27-7308-855b-a94a2a125965	fibery/id	\N	{"fibery/id?":true,"fibery/readonly?":true}	fibery/uuid	\N
93	91	01a2a88c-1c27-7308-855b-a94b50b08dd1	fibery/public-id	\N	{"fibery/public-id?":true,"fibery/readonly?":true}	fibery/text	\N
94	91	01a2a88c-1c27-7308-855b-a94ce9973736	fibery/creation-date	\N	{"fibery/creation-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now"}	fibery/date-time	\N
95	91	01a2a88c-1c27-7308-855b-a94df8300ee0	fibery/modification-date	\N	{"fibery/modification-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now","fibery/required?":true}	fibery/date-time	\N
96	91	01a2a88c-1c27-7308-855b-a94e5e1d1bf7	Orchard/Name	\N	{"ui/title?":true}	fibery/text	\N
161	91	01a2a88c-1c28-71ac-ae4d-ca841aaf9efc	Orchard/Tree	\N	{"fibery/relation":"307d14d7-1884-59bb-8431-444402996f15"}	\N	79
185	91	01a2a88c-1c29-74f3-8516-26ef943e35b9	fibery/created-by	\N	{"fibery/readonly?":true,"fibery/default-value":{"fibery/id":"$my-id"}}	\N	1
98	97	01a2a88c-1c27-7308-855b-a950a52fe389	fibery/id	\N	{"fibery/id?":true,"fibery/readonly?":true}	fibery/uuid	\N
99	97	01a2a88c-1c27-7308-855b-a9514ce73329	fibery/public-id	\N	{"fibery/public-id?":true,"fibery/readonly?":true}	fibery/text	\N
100	97	01a2a88c-1c27-7308-855b-a952f5e2d357	fibery/creation-date	\N	{"fibery/creation-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now"}	fibery/date-time	\N
101	97	01a2a88c-1c27-7308-855b-a95336ce582a	fibery/modification-date	\N	{"fibery/modification-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now","fibery/required?":true}	fibery/date-time	\N
102	97	01a2a88c-1c27-7308-855b-a954ade1cb74	Orchard/Name	\N	{"ui/title?":true}	fibery/text	\N
163	97	01a2a88c-1c28-71ac-ae4d-ca8665816b27	Orchard/Trees	\N	{"fibery/collection?":true,"fibery/relation":"c4ebabcc-4fe9-5326-bce0-13df64ea0ec7"}	\N	79
186	97	01a2a88c-1c29-74f3-8516-26f03807259a	fibery/created-by	\N	{"fibery/readonly?":true,"fibery/default-value":{"fibery/id":"$my-id"}}	\N	1
104	103	01a2a88c-1c27-7308-855b-a95667a31725	fibery/id	\N	{"fibery/id?":true,"fibery/readonly?":true}	fibery/uuid	\N
105	103	01a2a88c-1c27-7308-855b-a9578ab0a91b	fibery/public-id	\N	{"fibery/public-id?":true,"fibery/readonly?":true}	fibery/text	\N
106	103	01a2a88c-1c28-71ac-ae4d-ca4d7fa1258a	fibery/creation-date	\N	{"fibery/creation-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now"}	fibery/date-time	\N
107	103	01a2a88c-1c28-71ac-ae4d-ca4e996722f2	fibery/modification-date	\N	{"fibery/modification-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now","fibery/required?":true}	fibery/date-time	\N
108	103	01a2a88c-1c28-71ac-ae4d-ca4fe06799b7	Orchard/Name	\N	{"ui/title?":true}	fibery/text	\N
165	103	01a2a88c-1c28-71ac-ae4d-ca88dc320c26	Orchard/Tree	\N	{"fibery/relation":"dcc08557-dd00-5551-b196-4d5b47d0dd68"}	\N	79
187	103	01a2a88c-1c29-74f3-8516-26f1a130c1c5	fibery/created-by	\N	{"fibery/readonly?":true,"fibery/default-value":{"fibery/id":"$my-id"}}	\N	1
116	115	01a2a88c-1c28-71ac-ae4d-ca57b934ac5f	fibery/id	\N	{"fibery/id?":true,"fibery/readonly?":true}	fibery/uuid	\N
117	115	01a2a88c-1c28-71ac-ae4d-ca58db521ba9	fibery/public-id	\N	{"fibery/public-id?":true,"fibery/readonly?":true}	fibery/text	\N
118	115	01a2a88c-1c28-71ac-ae4d-ca59bb6023ba	fibery/creation-date	\N	{"fibery/creation-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now"}	fibery/date-time	\N
119	115	01a2a88c-1c28-71ac-ae4d-ca5a02c0bd8c	fibery/modification-date	\N	{"fibery/modification-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now","fibery/required?":true}	fibery/date-time	\N
120	115	01a2a88c-1c28-71ac-ae4d-ca5bbb089a38	enum/name	\N	{"ui/title?":true}	fibery/text	\N
121	115	01a2a88c-1c28-71ac-ae4d-ca5c0331e432	enum/color	\N	{}	fibery/color	\N
122	115	01a2a88c-1c28-71ac-ae4d-ca5db48ca3b8	enum/icon	\N	{}	fibery/emoji	\N
123	115	01a2a88c-1c28-71ac-ae4d-ca5e557aba78	fibery/rank	\N	{}	fibery/rank	\N
125	124	01a2a88c-1c28-71ac-ae4d-ca601075e83c	fibery/id	\N	{"fibery/id?":true,"fibery/readonly?":true}	fibery/uuid	\N
126	124	01a2a88c-1c28-71ac-ae4d-ca61089a4564	fibery/public-id	\N	{"fibery/public-id?":true,"fibery/readonly?":true}	fibery/text	\N
127	124	01a2a88c-1c28-71ac-ae4d-ca62cde72b1f	fibery/creation-date	\N	{"fibery/creation-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now"}	fibery/date-time	\N
128	124	01a2a88c-1c28-71ac-ae4d-ca6370fc34da	fibery/modification-date	\N	{"fibery/modification-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now","fibery/required?":true}	fibery/date-time	\N
129	124	01a2a88c-1c28-71ac-ae4d-ca64c4756157	enum/name	\N	{"ui/title?":true}	fibery/text	\N
130	124	01a2a88c-1c28-71ac-ae4d-ca653631c0f2	enum/color	\N	{}	fibery/color	\N
131	124	01a2a88c-1c28-71ac-ae4d-ca66884e570b	enum/icon	\N	{}	fibery/emoji	\N
132	124	01a2a88c-1c28-71ac-ae4d-ca67257c87dc	fibery/rank	\N	{}	fibery/rank	\N
168	167	01a2a88c-1c28-71ac-ae4d-ca8b46a2e7d4	enum/name	\N	{"ui/title?":true}	fibery/text	\N
169	167	01a2a88c-1c28-71ac-ae4d-ca8c51aecbf5	enum/color	\N	{}	fibery/color	\N
170	167	01a2a88c-1c28-71ac-ae4d-ca8d60e4cc5e	enum/icon	\N	{}	fibery/emoji	\N
171	167	01a2a88c-1c28-71ac-ae4d-ca8e7fdc47ac	workflow/Final	\N	{"fibery/required?":true,"fibery/default-value":false}	fibery/bool	\N
172	167	01a2a88c-1c28-71ac-ae4d-ca8fc61d9332	workflow/Type	\N	{}	fibery/text	\N
173	167	01a2a88c-1c28-71ac-ae4d-ca905cb501f0	fibery/id	\N	{"fibery/id?":true,"fibery/readonly?":true}	fibery/uuid	\N
174	167	01a2a88c-1c28-71ac-ae4d-ca9113ff633c	fibery/public-id	\N	{"fibery/public-id?":true,"fibery/readonly?":true}	fibery/text	\N
175	167	01a2a88c-1c29-74f3-8516-26e292759b6c	fibery/creation-date	\N	{"fibery/creation-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now"}	fibery/date-time	\N
176	167	01a2a88c-1c29-74f3-8516-26e39f96414d	fibery/modification-date	\N	{"fibery/modification-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now","fibery/required?":true}	fibery/date-time	\N
177	167	01a2a88c-1c29-74f3-8516-26e45e32788b	fibery/rank	\N	{}	fibery/rank	\N
190	189	01a2a88c-2b04-70ea-9ad3-73d05dd53732	fibery/id	\N	{"fibery/id?":true,"fibery/readonly?":true}	fibery/uuid	\N
191	189	01a2a88c-2b04-70ea-9ad3-73d1d03ed8f3	fibery/public-id	\N	{"fibery/public-id?":true,"fibery/readonly?":true}	fibery/text	\N
192	189	01a2a88c-2b04-70ea-9ad3-73d291c07f76	fibery/creation-date	\N	{"fibery/creation-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now"}	fibery/date-time	\N
193	189	01a2a88c-2b04-70ea-9ad3-73d33f7a080e	fibery/modification-date	\N	{"fibery/modification-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now","fibery/required?":true}	fibery/date-time	\N
199	189	01a2a88c-2b04-70ea-9ad3-73d941966f68	Nursery/Id	\N	{"fibery/readonly?":true,"ramie/sync":"01a2a88c-2af2-73cc-9e89-e22de76a7378","ramie/source":{"field":"id","as":"fibery/text"}}	fibery/text	\N
200	189	01a2a88c-2b04-70ea-9ad3-73da0842f201	Nursery/Name	\N	{"fibery/readonly?":true,"ramie/sync":"01a2a88c-2af2-73cc-9e89-e22de76a7378","ramie/source":{"field":"name","as":"fibery/text"},"ui/title?":true}	fibery/text	\N
201	189	01a2a88c-2b04-70ea-9ad3-73dbf66073f2	Nursery/Price	\N	{"fibery/readonly?":true,"ramie/sync":"01a2a88c-2af2-73cc-9e89-e22de76a7378","ramie/source":{"field":"price","as":"fibery/decimal"}}	fibery/decimal	\N
202	189	01a2a88c-2b04-70ea-9ad3-73dc624f5534	Nursery/Lifted	\N	{"fibery/readonly?":true,"ramie/sync":"01a2a88c-2af2-73cc-9e89-e22de76a7378","ramie/source":{"field":"lifted","as":"fibery/date-time"}}	fibery/date-time	\N
212	189	01a2a88c-2b04-70ea-9ad3-73e6b3450c4e	Nursery/Stock	\N	{"fibery/readonly?":true,"ramie/sync":"01a2a88c-2af2-73cc-9e89-e22de76a7378","ramie/source":{"field":"stock","as":"single-select"}}	\N	203
213	189	01a2a88c-2b04-70ea-9ad3-73e729487c93	Nursery/Care	\N	{"fibery/readonly?":true,"ramie/sync":"01a2a88c-2af2-73cc-9e89-e22de76a7378","ramie/source":{"field":"care","as":"Collaboration~Documents/Document"}}	\N	16
214	189	01a2a88c-2b04-70ea-9ad3-73e85cf540e4	Nursery/Grower	\N	{"fibery/readonly?":true,"ramie/sync":"01a2a88c-2af2-73cc-9e89-e22de76a7378","ramie/source":{"field":"grower","as":"many-to-one"},"fibery/relation":"01a2a88c-2b03-7597-b117-a17daaf1ba5a"}	\N	194
215	189	01a2a88c-2b04-70ea-9ad3-73e9dc94f0a2	Nursery/Grower key	\N	{"fibery/readonly?":true,"ramie/sync":"01a2a88c-2af2-73cc-9e89-e22de76a7378","ramie/source":{"field":"grower","as":"fibery/text"}}	fibery/text	\N
216	189	01a2a88c-2b04-70ea-9ad3-73eab315290c	Nursery/deleted in source	\N	{"fibery/readonly?":true,"ramie/sync":"01a2a88c-2af2-73cc-9e89-e22de76a7378","ramie/source":{"as":"removal"},"fibery/default-value":"no"}	fibery/text	\N
220	189	01a2a88c-2b04-70ea-9ad3-73ee6b0b896c	fibery/created-by	\N	{"fibery/readonly?":true,"fibery/default-value":{"fibery/id":"$my-id"}}	\N	1
195	194	01a2a88c-2b04-70ea-9ad3-73d5145b28e2	fibery/id	\N	{"fibery/id?":true,"fibery/readonly?":true}	fibery/uuid	\N
196	194	01a2a88c-2b04-70ea-9ad3-73d69d2a1494	fibery/public-id	\N	{"fibery/public-id?":true,"fibery/readonly?":true}	fibery/text	\N
197	194	01a2a88c-2b04-70ea-9ad3-73d7d65c1360	fibery/creation-date	\N	{"fibery/creation-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now"}	fibery/date-time	\N
198	194	01a2a88c-2b04-70ea-9ad3-73d80c4f57f3	fibery/modification-date	\N	{"fibery/modification-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now","fibery/required?":true}	fibery/date-time	\N
217	194	01a2a88c-2b04-70ea-9ad3-73eb9c48980b	Nursery/Id	\N	{"fibery/readonly?":true,"ramie/sync":"01a2a88c-2af2-73cc-9e89-e22de76a7378","ramie/source":{"field":"id","as":"fibery/text"}}	fibery/text	\N
218	194	01a2a88c-2b04-70ea-9ad3-73ec3819aeb2	Nursery/Name	\N	{"fibery/readonly?":true,"ramie/sync":"01a2a88c-2af2-73cc-9e89-e22de76a7378","ramie/source":{"field":"name","as":"fibery/text"},"ui/title?":true}	fibery/text	\N
219	194	01a2a88c-2b04-70ea-9ad3-73ed0046ff28	Nursery/Saplings	\N	{"fibery/readonly?":true,"fibery/collection?":true,"ramie/sync":"01a2a88c-2af2-73cc-9e89-e22de76a7378","fibery/relation":"01a2a88c-2b03-7597-b117-a17daaf1ba5a"}	\N	189
221	194	01a2a88c-2b04-70ea-9ad3-73ef2046db97	fibery/created-by	\N	{"fibery/readonly?":true,"fibery/default-value":{"fibery/id":"$my-id"}}	\N	1
204	203	01a2a88c-2b04-70ea-9ad3-73de729276b4	enum/name	\N	{"ui/title?":true}	fibery/text	\N
205	203	01a2a88c-2b04-70ea-9ad3-73df9173bec4	enum/color	\N	{}	fibery/color	\N
206	203	01a2a88c-2b04-70ea-9ad3-73e0bb65afaf	enum/icon	\N	{}	fibery/emoji	\N
207	203	01a2a88c-2b04-70ea-9ad3-73e11d89d216	fibery/id	\N	{"fibery/id?":true,"fibery/readonly?":true}	fibery/uuid	\N
208	203	01a2a88c-2b04-70ea-9ad3-73e2ee527139	fibery/public-id	\N	{"fibery/public-id?":true,"fibery/readonly?":true}	fibery/text	\N
209	203	01a2a88c-2b04-70ea-9ad3-73e3d52ea6e8	fibery/creation-date	\N	{"fibery/creation-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now"}	fibery/date-time	\N
210	203	01a2a88c-2b04-70ea-9ad3-73e45f27e367	fibery/modification-date	\N	{"fibery/modification-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now","fibery/required?":true}	fibery/date-time	\N
211	203	01a2a88c-2b04-70ea-9ad3-73e5039553f5	fibery/rank	\N	{}	fibery/rank	\N
223	222	01a2a88c-2bb8-71eb-82b0-0013f8a265b4	fibery/id	\N	{"fibery/id?":true,"fibery/readonly?":true}	fibery/uuid	\N
224	222	01a2a88c-2bb8-71eb-82b0-0014185363f4	fibery/public-id	\N	{"fibery/public-id?":true,"fibery/readonly?":true}	fibery/text	\N
225	222	01a2a88c-2bb8-71eb-82b0-0015e2bfe6ae	fibery/creation-date	\N	{"fibery/creation-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now"}	fibery/date-time	\N
226	222	01a2a88c-2bb8-71eb-82b0-00167823600b	fibery/modification-date	\N	{"fibery/modification-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now","fibery/required?":true}	fibery/date-time	\N
227	222	01a2a88c-2bb8-71eb-82b0-00170d3c59c2	Store/Lot	\N	{"fibery/readonly?":true,"ramie/sync":"01a2a88c-2ba6-73a3-bc6f-c49e26fd1ebd","ramie/source":{"field":"Lot","as":"fibery/text"}}	fibery/text	\N
228	222	01a2a88c-2bb8-71eb-82b0-0018227159ea	Store/Name	\N	{"fibery/readonly?":true,"ramie/sync":"01a2a88c-2ba6-73a3-bc6f-c49e26fd1ebd","ramie/source":{"field":"Name","as":"fibery/text"},"ui/title?":true}	fibery/text	\N
229	222	01a2a88c-2bb8-71eb-82b0-0019d4cffb81	Store/Kilos	\N	{"fibery/readonly?":true,"ramie/sync":"01a2a88c-2ba6-73a3-bc6f-c49e26fd1ebd","ramie/source":{"field":"Kilos","as":"fibery/decimal"}}	fibery/decimal	\N
230	222	01a2a88c-2bb8-71eb-82b0-001acda07437	fibery/created-by	\N	{"fibery/readonly?":true,"fibery/default-value":{"fibery/id":"$my-id"}}	\N	1
80	79	01a2a88c-1c27-7308-855b-a93eb1355376	fibery/id	\N	{"fibery/id?":true,"fibery/readonly?":true}	fibery/uuid	\N
81	79	01a2a88c-1c27-7308-855b-a93ffe6a355a	fibery/public-id	\N	{"fibery/public-id?":true,"fibery/readonly?":true}	fibery/text	\N
82	79	01a2a88c-1c27-7308-855b-a9403771bf0b	fibery/creation-date	\N	{"fibery/creation-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now"}	fibery/date-time	\N
83	79	01a2a88c-1c27-7308-855b-a941d63c2b64	fibery/modification-date	\N	{"fibery/modification-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now","fibery/required?":true}	fibery/date-time	\N
84	79	01a2a88c-1c27-7308-855b-a942c65ff869	Orchard/Name	\N	{"ui/title?":true}	fibery/text	\N
133	79	01a2a88c-1c28-71ac-ae4d-ca6898d59f82	Orchard/text	\N	{}	fibery/text	\N
134	79	01a2a88c-1c28-71ac-ae4d-ca6995726f89	Orchard/email	\N	{}	fibery/email	\N
135	79	01a2a88c-1c28-71ac-ae4d-ca6afdda621b	Orchard/url	\N	{}	fibery/url	\N
136	79	01a2a88c-1c28-71ac-ae4d-ca6b432eaca9	Orchard/emoji	\N	{}	fibery/emoji	\N
137	79	01a2a88c-1c28-71ac-ae4d-ca6cdaec0434	Orchard/color	\N	{}	fibery/color	\N
138	79	01a2a88c-1c28-71ac-ae4d-ca6d4c451c6e	Orchard/rich-text	\N	{}	fibery/rich-text	\N
139	79	01a2a88c-1c28-71ac-ae4d-ca6e88fe21e2	Orchard/int	\N	{}	fibery/int	\N
140	79	01a2a88c-1c28-71ac-ae4d-ca6fc229d3be	Orchard/rank	\N	{}	fibery/rank	\N
141	79	01a2a88c-1c28-71ac-ae4d-ca705eae0b14	Orchard/decimal	\N	{}	fibery/decimal	\N
142	79	01a2a88c-1c28-71ac-ae4d-ca71fe40175f	Orchard/bool	\N	{}	fibery/bool	\N
143	79	01a2a88c-1c28-71ac-ae4d-ca7261044f93	Orchard/date	\N	{}	fibery/date	\N
144	79	01a2a88c-1c28-71ac-ae4d-ca731fe649ec	Orchard/date-time	\N	{}	fibery/date-time	\N
145	79	01a2a88c-1c28-71ac-ae4d-ca74ebeae6c2	Orchard/date-range	\N	{}	fibery/date-range	\N
146	79	01a2a88c-1c28-71ac-ae4d-ca751adff59b	Orchard/date-time-range	\N	{}	fibery/date-time-range	\N
147	79	01a2a88c-1c28-71ac-ae4d-ca76c1afef1e	Orchard/location	\N	{}	fibery/location	\N
148	79	01a2a88c-1c28-71ac-ae4d-ca7724894a10	Orchard/uuid	\N	{}	fibery/uuid	\N
149	79	01a2a88c-1c28-71ac-ae4d-ca78050e7a0a	Orchard/json-value	\N	{}	fibery/json-value	\N
150	79	01a2a88c-1c28-71ac-ae4d-ca794a5ac01e	Orchard/Notes	\N	{}	\N	16
151	79	01a2a88c-1c28-71ac-ae4d-ca7a5f096a6f	Orchard/Code	\N	{"fibery/unique?":true,"fibery/case-insensitive-text-unique?":true}	fibery/text	\N
152	79	01a2a88c-1c28-71ac-ae4d-ca7b2521f16e	Orchard/Yield	\N	{"fibery/default-value":3,"ramie/indexed?":true,"my/unit":"kg"}	fibery/int	\N
154	79	01a2a88c-1c28-71ac-ae4d-ca7d61c7eb7e	Orchard/Soil	\N	{}	\N	115
155	79	01a2a88c-1c28-71ac-ae4d-ca7e5937d365	Orchard/Uses	\N	{"fibery/collection?":true}	\N	124
156	79	01a2a88c-1c28-71ac-ae4d-ca7f48aad888	Orchard/Parent	\N	{}	\N	79
157	79	01a2a88c-1c28-71ac-ae4d-ca800749e938	Orchard/Shades	\N	{"fibery/collection?":true}	\N	85
158	79	01a2a88c-1c28-71ac-ae4d-ca8123e1f9aa	Orchard/Row	\N	{"fibery/relation":"66447c35-90e2-583e-b8b4-5b446dc4d18f"}	\N	85
160	79	01a2a88c-1c28-71ac-ae4d-ca831304ec14	Orchard/Tag	\N	{"fibery/relation":"307d14d7-1884-59bb-8431-444402996f15"}	\N	91
162	79	01a2a88c-1c28-71ac-ae4d-ca8586d1157b	Orchard/Bees	\N	{"fibery/collection?":true,"fibery/relation":"c4ebabcc-4fe9-5326-bce0-13df64ea0ec7"}	\N	97
164	79	01a2a88c-1c28-71ac-ae4d-ca87d32913ec	Orchard/Grafts	\N	{"fibery/collection?":true,"fibery/entity-component?":true,"fibery/relation":"dcc08557-dd00-5551-b196-4d5b47d0dd68"}	\N	103
166	79	01a2a88c-1c28-71ac-ae4d-ca897c55a701	fibery/rank	\N	{}	fibery/rank	\N
178	79	01a2a88c-1c29-74f3-8516-26e8f5cc6536	workflow/state	\N	{"fibery/required?":true,"fibery/default-value":{"fibery/id":"01a2a88c-1c29-74f3-8516-26e5665d4bd5"}}	\N	167
179	79	01a2a88c-1c29-74f3-8516-26e97ea3dba4	assignments/assignees	\N	{"fibery/collection?":true}	\N	1
180	79	01a2a88c-1c29-74f3-8516-26eae7ad49bb	comments/comments	\N	{"fibery/collection?":true,"fibery/entity-component?":true}	\N	32
181	79	01a2a88c-1c29-74f3-8516-26eb0993afb0	Files/Files	\N	{"fibery/collection?":true,"fibery/entity-component?":true}	\N	22
182	79	01a2a88c-1c29-74f3-8516-26ece0302c39	icon/icon	\N	{}	fibery/emoji	\N
183	79	01a2a88c-1c29-74f3-8516-26edebff0836	fibery/created-by	\N	{"fibery/readonly?":true,"fibery/default-value":{"fibery/id":"$my-id"}}	\N	1
\.


COPY public.catalog_types (key, id, name, description, meta) FROM stdin;
1	01a2a88c-1b32-7338-b883-1dede105ea1c	fibery/user	\N	{"fibery/domain?":true,"fibery/primitive?":false}
10	01a2a88c-1b32-7338-b883-1df6e7f7928a	fibery/app	\N	{"fibery/primitive?":false,"fibery/domain?":false}
16	01a2a88c-1b32-7338-b883-1dfc2b6b73fa	Collaboration~Documents/Document	\N	{"fibery/entity-component?":true,"fibery/primitive?":false,"fibery/domain?":false}
22	01a2a88c-1b32-7338-b883-1e02d72692a2	fibery/file	\N	{"fibery/entity-component?":true,"fibery/primitive?":false,"fibery/domain?":false}
32	01a2a88c-1b33-7560-b964-feaab9fc7a71	comments/comment	\N	{"fibery/entity-component?":true,"fibery/primitive?":false,"fibery/domain?":false}
42	01a2a88c-1b33-7560-b964-feb47e9b6453	fibery/Folder	\N	{"fibery/primitive?":false,"fibery/domain?":false}
57	01a2a88c-1b33-7560-b964-fec3de9a7e2c	fibery/view	\N	{"fibery/primitive?":false,"fibery/domain?":false}
85	01a2a88c-1c27-7308-855b-a9435c1525c6	Orchard/Row	\N	{"fibery/domain?":true,"fibery/primitive?":false}
91	01a2a88c-1c27-7308-855b-a94908b6f717	Orchard/Tag	\N	{"fibery/domain?":true,"fibery/primitive?":false}
97	01a2a88c-1c27-7308-855b-a94f73c4fce0	Orchard/Bee	\N	{"fibery/domain?":true,"fibery/primitive?":false}
103	01a2a88c-1c27-7308-855b-a9557213597f	Orchard/Graft	\N	{"fibery/domain?":true,"fibery/primitive?":false}
115	01a2a88c-1c28-71ac-ae4d-ca562ae52e19	Orchard/Soil_Orchard/Tree	\N	{"fibery/enum?":true,"app/mixins":{"fibery/rank-mixin":true},"fibery/primitive?":false,"fibery/domain?":false}
124	01a2a88c-1c28-71ac-ae4d-ca5fa49cad17	Orchard/Use_Orchard/Tree	\N	{"fibery/enum?":true,"app/mixins":{"fibery/rank-mixin":true},"fibery/primitive?":false,"fibery/domain?":false}
167	01a2a88c-1c28-71ac-ae4d-ca8aa6cf77a1	workflow/state_Orchard/Tree	\N	{"fibery/enum?":true,"app/mixins":{"fibery/rank-mixin":true},"fibery/primitive?":false,"fibery/domain?":false}
189	01a2a88c-2b04-70ea-9ad3-73cfba06e0b1	Nursery/Sapling	\N	{"fibery/domain?":true,"fibery/secured?":true,"ramie/source":"sapling","ramie/sync":"01a2a88c-2af2-73cc-9e89-e22de76a7378","fibery/primitive?":false}
194	01a2a88c-2b04-70ea-9ad3-73d4feb2ecaf	Nursery/Grower	\N	{"fibery/domain?":true,"fibery/secured?":true,"ramie/source":"grower","ramie/sync":"01a2a88c-2af2-73cc-9e89-e22de76a7378","fibery/primitive?":false}
203	01a2a88c-2b04-70ea-9ad3-73ddde744084	Nursery/Stock_Nursery/Sapling	\N	{"fibery/enum?":true,"app/mixins":{"fibery/rank-mixin":true},"ramie/sync":"01a2a88c-2af2-73cc-9e89-e22de76a7378","fibery/primitive?":false,"fibery/domain?":false}
222	01a2a88c-2bb8-71eb-82b0-0012d9db80ae	Store/Crates	\N	{"fibery/domain?":true,"fibery/secured?":true,"ramie/source":"rows","ramie/sync":"01a2a88c-2ba6-73a3-bc6f-c49e26fd1ebd","fibery/primitive?":false}
79	01a2a88c-1c27-7308-855b-a93dd6795d65	Orchard/Tree	One that bears fruit.	{"fibery/domain?":true,"fibery/primitive?":false,"app/mixins":{"fibery/rank-mixin":true,"workflow/workflow":true,"assignments/assignments-mixin":true,"comments/comments-mixin":true,"Files/Files-mixin":true,"icon/icon-mixin":true}}
\.


COPY public.change_counter (id, last_sequence) FROM stdin;
1	47
\.


COPY public.changes (sequence, author_id, created_at, correlation_id, is_integration, type_keys, effects) FROM stdin;
1	01a2a88c-1b32-7338-b883-1dec4e4b0508	1798124084018	168a8bdf-cb22-4f11-937e-ff93b4538c11	f	,1,	[{"type":1,"key":1,"id":"01a2a88c-1b32-7338-b883-1dec4e4b0508","action":{"create":{"values":{"2":"Admin","3":"admin@localhost","4":true,"5":true,"6":"01a2a88c-1b32-7338-b883-1dec4e4b0508","7":"1","8":"2026-12-24T14:54:44.018Z","9":"2026-12-24T14:54:44.018Z","78":{"fibery/id":"01a2a88c-1b32-7338-b883-1dec4e4b0508"}}}}}]
2	01a2a88c-1b32-7338-b883-1dec4e4b0508	1798124084262	8041fe77-e8ed-4d7c-8134-17caf0798d98	f	,10,167,	[{"type":167,"key":1,"id":"01a2a88c-1c29-74f3-8516-26e5665d4bd5","action":{"create":{"values":{"168":"To Do","169":null,"170":null,"171":false,"172":"Not started","173":"01a2a88c-1c29-74f3-8516-26e5665d4bd5","174":"1","175":"2026-12-24T14:54:44.262Z","176":"2026-12-24T14:54:44.262Z","177":1000000}}}},{"type":167,"key":2,"id":"01a2a88c-1c29-74f3-8516-26e675fb5763","action":{"create":{"values":{"168":"In Progress","169":null,"170":null,"171":false,"172":"Started","173":"01a2a88c-1c29-74f3-8516-26e675fb5763","174":"2","175":"2026-12-24T14:54:44.262Z","176":"2026-12-24T14:54:44.262Z","177":2000000}}}},{"type":167,"key":3,"id":"01a2a88c-1c29-74f3-8516-26e7a4a8dcd0","action":{"create":{"values":{"168":"Done","169":null,"170":null,"171":true,"172":"Finished","173":"01a2a88c-1c29-74f3-8516-26e7a4a8dcd0","174":"3","175":"2026-12-24T14:54:44.262Z","176":"2026-12-24T14:54:44.262Z","177":3000000}}}},{"type":10,"key":1,"id":"01a2a88c-1c79-74c6-a1fc-a203a9ea565c","action":{"create":{"values":{"11":"Orchard","12":"01a2a88c-1c79-74c6-a1fc-a203a9ea565c","13":"1","14":"2026-12-24T14:54:44.262Z","15":"2026-12-24T14:54:44.262Z"}}}}]
3	01a2a88c-1b32-7338-b883-1dec4e4b0508	1798124084365	2d5becc4-92b1-4c3b-b129-175a5c747869	f	,115,	[{"type":115,"key":1,"id":"98ed30f0-88ad-5cea-bd83-454d7c4610f3","action":{"create":{"values":{"116":"98ed30f0-88ad-5cea-bd83-454d7c4610f3","117":"1","118":"2026-12-24T14:54:44.365Z","119":"2026-12-24T14:54:44.365Z","120":"Loam","121":null,"122":null,"123":1000000}}}}]
4	01a2a88c-1b32-7338-b883-1dec4e4b0508	1798124084373	06ddd214-ea23-4a9a-aa49-5e445fdb1d3e	f	,115,	[{"type":115,"key":2,"id":"4d2f16e7-c10c-53eb-aa43-6da467782122","action":{"create":{"values":{"116":"4d2f16e7-c10c-53eb-aa43-6da467782122","117":"2","118":"2026-12-24T14:54:44.373Z","119":"2026-12-24T14:54:44.373Z","120":"Clay","121":null,"122":null,"123":2000000}}}}]
5	01a2a88c-1b32-7338-b883-1dec4e4b0508	1798124084381	85680f11-f660-4e62-88d1-673b1ebdccd7	f	,124,	[{"type":124,"key":1,"id":"8a1ddbc2-9fff-503f-bc32-e6daa7b6e3db","action":{"create":{"values":{"125":"8a1ddbc2-9fff-503f-bc32-e6daa7b6e3db","126":"1","127":"2026-12-24T14:54:44.381Z","128":"2026-12-24T14:54:44.381Z","129":"Jam","130":null,"131":null,"132":1000000}}}}]
6	01a2a88c-1b32-7338-b883-1dec4e4b0508	1798124084389	3c784b58-1b44-4456-82c8-3f0664857f9f	f	,124,	[{"type":124,"key":2,"id":"0a8f19b3-87c5-541e-8546-fb8e6d9c35eb","action":{"create":{"values":{"125":"0a8f19b3-87c5-541e-8546-fb8e6d9c35eb","126":"2","127":"2026-12-24T14:54:44.389Z","128":"2026-12-24T14:54:44.389Z","129":"Cider","130":null,"131":null,"132":2000000}}}}]
7	01a2a88c-1b32-7338-b883-1dec4e4b0508	1798124084396	c4b01141-237a-4ce8-b0e7-54bcbbf92a0d	f	,85,	[{"type":85,"key":1,"id":"d71d44b5-50b0-5db3-a556-231e0caf1e2e","action":{"create":{"values":{"86":"d71d44b5-50b0-5db3-a556-231e0caf1e2e","87":"1","88":"2026-12-24T14:54:44.396Z","89":"2026-12-24T14:54:44.396Z","90":"East","184":{"fibery/id":"01a2a88c-1b32-7338-b883-1dec4e4b0508"}}}}}]
8	01a2a88c-1b32-7338-b883-1dec4e4b0508	1798124084404	62a820b7-8163-4e07-803c-b9ab27378ac5	f	,85,	[{"type":85,"key":2,"id":"62ea3cbf-5c7c-5f5e-b846-a162552adeb6","action":{"create":{"values":{"86":"62ea3cbf-5c7c-5f5e-b846-a162552adeb6","87":"2","88":"2026-12-24T14:54:44.404Z","89":"2026-12-24T14:54:44.404Z","90":"West","184":{"fibery/id":"01a2a88c-1b32-7338-b883-1dec4e4b0508"}}}}}]
9	01a2a88c-1b32-7338-b883-1dec4e4b0508	1798124084412	631cdab3-3fb8-4622-852f-65910101e009	f	,91,	[{"type":91,"key":1,"id":"1c202b90-abdc-519c-b51f-095f98a06d76","action":{"create":{"values":{"92":"1c202b90-abdc-519c-b51f-095f98a06d76","93":"1","94":"2026-12-24T14:54:44.412Z","95":"2026-12-24T14:54:44.412Z","96":"Brass","161":null,"185":{"fibery/id":"01a2a88c-1b32-7338-b883-1dec4e4b0508"}}}}}]
10	01a2a88c-1b32-7338-b883-1dec4e4b0508	1798124084421	2c38c67f-4677-465d-b747-bb6043155d3a	f	,97,	[{"type":97,"key":1,"id":"dd45c9af-08f1-5211-86a1-ed5034815b85","action":{"create":{"values":{"98":"dd45c9af-08f1-5211-86a1-ed5034815b85","99":"1","100":"2026-12-24T14:54:44.421Z","101":"2026-12-24T14:54:44.421Z","102":"Mason","186":{"fibery/id":"01a2a88c-1b32-7338-b883-1dec4e4b0508"}}}}}]
11	01a2a88c-1b32-7338-b883-1dec4e4b0508	1798124084429	77c365de-1b1c-423f-a126-b8e1322ecb86	f	,97,	[{"type":97,"key":2,"id":"0dac9a6e-bf3a-5777-bfa5-f9403bd127b2","action":{"create":{"values":{"98":"0dac9a6e-bf3a-5777-bfa5-f9403bd127b2","99":"2","100":"2026-12-24T14:54:44.429Z","101":"2026-12-24T14:54:44.429Z","102":"Bumble","186":{"fibery/id":"01a2a88c-1b32-7338-b883-1dec4e4b0508"}}}}}]
12	01a2a88c-1b32-7338-b883-1dec4e4b0508	1798124084436	7bed8f83-00b9-48b4-950a-c748474debb8	f	,103,	[{"type":103,"key":1,"id":"190c4592-5285-5550-a6fb-78ca5b2d5f62","action":{"create":{"values":{"104":"190c4592-5285-5550-a6fb-78ca5b2d5f62","105":"1","106":"2026-12-24T14:54:44.436Z","107":"2026-12-24T14:54:44.436Z","108":"Whip","165":null,"187":{"fibery/id":"01a2a88c-1b32-7338-b883-1dec4e4b0508"}}}}}]
13	01a2a88c-1b32-7338-b883-1dec4e4b0508	1798124084445	28b900c7-8b7a-44cf-ae9e-6cb909bfe71d	f	,103,	[{"type":103,"key":2,"id":"5b27f3fc-2664-58f9-b90c-b73d6d53495f","action":{"create":{"values":{"104":"5b27f3fc-2664-58f9-b90c-b73d6d53495f","105":"2","106":"2026-12-24T14:54:44.445Z","107":"2026-12-24T14:54:44.445Z","108":"Cleft","165":null,"187":{"fibery/id":"01a2a88c-1b32-7338-b883-1dec4e4b0508"}}}}}]
14	01a2a88c-1b32-7338-b883-1dec4e4b0508	1798124084453	9d9bbb1c-df1e-4c86-a9f4-90ac4eef2b5a	f	,109,	[{"type":109,"key":1,"id":"163495d4-b0b1-5d32-bf97-51298220f3cb","action":{"create":{"values":{"110":"163495d4-b0b1-5d32-bf97-51298220f3cb","111":"1","112":"2026-12-24T14:54:44.453Z","113":"2026-12-24T14:54:44.453Z","114":"Elm","188":{"fibery/id":"01a2a88c-1b32-7338-b883-1dec4e4b0508"}}}}}]
15	01a2a88c-1b32-7338-b883-1dec4e4b0508	1798124084467	e557a2fc-2d7e-431f-bc75-ae50157cff2a	f	,79,85,91,97,103,	[{"type":79,"key":1,"id":"2415afb2-6091-5b9d-917c-d09ca80c891f","action":{"create":{"values":{"80":"2415afb2-6091-5b9d-917c-d09ca80c891f","81":"1","82":"2020-02-29T12:00:00.000Z","83":"2026-12-24T14:54:44.467Z","84":"Quince","133":"Ďáblík \\"🍐\\"\\n\\t\\\\","134":"quince@example.com","135":"https://example.com/quince?a=1&b=2","136":":pear:","137":"#c9b037","138":"<b>old</b>","139":-9007199254740993,"140":7,"141":"12345678901234567890.00000045","142":true,"143":"0987-03-04","144":"2024-05-06T07:08:09.123Z","145":{"start":"2024-09-20","end":"2024-10-15"},"146":{"start":"2024-04-01T05:00:00.000Z","end":"2024-04-02T19:30:00.000Z"},"147":{"fullAddress":"Behind the barn","latitude":50.5,"longitude":-3.25},"148":"0a0b0c0d-0000-4000-8000-00000000000f","149":{"a":[1,2.5,null],"b":{"c":"d"}},"151":"Éq-1","152":3,"153":"to be dropped","154":{"fibery/id":"98ed30f0-88ad-5cea-bd83-454d7c4610f3"},"156":null,"158":{"fibery/id":"d71d44b5-50b0-5db3-a556-231e0caf1e2e"},"160":{"fibery/id":"1c202b90-abdc-519c-b51f-095f98a06d76"},"166":1000000,"178":{"fibery/id":"01a2a88c-1c29-74f3-8516-26e675fb5763"},"182":":deciduous_tree:","183":{"fibery/id":"01a2a88c-1b32-7338-b883-1dec4e4b0508"}}}}},{"type":79,"key":1,"id":"2415afb2-6091-5b9d-917c-d09ca80c891f","action":{"add-items":{"field":155,"items":["8a1ddbc2-9fff-503f-bc32-e6daa7b6e3db","0a8f19b3-87c5-541e-8546-fb8e6d9c35eb"]}}},{"type":79,"key":1,"id":"2415afb2-6091-5b9d-917c-d09ca80c891f","action":{"add-items":{"field":157,"items":["62ea3cbf-5c7c-5f5e-b846-a162552adeb6"]}}},{"type":79,"key":1,"id":"2415afb2-6091-5b9d-917c-d09ca80c891f","action":{"add-items":{"field":162,"items":["dd45c9af-08f1-5211-86a1-ed5034815b85","0dac9a6e-bf3a-5777-bfa5-f9403bd127b2"]}}},{"type":79,"key":1,"id":"2415afb2-6091-5b9d-917c-d09ca80c891f","action":{"add-items":{"field":164,"items":["190c4592-5285-5550-a6fb-78ca5b2d5f62"]}}},{"type":79,"key":1,"id":"2415afb2-6091-5b9d-917c-d09ca80c891f","action":{"document-update":{"field":150,"secret":"88ec2806-1404-42ff-8000-000000000001"}}},{"type":85,"key":1,"id":"d71d44b5-50b0-5db3-a556-231e0caf1e2e","action":{"add-items":{"field":159,"items":["2415afb2-6091-5b9d-917c-d09ca80c891f"]}}},{"type":91,"key":1,"id":"1c202b90-abdc-519c-b51f-095f98a06d76","action":{"update":{"values":{"95":"2026-12-24T14:54:44.467Z","161":{"fibery/id":"2415afb2-6091-5b9d-917c-d09ca80c891f"}},"before":{"95":"2026-12-24T14:54:44.412Z","161":null}}}},{"type":97,"key":1,"id":"dd45c9af-08f1-5211-86a1-ed5034815b85","action":{"add-items":{"field":163,"items":["2415afb2-6091-5b9d-917c-d09ca80c891f"]}}},{"type":97,"key":2,"id":"0dac9a6e-bf3a-5777-bfa5-f9403bd127b2","action":{"add-items":{"field":163,"items":["2415afb2-6091-5b9d-917c-d09ca80c891f"]}}},{"type":103,"key":1,"id":"190c4592-5285-5550-a6fb-78ca5b2d5f62","action":{"update":{"values":{"107":"2026-12-24T14:54:44.467Z","165":{"fibery/id":"2415afb2-6091-5b9d-917c-d09ca80c891f"}},"before":{"107":"2026-12-24T14:54:44.436Z","165":null}}}}]
16	01a2a88c-1b32-7338-b883-1dec4e4b0508	1798124084539	c1a9ccbd-ba0a-49fb-acfa-5570b91d831b	f	,79,85,	[{"type":79,"key":2,"id":"b66b1779-5ec6-5a51-b43f-1fe07220cb06","action":{"create":{"values":{"80":"b66b1779-5ec6-5a51-b43f-1fe07220cb06","81":"2","82":"2026-12-24T14:54:44.539Z","83":"2026-12-24T14:54:44.539Z","84":"Pear","133":null,"134":null,"135":null,"136":null,"137":null,"138":null,"139":null,"140":null,"141":"9.5","142":null,"143":null,"144":null,"145":null,"146":null,"147":null,"148":null,"149":null,"151":null,"152":3,"153":null,"154":null,"156":{"fibery/id":"2415afb2-6091-5b9d-917c-d09ca80c891f"},"158":{"fibery/id":"d71d44b5-50b0-5db3-a556-231e0caf1e2e"},"160":null,"166":2000000,"178":{"fibery/id":"01a2a88c-1c29-74f3-8516-26e5665d4bd5"},"182":null,"183":{"fibery/id":"01a2a88c-1b32-7338-b883-1dec4e4b0508"}}}}},{"type":85,"key":1,"id":"d71d44b5-50b0-5db3-a556-231e0caf1e2e","action":{"add-items":{"field":159,"items":["b66b1779-5ec6-5a51-b43f-1fe07220cb06"]}}}]
17	01a2a88c-1b32-7338-b883-1dec4e4b0508	1798124084557	e35713a8-3a30-472d-b671-e553c558efe7	f	,79,	[{"type":79,"key":3,"id":"46ad1beb-4f15-5f71-ac37-08d6daecc3cd","action":{"create":{"values":{"80":"46ad1beb-4f15-5f71-ac37-08d6daecc3cd","81":"3","82":"2026-12-24T14:54:44.557Z","83":"2026-12-24T14:54:44.557Z","84":"Plum","133":null,"134":null,"135":null,"136":null,"137":null,"138":null,"139":null,"140":null,"141":"-10","142":null,"143":null,"144":null,"145":null,"146":null,"147":null,"148":null,"149":null,"151":null,"152":3,"153":null,"154":null,"156":null,"158":null,"160":null,"166":3000000,"178":{"fibery/id":"01a2a88c-1c29-74f3-8516-26e5665d4bd5"},"182":null,"183":{"fibery/id":"01a2a88c-1b32-7338-b883-1dec4e4b0508"}}}}}]
18	01a2a88c-1b32-7338-b883-1dec4e4b0508	1798124084573	ef86a2ec-f0db-42c8-b542-e7abb725ed52	f	,79,85,97,103,	[{"type":79,"key":4,"id":"d8e46f1e-ef35-5dbb-8f12-4fb4bf324b74","action":{"create":{"values":{"80":"d8e46f1e-ef35-5dbb-8f12-4fb4bf324b74","81":"4","82":"2026-12-24T14:54:44.573Z","83":"2026-12-24T14:54:44.573Z","84":"Medlar","133":null,"134":null,"135":null,"136":null,"137":null,"138":null,"139":null,"140":null,"141":"0.25","142":null,"143":null,"144":null,"145":null,"146":null,"147":null,"148":null,"149":null,"151":null,"152":3,"153":null,"154":null,"156":null,"158":{"fibery/id":"62ea3cbf-5c7c-5f5e-b846-a162552adeb6"},"160":null,"166":4000000,"178":{"fibery/id":"01a2a88c-1c29-74f3-8516-26e5665d4bd5"},"182":null,"183":{"fibery/id":"01a2a88c-1b32-7338-b883-1dec4e4b0508"}}}}},{"type":79,"key":4,"id":"d8e46f1e-ef35-5dbb-8f12-4fb4bf324b74","action":{"add-items":{"field":162,"items":["dd45c9af-08f1-5211-86a1-ed5034815b85"]}}},{"type":79,"key":4,"id":"d8e46f1e-ef35-5dbb-8f12-4fb4bf324b74","action":{"add-items":{"field":164,"items":["5b27f3fc-2664-58f9-b90c-b73d6d53495f"]}}},{"type":79,"key":4,"id":"d8e46f1e-ef35-5dbb-8f12-4fb4bf324b74","action":{"document-update":{"field":150,"secret":"88ec2806-1404-42ff-8000-000000000004"}}},{"type":85,"key":2,"id":"62ea3cbf-5c7c-5f5e-b846-a162552adeb6","action":{"add-items":{"field":159,"items":["d8e46f1e-ef35-5dbb-8f12-4fb4bf324b74"]}}},{"type":97,"key":1,"id":"dd45c9af-08f1-5211-86a1-ed5034815b85","action":{"add-items":{"field":163,"items":["d8e46f1e-ef35-5dbb-8f12-4fb4bf324b74"]}}},{"type":103,"key":2,"id":"5b27f3fc-2664-58f9-b90c-b73d6d53495f","action":{"update":{"values":{"107":"2026-12-24T14:54:44.573Z","165":{"fibery/id":"d8e46f1e-ef35-5dbb-8f12-4fb4bf324b74"}},"before":{"107":"2026-12-24T14:54:44.445Z","165":null}}}}]
19	01a2a88c-1b32-7338-b883-1dec4e4b0508	1798124084590	f441bc5e-33ce-43b2-8d38-de2685d8eaba	f	,1,	[{"type":1,"key":2,"id":"01a2a88c-1d6e-7673-acdd-5806bd7e9b99","action":{"create":{"values":{"2":"owner","3":"owner@example.com","4":true,"5":true,"6":"01a2a88c-1d6e-7673-acdd-5806bd7e9b99","7":"2","8":"2026-12-24T14:54:44.590Z","9":"2026-12-24T14:54:44.590Z","78":{"fibery/id":"01a2a88c-1b32-7338-b883-1dec4e4b0508"}}}}}]
20	01a2a88c-1b32-7338-b883-1dec4e4b0508	1798124084664	0146b772-f3ba-40d6-b76e-c91e44b873d2	f	,1,	[{"type":1,"key":3,"id":"01a2a88c-1db8-77ff-846c-ae0daa6245a1","action":{"create":{"values":{"2":"picker","3":"picker@example.com","4":true,"5":false,"6":"01a2a88c-1db8-77ff-846c-ae0daa6245a1","7":"3","8":"2026-12-24T14:54:44.664Z","9":"2026-12-24T14:54:44.664Z","78":{"fibery/id":"01a2a88c-1b32-7338-b883-1dec4e4b0508"}}}}}]
21	01a2a88c-1b32-7338-b883-1dec4e4b0508	1798124084680	675e345a-3105-4740-8e0e-03058109240e	f	,1,	[{"type":1,"key":4,"id":"01a2a88c-1dc8-7052-a35f-2cd204dfde9e","action":{"create":{"values":{"2":"visitor","3":"visitor@example.com","4":true,"5":false,"6":"01a2a88c-1dc8-7052-a35f-2cd204dfde9e","7":"4","8":"2026-12-24T14:54:44.680Z","9":"2026-12-24T14:54:44.680Z","78":{"fibery/id":"01a2a88c-1b32-7338-b883-1dec4e4b0508"}}}}}]
22	01a2a88c-1b32-7338-b883-1dec4e4b0508	1798124084692	67446a10-c63d-46a7-acda-36672b292101	f	,1,	[{"type":1,"key":5,"id":"01a2a88c-1dd4-735c-bb86-981710626371","action":{"create":{"values":{"2":"former","3":"former@example.com","4":true,"5":false,"6":"01a2a88c-1dd4-735c-bb86-981710626371","7":"5","8":"2026-12-24T14:54:44.692Z","9":"2026-12-24T14:54:44.692Z","78":{"fibery/id":"01a2a88c-1b32-7338-b883-1dec4e4b0508"}}}}}]
23	01a2a88c-1b32-7338-b883-1dec4e4b0508	1798124084749	226e7891-8003-4603-aba5-4e7c952f1dbe	f	,79,	[{"type":79,"key":1,"id":"2415afb2-6091-5b9d-917c-d09ca80c891f","action":{"add-items":{"field":179,"items":["01a2a88c-1db8-77ff-846c-ae0daa6245a1"]}}}]
24	01a2a88c-1b32-7338-b883-1dec4e4b0508	1798124084837	eb07d4e4-fa6d-469d-8b8c-5c1fb3534deb	f	,1,	[{"type":1,"key":5,"id":"01a2a88c-1dd4-735c-bb86-981710626371","action":{"update":{"values":{"4":false,"9":"2026-12-24T14:54:44.837Z"},"before":{"4":true,"9":"2026-12-24T14:54:44.692Z"}}}}]
25	01a2a88c-1b32-7338-b883-1dec4e4b0508	1798124087858	4b7ae3b6-2d6b-4a5a-8dc4-b740f555dd37	f	,22,	[{"type":22,"key":1,"id":"01a2a88c-2a2f-7740-b5a9-3c1f06dd07dc","action":{"create":{"values":{"23":"blossom.png","24":"image/png","25":256,"26":"2b5a7c9f-8d26-4480-aa1d-fc7cd2b93b23","27":{"fibery/id":"01a2a88c-1b32-7338-b883-1dec4e4b0508"},"28":"01a2a88c-2a2f-7740-b5a9-3c1f06dd07dc","29":"1","30":"2026-12-24T14:54:47.858Z","31":"2026-12-24T14:54:47.858Z"}}}}]
26	01a2a88c-1b32-7338-b883-1dec4e4b0508	1798124087870	799e3be6-b9d7-437d-bbc5-f2710c5d55c0	f	,79,	[{"type":79,"key":1,"id":"2415afb2-6091-5b9d-917c-d09ca80c891f","action":{"add-items":{"field":181,"items":["01a2a88c-2a2f-7740-b5a9-3c1f06dd07dc"]}}}]
27	01a2a88c-1b32-7338-b883-1dec4e4b0508	1798124087889	f1fc1daa-9d46-4999-9ea9-3a5a12566eba	f	,22,	[{"type":22,"key":2,"id":"01a2a88c-2a4f-735b-9701-3138aee0f01a","action":{"create":{"values":{"23":"bill.txt","24":"text/plain","25":7,"26":"f67f2736-386f-495f-8449-b54f58da931c","27":{"fibery/id":"01a2a88c-1b32-7338-b883-1dec4e4b0508"},"28":"01a2a88c-2a4f-735b-9701-3138aee0f01a","29":"2","30":"2026-12-24T14:54:47.889Z","31":"2026-12-24T14:54:47.889Z"}}}}]
28	01a2a88c-1b32-7338-b883-1dec4e4b0508	1798124087899	059b8840-c7dd-448e-a4b9-1b9c851d0e7f	f	,79,	[{"type":79,"key":4,"id":"d8e46f1e-ef35-5dbb-8f12-4fb4bf324b74","action":{"add-items":{"field":181,"items":["01a2a88c-2a4f-735b-9701-3138aee0f01a"]}}}]
29	01a2a88c-1b32-7338-b883-1dec4e4b0508	1798124087914	bbf4973f-1394-467a-a63e-eb39d7111462	f	,22,	[{"type":22,"key":3,"id":"01a2a88c-2a68-7684-b90b-cd2929c4bf91","action":{"create":{"values":{"23":"sketch.txt","24":"text/plain","25":8,"26":"9fc8f5ce-443e-4b31-a193-f1afb743145d","27":{"fibery/id":"01a2a88c-1b32-7338-b883-1dec4e4b0508"},"28":"01a2a88c-2a68-7684-b90b-cd2929c4bf91","29":"3","30":"2026-12-24T14:54:47.914Z","31":"2026-12-24T14:54:47.914Z"}}}}]
30	01a2a88c-1b32-7338-b883-1dec4e4b0508	1798124087926	dac6b0b0-e549-4c23-b0e9-f67c8103d041	f	,79,	[{"type":79,"key":2,"id":"b66b1779-5ec6-5a51-b43f-1fe07220cb06","action":{"document-update":{"field":150,"secret":"88ec2806-1404-42ff-8000-000000000002"}}}]
31	01a2a88c-1b32-7338-b883-1dec4e4b0508	1798124087941	215acfe4-d458-4bf6-b730-8e03ff5701d7	f	,79,	[{"type":79,"key":3,"id":"46ad1beb-4f15-5f71-ac37-08d6daecc3cd","action":{"document-update":{"field":150,"secret":"88ec2806-1404-42ff-8000-000000000003"}}}]
33	01a2a88c-1b32-7338-b883-1dec4e4b0508	1798124087969	5f4b0c01-4680-4189-b03a-a22a7460c012	f	,32,79,	[{"type":32,"key":2,"id":"8548bce4-57f5-5469-96ee-fb2cfcf0c0d3","action":{"create":{"values":{"33":null,"34":{"fibery/id":"01a2a88c-1b32-7338-b883-1dec4e4b0508"},"35":"e2c8423b-76db-5388-99e7-3314e58206d7","36":{"fibery/id":"43ccfcc6-0c09-58e8-9dfb-7e4a49630dc0"},"37":{"fibery/id":"01a2a88c-1b32-7338-b883-1dec4e4b0508"},"38":"8548bce4-57f5-5469-96ee-fb2cfcf0c0d3","39":"2","40":"2026-12-24T14:54:47.969Z","41":"2026-12-24T14:54:47.969Z"}}}},{"type":32,"key":2,"id":"8548bce4-57f5-5469-96ee-fb2cfcf0c0d3","action":{"document-update":{"field":35,"secret":"e2c8423b-76db-5388-99e7-3314e58206d7"}}},{"type":79,"key":1,"id":"2415afb2-6091-5b9d-917c-d09ca80c891f","action":{"add-items":{"field":180,"items":["8548bce4-57f5-5469-96ee-fb2cfcf0c0d3"]}}}]
35	01a2a88c-1b32-7338-b883-1dec4e4b0508	1798124087999	45c1f54f-1e3f-4b21-a111-4503def35b1d	f	,57,	[{"type":57,"key":1,"id":"a92b1e8c-84c8-51ab-8902-3ff4f9db9551","action":{"create":{"values":{"58":"Almanac","59":1000000,"60":{"fibery/id":"01a2a88c-1b32-7338-b883-1dec4e4b0508"},"61":false,"62":"app","63":null,"64":null,"65":null,"66":{"my/tint":"teal"},"67":"document","68":{"documentSecret":"8b970e2f-110a-52c0-8e77-957a37bc10d6"},"69":null,"70":null,"71":{"fibery/id":"badb3096-0e9f-5aff-9358-ecbc3e49d072"},"72":null,"73":"8b970e2f-110a-52c0-8e77-957a37bc10d6","74":"a92b1e8c-84c8-51ab-8902-3ff4f9db9551","75":"1","76":"2026-12-24T14:54:47.999Z","77":"2026-12-24T14:54:47.999Z"}}}}]
36	01a2a88c-1b32-7338-b883-1dec4e4b0508	1798124088009	db9c33e4-4e0d-4994-9c77-a56bdfa947e4	f	,57,	[{"type":57,"key":1,"id":"a92b1e8c-84c8-51ab-8902-3ff4f9db9551","action":{"document-update":{"field":73,"secret":"8b970e2f-110a-52c0-8e77-957a37bc10d6"}}}]
37	01a2a88c-1b32-7338-b883-1dec4e4b0508	1798124088031	8ac82de8-a79a-4532-8fa5-2e8a4b281575	f	,22,	[{"type":22,"key":4,"id":"01a2a88c-2add-73b2-a314-7d149d6859b8","action":{"create":{"values":{"23":"crates.csv","24":"text/csv","25":41,"26":"88053a04-4632-4ec1-af47-5512523ae6f3","27":{"fibery/id":"01a2a88c-1b32-7338-b883-1dec4e4b0508"},"28":"01a2a88c-2add-73b2-a314-7d149d6859b8","29":"4","30":"2026-12-24T14:54:48.031Z","31":"2026-12-24T14:54:48.031Z"}}}}]
39	01a2a88c-1b32-7338-b883-1dec4e4b0508	1798124088146	01a2a88c-2b2b-765c-9d9f-b5c2a43b01ec	t	,194,	[{"type":194,"key":1,"id":"01a2a88c-2b53-7239-953b-5c8110b5d7d4","action":{"create":{"values":{"195":"01a2a88c-2b53-7239-953b-5c8110b5d7d4","196":"1","197":"2026-12-24T14:54:48.146Z","198":"2026-12-24T14:54:48.146Z","217":"g1","218":"Hillside","221":{"fibery/id":"01a2a88c-1b32-7338-b883-1dec4e4b0508"}}}}}]
40	01a2a88c-1b32-7338-b883-1dec4e4b0508	1798124088180	01a2a88c-2b2b-765c-9d9f-b5c2a43b01ec	t	,189,194,203,	[{"type":203,"key":1,"id":"01a2a88c-2b7a-745d-8257-3f5f5e43561e","action":{"create":{"values":{"204":"dwarf","205":null,"206":null,"207":"01a2a88c-2b7a-745d-8257-3f5f5e43561e","208":"1","209":"2026-12-24T14:54:48.180Z","210":"2026-12-24T14:54:48.180Z","211":1000000}}}},{"type":189,"key":1,"id":"01a2a88c-2b76-71de-ae18-99fa8871b012","action":{"create":{"values":{"190":"01a2a88c-2b76-71de-ae18-99fa8871b012","191":"1","192":"2026-12-24T14:54:48.180Z","193":"2026-12-24T14:54:48.180Z","199":"s1","200":"Damson","201":"12.5","202":"2024-11-02T08:30:00.000Z","212":{"fibery/id":"01a2a88c-2b7a-745d-8257-3f5f5e43561e"},"214":{"fibery/id":"01a2a88c-2b53-7239-953b-5c8110b5d7d4"},"215":"g1","216":"no","220":{"fibery/id":"01a2a88c-1b32-7338-b883-1dec4e4b0508"}}}}},{"type":189,"key":1,"id":"01a2a88c-2b76-71de-ae18-99fa8871b012","action":{"document-update":{"field":213,"secret":"88ec2845-1404-42ff-8000-000000000001"}}},{"type":194,"key":1,"id":"01a2a88c-2b53-7239-953b-5c8110b5d7d4","action":{"add-items":{"field":219,"items":["01a2a88c-2b76-71de-ae18-99fa8871b012"]}}},{"type":189,"key":2,"id":"01a2a88c-2b76-71de-ae18-99fbcd513657","action":{"create":{"values":{"190":"01a2a88c-2b76-71de-ae18-99fbcd513657","191":"2","192":"2026-12-24T14:54:48.180Z","193":"2026-12-24T14:54:48.180Z","199":"s2","200":"Sloe","201":null,"202":null,"212":null,"214":null,"215":"g2","216":"no","220":{"fibery/id":"01a2a88c-1b32-7338-b883-1dec4e4b0508"}}}}}]
46	01a2a88c-1b32-7338-b883-1dec4e4b0508	1798124088483	7ac4cf5d-47ba-4827-a549-e92e0ec69469	f	,79,97,	[{"type":97,"key":2,"id":"0dac9a6e-bf3a-5777-bfa5-f9403bd127b2","action":{"remove-items":{"field":163,"items":["2415afb2-6091-5b9d-917c-d09ca80c891f"]}}},{"type":79,"key":1,"id":"2415afb2-6091-5b9d-917c-d09ca80c891f","action":{"remove-items":{"field":162,"items":["0dac9a6e-bf3a-5777-bfa5-f9403bd127b2"]}}},{"type":97,"key":2,"id":"0dac9a6e-bf3a-5777-bfa5-f9403bd127b2","action":{"delete":{"before":{"98":"0dac9a6e-bf3a-5777-bfa5-f9403bd127b2","99":"2","100":"2026-12-24T14:54:44.429Z","101":"2026-12-24T14:54:44.467Z","102":"Bumble","186":{"fibery/id":"01a2a88c-1b32-7338-b883-1dec4e4b0508"}}}}}]
47	01a2a88c-1b32-7338-b883-1dec4e4b0508	1798124088503	da3a83f6-7bef-41a2-adce-4c7a8a110807	f	,79,	[{"type":79,"key":6,"id":"478d6671-9e88-5c2a-956d-a54aa2ae14ae","action":{"create":{"values":{"80":"478d6671-9e88-5c2a-956d-a54aa2ae14ae","81":"6","82":"2026-12-24T14:54:48.503Z","83":"2026-12-24T14:54:48.503Z","84":"Rowan","133":null,"134":null,"135":null,"136":null,"137":null,"138":null,"139":null,"140":null,"141":null,"142":null,"143":null,"144":null,"145":null,"146":null,"147":null,"148":null,"149":null,"151":null,"152":3,"154":null,"156":null,"158":null,"160":null,"166":6000000,"178":{"fibery/id":"01a2a88c-1c29-74f3-8516-26e5665d4bd5"},"182":null,"183":{"fibery/id":"01a2a88c-1b32-7338-b883-1dec4e4b0508"}}}}}]
32	01a2a88c-1b32-7338-b883-1dec4e4b0508	1798124087953	7ebfbf78-aedd-472f-9064-e5b2e5b75a0f	f	,32,79,	[{"type":32,"key":1,"id":"43ccfcc6-0c09-58e8-9dfb-7e4a49630dc0","action":{"create":{"values":{"33":null,"34":{"fibery/id":"01a2a88c-1b32-7338-b883-1dec4e4b0508"},"35":"b4461005-b8d3-594a-9e17-e6f59cb549fb","36":null,"37":{"fibery/id":"01a2a88c-1b32-7338-b883-1dec4e4b0508"},"38":"43ccfcc6-0c09-58e8-9dfb-7e4a49630dc0","39":"1","40":"2026-12-24T14:54:47.953Z","41":"2026-12-24T14:54:47.953Z"}}}},{"type":32,"key":1,"id":"43ccfcc6-0c09-58e8-9dfb-7e4a49630dc0","action":{"document-update":{"field":35,"secret":"b4461005-b8d3-594a-9e17-e6f59cb549fb"}}},{"type":79,"key":1,"id":"2415afb2-6091-5b9d-917c-d09ca80c891f","action":{"add-items":{"field":180,"items":["43ccfcc6-0c09-58e8-9dfb-7e4a49630dc0"]}}}]
34	01a2a88c-1b32-7338-b883-1dec4e4b0508	1798124087986	f13b0583-be8e-4d33-922d-43efcd1fae49	f	,42,	[{"type":42,"key":1,"id":"badb3096-0e9f-5aff-9358-ecbc3e49d072","action":{"create":{"values":{"43":"Papers","44":1000000,"45":{"fibery/id":"01a2a88c-1b32-7338-b883-1dec4e4b0508"},"46":false,"47":"app","48":null,"49":null,"50":null,"51":null,"52":null,"53":"badb3096-0e9f-5aff-9358-ecbc3e49d072","54":"1","55":"2026-12-24T14:54:47.986Z","56":"2026-12-24T14:54:47.986Z"}}}}]
38	01a2a88c-1b32-7338-b883-1dec4e4b0508	1798124088065	693be2b6-141d-41ae-b5eb-5c19b56ceaf2	t	,10,	[{"type":10,"key":2,"id":"01a2a88c-2b1c-71d1-82ae-1fa82d94cf28","action":{"create":{"values":{"11":"Nursery","12":"01a2a88c-2b1c-71d1-82ae-1fa82d94cf28","13":"2","14":"2026-12-24T14:54:48.065Z","15":"2026-12-24T14:54:48.065Z"}}}}]
41	01a2a88c-1b32-7338-b883-1dec4e4b0508	1798124088246	4eb0cd0d-6489-4e1c-8e35-e3216be288b7	t	,10,	[{"type":10,"key":3,"id":"01a2a88c-2bc4-7044-889d-481d01d2688c","action":{"create":{"values":{"11":"Store","12":"01a2a88c-2bc4-7044-889d-481d01d2688c","13":"3","14":"2026-12-24T14:54:48.246Z","15":"2026-12-24T14:54:48.246Z"}}}}]
42	01a2a88c-1b32-7338-b883-1dec4e4b0508	1798124088299	01a2a88c-2bd4-7135-9adb-36ce3a3da5ec	t	,222,	[{"type":222,"key":1,"id":"01a2a88c-2bec-7220-8519-72449f2c1d4a","action":{"create":{"values":{"223":"01a2a88c-2bec-7220-8519-72449f2c1d4a","224":"1","225":"2026-12-24T14:54:48.299Z","226":"2026-12-24T14:54:48.299Z","227":"007","228":"Early","229":"2.5","230":{"fibery/id":"01a2a88c-1b32-7338-b883-1dec4e4b0508"}}}}},{"type":222,"key":2,"id":"01a2a88c-2bec-7220-8519-7245870f44a8","action":{"create":{"values":{"223":"01a2a88c-2bec-7220-8519-7245870f44a8","224":"2","225":"2026-12-24T14:54:48.299Z","226":"2026-12-24T14:54:48.299Z","227":"012","228":"Late","229":"40","230":{"fibery/id":"01a2a88c-1b32-7338-b883-1dec4e4b0508"}}}}}]
43	01a2a88c-1b32-7338-b883-1dec4e4b0508	1798124088325	ce305279-e03b-4cb6-a01e-0ef8c6325548	f	,79,	[{"type":79,"key":5,"id":"806cf319-39e5-536a-8269-e0db7dce907c","action":{"create":{"values":{"80":"806cf319-39e5-536a-8269-e0db7dce907c","81":"5","82":"2026-12-24T14:54:48.325Z","83":"2026-12-24T14:54:48.325Z","84":"Cherry","133":null,"134":null,"135":null,"136":null,"137":null,"138":null,"139":null,"140":null,"141":null,"142":null,"143":null,"144":null,"145":null,"146":null,"147":null,"148":null,"149":null,"151":null,"152":3,"153":null,"154":null,"156":null,"158":null,"160":null,"166":5000000,"178":{"fibery/id":"01a2a88c-1c29-74f3-8516-26e5665d4bd5"},"182":null,"183":{"fibery/id":"01a2a88c-1b32-7338-b883-1dec4e4b0508"}}}}}]
44	01a2a88c-1b32-7338-b883-1dec4e4b0508	1798124088380	the harvest	f	,79,	[{"type":79,"key":1,"id":"2415afb2-6091-5b9d-917c-d09ca80c891f","action":{"update":{"values":{"83":"2026-12-24T14:54:48.380Z","152":8},"before":{"83":"2026-12-24T14:54:47.969Z","152":3}}}}]
45	01a2a88c-1b32-7338-b883-1dec4e4b0508	1798124088444	e5fe071d-3495-4d74-8b8e-62b5d2df65ac	f	,22,79,85,97,103,	[{"type":79,"key":4,"id":"d8e46f1e-ef35-5dbb-8f12-4fb4bf324b74","action":{"remove-items":{"field":162,"items":["dd45c9af-08f1-5211-86a1-ed5034815b85"]}}},{"type":79,"key":4,"id":"d8e46f1e-ef35-5dbb-8f12-4fb4bf324b74","action":{"remove-items":{"field":164,"items":["5b27f3fc-2664-58f9-b90c-b73d6d53495f"]}}},{"type":79,"key":4,"id":"d8e46f1e-ef35-5dbb-8f12-4fb4bf324b74","action":{"remove-items":{"field":181,"items":["01a2a88c-2a4f-735b-9701-3138aee0f01a"]}}},{"type":85,"key":2,"id":"62ea3cbf-5c7c-5f5e-b846-a162552adeb6","action":{"remove-items":{"field":159,"items":["d8e46f1e-ef35-5dbb-8f12-4fb4bf324b74"]}}},{"type":97,"key":1,"id":"dd45c9af-08f1-5211-86a1-ed5034815b85","action":{"remove-items":{"field":163,"items":["d8e46f1e-ef35-5dbb-8f12-4fb4bf324b74"]}}},{"type":79,"key":4,"id":"d8e46f1e-ef35-5dbb-8f12-4fb4bf324b74","action":{"delete":{"before":{"80":"d8e46f1e-ef35-5dbb-8f12-4fb4bf324b74","81":"4","82":"2026-12-24T14:54:44.573Z","83":"2026-12-24T14:54:47.899Z","84":"Medlar","133":null,"134":null,"135":null,"136":null,"137":null,"138":null,"139":null,"140":null,"141":"0.25","142":null,"143":null,"144":null,"145":null,"146":null,"147":null,"148":null,"149":null,"151":null,"152":3,"154":null,"156":null,"158":{"fibery/id":"62ea3cbf-5c7c-5f5e-b846-a162552adeb6"},"160":null,"166":4000000,"178":{"fibery/id":"01a2a88c-1c29-74f3-8516-26e5665d4bd5"},"182":null,"183":{"fibery/id":"01a2a88c-1b32-7338-b883-1dec4e4b0508"}}}}},{"type":103,"key":2,"id":"5b27f3fc-2664-58f9-b90c-b73d6d53495f","action":{"delete":{"before":{"104":"5b27f3fc-2664-58f9-b90c-b73d6d53495f","105":"2","106":"2026-12-24T14:54:44.445Z","107":"2026-12-24T14:54:44.573Z","108":"Cleft","165":{"fibery/id":"d8e46f1e-ef35-5dbb-8f12-4fb4bf324b74"},"187":{"fibery/id":"01a2a88c-1b32-7338-b883-1dec4e4b0508"}}}}},{"type":22,"key":2,"id":"01a2a88c-2a4f-735b-9701-3138aee0f01a","action":{"delete":{"before":{"23":"bill.txt","24":"text/plain","25":7,"26":"f67f2736-386f-495f-8449-b54f58da931c","27":{"fibery/id":"01a2a88c-1b32-7338-b883-1dec4e4b0508"},"28":"01a2a88c-2a4f-735b-9701-3138aee0f01a","29":"2","30":"2026-12-24T14:54:47.889Z","31":"2026-12-24T14:54:47.889Z"}}}}]
\.


COPY public.connectors (id, url, manifest) FROM stdin;
00000000-0000-0000-0000-000000000001	5UmEjp//5iToe0Dzha3vlu+zemyaAjgsd374nq+7pcwXimp3R2eR9wgQ	{"name":"CSV","version":"0.1.0","description":"A CSV, TSV or xlsx file","authentication":[{"id":"location","name":"Where the data is","fields":[{"id":"url","type":"text","title":"The file's URL","optional":true},{"id":"file","type":"file","title":"Or a file","optional":true},{"id":"headers","type":"password","title":"Headers to send, such as \\"Authorization: Bearer …\\"","optional":true}]}],"responsibleFor":{"dataSynchronization":true},"builtIn":true}
00000000-0000-0000-0000-000000000002	Hq7QR5LTcNXQeUpO2/jxELZSd1KJNorFnHrKQ8anRhvZoT/FKdnOzzHG	{"name":"JSON","version":"0.1.0","description":"A JSON or JSON Lines file","authentication":[{"id":"location","name":"Where the data is","fields":[{"id":"url","type":"text","title":"The file's URL","optional":true},{"id":"file","type":"file","title":"Or a file","optional":true},{"id":"headers","type":"password","title":"Headers to send, such as \\"Authorization: Bearer …\\"","optional":true}]}],"responsibleFor":{"dataSynchronization":true},"builtIn":true}
00000000-0000-0000-0000-000000000003	9Zqv58g1wJOt4ySy6Bz6XsP6Iz0zY95ERIvOzSVhsJ62wspt5jr8Yj3w	{"name":"REST","version":"0.1.0","description":"The pages of a JSON API","authentication":[{"id":"location","name":"Where the data is","fields":[{"id":"url","type":"text","title":"The URL, which may hold {pageNumber}, {perPage}, {offset} or {cursor}","optional":false},{"id":"headers","type":"password","title":"Headers to send, such as \\"Authorization: Bearer …\\"","optional":true}]}],"responsibleFor":{"dataSynchronization":true},"builtIn":true}
00000000-0000-0000-0000-000000000004	6cJ3qADO5/++yo9FfVKp7bONgUGgKdzTqIp5M+UtE45ISahcDkXhaIMS	{"name":"SQL","version":"0.1.0","description":"Tables or a query, of PostgreSQL or SQLite","authentication":[{"id":"location","name":"Where the data is","fields":[{"id":"url","type":"password","title":"A PostgreSQL URL: postgres://user:password@host/database","optional":true},{"id":"file","type":"file","title":"Or a SQLite file","optional":true}]}],"responsibleFor":{"dataSynchronization":true},"builtIn":true}
01a2a88c-2ad4-7223-8ac0-c2ec5dd31d2e	grBxN6OhjDvA4FJ5Bq3lsJHfi/tCWh0p2bgN+b9i/3CCw1tfsrUvFIi6ixprZsyRAB6w0Qz7DmQ+vVufqdWplw==	{"name":"Nursery","version":"1","description":"Saplings and who grows them","authentication":[{"id":"token","name":"Token","fields":[{"id":"token","type":"password"}]}],"responsibleFor":{"dataSynchronization":true},"sources":[]}
\.


COPY public.documents (secret, field_key, holder_id, author_id, modified_at, has_lost_holder, version, size, syntax, content) FROM stdin;
88ec2806-1404-42ff-8000-000000000001	150	2415afb2-6091-5b9d-917c-d09ca80c891f	01a2a88c-1b32-7338-b883-1dec4e4b0508	1798124084467	f	33a8b7d69051ca20602f801b61ad699f	32	md	Prune in *February*\n\n* [x] mulch
88ec2806-1404-42ff-8000-000000000004	150	d8e46f1e-ef35-5dbb-8f12-4fb4bf324b74	01a2a88c-1b32-7338-b883-1dec4e4b0508	1798124084573	f	0ce2d080bb2f4cf2559f1fcdac09d8b7	18	md	Felled by the gale
88ec2806-1404-42ff-8000-000000000002	150	b66b1779-5ec6-5a51-b43f-1fe07220cb06	01a2a88c-1b32-7338-b883-1dec4e4b0508	1798124087926	f	266d20495cbee0a8c4cbf3b80f733c59	92	html	<p>Tie it as in the <a href="/api/files/9fc8f5ce-443e-4b31-a193-f1afb743145d">sketch</a></p>
88ec2806-1404-42ff-8000-000000000003	150	46ad1beb-4f15-5f71-ac37-08d6daecc3cd	01a2a88c-1b32-7338-b883-1dec4e4b0508	1798124087941	f	e268ba12a24fc5427a956eb72aec8cad	123	json	{"doc":{"type":"doc","content":[{"type":"paragraph","content":[{"type":"text","text":"Wasps came early"}]}]},"comments":[]}
b4461005-b8d3-594a-9e17-e6f59cb549fb	\N	\N	01a2a88c-1b32-7338-b883-1dec4e4b0508	1798124087953	f	e027097da106d41c357f3fdf14da74bb	11	md	Any canker?
e2c8423b-76db-5388-99e7-3314e58206d7	\N	\N	01a2a88c-1b32-7338-b883-1dec4e4b0508	1798124087969	f	9b1ea714376c1b502db3445e12eff67d	4	md	None
8b970e2f-110a-52c0-8e77-957a37bc10d6	\N	\N	01a2a88c-1b32-7338-b883-1dec4e4b0508	1798124088009	f	7114e8255b334969802009d1be700822	13	md	# Frost dates
88ec2845-1404-42ff-8000-000000000001	213	01a2a88c-2b76-71de-ae18-99fa8871b012	01a2a88c-1b32-7338-b883-1dec4e4b0508	1798124088180	f	15cf6ea3d7ef2977a5fcb52e9298bef5	19	md	Stake it **firmly**
\.


COPY public.embedded_files (document, file, author_id) FROM stdin;
88ec2806-1404-42ff-8000-000000000002	9fc8f5ce-443e-4b31-a193-f1afb743145d	01a2a88c-1b32-7338-b883-1dec4e4b0508
\.


COPY public.grants (subject, type_key, entity_key, level, space, entity_id) FROM stdin;
01a2a88c-1de0-723a-8f07-ba7f467a3e13	79	0	editor		\N
00000000-0000-0000-0000-000000000000	0	0	viewer	Orchard	\N
01a2a88c-1dc8-7052-a35f-2cd204dfde9e	79	2	viewer		b66b1779-5ec6-5a51-b43f-1fe07220cb06
\.


COPY public.group_members (user_id, group_id) FROM stdin;
01a2a88c-1db8-77ff-846c-ae0daa6245a1	01a2a88c-1de0-723a-8f07-ba7f467a3e13
\.


COPY public.history (id, action, type_key, entity_id, entity_key, author_id, created_at, is_integration) FROM stdin;
16777216	1	1	01a2a88c-1b32-7338-b883-1dec4e4b0508	1	01a2a88c-1b32-7338-b883-1dec4e4b0508	1798124084018	f
33554432	1	167	01a2a88c-1c29-74f3-8516-26e5665d4bd5	1	01a2a88c-1b32-7338-b883-1dec4e4b0508	1798124084262	f
33554433	1	167	01a2a88c-1c29-74f3-8516-26e675fb5763	2	01a2a88c-1b32-7338-b883-1dec4e4b0508	1798124084262	f
33554434	1	167	01a2a88c-1c29-74f3-8516-26e7a4a8dcd0	3	01a2a88c-1b32-7338-b883-1dec4e4b0508	1798124084262	f
33554435	1	10	01a2a88c-1c79-74c6-a1fc-a203a9ea565c	1	01a2a88c-1b32-7338-b883-1dec4e4b0508	1798124084262	f
50331648	1	115	98ed30f0-88ad-5cea-bd83-454d7c4610f3	1	01a2a88c-1b32-7338-b883-1dec4e4b0508	1798124084365	f
67108864	1	115	4d2f16e7-c10c-53eb-aa43-6da467782122	2	01a2a88c-1b32-7338-b883-1dec4e4b0508	1798124084373	f
83886080	1	124	8a1ddbc2-9fff-503f-bc32-e6daa7b6e3db	1	01a2a88c-1b32-7338-b883-1dec4e4b0508	1798124084381	f
100663296	1	124	0a8f19b3-87c5-541e-8546-fb8e6d9c35eb	2	01a2a88c-1b32-7338-b883-1dec4e4b0508	1798124084389	f
117440512	1	85	d71d44b5-50b0-5db3-a556-231e0caf1e2e	1	01a2a88c-1b32-7338-b883-1dec4e4b0508	1798124084396	f
134217728	1	85	62ea3cbf-5c7c-5f5e-b846-a162552adeb6	2	01a2a88c-1b32-7338-b883-1dec4e4b0508	1798124084404	f
150994944	1	91	1c202b90-abdc-519c-b51f-095f98a06d76	1	01a2a88c-1b32-7338-b883-1dec4e4b0508	1798124084412	f
167772160	1	97	dd45c9af-08f1-5211-86a1-ed5034815b85	1	01a2a88c-1b32-7338-b883-1dec4e4b0508	1798124084421	f
184549376	1	97	0dac9a6e-bf3a-5777-bfa5-f9403bd127b2	2	01a2a88c-1b32-7338-b883-1dec4e4b0508	1798124084429	f
201326592	1	103	190c4592-5285-5550-a6fb-78ca5b2d5f62	1	01a2a88c-1b32-7338-b883-1dec4e4b0508	1798124084436	f
218103808	1	103	5b27f3fc-2664-58f9-b90c-b73d6d53495f	2	01a2a88c-1b32-7338-b883-1dec4e4b0508	1798124084445	f
234881024	1	109	163495d4-b0b1-5d32-bf97-51298220f3cb	1	01a2a88c-1b32-7338-b883-1dec4e4b0508	1798124084453	f
251658240	1	79	2415afb2-6091-5b9d-917c-d09ca80c891f	1	01a2a88c-1b32-7338-b883-1dec4e4b0508	1798124084467	f
251658241	4	79	2415afb2-6091-5b9d-917c-d09ca80c891f	1	01a2a88c-1b32-7338-b883-1dec4e4b0508	1798124084467	f
251658242	4	79	2415afb2-6091-5b9d-917c-d09ca80c891f	1	01a2a88c-1b32-7338-b883-1dec4e4b0508	1798124084467	f
251658243	4	79	2415afb2-6091-5b9d-917c-d09ca80c891f	1	01a2a88c-1b32-7338-b883-1dec4e4b0508	1798124084467	f
251658244	4	79	2415afb2-6091-5b9d-917c-d09ca80c891f	1	01a2a88c-1b32-7338-b883-1dec4e4b0508	1798124084467	f
251658246	4	85	d71d44b5-50b0-5db3-a556-231e0caf1e2e	1	01a2a88c-1b32-7338-b883-1dec4e4b0508	1798124084467	f
251658247	2	91	1c202b90-abdc-519c-b51f-095f98a06d76	1	01a2a88c-1b32-7338-b883-1dec4e4b0508	1798124084467	f
251658248	4	97	dd45c9af-08f1-5211-86a1-ed5034815b85	1	01a2a88c-1b32-7338-b883-1dec4e4b0508	1798124084467	f
251658249	4	97	0dac9a6e-bf3a-5777-bfa5-f9403bd127b2	2	01a2a88c-1b32-7338-b883-1dec4e4b0508	1798124084467	f
251658250	2	103	190c4592-5285-5550-a6fb-78ca5b2d5f62	1	01a2a88c-1b32-7338-b883-1dec4e4b0508	1798124084467	f
268435456	1	79	b66b1779-5ec6-5a51-b43f-1fe07220cb06	2	01a2a88c-1b32-7338-b883-1dec4e4b0508	1798124084539	f
268435457	4	85	d71d44b5-50b0-5db3-a556-231e0caf1e2e	1	01a2a88c-1b32-7338-b883-1dec4e4b0508	1798124084539	f
285212672	1	79	46ad1beb-4f15-5f71-ac37-08d6daecc3cd	3	01a2a88c-1b32-7338-b883-1dec4e4b0508	1798124084557	f
301989888	1	79	d8e46f1e-ef35-5dbb-8f12-4fb4bf324b74	4	01a2a88c-1b32-7338-b883-1dec4e4b0508	1798124084573	f
301989889	4	79	d8e46f1e-ef35-5dbb-8f12-4fb4bf324b74	4	01a2a88c-1b32-7338-b883-1dec4e4b0508	1798124084573	f
301989890	4	79	d8e46f1e-ef35-5dbb-8f12-4fb4bf324b74	4	01a2a88c-1b32-7338-b883-1dec4e4b0508	1798124084573	f
301989892	4	85	62ea3cbf-5c7c-5f5e-b846-a162552adeb6	2	01a2a88c-1b32-7338-b883-1dec4e4b0508	1798124084573	f
301989893	4	97	dd45c9af-08f1-5211-86a1-ed5034815b85	1	01a2a88c-1b32-7338-b883-1dec4e4b0508	1798124084573	f
301989894	2	103	5b27f3fc-2664-58f9-b90c-b73d6d53495f	2	01a2a88c-1b32-7338-b883-1dec4e4b0508	1798124084573	f
318767104	1	1	01a2a88c-1d6e-7673-acdd-5806bd7e9b99	2	01a2a88c-1b32-7338-b883-1dec4e4b0508	1798124084590	f
335544320	1	1	01a2a88c-1db8-77ff-846c-ae0daa6245a1	3	01a2a88c-1b32-7338-b883-1dec4e4b0508	1798124084664	f
352321536	1	1	01a2a88c-1dc8-7052-a35f-2cd204dfde9e	4	01a2a88c-1b32-7338-b883-1dec4e4b0508	1798124084680	f
369098752	1	1	01a2a88c-1dd4-735c-bb86-981710626371	5	01a2a88c-1b32-7338-b883-1dec4e4b0508	1798124084692	f
385875968	4	79	2415afb2-6091-5b9d-917c-d09ca80c891f	1	01a2a88c-1b32-7338-b883-1dec4e4b0508	1798124084749	f
402653184	2	1	01a2a88c-1dd4-735c-bb86-981710626371	5	01a2a88c-1b32-7338-b883-1dec4e4b0508	1798124084837	f
\.


COPY public.idempotency_keys (user_id, key, created_at, request_hash, answer) FROM stdin;
\.


COPY public.log_marks (name, sequence) FROM stdin;
pruned	0
history	24
search	47
\.


COPY public.members (user_id, role, password_hash) FROM stdin;
01a2a88c-1d6e-7673-acdd-5806bd7e9b99	admin	\N
01a2a88c-1db8-77ff-846c-ae0daa6245a1	member	$argon2id$v=19$m=19456,t=2,p=1$6viExp0TGkd/m3JS2w2h8Q$2OTOX/B7emQ/lVd4sR18BFVQdkIKozp2O52mUlKBIJw
01a2a88c-1dc8-7052-a35f-2cd204dfde9e	guest	\N
01a2a88c-1dd4-735c-bb86-981710626371	member	\N
\.


COPY public.oauth_flows (id, connector_id, owner_id, state_hash, credentials, expires_at) FROM stdin;
\.


COPY public.p155 (source, target) FROM stdin;
1	1
1	2
\.


COPY public.p157 (source, target) FROM stdin;
1	2
\.


COPY public.p162 (source, target) FROM stdin;
1	1
\.


COPY public.p179 (source, target) FROM stdin;
1	3
\.


COPY public.p180 (source, target) FROM stdin;
1	1
1	2
\.


COPY public.p181 (source, target) FROM stdin;
1	1
\.


COPY public.retired_names (key, name) FROM stdin;
109	Orchard/Stump
110	fibery/id
111	fibery/public-id
112	fibery/creation-date
113	fibery/modification-date
114	Orchard/Name
153	Orchard/Scrap
188	fibery/created-by
\.


COPY public.seaql_migrations (version, applied_at) FROM stdin;
m0001_first	1798124083
\.


COPY public.search_entries (id, type_key, entity_key, title_length, length, terms, excerpt) FROM stdin;
2	1	1	5	20	k1 h8c6976e5b5410415 tadmin wadmin wlocalhost	admin@localhost\n
11	85	1	4	4	k85 h6bdb262b0201799a teast weast	
12	85	2	4	4	k85 h76a796208b71779c twest wwest	
13	91	1	5	5	k91 h33a28bc4f5826ca7 tbrass wbrass	
14	97	1	5	5	k97 h162094c4d87101ff tmason wmason	
16	103	1	4	4	k103 heaeeef0170ecaecb twhip wwhip	
19	1	2	5	22	k1 h4c1029697ee35871 towner wowner wexample wcom	owner@example.com\n
24	1	3	6	24	k1 hcb031aec545216dd tpicker wpicker wexample wcom	picker@example.com\n
25	1	4	7	26	k1 h5f14f9e6d80f802a tvisitor wvisitor wexample wcom	visitor@example.com\n
26	1	5	6	24	k1 h2a36430635e75054 tformer wformer wexample wcom	former@example.com\n
30	57	1	7	18	k57 h409e0a333bd76871 talmanac walmanac wfrost wdates	Frost dates\n
33	194	1	8	10	k194 hdaf7c2f52f94c599 thillside whillside wg1	g1\n
34	189	1	6	27	k189 hc1063a18377deb73 tdamson wdamson ws1 wg1 wno wstake wit wfirmly	s1\ng1\nno\nStake it firmly\n
35	189	2	4	10	k189 h4138b6e39ba6f409 tsloe wsloe ws2 wg2 wno	s2\ng2\nno\n
39	222	1	5	8	k222 hf408830bcc7fab37 tearly wearly w007	007\n
40	222	2	4	7	k222 h089001a35679a33e tlate wlate w012	012\n
42	79	1	6	131	k79 h4f67642c07d4c8a3 tquince wquince wdablik wexample wcom whttps wa w1 wb w2 wold weq wprune win wfebruary wmulch wany wcanker wnone	Ďáblík "🍐"\n\t\\\nquince@example.com\nhttps://example.com/quince?a=1&b=2\n<b>old</b>\nÉq-1\nPrune in February\n\nmulch\nAny canker?\nNone\n
43	79	2	4	27	k79 h97cfbe87531abe0c tpear wpear wtie wit was win wthe wsketch	Tie it as in the sketch\n
44	79	3	4	20	k79 h0467255695084cc1 tplum wplum wwasps wcame wearly	Wasps came early\n
45	79	5	6	6	k79 h2daf0e6c79009f92 tcherry wcherry	
46	79	6	5	5	k79 h4ce5019f09edebc7 trowan wrowan	
\.


COPY public.search_progress (id, version, busy_until, types) FROM stdin;
1	15	0	{"1":{"fields":[2,3],"scan_below":null},"57":{"fields":[58,70,73],"scan_below":null},"79":{"fields":[84,133,134,135,138,151,150,180],"scan_below":null},"85":{"fields":[90],"scan_below":null},"91":{"fields":[96],"scan_below":null},"97":{"fields":[102],"scan_below":null},"103":{"fields":[108],"scan_below":null},"189":{"fields":[200,199,215,216,213],"scan_below":null},"194":{"fields":[218,217],"scan_below":null},"222":{"fields":[228,227],"scan_below":null}}
\.


COPY public.sessions (id, user_id, expires_at) FROM stdin;
\.


COPY public.sync_events (id, sync_id, received_at, request) FROM stdin;
\.


COPY public.sync_items (type_key, source_id, entity_id, digest, seen, is_removed) FROM stdin;
194	g1	01a2a88c-2b53-7239-953b-5c8110b5d7d4	-8913046303813247502	1	f
189	s1	01a2a88c-2b76-71de-ae18-99fa8871b012	3879782601604228690	1	f
189	s2	01a2a88c-2b76-71de-ae18-99fbcd513657	-125913257054221903	1	f
222	007	01a2a88c-2bec-7220-8519-72449f2c1d4a	-48878018667769058	1	f
222	012	01a2a88c-2bec-7220-8519-7245870f44a8	3341827972521781099	1	f
\.


COPY public.sync_keys (field_key, entity_id, key, is_stale) FROM stdin;
212	01a2a88c-2b7a-745d-8257-3f5f5e43561e	dwarf	f
214	01a2a88c-2b76-71de-ae18-99fa8871b012	g1	f
214	01a2a88c-2b76-71de-ae18-99fbcd513657	g2	f
\.


COPY public.sync_leases (subject, number, expires_at) FROM stdin;
01a2a88c-2ae7-7235-a05f-59eba3d5b6f2	2	0
01a2a88c-2af2-73cc-9e89-e22de76a7378	2	0
01a2a88c-2ba6-73a3-bc6f-c49e26fd1ebd	2	0
\.


COPY public.sync_runs (id, sync_id, state, is_full, is_forced, attempts, started_at, finished_at, error, progress) FROM stdin;
01a2a88c-2b2b-765c-9d9f-b5c2a43b01ec	01a2a88c-2af2-73cc-9e89-e22de76a7378	succeeded	f	f	1	1798124088107	1798124088210	\N	{"types":{"sapling":{"fetched":2,"created":2,"updated":0,"unchanged":0,"removed":0,"skipped":0},"grower":{"fetched":1,"created":1,"updated":0,"unchanged":0,"removed":0,"skipped":0}},"warnings":[],"further_warnings":0,"is_incomplete":false}
01a2a88c-2bd4-7135-9adb-36ce3a3da5ec	01a2a88c-2ba6-73a3-bc6f-c49e26fd1ebd	succeeded	f	f	1	1798124088276	1798124088308	\N	{"types":{"rows":{"fetched":2,"created":2,"updated":0,"unchanged":0,"removed":0,"skipped":0}},"warnings":[],"further_warnings":0,"is_incomplete":false}
\.


COPY public.syncs (id, account_id, owner_id, space, types, filter, interval_millis, keep_unsynced, next_run_at, fingerprint, revision, synced_at, webhook, workspace_id, last_event_error) FROM stdin;
01a2a88c-2af2-73cc-9e89-e22de76a7378	01a2a88c-2ae7-7235-a05f-59eba3d5b6f2	01a2a88c-1b32-7338-b883-1dec4e4b0508	Nursery	\N	{}	\N	f	\N	d7862afa74644b71eb3bad4f5c8aa0bc8045d9fc9dbaf6cf2a8f69f4e7ebd17f	1	1798124088107	\N	\N	\N
01a2a88c-2ba6-73a3-bc6f-c49e26fd1ebd	01a2a88c-2b98-71d8-98d7-030783c91a77	01a2a88c-1b32-7338-b883-1dec4e4b0508	Store	\N	{"key":"Lot"}	30000	f	1798124118308	44439127ccb521a62b7640c6ead5c94f35151a4ca666c0ca3baab8b1a0489398	1	1798124088276	\N	\N	\N
\.


COPY public.t1 (key, id, f2, f3, f4, f5, f8, f9, f78) FROM stdin;
1	01a2a88c-1b32-7338-b883-1dec4e4b0508	Admin	admin@localhost	t	t	2026-12-24 14:54:44.018+00	2026-12-24 14:54:44.018+00	1
2	01a2a88c-1d6e-7673-acdd-5806bd7e9b99	owner	owner@example.com	t	t	2026-12-24 14:54:44.59+00	2026-12-24 14:54:44.59+00	1
3	01a2a88c-1db8-77ff-846c-ae0daa6245a1	picker	picker@example.com	t	f	2026-12-24 14:54:44.664+00	2026-12-24 14:54:44.664+00	1
4	01a2a88c-1dc8-7052-a35f-2cd204dfde9e	visitor	visitor@example.com	t	f	2026-12-24 14:54:44.68+00	2026-12-24 14:54:44.68+00	1
5	01a2a88c-1dd4-735c-bb86-981710626371	former	former@example.com	f	f	2026-12-24 14:54:44.692+00	2026-12-24 14:54:44.837+00	1
\.


COPY public.t10 (key, id, f11, f14, f15) FROM stdin;
1	01a2a88c-1c79-74c6-a1fc-a203a9ea565c	Orchard	2026-12-24 14:54:44.262+00	2026-12-24 14:54:44.262+00
2	01a2a88c-2b1c-71d1-82ae-1fa82d94cf28	Nursery	2026-12-24 14:54:48.065+00	2026-12-24 14:54:48.065+00
3	01a2a88c-2bc4-7044-889d-481d01d2688c	Store	2026-12-24 14:54:48.246+00	2026-12-24 14:54:48.246+00
\.


COPY public.t103 (key, id, f106, f107, f108, f165, f187) FROM stdin;
1	190c4592-5285-5550-a6fb-78ca5b2d5f62	2026-12-24 14:54:44.436+00	2026-12-24 14:54:44.467+00	Whip	1	1
\.


COPY public.t115 (key, id, f118, f119, f120, f121, f122, f123) FROM stdin;
1	98ed30f0-88ad-5cea-bd83-454d7c4610f3	2026-12-24 14:54:44.365+00	2026-12-24 14:54:44.365+00	Loam	\N	\N	1000000
2	4d2f16e7-c10c-53eb-aa43-6da467782122	2026-12-24 14:54:44.373+00	2026-12-24 14:54:44.373+00	Clay	\N	\N	2000000
\.


COPY public.t124 (key, id, f127, f128, f129, f130, f131, f132) FROM stdin;
1	8a1ddbc2-9fff-503f-bc32-e6daa7b6e3db	2026-12-24 14:54:44.381+00	2026-12-24 14:54:44.381+00	Jam	\N	\N	1000000
2	0a8f19b3-87c5-541e-8546-fb8e6d9c35eb	2026-12-24 14:54:44.389+00	2026-12-24 14:54:44.389+00	Cider	\N	\N	2000000
\.


COPY public.t16 (key, id, f17, f20, f21) FROM stdin;
\.


COPY public.t167 (key, id, f168, f169, f170, f171, f172, f175, f176, f177) FROM stdin;
1	01a2a88c-1c29-74f3-8516-26e5665d4bd5	To Do	\N	\N	f	Not started	2026-12-24 14:54:44.262+00	2026-12-24 14:54:44.262+00	1000000
2	01a2a88c-1c29-74f3-8516-26e675fb5763	In Progress	\N	\N	f	Started	2026-12-24 14:54:44.262+00	2026-12-24 14:54:44.262+00	2000000
3	01a2a88c-1c29-74f3-8516-26e7a4a8dcd0	Done	\N	\N	t	Finished	2026-12-24 14:54:44.262+00	2026-12-24 14:54:44.262+00	3000000
\.


COPY public.t189 (key, id, f192, f193, f199, f200, f201, f202, f212, f214, f215, f216, f220) FROM stdin;
1	01a2a88c-2b76-71de-ae18-99fa8871b012	2026-12-24 14:54:48.18+00	2026-12-24 14:54:48.18+00	s1	Damson	12.5	2024-11-02 08:30:00+00	1	1	g1	no	1
2	01a2a88c-2b76-71de-ae18-99fbcd513657	2026-12-24 14:54:48.18+00	2026-12-24 14:54:48.18+00	s2	Sloe	\N	\N	\N	\N	g2	no	1
\.


COPY public.t194 (key, id, f197, f198, f217, f218, f221) FROM stdin;
1	01a2a88c-2b53-7239-953b-5c8110b5d7d4	2026-12-24 14:54:48.146+00	2026-12-24 14:54:48.18+00	g1	Hillside	1
\.


COPY public.t203 (key, id, f204, f205, f206, f209, f210, f211) FROM stdin;
1	01a2a88c-2b7a-745d-8257-3f5f5e43561e	dwarf	\N	\N	2026-12-24 14:54:48.18+00	2026-12-24 14:54:48.18+00	1000000
\.


COPY public.t22 (key, id, f23, f24, f25, f26, f27, f30, f31) FROM stdin;
1	01a2a88c-2a2f-7740-b5a9-3c1f06dd07dc	blossom.png	image/png	256	2b5a7c9f-8d26-4480-aa1d-fc7cd2b93b23	1	2026-12-24 14:54:47.858+00	2026-12-24 14:54:47.858+00
3	01a2a88c-2a68-7684-b90b-cd2929c4bf91	sketch.txt	text/plain	8	9fc8f5ce-443e-4b31-a193-f1afb743145d	1	2026-12-24 14:54:47.914+00	2026-12-24 14:54:47.914+00
4	01a2a88c-2add-73b2-a314-7d149d6859b8	crates.csv	text/csv	41	88053a04-4632-4ec1-af47-5512523ae6f3	1	2026-12-24 14:54:48.031+00	2026-12-24 14:54:48.031+00
\.


COPY public.t222 (key, id, f225, f226, f227, f228, f229, f230) FROM stdin;
1	01a2a88c-2bec-7220-8519-72449f2c1d4a	2026-12-24 14:54:48.299+00	2026-12-24 14:54:48.299+00	007	Early	2.5	1
2	01a2a88c-2bec-7220-8519-7245870f44a8	2026-12-24 14:54:48.299+00	2026-12-24 14:54:48.299+00	012	Late	40	1
\.


COPY public.t32 (key, id, f33, f34, f35, f36, f37, f40, f41) FROM stdin;
1	43ccfcc6-0c09-58e8-9dfb-7e4a49630dc0	\N	1	b4461005-b8d3-594a-9e17-e6f59cb549fb	\N	1	2026-12-24 14:54:47.953+00	2026-12-24 14:54:47.953+00
2	8548bce4-57f5-5469-96ee-fb2cfcf0c0d3	\N	1	e2c8423b-76db-5388-99e7-3314e58206d7	1	1	2026-12-24 14:54:47.969+00	2026-12-24 14:54:47.969+00
\.


COPY public.t42 (key, id, f43, f44, f45, f46, f47, f48, f49, f50, f51, f52, f55, f56) FROM stdin;
1	badb3096-0e9f-5aff-9358-ecbc3e49d072	Papers	1000000	1	f	app	\N	\N	\N	\N	\N	2026-12-24 14:54:47.986+00	2026-12-24 14:54:47.986+00
\.


COPY public.t57 (key, id, f58, f59, f60, f61, f62, f63, f64, f65, f66, f67, f68, f69, f70, f71, f72, f73, f76, f77) FROM stdin;
1	a92b1e8c-84c8-51ab-8902-3ff4f9db9551	Almanac	1000000	1	f	app	\N	\N	\N	{"my/tint":"teal"}	document	{"documentSecret":"8b970e2f-110a-52c0-8e77-957a37bc10d6"}	\N	\N	1	\N	8b970e2f-110a-52c0-8e77-957a37bc10d6	2026-12-24 14:54:47.999+00	2026-12-24 14:54:48.009+00
\.


COPY public.t79 (key, id, f82, f83, f84, f133, f134, f135, f136, f137, f138, f139, f140, f141, f142, f143, f144, f145, f146, f147, f148, f149, f151, f152, f154, f156, f158, f160, f166, f178, f182, f183) FROM stdin;
2	b66b1779-5ec6-5a51-b43f-1fe07220cb06	2026-12-24 14:54:44.539+00	2026-12-24 14:54:47.926+00	Pear	\N	\N	\N	\N	\N	\N	\N	\N	9.5	\N	\N	\N	\N	\N	\N	\N	\N	\N	3	\N	1	1	\N	2000000	1	\N	1
3	46ad1beb-4f15-5f71-ac37-08d6daecc3cd	2026-12-24 14:54:44.557+00	2026-12-24 14:54:47.941+00	Plum	\N	\N	\N	\N	\N	\N	\N	\N	-10	\N	\N	\N	\N	\N	\N	\N	\N	\N	3	\N	\N	\N	\N	3000000	1	\N	1
5	806cf319-39e5-536a-8269-e0db7dce907c	2026-12-24 14:54:48.325+00	2026-12-24 14:54:48.325+00	Cherry	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N	3	\N	\N	\N	\N	5000000	1	\N	1
1	2415afb2-6091-5b9d-917c-d09ca80c891f	2020-02-29 12:00:00+00	2026-12-24 14:54:48.483+00	Quince	Ďáblík "🍐"\n\t\\	quince@example.com	https://example.com/quince?a=1&b=2	:pear:	#c9b037	<b>old</b>	-9007199254740993	7	12345678901234567890.00000045	t	0987-03-04	2024-05-06 07:08:09.123+00	{"start":"2024-09-20","end":"2024-10-15"}	{"start":"2024-04-01T05:00:00.000Z","end":"2024-04-02T19:30:00.000Z"}	{"fullAddress":"Behind the barn","latitude":50.5,"longitude":-3.25}	0a0b0c0d-0000-4000-8000-00000000000f	{"a":[1,2.5,null],"b":{"c":"d"}}	Éq-1	8	1	\N	1	1	1000000	2	:deciduous_tree:	1
6	478d6671-9e88-5c2a-956d-a54aa2ae14ae	2026-12-24 14:54:48.503+00	2026-12-24 14:54:48.503+00	Rowan	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N	3	\N	\N	\N	\N	6000000	1	\N	1
\.


COPY public.t85 (key, id, f88, f89, f90, f184) FROM stdin;
1	d71d44b5-50b0-5db3-a556-231e0caf1e2e	2026-12-24 14:54:44.396+00	2026-12-24 14:54:44.539+00	East	1
2	62ea3cbf-5c7c-5f5e-b846-a162552adeb6	2026-12-24 14:54:44.404+00	2026-12-24 14:54:48.444+00	West	1
\.


COPY public.t91 (key, id, f94, f95, f96, f185) FROM stdin;
1	1c202b90-abdc-519c-b51f-095f98a06d76	2026-12-24 14:54:44.412+00	2026-12-24 14:54:44.467+00	Brass	1
\.


COPY public.t97 (key, id, f100, f101, f102, f186) FROM stdin;
1	dd45c9af-08f1-5211-86a1-ed5034815b85	2026-12-24 14:54:44.421+00	2026-12-24 14:54:48.444+00	Mason	1
\.


COPY public.tokens (id, user_id, hash, prefix, name, created_at, last_used_at, expires_at, is_read_only) FROM stdin;
01a2a88c-1e1d-773b-a041-3150dd768d03	01a2a88c-1d6e-7673-acdd-5806bd7e9b99	c5ddad62b2078f066a2c1ff39d8cf4593981351b0d6a8a5fb23c2cb3941ff327	ramie_a35f	\N	1798124084761	\N	\N	f
01a2a88c-1e2c-7542-a258-d98f6f72896f	01a2a88c-1db8-77ff-846c-ae0daa6245a1	e62cd71224aa289d3f003573a8a54e83f540d3f9b86475cc69cb018d36cbef78	ramie_5718	\N	1798124084776	\N	\N	f
01a2a88c-1e37-76a9-b179-fce6bc7af916	01a2a88c-1db8-77ff-846c-ae0daa6245a1	f31d82a5a58d3ba85cda5c16ee79086d7ae44ddd0ed23e0a0003db09e1178ef4	ramie_fcdd	Reports	1798124084789	\N	221845392000000	t
01a2a88c-1e40-725f-a9a4-213e3293a037	01a2a88c-1dc8-7052-a35f-2cd204dfde9e	535c76b5c1b0d02fe1050cdc95ad6f1458d982e2fc895390e661558783a11aa0	ramie_156e	\N	1798124084798	\N	\N	f
01a2a88c-1e49-76ec-9187-66e1d1ed5aa2	01a2a88c-1dc8-7052-a35f-2cd204dfde9e	e0372576fcfb030edbd7fb382a3cf8e9ec2449be7221aec36b6f0d39ab84d403	ramie_3a61	\N	1798124084807	\N	1798124087802	f
01a2a88c-1e59-778d-8e90-3f858657fb6a	01a2a88c-1dd4-735c-bb86-981710626371	c5aafc87d77b536e1014d614b29cda6f36e3b0ecce6be7b7b3b65be2d067e551	ramie_c446	\N	1798124084823	\N	\N	f
\.


COPY public.trash (entity_id, type_key, sequence, remains) FROM stdin;
01a2a88c-2a4f-735b-9701-3138aee0f01a	22	45	{"type_key":22,"key":2,"id":"01a2a88c-2a4f-735b-9701-3138aee0f01a","values":{"23":"bill.txt","24":"text/plain","25":7,"26":"f67f2736-386f-495f-8449-b54f58da931c","27":{"fibery/id":"01a2a88c-1b32-7338-b883-1dec4e4b0508"},"28":"01a2a88c-2a4f-735b-9701-3138aee0f01a","29":"2","30":"2026-12-24T14:54:47.889Z","31":"2026-12-24T14:54:47.889Z"},"links":{"items":{},"referrers":{"181":["d8e46f1e-ef35-5dbb-8f12-4fb4bf324b74"]}}}
5b27f3fc-2664-58f9-b90c-b73d6d53495f	103	45	{"type_key":103,"key":2,"id":"5b27f3fc-2664-58f9-b90c-b73d6d53495f","values":{"104":"5b27f3fc-2664-58f9-b90c-b73d6d53495f","105":"2","106":"2026-12-24T14:54:44.445Z","107":"2026-12-24T14:54:44.573Z","108":"Cleft","165":{"fibery/id":"d8e46f1e-ef35-5dbb-8f12-4fb4bf324b74"},"187":{"fibery/id":"01a2a88c-1b32-7338-b883-1dec4e4b0508"}},"links":{"items":{},"referrers":{}}}
d8e46f1e-ef35-5dbb-8f12-4fb4bf324b74	79	45	{"type_key":79,"key":4,"id":"d8e46f1e-ef35-5dbb-8f12-4fb4bf324b74","values":{"80":"d8e46f1e-ef35-5dbb-8f12-4fb4bf324b74","81":"4","82":"2026-12-24T14:54:44.573Z","83":"2026-12-24T14:54:47.899Z","84":"Medlar","133":null,"134":null,"135":null,"136":null,"137":null,"138":null,"139":null,"140":null,"141":"0.25","142":null,"143":null,"144":null,"145":null,"146":null,"147":null,"148":null,"149":null,"151":null,"152":3,"154":null,"156":null,"158":{"fibery/id":"62ea3cbf-5c7c-5f5e-b846-a162552adeb6"},"160":null,"166":4000000,"178":{"fibery/id":"01a2a88c-1c29-74f3-8516-26e5665d4bd5"},"182":null,"183":{"fibery/id":"01a2a88c-1b32-7338-b883-1dec4e4b0508"}},"links":{"items":{"155":[],"157":[],"162":["dd45c9af-08f1-5211-86a1-ed5034815b85"],"164":["5b27f3fc-2664-58f9-b90c-b73d6d53495f"],"179":[],"180":[],"181":["01a2a88c-2a4f-735b-9701-3138aee0f01a"]},"referrers":{"156":[]}}}
0dac9a6e-bf3a-5777-bfa5-f9403bd127b2	97	46	{"type_key":97,"key":2,"id":"0dac9a6e-bf3a-5777-bfa5-f9403bd127b2","values":{"98":"0dac9a6e-bf3a-5777-bfa5-f9403bd127b2","99":"2","100":"2026-12-24T14:54:44.429Z","101":"2026-12-24T14:54:44.467Z","102":"Bumble","186":{"fibery/id":"01a2a88c-1b32-7338-b883-1dec4e4b0508"}},"links":{"items":{"163":["2415afb2-6091-5b9d-917c-d09ca80c891f"]},"referrers":{}}}
\.


COPY public.type_counters (type_key, last_key, last_rank) FROM stdin;
16	0	0
167	3	3000000
115	2	2000000
124	2	2000000
85	2	0
91	1	0
97	2	0
103	2	0
1	5	0
32	2	0
42	1	1000000
57	1	1000000
22	4	0
194	1	0
203	1	1000000
189	2	0
10	3	0
222	2	0
79	6	6000000
\.


COPY public.unheld_files (secret, state, since) FROM stdin;
\.


COPY public.user_groups (id, name) FROM stdin;
01a2a88c-1de0-723a-8f07-ba7f467a3e13	Harvest
\.


COPY public.webhooks (id, uid, owner_id, url, selection, state, secrets, revision, replays, replay_since, cursor, backoff, runs, leased_to, leased_until, fence) FROM stdin;
1	bd045dc7-bc73-4157-a360-fb0248611942	01a2a88c-1b32-7338-b883-1dec4e4b0508	http://127.0.0.1:41271/in	{"type_key":79,"kinds":["create"],"fields":[],"with_documents":false}	paused	uU/KMhNUbY7jpBkEcyws/g8/JY/CSBJrWhlv0bZW9Niyc7wgDoGhGSRlbnEn+JiD5yNRVZbjotMTaOE8S8n7oU/THdIRmfePGY5jgZF2cD2EoEk61CcCLGwmB2kGpq/MtBLqF+RcBwkRdvtnACb9DR14D1Z+xzRjZ01+EEc95CyB8exYMtg/9liCQIUaRQa4d0ssOJoJrBqGlDx5T7EoDXYNJ8Du9X58A0neRqmTYcHVeV0=	1	0	\N	43	\N	[{"sequence":43,"started_at":"2026-12-24T14:54:48.357Z","elapsed_millis":1,"status":200,"error":null}]	c96ec0b3-6144-41df-a4b4-1a81bac424ae	0	1
\.


COPY public.workspace (id, schema_version, last_key, secret_key_check) FROM stdin;
01a2a88c-1b0f-70fe-88ec-2890140442ff	5	230	0aa556b506ce6fc5d0fc4da615e4f60bf9f620f7869acfd3d5d9e0396c27d7dc
\.


SELECT pg_catalog.setval('public.search_entries_id_seq', 46, true);


SELECT pg_catalog.setval('public.webhooks_id_seq', 1, true);


ALTER TABLE ONLY public.access_log
    ADD CONSTRAINT access_log_pkey PRIMARY KEY (id);


ALTER TABLE ONLY public.accounts
    ADD CONSTRAINT accounts_pkey PRIMARY KEY (id);


ALTER TABLE ONLY public.background_jobs
    ADD CONSTRAINT background_jobs_pkey PRIMARY KEY (id);


ALTER TABLE ONLY public.backups
    ADD CONSTRAINT backups_pkey PRIMARY KEY (id);


ALTER TABLE ONLY public.catalog_fields
    ADD CONSTRAINT catalog_fields_pkey PRIMARY KEY (key);


ALTER TABLE ONLY public.catalog_types
    ADD CONSTRAINT catalog_types_pkey PRIMARY KEY (key);


ALTER TABLE ONLY public.change_counter
    ADD CONSTRAINT change_counter_pkey PRIMARY KEY (id);


ALTER TABLE ONLY public.changes
    ADD CONSTRAINT changes_pkey PRIMARY KEY (sequence);


ALTER TABLE ONLY public.connectors
    ADD CONSTRAINT connectors_pkey PRIMARY KEY (id);


ALTER TABLE ONLY public.documents
    ADD CONSTRAINT documents_pkey PRIMARY KEY (secret);


ALTER TABLE ONLY public.embedded_files
    ADD CONSTRAINT embedded_files_pkey PRIMARY KEY (document, file);


ALTER TABLE ONLY public.grants
    ADD CONSTRAINT grants_pkey PRIMARY KEY (subject, type_key, entity_key, level, space);


ALTER TABLE ONLY public.group_members
    ADD CONSTRAINT group_members_pkey PRIMARY KEY (user_id, group_id);


ALTER TABLE ONLY public.history
    ADD CONSTRAINT history_pkey PRIMARY KEY (id);


ALTER TABLE ONLY public.idempotency_keys
    ADD CONSTRAINT idempotency_keys_pkey PRIMARY KEY (user_id, key);


ALTER TABLE ONLY public.log_marks
    ADD CONSTRAINT log_marks_pkey PRIMARY KEY (name);


ALTER TABLE ONLY public.members
    ADD CONSTRAINT members_pkey PRIMARY KEY (user_id);


ALTER TABLE ONLY public.oauth_flows
    ADD CONSTRAINT oauth_flows_pkey PRIMARY KEY (id);


ALTER TABLE ONLY public.oauth_flows
    ADD CONSTRAINT oauth_flows_state_hash_key UNIQUE (state_hash);


ALTER TABLE ONLY public.p155
    ADD CONSTRAINT p155_pkey PRIMARY KEY (source, target);


ALTER TABLE ONLY public.p157
    ADD CONSTRAINT p157_pkey PRIMARY KEY (source, target);


ALTER TABLE ONLY public.p162
    ADD CONSTRAINT p162_pkey PRIMARY KEY (source, target);


ALTER TABLE ONLY public.p179
    ADD CONSTRAINT p179_pkey PRIMARY KEY (source, target);


ALTER TABLE ONLY public.p180
    ADD CONSTRAINT p180_pkey PRIMARY KEY (source, target);


ALTER TABLE ONLY public.p181
    ADD CONSTRAINT p181_pkey PRIMARY KEY (source, target);


ALTER TABLE ONLY public.retired_names
    ADD CONSTRAINT retired_names_pkey PRIMARY KEY (key);


ALTER TABLE ONLY public.seaql_migrations
    ADD CONSTRAINT seaql_migrations_pkey PRIMARY KEY (version);


ALTER TABLE ONLY public.search_entries
    ADD CONSTRAINT search_entries_pkey PRIMARY KEY (id);


ALTER TABLE ONLY public.search_progress
    ADD CONSTRAINT search_progress_pkey PRIMARY KEY (id);


ALTER TABLE ONLY public.sessions
    ADD CONSTRAINT sessions_pkey PRIMARY KEY (id);


ALTER TABLE ONLY public.sync_events
    ADD CONSTRAINT sync_events_pkey PRIMARY KEY (id);


ALTER TABLE ONLY public.sync_items
    ADD CONSTRAINT sync_items_pkey PRIMARY KEY (type_key, source_id);


ALTER TABLE ONLY public.sync_keys
    ADD CONSTRAINT sync_keys_pkey PRIMARY KEY (entity_id, field_key, key);


ALTER TABLE ONLY public.sync_leases
    ADD CONSTRAINT sync_leases_pkey PRIMARY KEY (subject);


ALTER TABLE ONLY public.sync_runs
    ADD CONSTRAINT sync_runs_pkey PRIMARY KEY (id);


ALTER TABLE ONLY public.syncs
    ADD CONSTRAINT syncs_pkey PRIMARY KEY (id);


ALTER TABLE ONLY public.t103
    ADD CONSTRAINT t103_id_key UNIQUE (id);


ALTER TABLE ONLY public.t103
    ADD CONSTRAINT t103_pkey PRIMARY KEY (key);


ALTER TABLE ONLY public.t10
    ADD CONSTRAINT t10_id_key UNIQUE (id);


ALTER TABLE ONLY public.t10
    ADD CONSTRAINT t10_pkey PRIMARY KEY (key);


ALTER TABLE ONLY public.t115
    ADD CONSTRAINT t115_id_key UNIQUE (id);


ALTER TABLE ONLY public.t115
    ADD CONSTRAINT t115_pkey PRIMARY KEY (key);


ALTER TABLE ONLY public.t124
    ADD CONSTRAINT t124_id_key UNIQUE (id);


ALTER TABLE ONLY public.t124
    ADD CONSTRAINT t124_pkey PRIMARY KEY (key);


ALTER TABLE ONLY public.t167
    ADD CONSTRAINT t167_id_key UNIQUE (id);


ALTER TABLE ONLY public.t167
    ADD CONSTRAINT t167_pkey PRIMARY KEY (key);


ALTER TABLE ONLY public.t16
    ADD CONSTRAINT t16_id_key UNIQUE (id);


ALTER TABLE ONLY public.t16
    ADD CONSTRAINT t16_pkey PRIMARY KEY (key);


ALTER TABLE ONLY public.t189
    ADD CONSTRAINT t189_id_key UNIQUE (id);


ALTER TABLE ONLY public.t189
    ADD CONSTRAINT t189_pkey PRIMARY KEY (key);


ALTER TABLE ONLY public.t194
    ADD CONSTRAINT t194_id_key UNIQUE (id);


ALTER TABLE ONLY public.t194
    ADD CONSTRAINT t194_pkey PRIMARY KEY (key);


ALTER TABLE ONLY public.t1
    ADD CONSTRAINT t1_id_key UNIQUE (id);


ALTER TABLE ONLY public.t1
    ADD CONSTRAINT t1_pkey PRIMARY KEY (key);


ALTER TABLE ONLY public.t203
    ADD CONSTRAINT t203_id_key UNIQUE (id);


ALTER TABLE ONLY public.t203
    ADD CONSTRAINT t203_pkey PRIMARY KEY (key);


ALTER TABLE ONLY public.t222
    ADD CONSTRAINT t222_id_key UNIQUE (id);


ALTER TABLE ONLY public.t222
    ADD CONSTRAINT t222_pkey PRIMARY KEY (key);


ALTER TABLE ONLY public.t22
    ADD CONSTRAINT t22_id_key UNIQUE (id);


ALTER TABLE ONLY public.t22
    ADD CONSTRAINT t22_pkey PRIMARY KEY (key);


ALTER TABLE ONLY public.t32
    ADD CONSTRAINT t32_id_key UNIQUE (id);


ALTER TABLE ONLY public.t32
    ADD CONSTRAINT t32_pkey PRIMARY KEY (key);


ALTER TABLE ONLY public.t42
    ADD CONSTRAINT t42_id_key UNIQUE (id);


ALTER TABLE ONLY public.t42
    ADD CONSTRAINT t42_pkey PRIMARY KEY (key);


ALTER TABLE ONLY public.t57
    ADD CONSTRAINT t57_id_key UNIQUE (id);


ALTER TABLE ONLY public.t57
    ADD CONSTRAINT t57_pkey PRIMARY KEY (key);


ALTER TABLE ONLY public.t79
    ADD CONSTRAINT t79_id_key UNIQUE (id);


ALTER TABLE ONLY public.t79
    ADD CONSTRAINT t79_pkey PRIMARY KEY (key);


ALTER TABLE ONLY public.t85
    ADD CONSTRAINT t85_id_key UNIQUE (id);


ALTER TABLE ONLY public.t85
    ADD CONSTRAINT t85_pkey PRIMARY KEY (key);


ALTER TABLE ONLY public.t91
    ADD CONSTRAINT t91_id_key UNIQUE (id);


ALTER TABLE ONLY public.t91
    ADD CONSTRAINT t91_pkey PRIMARY KEY (key);


ALTER TABLE ONLY public.t97
    ADD CONSTRAINT t97_id_key UNIQUE (id);


ALTER TABLE ONLY public.t97
    ADD CONSTRAINT t97_pkey PRIMARY KEY (key);


ALTER TABLE ONLY public.tokens
    ADD CONSTRAINT tokens_hash_key UNIQUE (hash);


ALTER TABLE ONLY public.tokens
    ADD CONSTRAINT tokens_pkey PRIMARY KEY (id);


ALTER TABLE ONLY public.trash
    ADD CONSTRAINT trash_pkey PRIMARY KEY (entity_id, type_key, sequence);


ALTER TABLE ONLY public.type_counters
    ADD CONSTRAINT type_counters_pkey PRIMARY KEY (type_key);


ALTER TABLE ONLY public.unheld_files
    ADD CONSTRAINT unheld_files_pkey PRIMARY KEY (secret);


ALTER TABLE ONLY public.user_groups
    ADD CONSTRAINT user_groups_name_key UNIQUE (name);


ALTER TABLE ONLY public.user_groups
    ADD CONSTRAINT user_groups_pkey PRIMARY KEY (id);


ALTER TABLE ONLY public.webhooks
    ADD CONSTRAINT webhooks_pkey PRIMARY KEY (id);


ALTER TABLE ONLY public.workspace
    ADD CONSTRAINT workspace_pkey PRIMARY KEY (id);


CREATE INDEX background_jobs_by_age ON public.background_jobs USING btree (started_at);


CREATE INDEX embedded_files_file ON public.embedded_files USING btree (file);


CREATE INDEX grants_by_scope ON public.grants USING btree (type_key, entity_key);


CREATE INDEX history_by_entity ON public.history USING btree (entity_id, id);


CREATE INDEX history_by_public_id ON public.history USING btree (entity_key, id);


CREATE INDEX history_by_type ON public.history USING btree (type_key, id);


CREATE INDEX idempotency_keys_by_age ON public.idempotency_keys USING btree (created_at);


CREATE INDEX p155_reversed ON public.p155 USING btree (target, source);


CREATE INDEX p157_reversed ON public.p157 USING btree (target, source);


CREATE INDEX p162_reversed ON public.p162 USING btree (target, source);


CREATE INDEX p179_reversed ON public.p179 USING btree (target, source);


CREATE INDEX p180_reversed ON public.p180 USING btree (target, source);


CREATE INDEX p181_reversed ON public.p181 USING btree (target, source);


CREATE UNIQUE INDEX search_entries_entity ON public.search_entries USING btree (type_key, entity_key);


CREATE INDEX search_terms ON public.search_entries USING gin (array_to_tsvector(string_to_array(terms, ' '::text))) WITH (gin_pending_list_limit='1024');


CREATE INDEX sync_events_by_sync ON public.sync_events USING btree (sync_id, received_at, id);


CREATE INDEX sync_keys_by_key ON public.sync_keys USING btree (field_key, key);


CREATE INDEX sync_keys_stale ON public.sync_keys USING btree (field_key, entity_id) WHERE is_stale;


CREATE INDEX sync_runs_by_sync ON public.sync_runs USING btree (sync_id, started_at);


CREATE UNIQUE INDEX sync_runs_running ON public.sync_runs USING btree (sync_id) WHERE (finished_at IS NULL);


CREATE INDEX t103_f165_index ON public.t103 USING btree (f165) WHERE (f165 IS NOT NULL);


CREATE INDEX t103_f187_index ON public.t103 USING btree (f187) WHERE (f187 IS NOT NULL);


CREATE INDEX t10_f11_index ON public.t10 USING hash (f11);


CREATE INDEX t189_f212_index ON public.t189 USING btree (f212) WHERE (f212 IS NOT NULL);


CREATE INDEX t189_f214_index ON public.t189 USING btree (f214) WHERE (f214 IS NOT NULL);


CREATE INDEX t189_f220_index ON public.t189 USING btree (f220) WHERE (f220 IS NOT NULL);


CREATE INDEX t194_f221_index ON public.t194 USING btree (f221) WHERE (f221 IS NOT NULL);


CREATE INDEX t1_f3_folded ON public.t1 USING hash (replace((lower((f3 COLLATE "und-x-icu")) COLLATE "C"), 'ς'::text, 'σ'::text));


CREATE INDEX t1_f3_index ON public.t1 USING hash (f3);


CREATE INDEX t1_f78_index ON public.t1 USING btree (f78) WHERE (f78 IS NOT NULL);


CREATE INDEX t222_f230_index ON public.t222 USING btree (f230) WHERE (f230 IS NOT NULL);


CREATE INDEX t22_f26_index ON public.t22 USING hash (f26);


CREATE INDEX t22_f27_index ON public.t22 USING btree (f27) WHERE (f27 IS NOT NULL);


CREATE INDEX t32_f34_index ON public.t32 USING btree (f34) WHERE (f34 IS NOT NULL);


CREATE INDEX t32_f35_index ON public.t32 USING btree (f35);


CREATE INDEX t32_f36_index ON public.t32 USING btree (f36) WHERE (f36 IS NOT NULL);


CREATE INDEX t32_f37_index ON public.t32 USING btree (f37) WHERE (f37 IS NOT NULL);


CREATE INDEX t42_f45_index ON public.t42 USING btree (f45) WHERE (f45 IS NOT NULL);


CREATE INDEX t42_f48_index ON public.t42 USING btree (f48) WHERE (f48 IS NOT NULL);


CREATE INDEX t42_f50_index ON public.t42 USING spgist (f50);


CREATE INDEX t42_f52_index ON public.t42 USING btree (f52) WHERE (f52 IS NOT NULL);


CREATE INDEX t57_f60_index ON public.t57 USING btree (f60) WHERE (f60 IS NOT NULL);


CREATE INDEX t57_f63_index ON public.t57 USING btree (f63) WHERE (f63 IS NOT NULL);


CREATE INDEX t57_f65_index ON public.t57 USING spgist (f65);


CREATE INDEX t57_f71_index ON public.t57 USING btree (f71) WHERE (f71 IS NOT NULL);


CREATE INDEX t57_f72_index ON public.t57 USING btree (f72) WHERE (f72 IS NOT NULL);


CREATE INDEX t57_f73_index ON public.t57 USING spgist (f73);


CREATE INDEX t79_f151_folded ON public.t79 USING hash (replace((lower((f151 COLLATE "und-x-icu")) COLLATE "C"), 'ς'::text, 'σ'::text));


CREATE INDEX t79_f151_index ON public.t79 USING hash (f151);


CREATE INDEX t79_f152_index ON public.t79 USING btree (f152);


CREATE INDEX t79_f154_index ON public.t79 USING btree (f154) WHERE (f154 IS NOT NULL);


CREATE INDEX t79_f156_index ON public.t79 USING btree (f156) WHERE (f156 IS NOT NULL);


CREATE INDEX t79_f158_index ON public.t79 USING btree (f158) WHERE (f158 IS NOT NULL);


CREATE INDEX t79_f160_index ON public.t79 USING btree (f160) WHERE (f160 IS NOT NULL);


CREATE INDEX t79_f178_index ON public.t79 USING btree (f178) WHERE (f178 IS NOT NULL);


CREATE INDEX t79_f183_index ON public.t79 USING btree (f183) WHERE (f183 IS NOT NULL);


CREATE INDEX t85_f184_index ON public.t85 USING btree (f184) WHERE (f184 IS NOT NULL);


CREATE INDEX t91_f185_index ON public.t91 USING btree (f185) WHERE (f185 IS NOT NULL);


CREATE INDEX t97_f186_index ON public.t97 USING btree (f186) WHERE (f186 IS NOT NULL);


CREATE INDEX tokens_by_user ON public.tokens USING btree (user_id);


CREATE INDEX trash_by_change ON public.trash USING btree (sequence, entity_id, type_key);


CREATE INDEX unheld_files_due ON public.unheld_files USING btree (state, since);


CREATE TRIGGER announce AFTER UPDATE ON public.change_counter FOR EACH ROW EXECUTE FUNCTION public.ramie_announce_commit();


CREATE TRIGGER announce AFTER INSERT OR DELETE OR UPDATE OF revision ON public.webhooks FOR EACH STATEMENT EXECUTE FUNCTION public.ramie_announce_webhook();


CREATE TRIGGER define_version AFTER INSERT OR UPDATE OF schema_version ON public.workspace FOR EACH ROW EXECUTE FUNCTION public.ramie_define_schema_version();


ALTER TABLE ONLY public.accounts
    ADD CONSTRAINT accounts_connector_id_fkey FOREIGN KEY (connector_id) REFERENCES public.connectors(id) ON DELETE CASCADE;


ALTER TABLE ONLY public.embedded_files
    ADD CONSTRAINT embedded_files_document_fkey FOREIGN KEY (document) REFERENCES public.documents(secret) ON DELETE CASCADE;


ALTER TABLE ONLY public.oauth_flows
    ADD CONSTRAINT oauth_flows_connector_id_fkey FOREIGN KEY (connector_id) REFERENCES public.connectors(id) ON DELETE CASCADE;


ALTER TABLE ONLY public.sync_events
    ADD CONSTRAINT sync_events_sync_id_fkey FOREIGN KEY (sync_id) REFERENCES public.syncs(id) ON DELETE CASCADE;


ALTER TABLE ONLY public.sync_runs
    ADD CONSTRAINT sync_runs_sync_id_fkey FOREIGN KEY (sync_id) REFERENCES public.syncs(id) ON DELETE CASCADE;


ALTER TABLE ONLY public.syncs
    ADD CONSTRAINT syncs_account_id_fkey FOREIGN KEY (account_id) REFERENCES public.accounts(id) ON DELETE CASCADE;
